"""Named values, laid out as label and value, or as a table with a header row."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import takewhile
from operator import itemgetter

import numpy as np

from pmxl.core.arrays import Bools, Floats
from pmxl.errors import PmxlError, quoted
from pmxl.inputs.number_columns import plain_numbers, read_numbers
from pmxl.notation.cells import Cell, Cells, error_in, is_blank, text_in
from pmxl.notation.labels import fold, unknown_label
from pmxl.notation.numbers import DecimalMark, readings
from pmxl.notation.vocabulary.lookup import words

GROUP = "Group"
NOTE = "Note"
"""The key of a column that is there for the reader of the sheet, and is not used."""

_HEADINGS = words("LIFE_HEADINGS")
GROUP_WORDS, ASSET_WORDS, NOTE_WORDS = (
    _HEADINGS[GROUP] + _HEADINGS["Mode"],
    _HEADINGS["Asset"],
    _HEADINGS[NOTE],
)
MAX_TITLE_ROWS = 30
_UNIT_WORDS = words("MARKS")["unit"]
_VALUE_WORDS = frozenset(words("MARKS")["value"])


@dataclass(frozen=True)
class Item:
    label: str
    """As the user wrote it."""
    cells: list[Cell]
    """One for each entry."""


@dataclass(frozen=True)
class Items:
    """Labelled values are one entry; a table has an entry for each row below its header."""

    by_key: dict[str, Item]
    size: int
    header_row: int | None

    @property
    def first_row(self) -> int:
        return 0 if self.header_row is None else self.header_row + 1

    def place(self, key: str, entry: int) -> str:
        label = self.by_key[key].label if key in self.by_key else key
        return label if self.header_row is None else f"row {self.first_row + entry + 1}, {label}"

    def numbers(
        self,
        key: str,
        faults: dict[int, PmxlError],
        decimal: DecimalMark | None = None,
        *,
        required: bool = False,
    ) -> Floats:
        """Return an item's values, NaN where blank or absent. Bad cells are added to `faults`."""
        if key not in self.by_key:
            if required:
                raise PmxlError(f"{key} is missing", f'Add "{key}" and its value')
            return np.full(self.size, np.nan)
        values, blank, found = read_numbers(self.by_key[key].cells, decimal)
        if required and blank.any():
            missing = PmxlError("the cell is blank", "Enter a number")
            found |= dict.fromkeys(np.flatnonzero(blank & ~self.blank()).tolist(), missing)
        for entry, fault in found.items():
            faults.setdefault(entry, fault.at(self.place(key, entry)))
        return values

    def blank(self) -> Bools:
        """Return which rows of a table are empty."""
        blank = np.full(self.size, self.header_row is not None)
        for item in self.by_key.values():
            if plain_numbers(item.cells) is not None:
                return np.zeros(self.size, dtype=bool)
            rows = np.flatnonzero(blank).tolist()
            blank[rows] = [is_blank(item.cells[row]) for row in rows]
        return blank

    def groups(self) -> list[str] | None:
        return [text_in(cell) for cell in self.by_key[GROUP].cells] if GROUP in self.by_key else None


def read_items(cells: Cells, key_of: Callable[[str], str | None], known: Iterable[str]) -> Items:
    """Return the items in either layout. `key_of` gives a label's key, or None if it is unknown.

    Titles above are skipped. A table may also have a Group column, and columns of names and notes.
    """

    def knows(line: Iterable[Cell]) -> int:
        return sum(key_of(cell) is not None for cell in line if isinstance(cell, str))

    filled = [row for row, line in enumerate(cells[:MAX_TITLE_ROWS]) if not all(map(is_blank, line))]
    filled = filled or [next(row for row, line in enumerate(cells) if not all(map(is_blank, line)))]
    wordy = list(takewhile(lambda row: all(is_blank(c) or is_word(c) for c in cells[row]), filled))
    header = next((row for row in wordy if knows(cells[row])), None)
    if header is not None:
        line = cells[header]
        below = max(knows(each[c] for each in cells[header + 1 : header + 100]) for c in range(len(line)))
        if knows(line) > 1 or (not below and sum(not is_blank(cell) for cell in line) > 1):
            if len(cells) == header + 1:
                raise PmxlError("has a header and no values", "Include the rows below the header")
            body = cells[header + 1 :]
            columns = [(f"column {c + 1}", line[c], list(map(itemgetter(c), body))) for c in range(len(line))]
            used = [
                column for column in columns if not (is_blank(column[1]) and all(map(is_blank, column[2])))
            ]
            return Items(_keyed(used, key_of, known, table=True), len(body), header)
    above = [row for row in wordy if header is None or row < header]
    return Items(_keyed(_labelled(cells, above), key_of, known, table=False), 1, None)


def _labelled(cells: Cells, above: list[int]) -> list[tuple[str, Cell, list[Cell]]]:
    """Return the place, label and value of each row. `above` are the leading rows of nothing but words."""
    headings: dict[str, int] = {}
    start = 0
    for row in above:
        found = {fold(text_in(cell)): c for c, cell in enumerate(cells[row]) if not is_blank(cell)}
        if found.keys() & _VALUE_WORDS:
            headings, start = found, row + 1
        elif (len(found) == 1 and start in (0, row)) or not any(map(str.isalnum, "".join(found))):
            start = row + 1
    lines = [(row, line) for row, line in enumerate(cells) if row >= start and not all(map(is_blank, line))]
    aside = {c for word, c in headings.items() if word in (*NOTE_WORDS, *_UNIT_WORDS, "symbol", "source")}
    used = [c for c in range(len(cells[0])) if any(not is_blank(line[c]) for _, line in lines)]
    used = used if len(used) == 2 else [c for c in used if c not in aside]
    if len(used) == 1 and used[0] + 1 < len(cells[0]):
        used.append(used[0] + 1)
    if len(used) != 2:
        raise _first_error(cells) or PmxlError(
            "is neither two columns of label and value nor a table with a header row",
            'Give just the labels and their values, or head the columns "Item", "Value", "Unit" and "Note"',
        )
    label, value = (
        used[::-1] if any(headings.get(word) == used[0] for word in ("value", "wert", "valor")) else used
    )
    unit = next((headings[word] for word in _UNIT_WORDS if headings.get(word, value) not in used), None)

    def labelled(line: list[Cell]) -> Cell:
        has_unit = unit is not None and is_word(line[label]) and any(map(str.isalpha, text_in(line[unit])))
        return f"{line[label]} ({line[unit]})" if unit is not None and has_unit else line[label]

    return [(f"row {row + 1}", labelled(line), [line[value]]) for row, line in lines]


def key_finder(spellings: Mapping[str, Iterable[str]]) -> Callable[[str], str | None]:
    """Return a `key_of` for keys that each have a few other spellings."""
    keys = {fold(word): key for key, words in spellings.items() for word in (key, *words)}
    return lambda label: keys.get(fold(label))


def is_word(cell: object) -> bool:
    """Return whether a cell holds text that is neither a number nor an error."""
    return isinstance(cell, str) and not is_blank(cell) and not readings(cell) and not error_in(cell)


def _keyed(
    pairs: list[tuple[str, Cell, list[Cell]]],
    key_of: Callable[[str], str | None],
    known: Iterable[str],
    table: bool,
) -> dict[str, Item]:
    items: dict[str, Item] = {}
    for place, cell, values in pairs:
        label = text_in(cell)
        if not is_word(cell):
            problem = f"{quoted(cell)} stands where a label should" if label else "a value has no label"
            raise (error_in(cell) or PmxlError(problem, f'Label each value, as in "{next(iter(known))}"')).at(
                place
            )
        key = key_of(label) or _descriptive_key(label, table)
        if key is None:
            raise unknown_label(label, known).at(place)
        if key in items and key != NOTE:
            raise PmxlError(f"{quoted(label)} repeats {quoted(items[key].label)}", "Give it once", place)
        items[key] = Item(label, values)
    return items


def _descriptive_key(label: str, table: bool) -> str | None:
    word = fold(label)
    if table and word in GROUP_WORDS:
        return GROUP
    return NOTE if word in NOTE_WORDS or (table and word in ASSET_WORDS) else None


def _first_error(cells: Cells) -> PmxlError | None:
    return next((error for line in cells for cell in line if (error := error_in(cell))), None)
