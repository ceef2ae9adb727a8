"""Each row's age: as it stands, between two bounds, or as the difference of two dates or readings."""

from dataclasses import replace

import numpy as np

from pmxl.errors import PmxlError
from pmxl.inputs.lives.ages import is_endless
from pmxl.inputs.lives.column import Column
from pmxl.inputs.lives.draft import Draft, Span
from pmxl.inputs.lives.registers import register_span
from pmxl.inputs.mapping import column_roles as roles
from pmxl.notation.columns import name_in
from pmxl.notation.units import METER_UNITS, YEARS, Unit

_FAR_FROM_NEW = 3
_FIRST_YEAR = 1800


def read_span(draft: Draft) -> Span:
    columns = draft.columns
    life, fitted = columns.get(roles.LIFE), columns.get(roles.FITTED_AT)
    removed = columns.get(roles.REMOVED_AT)
    if upper := columns.get(roles.UPPER):
        span = _between(draft, columns.get(roles.LAST_GOOD) or life, upper)
    elif fitted and bool(removed) != bool(life):
        span = _difference(draft, fitted, removed or columns[roles.LIFE])
    elif life:
        ages = draft.ages(life)
        span = Span(ages.values, ages.blank, ages.unit, ages.marked)
    elif clock := columns.get(roles.CLOCK) or removed:
        span = _steps(draft, clock)
    else:
        return register_span(draft, None)
    return register_span(draft, span) if roles.REMOVED in columns else span


def _between(draft: Draft, lower: Column | None, upper: Column) -> Span:
    """With no upper bound a unit outlived the lower. With no lower bound it failed before the upper."""
    is_open = np.array([is_endless(cell) or not name_in(cell) for cell in upper.cells], dtype=bool)
    high = draft.ages(
        replace(upper, cells=[None if no else cell for cell, no in zip(upper.cells, is_open, strict=True)])
    )
    lower = lower or replace(upper, cells=[None] * draft.size)
    low = draft.ages(replace(lower, cells=[cell if name_in(cell) else None for cell in lower.cells]))
    _check_units(low.unit, high.unit, lower, upper)
    time, blank = np.where(is_open, low.values, high.values), is_open & low.blank
    last_good = np.where(is_open, np.nan, np.where(low.blank, 0.0, low.values))
    return Span(time, blank, high.unit or low.unit, is_open & ~blank, last_good=last_good)


def _difference(draft: Draft, fitted: Column, removed: Column) -> Span:
    start, end = draft.ages(fitted), draft.ages(removed)
    _check_units(start.unit, end.unit, fitted, removed)
    unfinished, now = end.blank & ~start.blank, end.values
    if roles.NOW_AT in draft.columns:
        now = np.where(unfinished, draft.ages(draft.columns[roles.NOW_AT]).values, now)
    elif start.unit == YEARS and fitted.numbers.min(initial=np.inf) > _FIRST_YEAR and unfinished.any():
        last = max(fitted.numbers.max(), removed.numbers.max(initial=0.0))
        now = np.where(unfinished, last, now)
        draft.interview.cautions.append(
            f"Parts with no removal count as running until {last:.0f}, the last year in the table."
        )
    unread = PmxlError(
        "the part has no later reading", "Give the meter's present reading, with the status Running"
    )
    draft.blame(unfinished & np.isnan(now), unread, removed)
    draft.blame(
        start.blank & ~end.blank, PmxlError("the reading is blank", "Enter it, or 0 if it was new"), fitted
    )
    draft.blame(
        now < start.values, PmxlError(f"the reading is below that under {fitted}", "Correct one"), removed
    )
    unit = end.unit or start.unit or (METER_UNITS if "meter" in fitted.cues | removed.cues else None)
    return Span(now - start.values, start.blank & end.blank, unit, end.marked, unfinished)


def _check_units(one: Unit | None, other: Unit | None, *columns: Column) -> None:
    if one and other and one != other:
        raise PmxlError(f"{columns[0]} and {columns[1]} are in different units", "Give both in one unit")


def _steps(draft: Draft, clock: Column) -> Span:
    """Each life is the rise of a clock since the row before. The first counts from 0, if that is near."""
    ages = draft.ages(clock)
    time, skipped = np.full(draft.size, np.nan), np.zeros(draft.size, dtype=bool)
    parts = [
        rows[np.argsort(ages.values[rows], kind="stable")]
        for rows in draft.histories(np.isfinite(ages.values))
    ]
    longest = max(
        (float(np.diff(ages.values[rows]).max()) for rows in parts if rows.size > 1), default=np.inf
    )
    for rows in parts:
        time[rows] = np.diff(ages.values[rows], prepend=0.0)
        skipped[rows[0]] = time[rows[0]] > _FAR_FROM_NEW * longest
    skipped |= time == 0
    draft.interview.assumptions.append(f"Each life is the rise of {clock} since the part's row before.")
    draft.leave_out(skipped, "Only begins a life")
    return Span(time, ages.blank, ages.unit, ages.marked)
