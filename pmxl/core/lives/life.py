"""What a policy knows of a life: its cumulative hazard, its mean up to an age, and its quantiles."""

import math
from abc import abstractmethod
from typing import Protocol, TypeGuard

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Floats, Real, real, require
from pmxl.core.lives.quadrature import log_nodes
from pmxl.errors import PmxlError

HAZARD_LEVELS = np.exp(
    np.r_[-np.inf, -500, -200, -100, -50, -28:-7, np.arange(-7, 4, 0.125), np.arange(4, 6.6, 0.25)]
)
"""From 0 to where no unit survives, so close together that a life is smooth from each to the next."""
OLD = 8.0
"""Past this cumulative hazard, a difference of means from new has lost too many digits."""
_FURTHER = np.array([0, 0.5, 1, 2, 3, 4.5, 6, 8, 11, 15, 20, 26, 33, 45, 70, 120, 250, 700])


class Life(Protocol):
    """The distribution of the age at failure. Every policy and simulator is written against this.

    pmxl has `Weibull`, `Exponential`, `Lognormal`, `Gamma`, `CompetingModes` and `Mixture`. A life of your
    own subclasses this and gives `cumulative_hazard`, `hazard`, `age_at` and `mean_up_to`. Ages may be
    numbers, lists or arrays, and infinity is an age.

    >>> life: pmxl.Life = pmxl.Lognormal(median=1000, sigma=0.5)
    >>> life.reliability([500, 1000]).round(3).tolist()
    [0.917, 0.5]
    """

    @abstractmethod
    def cumulative_hazard(self, time: ArrayLike) -> Real:
        """Return H = -ln S(time), where S is the chance of surviving."""

    @abstractmethod
    def hazard(self, time: ArrayLike) -> Real:
        """Return the failure rate at an age, the slope of H."""

    @abstractmethod
    def age_at(self, cumulative_hazard: Real) -> Real:
        """Return the age at which H reaches a value. For 0 that is the age below which nothing fails."""

    @abstractmethod
    def mean_up_to(self, time: ArrayLike) -> Real:
        """Return the mean running time when a survivor is stopped at `time`: the integral of S."""

    def mean(self) -> Real:
        """Return the mean time to failure."""
        return self.mean_up_to(np.inf)

    def reliability(self, time: ArrayLike, age: ArrayLike = 0.0) -> Real:
        """Return the chance that a unit of the given age runs for `time` more."""
        time, age = real(time, "time"), real(age, "age")
        is_new = isinstance(age, float) and not age
        result: Real = np.exp(-(self.cumulative_hazard(time) if is_new else self.added_hazard(time, age)))
        return result

    def density(self, time: ArrayLike) -> Real:
        """Return the slope of the chance of failure."""
        survival = self.reliability(time)
        return np.where(survival > 0, self.hazard(time), 0.0) * survival

    def added_hazard(self, time: Real, age: Real) -> Real:
        """Return H(age + time) - H(age)."""
        so_far = self.cumulative_hazard(age)
        with np.errstate(invalid="ignore"):
            added = np.where(so_far < np.inf, self.cumulative_hazard(age + time) - so_far, np.inf)
        return np.where(time > 0, added, 0.0)[()]

    def unreliability(self, time: ArrayLike) -> Real:
        """Return the chance of failure by `time`, exact also where it is tiny."""
        result: Real = -np.expm1(-self.cumulative_hazard(time))
        return result

    def life(self, fraction_failed: ArrayLike) -> Real:
        """Return the age by which a fraction has failed; 0.1 gives the B10 life."""
        with np.errstate(divide="ignore"):
            return self.age_at(-np.log1p(-real(fraction_failed, "fraction_failed")))

    def age_after(self, hazard: Real, age: Real) -> Real:
        """Return the age at which a unit that has reached `age` has met so much more cumulative hazard."""
        so_far = self.cumulative_hazard(age)
        return np.where(so_far < np.inf, np.maximum(self.age_at(so_far + hazard), age), age)[()]

    def mean_further(self, age: Real, until: Real) -> Real:
        """Return the mean further running time of a unit that has reached `age` and is stopped at `until`."""
        used = self.cumulative_hazard(age)
        with np.errstate(all="ignore"):
            further: Real = (self.mean_up_to(until) - self.mean_up_to(age)) * np.exp(used)
            if np.all(used < OLD):
                return further
            # By quadrature: whole panels of further hazard, and then the part of one.
            levels = _FURTHER.reshape(-1, *[1] * np.ndim(further))
            edges = np.minimum(self.age_after(levels, age), 1e300)
            areas = np.cumsum(self._further_area(age, np.concatenate([edges[:1], edges[:-1]]), edges), axis=0)
            end = np.minimum(until, edges[-1])
            panel = np.maximum((edges <= end).sum(axis=0, keepdims=True) - 1, 0)
            start, whole = (np.take_along_axis(each, panel, axis=0)[0] for each in (edges, areas))
            area = whole + self._further_area(age, start, end)
        return np.where(used < OLD, further, area)[()]

    def _further_area(self, age: Real, start: Floats, end: Floats) -> Floats:
        ages, weights = log_nodes(start, end)
        area: Floats = (self.reliability(ages - age, age) * weights).sum(axis=0)
        return area

    def draw(self, rng: np.random.Generator, count: int, age: float = 0.0) -> Floats:
        """Return random ages at failure of units that have reached an age."""
        wear = rng.standard_exponential(count)
        return np.asarray(self.age_after(wear, age) if age else self.age_at(wear))

    def landmarks(self) -> Floats:
        """Return rising ages between which the life is smooth: a column for each life of a flat batch."""
        return np.asarray(self.age_at(HAZARD_LEVELS[:, None]))

    def kinks(self) -> tuple[Real, ...]:
        """Return the ages at which the failure rate may jump."""
        return (self.age_at(0.0),)


def is_life(value: object) -> TypeGuard[Life]:
    return Life in type(value).__mro__


def check_life(life: object, name: str = "life") -> None:
    if not is_life(life):
        raise PmxlError("is not a life", "Give one such as pmxl.Weibull(2.5, 1000), or a fit's .life", name)


def require_positive(value: Real, name: str, remedy: str) -> None:
    require((value > 0) & (value < np.inf), f"the {name} is not a number above 0", remedy)


def some_landmarks(life: Life, stride: int) -> Floats:
    """Return every so-manyth landmark of one life. A life of many parts gives no more than one of two."""
    marks = life.landmarks()
    return marks[:: stride * math.ceil(len(marks) / (2 * HAZARD_LEVELS.size))]
