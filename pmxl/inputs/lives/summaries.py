"""Finds the rows that are totals, subtotals, averages and the like, with or without a label."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np

from pmxl.core.arrays import Bools, Floats
from pmxl.errors import PmxlError, quoted
from pmxl.inputs.items import is_word
from pmxl.inputs.lives.column import Column, is_status
from pmxl.inputs.lives.frame import Frame
from pmxl.inputs.lives.headings import says_only
from pmxl.inputs.mapping import column_roles as roles
from pmxl.inputs.mapping import settings
from pmxl.inputs.mapping.interview import Interview
from pmxl.notation.cells import text_in
from pmxl.notation.labels import fold
from pmxl.notation.vocabulary.lookup import meanings, mentions, words_in

_NO_CHANCE = 200
"""A life would equal a figure of the others at most once in this many tables, going by their digits."""
_LONGEST_LABEL = 40
_MOST_SPREAD_CHECKS = 50


def summary_rows(frame: Frame, interview: Interview) -> list[int]:
    """Return the rows that are no lives. One that may be either is asked about."""
    statuses = [each for each in frame.columns if each.role == roles.STATUS or each.status_share > 0.5]
    numeric = [each for each in frame.columns if each not in statuses and each.is_numbers]
    if (
        not numeric
        or not frame.row_numbers
        or any(each.status_share == 1 and each.filled == len(each.cells) for each in statuses)
    ):
        return []
    numeric.sort(key=lambda each: (each.role != roles.LIFE, each.is_flags or each.is_row_numbers))
    ages, labels = numeric[0], _labels(frame)
    values = ages.ages.values
    alone = _alone(frame, ages)
    if not (labels or alone.any() or _may_be_summed(ages.numbers)):
        return _totals_without_age(frame, numeric, [])
    told = np.zeros(values.size, dtype=bool)
    for column in statuses:
        told |= np.fromiter(map(is_status, column.cells), bool, values.size)
    for column in numeric[1:]:
        if column.role in (roles.FAILED, roles.CENSORED):
            told |= np.isin(column.ages.values, (0, 1)) & ~np.isin(np.arange(values.size), list(labels))
    rows = _Search(frame, values, labels, alone, told, interview).rows()
    return sorted({*rows, *_totals_without_age(frame, numeric, rows)})


def _labels(frame: Frame) -> dict[int, str]:
    """Return the cell of each row that has a word such as Total in it."""
    labels: dict[int, str] = {}
    for column in frame.columns:
        texts = () if column.is_plain else [cell for cell in column.counts if isinstance(cell, str)]
        hinted = {text for text in texts if len(text) <= _LONGEST_LABEL and _hint().search(fold(text))}
        for row, cell in enumerate(column.cells if hinted else ()):
            is_name = cell in column.cells[max(row - 1, 0) : row] + column.cells[row + 1 : row + 2]
            if cell in hinted and not is_name and (row not in labels or _is_pure(str(cell))):
                labels[row] = str(cell)
    return labels


@cache
def _hint() -> re.Pattern[str]:
    known = [word for word, kind in meanings("SUMMARIES").items() if kind != "beside"]
    return re.compile(rf"(?<![a-z])({'|'.join(known)})(?![a-z])")


def _is_pure(label: str) -> bool:
    """Return whether a label says nothing but what kind of summary it is, as "Total hours" does."""
    rest = [word for word in words_in(label.partition(":")[0]) if word not in meanings("SUMMARIES")]
    return says_only(" ".join(rest), "age", "time", "use", "things")


def _alone(frame: Frame, ages: Column) -> Bools:
    """Return the few rows that stand apart: below a gap, or with an age and nothing that the others have."""
    size = len(ages.cells)
    if all(each.is_plain for each in frame.columns) and frame.row_numbers[-1] - frame.row_numbers[0] < size:
        return np.zeros(size, dtype=bool)
    filled = np.flatnonzero(~ages.ages.blank)
    below_gap = np.zeros(size, dtype=bool)
    below_gap[filled[1:]] = np.diff(np.asarray(frame.row_numbers)[filled]) > 1
    texts = [each for each in frame.columns if not each.is_numbers and 2 * each.filled > filled.size]
    bare = ~ages.ages.blank & bool(texts)
    for column in texts:
        bare &= column.blank
    alone: Bools = bare | (below_gap & (3 * below_gap.sum() <= filled.size))
    return alone


def _may_be_summed(values: Floats) -> bool:
    if values.size < 4:
        return False
    sums = values.cumsum()
    is_sum = np.abs(values[3:] - sums[2:-1]) <= 1e-9 * values[3:]
    is_mean = abs(values[-1] - sums[-2] / (values.size - 1)) <= 0.5
    return bool(is_sum.any() or is_mean or abs(2 * values[0] - sums[-1]) <= 1e-9 * sums[-1])


@dataclass
class _Search:
    frame: Frame
    values: Floats
    labels: dict[int, str]
    alone: Bools
    told: Bools
    """The rows with a status, which are lives."""
    interview: Interview

    def rows(self) -> list[int]:
        found: list[int] = []
        lives: list[float] = []
        start, total, block = 0, 0.0, 0.0
        self.unlabelled = np.delete(self.values, list(self.labels))
        self.unlabelled = self.unlabelled[np.isfinite(self.unlabelled)]
        self.spread_checks = _MOST_SPREAD_CHECKS
        follows = False
        for row, value in enumerate(self.values.tolist()):
            if value != value and row not in self.labels:
                continue
            groups = (len(lives) - start, block), (len(lives), total)
            if not self.told[row] and self._is_summary(row, value, groups, lives, follows):
                found.append(row)
                follows = True
            elif value == value:
                start, block = (len(lives), 0.0) if follows else (start, block)
                lives.append(value)
                total, block, follows = total + value, block + value, False
        return found

    def _is_summary(
        self, row: int, value: float, groups: tuple[tuple[int, float], ...], lives: list[float], follows: bool
    ) -> bool:
        """`groups` are the number and the sum of the lives since the last summary, and of all so far."""
        is_apart = follows or bool(self.alone[row])
        if not lives:
            rest = self.unlabelled if row in self.labels else self.unlabelled[1:]
            groups = ((rest.size, float(rest.sum())),)
        summed = max((count for count, total in groups if abs(value - total) <= 1e-9 * total), default=0)
        if row in self.labels:
            return self._is_labelled_summary(row, value, summed, groups, lives, is_apart)
        is_last = len(lives) >= self.unlabelled.size - 3 and (
            follows or len(lives) + 1 >= self.unlabelled.size
        )
        if summed > 1 and is_apart and (self.alone[row] or summed == len(lives)):
            return True
        if summed > 2:
            is_sure = value >= _NO_CHANCE * _step(lives or self.unlabelled[1:].tolist())
            if is_sure and (is_last or summed > 3):
                return True
            return (is_sure or summed > 4) and self._asked(row, "is the sum of the other ages")
        is_tail = len(lives) >= self.unlabelled.size - 4
        if (is_last or (is_apart and is_tail) or (self.alone[row] and value % 1)) and len(lives) > 2:
            if not any(count > 2 and _shows(value, total / count) for count, total in groups):
                return (
                    is_apart
                    and is_tail
                    and value % _step(lives) > 0
                    and self._is_spread(value, lives, groups)
                )
            step = _step(lives)
            if (is_apart and is_tail) or (
                abs(value / step - round(value / step)) > 1e-6 and step >= 1 > value % 1 > 0
            ):
                return True
            is_rare = len(lives) > 4 and float(np.std(lives)) >= _NO_CHANCE * step
            return is_rare and self._asked(row, "is the average of the ages above it")
        return False

    def _is_labelled_summary(
        self,
        row: int,
        value: float,
        summed: int,
        groups: tuple[tuple[int, float], ...],
        lives: list[float],
        is_apart: bool,
    ) -> bool:
        label = self.labels[row]
        kinds, is_pure = mentions("SUMMARIES", label), _is_pure(label)
        is_lone = sum(is_word(column.cells[row]) for column in self.frame.columns) == 1
        if is_pure and (is_apart or value != value or (is_lone and kinds & {"sum", "mean"})):
            return True
        if "mean" in kinds and any(count > 1 and _shows(value, total / count) for count, total in groups):
            return True
        if "sum" in kinds and (summed > 1 or (summed and len(words_in(label)) < 4) or value != value):
            return True
        if "other" in kinds and is_pure and len(lives) > 2:
            return self._is_spread(value, lives, groups)
        is_largest = self.unlabelled.size > 1 and value > 1.5 * self.unlabelled.max()
        return "sum" in kinds and is_largest and self._asked(row, f"stands beside {quoted(label)}")

    def _is_spread(self, value: float, lives: list[float], groups: tuple[tuple[int, float], ...]) -> bool:
        self.spread_checks -= 1
        parts = [np.array(lives[-count:]) for count, _ in groups if count > 1 and self.spread_checks > 0]
        return any(_shows(value, figure) for part in parts for figure in _figures(part))

    def _asked(self, row: int, why: str) -> bool:
        number = text_in(float(self.values[row]))
        if answer := self.interview.mapping.get(settings.SUMMARY_ROW, number):
            return answer.value == settings.LEAVE_OUT
        problem = f"holds {number}, which {why}. Is it a total or an average, and no life?"
        error = PmxlError(problem, "Leave it out, or add a Status column", self.frame.place(row))
        self.interview.doubt(settings.SUMMARY_ROW, number, error, settings.LEAVE_OUT)
        return True


def _figures(lives: Floats) -> Iterator[float]:
    yield from (lives.size, lives.min(), lives.max(), float(np.median(lives)))
    for ddof in (0, 1):
        yield from (lives.std(ddof=ddof), lives.var(ddof=ddof))


def _shows(value: float, figure: float) -> bool:
    """Return whether a value is a figure, rounded to the decimals that the value has."""
    decimals = len(f"{value:.6f}".rstrip("0").partition(".")[2])
    return abs(value - figure) <= 0.5001 * 10.0**-decimals


def _step(lives: list[float]) -> float:
    """Return the largest step that all the ages are multiples of, down to a thousandth."""
    thousandths = np.round(np.minimum(np.abs(lives), 1e12) * 1000).astype(np.int64)
    return max(int(np.gcd.reduce(thousandths)), 1) / 1000


def _totals_without_age(frame: Frame, numeric: list[Column], found: list[int]) -> list[int]:
    """Return the last row if it has no age and adds up another column, such as the counts."""
    last = len(frame.row_numbers) - 1
    if not numeric[0].ages.blank[last] or last in found:
        return []
    others = [np.delete(each.ages.values, found) for each in numeric[1:]]
    return [last] * any(values.size > 2 and values[-1] == np.nansum(values[:-1]) for values in others)
