"""Settles where a table has its ages: in one column, between two, or in a column for each component."""

import numpy as np

from pmxl.errors import PmxlError, quoted
from pmxl.inputs.job_hours import LONGEST_JOB
from pmxl.inputs.lives.casting import AGE_ROLES, Casting
from pmxl.inputs.lives.column import Column, are_numbered
from pmxl.inputs.lives.headings import says_only
from pmxl.inputs.lives.judging_edges import EDGES, judge_edges
from pmxl.inputs.lives.judging_pairs import are_endings, judge_pair
from pmxl.inputs.mapping import column_roles as roles
from pmxl.notation.labels import fold
from pmxl.notation.units import DAYS, HOURS, MONTHS, WEEKS, YEARS, unit_named
from pmxl.notation.vocabulary.lookup import mentions
from pmxl.notation.wording import listing

_NO_AGES = frozenset({"job", "attribute", "id", "count", "entry", "date"})
_KEEP_ONE = 'Keep one column of ages, and head the others "Note"'
_FIRST_YEAR = 1900


def judge_ages(casting: Casting) -> None:
    judge_edges(casting)
    is_paired = casting.get(roles.FAILED) and casting.get(roles.CENSORED) and not casting.named(roles.LIFE)
    if casting.get(*AGE_ROLES) or casting.lists or is_paired or judge_pair(casting):
        return
    named = casting.named(roles.LIFE)
    if numeric := [column for column in named if column.is_numbers and column.filled]:
        _one_of(casting, numeric)
    elif not _two_lists(casting):
        _unnamed(casting, named)


def _one_of(casting: Casting, named: list[Column]) -> None:
    """Take the one column that is headed as ages. Hours of work beside an age are no rival."""
    rivals = [each for each in named if not (each.is_flags and casting.size > 3)] or named
    if len(rivals) > 1 and (casting.get(*EDGES) or any(map(_holds_years, rivals))):
        rivals = [each for each in rivals if not _is_of_the_calendar(each)] or rivals
    if len(rivals) == 1 and len(casting.free) > 1 and "age" not in rivals[0].cues:
        others = [each for each in casting.free if each.role is None and "age" in each.cues]
        own = rivals[0].numbers
        if others and own.size and own.max() <= LONGEST_JOB:
            rivals[:0] = [
                each for each in others if each.is_numbers and np.median(each.numbers) > 10 * own.max()
            ]
    if len(rivals) == 1:
        casting.take(rivals[0], roles.LIFE)
        return
    best = max(rivals, key=_likeness_to_lives)
    others_named = listing(each for each in rivals if each is not best)
    casting.ask(
        best, f"and {others_named} are both headings of ages. Is this one the life?", _KEEP_ONE, roles.LIFE
    )


def _holds_years(column: Column) -> bool:
    return column.unit == YEARS and column.numbers.min(initial=np.inf) > _FIRST_YEAR


def _is_of_the_calendar(column: Column) -> bool:
    """Return whether a column of a dated table could be a date's year, month, week or day."""
    most = {MONTHS: 12, WEEKS: 53, DAYS: 31}.get(unit_named(column.label) or HOURS, 0)
    return _holds_years(column) or (column.is_whole and column.numbers.max() <= most)


def _likeness_to_lives(column: Column) -> tuple[bool, float]:
    """A few hours are more likely a job's. Of the rest, lives scatter most."""
    numbers = column.numbers[column.numbers > 0]
    if not numbers.size:
        return False, 0.0
    is_job = column.unit == HOURS and "age" not in column.cues and numbers.max() <= LONGEST_JOB
    return not is_job, float(np.log(numbers).std())


def _two_lists(casting: Casting) -> bool:
    """Failure ages in one column and suspension ages in another."""
    pair = [casting.named(role)[:1] for role in (roles.FAILED, roles.CENSORED)]
    if not all(pair) or any(
        each not in (pair[0] + pair[1]) and not each.cues & _NO_AGES for each in casting.numeric()
    ):
        return False
    casting.take(pair[0][0], roles.FAILED)
    casting.take(pair[1][0], roles.CENSORED)
    return True


def _unnamed(casting: Casting, named: list[Column]) -> None:
    numeric = [
        each for each in casting.numeric() if each.role in (None, roles.ASSET, roles.NOT_USED, roles.FAILED)
    ]
    hinted = [
        each
        for each in numeric
        if (each.unit or each.cues & {"age", "time"}) and not each.cues & {"job", "entry"}
    ]
    hinted = [each for each in hinted if not each.cues & _NO_AGES or says_only(each.label, "count")] or hinted
    open_to_it = [
        each for each in numeric if each.role is None and not each.cues & _NO_AGES and not each.is_dates
    ]
    is_register = casting.get(roles.FITTED) and casting.get(roles.REMOVED)
    if is_register:
        hinted = [each for each in hinted if says_only(each.label, "age", "time", "use", "part")]
    if len(hinted) == 1:
        casting.take(hinted[0], roles.LIFE)
    elif is_register:
        return
    elif named and not hinted:
        casting.take(named[0], roles.LIFE)
    elif len(open_to_it) == 1 and not hinted:
        casting.take(open_to_it[0], roles.LIFE)
    else:
        _ask_among(casting, hinted or open_to_it or [each for each in numeric if not each.is_dates])


def _lists_asked(casting: Casting, rivals: list[Column], names_parts: bool) -> str:
    """Return the question to ask if several columns may each be a list of lives."""
    if are_numbered(rivals):
        return "Does each such column hold a further life, and no running total?"
    if are_endings(rivals):
        return "Does each such column hold the lives that ended as its heading says?"
    is_all_there_is = len(rivals) + 1 >= len(casting.free)
    if (names_parts or is_all_there_is) and len({each.unit for each in rivals}) == 1:
        return "Is each column the lives of one component?"
    return ""


def _ask_among(casting: Casting, rivals: list[Column]) -> None:
    if not rivals:
        headings = listing(
            (column.name for column in casting.cast | dict.fromkeys(casting.free)), 4, quote=True
        )
        raise PmxlError(f"none of the columns {headings} holds ages", 'Include the ages, headed "Time"')
    parts = [each for each in casting.free if mentions("PARTS", each.label) and each.is_numbers]
    survivors = [each for each in casting.named(roles.CENSORED) if each in casting.numeric()]
    rivals += [each for each in parts if each not in rivals]
    if are_endings(rivals + survivors):
        rivals += survivors
    is_wide = len(rivals) > 1 and not any(each.status_share > 0.5 or each.is_flags for each in casting.free)
    if is_wide and (problem := _lists_asked(casting, rivals, bool(parts))):
        remedy = 'List the lives in one column headed "Time", with a "Group" or a "Status" beside each'
        for column in rivals:
            casting.ask(column, f"holds numbers. {problem}", remedy, roles.LIST)
        return
    best = min(
        rivals, key=lambda each: ("age" not in each.cues, "use" not in each.cues, fold(each.label) == "")
    )
    if "job" in best.cues and "age" not in best.cues:
        problem = "seems to hold how long a job took, and no other column holds ages. Is it the life?"
        casting.ask(best, problem, 'Include the ages, headed "Time"', roles.NOT_USED)
        return
    problem = (
        f"holds numbers such as {quoted(float(best.numbers[0]))}. Is it the life?"
        if best.numbers.size
        else "is not known. Is it the life?"
    )
    casting.ask(best, problem, 'Head the ages "Time"', roles.LIFE)
