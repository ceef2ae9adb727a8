"""The expected return of a project that ends: the renewal-reward equation, solved on a grid.

Time is cut at the failures. From a repair to the next failure the PMs fall at fixed times, so the chance
G(t) of a failure within t, and the return w(t) until then, are geometric sums. With N(s) the expected
number of repairs finished by time s, the return over a horizon H is

    w(H) + the integral of w(H - s) dN(s).

Only N needs a grid. The PMs, which make the return jump, stay exactly where they are, and downtimes may be
far shorter than a step, because each failure is shared between two grid points so as to keep its mean time.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pmxl.core.arrays import Floats, Real
from pmxl.core.costs import Costs
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.cycle import mean_further

_BEFORE = 1 - 1e-12
"""A job that is due at the horizon, give or take rounding, does not start before it."""
_MAX_JUMPS = 2048
"""More PMs in a row than this are summed in groups."""


class _Progress(NamedTuple):
    """Expected totals up to some times, or to the first failure if that comes sooner."""

    elapsed: Floats
    earned: Floats
    """Income, less what failures cost extra for coming after degradation."""
    failed: Floats


class _Lap:
    """From an age until the end of the next PM."""

    def __init__(self, interval: float, life: Weibull, costs: Costs, degrades_at: float, age: float) -> None:
        self.life, self.costs, self.age = life, costs, age
        self.span = max(interval - age, 0.0)
        self.length = self.span + float(costs.pm_time)
        self.degraded = max(interval, age) > degrades_at
        early = min(max(degrades_at - age, 0.0), self.span)
        ran, failed = self._run(np.array([early, self.span]))
        self.early_time, self.early_failure, self.survival = ran[0], failed[0], 1 - failed[1]
        self.whole = self._totals(self.length - self.span, ran[1:], failed[1:])
        pm_cost = costs.pm_cost_when_degraded if self.degraded else costs.pm_cost
        self.charges = [(self.span, float(self.survival * (pm_cost + costs.pm_job)))]
        """The time and the expected amount of each lump sum."""
        if self.degraded and age <= degrades_at and costs.degradation_cost:
            self.charges.append((early, float((1 - self.early_failure) * costs.degradation_cost)))

    def failed(self, times: Floats) -> Floats:
        running = np.minimum(times, self.span)
        life, age = self.life, self.age
        return np.asarray(1 - life.reliability(running, age) if age else life.unreliability(running))

    def progress(self, times: Floats) -> _Progress:
        running = np.minimum(times, self.span)
        return self._totals(times - running, *self._run(running))

    def _run(self, times: Floats) -> tuple[Floats, Floats]:
        life, age = self.life, self.age
        ran = mean_further(life, age, age + times) if age else life.mean_up_to(times)
        return np.asarray(ran), self.failed(times)

    def _totals(self, after_run: Real, ran: Floats, failed: Floats) -> _Progress:
        costs = self.costs
        earned = costs.income * ran
        if self.degraded:
            earned += (costs.income_when_degraded - costs.income) * np.maximum(ran - self.early_time, 0)
            extra = costs.failure_cost_when_degraded - costs.failure_cost
            earned -= extra * np.maximum(failed - self.early_failure, 0)
        return _Progress(ran + self.survival * after_run, earned, failed)


class _Laps:
    """From new until the first failure, through any number of PMs."""

    def __init__(self, lap: _Lap) -> None:
        self.lap = lap
        self.hazard = min(max(float(lap.life.cumulative_hazard(lap.span)), 1e-300), 700.0)

    def failed(self, times: Floats) -> Floats:
        laps, rest = self._split(times)
        return 1 - np.exp(-self.hazard * laps) * (1 - self.lap.failed(rest))

    def progress(self, times: Floats) -> _Progress:
        laps, rest = self._split(times)
        finished, alive = self._begun(laps), np.exp(-self.hazard * laps)
        parts = zip(self.lap.whole, self.lap.progress(rest), strict=True)
        return _Progress(*(finished * whole + alive * part for whole, part in parts))

    def charged(self, time: float) -> float:
        """Return the expected lump sums before a time."""
        return sum(amount * float(self._begun(self._count(time - due))) for due, amount in self.lap.charges)

    def charges(self, time: float) -> tuple[Floats, Floats]:
        """Return when they are due, and their expected amounts."""
        times, amounts = [], []
        for due, amount in self.lap.charges:
            count = min(self._count(time - due), float(np.ceil(30 / self.hazard)))
            edges = np.rint(np.arange(min(count, _MAX_JUMPS) + 1, dtype=float) * max(count / _MAX_JUMPS, 1))
            times.append(due + (edges[:-1] + edges[1:] - 1) / 2 * self.lap.length)
            amounts.append(amount * _steps(np.asarray(self._begun(edges))))
        return np.concatenate(times), np.concatenate(amounts)

    def _begun(self, laps: Real) -> Real:
        """Return how many of the first so many laps are expected to begin."""
        return np.expm1(-self.hazard * laps) / math.expm1(-self.hazard)

    def _split(self, times: Floats) -> tuple[Floats, Floats]:
        times = np.maximum(times, 0.0)
        laps = np.floor(times / self.lap.length)
        return laps, np.maximum(times - laps * self.lap.length, 0.0)

    def _count(self, time: float) -> float:
        return float(np.ceil(min(max(time / self.lap.length, 0.0), 1e300)))


def renewal_return(
    interval: float, life: Weibull, costs: Costs, horizon: float, degrades_at: float, age: float, size: int
) -> float:
    """Return the expected return of one case, on a grid of `size` points. A power of 2 is quickest."""
    interval = min(interval, 2 * (age + horizon))
    laps = _Laps(_Lap(interval, life, costs, degrades_at, 0.0))
    first = _Lap(interval, life, costs, degrades_at, age) if age else None
    delay, survival = (first.length, first.survival) if first else (0.0, 1.0)
    repair_time, failure_total = min(float(costs.repair_time), horizon), float(costs.failure_total)
    end = horizon * _BEFORE

    # A failure at nodes[j] is repaired at j steps, and leaves the middle of another cell as its time to go.
    step = (horizon + repair_time) / (size - 0.5)
    nodes = step * np.arange(size + 1) - repair_time
    due, amounts = laps.charges(end - repair_time)
    latest = end - due

    # Until the first failure. The integral of G is the time since that failure.
    new = laps.progress(np.append(nodes, horizon - delay))
    since_failure = np.maximum(nodes, 0) - new.elapsed[:-1]
    failed = failed_first = np.clip(_steps(since_failure) / step, 0, new.failed[-2])
    total = survival * (new.earned[-1] - failure_total * new.failed[-1] - laps.charged(end - delay))
    first_repairs = survival * laps.failed(latest - repair_time - delay)
    if first:
        within = np.clip(nodes[: nodes.searchsorted(delay) + 1], 0, delay)
        old = first.progress(np.append(within, horizon))
        total += old.earned[-1] - failure_total * old.failed[-1]
        total -= sum(amount for time, amount in first.charges if time < end)
        first_repairs += first.failed(np.maximum(latest - repair_time, 0))
        since_first = (within - old.elapsed[:-1]).take(np.arange(size + 1), mode="clip")
        since_first += (1 - survival) * np.maximum(nodes - delay, 0)
        since_first += survival * np.interp(nodes - delay, nodes, since_failure, left=0)
        failed_first = np.clip(_steps(since_first) / step, 0, old.failed[-2] + survival * new.failed[-2])
    if repair_time == horizon:
        return float(total)

    # After each repair. A lump sum is paid once for every repair that finishes early enough before it.
    repairs = _renewals(failed_first, failed)
    total += repairs[::-1] @ ((new.earned[:-2] + new.earned[1:-1]) / 2 - failure_total * failed)
    later_repairs = np.interp(latest / step - 0.5, np.arange(size), repairs.cumsum() - failed_first)
    return float(total - amounts @ (first_repairs + np.where(latest > 2 * repair_time, later_repairs, 0)))


def _steps(values: Floats) -> Floats:
    return values[1:] - values[:-1]


def _renewals(first: Floats, later: Floats) -> Floats:
    """Return the expected renewals at each grid point, from the distribution functions of the gaps.

    As power series this is first / (1 - later). Damping the terms stops the FFT from wrapping around.
    """
    size = later.size
    damping = np.exp(np.arange(size) * (-12.0 / size))

    def transform(cumulative: Floats) -> NDArray[np.complex128]:
        return np.fft.rfft(_steps(np.append(0.0, cumulative)) * damping, 2 * size)

    gaps = transform(later)
    damped = np.fft.irfft((gaps if first is later else transform(first)) / (1 - gaps))
    renewals: Floats = damped[:size] / damping
    return renewals
