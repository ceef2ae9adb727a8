"""A project that ends on a date: the return of an interval, and the best one, from a unit's present age.

Income stops at the horizon, a job that starts before it is paid in full, and nothing has salvage value.
"""

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Real
from pmxl.core.costs import Costs
from pmxl.core.lives.batches import batch_shape, check_cases
from pmxl.core.lives.life import Life
from pmxl.core.policies.cycle import NEVER, check_case, check_interval
from pmxl.core.policies.horizon_search import best_intervals
from pmxl.core.policies.long_run import best_interval
from pmxl.core.policies.project import Projects, resolution_for
from pmxl.core.policies.states import check_horizon

MAX_HORIZON_RETURNS = 5_000
MAX_HORIZON_SEARCHES = 500
"""Cases in one call."""


def horizon_return(
    interval: ArrayLike,
    life: Life,
    costs: Costs,
    horizon: ArrayLike,
    degrades_at: ArrayLike = NEVER,
    age: ArrayLike = 0.0,
    degraded_life: Life | None = None,
) -> Real:
    """Return the expected return until the horizon. A unit at or past its interval has its PM at once.

    Parameters
    ----------
    interval, life, costs, degrades_at, degraded_life : as in `return_rate`.
    horizon : the calendar time until the project ends.
    age : the unit's present age.

    >>> costs = pmxl.Costs(failure_cost=5000, pm_cost=1000)
    >>> round(float(pmxl.horizon_return(float("inf"), pmxl.Exponential(1000), costs, 3000)))
    -15000
    """
    interval, (horizon, age) = check_interval(interval), check_horizon(horizon, age)
    life, degrades_at = check_case(life, costs, degrades_at, degraded_life)
    shape = batch_shape(interval, life, costs, horizon, degrades_at, age)
    intervals = np.full(shape, interval, dtype=float).ravel()
    check_cases(intervals.size, MAX_HORIZON_RETURNS)
    with np.errstate(all="ignore"):
        projects = Projects.of(shape, life, costs, horizon, degrades_at, age)
        return projects.values(intervals, resolution_for(intervals.size)).reshape(shape)[()]


def best_horizon_interval(
    life: Life,
    costs: Costs,
    horizon: ArrayLike,
    degrades_at: ArrayLike = NEVER,
    age: ArrayLike = 0.0,
    degraded_life: Life | None = None,
) -> Real:
    """Return the interval with the highest return until the horizon, or infinity if no PM before it pays.

    As in `best_interval`, the result is 0 where standing in PM costs less than running.

    Parameters
    ----------
    life, costs, horizon, degrades_at, age, degraded_life : as in `horizon_return`.

    >>> costs = pmxl.Costs(failure_cost=5000, pm_cost=1000)
    >>> pmxl.best_horizon_interval(pmxl.Weibull(2.5, 1000), costs, [300, 1000]).round().tolist()
    [inf, 529.0]
    """
    horizon, age = check_horizon(horizon, age)
    life, degrades_at = check_case(life, costs, degrades_at, degraded_life)
    shape = batch_shape(life, costs, horizon, degrades_at, age)
    check_cases(int(np.prod(shape)), MAX_HORIZON_SEARCHES)
    long_run = np.full(shape, best_interval(life, costs, degrades_at)).ravel()
    with np.errstate(all="ignore"):
        projects = Projects.of(shape, life, costs, horizon, degrades_at, age)
        return best_intervals(projects, long_run).reshape(shape)[()]
