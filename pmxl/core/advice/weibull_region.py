"""What the lives say if they are Weibull: the confidence in wear-out, and the region of shape and scale.

With H(t) = rate * t^shape and r failures, the likelihood of the rate at a given shape is a gamma law of
order r, so only the shape needs a grid. Nothing here is random.

The confidence weights the likelihood evenly in ln(scale) and ln(shape). For complete samples that is
Lawless' conditional method, which is exact at every sample size.

That does not serve for a range of the best interval, which has a minimum in the shape: its percentiles
would lie too high. The range is that of the best interval over a likelihood-ratio region instead, with
the likelihood divided by the root of the shape, since few failures overstate the shape.
tests/validation/advice_coverage.py measures how often that range holds the truth.
"""

import numpy as np
from scipy import special

from pmxl.core.arrays import Floats
from pmxl.core.fitting.maximum import profile
from pmxl.core.fitting.surface import Surface
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import MAX_SHAPE, MIN_SHAPE, Weibull

_ALONG_THE_EDGE = (1 - np.cos(np.linspace(0.0, np.pi, 64))) / 2

_GRID = np.linspace(0.0, 1.0, 65)
_NEGLIGIBLE = 11.0
"""The grid of shapes reaches to where the log density has fallen by this much."""
_LEAST_ORDER = 0.05
_LARGEST_LOG_RATIO = 60.0


class WeibullRegion:
    """What a set of lives says about shape and scale. `fitted` is their two-parameter likelihood fit."""

    def __init__(self, data: LifeData, fitted: Weibull) -> None:
        surface = Surface.of(data)
        self._origin = surface.origin
        self._grid, values = _covering_grid(surface, float(fitted.shape), data.failures)
        log_density, log_peak, self._order, self._level = values
        self._fine = np.linspace(self._grid[0], self._grid[-1], 8 * self._grid.size)
        height = np.exp(_smoothly(self._fine, self._grid, log_density - log_density.max()))
        mass = np.concatenate([[0.0], np.cumsum(height[1:] + height[:-1])])
        self._mass = mass / mass[-1]
        adjusted = _smoothly(self._fine, self._grid, log_peak - log_peak.max()) - self._fine / 2
        self._profile = adjusted - adjusted.max()

    def shape_above(self, shape: float) -> float:
        """Return the confidence that the true shape is above this one."""
        return 1 - float(np.interp(np.log(shape), self._fine, self._mass))

    def edge(self, confidence: float) -> tuple[Floats, Floats]:
        """Return shapes and scales around the region over which any quantity spans its confidence range."""
        room = self._profile + special.ndtri(0.5 + confidence / 2) ** 2 / 2
        first, last = np.flatnonzero(room >= 0)[[0, -1]]
        ends = [
            np.interp(0.0, room[pair], self._fine[pair])
            for pair in ([max(first - 1, 0), first], [min(last + 1, room.size - 1), last])
        ]
        log_shape = ends[0] + (ends[1] - ends[0]) * _ALONG_THE_EDGE
        fall = np.interp(log_shape, self._fine, room) / np.interp(log_shape, self._grid, self._order)
        shape = np.exp(log_shape).clip(MIN_SHAPE, MAX_SHAPE)
        level = _smoothly(log_shape, self._grid, self._level)
        log_ratio = -(level + _log_rates_at(np.maximum(fall, 1e-24))) / shape
        scale = np.exp(self._origin + log_ratio.clip(-_LARGEST_LOG_RATIO, _LARGEST_LOG_RATIO))
        return np.concatenate([shape, shape]), scale.ravel()


def _over_the_rate(surface: Surface, log_shape: Floats) -> Floats:
    """Return rows of: the shape's log density, the peak log likelihood, and the gamma law's order and level.

    Failures between inspections bend the gamma law, so the one with the same peak and curvature stands in.
    """
    shape = np.exp(log_shape)
    level, peak = profile(surface, shape)
    order = np.full(shape.size, surface.exact)
    if surface.inspected.x.size:
        order = np.fmax(-surface.derivatives(level, shape)[2], _LEAST_ORDER)
    peak = np.fmax(peak, np.nanmax(peak) - 1e6)
    width = special.gammaln(order) + order * (1 - np.log(order))
    return np.array([peak + width - log_shape, peak, order, np.nan_to_num(level)])


def _covering_grid(surface: Surface, shape: float, failures: int) -> tuple[Floats, Floats]:
    """Return an even grid of ln(shape) that holds all but a trace of the density, and the values on it."""
    floor, ceiling = np.log(MIN_SHAPE), np.log(MAX_SHAPE)
    spread = failures**-0.5
    low, high = np.log(shape) - 6 * spread - 12 / failures, np.log(shape) + 5.5 * spread
    for _ in range(20):
        low, high = max(low, floor), min(high, ceiling)
        grid = low + (high - low) * _GRID
        values = _over_the_rate(surface, grid)
        first, last = np.flatnonzero(values[0] >= values[0].max() - _NEGLIGIBLE)[[0, -1]]
        open_below, open_above = first == 0 and low > floor, last == grid.size - 1 and high < ceiling
        if open_below or open_above:
            low, high = low - (high - low) * open_below / 2, high + (high - low) * open_above / 2
        elif last - first < grid.size // 3:
            low, high = grid[max(first - 2, 0)], grid[min(last + 2, grid.size - 1)]
        else:
            break
    return grid, values


def _smoothly(points: Floats, grid: Floats, values: Floats) -> Floats:
    """Interpolate on an even grid by the parabola through the three nearest values."""
    position = (points - grid[0]) / (grid[1] - grid[0])
    middle = np.clip(np.rint(position).astype(np.intp), 1, grid.size - 2)
    offset, before, at, after = position - middle, values[middle - 1], values[middle], values[middle + 1]
    smooth: Floats = at + offset * (after - before) / 2 + offset**2 * (after - 2 * at + before) / 2
    return smooth


def _log_rates_at(fall: Floats) -> Floats:
    """Return two rows: the lower and the upper roots x of exp(x) - 1 - x = fall."""
    root = np.sqrt(2 * fall)
    x = np.array([-root - fall, np.log1p(root + fall)])
    for _ in range(5):  # The curve is convex and both starts lie outside the roots, so Newton is safe.
        x -= 1 - (x + fall) / np.expm1(x)
    return x
