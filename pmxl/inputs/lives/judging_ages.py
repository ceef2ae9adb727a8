"""Settles where a table has its ages: in one column, between two, or in a column for each component."""

import numpy as np

from pmxl.errors import PmxlError, quoted
from pmxl.inputs.job_hours import LONGEST_JOB
from pmxl.inputs.lives.casting import AGE_ROLES, Casting
from pmxl.inputs.lives.column import Column
from pmxl.inputs.lives.headings import edge_named, says_only
from pmxl.inputs.mapping import column_roles as roles
from pmxl.notation.labels import fold
from pmxl.notation.vocabulary.lookup import mentions
from pmxl.notation.wording import listing

_NO_AGES = frozenset({"job", "attribute", "id", "count", "entry", "date"})
_PARTNERS = {roles.FITTED_AT: roles.REMOVED_AT, roles.LAST_GOOD: roles.UPPER, roles.ENTRY: roles.LIFE}
_KEEP_ONE = 'Keep one column of ages, and head the others "Note"'
_EDGES = (roles.FITTED, roles.REMOVED)


def judge_ages(casting: Casting) -> None:
    if any(column.role is None or column.role in _EDGES for column in casting.free):
        _dates(casting)
        _readings(casting)
        _bounds(casting)
    if casting.get(*AGE_ROLES) or casting.lists:
        return
    named = casting.named(roles.LIFE)
    if numeric := [column for column in named if column.is_numbers and column.filled]:
        _one_of(casting, numeric)
    elif not _two_lists(casting):
        _unnamed(casting, named)


def _numeric(casting: Casting) -> list[Column]:
    return [each for each in casting.free if each.is_numbers and not (each.is_flags or each.is_row_numbers)]


def _dates(casting: Casting) -> None:
    """Take the dates of fitting and removal. Those named outright go first."""
    edges = {column: edge_named(column.label) for column in casting.free if column.role != roles.LIFE}
    dated = [column for column, (edge, _) in edges.items() if edge and (column.is_dates or not column.filled)]
    dated.sort(key=lambda column: (not edges[column][1], edges[column][0] == "either"))
    for edge, role in (("start", roles.FITTED), ("end", roles.REMOVED)):
        if not casting.get(role) and (own := [each for each in dated if edges[each][0] == edge]):
            casting.take(own[0], role)
    if either := [each for each in dated if edges[each][0] == "either"]:
        removal = casting.get(roles.REMOVED)
        casting.take(either[0], roles.FITTED if removal and edge_named(removal.label)[1] else roles.REMOVED)


def _readings(casting: Casting) -> None:
    """Take a pair such as "Hours at install" and "Hours at removal", or ask what such a start is."""
    numeric = [each for each in _numeric(casting) if not each.cues & {"attribute", "count", "job"}]
    starts = [
        each for each in numeric if edge_named(each.label)[0] == "start" and each.role in (None, *_EDGES)
    ]
    ends = [each for each in numeric if edge_named(each.label)[0] == "end"]
    ends.sort(key=lambda column: not edge_named(column.label)[1])
    lives = [each for each in casting.named(roles.LIFE) if each.is_numbers and each not in ends[:1]]
    life = casting.get(roles.LIFE) or next(iter(lives), None)
    if starts and not casting.get(*_PARTNERS) and not casting.named(roles.ENTRY, roles.LAST_GOOD):
        start, end = starts[0], life or next(iter(ends), None)
        if (
            end is None
            or _is_above(start, end, share=0.0 if end is life else 0.2)
            or _is_difference(life, start, ends)
        ):
            return
        if not start.numbers.any() and end.role == roles.LIFE:
            return
        is_outright = edge_named(start.label)[1] or edge_named(end.label)[1] or "meter" in start.cues
        if end is not life and is_outright and "age" not in start.cues:
            casting.take(start, roles.FITTED_AT)
        else:
            is_grid = (
                not is_outright and end is not life and np.isin(start.numbers[1:], end.numbers).mean() > 0.7
            )
            is_entry = "age" in start.cues or (end is life and not is_outright)
            casting.ask(
                start,
                f"may hold a meter's reading at fitting, to be taken off {end}, or the part's own age then",
                'Head it "Entry" for the age when watching began, "Last good" for a lower bound, or "Note". '
                'Head two readings "Reading at install" and "Reading at removal"',
                roles.LAST_GOOD
                if is_grid and _has_count(casting)
                else roles.ENTRY
                if is_entry
                else roles.FITTED_AT,
            )
    if life is None and not casting.get(*AGE_ROLES) and ends:
        for role, partner in _PARTNERS.items():
            if role in casting.by_role and ends[0] in casting.free:
                casting.take(ends[0], partner)


def _has_count(casting: Casting) -> bool:
    return any("count" in column.cues for column in casting.free)


def _is_above(lower: Column, upper: Column, share: float = 0.0) -> bool:
    """Return whether one column exceeds another in more than a share of the rows."""
    return bool(np.mean(lower.ages.values > upper.ages.values) > share)


def _is_difference(life: Column | None, start: Column, ends: list[Column]) -> bool:
    if life is None or not ends:
        return False
    return bool(np.isclose(ends[0].ages.values - start.ages.values, life.ages.values, atol=1).mean() > 0.3)


def _bounds(casting: Casting) -> None:
    numeric = [
        each for each in _numeric(casting) if each.role is None and not each.cues & {"attribute", "job"}
    ]
    numeric += [
        each for each in _numeric(casting) if each.role is None and "attribute" in each.cues and each.unit
    ]
    upper = next((each for each in numeric if "upper" in each.cues), None)
    lower = next((each for each in numeric if "lower" in each.cues and each is not upper), None)
    stated = casting.get(roles.LAST_GOOD) or next(iter(casting.named(roles.LAST_GOOD)), None)
    life = casting.get(roles.LIFE) or next(
        (each for each in casting.named(roles.LIFE) if each.is_numbers), None
    )
    lower = stated or lower
    if casting.get(roles.UPPER) or casting.get(roles.FITTED_AT):
        return
    if lower and upper and not _is_above(lower, upper, 0.1):
        is_entry = life is not None and life in casting.free and not _is_above(life, lower)
        if life is None or is_entry:
            casting.take(lower, roles.LAST_GOOD)
            casting.take(upper, roles.UPPER)
            if life:
                problem = f"is never above {lower}, beside {upper}. Is it the age when watching began?"
                casting.ask(life, problem, 'Head it "Entry" or "Note"', roles.ENTRY)
            return
    if life and lower and not stated and not _is_above(lower, life) and len(set(lower.numbers.tolist())) > 1:
        problem = f"is never above {life}. Is it the last age at which the part was seen to be good?"
        casting.ask(lower, problem, 'Head it "Last good" or "Note"', roles.LAST_GOOD)
    elif (
        life and upper and not stated and not _is_above(life, upper) and len(set(upper.numbers.tolist())) > 1
    ):
        problem = f"is never below {life}. Did each failure lie between the two?"
        casting.ask(upper, problem, 'Head the two "Lower" and "Upper", or this one "Note"', roles.UPPER)
        casting.take(life, roles.LAST_GOOD)


def _one_of(casting: Casting, named: list[Column]) -> None:
    """Take the one column that is headed as ages. Hours of work beside an age are no rival."""
    rivals = [each for each in named if not (each.is_flags and casting.size > 3)] or named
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
    best = min(rivals, key=lambda column: "age" not in column.cues)
    others_named = listing(each for each in rivals if each is not best)
    casting.ask(
        best, f"and {others_named} are both headings of ages. Is this one the life?", _KEEP_ONE, roles.LIFE
    )


def _two_lists(casting: Casting) -> bool:
    """Failure ages in one column and suspension ages in another."""
    pair = [casting.named(role)[:1] for role in (roles.FAILED, roles.CENSORED)]
    if not all(pair) or any(
        each not in (pair[0] + pair[1]) and not each.cues & _NO_AGES for each in _numeric(casting)
    ):
        return False
    casting.take(pair[0][0], roles.FAILED)
    casting.take(pair[1][0], roles.CENSORED)
    return True


def _unnamed(casting: Casting, named: list[Column]) -> None:
    numeric = [
        each for each in _numeric(casting) if each.role in (None, roles.ASSET, roles.NOT_USED, roles.FAILED)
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


def _ask_among(casting: Casting, rivals: list[Column]) -> None:
    if not rivals:
        headings = listing(
            (column.name for column in casting.cast | dict.fromkeys(casting.free)), 4, quote=True
        )
        raise PmxlError(f"none of the columns {headings} holds ages", 'Include the ages, headed "Time"')
    parts = [each for each in casting.free if mentions("PARTS", each.label) and each.is_numbers]
    rivals += [each for each in parts if each not in rivals]
    is_wide = len(rivals) > 1 and not any(each.status_share > 0.5 or each.is_flags for each in casting.free)
    if (
        is_wide
        and (parts or len(rivals) + 1 >= len(casting.free))
        and len({each.unit for each in rivals}) == 1
    ):
        problem = "holds numbers. Is each column the lives of one component?"
        remedy = 'List the lives in one column headed "Time", with the component beside each under "Group"'
        for column in rivals:
            casting.ask(column, problem, remedy, roles.LIST)
        return
    best = min(
        rivals, key=lambda each: ("age" not in each.cues, "use" not in each.cues, fold(each.label) == "")
    )
    problem = (
        f"holds numbers such as {quoted(float(best.numbers[0]))}. Is it the life?"
        if best.numbers.size
        else "is not known. Is it the life?"
    )
    casting.ask(best, problem, 'Head the ages "Time"', roles.LIFE)
