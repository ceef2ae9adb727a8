"""The best age for PM under any life. The cost curve may have several dips, and none may beat no PM.

So the slope is scanned at the life's landmarks, every place where it turns upward is refined to a root,
and those are compared with no PM and with each age at which the curve has a kink or a jump.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from pmxl.core.arrays import Floats, Real
from pmxl.core.costs import Costs
from pmxl.core.lives.batches import batch_shape, check_cases, collapsed, pick
from pmxl.core.lives.life import HAZARD_LEVELS, Life
from pmxl.core.policies.cycle import JUST_AFTER, LEAST_GAIN, NEVER, Cycle
from pmxl.core.roots import bracketed_root

MAX_DIP_SEARCHES = 20_000
"""Cases in one call under a simple life. A life of several parts takes longer, and so gets fewer."""
_CHUNK = 500
"""Cases scanned at once, which bounds the memory."""
_OLDEST = 30.0
"""Past this cumulative hazard so few units are left that a PM changes nothing."""


def any_life_optimum(life: Life, costs: Costs, degrades_at: Real) -> Real:
    """Return the interval with the highest long-run return, as `best_interval` defines it."""
    return in_chunks(_optimum, life, costs, degrades_at)


def _optimum(size: int, life: Life, costs: Costs, degrades_at: Real) -> Floats:
    def loss(interval: Real) -> Real:
        return Cycle.of(interval, life, degrades_at).shortfall_rate(costs)

    kinks = [0.0, *life.kinks(), degrades_at, degrades_at * JUST_AFTER]
    dips = turning_points(_slope, scan_ages(life, kinks), size, life, costs, degrades_at)
    return lowest(loss, [NEVER, *kinks, *dips], size)


def _slope(interval: Floats, life: Life, costs: Costs, degrades_at: Real) -> Floats:
    """Return the slope of the loss rate, times a positive factor that keeps it finite."""
    cycle, late = Cycle.of(interval, life, degrades_at), interval > degrades_at
    rate, longer = cycle.shortfall_rate(costs), costs.repair_time - costs.pm_time
    dearer = np.where(
        late,
        costs.failure_cost_when_degraded - costs.pm_cost_when_degraded,
        costs.failure_cost - costs.pm_cost,
    )
    extra = dearer + costs.repair_job - costs.pm_job + (costs.income - rate) * longer
    drift = late * (costs.income - costs.income_when_degraded) - rate
    return np.asarray(np.minimum(life.hazard(interval) * interval, 1e100) * extra + drift * interval)


def in_chunks(solve: Callable[..., Floats], life: Life, *others: Any) -> Real:
    """Return solve(size, life, *others) for a batch of any shape, given to it in flat pieces."""
    shape = batch_shape(life, *others)
    results, arguments = np.empty(shape), [collapsed(each) for each in (life, *others)]
    with np.errstate(all="ignore"):
        if results.size > 1:
            parts = -(-len(pick(life, shape, 0).landmarks()) // HAZARD_LEVELS.size)
            check_cases(results.size, MAX_DIP_SEARCHES // max(parts * (parts - 1), 1))
        for first in range(0, results.size, _CHUNK):
            rows = np.arange(first, min(first + _CHUNK, results.size))
            results.flat[rows] = solve(rows.size, *(pick(each, shape, rows) for each in arguments))
    return results[()]


def scan_ages(life: Life, kinks: list[Real], oldest: float = _OLDEST) -> Floats:
    """Return the landmarks and both sides of each kink, up to a cumulative hazard, in rising columns."""
    marks = life.landmarks()
    columns = np.broadcast_shapes(marks.shape[1:], *map(np.shape, kinks))
    edges = [np.broadcast_to(kink * side, (1, *columns)) for kink in kinks for side in (2 - JUST_AFTER, 1)]
    ages = np.concatenate([np.broadcast_to(marks, (len(marks), *columns)), *edges])
    return np.sort(np.clip(ages, 1e-300, np.minimum(life.age_at(oldest), 1e300)), axis=0)


def turning_points(slope: Callable[..., Floats], ages: Floats, size: int, *arguments: object) -> Floats:
    """Return where slope(age, *arguments) rises through 0: a column for each case, padded with NaN."""
    slopes = np.broadcast_to(slope(ages, *arguments), (len(ages), size))
    ages = np.broadcast_to(ages, slopes.shape)
    turns = (slopes[:-1] < 0) & (slopes[1:] >= 0)
    step, case = np.nonzero(turns)
    low, high = ages[step, case], ages[step + 1, case]

    def of_open_cases(log_ratio: Floats, top: Floats, cases: Floats) -> Floats:
        rows = cases.astype(np.intp)
        return slope(top * np.exp(log_ratio), *(pick(item, (size,), rows) for item in arguments))

    rank = turns.cumsum(axis=0)[step, case] - 1
    found = np.full((rank.max(initial=-1) + 1, size), np.nan)
    if case.size:
        roots = bracketed_root(of_open_cases, np.log(low) - np.log(high), 0.0, high, case.astype(float))
        found[rank, case] = high * np.exp(np.nan_to_num(roots))
    return found


def lowest(loss: Callable[[Floats], Real], candidates: list[Real], size: int) -> Floats:
    """Return each case's candidate with the least loss. A later one must be clearly better to win."""
    intervals = np.array([np.broadcast_to(candidate, size) for candidate in candidates])
    losses = np.asarray(loss(intervals))
    best, least = intervals[0], losses[0]
    for interval, found in zip(intervals[1:], losses[1:], strict=True):
        better = found < least - LEAST_GAIN * np.abs(least)
        best, least = np.where(better, interval, best), np.where(better, found, least)
    return np.asarray(best)
