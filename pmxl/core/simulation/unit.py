"""Many copies of one unit, each taken through its states one transition at a time."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pmxl.core.arrays import Floats, require
from pmxl.core.costs import Costs
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.cycle import NEVER, check_degradation, check_interval
from pmxl.core.policies.states import State, check_start


@dataclass(frozen=True)
class Stay:
    """What each run does between two transitions."""

    duration: Floats
    income_rate: Floats
    paid_at_start: Floats
    """A job's parts and labour."""
    paid_at_end: Floats
    """The cost of the failure, the stop for PM or the degradation that ends the stay."""


@dataclass(frozen=True)
class MaintainedUnit:
    """A unit under age-based PM. A job's time is lognormal if it has a standard deviation, else fixed."""

    interval: float
    life: Weibull
    costs: Costs
    degrades_at: float = NEVER
    repair_stdev: float = 0.0
    pm_stdev: float = 0.0

    def __post_init__(self) -> None:
        check_interval(self.interval)
        check_degradation(self.degrades_at)
        for place, label, mean, stdev in (
            ("repair_stdev", "Repair time", self.costs.repair_time, self.repair_stdev),
            ("pm_stdev", "PM time", self.costs.pm_time, self.pm_stdev),
        ):
            require(0 <= stdev < math.inf, "is not a number from 0 up", "Give a time, or leave it out", place)
            require(
                stdev == 0 or mean > 0, f"is given, but the {label} is 0", f"Add {label} to the costs", place
            )

    def stays(
        self, runs: int, rng: np.random.Generator, start: float = State.RUNNING, age: float = 0.0
    ) -> Iterator[Stay]:
        """Yield the stays of all runs, for ever. A unit past its interval goes to PM at once."""
        check_start(start, self.degrades_at)
        costs = self.costs
        if start == State.DEGRADED:
            age = self.degrades_at
        state = np.full(runs, int(State.DEGRADED if age > self.degrades_at else start))
        ages = np.full(runs, float(age))
        fails_at = self._failure_ages(runs, rng, age)
        # Looked up by state.
        income = np.array([0, costs.income, 0, 0, costs.income_when_degraded], dtype=float)
        parts = np.array([0, 0, costs.repair_parts_cost, costs.pm_parts_cost, 0], dtype=float)
        labour = np.array([0, 0, costs.repair_cost_rate, costs.pm_cost_rate, 0], dtype=float)
        leaving = np.zeros((5, 5))
        leaving[State.RUNNING, 2:] = costs.failure_cost, costs.pm_cost, costs.degradation_cost
        leaving[State.DEGRADED, 2:4] = costs.failure_cost_when_degraded, costs.pm_cost_when_degraded
        while True:
            degrading = (state == State.RUNNING) & (self.degrades_at < self.interval)
            stops_at = np.maximum(np.where(degrading, self.degrades_at, self.interval), ages)
            fails = (fails_at <= stops_at) & (stops_at > ages)
            reached = np.where(fails, fails_at, stops_at)
            following = np.where(
                fails, int(State.REPAIR), np.where(degrading, int(State.DEGRADED), int(State.PM))
            )
            duration, ages = reached - ages, reached
            for job, mean, stdev in (
                (State.REPAIR, costs.repair_time, self.repair_stdev),
                (State.PM, costs.pm_time, self.pm_stdev),
            ):
                rows = np.flatnonzero(state == job)
                duration[rows] = _job_times(rows.size, rng, float(mean), stdev)
                following[rows], ages[rows] = State.RUNNING, 0.0
                fails_at[rows] = self._failure_ages(rows.size, rng, 0.0)
            yield Stay(
                duration, income[state], parts[state] + labour[state] * duration, leaving[state, following]
            )
            state = following

    def _failure_ages(self, count: int, rng: np.random.Generator, age: float) -> Floats:
        """Draw the failure ages of units known to have reached an age."""
        shape, scale, location = self.life.shape, self.life.scale, self.life.location
        wear = rng.standard_exponential(count)
        if age <= location:
            return location + scale * wear ** (1 / shape)
        # In logarithms, since the wear so far of an old unit with a steep shape overflows.
        log_wear = np.logaddexp(shape * (math.log(age - location) - math.log(scale)), np.log(wear))
        return np.maximum(location + scale * np.exp(log_wear / shape), age)


def _job_times(count: int, rng: np.random.Generator, mean: float, stdev: float) -> Floats | float:
    if stdev == 0:
        return mean
    log_variance = 2 * math.log(math.hypot(1, stdev / mean))
    return mean * rng.lognormal(-log_variance / 2, math.sqrt(log_variance), count)
