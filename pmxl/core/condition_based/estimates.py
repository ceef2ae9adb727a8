"""The mean time to a defect and the mean warning time at the likelihood's peak, with their ranges."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import special

from pmxl.core.arrays import Floats
from pmxl.core.condition_based.likelihood import SpellLikelihood
from pmxl.core.condition_based.spells import Spells, counts, times
from pmxl.core.sensitivity import TAIL

_Z = float(special.ndtri(1 - TAIL))
_NOTABLE = np.log(1.15)
"""Dates rounded to whole days can move a shape this far."""
_WORTH_A_SHAPE = 3.32
"""The gain in log-likelihood that chance gives once in 100 times."""
_LOG_SHAPES = (np.log(0.3), np.log(10))
_REACH = 16.0
"""No mean is sought further than this, in logs, from the mean spell."""


class Estimate(NamedTuple):
    """A value and its 90% range. The value is NaN where the log does not give it."""

    value: float
    low: float
    high: float

    def inverse(self) -> "Estimate":
        value, high, low = (np.inf if each == 0 else 1 / each for each in self)
        return Estimate(value, low, high)


def exponential_means(found: Spells, likelihood: SpellLikelihood) -> list[Estimate]:
    """Return the mean time to a defect and the mean warning time, with likelihood-ratio ranges."""
    from scipy import optimize

    (defects, failures), (good, defective) = counts(found.spells), times(found.spells)
    middle = np.log((good + defective) / len(found.spells))
    reach = (middle - _REACH, middle + _REACH)

    def peak(function: Callable[[float], float], tolerance: float = 1e-4) -> tuple[float, float]:
        best = optimize.minimize_scalar(lambda x: -function(x), bounds=reach, options={"xatol": tolerance})
        return best.x, -best.fun

    def by_defect(log_mean: float) -> float:
        return peak(lambda other: likelihood.exponential(log_mean, other))[1]

    def by_warning(log_mean: float) -> float:
        return peak(lambda other: likelihood.exponential(other, log_mean))[1]

    if found.by_looking:
        warning = peak(by_warning, 1e-7)[0] if failures else reach[1]
        centre = peak(lambda other: likelihood.exponential(other, warning), 1e-7)[0], warning
    else:
        centre = np.log(good / defects), np.log(defective / failures) if failures else reach[1]
    floor = likelihood.exponential(*centre) - _Z**2 / 2

    def bound(profile: Callable[[float], float], start: float, side: int) -> float:
        step = 0.25
        while reach[0] < (far := start + side * step) < reach[1]:
            if profile(far) < floor:
                return float(np.exp(optimize.brentq(lambda x: profile(x) - floor, start, far, xtol=1e-6)))
            step += min(step, 1)
        return 0.0 if side < 0 else np.inf

    return [
        Estimate(float(np.exp(at)) if count else np.nan, bound(profile, at, -1), bound(profile, at, 1))
        for profile, at, count in ((by_defect, centre[0], defects), (by_warning, centre[1], failures))
    ]


def with_shapes(
    likelihood: SpellLikelihood, means: list[Estimate], shaped: tuple[int, ...]
) -> tuple[list[Estimate], list[float]]:
    """Return the means and the shapes. A shape is 1 unless it is among the `shaped` parameters, and the
    likelihood calls for another."""
    from scipy import optimize

    start = np.array([np.log(means[0].value), np.log(means[1].value), 0, 0])

    def fitted(free: tuple[int, ...]) -> tuple[float, tuple[int, ...], Floats]:
        bounds = [(mean - 5, mean + 5) for mean in start[:2]]
        bounds += [_LOG_SHAPES if index in free else (0, 0) for index in (2, 3)]
        best = optimize.minimize(lambda x: -likelihood.weibull(x), start, method="SLSQP", bounds=bounds)
        return -best.fun - _WORTH_A_SHAPE * len(free), free, best.x

    models = [fitted(()), fitted(shaped)]
    if len(shaped) > 1 and models[1][0] + _WORTH_A_SHAPE > models[0][0]:
        models += [fitted((index,)) for index in shaped]
    _, free, best = max(models, key=lambda model: model[0])
    if np.abs(best[2:]).max() < _NOTABLE:
        return means, [1.0, 1.0]
    steps = 0.01 * np.eye(4)[[0, 1, *free]]
    curvature = [
        [
            sum(-i * j * likelihood.weibull(best + i * one + j * other) for i in (1, -1) for j in (1, -1))
            for other in steps
        ]
        for one in steps
    ]
    variances = np.linalg.pinv(np.array(curvature) / 0.02**2).diagonal()[:2]
    widths = _Z * np.sqrt(np.where(variances > 0, variances, np.inf))
    ranges = np.exp(best[:2, None] + widths[:, None] * [0, -1, 1])
    ranges[:, 0] = np.exp(best[:2])
    return [Estimate(*each) for each in ranges.tolist()], np.exp(best[2:]).tolist()
