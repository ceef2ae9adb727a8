"""Each distribution's name and items in a sheet: the one place that turns them into a life and back."""

import re
from collections.abc import Callable, Mapping
from dataclasses import astuple

import numpy as np

from pmxl.core.arrays import Real, require
from pmxl.core.lives.combined import CompetingModes, Mixture
from pmxl.core.lives.exponential import Exponential
from pmxl.core.lives.gamma import Gamma
from pmxl.core.lives.life import Life
from pmxl.core.lives.lognormal import Lognormal
from pmxl.core.lives.names import EXPONENTIAL, GAMMA, LOGNORMAL, MIXTURE, MODES, WEIBULL
from pmxl.core.lives.weibull import Weibull
from pmxl.errors import PmxlError

NUMBERED = re.compile(r"(Shape|Scale|Location|Share) ([1-9]\d?)")
IN_TIME = ("Scale", "Location", "Mean", "Median")
"""The items that are ages, with or without a number."""


def _weibull(shape: Real, scale: Real, location: Real) -> Weibull:
    require(
        (shape <= 100) | (scale < 0.3) | (scale > 10),
        "the shape is above 100 and the scale looks like a shape",
        "Give the shape first, then the scale",
    )
    return Weibull(shape, scale, np.where(np.isnan(location), 0.0, location)[()])


_SIMPLE: dict[str, tuple[Callable[..., Life], tuple[str, ...]]] = {
    WEIBULL: (_weibull, ("Shape", "Scale", "Location")),
    EXPONENTIAL: (Exponential, ("Mean",)),
    LOGNORMAL: (Lognormal, ("Median", "Sigma")),
    GAMMA: (Gamma, ("Shape", "Scale")),
}
PLAIN_ITEMS = tuple(dict.fromkeys(item for _, items in _SIMPLE.values() for item in items))


def items_of(distribution: str, parts: int) -> tuple[list[str], list[str]]:
    """Return the items that a distribution needs, and those that it may have."""
    if distribution in _SIMPLE:
        items = list(_SIMPLE[distribution][1])
        return items[:2], items[2:]
    numbers = range(1, parts + 1)
    shares = [f"Share {number}" for number in numbers if distribution == MIXTURE]
    needed = [f"{item} {number}" for number in numbers for item in ("Shape", "Scale")]
    return needed + shares[:-1], [f"Location {number}" for number in numbers] + shares[-1:]


def life_from(distribution: str, values: Mapping[str, Real]) -> Life:
    """Return the life that some items give. NaN is an item left out, and only a simple life is a batch."""
    if distribution in _SIMPLE:
        build, items = _SIMPLE[distribution]
        return build(*(values.get(item, np.nan) for item in items))
    given = {item: value for item, same in values.items() if not np.isnan(value := float(np.ravel(same)[0]))}
    parts: list[Life] = []
    while f"Shape {(number := len(parts) + 1)}" in given:
        try:
            parts.append(_weibull(*(given.get(f"{item} {number}", 0.0) for item in _SIMPLE[WEIBULL][1])))
        except PmxlError as error:
            raise error.at(f"{'mode' if distribution == MODES else 'kind'} {number}") from None
    if distribution == MODES:
        return CompetingModes(parts)
    return Mixture(parts, [given[item] for n in range(1, number) if (item := f"Share {n}") in given])


def life_rows(life: Life) -> list[tuple[str, float]]:
    """Return the labelled items that `life_from` reads back."""
    if isinstance(life, CompetingModes | Mixture):
        rows = []
        for number, part in enumerate(life.parts, 1):
            rows += [(f"{item} {number}", value) for item, value in life_rows(part)[:2]]
            if isinstance(life, Mixture):
                rows.append((f"Share {number}", life.shares[number - 1]))
        return rows
    items = _SIMPLE[type(life).__name__][1]
    return list(zip(items, map(float, astuple(life)), strict=True))  # type: ignore[call-overload]
