"""The cheapest interval on a cost curve whose slope has no formula: scan, then close in on the dips."""

from collections.abc import Callable

import numpy as np

from pmxl.core.arrays import Floats

LEAST_SAVING = 1e-6
"""A policy must save this share, which is more than the error of its sums, to beat doing nothing."""
_RIVALS = (4, 3, 2, 1, 1, 1, 1, 1, 1, 1)
"""How many dips each round narrows down."""
_CLOSE = 3e-4
_QUARTERS = np.array([0.25, 0.5, 0.75])


def cheapest(rate: Callable[[Floats], Floats], scan: Floats) -> tuple[float, float]:
    """Return the interval within the scan's range that has the lowest rate, and that rate.

    The scan should hold a point in every dip, and every interval at which the curve has a kink.
    """
    ages = np.unique(scan)
    ages = ages[np.append(True, ages[1:] > ages[:-1] * (1 + 1e-7))]
    rates = np.nan_to_num(rate(ages), nan=np.inf, posinf=np.inf)
    for rivals in _RIVALS:
        padded = np.r_[np.inf, rates, np.inf]
        dips = np.flatnonzero((rates <= padded[:-2]) & (rates < padded[2:]))
        dips = dips[np.argsort(rates[dips])[:rivals]]
        gaps = np.intersect1d(np.r_[dips - 1, dips], np.flatnonzero(ages[1:] > ages[:-1] * (1 + _CLOSE)))
        if not gaps.size:
            break
        more = (ages[gaps, None] * (ages[gaps + 1] / ages[gaps])[:, None] ** _QUARTERS).ravel()
        order = np.argsort(np.r_[ages, more])
        ages, rates = np.r_[ages, more][order], np.r_[rates, np.nan_to_num(rate(more), nan=np.inf)][order]
    best = int(rates.argmin())
    if 0 < best < ages.size - 1:
        # The foot of the parabola through the last three points is better, unless the dip is a kink.
        near = slice(best - 1, best + 2)
        steps, slopes = np.diff(ages[near]), np.diff(rates[near]) / np.diff(ages[near])
        foot = ages[best] - steps[0] / 2 - slopes[0] * steps.sum() / 2 / (slopes[1] - slopes[0])
        if foot > 0 and (found := float(rate(np.array([foot]))[0])) <= rates[best] * (1 + 1e-12):
            return float(foot), found
    return float(ages[best]), float(rates[best])
