"""Dates that are spread over several columns, and columns that only repeat a part of the date."""

from dataclasses import replace

import numpy as np

from pmxl.inputs.files.table import FileCell, Table
from pmxl.inputs.lives.headings import cues_in
from pmxl.inputs.number_columns import read_numbers
from pmxl.notation.cells import is_blank, text_in
from pmxl.notation.dates import DAY, DAY_FIRST, is_date, read_dates
from pmxl.notation.status import Status, status_suggested
from pmxl.notation.units import DAYS, MONTHS, WEEKS, YEARS, Unit, unit_named

_ROWS_SEEN = 200
_DAY_ZERO = np.datetime64("1899-12-30")
_RANGES = {YEARS: (1930, 2099), MONTHS: (1, 12), DAYS: (1, 31)}

Row = list[FileCell]


def with_one_date(table: Table, header: int) -> Table:
    """Return a table with a first column of whole dates, if it has them only in parts or by kind of event."""
    labels, body = list(map(text_in, table.rows[header])), table.rows[header + 1 :]
    added: list[Row]
    if parts := _parts(labels, body[:_ROWS_SEEN]):
        added = [["Date"], *([_joined([_cell(row, index) for index in parts])] for row in body)]
    elif kinds := _kinds(labels, body):
        added = [["Date", "Event"], *(_event(row, kinds) for row in body)]
    else:
        return table
    rows = [[*new, *row] for new, row in zip(added, table.rows[header:], strict=True)]
    return replace(table, rows=[*table.rows[:header], *rows])


def _cell(row: Row, index: int) -> FileCell:
    return row[index] if index < len(row) else None


def _parts(labels: list[str], top: list[Row]) -> list[int]:
    """Return the columns of the year, the month and the day."""
    units = [unit_named(label) for label in labels]
    if not all(unit in units for unit in _RANGES) or any(is_date(cell) for row in top[:10] for cell in row):
        return []
    for unit, (low, high) in _RANGES.items():
        numbers = read_numbers([_cell(row, units.index(unit)) for row in top], ".")[0]
        if not top or np.mean((numbers >= low) & (numbers <= high)) < 0.8:
            return []
    return [units.index(unit) for unit in _RANGES]


def _joined(parts: Row) -> FileCell:
    return None if all(map(is_blank, parts)) else "-".join(text_in(part).zfill(2) for part in parts)


def _kinds(labels: list[str], body: list[Row]) -> dict[int, Status]:
    """Return columns such as "Failure date" and "PM date", if no row has a date in both."""
    dated = {index: status_suggested(label) for index, label in enumerate(labels) if "date" in cues_in(label)}
    kinds = {index: status for index, status in dated.items() if status is not None}
    if len(dated) != 2 or set(kinds.values()) != {Status.FAILURE, Status.PREVENTIVE}:
        return {}
    filled = {tuple(not is_blank(_cell(row, index)) for index in kinds) for row in body}
    return kinds if filled - {(False, False)} == {(True, False), (False, True)} else {}


def _event(row: Row, kinds: dict[int, Status]) -> Row:
    found = [index for index in kinds if not is_blank(_cell(row, index))]
    return [row[found[0]], kinds[found[0]].label] if found else [None, None]


def repeats_the_date(unit: Unit | None, cells: Row, dates: Row) -> bool:
    """Return whether a column headed Year, Month, Week or Day holds a part of a date, and no age."""
    if unit not in (YEARS, MONTHS, WEEKS, DAYS):
        return False
    numbers = read_numbers(cells[:_ROWS_SEEN], ".")[0]
    if unit == YEARS:
        return bool(np.nanmin(numbers, initial=np.inf) >= _RANGES[YEARS][0])
    column = read_dates(dates[:_ROWS_SEEN])
    for order in column.possible_orders() or [DAY_FIRST]:
        serials = column.under(order) / DAY
        known = np.isfinite(serials) & np.isfinite(numbers)
        days = _DAY_ZERO + serials[known].astype("timedelta64[D]")
        years, months = days.astype("datetime64[Y]"), days.astype("datetime64[M]")
        part = {
            MONTHS: (months - years).astype(int) + 1,
            WEEKS: (days - years).astype(int) // 7 + 1,
            DAYS: (days - months).astype(int) + 1,
        }[unit]
        # Calendars differ on the first week.
        slack = unit == WEEKS
        if known.sum() > 2 and np.mean(np.abs(numbers[known] - part) <= slack) > 0.8:
            return True
    return False
