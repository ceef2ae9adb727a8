"""The life curves that the advice weighs, tabulated once on an even grid of ln(age).

On that grid a change of scale is a shift by whole rows, so one table serves every scale and every unit.
The parameters of each kind are spread evenly over wide ranges. Nothing here is random.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from functools import cache, lru_cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from pmxl.core.arrays import Floats, Indices
from pmxl.core.lives.lognormal import Lognormal
from pmxl.core.lives.weibull import Weibull

Singles: TypeAlias = NDArray[np.float32]
"""Seven digits are plenty for sums, and take half the time. Logarithms and powers are taken in full
precision, since their seventh digit differs between processors."""

CELL = 0.05
"""The width of a row, in ln(age)."""
YOUNGEST, OLDEST, WIDEST_SHIFT = -180, 240, 80
"""In rows from the age at which the curves are aligned."""
LEAST_HAZARD, MOST_HAZARD = 1e-20, 1e4
_AGES = np.exp(CELL * np.arange(-420, 260))
_IRRATIONAL = np.array([(1 + 5**0.5) / 2, 2**0.5, 3**0.5, 11**0.5])


class Kind(IntEnum):
    WEIBULL = 0
    LOGNORMAL = 1
    EARLY_FAILURES = 2
    RANDOM_AND_WEAR = 3
    FAILURE_FREE = 4
    TWO_KINDS = 5
    BUNCHED = 6


@dataclass(frozen=True)
class _Family:
    hazard: Floats
    """Cumulative, with a column for each curve."""
    share: Floats | float = 0.0
    """Of the units that fail apart from the rest."""
    age: Floats | float = 1.0
    """The age that marks the kind: by which the early ones fail, or at which wear sets in."""
    last_shape: Floats | float = 0.0
    """That of the rest."""
    weight: Floats | float = 1.0


def _between(low: float, high: float, level: Floats) -> Floats:
    return np.asarray(low * (high / low) ** level)


def _hazard(ages: Floats, shape: Floats | float, scale: Floats | float = 1.0) -> Floats:
    return np.asarray(Weibull(shape, scale).cumulative_hazard(ages))


def _mixed(share: Floats, weak: Floats, sound: Floats) -> Floats:
    least = np.minimum(weak, sound)
    gone = share * np.expm1(least - weak) + (1 - share) * np.expm1(least - sound)
    return np.asarray(least - np.log1p(gone))


def _weibull(ages: Floats, levels: Floats) -> _Family:
    shape = _between(0.25, 14.0, levels[0])
    # About a third of all parts do not wear, and most of those fail at random.
    humps = ((0.15, 1.0, 0.07), (0.15, 0.8, 0.35), (0.7, 2.6, 0.55))
    weight = sum(mass / width * np.exp(-((np.log(shape / at) / width) ** 2) / 2) for mass, at, width in humps)
    return _Family(_hazard(ages, shape), weight=weight + 0.01)


def _lognormal(ages: Floats, levels: Floats) -> _Family:
    return _Family(np.asarray(Lognormal(1.0, _between(0.15, 1.8, levels[0])).cumulative_hazard(ages)))


def _early_failures(ages: Floats, levels: Floats) -> _Family:
    shape, share = 0.9 + 6.6 * levels[0] ** 1.2, _between(0.04, 0.4, levels[1])
    weak = Weibull(_between(0.5, 2.0, levels[3] ** 1.3), _between(0.012, 0.22, levels[2]))
    hazard = _mixed(share, np.asarray(weak.cumulative_hazard(ages)), _hazard(ages, shape))
    return _Family(hazard, share, weak.life(0.8), shape)


def _random_and_wear(ages: Floats, levels: Floats) -> _Family:
    shape, by_chance = _between(2.2, 11.0, levels[0]), _between(0.05, 1.3, levels[1])
    hazard = by_chance * _hazard(ages, _between(0.55, 1.25, levels[2])) + _hazard(ages, shape)
    return _Family(hazard, age=Weibull(shape, 1.0).life(0.1))


def _failure_free(ages: Floats, levels: Floats) -> _Family:
    location = _between(0.15, 3.0, levels[0])
    late = Weibull(_between(0.8, 2.4, levels[1]), 1.0, location)
    # The odd stray failure must not rule the whole kind out.
    return _Family(late.cumulative_hazard(ages) + _between(1e-4, 0.05, levels[2]) * ages, age=location)


def _two_kinds(ages: Floats, levels: Floats) -> _Family:
    share, scale = 0.1 + 0.65 * levels[0], _between(0.12, 0.55, levels[1])
    weak, sound = _between(1.6, 7.0, levels[2]), _between(1.6, 7.0, levels[3])
    return _Family(_mixed(share, _hazard(ages, weak, scale), _hazard(ages, sound)), share, scale, sound)


def _bunched(ages: Floats, levels: Floats) -> _Family:
    share, age = 0.12 + 0.75 * levels[0], _between(0.15, 1.1, levels[1])
    others = _hazard(ages, _between(0.8, 4.5, levels[2]))
    bunch = np.minimum(_hazard(ages, _between(12.0, 50.0, levels[3]), age), 50.0)
    return _Family(others - np.log1p(share * np.expm1(-bunch)), share, age)


_FAMILIES: dict[Kind, tuple[Callable[[Floats, Floats], _Family], int, float]] = {
    Kind.WEIBULL: (_weibull, 110, 0.48),
    Kind.LOGNORMAL: (_lognormal, 40, 0.11),
    Kind.EARLY_FAILURES: (_early_failures, 250, 0.14),
    Kind.RANDOM_AND_WEAR: (_random_and_wear, 130, 0.12),
    Kind.FAILURE_FREE: (_failure_free, 70, 0.08),
    Kind.TWO_KINDS: (_two_kinds, 120, 0.04),
    Kind.BUNCHED: (_bunched, 80, 0.03),
}
"""For each kind: its curves, how many are tabulated, and its weight before any life is seen."""


def even_levels(size: int, dimensions: int) -> Floats:
    """Return up to five rows of levels from 0 to 1 that fill a cube evenly. The first row rises."""
    index = np.arange(size) + 0.5
    return np.vstack([index / size, np.outer(_IRRATIONAL[: dimensions - 1], index) % 1])


@dataclass(frozen=True)
class Library:
    """A column for each curve. The ages of a curve's traits are in rows of the table."""

    hazard: Singles
    """Cumulative, at the end of each row's range of age."""
    log_failing: Singles
    """ln of the chance of failing in that range."""
    kind: Indices
    log_prior: Singles
    share: Floats
    marking_row: Floats
    last_shape: Floats
    shapes: Floats
    """Two rows: the slope on Weibull paper from 10% to 50% failed, and from 50% to 90%."""
    b10_row: Floats
    mean_row: Floats


@cache
def library() -> Library:
    families, kinds, priors, offsets = [], [], [], []
    for kind, (curves, size, mass) in _FAMILIES.items():
        *places, offset = even_levels(size, 5)
        with np.errstate(all="ignore"):
            # Each curve sits a little off the grid, so that together they cover the scales between rows.
            family = curves(_AGES[:, None] * np.exp(CELL * offset), np.array(places))
        weight = np.broadcast_to(family.weight, size)
        families.append(family)
        kinds.append(np.full(size, kind))
        priors.append(mass * weight / weight.sum())
        offsets.append(offset)
    share, age, last_shape = (
        np.concatenate([np.broadcast_to(getattr(each, name), each.hazard.shape[1]) for each in families])
        for name in ("share", "age", "last_shape")
    )
    hazard = np.hstack([each.hazard for each in families]).clip(LEAST_HAZARD, MOST_HAZARD)
    before = np.vstack([np.zeros_like(hazard[:1]), hazard[:-1]])
    levels = -np.log([0.9, 0.5, 0.1])
    rows = np.array([row_at(hazard, level) for level in levels])
    mean = (np.exp(-np.minimum(hazard, 60)) * _AGES[:, None]).sum(axis=0) * CELL
    return Library(
        hazard=hazard.astype(np.float32),
        log_failing=log_failing(before, hazard),
        kind=np.concatenate(kinds),
        log_prior=np.log(np.concatenate(priors)).astype(np.float32),
        share=share,
        marking_row=np.log(age / _AGES[0]) / CELL - np.concatenate(offsets),
        last_shape=last_shape,
        shapes=np.diff(np.log(levels))[:, None] / CELL / np.maximum(np.diff(rows, axis=0), 0.5),
        b10_row=rows[0],
        mean_row=np.log(mean / _AGES[0]) / CELL,
    )


def log_failing(before: Singles | Floats, after: Singles | Floats) -> Singles:
    """Return ln of the chance of failing between two cumulative hazards."""
    added = np.clip(before - after, -60, -LEAST_HAZARD)
    return np.asarray(np.log(-np.expm1(added, dtype=float)) - before, dtype=np.float32)


def row_at(hazard: Singles | Floats, level: float) -> Floats:
    """Return the row, with its fraction, at which each column reaches a cumulative hazard."""
    above = np.clip((hazard < level).sum(axis=0), 1, len(hazard) - 1)
    low, high = np.log(np.take_along_axis(hazard, np.array([above - 1, above]), axis=0), dtype=float)
    return np.asarray(above - 1 + np.clip((np.log(level) - low) / np.maximum(high - low, 1e-9), 0, 1))


@dataclass(frozen=True)
class Aligned:
    """The tables, with each curve moved so that all reach one cumulative hazard in the row `ORIGIN`."""

    hazard: Singles
    log_failing: Singles
    moved: Indices
    """The library's row that each curve has at `ORIGIN`."""


ORIGIN = WIDEST_SHIFT - YOUNGEST


@lru_cache(maxsize=16)
def aligned(halvings: int) -> Aligned:
    """Return the tables aligned at a cumulative hazard of 2 ^ -halvings, near which the data lie."""
    curves = library()
    moved = np.rint(row_at(curves.hazard, 2.0**-halvings)).astype(np.intp)
    rows = np.arange(-ORIGIN, OLDEST + WIDEST_SHIFT + 1)[:, None] + moved
    places = rows.clip(0, _AGES.size - 1) * moved.size + np.arange(moved.size)
    return Aligned(curves.hazard.take(places), curves.log_failing.take(places), moved)
