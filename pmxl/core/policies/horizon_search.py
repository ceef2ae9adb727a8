"""The best interval for a project that ends. The return jumps and has several peaks, so all are searched.

Each case has its own search, and the intervals that they ask for in a round are valued together.
"""

import math
from collections.abc import Callable, Iterator
from itertools import chain, islice

import numpy as np

from pmxl.core.arrays import Floats, require
from pmxl.core.policies.cycle import JUST_AFTER, NEVER, Cycle
from pmxl.core.policies.peaks import highest_peaks
from pmxl.core.policies.project import ROUGH, Projects, Resolution, resolution_for

_ENDLESS = 100_000
"""With more cycles than this the long-run optimum is the answer."""
_LEAST_GAIN = 1e-5
"""A PM must save this share of the losses, which is more than the grid's error, to beat run to failure."""
_ROUNDING = 1e-10
_SCAN = 20
_OUT_OF_RANGE = "the times and costs differ too much in size to compute", "Check them and their units"


def best_intervals(projects: Projects, long_run: Floats) -> Floats:
    """Return each case's best interval, given its best one in the long run."""
    life, costs = projects.life, projects.costs
    longest = np.minimum(projects.age + projects.horizon, life.age_after(14.0, projects.age))
    longest = np.broadcast_to(longest, long_run.shape)
    ends = projects.horizon <= _ENDLESS * (longest + life.mean() + costs.repair_time + costs.pm_time)
    best, rows = long_run.copy(), np.flatnonzero(ends)
    if rows.size:
        best[rows] = _searched(projects.take(rows), long_run[rows], longest[rows])
    return best


def _searched(projects: Projects, long_run: Floats, longest: Floats) -> Floats:
    scans = list(_scans(projects, long_run, longest))
    searches = {}
    for row, scan in enumerate(scans):
        own = projects.take(row)
        edges = *own.life.kinks(), own.degrades_at, own.degrades_at * JUST_AFTER, own.age, long_run[row]
        points = [*scan, *(float(edge) for edge in edges if 0 < edge <= longest[row])]
        searches[row] = highest_peaks(points, _jump_finder(own))
    # Below the location the return can be level. Then the answer is the end of that stretch.
    safe = np.broadcast_to(np.minimum(projects.location, projects.degrades_at), longest.shape).tolist()
    wanted, finalists = {row: next(search) for row, search in searches.items()}, {}
    while wanted:
        for row, values in _values(projects, wanted, ROUGH).items():
            try:
                wanted[row] = searches[row].send(values)
            except StopIteration as ended:
                del wanted[row]
                finalists[row] = [*ended.value, *[safe[row]] * (ended.value[0] < safe[row]), NEVER]

    best = np.empty(len(scans))
    income = np.broadcast_to(projects.costs.income * projects.horizon, best.shape)
    for row, (*values, without) in _values(projects, finalists, resolution_for(best.size)).items():
        value = max(values)
        level = value - _ROUNDING * abs(value)
        interval = max(
            (each for each, own in zip(finalists[row], values, strict=False) if own >= level), default=NEVER
        )
        require(math.isfinite(value - without), *_OUT_OF_RANGE)
        if value - without <= _LEAST_GAIN * (abs(income[row] - without) + 1e-6 * abs(without)):
            best[row] = NEVER
        else:
            best[row] = 0.0 if long_run[row] == 0 and interval < 2 * scans[row][0] else interval
    return best


def _values(
    projects: Projects, intervals: dict[int, list[float]], resolution: Resolution
) -> dict[int, list[float]]:
    """Return the returns of some intervals for each of some cases."""
    rows = np.repeat(list(intervals), list(map(len, intervals.values())))
    flat = np.fromiter(chain.from_iterable(intervals.values()), float)
    values = iter(projects.take(rows).values(flat, resolution).tolist())
    return {row: list(islice(values, len(own))) for row, own in intervals.items()}


def _scans(projects: Projects, long_run: Floats, longest: Floats) -> Iterator[list[float]]:
    """Yield intervals spread over all whose long-run return is near enough to the best to catch up."""
    life, costs = projects.life, projects.costs
    parts = (
        np.outer(np.r_[np.geomspace(1e-6, 1, 80), np.linspace(0, 1, 160)], longest),
        life.life(np.arange(1, 80)[:, None] / 80) + np.zeros(longest.size),
        np.outer(np.geomspace(0.5, 2, 81), np.where(long_run < longest, long_run, 0.0)),
    )
    ages = np.sort(np.concatenate(parts), axis=0)
    usable = (np.diff(ages, axis=0, prepend=0.0) > 0) & (ages <= longest)
    cycle = Cycle.of(ages, life, projects.degrades_at)
    rates = np.where(usable, (cycle.income(costs) - cycle.spending(costs)) / cycle.length(costs), np.nan)
    # The start and the end of the project can be worth about two of the costliest cycles.
    job = np.maximum(
        np.maximum(costs.failure_total, costs.pm_total),
        np.maximum(costs.failure_cost_when_degraded, costs.pm_cost_when_degraded),
    )
    stake = (
        job
        + costs.degradation_cost
        + (costs.income + costs.income_when_degraded) * (costs.repair_time + costs.pm_time)
        + np.abs(costs.income - costs.income_when_degraded) * longest * (projects.degrades_at < longest)
    )
    behind = (np.fmax.reduce(rates) - rates) * projects.horizon
    near = behind <= 2 * stake / np.minimum(projects.flattest, 1) ** 2
    require(near.any(axis=0), *_OUT_OF_RANGE)
    for own, is_usable, is_near in zip(ages.T, usable.T, near.T, strict=True):
        kept = own[is_usable][np.convolve(is_near[is_usable], np.ones(3))[1:-1] > 0]
        yield sorted(set(kept[np.linspace(0, kept.size - 1, _SCAN).round().astype(int)].tolist()))


def _jump_finder(project: Projects) -> Callable[[float], list[float]]:
    horizon, age, degrades_at = float(project.horizon), float(project.age), float(project.degrades_at)
    pm_time, pays_to_degrade = float(project.costs.pm_time), bool(project.costs.degradation_cost)

    def jumps_around(interval: float) -> list[float]:
        """Return the nearest intervals at which, barring failures, a lump sum just misses the horizon."""
        # Laps count from when the unit was new or, if it is overdue, from the end of its PM now.
        time = horizon + (age if interval > age else -pm_time)
        ends = [time + pm_time, *[time - degrades_at] * (pays_to_degrade and interval > degrades_at)]
        # Failures on the way wear a jump down to nothing.
        hazard = float(project.life.cumulative_hazard(interval))
        jumps = [
            end / count * JUST_AFTER - pm_time
            for end in ends
            for more in (-1, 0, 1, 2)
            if (count := end // (interval + pm_time) + more) >= 1 and (count < 3 or (count - 2) * hazard < 8)
        ]
        return sorted(jump for jump in jumps if jump > 0)

    return jumps_around
