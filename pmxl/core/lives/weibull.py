"""The Weibull life distribution."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from pmxl.core.arrays import Real, require

MIN_SHAPE = 0.02
MAX_SHAPE = 1e6


@dataclass(frozen=True)
class Weibull:
    """S(t) = exp(-((t - location) / scale) ^ shape), and 1 below the location.

    The parameters may be arrays, which makes this a batch of distributions.
    """

    shape: Real
    scale: Real
    location: Real = 0.0

    def __post_init__(self) -> None:
        require(
            (self.shape >= MIN_SHAPE) & (self.shape <= MAX_SHAPE),
            f"the shape is not between {MIN_SHAPE:g} and {MAX_SHAPE:,.0f}",
            "Check the ages and the order of shape and scale; real shapes lie between about 0.3 and 10",
        )
        require(
            (self.scale > 0) & (self.scale < np.inf),
            "the scale is not a number above 0",
            "Give the age by which 63% have failed",
        )
        require(
            (self.location >= 0) & (self.location < np.inf),
            "the location is not a number from 0 up",
            "Give the age below which nothing fails, or leave it out",
        )

    def cumulative_hazard(self, time: Real) -> Real:
        """Return -ln S(time)."""
        with np.errstate(over="ignore"):
            result: Real = (np.maximum(time - self.location, 0.0) / self.scale) ** self.shape
        return result

    def reliability(self, time: Real, age: Real = 0.0) -> Real:
        """Return the chance that a unit of the given age runs for `time` more."""
        so_far = self.cumulative_hazard(age)
        with np.errstate(all="ignore"):
            # H(age + time) - H(age) cancels for an old unit, so take it as a multiple of H(age).
            growth = np.expm1(self.shape * np.log1p(np.divide(time, age - self.location)))
            added = np.where(so_far > 1, so_far * growth, self.cumulative_hazard(age + time) - so_far)
        result: Real = np.exp(-np.where(time > 0, added, 0.0))
        return result

    def unreliability(self, time: Real) -> Real:
        """Return the chance of failure by `time`, exact also where it is tiny."""
        result: Real = -np.expm1(-self.cumulative_hazard(time))
        return result

    def hazard(self, time: Real) -> Real:
        """Return the failure rate at an age. It is infinite at the location if the shape is below 1."""
        with np.errstate(over="ignore", divide="ignore"):
            scaled = np.maximum(time - self.location, 0.0) / self.scale
            rate = self.shape / self.scale * scaled ** (self.shape - 1)
        return np.where(time < self.location, 0.0, rate)[()]

    def life(self, fraction_failed: Real) -> Real:
        """Return the age by which a fraction has failed; 0.1 gives the B10 life."""
        with np.errstate(over="ignore", divide="ignore"):
            result: Real = self.location + self.scale * (-np.log1p(-fraction_failed)) ** (1 / self.shape)
        return result

    def mean(self) -> Real:
        """Return the mean time to failure."""
        result: Real = self.location + self.scale * special.gamma(1 + 1 / self.shape)
        return result

    def mean_up_to(self, time: Real) -> Real:
        """Return the mean running time when a survivor is stopped at `time`: the integral of S."""
        used = self.cumulative_hazard(time)
        worn = self.scale * special.gamma(1 + 1 / self.shape) * special.gammainc(1 / self.shape, used)
        # With a steep shape H underflows long before the time is negligible.
        return np.where(used < 1e-17, time, self.location + worn)[()]
