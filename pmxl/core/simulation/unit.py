"""Many copies of one unit, each taken through its states one transition at a time."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pmxl.core.arrays import Floats, require, single
from pmxl.core.costs import Costs
from pmxl.core.lives.life import Life
from pmxl.core.policies.cycle import NEVER, check_case, check_interval, check_single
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
    """A unit under age-based PM, for `simulate_transitions` and `simulate_horizon`.

    Parameters
    ----------
    interval, life, costs, degrades_at, degraded_life : one case, as in `return_rate`.
    repair_stdev, pm_stdev : with a standard deviation a job's time is lognormal, and otherwise fixed.

    >>> costs = pmxl.Costs(failure_cost=5000, pm_cost=1000, repair_time=24)
    >>> pmxl.MaintainedUnit(500, pmxl.Gamma(3, 300), costs, repair_stdev=8).interval
    500.0
    """

    interval: float
    life: Life
    costs: Costs
    degrades_at: float = NEVER
    repair_stdev: float = 0.0
    pm_stdev: float = 0.0
    degraded_life: Life | None = None

    def __post_init__(self) -> None:
        numbers = ("interval", "degrades_at", "repair_stdev", "pm_stdev")
        vars(self).update({name: single(getattr(self, name), name) for name in numbers})
        check_interval(self.interval)
        check_single(self.costs, *check_case(self.life, self.costs, self.degrades_at, self.degraded_life))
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
        start = single(start, "start")
        check_start(start, self.degrades_at)
        costs, life = self.costs, check_case(self.life, self.costs, self.degrades_at, self.degraded_life)[0]
        if start == State.DEGRADED:
            age = self.degrades_at
        state = np.full(runs, int(State.DEGRADED if age > self.degrades_at else start))
        ages = np.full(runs, float(age))
        fails_at = life.draw(rng, runs, age)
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
                fails_at[rows] = life.draw(rng, rows.size)
            yield Stay(
                duration, income[state], parts[state] + labour[state] * duration, leaving[state, following]
            )
            state = following


def _job_times(count: int, rng: np.random.Generator, mean: float, stdev: float) -> Floats | float:
    if stdev == 0:
        return mean
    log_variance = 2 * math.log(math.hypot(1, stdev / mean))
    return mean * rng.lognormal(-log_variance / 2, math.sqrt(log_variance), count)
