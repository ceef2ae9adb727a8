"""The spreadsheet's own operators and functions that a template may use. All are in Excel 2010 and Calc."""

import math
import operator
import re
import statistics
from collections.abc import Callable, Iterator
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Context, Decimal
from functools import partial
from typing import Any

from pmxl.workbooks.kit.references import BuildError
from pmxl.workbooks.kit.values import (
    FailedError,
    Grid,
    SheetError,
    Value,
    as_number,
    as_text,
    checked,
    elementwise,
    order,
)


def _numeric(function: Callable[..., float]) -> Callable[..., float]:
    return lambda *values: function(*map(as_number, values))


def _comparison(holds: Callable[[int, int], bool]) -> Callable[[Value, Value], bool]:
    return lambda left, right: holds(order(left, right), 0)


def _round(rounding: str, number: float, digits: float = 0) -> float:
    unit = Decimal(1).scaleb(-int(digits))
    return float(Decimal(f"{number:.15g}").quantize(unit, rounding, Context(prec=400)))


def _fixed(number: float, digits: float = 2, no_commas: float = 0) -> str:
    rounded = _round(ROUND_HALF_UP, number, digits) + 0.0
    return f"{rounded:{'' if no_commas else ','}.{max(int(digits), 0)}f}"


def _text(value: Value, pattern: str) -> str:
    match = re.fullmatch(r"(#,##)?0(?:\.(0+))?(%?)", pattern)
    if match is None:
        raise BuildError(f"TEXT takes formats such as 0, #,##0.00 and 0% here, not {pattern!r}")
    if isinstance(value, str):
        return value
    return _fixed(as_number(value) * (100 if match[3] else 1), len(match[2] or ""), not match[1]) + match[3]


def _search(part: Value, text: Value) -> Value:
    return as_text(text).lower().find(as_text(part).lower()) + 1 or SheetError.VALUE


def _substitute(text: Value, old: Value, new: Value) -> str:
    return as_text(text).replace(as_text(old), as_text(new)) if as_text(old) else as_text(text)


def _choose(index: Value, *options: Value) -> Value:
    return (
        options[int(as_number(index)) - 1] if 1 <= as_number(index) < len(options) + 1 else SheetError.VALUE
    )


ELEMENTWISE: dict[str, Callable[..., Any]] = {
    "+": _numeric(operator.add),
    "-": _numeric(operator.sub),
    "*": _numeric(operator.mul),
    "/": _numeric(operator.truediv),
    "^": _numeric(math.pow),
    "&": lambda left, right: as_text(left) + as_text(right),
    "=": _comparison(operator.eq),
    "<>": _comparison(operator.ne),
    "<": _comparison(operator.lt),
    ">": _comparison(operator.gt),
    "<=": _comparison(operator.le),
    ">=": _comparison(operator.ge),
    "ABS": _numeric(abs),
    "CHAR": lambda code: chr(int(as_number(code))),
    "CHOOSE": _choose,
    "EXP": _numeric(math.exp),
    "FIXED": lambda *values: _fixed(*map(as_number, values)),
    "GAMMALN": _numeric(math.lgamma),
    "IF": lambda test, yes, no=False: yes if as_number(test) else no,
    "IFERROR": lambda value, otherwise: otherwise if isinstance(value, SheetError) else value,
    "INT": _numeric(math.floor),
    "ISBLANK": lambda value: value is None,
    "ISERROR": lambda value: isinstance(value, SheetError),
    "ISNA": lambda value: value is SheetError.NOT_AVAILABLE,
    "ISNUMBER": lambda value: isinstance(value, float),
    "ISTEXT": lambda value: isinstance(value, str),
    "LEFT": lambda text, count: as_text(text)[: int(as_number(count))],
    "LEN": lambda text: len(as_text(text)),
    "LN": _numeric(math.log),
    "LOG10": _numeric(math.log10),
    "LOWER": lambda text: as_text(text).lower(),
    "MID": lambda text, start, count: as_text(text)[int(as_number(start)) - 1 :][: int(as_number(count))],
    "MOD": _numeric(operator.mod),
    "NA": lambda: SheetError.NOT_AVAILABLE,
    "NOT": lambda value: not as_number(value),
    "POWER": _numeric(math.pow),
    "RIGHT": lambda text, count: as_text(text)[max(0, len(as_text(text)) - int(as_number(count))) :],
    "ROUND": _numeric(partial(_round, ROUND_HALF_UP)),
    "ROUNDDOWN": _numeric(partial(_round, ROUND_DOWN)),
    "ROUNDUP": _numeric(partial(_round, ROUND_UP)),
    "SEARCH": _search,
    "SIGN": _numeric(lambda number: (number > 0) - (number < 0)),
    "SQRT": _numeric(math.sqrt),
    "SUBSTITUTE": _substitute,
    "TEXT": _text,
    "TRIM": lambda text: re.sub(" +", " ", as_text(text)).strip(" "),
    "UPPER": lambda text: as_text(text).upper(),
}
"""Functions of single values, which a range repeats cell by cell."""


def _cells(*grids: Grid) -> Iterator[Value]:
    return (value for grid in grids for row in grid for value in row)


def _numbers(*grids: Grid) -> list[float]:
    return [cell for cell in map(checked, _cells(*grids)) if isinstance(cell, float)]


def _truths(*grids: Grid) -> list[bool]:
    return [bool(cell) for cell in map(checked, _cells(*grids)) if isinstance(cell, float | bool)]


def _width(grid: Grid) -> int:
    return len(grid[0])


def _sum_of_products(*grids: Grid) -> float:
    columns = [[cell if isinstance(cell, float) else 0 for cell in map(checked, _cells(g))] for g in grids]
    return math.fsum(map(math.prod, zip(*columns, strict=True)))


def _count_if(grid: Grid, criterion: Grid) -> Grid:
    def count(wanted: Value) -> int:
        sign = "="
        if isinstance(wanted, str) and (match := re.fullmatch(r"(<>|<=|>=|[<>=])(.*)", wanted)):
            sign, wanted = match[1], float(match[2]) if re.fullmatch(r"[-\d.E+]+", match[2]) else match[2]
        cells = list(_cells(grid))
        alike = [cell for cell in cells if type(cell) is type(wanted) or (cell is None and wanted == "")]
        unlike = len(cells) - len(alike) if sign == "<>" else 0
        return unlike + sum(bool(ELEMENTWISE[sign](cell, wanted)) for cell in alike)

    return elementwise(count, criterion)


def _ranked(largest: bool, grid: Grid, rank: Grid) -> Grid:
    numbers = dict(enumerate(sorted(_numbers(grid), reverse=largest), 1))
    return elementwise(lambda k: numbers.get(int(as_number(k)), SheetError.NUMBER), rank)


def _match(wanted: Grid, grid: Grid, kind: Grid | None = None) -> Grid:
    def position(value: Value) -> Value:
        alike = [(n, cell) for n, cell in enumerate(_cells(grid), 1) if type(cell) is type(checked(value))]
        if kind == [[0]]:
            return next((n for n, cell in alike if order(cell, value) == 0), SheetError.NOT_AVAILABLE)
        direction = -1 if kind == [[-1]] else 1
        passed = [n for n, cell in alike if direction * order(cell, value) <= 0]
        return passed[-1] if passed else SheetError.NOT_AVAILABLE

    return elementwise(position, wanted)


def _index(grid: Grid, *positions: Grid) -> Grid:
    if any(len(position) * len(position[0]) > 1 for position in positions):
        raise BuildError("INDEX takes one position at a time: the hosts differ on a range of them")
    row, column = (*(int(as_number(position[0][0])) for position in positions), 0)[:2]
    if len(positions) == 1 and len(grid) == 1:
        row, column = 1, row
    if not (0 <= row <= len(grid) and 0 <= column <= len(grid[0])):
        raise FailedError(SheetError.REFERENCE)
    return [[cells[column - 1]] if column else cells for cells in ([grid[row - 1]] if row else grid)]


AGGREGATES: dict[str, Callable[..., Any]] = {
    "AND": lambda *grids: all(_truths(*grids)),
    "AVERAGE": lambda *grids: math.fsum(_numbers(*grids)) / len(_numbers(*grids)),
    "COLUMNS": _width,
    "COUNT": lambda *grids: sum(isinstance(value, float) for value in _cells(*grids)),
    "COUNTA": lambda *grids: sum(value is not None for value in _cells(*grids)),
    "MAX": lambda *grids: max(_numbers(*grids), default=0),
    "MEDIAN": lambda *grids: statistics.median(_numbers(*grids)),
    "MIN": lambda *grids: min(_numbers(*grids), default=0),
    "OR": lambda *grids: any(_truths(*grids)),
    "ROWS": len,
    "SUM": lambda *grids: math.fsum(_numbers(*grids)),
    "SUMPRODUCT": _sum_of_products,
}
"""Functions that make one value of whole ranges."""

LOOKUPS: dict[str, Callable[..., Grid]] = {
    "COUNTIF": _count_if,
    "INDEX": _index,
    "LARGE": partial(_ranked, True),
    "MATCH": _match,
    "SMALL": partial(_ranked, False),
    "TRANSPOSE": lambda grid: [list(column) for column in zip(*grid, strict=True)],
}
"""Functions that take whole ranges, and may give one."""
