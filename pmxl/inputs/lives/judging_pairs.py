"""Columns of ages whose headings say how the lives ended, such as "Hours to failure" and "Hours so far"."""

from itertools import permutations

import numpy as np

from pmxl.inputs.lives.casting import Casting
from pmxl.inputs.lives.column import Column
from pmxl.inputs.mapping import column_roles as roles
from pmxl.notation.status import Status, status_suggested

_MOST_PAIRED = 6


def ending_named(column: Column) -> Status | None:
    """Return how the lives under a heading ended, if it says."""
    if column.role == roles.CENSORED:
        return Status.SUSPENSION
    if column.role == roles.FAILED:
        return Status.FAILURE
    status = status_suggested(column.label)
    return Status.RUNNING if status is None and "so far" in column.cues and _is_aged(column) else status


def are_endings(columns: list[Column]) -> bool:
    """Return whether each column is headed by another way in which a life ends, and one by failure."""
    endings = set(map(ending_named, columns))
    return len(endings) == len(columns) > 1 and Status.FAILURE in endings and None not in endings


def judge_pair(casting: Casting) -> bool:
    """Take a column of failures and one of other lives, or ask. Return whether the table has such a pair."""
    numeric = [each for each in casting.numeric() if not each.cues & {"job", "attribute"}][:_MOST_PAIRED]
    if survivors := casting.get(roles.CENSORED):
        return not survivors.is_flags and _takes_the_failures(casting, numeric)
    for failed, other in permutations(numeric, 2):
        has_third = any(_is_aged(each) for each in numeric if each not in (failed, other))
        if has_third or (failed.is_plain and other.is_plain):
            continue
        if _takes_as_survivors(casting, failed, other):
            casting.take(failed, roles.FAILED)
            return True
    return False


def _takes_the_failures(casting: Casting, numeric: list[Column]) -> bool:
    """Once the mapping has named the survivors' ages, the one other column of ages has the failures."""
    rest = [each for each in numeric if _is_aged(each) or ending_named(each) == Status.FAILURE]
    if len(rest) != 1 or casting.get(roles.FAILED):
        return False
    casting.take(rest[0], roles.FAILED)
    return True


def _takes_as_survivors(casting: Casting, failed: Column, other: Column) -> bool:
    says_failed, ending = ending_named(failed) == Status.FAILURE, ending_named(other)
    has_status = any(each.status_share > 0.5 or each.is_flags for each in casting.free if each.filled)
    is_plain_life = failed.role == roles.LIFE and not has_status
    if not (says_failed or is_plain_life) or ending == Status.FAILURE or other.role == roles.CENSORED:
        return False
    if (failed.blank | other.blank).all():
        problem = "" if ending else f"is filled where {failed} is blank."
    elif ending and not has_status and _are_two_lists(failed, other):
        problem = f"is a list of its own beside {failed}."
    else:
        return False
    if problem:
        problem += " Are those the ages of parts that did not fail?"
        casting.ask(other, problem, 'Head the two "Failures" and "Suspensions"', roles.CENSORED)
    else:
        casting.take(other, roles.CENSORED)
    return True


def _are_two_lists(*columns: Column) -> bool:
    """Return whether both begin at the top, have no gaps, and differ in length."""
    are_unbroken = all(not each.blank[: each.filled].any() for each in columns)
    return bool(are_unbroken and np.ptp([each.filled for each in columns]))


def _is_aged(column: Column) -> bool:
    return bool(column.role == roles.LIFE or column.unit or column.cues & {"age", "time"})
