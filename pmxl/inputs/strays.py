"""Dates with a mistyped year."""

import numpy as np

from pmxl.core.arrays import Bools, Floats
from pmxl.notation.dates import DAY

_LEAST_GAP = 3 * 365 * DAY
_FEWEST = 8


def far_from_the_rest(moments: Floats) -> Bools:
    """Return the moments that lie further from nearly all others than those lie from each other."""
    known = np.sort(moments[np.isfinite(moments)])
    if known.size < _FEWEST:
        return np.zeros(moments.size, dtype=bool)
    few = max(known.size // 20, 1)
    low, high = known[[few, -1 - few]]
    reach = max(high - low, _LEAST_GAP)
    far: Bools = (moments < low - reach) | (moments > high + reach)
    return far
