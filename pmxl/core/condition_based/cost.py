"""The long-run cost of a policy: Theorems 3 and 4 of Drent, Kapodistria and Resing (2019).

The time between two visits has an open part, in which chance opportunities are taken, and then a closed
part as long as the threshold. In each, the chance y of being defective follows a linear equation,

    y' = source exp(-fading s) - clearing y.

With a fixed calendar every repair feeds the good state again, so y' = mu2 (1 - y) - (mu1 + lambda p) y.
With deferral a repair ends the cycle, so only the first defect counts: y' = mu2 exp(-mu2 s) - (mu1 + lambda
p) y, summed over all the cycle's visit intervals. Either way y after a visit is 1 - p times y before it.
"""

from dataclasses import dataclass

import numpy as np

from pmxl.core.arrays import Floats, Real
from pmxl.core.condition_based.decay import fed, fed_total, lasting
from pmxl.core.condition_based.inputs import CbmInputs, CbmPolicy, cases_in


@dataclass(frozen=True)
class CbmRates:
    """Long-run amounts per unit of time. PMs count whether they succeed or not."""

    cost: Floats
    failures: Floats
    scheduled_pms: Floats
    opportunistic_pms: Floats


def cbm_rates(inputs: CbmInputs, policy: CbmPolicy, *, defer: bool = False) -> CbmRates:
    """Return the cost, failures and PMs per unit of time under a policy.

    These are Theorems 3 and 4 of Drent, Kapodistria and Resing (2019).

    Parameters
    ----------
    inputs, policy : one case or several, which broadcast.
    defer : whether every successful repair, after a failure too, restarts the time to the next visit.

    Examples
    --------
    >>> gearbox = pmxl.CbmInputs(
    ...     defect_rate=0.31, failure_rate=0.31, opportunity_rate=4, visit_interval=1,
    ...     success_probability=0.6, scheduled_cost=1000, opportunistic_cost=2000, failure_cost=300_000,
    ... )
    >>> round(float(pmxl.cbm_rates(gearbox, pmxl.CbmPolicy()).cost), 2)
    8468.87
    """
    cases_in(inputs, policy)
    with np.errstate(all="ignore"):
        at_visit, open_time, defective_time = _defective(inputs, policy, defer)
        period = 1 / inputs.defect_rate + defective_time if defer else inputs.visit_interval
        failures = inputs.failure_rate * (defective_time / period)
        scheduled = policy.at_visits * at_visit / period
        opportunistic = inputs.opportunity_rate * (open_time / period)
        cost = (
            inputs.failure_cost * failures
            + inputs.scheduled_cost * scheduled
            + inputs.opportunistic_cost * opportunistic
        )
    return CbmRates(cost, failures, scheduled, opportunistic)


def clearing_rate(inputs: CbmInputs, defer: bool) -> Real:
    """Return how fast the difference between a defective and a good unit fades without PM."""
    return inputs.failure_rate if defer else inputs.failure_rate + inputs.defect_rate


def _defective(inputs: CbmInputs, policy: CbmPolicy, defer: bool) -> tuple[Floats, Floats, Floats]:
    """Return y before a visit, and its integrals over the open part and over the whole interval."""
    closed = np.minimum(policy.threshold, inputs.visit_interval)
    opened = inputs.visit_interval - closed
    slow = clearing_rate(inputs, defer)
    fast = slow + inputs.opportunity_rate * inputs.success_probability
    fading = inputs.defect_rate if defer else 0.0
    source = 1 / lasting(fading, inputs.visit_interval) if defer else inputs.defect_rate
    later_source = source * np.exp(-fading * opened)

    new_by_closing = source * fed(fading, fast, opened)
    new_by_visit = new_by_closing * np.exp(-slow * closed) + later_source * fed(fading, slow, closed)
    cured = policy.at_visits * inputs.success_probability
    at_visit = new_by_visit / (cured - (1 - cured) * np.expm1(-fast * opened - slow * closed))
    after_visit = (1 - cured) * at_visit
    at_closing = after_visit * np.exp(-fast * opened) + new_by_closing

    open_time = after_visit * lasting(fast, opened) + source * fed_total(fading, fast, opened)
    closed_time = at_closing * lasting(slow, closed) + later_source * fed_total(fading, slow, closed)
    return at_visit, open_time, open_time + closed_time
