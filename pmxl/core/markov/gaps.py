"""Graded inspections as gaps: the grade at one look, the grade at the next, and the time between them."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from pmxl.core.arrays import Floats, Indices, require
from pmxl.core.event_log import EventLog, listed
from pmxl.errors import PmxlError, quoted
from pmxl.notation.columns import key_of, name_in
from pmxl.notation.labels import unknown_label
from pmxl.notation.log_words import Logged, logged_named

MAX_GRADES = 10
UNKNOWN = -1
"""The grade after a repair that gives none."""
STILL_WORKING = -2
"""The grade at the end of a record that gives none."""

_EXPECTED = (Logged.INSPECTION, Logged.INSTALLED, Logged.REPAIRED, Logged.FAILURE, Logged.END_OF_RECORD)
_LONGEST = 100
_SURELY_SHORTER = 2.5
"""In standard deviations."""


@dataclass(frozen=True)
class Gaps:
    """Grades count from 0. A gap starts in a working grade, and ends in the same one or a worse."""

    start: Indices
    end: Indices
    """May be STILL_WORKING."""
    length: Floats
    improvements: int
    """How many gaps were left out because a working unit got better, with no repair on record."""

    def between_looks(self) -> "Gaps":
        """Return the gaps that end in a grade. Where only a look finds a failure, the others tell nothing."""
        kept = self.end != STILL_WORKING
        return Gaps(self.start[kept], self.end[kept], self.length[kept], self.improvements)


def grade_names(grades: Iterable[object]) -> tuple[str, ...]:
    """Return the grades of a list, without its blanks."""
    names = tuple(filter(None, map(name_in, listed(grades, "grades"))))
    remedy = f"List from 2 to {MAX_GRADES}, from new to failed"
    require(2 <= len(names) <= MAX_GRADES, f"has {len(names)} of them", remedy, "grades")
    keys = list(map(key_of, names))
    for position, name in enumerate(names):
        require(keys.index(keys[position]) == position, f"has {quoted(name)} twice", "List it once", "grades")
    return names


def gaps_between(log: EventLog, names: tuple[str, ...], working: int) -> Gaps:
    """Pair each look with the next on the same asset. A repair between the two starts a new record."""
    before, after = _grades_around(log, names, working)
    # On one day the worse grade was found, then came the repair, and then the first grade.
    histories = log.histories(np.select([before == UNKNOWN, before == STILL_WORKING], [-0.5, 1], -before))
    first, second = _pairs(histories)
    start, end, length = after[first], before[second], log.ages[second] - log.ages[first]
    seen = (start >= 0) & (start < working) & (end != UNKNOWN) & (length > 0)
    better = seen & (end >= 0) & (end < start)
    used = seen & ~better
    gaps = Gaps(start[used], end[used], length[used], int(better.sum()))
    if not log.dated:
        _check_restarts(log, before, histories)
    _check_changes(gaps, names, working)
    for gap in np.flatnonzero(gaps.length > _LONGEST * np.quantile(gaps.length, 0.75))[:1].tolist():
        raise PmxlError(
            f"the gap from row {log.rows[first[used][gap]]} is over {_LONGEST} times the usual one",
            "Correct the date or age in one of the two rows, or delete it",
            log.place(second[used][gap]),
        )
    return gaps


def failures_look_dated(gaps: Gaps, working: int) -> bool:
    """Return whether failures were logged when they happened, and not when the next look found them.

    Of the gaps from one grade, those that end in a failure are then the shorter ones, and else the longer.
    """
    excess = variance = 0.0
    for grade in range(working):
        own = gaps.start == grade
        lengths, failed = np.log(gaps.length[own]), gaps.end[own] >= working
        if lengths.size > 1:
            excess += float((lengths[failed] - lengths.mean()).sum())
            variance += float(lengths.var(ddof=1) * failed.sum() * (1 - failed.mean()))
    return bool(excess < -_SURELY_SHORTER * np.sqrt(variance) - 1e-6)


def _grades_around(log: EventLog, names: tuple[str, ...], working: int) -> tuple[Indices, Indices]:
    """Return the grade just before each row, and just after it."""
    positions = {key_of(name): grade for grade, name in enumerate(names)}
    event = log.meanings(_EXPECTED, blank=Logged.INSPECTION)
    for code, (name, key) in enumerate(zip(log.grades.names, log.grades.keys, strict=True)):
        if name and key not in positions:
            meant, rows = logged_named(name), np.flatnonzero(log.grades.codes == code)
            if meant is None or meant not in _EXPECTED[1:]:
                raise unknown_label(name, names, "grade").at(log.place(int(rows[0])))
            event[rows] = meant
    grade = np.array([positions.get(key, UNKNOWN) for key in log.grades.keys])[log.grades.codes]
    failure = event == Logged.FAILURE
    for row in np.flatnonzero(failure & (grade < working) & (len(names) > working + 1))[:1].tolist():
        raise PmxlError("is a failure with no failed grade", "Give the grade too", log.place(row))
    for row in np.flatnonzero(~np.isin(event, _EXPECTED[1:]) & (grade == UNKNOWN))[:1].tolist():
        raise PmxlError("has no grade", "Give the grade that was found, or delete the row", log.place(row))
    grade[failure & (grade < working)] = working
    renewed, ended = np.isin(event, (Logged.INSTALLED, Logged.REPAIRED)), event == Logged.END_OF_RECORD
    # Beside a repair, any grade but the first is taken for what was found before it.
    before = np.select([renewed & (grade == 0), ended & (grade == UNKNOWN)], [UNKNOWN, STILL_WORKING], grade)
    as_new = renewed & ((grade == 0) | (event == Logged.INSTALLED))
    after = np.select([as_new, renewed | ended], [0, UNKNOWN], grade)
    return before, after


def _check_restarts(log: EventLog, grade: Indices, histories: list[Indices]) -> None:
    """Refuse the ages of several units under one name, which sorting would shuffle together.

    The sign: as the rows stand, the grade gets better only where the age falls, and never worse there.
    """
    by_age = [rows[grade[rows] >= 0] for rows in histories]
    earlier, later = _pairs([np.sort(rows) for rows in by_age])
    falls, change = log.ages[later] < log.ages[earlier], grade[later] - grade[earlier]
    first, second = _pairs(by_age)
    is_tidy = (change[falls] <= 0).all() and (change[~falls] >= 0).all()
    if is_tidy and (grade[second] < grade[first]).sum() > (change < 0).sum() > 0:
        raise PmxlError(
            "the age is out of order: it starts again, as that of a new unit does",
            "Give each unit its own name, or use dates and no ages",
            log.place(int(later[falls][0])),
        )


def _pairs(histories: list[Indices]) -> tuple[Indices, Indices]:
    """Return each row that has another after it, and that other."""
    return np.concatenate([rows[:-1] for rows in histories]), np.concatenate([rows[1:] for rows in histories])


def _check_changes(gaps: Gaps, names: tuple[str, ...], working: int) -> None:
    require(
        gaps.length.size > 0,
        "no working asset has two inspections in a row",
        "Give each asset's inspections under one name, and list the grades from new to failed",
    )
    for grade in range(working):
        require(
            ((gaps.start == grade) & (gaps.end > grade)).any(),
            f"the grade {quoted(names[grade])} is never seen to change for the worse",
            "Add inspections in which it does, or merge it with a neighbouring grade. List the grades from "
            "new to failed, and if this one is a failure too, count it in failed_grades",
        )
