"""Finds the columns in life data: a plain list or block of ages, or a table with a header row."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from operator import itemgetter

from pmxl.errors import PmxlError, quoted
from pmxl.inputs.items import MAX_TITLE_ROWS, NOTE, Item, is_word
from pmxl.inputs.lives.blocks import refuse_disguised_table
from pmxl.inputs.lives.headings import CENSORED, FAILED, KNOWN, STATUS, TIME, column_named, unit_in_title
from pmxl.notation.cells import Cell, Cells, error_in, is_blank, text_in
from pmxl.notation.labels import fold, nearest, unknown_label
from pmxl.notation.numbers import readings
from pmxl.notation.status import status_named, yes_or_no
from pmxl.notation.units import Unit, unit_named

_NOT_FAILED = re.compile(
    r"(?<!un)(censor|zensier|censura)|suspen[sd]|surviv|still|(not?|without|ohne|sin) (fail|ausf|fall)"
)
_ROUGH_AGE = re.compile(r"([-+<>~=.,]*|(approx\w*|aprox|about|around|ca|circa|etwa|over|under)\.?) ?\d")
_PLACEHOLDER = re.compile(r"n/?a|nan|none|null|nil|tbd|unknown|missing|\W+")


@dataclass(frozen=True)
class Layout:
    columns: dict[str, Item]
    """Equally long, by the keys of data_headers."""
    place: Callable[[int], str]
    """Names the cell or row behind an index into the columns."""
    units: dict[str, Unit] = field(default_factory=dict)
    unused: tuple[str, ...] = ()
    """The headings of columns that a file has besides those of life data."""
    doubt: PmxlError | None = None
    """Why unmarked ages should not be taken for failures."""


@dataclass(frozen=True)
class _Grid:
    cells: Cells
    row_numbers: Sequence[int]
    used: list[int]
    """The columns that are not empty."""

    def column(self, index: int, start: int) -> list[Cell]:
        return list(map(itemgetter(index), islice(self.cells, start, None)))

    def row_place(self, start: int) -> Callable[[int], str]:
        return lambda index: f"row {self.row_numbers[start + index]}"


def find_layout(cells: Cells, file_rows: Sequence[int] | None = None) -> Layout:
    """Return the columns of a range, or of a file whose rows have the given numbers.

    Users choose a range, so every column in it must be known. A file may have other columns too.
    """
    used = [c for c in range(len(cells[0])) if not all(is_blank(line[c]) for line in cells)]
    grid = _Grid(cells, file_rows or range(1, len(cells) + 1), used)
    first = next(row for row, line in enumerate(cells) if not all(map(is_blank, line)))
    header = _header_row(grid, first)
    if header is not None:
        return _table(grid, header, allow_unused=file_rows is not None)
    down = [line[used[0]] for line in cells[first : first + len(KNOWN) + 1]]
    if len(cells) > first + 1 and len(used) > 1 and all(is_blank(c) or _key(c) for c in down):
        across = [list(column) for column in zip(*cells, strict=True)]
        if _header_row(_Grid(across, (), list(range(len(cells)))), used[0]) is not None:
            turned = find_layout(across)
            return Layout(turned.columns, lambda i: turned.place(i).replace("row", "column"), turned.units)
    return _headless(grid, first)


def _key(cell: Cell) -> str | None:
    return column_named(cell)[0] if isinstance(cell, str) else None


def _is_title(cell: Cell) -> bool:
    """A mistyped first age such as 12O0, or a placeholder, is not a heading."""
    word = fold(text_in(cell))
    return is_word(cell) and not _ROUGH_AGE.match(word) and not _PLACEHOLDER.fullmatch(word)


def _is_status(cell: Cell) -> bool:
    return isinstance(cell, str) and (status_named(cell) is not None or fold(cell) == "c")


def _header_row(grid: _Grid, first: int) -> int | None:
    """Return the first row of several headings that names the ages, below any title rows."""
    for row, line in enumerate(grid.cells[first : first + MAX_TITLE_ROWS], first):
        filled = [cell for cell in line if not is_blank(cell)]
        if len(filled) > 1 and all(isinstance(cell, str) and not readings(cell) for cell in filled):
            keys = set(map(_key, filled))
            if TIME in keys or keys >= {FAILED, CENSORED}:
                return row
        elif filled and not is_word(filled[0]):
            return None
    return None


def _table(grid: _Grid, header: int, allow_unused: bool) -> Layout:
    columns: dict[str, Item] = {}
    units: dict[str, Unit] = {}
    unused = []
    below = _units_row(grid, header)
    start = header + (1 if below is None else 2)
    below = below or {}
    for index in grid.used:
        heading = grid.cells[header][index]
        item = Item(text_in(heading), grid.column(index, start))
        key, unit = column_named(item.label)
        if unit and below.get(index, unit) != unit:
            raise PmxlError(f"{quoted(heading)} has another unit below it", "Keep one", f"column {index + 1}")
        unit = unit or below.get(index)
        place = f"column {index + 1}"
        if key is None and not item.label and all(map(is_blank, item.cells)):
            continue
        # A file's first column may number the rows. Any other without a heading may be a shifted row.
        if key is None and allow_unused and (item.label or index == 0) and not _may_matter(item):
            unused.append(item.label or place)
        elif key is None and not item.label:
            row = next(row for row, cell in enumerate(item.cells) if not is_blank(cell))
            raise PmxlError(
                f"{quoted(item.cells[row])} is in a column with no heading",
                "Give the column a heading, or mend the row if it is shifted",
                f"{grid.row_place(start)(row)}, {place}",
            )
        elif key is None:
            raise (error_in(heading) or unknown_label(heading, KNOWN, "heading")).at(place)
        elif key in columns and key in KNOWN[:8]:
            raise PmxlError(
                f"{quoted(item.label)} and {quoted(columns[key].label)} are both headings of {key}",
                'Keep one, and head the other "Note"',
                place,
            )
        elif key != NOTE:
            columns.setdefault(key, item)
            if unit:
                units[key] = unit
    row_place = grid.row_place(start)
    if (
        columns.keys() == {TIME, CENSORED}
        and "fail" in fold(columns[TIME].label)
        and _lists_ages(columns[CENSORED])
    ):
        columns[FAILED] = columns.pop(TIME)
    if TIME not in columns:
        return _two_lists(columns, units, row_place)
    return Layout(columns, row_place, units, tuple(unused))


def _units_row(grid: _Grid, header: int) -> dict[int, Unit] | None:
    """Return the units by column if the row below the header holds only units and dashes, or else None."""
    line = grid.cells[header + 1] if header + 1 < len(grid.cells) else [0.0]
    if not all(isinstance(cell, str | None) for cell in line):
        return None
    words = {index: text_in(cell).strip("()[]-") for index, cell in enumerate(line)}
    if any(word and (_is_status(word) or not is_word(word)) for word in words.values()):
        return None
    units = {index: unit for index, word in words.items() if (unit := unit_named(word))}
    is_units = any(_key(grid.cells[header][index]) == TIME for index in units)
    return units if is_units or not any(words.values()) else None


def _may_matter(item: Item) -> bool:
    """A misspelt heading, or a column that looks like statuses, would change the fit if it were skipped."""
    sample = [cell for cell in item.cells[:200] if not is_blank(cell)]
    statuses = all(_is_status(cell) or yes_or_no(cell) is not None for cell in sample)
    return (statuses and len(set(sample)) > 1) or nearest(item.label, KNOWN[:8], cutoff=0.75) is not None


def _lists_ages(item: Item) -> bool:
    filled = [cell for cell in item.cells if not is_blank(cell)]
    return bool(filled) and not any(is_word(cell) or yes_or_no(cell) is not None for cell in filled)


def _two_lists(columns: dict[str, Item], units: dict[str, Unit], row_place: Callable[[int], str]) -> Layout:
    """Failure ages in one column and suspension ages in another."""
    if len(columns) > 2:
        raise PmxlError("has no column of ages", 'Head it "Time", or select only Failures and Suspensions')
    if len(set(units.values())) > 1:
        raise PmxlError("the two columns are in different units", "Give both in one unit")
    lists = (columns[FAILED], columns[CENSORED])
    ages = lists[0].cells + lists[1].cells
    size = len(lists[0].cells)
    status: list[Cell] = [None if is_blank(age) else "FS"[index >= size] for index, age in enumerate(ages)]
    return Layout(
        {TIME: Item("", ages), STATUS: Item("", status)},
        lambda index: f"{row_place(index % size)}, {lists[index >= size].label}",
        {TIME: next(iter(units.values()))} if units else {},
    )


def _headless(grid: _Grid, first: int) -> Layout:
    cells, used = grid.cells, grid.used
    if len(used) == 2:
        for ages, words in (used, used[::-1]):
            if _is_status(cells[first][words]) and not _is_title(cells[first][ages]):
                pair = {TIME: Item("", grid.column(ages, first)), STATUS: Item("", grid.column(words, first))}
                return Layout(pair, grid.row_place(first))
    start = first
    titles: list[Cell] = []
    while start < len(cells) and all(is_blank(cell) or _is_title(cell) for cell in cells[start]):
        found = [cell for cell in cells[start] if not is_blank(cell)]
        if len(found) > 1:
            raise PmxlError(
                f"none of the headings {', '.join(map(quoted, found[:4]))} is known to name the ages",
                'Head the ages "Time", or head two lists of ages "Failures" and "Suspensions"',
            )
        if found and titles and not _key(found[0]):
            break
        titles += found
        start += 1
    body = cells[start:]
    flat = list(chain.from_iterable(body))
    if len(used) > 1 and sum(not all(map(is_blank, line)) for line in body[:50]) > 1:
        refuse_disguised_table([[line[c] for c in used] for line in body], used)
    elif not titles and flat and _is_title(flat[used[0]]) and len(used) > 1:
        titles, flat[used[0]] = [flat[used[0]]], None
    width = len(cells[0])

    def place(index: int) -> str:
        row, column = divmod(index, width)
        parts = [f"row {grid.row_numbers[start + row]}"] * (len(cells) > 1)
        return ", ".join(parts + [f"column {column + 1}"] * (width > 1))

    columns = {TIME: Item("", flat)}
    title = text_in(titles[-1]) if titles else ""
    if (key := _key(title)) in (FAILED, CENSORED):
        word = "F" if key == FAILED else "S"
        columns[STATUS] = Item("", [None if is_blank(age) or "+" in str(age)[-2:] else word for age in flat])
    elif key not in (TIME, None):
        raise PmxlError(f"the only heading is {quoted(title)}", 'Include the column of ages, headed "Time"')
    unit = unit_in_title(title) if title else None
    doubt = PmxlError(
        f"the heading {quoted(title)} suggests units that did not fail",
        'Head the list "Failures" or "Suspensions", or add a Status column',
    )
    return Layout(
        columns, place, {TIME: unit} if unit else {}, doubt=doubt if _NOT_FAILED.search(fold(title)) else None
    )
