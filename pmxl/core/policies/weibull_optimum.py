"""The best age for PM under a Weibull life, whose cost curve has one dip in each smooth piece."""

from typing import NamedTuple

import numpy as np
from scipy import special

from pmxl.core.arrays import Bools, Floats, Indices, Real
from pmxl.core.costs import Costs
from pmxl.core.lives.batches import batch_shape, pick
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.cycle import JUST_AFTER, LEAST_GAIN, NEVER, Cycle
from pmxl.core.roots import newton_root

# Roots are sought in the logarithm of the cumulative hazard, which has no unit and suits every shape.
_YOUNGEST, _OLDEST = -500.0, float(np.log(30.0))
_ORDINARY = -25.0, float(np.log(15.0))


def weibull_optimum(life: Weibull, costs: Costs, degrades_at: Real) -> Real:
    """Return the interval with the highest long-run return, as `best_interval` defines it."""
    shape = batch_shape(life, costs, degrades_at)
    with np.errstate(all="ignore"):
        slope = _early_slope(life, costs, shape)
        ordinary = slope.has_ordinary_root() & np.broadcast_to(degrades_at == NEVER, shape).ravel()
        if ordinary.all():
            return _age(life, slope.root(_YOUNGEST, _OLDEST).reshape(shape))
        roots = np.full(ordinary.size, np.nan)
        roots[ordinary] = slope.take(ordinary).root(_YOUNGEST, _OLDEST)
        best = np.array(_age(life, roots.reshape(shape)))
        rows = np.flatnonzero(~ordinary)
        ages = np.broadcast_to(degrades_at, shape).flat[rows]
        best.flat[rows] = _best_candidate(pick(life, shape, rows), pick(costs, shape, rows), ages)
    return best[()]


def _best_candidate(life: Weibull, costs: Costs, degrades_at: Floats) -> Floats:
    """Compare no PM, each end of each smooth piece of the return, and the peak inside each piece."""
    onset = np.log(life.cumulative_hazard(degrades_at))
    candidates: list[Real] = []
    if np.any(life.location + costs.pm_time > 0):
        candidates.append(life.location)
    if (degrades_at < NEVER).any():
        late_peak = _late_slope(life, costs, degrades_at).rising_root(onset, _OLDEST)
        candidates += [degrades_at, _age(life, late_peak), degrades_at * JUST_AFTER]
    early_peak = _early_slope(life, costs, onset.shape).rising_root(_YOUNGEST, onset)
    candidates.append(_age(life, early_peak))

    def loss(interval: Real) -> Real:
        return Cycle.of(interval, life, degrades_at).shortfall_rate(costs)

    best = np.full(onset.shape, NEVER)
    least = loss(NEVER)
    for interval in candidates:
        if not np.isnan(interval).all():
            found = loss(interval)
            better = found < least - LEAST_GAIN * np.abs(least)
            best, least = np.where(better, interval, best), np.where(better, found, least)
    return best


class _Slope(NamedTuple):
    """The sign of the slope of a loss rate (fixed + extra F) / (M + C + (B - C) F) against the interval.

    M is the mean running time, and B and C are the downtimes. With h the hazard and m the part of M past
    the location, both in units of the scale, the slope has the sign of

        g = h (extra m + offset) - extra F - fixed.

    Since g' = h' (extra m + offset), g turns at most once. So it rises through 0 at most once, and only
    there can the loss have a minimum.
    """

    shape: Floats
    fixed: Floats
    extra: Floats
    offset: Floats
    mean: Floats
    """The limit of m."""

    def take(self, rows: Bools | Indices) -> "_Slope":
        return _Slope(*(column[rows] for column in self))

    def has_ordinary_root(self) -> Bools:
        """Return where the unit wears out and g changes sign at a moderate age: the global minimum."""
        shape, fixed, extra, offset, _ = self
        young, old = _ORDINARY
        power = 1 - 1 / shape
        # At the old end, m is above 0.885 for any shape above 1.
        ordinary: Bools = shape * np.exp(power * old) * (0.885 * extra + offset) > extra + fixed
        ordinary &= (shape > 1) & (extra > 0) & (extra * shape * np.exp(young) < fixed / 2)
        if offset.any():
            ordinary &= shape * np.exp(power * young) * offset < fixed / 2
        return ordinary

    def rising_root(self, low: Real, high: Real) -> Floats:
        """Return where g rises through 0 between two points, or NaN."""
        shape, _, extra, offset, mean = self
        share = np.clip(-offset / extra / mean, 0, 1)
        turn = np.log(special.gammaincinv(1 / shape, share))
        rises_after_turn = (shape > 1) == (extra >= 0)
        left = np.maximum(low, _YOUNGEST * np.minimum(shape, 1))
        right = np.minimum(high, _OLDEST)
        left = np.where(rises_after_turn, np.maximum(left, turn), left)
        right = np.where(rises_after_turn, right, np.minimum(right, turn))
        roots = np.full(shape.size, np.nan)
        rows = np.flatnonzero(left < right)
        if rows.size:
            columns = self.take(rows)._columns()
            rows = rows[(_g(left[rows], *columns)[0] < 0) & (_g(right[rows], *columns)[0] > 0)]
        if rows.size:
            roots[rows] = self.take(rows).root(left[rows], right[rows])
        return roots

    def root(self, low: Real, high: Real) -> Floats:
        shape, fixed, extra, offset, _ = self
        # Without an offset, three terms of the inverted power series of g are mostly one step from the root.
        start = fixed / (extra * (shape - 1))
        second = 0.5 / (shape + 1)
        start *= 1 + start * (second + np.minimum(start, 1) * (2 * second**2 - 1 / (12 * shape + 6)))
        if (offset > 0).any():
            start = np.fmin(start, (fixed / (shape * np.maximum(offset, 0))) ** (shape / (shape - 1)))
        return newton_root(_g, low, high, np.log(start), *self._columns(), last_step=2e-4)

    def _columns(self) -> tuple[Floats, ...]:
        return 1 / self.shape, self.fixed, self.extra, self.offset, self.extra * self.mean


def _g(
    log_used: Floats, power: Floats, fixed: Floats, extra: Floats, offset: Floats, whole: Floats
) -> tuple[Floats, Floats]:
    """Return g, and the slope that turns Newton's step into Halley's, which triples the correct digits."""
    used, rest = np.exp(log_used), 1 - power
    failed = -np.expm1(-used)
    leading = np.exp(rest * log_used) / power * (whole * special.gammainc(power, used) + offset)
    value = leading - extra * failed - fixed
    slope = rest * leading
    bend = value * (rest + extra * used * (1 - failed) / leading) / (2 * slope)
    return value, slope * (1 - np.minimum(np.maximum(bend, -1), 0.5))


def _slope(life: Weibull, costs: Costs, fixed: Real, extra: Real, shape: tuple[int, ...]) -> _Slope:
    offset = extra * (life.location + costs.pm_time) - fixed * (costs.repair_time - costs.pm_time)
    columns = life.shape, fixed, extra, offset / life.scale, special.gamma(1 + 1 / life.shape)
    return _Slope(*(np.full(shape, column, dtype=float).ravel() for column in columns))


def _early_slope(life: Weibull, costs: Costs, shape: tuple[int, ...]) -> _Slope:
    """Up to degradation, the return rate is the income less this loss over the cycle's length."""
    pm = costs.pm_total + costs.income * costs.pm_time
    return _slope(life, costs, pm, costs.failure_total + costs.income * costs.repair_time - pm, shape)


def _late_slope(life: Weibull, costs: Costs, degrades_at: Floats) -> _Slope:
    """After it, the rate is the degraded income less this loss over the cycle's length."""
    income = costs.income_when_degraded
    pm = costs.pm_cost_when_degraded + costs.pm_job + income * costs.pm_time
    failure = costs.failure_cost_when_degraded + costs.repair_job + income * costs.repair_time
    failed = life.unreliability(degrades_at)
    before = (
        (income - costs.income) * life.mean_up_to(degrades_at)
        + (costs.failure_cost - costs.failure_cost_when_degraded) * failed
        + costs.degradation_cost * (1 - failed)
    )
    return _slope(life, costs, pm + before, failure - pm, degrades_at.shape)


def _age(life: Weibull, log_used: Floats) -> Real:
    age: Real = life.location + life.scale * np.exp(log_used / life.shape)
    return age
