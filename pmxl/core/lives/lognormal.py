"""The lognormal life, usual for fatigue and corrosion. Its failure rate rises, then falls again."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from pmxl.core.arrays import Floats, Real, keep_numbers, real, require
from pmxl.core.lives.life import Life, require_positive

MIN_SIGMA = 1e-6
MAX_SIGMA = 20.0


@dataclass(frozen=True)
class Lognormal(Life):
    """The logarithm of the age at failure is normal.

    Parameters
    ----------
    median : the age by which half have failed.
    sigma : the standard deviation of ln(age). Arrays make this a batch of lives.

    >>> round(float(pmxl.Lognormal(1000, 0.5).mean()), 1)
    1133.1
    """

    median: Real
    sigma: Real

    def __post_init__(self) -> None:
        keep_numbers(self)
        require_positive(self.median, "median", "Give the age by which half have failed")
        require(
            (self.sigma >= MIN_SIGMA) & (self.sigma <= MAX_SIGMA),
            f"sigma is not between {MIN_SIGMA:f} and {MAX_SIGMA:g}",
            "Give the standard deviation of ln(age); real ones lie between about 0.1 and 2",
        )

    def _score(self, time: ArrayLike) -> Real:
        with np.errstate(divide="ignore"):
            score: Real = (np.log(np.maximum(real(time, "time"), 0.0)) - np.log(self.median)) / self.sigma
        return score

    def cumulative_hazard(self, time: ArrayLike) -> Real:
        result: Real = 0.0 - special.log_ndtr(-self._score(time))
        return result

    def hazard(self, time: ArrayLike) -> Real:
        time = real(time, "time")
        with np.errstate(all="ignore"):
            rate = (
                math.sqrt(2 / math.pi) / special.erfcx(self._score(time) / math.sqrt(2)) / self.sigma / time
            )
        return np.where((time <= 0) | (time == np.inf), 0.0, rate)[()]

    def age_at(self, cumulative_hazard: Real) -> Real:
        with np.errstate(over="ignore"):
            age: Real = self.median * np.exp(-self.sigma * special.ndtri_exp(-cumulative_hazard))
        return age

    def mean_up_to(self, time: ArrayLike) -> Real:
        time = real(time, "time")
        score = self._score(time)
        with np.errstate(over="ignore"):
            failed = self.median * np.exp(self.sigma**2 / 2) * special.ndtr(score - self.sigma)
        result: Real = failed + np.where(time < np.inf, time, 0.0) * special.ndtr(-score)
        return result

    def draw(self, rng: np.random.Generator, count: int, age: float = 0.0) -> Floats:
        return super().draw(rng, count, age) if age else self.median * rng.lognormal(0, self.sigma, count)
