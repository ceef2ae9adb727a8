"""What one cell can hold."""

import re
from typing import TypeAlias

from pmxl.errors import PREFIX, PassedOnError, PmxlError, quoted
from pmxl.notation.labels import visible
from pmxl.notation.numbers import DecimalMark, parse_number

Cell: TypeAlias = float | str | bool | None
Cells: TypeAlias = list[list[Cell]]
"""Equally long rows."""

RUN_TO_FAILURE = "Run to failure"
ANY_INTERVAL = "Any interval"
NOT_KNOWN = "Not known"
UNBOUNDED = "No bound"
NOT_AVAILABLE = "#N/A"
LARGEST_NUMBER = 1e100

_HOST_ERROR = re.compile(r"#(N/A|NV|[¡¿]?[A-Z][A-Z_/0]+[!?]|GETTING_DATA|ERROR)|Err:\d+|#{3,}")


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not visible(cell))


def all_blank(cells: Cells) -> bool:
    return all(is_blank(cell) for row in cells for cell in row)


def error_in(cell: object) -> PmxlError | None:
    """Return the error that a cell stands for, if it holds a spreadsheet error or a pmxl message."""
    if isinstance(cell, str):
        if cell.startswith(PREFIX):
            return PassedOnError(cell, "")
        if _HOST_ERROR.fullmatch(cell):
            return PmxlError(f"the cell holds the error {cell}", "Correct that cell")
    return None


def number_in(cell: object, decimal: DecimalMark | None = None) -> float:
    """Return the number in a cell that must hold one."""
    if isinstance(cell, str):
        value = parse_number(cell, decimal)
    else:
        value = cell if isinstance(cell, int | float) and not isinstance(cell, bool) else None
    if value is None:
        if is_blank(cell):
            raise PmxlError("the cell is blank", "Enter a number")
        raise error_in(cell) or PmxlError(f"{quoted(cell)} is not a number", "Enter a number")
    if not abs(value) <= LARGEST_NUMBER:
        raise PmxlError("the number is too large to use", f"Enter a number below {LARGEST_NUMBER:g}")
    return float(value)


def text_in(cell: object) -> str:
    """Return a cell as a name, in which 101, 101.0 and " 101" are the same."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None else visible(str(cell))
