"""The long run: a cycle's expected return over its expected length, downtime included.

With only a PM cost and a failure cost this is the textbook age-replacement model.
"""

from numpy.typing import ArrayLike

from pmxl.core.arrays import Real, require
from pmxl.core.costs import Costs
from pmxl.core.lives.life import Life
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.cycle import NEVER, Cycle, check_case, check_interval
from pmxl.core.policies.lowest_dip import any_life_optimum
from pmxl.core.policies.weibull_optimum import weibull_optimum

STANDING_IS_CHEAPER = (
    "with these costs, standing in PM costs less per hour than running, so no interval is best",
    "Add Income per hour (what an hour of running is worth), or leave out PM time",
    "costs",
)
"""The problem, remedy and place of the error that a best interval of 0 stands for."""


def return_rate(
    interval: ArrayLike,
    life: Life,
    costs: Costs,
    degrades_at: ArrayLike = NEVER,
    degraded_life: Life | None = None,
) -> Real:
    """Return the long-run return per unit of calendar time. A negative return is a cost.

    It is a cycle's expected income less its costs, over its expected length with the downtime.

    Parameters
    ----------
    interval : the age at PM, or infinity for no PM. Lists broadcast with those in the life and the costs.
    life : any life.
    costs : in the unit of the ages.
    degrades_at : the age from which the degraded income and costs apply.
    degraded_life : a second life, counted from that age.

    >>> costs = pmxl.Costs(failure_cost=5000, pm_cost=1000)
    >>> pmxl.return_rate([500, float("inf")], pmxl.Weibull(2.5, 1000), costs).round(3).tolist()
    [-3.462, -5.635]
    """
    interval = check_interval(interval)
    cycle = Cycle.of(interval, *check_case(life, costs, degrades_at, degraded_life, interval))
    return (cycle.income(costs) - cycle.spending(costs)) / cycle.length(costs)


def availability(interval: ArrayLike, life: Life, costs: Costs) -> Real:
    """Return the long-run share of time spent running.

    Parameters
    ----------
    interval : the age at PM, or infinity for no PM.
    life : any life.
    costs : only `repair_time` and `pm_time` matter.

    >>> costs = pmxl.Costs(failure_cost=5000, pm_cost=1000, repair_time=25)
    >>> float(pmxl.availability(float("inf"), pmxl.Exponential(975), costs))
    0.975
    """
    interval = check_interval(interval)
    cycle = Cycle.of(interval, *check_case(life, costs, NEVER, None, interval))
    return cycle.running_time / cycle.length(costs)


def best_interval(
    life: Life, costs: Costs, degrades_at: ArrayLike = NEVER, degraded_life: Life | None = None
) -> Real:
    """Return the interval with the highest long-run return, or infinity if no PM pays.

    The result is 0 where standing in PM for ever costs less than running. That happens only when a PM
    takes time and running earns too little, and it means that the costs lack the income.

    Parameters
    ----------
    life : any life. Where its cost curve has several dips, this is the lowest.
    costs : in the unit of the ages. Lists in the life or the costs give an interval for each case.
    degrades_at, degraded_life : as in `return_rate`.

    >>> costs = pmxl.Costs(failure_cost=10, pm_cost=1)
    >>> pmxl.best_interval(pmxl.Lognormal(1000, [0.5, 1.0]), costs).round(1).tolist()
    [391.9, inf]
    """
    life, degrades_at = check_case(life, costs, degrades_at, degraded_life)
    if isinstance(life, Weibull):
        return weibull_optimum(life, costs, degrades_at)
    return any_life_optimum(life, costs, degrades_at)


def require_running(best: Real) -> None:
    """Refuse a best interval of 0, with the reason for it."""
    require(best != 0, *STANDING_IS_CHEAPER)
