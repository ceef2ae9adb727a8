"""The best policy: Theorems 1 and 2 of Drent, Kapodistria and Resing (2019), with and without deferral.

Let D(t) be what a defect will cost when t is left to the next visit. A PM pays where D exceeds its cost
over p. Without PM, D' = stake - clearing D, where the stake is mu1 c_cm and clearing is mu1 + mu2.
With deferral the same holds with clearing = mu1, and a stake lowered by the long-run cost rate itself.
So the same rule, repeated with the cost rate of its last answer, gives the optimum there too.
"""

from dataclasses import replace

import numpy as np

from pmxl.core.arrays import Floats, Real
from pmxl.core.condition_based.cost import cbm_rates, clearing_rate
from pmxl.core.condition_based.decay import lasting
from pmxl.core.condition_based.inputs import CORRECTIVE, CbmInputs, CbmPolicy, cases_in
from pmxl.core.roots import bracketed_root

_MAX_ROUNDS = 100


def best_cbm_policy(inputs: CbmInputs, *, defer: bool = False) -> CbmPolicy:
    """Return the policy with the lowest long-run cost, for any order of the three costs.

    These are Theorems 1 and 2 of Drent, Kapodistria and Resing (2019). The threshold is the visit interval
    if no chance opportunity is worth taking.

    Parameters
    ----------
    inputs : one case or several.
    defer : whether every successful repair, after a failure too, restarts the time to the next visit.

    Examples
    --------
    >>> gearbox = pmxl.CbmInputs(
    ...     defect_rate=0.31, failure_rate=0.31, opportunity_rate=4, visit_interval=1,
    ...     success_probability=0.6, scheduled_cost=1000, opportunistic_cost=2000, failure_cost=300_000,
    ... )
    >>> policy = pmxl.best_cbm_policy(gearbox)
    >>> bool(policy.at_visits), float(policy.threshold)
    (True, 0.0)
    """
    cases_in(inputs)
    with np.errstate(all="ignore"):
        stake = inputs.failure_rate * inputs.failure_cost
        policy = _best_for_stake(inputs, stake, inputs.failure_rate + inputs.defect_rate)
        if not defer:
            return policy
        cost = np.minimum(*(cbm_rates(inputs, each, defer=True).cost for each in (policy, CORRECTIVE)))
        for _ in range(_MAX_ROUNDS):
            policy = _best_for_stake(inputs, stake - cost, clearing_rate(inputs, defer))
            before, cost = cost, cbm_rates(inputs, policy, defer=True).cost
            if not np.any(cost < before * (1 - 1e-13)):
                break
        return policy


def policy_for_perfect_pm(inputs: CbmInputs, *, defer: bool = False) -> CbmPolicy:
    """Return the policy of a planner who believes that every PM succeeds."""
    return best_cbm_policy(replace(inputs, success_probability=1.0), defer=defer)


def imperfect_pm_penalty(inputs: CbmInputs, *, defer: bool = False) -> Floats:
    """Return the share by which the best cost exceeds the best cost with a PM that always succeeds.

    This is delta(p) of Drent, Kapodistria and Resing (2019), as a fraction.

    Parameters
    ----------
    inputs, defer : as for `best_cbm_policy`.

    Examples
    --------
    >>> gearbox = pmxl.CbmInputs(
    ...     defect_rate=0.31, failure_rate=0.31, opportunity_rate=4, visit_interval=1,
    ...     success_probability=0.6, scheduled_cost=1000, opportunistic_cost=2000, failure_cost=300_000,
    ... )
    >>> round(float(pmxl.imperfect_pm_penalty(gearbox)), 2)
    0.57
    """
    cases_in(inputs)
    actual, perfect = (
        cbm_rates(each, best_cbm_policy(each, defer=defer), defer=defer).cost
        for each in (inputs, replace(inputs, success_probability=1.0))
    )
    with np.errstate(all="ignore"):
        return np.maximum(actual / perfect - 1, 0)


def _best_for_stake(inputs: CbmInputs, stake: Real, clearing: Real) -> CbmPolicy:
    """The threshold t solves the paper's equation 1, here in a form that also holds at p = 1:

    (exp(clearing t) - 1) / clearing + (1 - p) lasting(clearing + lambda p, tau - t) = (c_uso - c_so) / excess
    """
    chance, interval = inputs.success_probability, inputs.visit_interval
    premium = inputs.opportunistic_cost - inputs.scheduled_cost
    at_visits = np.greater(
        stake, clearing * inputs.scheduled_cost / chance + inputs.opportunity_rate * np.maximum(-premium, 0)
    )
    excess = stake - clearing * inputs.opportunistic_cost / chance
    pays = (excess > 0) & (inputs.opportunity_rate > 0)
    target = np.where(pays, np.divide(np.maximum(premium, 0), excess), 0.0)
    # At this time the first term alone meets the target, so the root is no later.
    latest = np.minimum(interval, np.log1p(clearing * target) / clearing)
    terms = (latest, clearing, clearing + inputs.opportunity_rate * chance, 1 - chance, interval, target)
    share = bracketed_root(_shortfall, 0.0, 1.0, *terms)
    share = np.where(np.isnan(share), _shortfall(np.zeros(()), *terms) < 0, share)
    return CbmPolicy(at_visits, np.where(pays, np.fmin(share * latest, interval), interval))


def _shortfall(
    share: Floats, latest: Real, slow: Real, fast: Real, missed: Real, interval: Real, target: Real
) -> Floats:
    time = share * latest
    return lasting(-slow, time) + missed * lasting(fast, interval - time) - target
