"""The one footing on which the policies are costed, and the result that they share."""

from dataclasses import dataclass

from pmxl.core.arrays import Real
from pmxl.core.costs import Costs
from pmxl.core.lives.life import Life
from pmxl.core.policies.cycle import Cycle

NO_PM, AGE, BLOCK = "Run to failure", "Age replacement", "Block replacement"
INSPECTION, OVERHAUL = "Inspection", "Overhaul"


@dataclass(frozen=True)
class Outcome:
    """A policy at an interval. Where the intervals were a list, so are the figures."""

    policy: str
    interval: Real
    """Running time. Infinity means no PM, and as a best interval that doing nothing is best."""
    cost_rate: Real
    """What failures, PMs, looks and lost income cost per unit of calendar time, in the long run."""
    cost_rate_without_pm: Real
    share_caught: Real | None = None
    """Of the defects, those that an inspection finds in time."""


def cost_rate(costs: Costs, running_time: Real, failures: Real, pms: Real, other_cost: Real = 0.0) -> Real:
    """Return the long-run cost rate of a cycle with these expected contents. Its jobs add their downtime."""
    cycle = Cycle(running_time, 0.0, failures, 0.0, pms, 0.0)
    return (cycle.shortfall(costs) + other_cost) / cycle.length(costs)


def age_cost_rate(interval: Real, life: Life, costs: Costs) -> Real:
    """Return the cost rate of replacing at an age."""
    failed = life.unreliability(interval)
    return cost_rate(costs, life.mean_up_to(interval), failed, 1 - failed)
