"""The life that ends in failure, where one life ends in a defect and a warning time follows: their sum."""

from typing import cast

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Floats, Real, real, require, single
from pmxl.core.lives.batches import batch_shape
from pmxl.core.lives.degrading import Degrading
from pmxl.core.lives.life import Life, is_life, some_landmarks
from pmxl.core.lives.quadrature import even_nodes, sharing
from pmxl.core.lives.tabulated import TabulatedLife
from pmxl.core.lives.weibull import Weibull

_OLDEST = 45.0
"""The cumulative hazard up to which the sum is worked out."""


def as_warning(warning: Life | float) -> Life:
    """Return a warning as a life. A fixed P-F time is one with no scatter to speak of."""
    if is_life(warning):
        require(batch_shape(warning) == (), "holds lists", "Give one life", "warning")
        return warning
    time = single(cast(float, warning), "warning")
    require(1e-280 < time < np.inf, "is not above 0", "Give the time from defect to failure", "warning")
    return Weibull(1.0, time * 1e-12, time)


def delayed(life: Life, warning: Life | float) -> Life:
    """Return the life to failure."""
    wait = as_warning(warning)
    with np.errstate(all="ignore"):
        return _Sum(life, wait) if wait is warning else Degrading(wait, wait.age_at(0.0), life)


class _Sum(TabulatedLife):
    """The convolution at a few hundred ages, and a spline of ln H against ln(age - start) through them."""

    def __init__(self, first: Life, second: Life) -> None:
        from scipy.interpolate import CubicSpline

        self._start = float(first.age_at(0.0) + second.age_at(0.0))
        oldest = min(float(first.age_at(_OLDEST) + second.age_at(_OLDEST)), 1e300)
        marks = [
            some_landmarks(one, 2)[3:] + other.life([0, 0.5, 0.99])
            for one, other in ((first, second), (second, first))
        ]
        ages = np.unique(np.minimum(np.concatenate(marks), oldest)) - self._start
        logs = np.log(ages[ages > max(1e-12 * self._start, 1e-300)])
        logs = np.unique(np.r_[logs, np.linspace(logs[0], logs[-1], 300)])
        parts = np.array_split(self._start + np.exp(logs), logs.size // 100)
        levels = np.log(np.concatenate([_cumulative_hazard(first, second, part) for part in parts]))
        logs, levels = logs[np.abs(levels) < 200], levels[np.abs(levels) < 200]
        # Knots that nearly coincide would turn the rounding in their heights into wiggles.
        along = np.floor(np.cumsum(np.hypot(np.diff(logs), np.diff(levels))) / 0.02)
        kept = np.r_[0, 1 + np.flatnonzero(np.diff(along, prepend=0.0))]
        self._knots, self._spline = logs[kept], CubicSpline(logs[kept], levels[kept])

    def _curve(self, time: ArrayLike) -> tuple[Real, Real, Real]:
        """Return the age past the start, H, and the slope of the spline, which is straight past its ends."""
        with np.errstate(all="ignore"):
            past = np.maximum(real(time, "time") - self._start, 0.0)
            inside = np.clip(np.log(past), self._knots[0], self._knots[-1])
            slope = np.maximum(self._spline(inside, 1), 1e-9)
            return past, np.exp(self._spline(inside) + slope * (np.log(past) - inside)), slope

    def cumulative_hazard(self, time: ArrayLike) -> Real:
        return self._curve(time)[1]

    def hazard(self, time: ArrayLike) -> Real:
        past, used, slope = self._curve(time)
        return used * slope / np.where(past > 0, past, 1.0)

    def landmarks(self) -> Floats:
        marks: Floats = self._start + np.append(0.0, np.exp(self._knots))
        return marks[:, None]

    def kinks(self) -> tuple[Real, ...]:
        return (self._start,)


def _cumulative_hazard(first: Life, second: Life, ages: Floats) -> Floats:
    """Return H of the sum, by averaging the first life's chances over the second's."""
    marks = np.vstack([some_landmarks(second, 2) + 0 * ages, ages - some_landmarks(first, 2), 0 * ages, ages])
    edges = np.sort(np.clip(marks, 0, ages), axis=0)
    waits, weights = even_nodes(edges[:-1], edges[1:])
    used = np.asarray(second.cumulative_hazard(edges))
    masses = np.nan_to_num(-np.exp(-used[:-1]) * np.expm1(used[:-1] - used[1:]))
    chances = sharing(masses, weights, second.density(waits))
    before = np.asarray(first.cumulative_hazard(ages - waits))
    failed = -(chances * np.expm1(-before)).sum(axis=(0, 1))
    survived = (chances * np.exp(-before)).sum(axis=(0, 1)) + np.exp(-used[-1])
    total: Floats = np.where(failed < 0.5, -np.log1p(-failed), -np.log(survived))
    return total
