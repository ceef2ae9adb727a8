"""How far an interval can move at little cost, and the roundest figure inside that room."""

import math

import numpy as np

from pmxl.core.advice.policy import plain_cycle
from pmxl.core.arrays import Floats
from pmxl.core.costs import Costs
from pmxl.core.lives.weibull import Weibull
from pmxl.core.roots import newton_root
from pmxl.notation.units import DAYS, MONTHS, WEEKS, Unit

_CALENDAR_FIGURES = {
    DAYS: (1, 2, 3, 7, 14, 21, 30, 60, 90, 120, 180, 270, 365, 730, 1095, 1460, 1825),
    WEEKS: (1, 2, 3, 4, 6, 8, 13, 26, 39, 52, 78, 104, 156, 208, 260),
    MONTHS: (1, 2, 3, 4, 6, 9, 12, 18, 24, 36, 48, 60),
}
_STEPS = (1.0, 0.5, 0.25, 0.1, 0.05, 0.01, 1e-3, 1e-4, 1e-5)
"""From the roundest on, in multiples of the leading digit's place."""
_YOUNGEST, _OLDEST = -60.0, math.log(40.0)
"""Logarithms of the cumulative hazard."""


def intervals_costing(allowed: Floats, best: float, life: Weibull, costs: Costs) -> tuple[Floats, Floats]:
    """Return the shortest and the longest interval whose cost rate is at most each amount allowed."""
    more_time = costs.repair_time - costs.pm_time
    more_cost = costs.failure_total - costs.pm_total + costs.income * more_time

    def age(log_used: Floats) -> Floats:
        return np.asarray(life.scale * np.exp(log_used / life.shape))

    def excess(log_used: Floats, allowed: Floats, side: Floats) -> tuple[Floats, Floats]:
        """Return ln(cost rate / allowed) and its slope, both turned to rise on either side of the best."""
        interval, used = age(log_used), np.exp(log_used)
        cycle = plain_cycle(life.mean_up_to(interval), -np.expm1(-used))
        cost, length = cycle.shortfall(costs), cycle.length(costs)
        slope = np.exp(-used) * (
            used * more_cost / cost - (interval / life.shape + used * more_time) / length
        )
        return side * np.log(cost / length / allowed), side * slope

    middle = float(np.clip(np.log(life.cumulative_hazard(best)), _YOUNGEST, _OLDEST))
    side, limits = np.repeat([-1.0, 1.0], allowed.size), np.tile(allowed, 2)
    ends = np.where(side < 0, middle + _YOUNGEST * min(float(life.shape), 1.0), _OLDEST)
    closed = side * excess(ends, limits, side)[0] > 0
    found = np.where(side < 0, 0.0, np.inf)
    if closed.any():
        low, high = np.minimum(ends, middle)[closed], np.maximum(ends, middle)[closed]
        start = np.minimum(middle + 0.4 * side[closed], 1.0)
        found[closed] = age(
            newton_root(excess, low, high, start, limits[closed], side[closed], last_step=1e-5)
        )
    return np.minimum(found[side < 0], best), np.maximum(found[side > 0], best)


def round_figure(interval: float, low: float, high: float, unit: Unit) -> float:
    """Return the roundest figure from `low` to `high`; of equally round ones, the nearest to `interval`."""
    place = 10.0 ** math.floor(math.log10(interval))
    tiers = [[float(figure) for figure in _CALENDAR_FIGURES.get(unit, ())]]
    for step in (place * share for share in _STEPS):
        tiers.append([float(f"{way(interval / step) * step:.9g}") for way in (math.floor, math.ceil)])
    for figures in tiers:
        if inside := [figure for figure in figures if low <= figure <= high]:
            return min(inside, key=lambda figure: abs(figure - interval))
    return interval
