"""Settles which columns hold numbers of units."""

from dataclasses import replace

import numpy as np

from pmxl.core.arrays import Floats
from pmxl.errors import PmxlError
from pmxl.inputs.lives.casting import Casting
from pmxl.inputs.lives.column import Column
from pmxl.inputs.lives.headings import cues_in, says_only
from pmxl.inputs.mapping import column_roles as roles
from pmxl.notation.labels import nearest
from pmxl.notation.vocabulary.lookup import words_in

UNIT_ROLES = (roles.UNITS_LEFT, roles.UNITS_CHECKED)
_FEWEST_TO_JUDGE = 5
_MOST_CODES = 3
_FEWEST_AGES = 4


def judge_count(casting: Casting, column: Column) -> bool:
    """Take a column as the number of units that share each row, or ask. Return whether it may be that."""
    numbers, cues = column.numbers, column.cues
    if not column.is_whole or numbers.min() < 0 or column.is_row_numbers or numbers.max() < 2:
        return False
    if casting.get(roles.FAILED) and casting.get(roles.CENSORED, *UNIT_ROLES):
        return False
    is_headed = _is_headed_as_count(column) and not column.unit
    if is_headed and "count" in cues and says_only(column.label, "count", "things"):
        casting.take(column, roles.COUNT)
        return True
    is_serial = "id" in cues and len(column.counts) == numbers.size and numbers.min() > 1000
    if (is_headed and not is_serial) or _looks_like_counts(column):
        problem = "holds whole numbers. Is each the number of units that share the row?"
        casting.ask(column, problem, 'Head it "Count" or "Note"', roles.COUNT)
        return True
    return False


def _is_headed_as_count(column: Column) -> bool:
    found, cues = words_in(column.label), column.cues
    # "Engine number" is a name, and "number of engines" a count.
    if "count" in cues and ("id" not in cues or (len(found) > 1 and "count" in cues_in(found[0]))):
        return True
    if "headcount" in cues:
        return True
    # To a statistician a weight is a count, and then some rows have just one unit.
    if "weight" in cues:
        return len(found) == 1 and column.numbers.min() == 1
    return bool((found and says_only(column.label, "things")) or nearest(column.label, [roles.COUNT], 0.75))


def _looks_like_counts(column: Column) -> bool:
    """Most counts are 1. Codes such as 1, 2 and 3 are spread more evenly."""
    numbers = column.numbers
    if numbers.size < _FEWEST_TO_JUDGE or numbers.min() != 1 or column.cues & {"attribute", "job", "asset"}:
        return False
    has_leaps = numbers.max() > np.unique(numbers).size
    fewest_ones = 0.4 if has_leaps or numbers.max() > _MOST_CODES else 0.7
    return bool(np.mean(numbers == 1) >= fewest_ones and (has_leaps or not column.cues))


def refuse_tallies(casting: Casting) -> None:
    """An asset's total hours beside its number of failures is no life that so many units shared."""
    count, assets = casting.get(roles.COUNT), casting.get(roles.ASSET)
    if not count or not assets or count in casting.answered or "failed" not in count.cues:
        return
    if count.numbers.max(initial=0) > 1 and len(assets.counts) == assets.filled:
        raise PmxlError(
            "counts each asset's failures, and a total time does not show how long each part lasted",
            "List each life, or each failure's date. If so many units failed at that very age, set this "
            'Column to Count in the mapping, or head it "Count"',
            str(count),
        )


def judge_life_table(casting: Casting) -> None:
    """A life table has, at each age, the number that failed and the number that are left or were checked."""
    life = casting.get(roles.LIFE)
    if life is None or casting.get(roles.CENSORED, roles.STATUS, roles.COUNT):
        return
    whole = [each for each in casting.free if each.is_whole and each.numbers.size == life.numbers.size]
    failed = casting.get(roles.FAILED) or next((each for each in whole if "failed" in each.cues), None)
    if failed is None or failed.numbers.size != life.numbers.size or casting.named(roles.STATUS):
        return
    if life.numbers.size >= _FEWEST_AGES and (np.diff(life.numbers) > 0).all():
        for column in whole:
            if column is not failed and not casting.get(*UNIT_ROLES):
                _judge_units(casting, column, failed)
    if casting.get(*UNIT_ROLES):
        casting.take(failed, roles.FAILED)


def _judge_units(casting: Casting, column: Column, failed: Column) -> None:
    if column.cues & {"attribute", "job"} or column.is_flags or column.role not in (None, roles.CENSORED):
        return
    withdrawn = _withdrawals(failed, column)
    is_headed = column.role is None and column.cues & {"at risk", "left over", "running", "suspended"}
    remedy = 'Give the units that leave unfailed at each age, headed "Suspensions"'
    # Beside flags, numbers that fall by 1 are more likely ranks.
    if withdrawn is not None and not withdrawn[:-1].any() and not failed.is_flags:
        casting.take(column, roles.UNITS_LEFT)
    elif withdrawn is not None and is_headed:
        problem = f"falls by at least {failed} from row to row. Is it the number of units that are left?"
        casting.ask(column, problem, remedy, roles.UNITS_LEFT)
    elif "checked" in column.cues and (column.numbers >= failed.numbers).all():
        problem = f"is never below {failed}. Was each of so many units checked just once, at that age?"
        remedy = 'List them with a Count, and a Status of "Failed earlier" or "Running"'
        casting.ask(column, problem, remedy, roles.UNITS_CHECKED)


def _withdrawals(failed: Column, left: Column) -> Floats | None:
    """Return how many units leave unfailed at each age, or None if the numbers do not add up.

    The units may be counted after each row's failures or before them. The reading that loses fewer holds.
    """
    lost, units = failed.numbers, left.numbers
    if lost.size != units.size or not lost[1:].any():
        return None
    after = units - np.append((units + lost)[1:], 0)
    before = units - lost - np.append(units[1:], 0)
    readings = (before, after) if "at risk" in left.cues else (after, before)
    possible = [each for each in readings if each.min() >= 0]
    return min(possible, key=lambda each: np.count_nonzero(each[:-1]), default=None)


def as_suspensions(units: Column, role: str, failed: Column | None) -> Column:
    """Return how many lives end unfailed at each age, from the units that are left or were checked."""
    if failed is None or failed.numbers.size != units.numbers.size:
        unfailed = None
    else:
        unfailed = _withdrawals(failed, units) if role == roles.UNITS_LEFT else units.numbers - failed.numbers
    if unfailed is None:
        raise PmxlError(
            "does not add up with the number of failures in each row",
            "Sort the rows by age, and set the column of failures to Failed",
            str(units),
        )
    numbers = iter(unfailed.tolist())
    cells = [next(numbers) if known else None for known in np.isfinite(units.ages.values)]
    return replace(units, label="", cells=list(cells))
