"""Turns the columns of life data into lives, and names every row that cannot be used."""

import re
from collections.abc import Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from pmxl.core.arrays import Bools, Floats, Indices
from pmxl.core.lives.life_data import UNGROUPED, LifeData
from pmxl.errors import PmxlError, quoted
from pmxl.inputs.fleet import Fleet
from pmxl.inputs.items import GROUP, Item
from pmxl.inputs.lives import headings as headers
from pmxl.inputs.lives.layout import Layout
from pmxl.inputs.lives.statuses import BLANK, read_statuses
from pmxl.inputs.number_columns import plain_numbers, read_numbers
from pmxl.notation.cells import Cell, error_in, is_blank, text_in
from pmxl.notation.labels import fold
from pmxl.notation.numbers import DecimalMark
from pmxl.notation.status import Status
from pmxl.notation.units import HOURS, Unit, unit_named

NO_GROUP = "(no group)"
_MARKED_AGE = re.compile(r"(.{0,40}?[0-9]) ?([^\W\d]{1,20}\.?)? ?(\+)?")


def read_fleet(layout: Layout, decimal: DecimalMark | None, default: Status = Status.FAILURE) -> Fleet:
    """Return the lives in a layout. `default` is the status where there is no status column."""
    return _Rows(layout, decimal).fleet(default)


class _Rows:
    def __init__(self, layout: Layout, decimal: DecimalMark | None) -> None:
        self.layout = layout
        self.columns = layout.columns
        self.decimal = decimal
        self.unit = layout.units.get(headers.TIME)
        self.faults: dict[int, PmxlError] = {}

    def fleet(self, default: Status) -> Fleet:
        time, blank, marked = self._ages()
        status = self._statuses(blank, marked, default)
        count = self._optional(headers.COUNT, 1.0)
        entry = self._optional(headers.ENTRY, 0.0)
        self._check_descriptive_columns(time, entry)
        group, names = self._groups()
        told = status.max(initial=0) > Status.SUSPENSION
        data = LifeData(
            time,
            status == int(Status.FAILURE),
            np.ones(time.size) if count is None else count,
            entry,
            self._optional(headers.LAST_GOOD, np.nan),
            preventive=status == int(Status.PREVENTIVE) if told else None,
            running=status == int(Status.RUNNING) if told else None,
            end_date=self._end_dates(),
            asset=self._assets(),
            unit=self.unit,
        )
        kept = ~self._skipped(blank)
        rows = np.flatnonzero(kept)
        for row, fault in (data if rows.size == time.size else data.take(rows)).faults():
            self._blame(int(rows[row]), fault)
        if group is None:
            if self.faults:
                return Fleet(data.take(rows[:0]), (UNGROUPED,), {UNGROUPED: self.faults[min(self.faults)]})
            return Fleet((data if rows.size == time.size else data.take(rows)).tidied(), (UNGROUPED,), {})
        return self._by_group(data, group, names, kept)

    def _blame(self, row: int, fault: PmxlError, item: Item | None = None) -> None:
        if row not in self.faults:
            self.faults[row] = fault.at(item.label if item else "").at(self.layout.place(row))

    def _ages(self) -> tuple[Floats, Bools, Bools | None]:
        """Return the ages, which are blank, and which carry the + of a suspension."""
        item = self.columns[headers.TIME]
        values = plain_numbers(item.cells)
        if values is not None:
            return values, np.zeros(values.size, dtype=bool), None
        cells = list(item.cells)
        marked = np.zeros(len(cells), dtype=bool)
        units: dict[int, Unit] = {}
        for row, cell in enumerate(cells):
            if (
                isinstance(cell, str)
                and not cell[-1:].isdigit()
                and (match := _MARKED_AGE.fullmatch(text_in(cell)))
            ):
                unit = unit_named(match[2]) if match[2] else None
                # A lone S after an age more likely marks a suspension than seconds.
                if not match[2] or (unit and fold(match[2]) != "s"):
                    cells[row], marked[row] = match[1], bool(match[3])
                    units |= {row: unit} if unit else {}
        values, blank, faults = read_numbers(cells, self.decimal)
        if units and not self.unit:
            # A few ages with a unit do not speak for the rest, unless it is the default.
            self.unit = next(iter(units.values())) if 2 * len(units) > (~blank).sum() else HOURS
        for row, unit in units.items():
            if unit != self.unit:
                problem = f"{quoted(item.cells[row])} may not be in the unit of the others"
                faults[row] = PmxlError(problem, "Give all ages in one unit, and name it in the heading")
        for row, fault in faults.items():
            self._blame(row, fault, item)
        return values, blank, marked

    def _statuses(self, blank: Bools, marked: Bools | None, default: Status) -> NDArray[np.int8]:
        keys = [key for key in (headers.STATUS, headers.FAILED, headers.CENSORED) if key in self.columns]
        if len(keys) > 1:
            both = " and ".join(quoted(self.columns[key].label) for key in keys)
            raise PmxlError(
                f"{both} each say how a life ended", "Keep one, and put numbers of units under Count"
            )
        if not keys:
            if default == Status.FAILURE and self.layout.doubt and not (marked is not None and marked.any()):
                raise self.layout.doubt
            status = np.full(blank.size, int(default), dtype=np.int8)
            return status if marked is None else np.where(marked, np.int8(Status.SUSPENSION), status)
        item = self.columns[keys[0]]
        repeats = [row for row in self.faults if self._repeats_header(row)]
        cells = list(item.cells) if repeats else item.cells
        for row in repeats:
            cells[row] = None
        status, faults = read_statuses(keys[0], Item(item.label, cells))
        if marked is not None:
            clash = PmxlError("the age has a + but the row is a failure", "Correct one of them")
            faults |= dict.fromkeys(np.flatnonzero(marked & (status == Status.FAILURE)).tolist(), clash)
            status[marked & (status == BLANK)] = Status.SUSPENSION
        if status.min(initial=0) < 0:
            missing = PmxlError("the status is blank", "Write F for a failure or S for a suspension")
            faults |= dict.fromkeys(np.flatnonzero((status == BLANK) & ~blank).tolist(), missing)
        for row, fault in faults.items():
            self._blame(row, fault, item)
        return status

    def _repeats_header(self, row: int) -> bool:
        return all(item.label and text_in(item.cells[row]) == item.label for item in self.columns.values())

    def _optional(self, key: str, when_blank: float) -> Floats | None:
        if key not in self.columns:
            return None
        item = self.columns[key]
        values, blank, faults = read_numbers(item.cells, self.decimal)
        for row, fault in faults.items():
            self._blame(row, fault, item)
        if key != headers.COUNT and (unit := self.layout.units.get(key)):
            self.unit = self.unit or unit
            try:
                values = values * unit.in_terms_of(self.unit)
            except PmxlError as error:
                raise error.at(item.label) from None
        return np.where(blank, when_blank, values)

    def _skipped(self, blank: Bools) -> Bools:
        """Return the rows that hold nothing, or the header again. Any other row needs an age."""
        skipped = blank.copy()
        others = [item for key, item in self.columns.items() if key != headers.TIME]
        for row in np.flatnonzero(blank).tolist() if others else ():
            if not all(is_blank(item.cells[row]) for item in others):
                skipped[row] = False
                self._blame(row, PmxlError("the age is blank", "Enter it, or delete the row"))
        for row in [row for row in self.faults if self._repeats_header(row)]:
            skipped[row] = True
            del self.faults[row]
        return skipped

    def _check_descriptive_columns(self, time: Floats, entry: Floats | None) -> None:
        """Refuse a column that is usually only descriptive where it seems to be more than that."""
        if (item := self.columns.get(headers.START)) and entry is None:
            starts = read_numbers(item.cells, self.decimal)[0]
            if (starts > 0).any() and not (starts > time).any():
                raise PmxlError(
                    "may hold the ages when watching began", 'Head it "Entry" or "Note"', item.label
                )
        if (item := self.columns.get(headers.ASSET)) and fold(item.label) == "unit":
            units = {unit_named(text_in(cell)) for cell in set(item.cells) if not is_blank(cell)}
            if units and None not in units:
                if len(units | ({self.unit} - {None})) > 1:
                    raise PmxlError("the ages are in several units", "Give all in one unit", item.label)
                self.unit = units.pop()

    def _groups(self) -> tuple[Indices | None, list[str]]:
        item = self.columns.get(GROUP)
        if item is None or all(map(is_blank, item.cells)):
            return None, []
        codes: dict[str, int] = {}
        names: list[str] = []
        by_cell: dict[Cell, int] = {}
        errors = {}
        for cell in dict.fromkeys(item.cells):
            name = text_in(cell)
            error = error_in(cell) if name else PmxlError("the group is blank", "Name the component")
            name = NO_GROUP if error else name
            by_cell[cell] = codes.setdefault(name.casefold(), len(codes))
            if len(codes) > len(names):
                names.append(name)
            if error:
                errors[cell] = error
        for row, cell in enumerate(item.cells) if errors else ():
            if cell in errors and not is_blank(self.columns[headers.TIME].cells[row]):
                self._blame(row, errors[cell], item)
        return np.fromiter(map(by_cell.__getitem__, item.cells), np.intp, len(item.cells)), names

    def _by_group(self, data: LifeData, group: Indices, names: list[str], kept: Bools) -> Fleet:
        present = np.bincount(group[kept], minlength=len(names)) > 0
        good = present.copy()
        faults: dict[str, PmxlError] = {}
        for row in sorted(self.faults):
            faults.setdefault(names[group[row]], self.faults[row])
            good[group[row]] = False
        data = data.grouped((np.cumsum(good) - 1)[group], [names[i] for i in np.flatnonzero(good).tolist()])
        rows = kept & good[group]
        listed = tuple(names[index] for index in np.flatnonzero(present).tolist())
        return Fleet((data if rows.all() else data.take(rows)).tidied(), listed, faults)

    def _assets(self) -> NDArray[np.object_] | None:
        parts = [self.columns[key].cells for key in (headers.ASSET, headers.POSITION) if key in self.columns]
        if not parts:
            return None
        keys = list(zip(*parts, strict=True))
        names = {key: " ".join(filter(None, map(text_in, key))) for key in set(keys)}
        return np.array(list(map(names.__getitem__, keys)), dtype=object)

    def _end_dates(self) -> Floats | None:
        """Return serial or ISO dates as days. They only order the lives, so other forms are left out."""
        if headers.END not in self.columns:
            return None
        cells = self.columns[headers.END].cells
        if not any(isinstance(cell, str) and cell for cell in cells):
            return read_numbers(cells)[0]
        with suppress(ValueError):
            return _iso_days(cells)
        return None


def _iso_days(cells: Sequence[Cell]) -> Floats:
    texts = [text_in(cell)[:16] for cell in cells]
    if not all(text[4:5] == "-" and text[7:8] == "-" for text in texts if text):
        raise ValueError
    days: Floats = (np.array(texts, dtype="datetime64[m]") - np.datetime64("1899-12-30")) / np.timedelta64(
        1, "D"
    )
    return days
