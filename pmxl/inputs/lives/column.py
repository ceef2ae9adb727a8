"""One column of a table of lives: what its heading says, and what its cells look like."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np

from pmxl.core.arrays import Bools, Floats
from pmxl.errors import quoted
from pmxl.inputs.files.table import FileCell
from pmxl.inputs.lives.ages import Ages, is_age, is_endless, read_ages, split_mark
from pmxl.inputs.lives.headings import column_named, cues_in, unit_in
from pmxl.inputs.number_columns import plain_numbers
from pmxl.notation.cells import text_in
from pmxl.notation.columns import Codes, distinct, names_in
from pmxl.notation.dates import DAY, is_date, read_dates, tomorrow
from pmxl.notation.labels import fold
from pmxl.notation.numbers import DecimalMark
from pmxl.notation.status import status_named, yes_or_no
from pmxl.notation.units import Unit
from pmxl.notation.wording import listing

_SAMPLE = 200
_ORDINAL = re.compile(r"\d+(st|nd|rd|th|\.)?")
_DAY_OF_1970, _DAY_OF_2100 = 25_569, 73_051


@dataclass(frozen=True, eq=False)
class Column:
    label: str
    """The heading as it was written, or empty."""
    name: str
    """How a mapping names the column: "Column 3" with no heading, and "Hours #2" for a second."""
    cells: list[FileCell]
    decimal: DecimalMark | None = None
    stated_unit: Unit | None = None
    """From a row of units below the headings."""

    @property
    def role(self) -> str | None:
        """The role that the heading names by itself."""
        return column_named(self.label)[0]

    @property
    def cues(self) -> frozenset[str]:
        return cues_in(self.label)

    @property
    def unit(self) -> Unit | None:
        return self.stated_unit or unit_in(self.label)

    @cached_property
    def ages(self) -> Ages:
        if self._plain is not None:
            return Ages(self._plain, np.zeros(len(self.cells), dtype=bool), self.unit)
        return read_ages(self.cells, self.unit, self.decimal)

    @cached_property
    def _plain(self) -> Floats | None:
        return plain_numbers(self.cells)

    @property
    def is_plain(self) -> bool:
        """Whether every cell is a number, which needs no look at each."""
        return self._plain is not None

    @cached_property
    def coded(self) -> tuple[list[FileCell], Codes]:
        """The distinct cells, blanks too, and each row's position among them."""
        return distinct(self.cells)

    @cached_property
    def counts(self) -> dict[FileCell, int]:
        """How often each filled cell occurs."""
        cells, codes = self.coded
        named = zip(cells, names_in(cells), np.bincount(codes).tolist(), strict=True)
        return {cell: count for cell, name, count in named if name}

    @property
    def blank(self) -> Bools:
        if self.is_plain:
            return np.zeros(len(self.cells), dtype=bool)
        cells, codes = self.coded
        return ~np.fromiter(map(self.counts.__contains__, cells), bool, len(cells))[codes]

    @cached_property
    def filled(self) -> int:
        return len(self.cells) if self.is_plain else sum(self.counts.values())

    def share(self, test: Callable[[FileCell], object]) -> float:
        """Return the share of the filled cells that pass a test, judged by the first different ones."""
        sample = list(islice(self.counts.items(), _SAMPLE))
        return sum(count for cell, count in sample if test(cell)) / max(sum(count for _, count in sample), 1)

    @cached_property
    def is_numbers(self) -> bool:
        return (
            self.is_plain
            or self.share(lambda cell: is_age(cell) or is_endless(cell) or split_mark(cell)) >= 0.5
        )

    @cached_property
    def numbers(self) -> Floats:
        """The numbers among the cells."""
        values = self.ages.values
        return values if self.is_plain else values[np.isfinite(values)]

    @cached_property
    def is_flags(self) -> bool:
        if self.is_plain:
            return all(cell in (0, 1) for cell in self.cells)
        letters = {fold(text_in(cell)) for cell in self.counts} if len(self.counts) == 2 else set()
        return (
            letters in ({"t", "f"}, {"s", "n"}) or self.share(lambda cell: yes_or_no(cell) is not None) > 0.9
        )

    @cached_property
    def is_dates(self) -> bool:
        """Whether the cells are dates. Day numbers are, under a heading that names no unit and no meter."""
        if not self.is_plain and self.share(is_date) >= 0.5:
            return True
        if not self.is_numbers or not self.numbers.size or self.unit or self.cues & {"meter", "age", "id"}:
            return False
        days = read_dates(self.cells[:_SAMPLE]).readings[:, 0] / DAY
        days = days[np.isfinite(days)]
        last = _DAY_OF_2100 if "date" in self.cues else tomorrow() / DAY + 366
        return bool(days.size and days.min() >= _DAY_OF_1970 and np.median(days) <= last)

    @cached_property
    def is_whole(self) -> bool:
        return (
            self.is_numbers and self.numbers.size > 0 and bool((np.floor(self.numbers) == self.numbers).all())
        )

    @property
    def is_row_numbers(self) -> bool:
        numbers = self.numbers if self.is_numbers else np.zeros(0)
        return bool(numbers.size > 3 and numbers[0] <= 1 and self.is_whole and (np.diff(numbers) == 1).all())

    @cached_property
    def status_share(self) -> float:
        return 0.0 if self.is_plain else self.share(is_status)

    def examples(self, count: int = 2) -> str:
        return listing([text_in(cell) for cell in list(self.counts)[:count]], quote=True)

    def __str__(self) -> str:
        return quoted(self.name) if self.label else self.name.lower()


def are_numbered(columns: list[Column]) -> bool:
    """Return whether headings such as "Life 1" and "Life 2" only count the lives of each row's part."""
    stems = {_ORDINAL.sub("", fold(column.label)) for column in columns}
    return (
        len(columns) > 1
        and len(stems) == 1
        and bool(columns[0].unit or columns[0].cues & {"age", "time", "failed"})
    )


def is_status(cell: object) -> bool:
    return isinstance(cell, str) and (status_named(cell) is not None or fold(cell) == "c")
