"""Numbers that stand where lives should, and may be something else: dates, a running clock, hours of work."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy import special

from pmxl.core.arrays import Bools, Floats, Indices
from pmxl.core.cautions.caution import Caution
from pmxl.errors import PmxlError, quoted
from pmxl.inputs.job_hours import what_lasted
from pmxl.inputs.lives.column import Column
from pmxl.inputs.lives.draft import Draft, Span
from pmxl.inputs.lives.headings import cues_in
from pmxl.inputs.mapping import column_roles as roles
from pmxl.inputs.mapping import settings
from pmxl.notation.cells import text_in
from pmxl.notation.dates import DAY, iso_date, read_dates, tomorrow
from pmxl.notation.status import Status
from pmxl.notation.units import DAYS, MONTHS, WEEKS, YEARS
from pmxl.notation.vocabulary.lookup import words_in

_DAY_OF_2000 = 36_526
_FEWEST = 4


def with_thousands(draft: Draft, column: Column, span: Span) -> Span:
    """Return the ages with 1.030 beside 905 as 1,030, if the mapping says so. Without an answer, ask."""
    ages = span.time[np.isfinite(span.time)]
    if ages.size < _FEWEST + 1 or not (1 <= ages.min() < 2.5 and 400 <= ages.max() < 1000):
        return span
    low, high = ages[ages < 30], ages[ages >= 30]
    is_split = high.size > 1 and np.median(high) > 200 and not (high % 1).any() and (low % 1).any()
    if not is_split or np.abs(low * 1000 - np.round(low * 1000)).max() > 1e-6:
        return span
    row = int(np.flatnonzero((span.time < 30) & (span.time % 1 > 0))[0])
    cell = column.cells[row]
    if (isinstance(cell, str) and cell.strip()[-4:-3] not in (".", ",")) or (
        low.size < 2 and not isinstance(cell, str)
    ):
        return span
    is_point = "," not in text_in(cell)
    answer = draft.interview.mapping.get(settings.DECIMAL_MARK)
    if answer is None:
        shown = cell if isinstance(cell, str) else f"{span.time[row]:.3f}"
        problem = f"holds {quoted(shown)} beside {high[0]:.0f}. Does it mean {span.time[row] * 1000:.0f}, "
        problem += "with a mark for thousands and no decimal mark?"
        error = PmxlError(problem, "Write the ages with no thousands separator", str(column))
        draft.interview.doubt(
            settings.DECIMAL_MARK, "", error, settings.COMMA if is_point else settings.POINT
        )
    elif (answer.value == settings.POINT) == is_point:
        return span
    return replace(span, time=np.where(span.time < 30, np.round(span.time * 1000), span.time))


def doubt_ages(draft: Draft, column: Column, span: Span, status: NDArray[np.int8]) -> None:
    """Ask, or caution, where a column that the mapping does not name may hold no lives."""
    known = np.isfinite(span.time)
    if (ages := span.time[known]).size < _FEWEST:
        return
    if problem := _like_dates(column, ages):
        _ask(draft, column, problem, "Give each part's age, and name its unit in the heading", roles.NOT_USED)
    elif span.end_date is not None and _like_jobs(draft, column, span):
        problem = (
            "is short against the time between the dates. Is it the life, or the time that the job took?"
        )
        _ask(draft, column, problem, "For a log of jobs, use PM_LIVES without this column", roles.NOT_USED)
    elif not draft.columns.keys() & {roles.COUNT, roles.LAST_GOOD, roles.FITTED, roles.ENTRY}:
        _doubt_clock(draft, column, span, status, known)


def _ask(draft: Draft, column: Column, problem: str, remedy: str, likely: str) -> None:
    draft.interview.doubt(settings.COLUMN, column.name, PmxlError(problem, remedy, str(column)), likely)


def _like_dates(column: Column, ages: Floats) -> str:
    if (low := float(ages.min())) < 1950 or (column.unit and not column.unit.is_time):
        return ""
    high, today, unit = float(ages.max()), tomorrow() / DAY, column.unit
    are_serials = low >= _DAY_OF_2000 and high <= today + 366
    are_days = are_serials and ages.size >= (_FEWEST if unit in (None, DAYS) else 2 * _FEWEST)
    are_packed = low > 19_500_000 and high < 21_000_000
    if are_days or (are_packed and np.isfinite(read_dates(ages.tolist()).readings).all()):
        example = iso_date(read_dates([float(ages[0])]).readings[0, 0])
        return f"holds numbers that look like dates: {ages[0]:.10g} would be {example[:10]}. Are they lives?"
    if (ages % 1).any():
        return ""
    next_year = 1902 + today / 365.25
    if high <= next_year and (unit == YEARS or (unit is None and ages.size > 5)):
        return f"holds numbers that look like dates, such as the year {low:.0f}. Are they lives?"
    if unit in (MONTHS, WEEKS) and low > 195_000 and high < 100 * next_year:
        return f"holds numbers that look like dates, such as the {unit.singular} {low:.0f}. Are they lives?"
    return ""


def _like_jobs(draft: Draft, column: Column, span: Span) -> bool:
    assert span.end_date is not None
    dated = np.isfinite(span.time) & np.isfinite(span.end_date)
    if fitted := draft.columns.get(roles.FITTED):
        start = read_dates(fitted.cells).readings[:, 0] / DAY
        share = (
            span.time
            * (span.unit.size if span.unit and span.unit.is_time else np.nan)
            / 24
            / (span.end_date - start)
        )
        return bool((share < 0.01).sum() > 0.8 * dated.sum() > 0 and not column.cues & {"age", "use"})
    return what_lasted(column.label, span.time, span.end_date, draft.histories(dated)) in ("job", "either")


def _doubt_clock(draft: Draft, column: Column, span: Span, status: NDArray[np.int8], known: Bools) -> None:
    """Sorted lives rise too. But their gaps scatter at least as chance gaps do, and those of a clock less."""
    ages = span.time[known]
    rises = ages[1:] > ages[:-1]
    if rises.all():
        parts = [np.flatnonzero(known)]
    elif (assets := draft.columns.get(roles.ASSET)) and np.mean(rises[:200]) > 0.4 and len(assets.counts) > 1:
        parts = draft.histories(known)
    else:
        return
    steps = [np.diff(span.time[rows]) for rows in parts]
    gaps = np.concatenate(steps)
    if gaps.size <= _FEWEST or gaps.min() <= 0:
        return
    chance = _chance_of_such_even_gaps(gaps)
    is_named = bool(column.cues & {"cumulative", "meter"}) and chance < 0.1
    from_zero = np.median([span.time[rows[0]] for rows in parts]) <= 2 * np.quantile(gaps, 0.75)
    is_even = gaps.size >= 9 and not _is_smooth(steps) and (from_zero or len(parts) == 1)
    problem = "rises from row to row, as one running clock or meter does"
    if is_named or _has_fixed_pm(gaps, status, parts) or (is_even and gaps.size >= 20 and chance < 1e-6):
        remedy = "If so, give each row's rise since the row before. If they are lives, sort them otherwise"
        _ask(draft, column, f"{problem}. Is each life the rise since the row before?", remedy, roles.CLOCK)
    elif (is_even and chance < (0.02 if from_zero else 1e-3)) or gaps.size >= 2 * len(parts) > 4:
        draft.cautions.append(Caution("like_a_clock", column=quoted(column.name)))


def _chance_of_such_even_gaps(gaps: Floats) -> float:
    """Bartlett's test that the gaps are exponential, in its lower tail."""
    size = gaps.size
    statistic = 2 * size * (np.log(gaps.mean()) - np.log(gaps).mean()) / (1 + (size + 1) / (6 * size))
    return float(special.chdtr(size - 1, max(statistic, 0.0)))


def _is_smooth(steps: list[Floats]) -> bool:
    """Return whether each gap is much like the last, as in a list that was calculated or made up."""
    changes = np.abs(np.concatenate([np.diff(np.log(own)) for own in steps]))
    spread = np.log(np.concatenate(steps)).var()
    return bool(changes.size and (np.median(changes) < 0.15 or np.mean(changes**2) < 0.8 * spread))


def _has_fixed_pm(gaps: Floats, status: NDArray[np.int8], parts: list[Indices]) -> bool:
    """Return whether most PMs come at one distance after the row before, and the failures sooner."""
    gaps = gaps.round(6)
    ended = np.concatenate([status[rows[1:]] for rows in parts])
    planned, failures = (
        gaps[(ended == Status.PREVENTIVE) | (ended == Status.SUSPENSION)],
        gaps[ended == Status.FAILURE],
    )
    if planned.size < _FEWEST or not failures.size:
        return False
    usual = np.median(planned)
    return bool(np.mean(planned == usual) >= 0.75 and np.mean(failures < usual) >= 0.9)


def doubt_title(draft: Draft, column: Column) -> None:
    """A list under a title such as "Hours without failure" is not one of failures."""
    found = [cues_in(word) for word in words_in(column.label)]
    is_denied = any("not" in one and "failed" in other for one, other in pairwise(found))
    if is_denied or "suspended" in column.cues or "still" in words_in(column.label):
        remedy = 'Head the list "Failures" or "Suspensions", or add a Status column'
        _ask(
            draft, column, "suggests units that did not fail. Are its ages failures?", remedy, roles.CENSORED
        )
