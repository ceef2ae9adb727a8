"""A life whose mean up to an age comes from a table, for models that need it at millions of ages."""

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Floats, Real
from pmxl.core.lives.life import Life

_CELLS = 4096
_YOUNGEST = 14.0
"""The table starts so far below the median, in the logarithm of the age."""
_TOLERANCE = 1e-10
_YOUNG = 3.0
"""Up to this cumulative hazard the table's error stays small beside the mean further life."""


class Interpolated(Life):
    """One life. Its table holds a cubic for each cell of ln(age); a cell that fails a check is not used."""

    def __init__(self, life: Life) -> None:
        self.exact = life
        with np.errstate(all="ignore"):
            marks = np.clip(life.landmarks()[:, 0], 1e-300, 1e300)
            means = np.asarray(life.mean_up_to(marks))
            self._oldest = float(marks[np.argmax(means >= means[-1] * (1 - 1e-15))])
            self._start = float(np.log(np.clip(life.life(0.5), 1e-280, self._oldest))) - _YOUNGEST
            self._step = (np.log(self._oldest) - self._start) / (_CELLS - 1)
            ages = np.exp(self._start + self._step / 2 * np.arange(2 * _CELLS + 1))
            means = np.asarray(life.mean_up_to(ages))
            slopes = self._step * ages[::2] * life.reliability(ages[::2])
            rise, left, right = np.diff(means[::2]), slopes[:-1], slopes[1:]
            miss = means[:-1:2] + rise / 2 + (left - right) / 8 - means[1::2]
        level = np.where(np.abs(miss) <= _TOLERANCE * means[1::2], means[:-1:2], np.nan)
        level[0] = np.nan
        self._cubics = left + right - 2 * rise, 3 * rise - 2 * left - right, left, level

    def mean_up_to(self, time: ArrayLike) -> Real:
        ages = np.asarray(time, dtype=float)
        place = np.array(
            np.clip(ages, np.exp(self._start + self._step / 2), self._oldest), ndmin=1, copy=None
        )
        np.log(place, out=place)
        place -= self._start
        place *= 1 / self._step
        whole = np.floor(place)
        place -= whole
        cell = whole.astype(np.intp)
        means: Floats = self._cubics[0].take(cell, mode="clip")
        for terms in self._cubics[1:]:
            means *= place
            means += terms.take(cell, mode="clip", out=whole)
        if (unchecked := np.flatnonzero(np.isnan(means))).size:
            means.flat[unchecked] = self.exact.mean_up_to(ages.flat[unchecked])
        return means.reshape(ages.shape)[()]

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
