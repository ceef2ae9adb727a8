"""Finds the pairs of columns that a life lies between: two dates, two readings or two bounds."""

import numpy as np

from pmxl.inputs.lives.casting import AGE_ROLES, Casting
from pmxl.inputs.lives.column import Column
from pmxl.inputs.lives.headings import edge_named
from pmxl.inputs.mapping import column_roles as roles
from pmxl.notation.units import YEARS

EDGES = (roles.FITTED, roles.REMOVED)
_PARTNERS = {roles.FITTED_AT: roles.REMOVED_AT, roles.LAST_GOOD: roles.UPPER, roles.ENTRY: roles.LIFE}


def judge_edges(casting: Casting) -> None:
    if any(column.role is None or column.role in EDGES for column in casting.free):
        _dates(casting)
        _readings(casting)
        _bounds(casting)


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
    numeric = [each for each in casting.numeric() if not each.cues & {"attribute", "count", "job"}]
    if not numeric:
        numeric = [each for each in casting.numeric() if each.unit == YEARS]
    starts = [
        each for each in numeric if edge_named(each.label)[0] == "start" and each.role in (None, *EDGES)
    ]
    ends = [each for each in numeric if edge_named(each.label)[0] == "end"]
    ends.sort(key=lambda column: not edge_named(column.label)[1])
    lives = [each for each in casting.named(roles.LIFE) if each.is_numbers and each not in ends[:1]]
    life = casting.get(roles.LIFE) or next(iter(lives), None)
    if starts and not casting.get(*_PARTNERS) and not casting.named(roles.ENTRY, roles.LAST_GOOD):
        start, end = starts[0], life or next(iter(ends), None)
        if end is None or _is_above(start, end, share=0.0 if end is life else 0.2):
            return
        if _is_difference(life, start, ends) or (not start.numbers.any() and end.role == roles.LIFE):
            return
        _start(casting, start, end, ends_at_life=end is life)
    if life is None and not casting.get(*AGE_ROLES) and ends:
        for role, partner in _PARTNERS.items():
            if role in casting.by_role and ends[0] in casting.free:
                casting.take(ends[0], partner)


def _start(casting: Casting, start: Column, end: Column, ends_at_life: bool) -> None:
    """A start is a meter's reading, the part's age when watching began, or a lower bound."""
    is_outright = edge_named(start.label)[1] or edge_named(end.label)[1] or "meter" in start.cues
    if is_outright and not ends_at_life and "age" not in start.cues:
        casting.take(start, roles.FITTED_AT)
        return
    if not is_outright and not ends_at_life and _are_checks(casting, start, end):
        likely = roles.LAST_GOOD
    elif "age" in start.cues or (ends_at_life and not is_outright):
        likely = roles.ENTRY
    else:
        likely = roles.FITTED_AT
    casting.ask(
        start,
        f"may hold a meter's reading at fitting, to be taken off {end}, or the part's own age then",
        'Head it "Entry" for the age when watching began, "Last good" for a lower bound, or "Note". '
        'Head two readings "Reading at install" and "Reading at removal"',
        likely,
    )


def _are_checks(casting: Casting, start: Column, end: Column) -> bool:
    """Checks come at a few fixed gaps, or follow on each other with a number of failures in between."""
    gaps = end.ages.values - start.ages.values
    gaps = gaps[np.isfinite(gaps)]
    has_count = any("count" in column.cues for column in casting.free)
    follow_on = has_count and np.isin(start.numbers[1:], end.numbers).mean() > 0.7
    return bool(follow_on or 4 * np.unique(gaps).size <= gaps.size)


def _is_above(lower: Column, upper: Column, share: float = 0.0) -> bool:
    """Return whether one column exceeds another in more than a share of the rows."""
    return bool(np.mean(lower.ages.values > upper.ages.values) > share)


def _is_difference(life: Column | None, start: Column, ends: list[Column]) -> bool:
    if life is None or not ends:
        return False
    return bool(np.isclose(ends[0].ages.values - start.ages.values, life.ages.values, atol=1).mean() > 0.3)


def _bounds(casting: Casting) -> None:
    numeric = [
        each for each in casting.numeric() if each.role is None and not each.cues & {"attribute", "job"}
    ]
    numeric += [
        each for each in casting.numeric() if each.role is None and "attribute" in each.cues and each.unit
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
