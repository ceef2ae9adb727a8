"""The expected return of a project that ends: the renewal-reward equation, solved on a grid.

Time is cut at the failures. From a repair to the next failure the PMs fall at fixed times, so the chance
G(t) of a failure within t, and the return w(t) until then, are geometric sums. With N(s) the expected
number of repairs finished by time s, the return over a horizon H is

    w(H) + the integral of w(H - s) dN(s).

Only N needs a grid. The PMs, which make the return jump, stay exactly where they are, and downtimes may be
far shorter than a step, because each failure is shared between two grid points so as to keep its mean time.
"""

import numpy as np

from pmxl.core.arrays import Floats, Real
from pmxl.core.costs import Costs
from pmxl.core.lives.life import Life
from pmxl.core.policies.laps import Lap, Laps
from pmxl.core.policies.renewal import renewals

_BEFORE = 1 - 1e-12
"""A job that is due at the horizon, give or take rounding, does not start before it."""


def grid_return(
    interval: Floats, life: Life, costs: Costs, horizon: Floats, degrades_at: Real, age: Real, size: int
) -> Floats:
    """Return each case's expected return, on a grid of `size` points. A power of 2 is quickest.

    The intervals and horizons are flat arrays, and the rest are shared or as long as those.
    """
    interval = np.minimum(interval, 2 * (age + horizon))
    laps = Laps(Lap(interval, life, costs, degrades_at, 0.0))
    first = Lap(interval, life, costs, degrades_at, age) if np.any(age) else None
    delay, survival = (first.length, first.survival) if first else (0.0, 1.0)
    repair_time, failure_total = np.minimum(costs.repair_time, horizon), costs.failure_total
    end = horizon * _BEFORE

    # A failure at nodes[j] is repaired at j steps, and leaves the middle of another cell as its time to go.
    step = (horizon + repair_time) / (size - 0.5)
    points = np.arange(size + 2.0)[:, None]
    times = points * step - repair_time
    times[-1] = horizon - delay
    nodes = times[:-1]
    due, amounts = laps.charges(end - repair_time)
    latest = end - due

    # Until the first failure. The integral of G is the time since that failure.
    new, (failed_on_grid, failed_in_time) = laps.progress(times), laps.failed(times[-2:])
    since_failure = np.maximum(nodes, 0) - new.elapsed[:-1]
    failed = failed_first = _mean_slopes(since_failure, step, failed_on_grid)
    total = survival * (new.earned[-1] - failure_total * failed_in_time - laps.charged(end - delay))
    first_repairs = survival * laps.failed(latest - repair_time - delay)
    if first:
        within = np.clip(nodes[: (nodes < delay).sum(axis=0).max() + 1], 0, delay)
        old = first.progress(np.vstack([within, horizon]))
        total += old.earned[-1] - failure_total * first.failed(horizon)
        total -= sum(amount * (time < end) for time, amount in first.charges)
        first_repairs += first.failed(np.maximum(latest - repair_time, 0))
        since_first = (within - old.elapsed[:-1]).take(np.arange(size + 1), axis=0, mode="clip")
        since_first += (1 - survival) * np.maximum(nodes - delay, 0)
        since_first += survival * _between(since_failure, points[:-1] - delay / step)
        failed_first = _mean_slopes(since_first, step, first.failed(within[-1]) + survival * failed_on_grid)

    # After each repair. A lump sum is paid once for every repair that finishes early enough before it.
    repairs = renewals(failed_first, failed)
    to_go = new.earned[:-2] + new.earned[1:-1]
    to_go -= 2 * failure_total * failed
    after = np.einsum("ij,ij->j", repairs[::-1], to_go) / 2
    place = latest / step - 0.5
    later_repairs = _between(np.cumsum(repairs, axis=0, out=to_go), place) - _between(failed_first, place)
    after -= (amounts * (first_repairs + np.where(latest > 2 * repair_time, later_repairs, 0))).sum(axis=0)
    return np.asarray(total + np.where(repair_time == horizon, 0.0, after))


def _mean_slopes(values: Floats, step: Floats, most: Floats) -> Floats:
    slopes: Floats = values[1:] - values[:-1]
    slopes /= step
    np.minimum(np.maximum(slopes, 0, out=slopes), most, out=slopes)
    return slopes


def _between(values: Floats, place: Floats) -> Floats:
    """Return each column's values at fractional rows, by straight lines, and level past its ends."""
    rows, columns = values.shape
    place = np.fmin(np.fmax(place, 0), rows - 1)
    below = np.minimum(np.floor(place), rows - 2)
    index = (below * columns + np.arange(columns)).astype(np.intp)
    lower = values.take(index)
    between: Floats = lower + (place - below) * (values.ravel()[columns:].take(index) - lower)
    return between
