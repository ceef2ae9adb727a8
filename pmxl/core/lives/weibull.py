"""The Weibull life distribution."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from pmxl.core.arrays import Real, keep_numbers, real, require
from pmxl.core.lives.life import Life, require_positive

MIN_SHAPE = 0.02
MAX_SHAPE = 1e6


@dataclass(frozen=True)
class Weibull(Life):
    """S(t) = exp(-((t - location) / scale) ^ shape), and 1 below the location.

    Parameters
    ----------
    shape : above 1 the unit wears out, and below 1 it fails young. Many tools call it beta.
    scale : the age past the location by which 63% have failed. Many tools call it eta.
    location : the age below which nothing fails. Arrays make this a batch of lives.

    >>> life = pmxl.Weibull(shape=2.5, scale=1000)
    >>> round(float(life.life(0.1)), 1), round(float(life.mean()), 1)
    (406.5, 887.3)
    """

    shape: Real
    scale: Real
    location: Real = 0.0

    def __post_init__(self) -> None:
        keep_numbers(self)
        require(
            (self.shape >= MIN_SHAPE) & (self.shape <= MAX_SHAPE),
            f"the shape is not between {MIN_SHAPE:g} and {MAX_SHAPE:,.0f}",
            "Check the ages and the order of shape and scale; real shapes lie between about 0.3 and 10",
        )
        require_positive(self.scale, "scale", "Give the age by which 63% have failed")
        require(
            (self.location >= 0) & (self.location < np.inf),
            "the location is not a number from 0 up",
            "Give the age below which nothing fails, or leave it out",
        )

    def cumulative_hazard(self, time: ArrayLike) -> Real:
        with np.errstate(over="ignore"):
            result: Real = (np.maximum(real(time, "time") - self.location, 0.0) / self.scale) ** self.shape
        return result

    def added_hazard(self, time: Real, age: Real) -> Real:
        so_far = self.cumulative_hazard(age)
        with np.errstate(all="ignore"):
            # H(age + time) - H(age) cancels for an old unit, so take it as a multiple of H(age).
            growth = np.expm1(self.shape * np.log1p(np.divide(time, age - self.location)))
            added = np.where(so_far > 1, so_far * growth, self.cumulative_hazard(age + time) - so_far)
        return np.where(time > 0, added, 0.0)[()]

    def hazard(self, time: ArrayLike) -> Real:
        """Return the failure rate at an age. It is infinite at the location if the shape is below 1."""
        time = real(time, "time")
        with np.errstate(over="ignore", divide="ignore"):
            scaled = np.maximum(time - self.location, 0.0) / self.scale
            rate = self.shape / self.scale * scaled ** (self.shape - 1)
        return np.where(time < self.location, 0.0, rate)[()]

    def age_at(self, cumulative_hazard: Real) -> Real:
        with np.errstate(over="ignore"):
            result: Real = self.location + self.scale * np.power(cumulative_hazard, 1 / self.shape)
        return result

    def mean(self) -> Real:
        result: Real = self.location + self.scale * special.gamma(1 + 1 / self.shape)
        return result

    def mean_up_to(self, time: ArrayLike) -> Real:
        time = real(time, "time")
        used = self.cumulative_hazard(time)
        worn = self.scale * special.gamma(1 + 1 / self.shape) * special.gammainc(1 / self.shape, used)
        # With a steep shape H underflows long before the time is negligible.
        return np.where(used < 1e-17, time, self.location + worn)[()]

    def age_after(self, hazard: Real, age: Real) -> Real:
        with np.errstate(divide="ignore", over="ignore"):
            # In logarithms, since the wear so far of an old unit with a steep shape overflows.
            worn = self.shape * (np.log(np.maximum(age - self.location, 0.0)) - np.log(self.scale))
            reached = self.location + self.scale * np.exp(np.logaddexp(worn, np.log(hazard)) / self.shape)
        return np.where(reached > age, reached, age)[()]

    def mean_further(self, age: Real, until: Real) -> Real:
        used = self.cumulative_hazard(age)
        with np.errstate(all="ignore"):
            young = used <= 1 / self.shape
            by_difference = (self.mean_up_to(until) - self.mean_up_to(age)) * np.exp(used)
            if np.all(young):
                return by_difference
            survival = self.reliability(until - age, age)
            beyond = np.where(survival > 0, survival * self._mean_residual(until), 0.0)
            return np.where(young, by_difference, self._mean_residual(age) - beyond)[()]

    def _mean_residual(self, age: Real) -> Real:
        used, power = self.cumulative_hazard(age), 1 / self.shape
        exact = self.scale * special.gamma(1 + power) * special.gammaincc(power, used) * np.exp(used)
        # Where the chance of getting this far underflows, the asymptotic series takes over.
        series: Real = 1.0
        for term in range(8, 0, -1):
            series = 1 + series * (power - term) / used
        return np.where(used < 600, exact, series / self.hazard(age))
