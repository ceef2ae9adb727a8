"""Change-out registers, in which each row has the dates on which a part was fitted and removed."""

from dataclasses import replace

import numpy as np

from pmxl.core.arrays import Bools, Floats
from pmxl.core.cautions.caution import Caution
from pmxl.errors import PmxlError, quoted
from pmxl.inputs.lives.column import Column
from pmxl.inputs.lives.draft import Draft, Span
from pmxl.inputs.lives.headings import edge_named
from pmxl.inputs.lives.statuses import may_not_be_failure
from pmxl.inputs.mapping import column_roles as roles
from pmxl.inputs.mapping import settings
from pmxl.inputs.mapping.date_order import date_order
from pmxl.inputs.strays import far_from_the_rest
from pmxl.notation.cells import error_in, text_in
from pmxl.notation.dates import DAY, DateColumn, iso_date, read_dates, tomorrow
from pmxl.notation.units import DAYS

_NEVER = ("9999", "2999", "2099")
"""The years that databases write for an open end."""
_ROUNDING = 0.02


def register_span(draft: Draft, stated: Span | None) -> Span:
    """Return the days between the two dates. Where ages are `stated`, the dates only add to them."""
    fitted, removed = draft.columns.get(roles.FITTED), draft.columns.get(roles.REMOVED)
    if removed is None or (fitted is None and stated is None):
        raise PmxlError("has no column of ages", 'Head them "Time", or give a date of fitting and of removal')
    open_ends = {cell for cell in (() if removed.is_plain else removed.counts) if _is_open_end(cell)}
    ends = [None if cell in open_ends else cell for cell in removed.cells] if open_ends else removed.cells
    dates = read_dates([*ends, *(fitted.cells if fitted else ())])
    if stated is None:
        return _from_dates(draft, dates, draft.columns[roles.FITTED], removed)
    possible = dates.possible_orders()
    days = dates.under(possible[0]) / DAY if len(possible) == 1 else np.full(dates.blank.size, np.nan)
    end, start = days[: draft.size], days[draft.size :]
    span = replace(stated, end_date=end if np.isfinite(end).any() else None)
    if edge_named(removed.label)[0] == "end" and stated.unfinished is None:
        span = replace(span, unfinished=dates.blank[: draft.size] & ~stated.blank)
    return _completed(draft, span, start, end, dates.blank[: draft.size]) if fitted else span


def _is_open_end(cell: object) -> bool:
    text = text_in(cell)
    return any(year in text for year in _NEVER) if any(map(str.isdigit, text)) else may_not_be_failure(text)


def _from_dates(draft: Draft, dates: DateColumn, fitted: Column, removed: Column) -> Span:
    size, cells = draft.size, removed.cells + fitted.cells

    def cell(index: int) -> str:
        return f"{quoted(cells[index])} in {draft.place(index % size)}"

    days = dates.under(date_order(dates, str(removed), draft.source, "", cell, draft.interview)) / DAY
    for index in np.flatnonzero((np.isnan(days) & ~dates.blank) | (days > tomorrow() / DAY)).tolist():
        problem = "is not a date from 1930 on" if np.isnan(days[index]) else "is after today"
        fault = error_in(cells[index]) or PmxlError(f"{quoted(cells[index])} {problem}", "Correct it")
        draft.blame([index % size], fault, (removed, fitted)[index // size])
        days[index] = np.nan
    end, start = days[:size], days[size:]
    unfinished, blank = dates.blank[:size] & ~dates.blank[size:], dates.blank[:size] & dates.blank[size:]
    draft.blame(dates.blank[size:] & ~blank, PmxlError("the date is blank", "Enter it"), fitted)
    draft.blame(end < start, PmxlError(f"the date is before that under {fitted}", "Correct one"), removed)
    if (strays := np.flatnonzero(far_from_the_rest(days * DAY)).tolist()) and len(strays) < 3:
        draft.cautions.append(Caution("stray_year", cell=cell(strays[0])))
    end = np.where(unfinished, _end_of_record(draft, days, unfinished), end)
    draft.leave_out(unfinished & (end <= start), "No time passed after it")
    draft.interview.assumptions.append(f"Lives are in calendar days, from {fitted} to {removed}.")
    return Span(end - start, blank, DAYS, unfinished=unfinished, end_date=end)


def _end_of_record(draft: Draft, days: Floats, unfinished: Bools) -> float:
    """Return the day up to which parts with no removal have run: as stated, or the table's last date."""
    last = float(np.nanmax(days, initial=0.0))
    answer = draft.interview.mapping.get(settings.END_DATE)
    if answer and answer.value not in settings.END_DATE.choices:
        stated = set(read_dates([answer.value]).readings[0, :2].tolist())
        if len(stated) > 1 or not (day := stated.pop() / DAY) >= int(last):
            raise answer.refused(f"is not a date from {iso_date(last * DAY)} on", "Write it as in 2026-04-13")
        last = max(day, last)
    if unfinished.any():
        which = "" if answer else ", the last date in the table. End date in the mapping sets another"
        draft.interview.cautions.append(
            f"Parts with no removal count as running until {iso_date(last * DAY)}{which}."
        )
    return last


def _completed(draft: Draft, span: Span, start: Floats, end: Floats, no_end: Bools) -> Span:
    """A column of removal minus fitting is often left blank where the part still runs."""
    missing = span.blank & no_end & np.isfinite(start)
    if not missing.any():
        return span
    unit = span.unit or DAYS
    days = unit.in_terms_of(DAYS) if unit.is_time else np.nan
    if not np.isclose(span.time * days, end - start, rtol=_ROUNDING, atol=days)[~span.blank].all():
        return span
    last = _end_of_record(draft, np.concatenate([start, end]), missing)
    time = np.where(missing, (last - start) / days, span.time)
    return replace(
        span, time=time, blank=span.blank & ~missing, unit=unit, unfinished=no_end & ~(span.blank & ~missing)
    )
