"""The long run: a cycle's expected return over its expected length, downtime included.

With only a PM cost and a failure cost this is the textbook age-replacement model.
"""

from pmxl.core.arrays import Real, require
from pmxl.core.costs import Costs
from pmxl.core.lives.life import Life
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.cycle import NEVER, Cycle, check_degradation, check_interval
from pmxl.core.policies.lowest_dip import any_life_optimum
from pmxl.core.policies.weibull_optimum import weibull_optimum

STANDING_IS_CHEAPER = (
    "with these costs, standing in PM costs less per hour than running, so no interval is best",
    "Add Income per hour (what an hour of running is worth), or leave out PM time",
    "costs",
)
"""The problem, remedy and place of the error that a best interval of 0 stands for."""


def return_rate(interval: Real, life: Life, costs: Costs, degrades_at: Real = NEVER) -> Real:
    """Return the long-run return per unit of calendar time. A negative return is a cost."""
    check_interval(interval)
    check_degradation(degrades_at)
    cycle = Cycle.of(interval, life, degrades_at)
    return (cycle.income(costs) - cycle.spending(costs)) / cycle.length(costs)


def availability(interval: Real, life: Life, costs: Costs) -> Real:
    """Return the long-run share of time spent running."""
    check_interval(interval)
    cycle = Cycle.of(interval, life)
    return cycle.running_time / cycle.length(costs)


def best_interval(life: Life, costs: Costs, degrades_at: Real = NEVER) -> Real:
    """Return the interval with the highest long-run return, or infinity if no PM pays.

    The result is 0 where standing in PM for ever costs less than running. That happens only when a PM
    takes time and running earns too little, and it means that the costs lack the income.
    """
    check_degradation(degrades_at)
    if isinstance(life, Weibull):
        return weibull_optimum(life, costs, degrades_at)
    return any_life_optimum(life, costs, degrades_at)


def require_running(best: Real) -> None:
    """Refuse a best interval of 0, with the reason for it."""
    require(best != 0, *STANDING_IS_CHEAPER)
