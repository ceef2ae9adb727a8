"""Lives made of several: failure modes that compete, and a mixture of kinds of unit."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Floats, Real, real, require
from pmxl.core.lives.life import Life, check_life
from pmxl.core.lives.tabulated import TabulatedLife

MAX_PARTS = 20


@dataclass(frozen=True, init=False)
class _Combined(TabulatedLife):
    parts: tuple[Life, ...]

    def __init__(self, parts: Iterable[Life]) -> None:
        vars(self)["parts"] = tuple(parts) if isinstance(parts, Iterable) else ()
        require(
            1 <= len(self.parts) <= MAX_PARTS, f"is not a list of 1 to {MAX_PARTS} lives", "Give one", "parts"
        )
        for part in self.parts:
            check_life(part, "parts")
            require(np.ndim(part.cumulative_hazard(1.0)) == 0, "holds a batch", "Give single lives", "parts")

    def landmarks(self) -> Floats:
        return np.unique(np.concatenate([part.landmarks() for part in self.parts]))[:, None]

    def blame(self, ages: Real) -> Floats:
        """Return the chance that a failure at each age is due to each part, with a row for each part."""
        rates = np.moveaxis(self._rates(ages), -1, 0)
        shares: Floats = rates / np.maximum(rates.sum(axis=0), 1e-300)
        return shares

    def hazard(self, time: ArrayLike) -> Real:
        rate: Real = self._rates(time).sum(axis=-1)
        return rate

    def _rates(self, time: ArrayLike) -> Floats:
        """Return what each part adds to the failure rate, along a last axis."""
        return np.stack([part.hazard(time) for part in self.parts], axis=-1)

    def kinks(self) -> tuple[Real, ...]:
        return tuple(kink for part in self.parts for kink in part.kinks())


@dataclass(frozen=True, init=False)
class CompetingModes(_Combined):
    """Every unit is open to every mode, and the first to strike ends the life: the hazards add up.

    Parameters
    ----------
    parts : the life under each mode, were it the only one.

    >>> life = pmxl.CompetingModes([pmxl.Exponential(100), pmxl.Exponential(300)])
    >>> round(float(life.mean()), 6)
    75.0
    """

    def cumulative_hazard(self, time: ArrayLike) -> Real:
        return sum(part.cumulative_hazard(time) for part in self.parts)

    def added_hazard(self, time: Real, age: Real) -> Real:
        return sum(part.added_hazard(time, age) for part in self.parts)

    def draw(self, rng: np.random.Generator, count: int, age: float = 0.0) -> Floats:
        return reduce(np.minimum, (part.draw(rng, count, age) for part in self.parts))


@dataclass(frozen=True, init=False)
class Mixture(_Combined):
    """Each unit is of one kind, such as badly fitted or sound: the chances of surviving are averaged.

    Parameters
    ----------
    parts : the life of each kind.
    shares : each kind's share of the new units. The last may be left out, and is then the rest.

    >>> life = pmxl.Mixture([pmxl.Exponential(50), pmxl.Exponential(1000)], [0.2])
    >>> round(float(life.mean()), 6), life.shares
    (810.0, (0.2, 0.8))
    """

    shares: tuple[float, ...]

    def __init__(self, parts: Iterable[Life], shares: ArrayLike) -> None:
        super().__init__(parts)
        given, kinds = np.ravel(real(shares, "shares")), len(self.parts)
        require(
            given.size in (kinds - 1, kinds),
            f"there are {given.size} shares for {kinds} kinds",
            "Give a share for each kind; the last may be left out",
        )
        whole = np.append(given[: kinds - 1], 1 - given[: kinds - 1].sum())
        require(
            (whole > 0).all() and np.allclose(whole[: given.size], given, rtol=0, atol=1e-6),
            "the shares are not all above 0, or do not add up to 1",
            "Give fractions such as 0.2, and leave out the last, which is the rest",
        )
        vars(self)["shares"] = tuple(whole.tolist())

    def _survivors(self, time: ArrayLike) -> tuple[Floats, Floats, Floats]:
        """Return each kind's H, the least of them, and each kind's survivors times exp(that least H)."""
        used = np.stack([part.cumulative_hazard(time) for part in self.parts], axis=-1)
        least = used.min(axis=-1, keepdims=True)
        with np.errstate(invalid="ignore"):
            return used, least[..., 0], np.exp(np.fmin(least - used, 0.0)) * self.shares

    def cumulative_hazard(self, time: ArrayLike) -> Real:
        used, least, survivors = self._survivors(time)
        failed = -np.expm1(-used) @ self.shares
        young = -np.log1p(-np.minimum(failed, 0.5))
        return np.where(failed < 0.5, young, least - np.log(survivors.sum(axis=-1)))[()]

    def _rates(self, time: ArrayLike) -> Floats:
        survivors = self._survivors(time)[2]
        rates: Floats = np.where(survivors > 0, super()._rates(time), 0.0) * survivors
        rates /= survivors.sum(axis=-1, keepdims=True)
        return rates

    def mean_up_to(self, time: ArrayLike) -> Real:
        return sum(share * part.mean_up_to(time) for share, part in zip(self.shares, self.parts, strict=True))

    def draw(self, rng: np.random.Generator, count: int, age: float = 0.0) -> Floats:
        survivors = self._survivors(age)[2]
        kinds, ages = rng.choice(len(self.parts), count, p=survivors / survivors.sum()), np.empty(count)
        for kind, part in enumerate(self.parts):
            rows = np.flatnonzero(kinds == kind)
            ages[rows] = part.draw(rng, rows.size, age)
        return ages
