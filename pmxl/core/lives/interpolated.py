"""A life that answers from tables, for models that need it at millions of ages."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Floats, Real
from pmxl.core.lives.batches import batch_shape
from pmxl.core.lives.degrading import Degrading
from pmxl.core.lives.life import Life

_CELLS = 4096
_YOUNGEST = 14.0
"""The tables start so far below the median, in the logarithm of the age."""
_YOUNG = 3.0
"""Up to this cumulative hazard the table's error stays small beside the mean further life."""


class _Table:
    """A cubic for each cell of ln(age). Where a cell misses at its middle, the function itself answers."""

    def __init__(self, function: Callable[[Floats], Real], ages: Floats, share: float, amount: float) -> None:
        """The ages are the cells' ends and middles, with a spare cell each side; past them all is level.

        A cell may miss by a share of its value, plus an amount.
        """
        self.function, self.least, self.most = function, ages[3], ages[-3]
        self.start, self.step = np.log(ages[2]), (np.log(ages[-1]) - np.log(ages[0])) / (ages.size // 2)
        with np.errstate(all="ignore"):
            values, self.when_new = np.asarray(function(ages)), function(np.zeros(1))
            slopes = (8 * (values[3:-1:2] - values[1:-3:2]) - (values[4::2] - values[:-4:2])) / 6
            ends, middles = values[2:-2:2], values[3:-2:2]
            rise, left, right = np.diff(ends), slopes[:-1], slopes[1:]
            miss = np.abs(ends[:-1] + rise / 2 + (left - right) / 8 - middles)
            level = np.where(miss <= share * middles + amount, ends[:-1], np.nan)
            self.cubics = left + right - 2 * rise, 3 * rise - 2 * left - right, left, level
        level[0] = np.nan

    def __call__(self, time: ArrayLike) -> Real:
        ages = np.asarray(time, dtype=float)
        place = np.atleast_1d(np.clip(ages, self.least, self.most))
        np.log(place, out=place)
        place -= self.start
        place *= 1 / self.step
        whole = np.floor(place)
        place -= whole
        cell = whole.astype(np.intp)
        values: Floats = self.cubics[0].take(cell, mode="clip")
        for terms in self.cubics[1:]:
            values *= place
            values += terms.take(cell, mode="clip", out=whole)
        if (unchecked := np.flatnonzero(np.isnan(values))).size:
            values.flat[unchecked] = self.when_new
            unchecked = unchecked[ages.flat[unchecked] != 0]
        if unchecked.size:
            values.flat[unchecked] = self.function(ages.flat[unchecked])
        return values.reshape(ages.shape)[()]


class Interpolated(Life):
    """One life, with tables of its mean up to an age, its chance of surviving from new, and its density."""

    def __init__(self, life: Life) -> None:
        self.exact = life
        with np.errstate(all="ignore"):
            marks = np.clip(life.landmarks()[:, 0], 1e-300, 1e290)
            means = np.asarray(life.mean_up_to(marks))
            spent = (means >= means[-1] * (1 - 1e-15)) & (life.cumulative_hazard(marks) > 35)
            end = np.log(marks[np.argmax(spent)] if spent.any() else marks[-1])
            start = np.log(np.clip(life.life(0.5), 1e-280, np.exp(end))) - _YOUNGEST
            self._ages = np.exp(start + (end - start) / (2 * _CELLS - 2) * np.arange(-2, 2 * _CELLS + 3))

    @cached_property
    def _mean(self) -> _Table:
        return _Table(self.exact.mean_up_to, self._ages, 1e-10, 0.0)

    @cached_property
    def _survival(self) -> _Table:
        return _Table(self.exact.reliability, self._ages, 0.0, 1e-10)

    @cached_property
    def _density(self) -> _Table:
        return _Table(self.exact.density, self._ages, 1e-7, 1e-12 / float(self.exact.mean()))

    def mean_up_to(self, time: ArrayLike) -> Real:
        return self._mean(time)

    def reliability(self, time: ArrayLike, age: ArrayLike = 0.0) -> Real:
        return (
            self._survival(time) if isinstance(age, float) and not age else self.exact.reliability(time, age)
        )

    def density(self, time: ArrayLike) -> Real:
        return self._density(time)

    def mean_further(self, age: Real, until: Real) -> Real:
        young = np.all(self.cumulative_hazard(age) < _YOUNG)
        return super().mean_further(age, until) if young else self.exact.mean_further(age, until)

    def cumulative_hazard(self, time: ArrayLike) -> Real:
        return self.exact.cumulative_hazard(time)

    def added_hazard(self, time: Real, age: Real) -> Real:
        return self.exact.added_hazard(time, age)

    def hazard(self, time: ArrayLike) -> Real:
        return self.exact.hazard(time)

    def age_at(self, cumulative_hazard: Real) -> Real:
        return self.exact.age_at(cumulative_hazard)

    def age_after(self, hazard: Real, age: Real) -> Real:
        return self.exact.age_after(hazard, age)

    def landmarks(self) -> Floats:
        return self.exact.landmarks()

    def kinks(self) -> tuple[Real, ...]:
        return self.exact.kinks()


def quickened(life: Life) -> Life:
    """Return a life that uses tables wherever the cases of a batch share one."""
    if not batch_shape(life):
        return Interpolated(life)
    if isinstance(life, Degrading):
        return Degrading(quickened(life.first), life.at, quickened(life.second))
    return life
