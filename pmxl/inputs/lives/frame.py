"""Finds the columns in a range or a file: below a header row, or as a plain list or block of ages."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice
from operator import itemgetter

from pmxl.errors import PmxlError, quoted
from pmxl.inputs.files.table import FileCell
from pmxl.inputs.items import MAX_TITLE_ROWS, is_word
from pmxl.inputs.lives.ages import is_age
from pmxl.inputs.lives.blocks import refuse_disguised_table
from pmxl.inputs.lives.column import Column, is_status
from pmxl.inputs.lives.headings import column_named, cues_in
from pmxl.inputs.mapping import column_roles as roles
from pmxl.notation.cells import error_in, is_blank, text_in
from pmxl.notation.columns import DITTOS, filled_down
from pmxl.notation.dates import is_date
from pmxl.notation.labels import fold
from pmxl.notation.numbers import DecimalMark, readings
from pmxl.notation.units import Unit, unit_named
from pmxl.notation.vocabulary.lookup import mentions

_ROUGH_AGE = re.compile(r"([-+<>~=.,]*|(approx\w*|aprox|about|around|ca|circa|etwa|over|under)\.?) ?\d")
_PLACEHOLDER = re.compile(r"n[/. ]? ?[adk]\.?|nan|none|null|nil|tbd|unknown|missing|\W+")
_MOST_HEADINGS_DOWN = 12

Rows = Sequence[Sequence[FileCell]]


@dataclass(frozen=True)
class Frame:
    columns: list[Column]
    """Equally long."""
    place: Callable[[int], str]
    """Names the row or cell behind an index into the columns."""
    row_numbers: Sequence[int]
    """The row of the range or file that each index lies in."""
    is_list: bool = False
    """Whether it is one column of nothing but ages, whose heading is only a title."""
    title: str = ""
    """The text that stands alone above the headings, or above a list."""
    repeated_headers: frozenset[int] = frozenset()
    """The rows that repeated the headings, and are blank now."""

    def without(self, rows: Sequence[int]) -> "Frame":
        """Return the frame with some rows blank."""
        columns = [replace(column, cells=list(column.cells)) for column in self.columns]
        for column in columns:
            for row in rows:
                column.cells[row] = None
        return replace(self, columns=columns)


@dataclass(frozen=True)
class _Grid:
    cells: Rows
    row_numbers: Sequence[int]
    used: list[int]
    """The columns that are not empty."""
    decimal: DecimalMark | None

    def column(self, index: int, start: int) -> list[FileCell]:
        return list(map(itemgetter(index), islice(self.cells, start, None)))


def find_frame(cells: Rows, row_numbers: Sequence[int], decimal: DecimalMark | None) -> Frame:
    """Return the columns of equally long rows, which hold at least one filled cell."""
    # Without the blank rows that a range may have below it, columns of numbers can be read at once.
    end = next(row for row in range(len(cells), 0, -1) if not all(map(is_blank, cells[row - 1])))
    if 1 < end < len(cells):
        cells, row_numbers = cells[:end], row_numbers[:end]
    used = [c for c in range(len(cells[0])) if not all(is_blank(line[c]) for line in cells)]
    grid = _Grid(cells, row_numbers, used, decimal)
    first = next(row for row, line in enumerate(cells) if not all(map(is_blank, line)))
    if len(used) == 1:
        return _headless(grid, first)
    if (header := _known_header(grid, first)) is not None:
        return _table(grid, header, header + 1)
    down = [line[used[0]] for line in cells[first : first + _MOST_HEADINGS_DOWN]]
    named = [_role(cell) for cell in down if not is_blank(cell)]
    are_two_lists = len(named) == 2 and set(named) == {roles.FAILED, roles.CENSORED}
    is_turned = are_two_lists or (all(named) and roles.LIFE in named)
    if len(cells) > first + 1 and is_turned:
        across = [list(column) for column in zip(*cells, strict=True)]
        numbers = range(1, len(across) + 1)
        if _known_header(_Grid(across, numbers, list(range(len(cells))), decimal), used[0]) is not None:
            turned = find_frame(across, numbers, decimal)
            return replace(turned, place=lambda index: f"column {turned.row_numbers[index]}")
    if (header := _likeliest_header(grid, first)) is not None:
        return _table(grid, header, header + 1)
    return _headless(grid, first)


def _role(cell: FileCell) -> str | None:
    return column_named(cell)[0] if isinstance(cell, str) else None


def is_placeholder(cell: FileCell) -> bool:
    """Return whether a cell stands for a missing value, as "n.a." does."""
    return bool(_PLACEHOLDER.fullmatch(fold(text_in(cell))))


def is_title(cell: FileCell) -> bool:
    """A mistyped first age such as 12O0, or a placeholder, is not a heading."""
    return is_word(cell) and not (
        _ROUGH_AGE.match(fold(text_in(cell))) or is_placeholder(cell) or is_age(cell)
    )


def _known_header(grid: _Grid, first: int) -> int | None:
    """Return the first row of several headings that names the ages, below any title rows."""
    for row, line in enumerate(grid.cells[first : first + MAX_TITLE_ROWS], first):
        filled = [cell for cell in line if not is_blank(cell)]
        if len(filled) > 1 and all(isinstance(cell, str) and not readings(cell) for cell in filled):
            named = set(map(_role, filled))
            is_header = roles.LIFE in named or named >= {roles.FAILED, roles.CENSORED}
            # "Unit: | days" above a header is a title, and "P1 | 566:06 | hours" is a life.
            is_above = len(filled) == 2 < len(grid.used) and _likeliest_header(grid, first) not in (row, None)
            is_turned = any(map(_is_row_of_ages, grid.cells[first:row]))
            if is_header and not (is_above or is_turned or any(map(is_age, filled))):
                return row
        elif filled and not is_word(filled[0]):
            return None
    return None


def _is_row_of_ages(line: Sequence[FileCell]) -> bool:
    """Return whether a row is a heading with its ages beside it, as in a table that lies on its side."""
    filled = [cell for cell in line if not is_blank(cell)]
    return len(filled) > 3 and _role(filled[0]) == roles.LIFE and all(map(is_age, filled[1:]))


def _likeliest_header(grid: _Grid, first: int) -> int | None:
    """Return the row of nothing but words that has most of them, and most that a heading might have."""
    best, found = (1, 0), None
    for row, line in enumerate(grid.cells[first : first + MAX_TITLE_ROWS], first):
        filled = [cell for cell in line if not is_blank(cell)]
        if all(is_word(cell) and not is_age(cell) and not is_date(cell) for cell in filled):
            score = len(filled), sum(bool(_role(cell) or cues_in(str(cell))) for cell in filled)
            if len(filled) > 1 and score > best and any(map(is_title, filled)):
                best, found = score, row
        elif len(filled) >= best[0] > 1 or not is_word(filled[0]) or len(filled) == len(grid.used):
            break
    return found


def _table(grid: _Grid, header: int | None, start: int) -> Frame:
    headings = [None] * len(grid.cells[0]) if header is None else grid.cells[header]
    below = None if header is None else _units_row(grid, header)
    start += below is not None
    seen: Counter[str] = Counter()
    columns = []
    for index in grid.used:
        label, unit = text_in(headings[index])[:100], (below or {}).get(index)
        if error := error_in(headings[index]):
            raise error.at(f"column {index + 1}")
        if unit and column_named(label)[1] not in (None, unit):
            raise PmxlError(f"{quoted(label)} has another unit below it", "Keep one", f"column {index + 1}")
        seen[fold(label)] += 1
        name = label + f" #{seen[fold(label)]}" * (seen[fold(label)] > 1) if label else f"Column {index + 1}"
        column = Column(label, name, grid.column(index, start), grid.decimal, unit)
        if not column.is_plain and not DITTOS.isdisjoint(column.coded[0]):
            column = replace(column, cells=filled_down(column.cells))
        columns.append(column)
    numbers = grid.row_numbers[start:]
    above = [cell for cell in grid.cells[header - 1] if not is_blank(cell)] if header else []
    title = text_in(above[0]) if len(above) == 1 else ""
    frame = Frame(columns, lambda index: f"row {numbers[index]}", numbers, title=title)
    headed = [column for column in columns if column.label]
    if not headed or any(column.is_plain for column in headed):
        return frame
    repeats = [row for row, cell in enumerate(headed[0].cells) if cell == headed[0].label]
    repeats = [row for row in repeats if all(text_in(each.cells[row]) == each.label for each in headed)]
    return replace(frame.without(repeats), repeated_headers=frozenset(repeats)) if repeats else frame


def _units_row(grid: _Grid, header: int) -> dict[int, Unit] | None:
    """Return the units by column if the row below the header holds only units and dashes, or else None."""
    line = grid.cells[header + 1] if header + 1 < len(grid.cells) else [0.0]
    if not all(isinstance(cell, str | None) for cell in line):
        return None
    words = {index: text_in(cell).strip("()[]-") for index, cell in enumerate(line)}
    if any(word and (is_status(word) or not is_word(word) or is_age(word)) for word in words.values()):
        return None
    units = {index: unit for index, word in words.items() if (unit := unit_named(word))}
    return units if units or not any(words.values()) else None


def _headless(grid: _Grid, first: int) -> Frame:
    cells, used = grid.cells, grid.used
    start = first
    titles: list[int] = []
    while start < len(cells) and all(is_blank(cell) or is_title(cell) for cell in cells[start]):
        found = [cell for cell in cells[start] if not is_blank(cell)]
        if found and titles and not _role(found[0]):
            break
        titles += [start] * bool(found)
        start += 1
    body = cells[start:]
    if len(used) > 1 and sum(not all(map(is_blank, line)) for line in body[:50]) > 1:
        table = _table(grid, None, start)
        numeric = [each for each in table.columns if each.is_numbers and not each.is_flags]
        if len(numeric) == 1 and not any(each.is_flags for each in table.columns):
            is_headed = titles and not is_blank(cells[titles[-1]][used[table.columns.index(numeric[0])]])
            return _table(grid, titles[-1], start) if is_headed else table
        body = [[None] * len(line) if _is_labelled_summary(line) else line for line in body]
        refuse_disguised_table([[line[c] for c in used] for line in body], used)
    elif len(used) == 2 and body and any(is_status(body[0][c]) for c in used):
        return _table(grid, None, start)
    flat = list(chain.from_iterable(body))
    title = next((text_in(cell) for row in titles[-1:] for cell in cells[row] if not is_blank(cell)), "")
    if not titles and len(used) > 1 and flat and is_title(flat[used[0]]):
        title, flat[used[0]] = text_in(flat[used[0]]), None
    width = len(cells[0])

    def place(index: int) -> str:
        row, column = divmod(index, width)
        parts = [f"row {grid.row_numbers[start + row]}"] * (len(cells) > 1)
        return ", ".join(parts + [f"column {column + 1}"] * (width > 1))

    numbers = grid.row_numbers[start:]
    numbers = numbers if width == 1 else [number for number in numbers for _ in range(width)]
    return Frame(
        [Column(title, title or "Column 1", flat, grid.decimal)], place, numbers, is_list=True, title=title
    )


def _is_labelled_summary(line: Sequence[FileCell]) -> bool:
    labels = [str(cell) for cell in line if is_word(cell)]
    return len(labels) == 1 and bool(mentions("SUMMARIES", labels[0]) & {"sum", "mean"})
