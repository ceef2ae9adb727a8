"""A column of cells as numbers, quickly, with each bad cell named."""

from array import array
from collections.abc import Sequence

import numpy as np

from pmxl.core.arrays import Bools, Floats
from pmxl.errors import PmxlError
from pmxl.notation.cells import LARGEST_NUMBER, is_blank, number_in
from pmxl.notation.numbers import DecimalMark, decimal_mark


def plain_numbers(cells: Sequence[object]) -> Floats | None:
    """Return the cells as an array if every one is a usable number: the common, quick case."""
    try:
        values = np.frombuffer(array("d", cells))  # type: ignore[type-var]
    except (TypeError, OverflowError):
        return None
    if not values.size:
        return values
    low, high = values.min(), values.max()
    may_hold_flags = low <= 1 and ((values == 0) | (values == 1)).any()
    if may_hold_flags and bool in set(map(type, cells)):
        return None
    return values if low >= -LARGEST_NUMBER and high <= LARGEST_NUMBER else None


def read_numbers(
    cells: Sequence[object], decimal: DecimalMark | None = None
) -> tuple[Floats, Bools, dict[int, PmxlError]]:
    """Return the values (NaN where there is none), which cells are blank, and the faults by index.

    A decimal mark that the column proves goes before the one given.
    """
    blank = np.zeros(len(cells), dtype=bool)
    values = plain_numbers(cells)
    if values is not None:
        return values, blank, {}
    decimal = decimal_mark({cell for cell in cells if isinstance(cell, str)}) or decimal
    values = np.full(len(cells), np.nan)
    faults = {}
    for index, cell in enumerate(cells):
        if is_blank(cell):
            blank[index] = True
        else:
            try:
                values[index] = number_in(cell, decimal)
            except PmxlError as error:
                faults[index] = error
    return values, blank, faults
