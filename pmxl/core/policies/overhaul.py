"""Overhaul of a machine whose repairs only patch it (Barlow and Hunter, 1960).

A patch leaves the age unchanged, so the cumulative hazard H(T) is the expected number of failures by age T,
and the cost rate is (overhaul + patch H(T)) / T. An overhaul makes the machine as good as new.
"""

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Floats, Real, require
from pmxl.core.costs import Costs
from pmxl.core.lives.life import Life
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.cycle import NEVER, check_case, check_interval
from pmxl.core.policies.long_run import STANDING_IS_CHEAPER
from pmxl.core.policies.lowest_dip import in_chunks, lowest, scan_ages, turning_points
from pmxl.core.policies.outcome import OVERHAUL, Outcome, cost_rate

_MOST_FAILURES = 1e7
"""The search ends at the age by which so many failures are expected."""
_LATE = np.geomspace(700, _MOST_FAILURES, 8)[:, None]
_MEAN_LIVES, _INTERVALS = 50, 10
"""No machine is kept for ever. An overhaul is judged against none for the longer of these spans."""


def overhaul_policy(life: Life, costs: Costs, interval: ArrayLike | None = None) -> Outcome:
    """Return the cheapest overhaul interval, or the cost of the interval given.

    With no overhaul the cost rate is its limit at great age: infinity if failures come ever faster, and 0 if
    they come ever slower.

    Parameters
    ----------
    life : any life, as the time to the first failure. `fit_trend` gives one from a machine's failures.
    costs : `pm_cost` is the overhaul and `failure_cost` one patch. Lists give a result for each case.
    interval : running time between overhauls. By default the best, which is infinity if none pays.

    >>> best = pmxl.overhaul_policy(pmxl.Weibull(2.5, 1000), pmxl.Costs(failure_cost=1, pm_cost=5))
    >>> round(float(best.interval), 1), round(float(best.cost_rate), 6)
    (1618.6, 0.005148)
    """
    ages = None if interval is None else check_interval(interval)
    check_case(life, costs, NEVER, None, 0.0 if ages is None else ages)
    with np.errstate(all="ignore"):
        last = _last_hazard(life)
        without = cost_rate(costs, 1 / last, 1.0, 0.0)
        if ages is None:
            ages = _best(life, costs)
            require(ages != 0, *STANDING_IS_CHEAPER)
            require(
                (ages < NEVER) | (last < np.inf) | (costs.repair_time == 0),
                "with these costs, standing in repair costs less than running, so no interval is best",
                "Add Income per hour (what an hour of running is worth), or leave out Repair time",
                "costs",
            )
        return Outcome(OVERHAUL, ages, np.where(ages < NEVER, _rate(ages, life, costs), without)[()], without)


def _best(life: Life, costs: Costs) -> Real:
    if isinstance(life, Weibull) and not np.any(life.location + costs.repair_time + costs.pm_time):
        failures = costs.pm_total / (costs.failure_total * np.maximum(life.shape - 1, 0.0))
        return life.age_at(failures)
    return in_chunks(_lowest_dip, life, costs)


def _lowest_dip(size: int, life: Life, costs: Costs) -> Floats:
    kinks: list[Real] = [0.0, *life.kinks()]
    early = scan_ages(life, kinks, _LATE[0, 0])
    late = np.broadcast_to(np.minimum(life.age_at(_LATE), 1e300), (len(_LATE), early.shape[1]))
    dips = turning_points(_slope, np.concatenate([early, late]), size, life, costs)
    best = lowest(lambda ages: np.fmin(_rate(ages, life, costs), 1e300), [*kinks, *dips], size)
    span = np.maximum(_MEAN_LIVES * life.mean(), _INTERVALS * best)
    found = _rate(best, life, costs)
    return np.where((found < np.inf) & ~(_rate(span, life, costs) <= found), best, NEVER)


def _rate(interval: Real, life: Life, costs: Costs) -> Real:
    return cost_rate(costs, interval, life.cumulative_hazard(interval), 1.0)


def _slope(interval: Floats, life: Life, costs: Costs) -> Floats:
    """Return the slope of the cost rate, times a positive factor."""
    rate = _rate(interval, life, costs)
    patch = costs.failure_total + (costs.income - rate) * costs.repair_time
    return np.asarray(np.minimum(life.hazard(interval) * interval, 1e100) * patch - rate * interval)


def _last_hazard(life: Life) -> Real:
    """Return the limit of the failure rate at great age."""
    far = np.minimum(life.age_at(_MOST_FAILURES), 1e290)
    rate = life.hazard(far)
    growth = life.hazard(2 * far) / rate - 1
    return np.select([growth > 1e-3, growth < -1e-3], [np.inf, 0.0], rate)[()]
