"""What happens until the first failure, while the PMs keep to their timetable.

Each case is a column: its numbers are flat arrays or shared, and times have a row for each point.
"""

from typing import NamedTuple

import numpy as np

from pmxl.core.arrays import Floats, Real
from pmxl.core.costs import Costs
from pmxl.core.lives.life import Life

_MAX_JUMPS = 2048
"""More PMs in a row than this are summed in groups."""


class Progress(NamedTuple):
    """Expected totals up to some times, or to the first failure if that comes sooner."""

    elapsed: Floats
    earned: Floats
    """Income, less what failures cost extra for coming after degradation."""


class Lap:
    """From an age until the end of the next PM."""

    def __init__(self, interval: Floats, life: Life, costs: Costs, degrades_at: Real, age: Real) -> None:
        self.life, self.costs, self.age, self.is_new = life, costs, age, not np.any(age)
        self.span = np.maximum(interval - age, 0.0)
        self.length = self.span + costs.pm_time
        degraded = np.maximum(interval, age) > degrades_at
        self.degrades = bool(degraded.any())
        early = np.clip(degrades_at - age, 0.0, self.span)
        self.survival = 1 - self.failed(self.span)
        if self.degrades:
            self.early_time, self.early_failure = self._ran(early), self.failed(early)
        self.whole = self.progress(self.length)
        pm_cost = np.where(degraded, costs.pm_cost_when_degraded, costs.pm_cost)
        self.charges = [(self.span, self.survival * (pm_cost + costs.pm_job))]
        """The time and the expected amount of each lump sum."""
        if self.degrades and np.any(costs.degradation_cost):
            ahead = degraded & (age <= degrades_at)
            self.charges.append((early, ahead * (1 - self.early_failure) * costs.degradation_cost))

    def failed(self, times: Real) -> Floats:
        running, life = np.minimum(times, self.span), self.life
        return np.asarray(
            life.unreliability(running) if self.is_new else 1 - life.reliability(running, self.age)
        )

    def progress(self, times: Floats) -> Progress:
        costs, running = self.costs, np.minimum(times, self.span)
        ran = self._ran(running)
        earned = costs.income * ran
        if self.degrades:
            if np.any(change := costs.income_when_degraded - costs.income):
                earned += change * np.maximum(ran - self.early_time, 0)
            if np.any(extra := costs.failure_cost_when_degraded - costs.failure_cost):
                earned -= extra * np.maximum(self.failed(running) - self.early_failure, 0)
        in_pm = np.subtract(times, running, out=running)
        in_pm *= self.survival
        return Progress(np.add(ran, in_pm, out=in_pm), earned)

    def _ran(self, times: Floats) -> Floats:
        life, age = self.life, self.age
        return np.asarray(life.mean_up_to(times) if self.is_new else life.mean_further(age, age + times))


class Laps:
    """From new until the first failure, through any number of PMs."""

    def __init__(self, lap: Lap) -> None:
        self.lap = lap
        self.hazard = np.clip(lap.life.cumulative_hazard(lap.span), 1e-300, 700.0)
        self._per_failure = 1 / np.expm1(-self.hazard)

    def failed(self, times: Floats) -> Floats:
        lost, rest = self._split(times)
        failed: Floats = 1 - (1 + lost) * (1 - self.lap.failed(rest))
        return failed

    def progress(self, times: Floats) -> Progress:
        lost, rest = self._split(times)
        totals = self.lap.progress(rest)
        finished = np.multiply(lost, self._per_failure, out=rest)
        alive = np.add(lost, 1, out=lost)
        for total, whole in zip(totals, self.lap.whole, strict=True):
            total *= alive
            total += finished * whole
        return totals

    def charged(self, time: Floats) -> Real:
        """Return the expected lump sums before a time."""
        return sum(amount * self._begun(self._count(time - due)) for due, amount in self.lap.charges)

    def charges(self, time: Floats) -> tuple[Floats, Floats]:
        """Return when they are due, and their expected amounts. Short columns end in amounts of 0."""
        times, amounts = [], []
        for due, amount in self.lap.charges:
            count = np.minimum(self._count(time - due), np.ceil(30 / self.hazard))
            rows = np.arange(np.fmin(count.max(), _MAX_JUMPS) + 1)[:, None]
            edges = np.rint(np.minimum(rows, count) * np.maximum(count / _MAX_JUMPS, 1))
            times.append(due + (edges[:-1] + edges[1:] - 1) / 2 * self.lap.length)
            amounts.append(amount * np.diff(self._begun(edges), axis=0))
        return np.concatenate(times), np.concatenate(amounts)

    def _begun(self, laps: Floats) -> Floats:
        """Return how many of the first so many laps are expected to begin."""
        begun: Floats = np.expm1(-self.hazard * laps) * self._per_failure
        return begun

    def _split(self, times: Floats) -> tuple[Floats, Floats]:
        """Return the chance of surviving the whole laps, less 1, and the time into the next lap."""
        rest = np.maximum(times, 0.0)
        laps = rest / self.lap.length
        np.floor(laps, out=laps)
        rest -= laps * self.lap.length
        laps *= -self.hazard
        return np.expm1(laps, out=laps), np.maximum(rest, 0.0, out=rest)

    def _count(self, time: Floats) -> Floats:
        count: Floats = np.ceil(np.clip(time / self.lap.length, 0.0, 1e300))
        return count
