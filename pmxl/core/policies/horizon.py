"""A project that ends on a date: the return of an interval, and the best one, from a unit's present age.

Income stops at the horizon, a job that starts before it is paid in full, and nothing has salvage value.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pmxl.core.arrays import Floats, Real, require
from pmxl.core.costs import Costs
from pmxl.core.lives.batches import batch_shape, pick
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.cycle import JUST_AFTER, NEVER, Cycle, check_degradation, check_interval
from pmxl.core.policies.long_run import best_interval, return_rate
from pmxl.core.policies.peaks import highest_peaks
from pmxl.core.policies.renewal import renewal_return
from pmxl.core.policies.states import check_horizon
from pmxl.errors import PmxlError

MAX_HORIZON_RETURNS = 5_000
MAX_HORIZON_SEARCHES = 500
"""Cases in one call."""

_MAX_CYCLES = 2_000
"""Beyond this, where in a cycle the project ends is worth under 0.05%, and the long-run rate takes over."""
_ENDLESS = 100_000
"""With more cycles than this the long-run optimum is the answer."""
_LEAST_GAIN = 1e-5
"""A PM must save this share of the losses, which is more than the grid's error, to beat run to failure."""
_SCAN = 20
_OUT_OF_RANGE = "the times and costs differ too much in size to compute", "Check them and their units"
_QUANTILES = (np.arange(32) + 0.5) / 32


class TooManyCasesError(PmxlError):
    """The batch as a whole is refused, though each case could be solved."""


class _Resolution(NamedTuple):
    per_feature: float
    least: int
    most: int


_ROUGH = _Resolution(3, 512, 1024)
_FINE = _Resolution(24, 8192, 65536)


def horizon_return(
    interval: Real, life: Weibull, costs: Costs, horizon: Real, degrades_at: Real = NEVER, age: Real = 0.0
) -> Real:
    """Return the expected return until the horizon. A unit at or past its interval has its PM at once."""
    check_interval(interval)
    return _each(_Project.value, MAX_HORIZON_RETURNS, life, costs, horizon, degrades_at, age, interval)


def best_horizon_interval(
    life: Weibull, costs: Costs, horizon: Real, degrades_at: Real = NEVER, age: Real = 0.0
) -> Real:
    """Return the interval with the highest return until the horizon, or infinity if no PM before it pays.

    As in `best_interval`, the result is 0 where standing in PM costs less than running.
    """
    return _each(_Project.best, MAX_HORIZON_SEARCHES, life, costs, horizon, degrades_at, age)


def _each(solve: Callable[..., float], most: int, life: Weibull, costs: Costs, *numbers: Real) -> Real:
    horizon, degrades_at, age, *_ = numbers
    check_horizon(horizon, age)
    check_degradation(degrades_at)
    shape = batch_shape(life, costs, *numbers)
    results = np.empty(shape)
    if results.size > most:
        raise TooManyCasesError(f"there are {results.size:,} cases", f"Ask for at most {most:,} at a time")
    with np.errstate(all="ignore"):
        for row in range(results.size):
            horizon, degrades_at, age, *rest = (
                np.broadcast_to(n, shape).astype(float).flat[row] for n in numbers
            )
            project = _Project(pick(life, shape, row), pick(costs, shape, row), horizon, degrades_at, age)
            results.flat[row] = solve(project, *rest)
    return results[()]


@dataclass(frozen=True)
class _Project:
    life: Weibull
    costs: Costs
    horizon: float
    degrades_at: float
    age: float

    def value(self, interval: float, resolution: _Resolution = _FINE) -> float:
        """Return the expected return. Once the start is forgotten, whole cycles earn the long-run rate."""
        life, costs = self.life, self.costs
        solved, later = self.horizon, 0.0
        if self.horizon > 20 * min(interval, life.location + life.scale):
            cycle = Cycle.of(interval, life, self.degrades_at)
            length = float(cycle.length(costs))
            cycles = self._cycles_to_settle(interval, length)
            if self.horizon > (cycles + 1) * length:
                solved = cycles * length + math.fmod(self.horizon, length)
                later = float(cycle.income(costs) - cycle.spending(costs)) * (
                    (self.horizon - solved) / length
                )
        feature = min(interval, life.scale) / max(life.shape, 1 / life.shape**2)
        wanted = min(max(resolution.per_feature * solved / feature, resolution.least), resolution.most)
        size = 2 ** math.ceil(math.log2(wanted))
        return later + renewal_return(interval, life, costs, solved, self.degrades_at, self.age, size)

    def _cycles_to_settle(self, interval: float, length: float) -> float:
        """Return after how many cycles the scatter of the failures has blurred the timetable."""
        life, costs = self.life, self.costs
        failed = life.unreliability(interval)
        scatter = np.var(life.life(failed * _QUANTILES) / length)
        blur = failed * min(0.7, 10 * scatter)
        power, downtime = 1 / life.shape, costs.repair_time + costs.pm_time
        oldest = self._age_after(power + 5 * math.sqrt(power) + 12)
        tail = 2 * max(min(interval, oldest) - self.age, min(interval, self._age_after(20, 0.0)))
        tail += 20 * downtime
        return float(np.ceil(max(20, 9 / max(blur, 9 / _MAX_CYCLES)) + tail / length))

    def _age_after(self, hazard: Real, age: float | None = None) -> Real:
        """Return the age at which a unit, by default the present one, has met so much more hazard."""
        life = self.life
        worn = np.log(np.maximum((self.age if age is None else age) - life.location, 0.0) / life.scale)
        return life.location + life.scale * np.exp(
            np.logaddexp(life.shape * worn, np.log(hazard)) / life.shape
        )

    def best(self) -> float:
        life, costs = self.life, self.costs
        long_run = float(best_interval(life, costs, self.degrades_at))
        longest = min(self.age + self.horizon, float(self._age_after(14)))
        if self.horizon > _ENDLESS * (longest + float(life.mean() + costs.repair_time + costs.pm_time)):
            return long_run
        scan = self._scan(long_run, longest)
        edges = life.location, self.degrades_at, self.degrades_at * JUST_AFTER, self.age, long_run
        points = [*scan.tolist(), *(float(edge) for edge in edges if 0 < edge <= longest)]
        finalists = highest_peaks(lambda interval: self.value(interval, _ROUGH), points, self._jumps_around)
        value, best = max((self.value(interval), interval) for interval in finalists)
        without = self.value(NEVER)
        require(math.isfinite(value - without), *_OUT_OF_RANGE)
        losses = np.abs(costs.income * self.horizon - without) + 1e-6 * abs(without)
        if value - without <= _LEAST_GAIN * losses:
            return NEVER
        return 0.0 if long_run == 0 and best < 2 * scan[0] else best

    def _scan(self, long_run: float, longest: float) -> Floats:
        """Return intervals spread over all whose long-run return is near enough to the best to catch up."""
        life, costs = self.life, self.costs
        parts = [longest * np.geomspace(1e-6, 1, 80), np.linspace(0, longest, 160)]
        parts.append(np.asarray(life.life(np.arange(1, 80) / 80)))
        if 0 < long_run < longest:
            parts.append(long_run * np.geomspace(0.5, 2, 81))
        ages = np.unique(np.concatenate(parts))
        ages = ages[(ages > 0) & (ages <= longest)]
        rates = np.asarray(return_rate(ages, life, costs, self.degrades_at))
        # The start and the end of the project can be worth about two of the costliest cycles.
        jobs = (
            costs.failure_total,
            costs.pm_total,
            costs.failure_cost_when_degraded,
            costs.pm_cost_when_degraded,
        )
        stake = (
            max(map(float, jobs))
            + costs.degradation_cost
            + (costs.income + costs.income_when_degraded) * (costs.repair_time + costs.pm_time)
            + np.abs(costs.income - costs.income_when_degraded) * longest * (self.degrades_at < longest)
        )
        near = (np.fmax.reduce(rates) - rates) * self.horizon <= 2 * stake / np.minimum(life.shape, 1) ** 2
        require(near.any(), *_OUT_OF_RANGE)
        ages = ages[np.convolve(near, np.ones(3))[1:-1] > 0]
        return np.unique(ages[np.linspace(0, ages.size - 1, _SCAN).round().astype(int)])

    def _jumps_around(self, interval: float) -> list[float]:
        """Return the nearest intervals at which, barring failures, a lump sum just misses the horizon."""
        pm_time = float(self.costs.pm_time)
        # Laps count from when the unit was new or, if it is overdue, from the end of its PM now.
        time = self.horizon + (self.age if interval > self.age else -pm_time)
        ends = [time + pm_time]
        if self.costs.degradation_cost and interval > self.degrades_at:
            ends.append(time - self.degrades_at)
        counts = [(end, np.floor(end / (interval + pm_time)) + more) for end in ends for more in range(-1, 3)]
        jumps = [(float(end / count * JUST_AFTER - pm_time), count) for end, count in counts if count >= 1]
        # Failures on the way wear a jump down to nothing.
        hazard = self.life.cumulative_hazard(interval)
        return sorted(jump for jump, count in jumps if jump > 0 and (count < 3 or (count - 2) * hazard < 8))
