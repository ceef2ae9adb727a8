"""The gamma life: the time until some number of random shocks. Its failure rate levels off."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from pmxl.core.arrays import Floats, Real, keep_numbers, real, require
from pmxl.core.lives.life import Life, require_positive
from pmxl.core.lives.weibull import MAX_SHAPE, MIN_SHAPE

_FAR = 600.0
"""Beyond this cumulative hazard the chance of surviving is about to underflow."""


@dataclass(frozen=True)
class Gamma(Life):
    """The density is proportional to t ^ (shape - 1) exp(-t / scale).

    Parameters
    ----------
    shape : above 1 the unit wears out.
    scale : the mean life over the shape. Arrays make this a batch of lives.

    >>> float(pmxl.Gamma(3, 100).mean())
    300.0
    """

    shape: Real
    scale: Real

    def __post_init__(self) -> None:
        keep_numbers(self)
        require(
            (self.shape >= MIN_SHAPE) & (self.shape <= MAX_SHAPE),
            f"the shape is not between {MIN_SHAPE:g} and {MAX_SHAPE:,.0f}",
            "Check the order of shape and scale; real gamma shapes lie between about 0.3 and 100",
        )
        require_positive(self.scale, "scale", "Give the mean life divided by the shape")

    def _scaled(self, time: ArrayLike) -> Real:
        with np.errstate(over="ignore"):
            return np.maximum(real(time, "time"), 0.0) / self.scale

    def _log_density(self, scaled: Real) -> Real:
        result: Real = special.xlogy(self.shape - 1, scaled) - scaled - special.gammaln(self.shape)
        return result

    def _far_rate(self, scaled: Real) -> Real:
        """Return the failure rate times the scale far in the tail, by Legendre's continued fraction."""
        rest: Real = 0.0
        for term in range(12, 0, -1):
            rest = term * (term - self.shape) / (scaled + 2 * term + 1 - self.shape - rest)
        return 1 + (1 - self.shape - rest) / scaled

    def cumulative_hazard(self, time: ArrayLike) -> Real:
        scaled = self._scaled(time)
        with np.errstate(all="ignore"):
            shapes, ages = np.broadcast_arrays(self.shape, scaled)
            used, young = np.empty(ages.shape), ages < shapes + 1
            used[young] = -np.log1p(-special.gammainc(shapes[young], ages[young]))
            used[~young] = -np.log(special.gammaincc(shapes[~young], ages[~young]))
            if (far := (used > _FAR) & (scaled < np.inf)).any():
                used = np.where(far, np.log(self._far_rate(scaled)) - self._log_density(scaled), used)
        return used[()]

    def hazard(self, time: ArrayLike) -> Real:
        scaled, used = self._scaled(time), self.cumulative_hazard(time)
        with np.errstate(all="ignore"):
            rate = np.exp(self._log_density(scaled) + used)
            if np.any(used > _FAR):
                rate = np.where(used > _FAR, self._far_rate(scaled), rate)
            result: Real = rate / self.scale
        return result

    def age_at(self, cumulative_hazard: Real) -> Real:
        used = cumulative_hazard
        with np.errstate(all="ignore"):
            young = special.gammaincinv(self.shape, -np.expm1(-np.minimum(used, 3)))
            old = special.gammainccinv(self.shape, np.exp(-np.clip(used, 3, _FAR)))
            age: Real = self.scale * np.where(used < 3, young, old)[()]
            for _ in range(6 if np.any(used > _FAR) else 0):
                step = (used - self.cumulative_hazard(age)) / self.hazard(age)
                age = np.where((used > _FAR) & (age < np.inf), age + step, age)[()]
        return age

    def mean_up_to(self, time: ArrayLike) -> Real:
        scaled = self._scaled(time)
        stopped = np.where(scaled < np.inf, scaled, 0.0) * special.gammaincc(self.shape, scaled)
        result: Real = self.scale * (self.shape * special.gammainc(self.shape + 1, scaled) + stopped)
        return result

    def draw(self, rng: np.random.Generator, count: int, age: float = 0.0) -> Floats:
        return super().draw(rng, count, age) if age else rng.gamma(self.shape, self.scale, count)
