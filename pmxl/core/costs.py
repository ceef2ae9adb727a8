"""What running, failing and maintaining a unit earn and cost."""

from dataclasses import dataclass

import numpy as np

from pmxl.core.arrays import Real, keep_numbers, require


@dataclass(frozen=True, kw_only=True)
class Costs:
    """Positive amounts, with times and rates in the unit of the ages. Any of them may be an array.

    In the papers' symbols: failure_cost is -R12, pm_cost -R13, repair_time B, pm_time C,
    repair_cost_rate -R2, pm_cost_rate -R3, repair_parts_cost -R21, pm_parts_cost -R31, income R1,
    degraded_income R4, degraded_failure_cost -R42, degraded_pm_cost -R43, degradation_cost -R14.
    A degraded item left as None equals its undegraded twin.
    """

    failure_cost: Real
    pm_cost: Real
    repair_time: Real = 0.0
    pm_time: Real = 0.0
    repair_cost_rate: Real = 0.0
    pm_cost_rate: Real = 0.0
    repair_parts_cost: Real = 0.0
    pm_parts_cost: Real = 0.0
    income: Real = 0.0
    degraded_income: Real | None = None
    degraded_failure_cost: Real | None = None
    degraded_pm_cost: Real | None = None
    degradation_cost: Real = 0.0

    def __post_init__(self) -> None:
        keep_numbers(self, optional=("degraded_income", "degraded_failure_cost", "degraded_pm_cost"))
        for name, amount in vars(self).items():
            if amount is not None:
                require((amount >= 0) & (amount < np.inf), "is not a number from 0 up", _POSITIVE, name)
        require(self.failure_total > 0, "a failure costs nothing", "Give a Failure cost above 0")
        require(self.pm_total > 0, "a PM costs nothing", "Give a PM cost above 0")

    @property
    def repair_job(self) -> Real:
        """The repair's parts and labour: the papers' -v2."""
        return self.repair_parts_cost + self.repair_cost_rate * self.repair_time

    @property
    def pm_job(self) -> Real:
        """The PM's parts and labour: the papers' -v3."""
        return self.pm_parts_cost + self.pm_cost_rate * self.pm_time

    @property
    def failure_total(self) -> Real:
        """All that one failure costs, apart from lost income."""
        return self.failure_cost + self.repair_job

    @property
    def pm_total(self) -> Real:
        """All that one PM costs, apart from lost income."""
        return self.pm_cost + self.pm_job

    @property
    def income_when_degraded(self) -> Real:
        return self.income if self.degraded_income is None else self.degraded_income

    @property
    def failure_cost_when_degraded(self) -> Real:
        return self.failure_cost if self.degraded_failure_cost is None else self.degraded_failure_cost

    @property
    def pm_cost_when_degraded(self) -> Real:
        return self.pm_cost if self.degraded_pm_cost is None else self.degraded_pm_cost


_POSITIVE = "Give costs, times and income as positive amounts"
