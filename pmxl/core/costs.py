"""What running, failing and maintaining a unit earn and cost."""

from dataclasses import dataclass

import numpy as np

from pmxl.core.arrays import Real, keep_numbers, require


@dataclass(frozen=True, kw_only=True)
class Costs:
    """Positive amounts, with times and rates in the unit of the ages. Any of them may be a list.

    One failure costs its `failure_cost`, plus its parts, plus its time at the hourly cost; a PM likewise.

    Parameters
    ----------
    failure_cost, pm_cost : the fixed cost of each. In the papers' symbols, -R12 and -R13.
    repair_time, pm_time : how long each job stops the unit (B, C).
    repair_cost_rate, pm_cost_rate : the cost per unit of that time (-R2, -R3).
    repair_parts_cost, pm_parts_cost : the parts (-R21, -R31).
    income : what a unit of running time earns (R1). If you give it, leave lost production out of the costs.
    degraded_income, degraded_failure_cost, degraded_pm_cost : after degradation (R4, -R42, -R43). One left as
        None equals its undegraded twin.
    degradation_cost : paid once on degrading (-R14).

    >>> pmxl.Costs(failure_cost=5000, pm_cost=1000, repair_time=24, repair_cost_rate=50).failure_total
    6200.0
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
