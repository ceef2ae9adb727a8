"""The three-parameter likelihood fit: a scan of the location, and a root of the profile's slope."""

import numpy as np

from pmxl.core.arrays import Floats
from pmxl.core.fitting.fit import no_location
from pmxl.core.fitting.maximum import maximise
from pmxl.core.fitting.surface import shifted
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull
from pmxl.core.roots import bracketed_root
from pmxl.errors import NoEstimateError

MAX_INSPECTED_ROWS = 10_000
_STEPS_PER_DECADE = 8
_CLOSEST = 1e-7
"""The scan stops this close to the first failure, as a share of the failures' spread."""
_MAX_STEPS = 120


def location_scan(failure_ages: Floats) -> Floats:
    """Return locations from 0 toward the first failure, each a fixed share closer than the last."""
    first = failure_ages.min()
    decades = -np.log10(max(_CLOSEST * (min(np.ptp(failure_ages), first) / first), 1e-14))
    steps = min(int(decades * _STEPS_PER_DECADE), _MAX_STEPS)
    locations: Floats = first * (1 - np.logspace(0, -decades, steps + 1))
    return locations


def check_enough_ages(failure_ages: Floats, needed: int = 3) -> None:
    if np.unique(failure_ages).size < needed:
        raise no_location(f"it needs failures at {needed} or more different ages")


def fit_with_location(data: LifeData, fixed_shape: float | None) -> tuple[Weibull, float]:
    """Return the highest local maximum with a location from 0 to the first failure, and its value.

    With exact ages the likelihood always grows without bound at the first failure itself, where the
    shape drops below 1. That corner is no estimate, and nor is the like of it at an entry or inspection age.
    """
    if data.last_good is not None and data.time.size > MAX_INSPECTED_ROWS:
        raise no_location(
            f"with inspections it is limited to {MAX_INSPECTED_ROWS:,} rows; pool equal ones by Count"
        )
    maximise(data, fixed_shape)
    ages = data.time[data.failed]
    check_enough_ages(ages, 3 if fixed_shape is None else 2)

    def slopes(locations: Floats) -> Floats:
        return np.array([_slope(data, location, fixed_shape) for location in locations.tolist()])

    tolerance = 1e-12 * float(np.ptp(ages))

    scan = location_scan(ages)
    if data.last_good is not None:
        scan = scan[::3]  # Each of these fits is a search of its own.
    with np.errstate(all="ignore"):
        slope = slopes(scan)
        peaks = np.flatnonzero((slope[:-1] > 0) & (slope[1:] <= 0))
        roots = bracketed_root(slopes, scan[peaks], scan[peaks + 1], tolerance=tolerance)
    candidates = []
    for location in [0.0] * int(slope[0] <= 0) + roots[~np.isnan(roots)].tolist():
        try:
            shape, scale, value = maximise(shifted(data, location), fixed_shape)
        except NoEstimateError:
            continue
        if shape > 1 or not location:
            candidates.append((Weibull(shape, scale, location), value))
    if not candidates:
        raise no_location("the likelihood only rises as it nears the first failure")
    return max(candidates, key=lambda candidate: candidate[1])


def _slope(data: LifeData, location: float, fixed_shape: float | None) -> float:
    """Return the log-likelihood's derivative by the location, at the best shape and scale for it."""
    data = shifted(data, location)
    try:
        shape, scale, _ = maximise(data, fixed_shape)
    except NoEstimateError:
        return np.nan
    life = Weibull(shape, scale)

    def hazard(age: Floats) -> Floats:
        return np.where(age > 0, life.hazard(age), 0.0)

    rows = hazard(data.time) - np.where(data.failed, (shape - 1) / data.time, 0.0)
    if data.last_good is not None:
        before = hazard(data.last_good)
        gathered = life.cumulative_hazard(data.time) - life.cumulative_hazard(data.last_good)
        change = np.where(gathered > 700, 0.0, (hazard(data.time) - before) / np.expm1(gathered))
        rows = np.where(np.isnan(data.last_good), rows, before - change)
    if data.entry is not None:
        rows -= hazard(data.entry)
    return float(rows @ data.count) * scale
