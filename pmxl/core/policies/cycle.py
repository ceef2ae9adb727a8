"""One cycle, from a new unit to the end of its repair or PM. Every interval model is built on it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Bools, Real, real, require
from pmxl.core.costs import Costs
from pmxl.core.lives.batches import batch_shape, collapsed
from pmxl.core.lives.degrading import Degrading
from pmxl.core.lives.life import Life, check_life

NEVER = float("inf")
"""The interval that means run to failure, and the age of degradation of a unit that does not degrade."""
JUST_AFTER = 1 + 1e-9
"""Where the return is best just past a jump, this factor gives an interval that stays on that side."""
LEAST_GAIN = 1e-12
"""A smaller relative gain is rounding error, and does not displace a simpler answer."""


@dataclass(frozen=True)
class Cycle:
    """Chances and mean times per cycle. "Early" is before degradation and "late" after it."""

    early_time: Real
    late_time: Real
    early_failure: Real
    late_failure: Real
    early_pm: Real
    late_pm: Real

    @classmethod
    def of(cls, interval: Real, life: Life, degrades_at: Real = NEVER) -> "Cycle":
        """Return the cycle of a new unit. A PM at exactly `degrades_at` comes before degradation."""
        degrades = interval > degrades_at
        if not np.any(degrades):
            used = life.cumulative_hazard(interval) + np.zeros(np.shape(degrades))
            return cls(life.mean_up_to(interval), 0.0, -np.expm1(-used), 0.0, np.exp(-used), 0.0)
        return cls.split(interval, life, np.minimum(interval, degrades_at), degrades)

    @classmethod
    def split(cls, interval: Real, life: Life, age: Real, degrades: bool | Bools) -> "Cycle":
        """Return the cycle whose early part ends at `age`. Past the interval, the late part is negative."""
        early_time, early_failure = life.mean_up_to(age), life.unreliability(age)
        survival = np.exp(-life.cumulative_hazard(interval))
        return cls(
            early_time,
            life.mean_up_to(interval) - early_time,
            early_failure,
            life.unreliability(interval) - early_failure,
            np.where(degrades, 0.0, survival),
            np.where(degrades, survival, 0.0),
        )

    @property
    def degradation(self) -> Real:
        return self.late_failure + self.late_pm

    @property
    def running_time(self) -> Real:
        return self.early_time + self.late_time

    def downtime(self, costs: Costs) -> Real:
        failure, pm = self.early_failure + self.late_failure, self.early_pm + self.late_pm
        return failure * costs.repair_time + pm * costs.pm_time

    def length(self, costs: Costs) -> Real:
        return self.running_time + self.downtime(costs)

    def income(self, costs: Costs) -> Real:
        return costs.income * self.early_time + costs.income_when_degraded * self.late_time

    def spending(self, costs: Costs) -> Real:
        return (
            self.early_failure * costs.failure_total
            + self.early_pm * costs.pm_total
            + self.degradation * costs.degradation_cost
            + self.late_failure * (costs.failure_cost_when_degraded + costs.repair_job)
            + self.late_pm * (costs.pm_cost_when_degraded + costs.pm_job)
        )

    def shortfall(self, costs: Costs) -> Real:
        """Return the spending plus the income lost against a unit that never stops or degrades.

        Intervals are compared on this, since a large income would drown their differences in rounding.
        """
        lost = (costs.income - costs.income_when_degraded) * self.late_time
        return self.spending(costs) + costs.income * self.downtime(costs) + lost

    def shortfall_rate(self, costs: Costs) -> Real:
        """Return what failures, PMs and lost income cost per unit of time: the income less the return."""
        return self.shortfall(costs) / self.length(costs)


def check_interval(interval: ArrayLike) -> Real:
    ages = real(interval, "interval")
    require(ages > 0, "is not above 0", "Give the age at PM, or infinity for no PM", "interval")
    return ages


def check_case(
    life: Life, costs: Costs, degrades_at: ArrayLike = NEVER, degraded_life: Life | None = None, *others: Real
) -> tuple[Life, Real]:
    """Return the whole life, with its degraded part, and the age of degradation, or refuse the arguments."""
    check_life(life)
    check_costs(costs)
    age = real(degrades_at, "degrades_at")
    require(age > 0, "is not above 0", "Give the age at degradation, or leave it out", "degrades_at")
    batch_shape(life, costs, age, degraded_life, *others)
    if degraded_life is None:
        return life, age
    check_life(degraded_life, "degraded_life")
    remedy = "Give degrades_at too, or leave it out"
    require(np.any(age < NEVER), "is given, but the unit never degrades", remedy, "degraded_life")
    return Degrading(life, collapsed(age), degraded_life), age


def check_single(*arguments: object) -> None:
    """Refuse lists where a model solves one case."""
    require(batch_shape(*arguments) == (), "the life or the costs hold lists", "Give one case at a time")


def check_costs(costs: object) -> None:
    require(isinstance(costs, Costs), "are not a pmxl.Costs", "Give Costs(failure_cost=, pm_cost=)", "costs")
