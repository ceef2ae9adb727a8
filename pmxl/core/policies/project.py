"""Projects that end on a date, many at once: how much of each needs a grid, and how fine a one."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from pmxl.core.arrays import Floats, Indices, Real
from pmxl.core.costs import Costs
from pmxl.core.lives.batches import batch_shape, collapsed, pick
from pmxl.core.lives.interpolated import quickened
from pmxl.core.lives.life import Life
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.cycle import Cycle
from pmxl.core.policies.grid_return import grid_return

_MAX_CYCLES = 2_000
"""Beyond this, where in a cycle the project ends is worth under 0.05%, and the long-run rate takes over."""
_QUANTILES = (np.arange(32)[:, None] + 0.5) / 32
_BODY = np.exp(np.arange(-4, 2.1, 0.5))[:, None]
"""The cumulative hazards between which nearly all units fail."""
_POINTS_AT_ONCE = 2**15
"""As many grid points as the processor keeps close at hand."""
_FEW = 100


class Resolution(NamedTuple):
    per_feature: float
    least: int
    most: int


ROUGH = Resolution(3, 512, 1024)
FINE = Resolution(24, 8192, 65536)
_BULK = Resolution(12, 2048, 8192)


def resolution_for(cases: int) -> Resolution:
    """Return the grid for a call. A long range gets a coarser one, so that the sheet does not wait."""
    return FINE if cases <= _FEW else _BULK


@dataclass(frozen=True)
class Projects:
    """Each number is shared by all cases, or is a flat array with an element for each."""

    life: Life
    costs: Costs
    horizon: Real
    degrades_at: Real
    age: Real
    location: Real
    scale: Real
    steepest: Real
    flattest: Real
    """These four size the grid and the search. They are those of a Weibull, and their like for any life."""

    @classmethod
    def of(cls, shape: tuple[int, ...], life: Life, costs: Costs, *times: Real) -> "Projects":
        """Return the cases of a batch, flattened. The times are the horizon, degrades_at and age."""
        rows = np.arange(int(np.prod(shape)))
        life, costs = pick(collapsed(life), shape, rows), pick(collapsed(costs), shape, rows)
        horizon, degrades_at, age = (pick(collapsed(time), shape, rows) for time in times)
        return cls(quickened(life), costs, horizon, degrades_at, age, *map(collapsed, _like_weibull(life)))

    def take(self, rows: Indices | int) -> "Projects":
        return pick(self, batch_shape(self), rows)

    def until(self, horizon: Floats) -> "Projects":
        """Return one project with each of several horizons."""
        return replace(self, horizon=horizon)

    def values(self, interval: Floats, resolution: Resolution) -> Floats:
        """Return the expected returns. Once the start is forgotten, whole cycles earn the long-run rate."""
        solved, values = self.horizon + np.zeros(interval.size), np.zeros(interval.size)
        long = np.flatnonzero(solved > 20 * np.minimum(interval, self.location + self.scale))
        if long.size:
            solved[long], values[long] = self.take(long)._shortened(interval[long])
        feature = np.minimum(interval, self.scale) / np.maximum(self.steepest, 1 / self.flattest**2)
        wanted = np.fmin(
            np.fmax(resolution.per_feature * solved / feature, resolution.least), resolution.most
        )
        sizes = 2 ** np.ceil(np.log2(wanted)).astype(np.intp)
        # Once it has freed one large block, glibc stops returning each step's memory, which halves the time.
        np.empty(64 * _POINTS_AT_ONCE)
        # Cases solved together should have about as many PMs, and all be new or all be used.
        order, kinds = np.argsort(solved / interval), sizes + (self.age > 0)
        for kind in np.unique(kinds).tolist():
            size, alike = kind // 2 * 2, order[kinds[order] == kind]
            together = max(_POINTS_AT_ONCE // size, 1)
            for rows in np.split(alike, range(together, alike.size, together)):
                own = self.take(rows)
                case = own.life, own.costs, solved[rows], own.degrades_at, own.age
                values[rows] += grid_return(interval[rows], *case, size)
        return values

    def _shortened(self, interval: Floats) -> tuple[Floats, Floats]:
        """Return the time that needs a grid, and the return of the whole cycles that make up the rest."""
        costs, horizon = self.costs, self.horizon
        cycle = Cycle.of(interval, self.life, self.degrades_at)
        length = cycle.length(costs)
        cycles = self._cycles_to_settle(interval, length)
        settles = horizon > (cycles + 1) * length
        solved = np.where(settles, cycles * length + np.fmod(horizon, length), horizon)
        later = (cycle.income(costs) - cycle.spending(costs)) * ((horizon - solved) / length)
        return solved, np.where(settles, later, 0.0)

    def _cycles_to_settle(self, interval: Floats, length: Real) -> Floats:
        """Return after how many cycles the scatter of the failures has blurred the timetable."""
        life, costs = self.life, self.costs
        failed = life.unreliability(interval)
        scatter = np.var(life.life(failed * _QUANTILES) / length, axis=0)
        blur = failed * np.fmin(0.7, 10 * scatter)
        power = 1 / self.flattest
        oldest = life.age_after(power + 5 * np.sqrt(power) + 12, self.age)
        tail = 2 * np.maximum(
            np.minimum(interval, oldest) - self.age, np.minimum(interval, life.age_at(20.0))
        )
        tail += 20 * (costs.repair_time + costs.pm_time)
        cycles: Floats = np.ceil(np.maximum(20, 9 / np.maximum(blur, 9 / _MAX_CYCLES)) + tail / length)
        return cycles


def _like_weibull(life: Life) -> tuple[Real, Real, Real, Real]:
    """Return a location and a scale, and the steepest and the mean slope of the probability plot."""
    if isinstance(life, Weibull):
        return life.location, life.scale, life.shape, life.shape
    location = life.age_at(0.0)
    logs = np.log(life.age_at(_BODY) - location)
    slopes = np.clip(np.nan_to_num(0.5 / np.diff(logs, axis=0), nan=1.0), 0.02, 1e6)
    return location, life.age_at(1.0) - location, slopes.max(axis=0), 1 / (1 / slopes).mean(axis=0)
