"""The range of age in which each life ended. A rounded age stands for all the ages that round to it."""

import math
from dataclasses import dataclass, replace

import numpy as np

from pmxl.core.arrays import Bools, Floats
from pmxl.core.lives.life_data import LifeData

_MANY_TIES = 0.2
_ON_THE_ROUND, _NEAR = 0.85, 0.04
"""Failures are found on a round if this share of them lies this near, in rounds, to a whole number."""


@dataclass(frozen=True)
class Spans:
    """A failure lies above `low` and up to `high`. The two are equal for an exact age or a suspension."""

    low: Floats
    high: Floats
    failed: Bools
    count: Floats
    entry: Floats | None
    is_exact: bool
    found_every: float | None = None
    """The step of the failure ages, where they look like the dates of a regular test."""

    @classmethod
    def of(cls, data: LifeData) -> "Spans":
        time, failed = data.time, data.failed
        exact = failed if data.last_good is None else failed & np.isnan(data.last_good)
        low = time if data.last_good is None else np.fmin(data.last_good, time)
        ages, failures = np.unique(time[exact]), data.count @ exact
        if failures < 5 or ages.size > (1 - _MANY_TIES) * failures:
            return cls(low, time, failed, data.count, data.entry, data.last_good is None)
        digit = _last_digit(time)
        step = max(digit, _round_of_tests(time[exact], data.count[exact]) or 0.0)
        found_every = step if step > digit * (1 + 2 * _NEAR) else None
        # Down, not to both sides: a PM at that same age came too late for the failure.
        since = np.maximum(time - step, 0.0 if data.entry is None else data.entry)
        return cls(np.where(exact, since, low), time, failed, data.count, data.entry, False, found_every)

    @property
    def failures(self) -> float:
        return float(self.count @ self.failed)

    def only(self, chosen: Bools) -> "Spans":
        """Return the lives with just these as failures. Any other failure ends the watch."""
        other, middle = self.failed & ~chosen, (self.low + self.high) / 2
        low, high = np.where(other, middle, self.low), np.where(other, middle, self.high)
        return replace(self, low=low, high=high, failed=chosen)


def _last_digit(ages: Floats) -> float:
    """Return the greatest power of ten that divides every age, or 0 if that is too small to matter."""
    first = math.floor(math.log10(ages.min()))
    for place in 10.0 ** np.arange(first, first - 4, -1):
        if np.abs(ages / place - np.rint(ages / place)).max() < 1e-6:
            return float(place)
    return 0.0


def _round_of_tests(ages: Floats, count: Floats) -> float | None:
    """Return the age of the first failures, if many share it and nearly all come at its multiples."""
    first = ages <= (1 + 2 * _NEAR) * ages.min()
    step = float(np.median(ages[first]))
    rounds = np.rint(ages / step)
    on_time = np.abs(ages / step - rounds) <= _NEAR
    later = np.unique(rounds[on_time & ~first], return_inverse=True)[1]
    found = np.bincount(later, count[on_time & ~first])
    is_regular = found.size >= 2 and found.sum() >= _ON_THE_ROUND * (count @ ~first)
    return step if is_regular and count @ first >= max(2, found.max() / 4) else None
