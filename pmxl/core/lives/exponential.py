"""The exponential life: failures at random, with no wear."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Real, keep_numbers, real
from pmxl.core.lives.life import Life, require_positive


@dataclass(frozen=True)
class Exponential(Life):
    """S(t) = exp(-t / mean_life): the failure rate is the same at every age.

    Parameters
    ----------
    mean_life : the mean time to failure. An array makes this a batch of lives.

    >>> round(float(pmxl.Exponential(1000).life(0.1)), 2)
    105.36
    """

    mean_life: Real

    def __post_init__(self) -> None:
        keep_numbers(self)
        require_positive(self.mean_life, "mean", "Give the mean time to failure")

    def cumulative_hazard(self, time: ArrayLike) -> Real:
        with np.errstate(over="ignore"):
            return np.maximum(real(time, "time"), 0.0) / self.mean_life

    def hazard(self, time: ArrayLike) -> Real:
        return np.greater_equal(real(time, "time"), 0) / self.mean_life

    def age_at(self, cumulative_hazard: Real) -> Real:
        with np.errstate(over="ignore"):
            return np.multiply(cumulative_hazard, self.mean_life)

    def mean_up_to(self, time: ArrayLike) -> Real:
        return self.mean_life * self.unreliability(time)

    def added_hazard(self, time: Real, age: Real) -> Real:
        return self.cumulative_hazard(time + np.zeros(np.shape(age)))
