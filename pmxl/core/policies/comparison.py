"""Every policy that the inputs allow, each at its best interval and on one footing."""

from dataclasses import replace

from pmxl.core.arrays import require
from pmxl.core.costs import Costs
from pmxl.core.lives.delayed import delayed
from pmxl.core.lives.life import Life
from pmxl.core.policies.block import block_policy
from pmxl.core.policies.cycle import NEVER, check_case, check_single
from pmxl.core.policies.inspection import inspection_policy
from pmxl.core.policies.long_run import best_interval, require_running
from pmxl.core.policies.outcome import AGE, NO_PM, Outcome, age_cost_rate
from pmxl.core.policies.overhaul import overhaul_policy


def compare_policies(
    life: Life,
    costs: Costs,
    warning: Life | float | None = None,
    inspection_cost: float | None = None,
    detection_chance: float = 1.0,
    *,
    repairs_patch: bool = False,
) -> tuple[Outcome, ...]:
    """Return the policies, cheapest first. One that does not pay has no interval, and the cost of no PM.

    They are run to failure, age replacement and block replacement, and with a warning and an inspection cost
    also inspection. Where repairs patch, they are run to failure and overhaul.

    Parameters
    ----------
    life : any one life. With a warning it ends at the defect, and under every policy the failure comes that
        much later.
    costs, warning, inspection_cost, detection_chance : as in `inspection_policy`.
    repairs_patch : whether a repair leaves the machine as old as it was.

    >>> found = pmxl.compare_policies(pmxl.Weibull(2.5, 1000), pmxl.Costs(failure_cost=5, pm_cost=1))
    >>> [each.policy for each in found]
    ['Age replacement', 'Block replacement', 'Run to failure']
    """
    check_single(costs, *check_case(life, costs))
    require(
        warning is None or not repairs_patch,
        "is given, but inspection needs repairs that renew",
        "Leave it out for a machine that is patched",
        "warning",
    )
    if repairs_patch:
        found = [overhaul_policy(life, costs)]
    else:
        found = []
        if warning is not None:
            if inspection_cost is not None:
                found.append(inspection_policy(life, warning, costs, inspection_cost, detection_chance))
            life = delayed(life, warning)
        age = best_interval(life, costs)
        require_running(age)
        found.append(Outcome(AGE, age, age_cost_rate(age, life, costs), age_cost_rate(NEVER, life, costs)))
        found.append(block_policy(life, costs))
    without = found[0].cost_rate_without_pm
    rows = [Outcome(NO_PM, NEVER, without, without)]
    for each in found:
        rate = each.cost_rate if each.interval < NEVER else without
        rows.append(replace(each, cost_rate=rate, cost_rate_without_pm=without))
    return tuple(sorted(rows, key=lambda row: (bool(row.interval == NEVER), float(row.cost_rate))))
