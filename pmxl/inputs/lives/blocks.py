"""Tells a block of ages from a table that has lost its header."""

import numpy as np

from pmxl.core.arrays import Floats
from pmxl.errors import PmxlError
from pmxl.inputs.files.table import FileCell
from pmxl.inputs.items import is_word
from pmxl.inputs.number_columns import read_numbers
from pmxl.notation.cells import error_in, is_blank
from pmxl.notation.status import yes_or_no

_ADD_HEADERS = (
    "Add a header row, such as Time and Count, or Time and Failed. If all are ages, list them in one column"
)
_FEWEST_TO_JUDGE = 4
_NARROW, _FAR = 8.0, 5.0
"""A line is not of ages if it varies this many times less than the rest, or lies this factor away from it."""


def refuse_disguised_table(block: list[list[FileCell]], column_indices: list[int]) -> None:
    """Raise if the columns of a block, or the rows of a block of two, may not all be ages."""
    rows = [line for line in block if not all(map(is_blank, line))]
    cells = np.array(rows, dtype=object)
    values = read_numbers(cells.ravel().tolist(), ".")[0].reshape(cells.shape)
    views = [([f"column {index + 1}" for index in column_indices], cells.T, values.T)]
    if len(rows) == 2:
        views.append((["row 1", "row 2"], cells, values))
    is_sorted_list = _rises_smoothly(values.ravel()) or _rises_smoothly(values.T.ravel())
    for places, lines, numbers in views:
        for index, place in enumerate(places):
            filled = [cell for cell in lines[index] if not is_blank(cell)]
            if len(filled) > 1 and all(yes_or_no(cell) is not None for cell in filled):
                raise PmxlError(
                    "holds only flags such as 0 and 1. Does 1 mean failed or censored?",
                    "Add a header row: Time for the ages, and Failed or Censored for the flags",
                    place,
                )
        for index, place in enumerate(places):
            filled = [cell for cell in lines[index] if not is_blank(cell)]
            is_text = len(filled) > 1 and all(is_word(cell) and "+" not in cell for cell in filled)
            if is_text or (not is_sorted_list and _stands_out(numbers, index)):
                raise PmxlError("looks like IDs, dates, counts or flags, not ages", _ADD_HEADERS, place)
    if len(column_indices) == 2:
        raise next(filter(None, map(error_in, cells.flat)), None) or PmxlError(
            "two columns with no header could be age and count, or ID and age", _ADD_HEADERS
        )


def _rises_smoothly(values: Floats) -> bool:
    """Return whether this is one sorted list, with no leap, that does not begin by counting 1, 2, 3."""
    known = values[values > 0]
    steps = known[1:] / known[:-1]
    is_counting = known.size > 3 and (np.diff(known[: max(3, known.size // 4)]) == 1).all()
    return bool((steps >= 1).all() and (steps[2:] < _FAR).all() and not is_counting)


def _stands_out(lines: Floats, index: int) -> bool:
    line, others = lines[index], np.delete(lines, index, axis=0)
    own, rest = line[line > 0], others[others > 0]
    if own.size < 2 or not rest.size or (own != np.floor(own)).any():
        return False
    if ((np.diff(own) == 1).all() and (own.size > 2 or own[0] == 1)) or set(own) == {1, 2}:
        return True
    if own.size < _FEWEST_TO_JUDGE or (own.min() == own.max() and own[0] in rest):
        return False
    spreads = [np.ptp(np.log(each[each > 0])) for each in others if (each > 0).any()]
    is_narrow = _NARROW * np.ptp(np.log(own)) < np.median(spreads) and own.size > _FEWEST_TO_JUDGE
    return bool(is_narrow or own.min() > _FAR * rest.max() or own.max() * _FAR < rest.min())
