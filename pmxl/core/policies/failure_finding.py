"""Tests for a hidden failure, as in a relief valve or a standby pump.

A test renews only what it finds failed. So with tests every T, a cycle lasts T (S(0) + S(T) + S(2T) + ...),
and the unit works for its mean life of that. This claims no conformity with any safety standard.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Floats, Real, require, single
from pmxl.core.lives.life import Life, check_life
from pmxl.core.policies.cycle import NEVER, check_interval, check_single
from pmxl.core.policies.looks import Looks, check_detection, scan_steps
from pmxl.core.policies.scanning import LEAST_SAVING, cheapest
from pmxl.core.roots import bracketed_root
from pmxl.errors import PmxlError
from pmxl.notation.wording import figure

MIN_UNAVAILABILITY = 1e-9
_MOST_SCANNED = 1500


@dataclass(frozen=True, kw_only=True)
class HiddenFailure:
    """What a test interval has to meet, and what it costs. Times and rates are in the unit of the ages.

    Parameters
    ----------
    allowed_unavailability : the greatest share of time that the unit may be unable to act.
    test_cost : of one test.
    failed_cost_rate : per unit of time unable to act: the rate of demands times the loss if one is not met.
    repair_cost, repair_time : of renewing a unit that a test finds failed.
    test_time : how long a test takes the unit out of service.
    detection_chance : that a test finds a failure that is there.

    >>> pmxl.HiddenFailure(allowed_unavailability=0.01).detection_chance
    1.0
    """

    allowed_unavailability: float | None = None
    test_cost: float | None = None
    failed_cost_rate: float | None = None
    repair_cost: float = 0.0
    repair_time: float = 0.0
    test_time: float = 0.0
    detection_chance: float = 1.0

    def __post_init__(self) -> None:
        for name, amount in vars(self).items():
            if amount is not None or self.__dataclass_fields__[name].default is not None:
                require(0 <= single(amount, name) < math.inf, "is not a number from 0 up", "Give one", name)
        check_detection(self.detection_chance)
        require(
            self.allowed_unavailability is None or MIN_UNAVAILABILITY <= self.allowed_unavailability < 1,
            f"is not from {MIN_UNAVAILABILITY:g} to below 1, so no interval can be set by it",
            "Give 0.01 or 1% if the unit may be failed for one hour in a hundred",
            "Allowed unavailability",
        )


@dataclass(frozen=True)
class FindingOutcome:
    """Where the intervals were a list, so are the figures."""

    interval: Real
    """Infinity means no tests, and as a best interval that they do not pay."""
    unavailability: Real
    cost_rate: Real | None
    """Of the costs that were given; None if there were none."""
    meets_target: bool | None


def failure_finding_policy(
    life: Life, inputs: HiddenFailure, interval: ArrayLike | None = None
) -> FindingOutcome:
    """Return the test interval for a hidden failure, or the figures of the interval given.

    With a target it is the interval at which the unavailability first rises past it. With a test cost and a
    cost of being failed it is the cheapest, and with all three the cheapest up to that limit.

    Parameters
    ----------
    life : any one life.
    inputs : the target, the costs, or both.
    interval : one or a list, to evaluate.

    >>> target = pmxl.HiddenFailure(allowed_unavailability=0.01)
    >>> round(pmxl.failure_finding_policy(pmxl.Exponential(10), target).interval, 4)
    0.2013
    """
    check_life(life)
    check_single(life)
    require(isinstance(inputs, HiddenFailure), "are not a pmxl.HiddenFailure", "Give one", "inputs")
    with np.errstate(all="ignore"):
        model = _Model(life, inputs)
        ages = check_interval(model.best() if interval is None else interval)
        down, rate = (
            figures(np.ravel(ages)).reshape(np.shape(ages))[()] for figures in (model.down, model.rate)
        )
    target = inputs.allowed_unavailability
    costed = inputs.test_cost or inputs.failed_cost_rate or inputs.repair_cost
    meets = None if target is None else bool(np.all(down <= target * (1 + 1e-9)))
    return FindingOutcome(ages, down, rate if costed else None, meets)


class _Model:
    def __init__(self, life: Life, inputs: HiddenFailure) -> None:
        self.life, self.inputs, self.looks, self.mean = life, inputs, Looks(life), float(life.mean())

    def _cycle(self, steps: Floats) -> tuple[Floats, Floats]:
        """Return a cycle's expected tests, and its time unable to act."""
        inputs = self.inputs
        unnoticed = self.looks.overshoot(0.0, steps) + steps * (1 / inputs.detection_chance - 1)
        tests = (self.mean + unnoticed) / steps
        return tests, np.maximum(unnoticed, 0) + tests * inputs.test_time + inputs.repair_time

    def down(self, steps: Floats) -> Floats:
        unable = self._cycle(np.minimum(steps, 1e200))[1]
        return np.where(steps < NEVER, unable / (self.mean + unable), 1.0)

    def rate(self, steps: Floats) -> Floats:
        inputs, (tests, unable) = self.inputs, self._cycle(np.minimum(steps, 1e200))
        test, failed = inputs.test_cost or 0.0, inputs.failed_cost_rate or 0.0
        spent = tests * test + inputs.repair_cost + failed * unable
        return np.where(steps < NEVER, spent / (self.mean + unable), failed)

    def best(self) -> float:
        inputs, target = self.inputs, self.inputs.allowed_unavailability
        priced = bool(inputs.test_cost or inputs.test_time) and inputs.failed_cost_rate is not None
        require(
            priced or target is not None,
            "there is neither a target nor both costs, so no interval is best",
            "Give Allowed unavailability, or a Test cost above 0 and Cost per hour failed, or an interval",
            "inputs",
        )
        longest = min(max(self.looks.oldest, self.mean / (1 - (target or 0))) * 2, 1e200)
        scan = np.r_[
            np.geomspace(1e-13, 1e-3, 60, endpoint=False) * self.mean,
            scan_steps(self.life, 1e-3 * self.mean, longest, _MOST_SCANNED),
        ]
        if target is not None:
            scan = _meeting(self.down, target, scan)
            return cheapest(self.rate, scan)[0] if priced and inputs.failed_cost_rate else float(scan[-1])
        best, least = cheapest(self.rate, scan)
        return best if least < (inputs.failed_cost_rate or 0.0) * (1 - LEAST_SAVING) else NEVER


def _meeting(down: Callable[[Floats], Floats], target: float, scan: Floats) -> Floats:
    """Return the first stretch of the scan that meets the target, with its exact ends."""
    safest, least = cheapest(down, scan)
    if not least <= target:
        raise PmxlError(
            f"no interval can meet it: with the time lost to tests and repairs, the least is {figure(least)}",
            "Allow more, or shorten Test time or Repair time",
            "inputs, Allowed unavailability",
        )
    scan = np.unique(np.r_[scan, safest])
    meets = down(scan) <= target
    first = int(meets.argmax())
    past = first + int(np.argmin(np.append(meets[first:], False)))
    outside = np.array([max(first - 1, 0), min(past, scan.size - 1)])
    inside = np.log(scan[[first, past - 1]])
    ends = bracketed_root(lambda logs: down(np.exp(logs)) - target, inside, np.log(scan[outside]))
    # A hair inside, so that rounding leaves the target met.
    ends = np.exp(np.where(np.isnan(ends), inside, ends + np.array([1e-12, -1e-12])))
    stretch: Floats = np.r_[ends[0], scan[first:past], ends[1]]
    return stretch
