"""The best interval of each Weibull fit, with its ranges: for a whole fleet in one pass of each solver."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from pmxl.core.advice.policy import Jobs
from pmxl.core.advice.weibull_region import WeibullRegion
from pmxl.core.arrays import Floats
from pmxl.core.costs import Costs
from pmxl.core.lives.life import Life
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.long_run import best_interval
from pmxl.core.policies.transitions import best_transition_interval
from pmxl.core.roots import newton_root
from pmxl.errors import PmxlError

NEAR_BEST = 0.02
"""Of the best return."""
ROUNDING_COST, ROUNDING_REACH = 0.005, 1.1
"""A round figure costs at most this share more than the optimum, and lies within this factor of it."""
_YOUNGEST, _OLDEST = -60.0, math.log(40.0)
"""Logarithms of the cumulative hazard."""


@dataclass(frozen=True)
class Answer:
    """A life, and the interval that is best for it."""

    life: Life
    interval: float
    interval_range: tuple[float, float]
    near_best_range: tuple[float, float]
    roundable: tuple[float, float]
    """The intervals that may stand in for the best one."""
    share_saved: float
    """By the best interval, against no PM."""
    wear_out_confidence: float


def weibull_answers(cases: Sequence[tuple[LifeData, Weibull, Costs]], confidence: float) -> list[Answer]:
    """Return the answer for each set of lives, its likelihood fit and its costs."""
    if not cases:
        return []
    regions = [WeibullRegion(data, fitted) for data, fitted, _ in cases]
    fits = np.array([(fitted.shape, fitted.scale) for _, fitted, _ in cases]).T[..., None]
    edges = np.array([region.edge(confidence) for region in regions]).swapaxes(0, 1)
    costs = _in_a_column([costs for _, _, costs in cases])
    intervals = np.asarray(best_interval(Weibull(*np.concatenate([fits, edges], axis=2)), costs))
    life, jobs, best = Weibull(*fits), Jobs.of(costs), intervals[:, :1]
    least = jobs.cost_rate(life.mean_up_to(best), life.unreliability(best))
    near = NEAR_BEST * np.abs(costs.income - least)
    allowed = least + np.hstack([near, np.minimum(near, ROUNDING_COST * least)])
    low, high = (_interval_costing(allowed, best, life, jobs, side) for side in (-1.0, 1.0))
    columns = (
        best[:, 0],
        intervals.min(axis=1),
        intervals.max(axis=1),
        low[:, 0],
        high[:, 0],
        np.maximum(low[:, 1], best[:, 0] / ROUNDING_REACH),
        np.minimum(high[:, 1], best[:, 0] * ROUNDING_REACH),
        np.ravel(1 - least / jobs.cost_rate(life.mean(), 1.0)),
    )
    return [
        Answer(case[1], row[0], (row[1], row[2]), (row[3], row[4]), (row[5], row[6]), row[7], sure)
        for case, row, sure in zip(
            cases,
            np.column_stack(columns).tolist(),
            (region.shape_above(1.0) for region in regions),
            strict=True,
        )
    ]


def papers_interval(life: Weibull, costs: Costs) -> float | None:
    if costs.income > 0:
        with suppress(PmxlError):
            return float(best_transition_interval(life, costs))
    return None


def _in_a_column(costs: Sequence[Costs]) -> Costs:
    """Return the items that the long-run cost depends on, with a row for each set of costs."""
    items = [(c.failure_total, c.pm_total, c.repair_time, c.pm_time, c.income) for c in costs]
    failure, pm, repair_time, pm_time, income = np.array(items, dtype=float).T[..., None]
    return Costs(failure_cost=failure, pm_cost=pm, repair_time=repair_time, pm_time=pm_time, income=income)


def _interval_costing(allowed: Floats, best: Floats, life: Weibull, jobs: Jobs, side: float) -> Floats:
    """Return the interval furthest below (-1) or above (1) the best whose cost rate is at most `allowed`."""

    def excess(
        log_used: Floats, allowed: Floats, shape: Floats, scale: Floats, *four: Floats
    ) -> tuple[Floats, Floats]:
        """Return ln(cost rate / allowed) and its slope, both turned to rise on either side of the best."""
        pm, extra, pm_time, extra_time = four
        interval, used = scale * np.exp(log_used / shape), np.exp(log_used)
        failed = -np.expm1(-used)
        cost = pm + extra * failed
        length = Weibull(shape, scale).mean_up_to(interval) + pm_time + extra_time * failed
        slope = np.exp(-used) * (used * extra / cost - (interval / shape + used * extra_time) / length)
        return side * np.log(cost / length / allowed), side * slope

    middle = np.log(life.cumulative_hazard(best)).clip(_YOUNGEST, _OLDEST)
    end = middle + _YOUNGEST * np.minimum(life.shape, 1.0) if side < 0 else _OLDEST
    middle, end, *columns = np.broadcast_arrays(middle, end, allowed, life.shape, life.scale, *jobs)
    closed = side * excess(end, *columns)[0] > 0
    found = np.full(allowed.shape, 0.0 if side < 0 else np.inf)
    if closed.any():
        middle, end, *columns = (column[closed] for column in (middle, end, *columns))
        low, high, start = (
            np.minimum(end, middle),
            np.maximum(end, middle),
            np.minimum(middle + 0.4 * side, 1),
        )
        log_used = newton_root(excess, low, high, start, *columns, last_step=1e-5)
        found[closed] = columns[2] * np.exp(log_used / columns[1])
    return np.asarray(np.minimum(found, best) if side < 0 else np.maximum(found, best))
