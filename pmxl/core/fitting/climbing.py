"""The nearest top of a log-likelihood, or the news that there is none."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from pmxl.core.arrays import Floats

Height: TypeAlias = Callable[[Floats], tuple[float, Floats]]
"""Gives the value and the gradient at a point, and NaN outside the range of the parameters."""

_MAX_STEPS, _MAX_HALVINGS = 60, 12
_DIFFERENCE = 1e-5
_LAST_STEP = 2e-6
_FLAT = 1e-6
"""With less curvature than this the data say nothing along some direction, and the point is no top."""


def climb(height: Height, start: Floats, rough: Height | None = None) -> tuple[float, Floats] | None:
    """Return the height and the place of a true top, or None if the climb runs off or ends on a ridge.

    This is Newton's method with every curvature taken as downward, and steps halved until they gain. The
    parameters should be of about unit size. The curvature may come from a cheaper, rough height.
    """
    point, rough = start, rough or height
    with np.errstate(all="ignore"):
        value, slope = height(point)
        for _ in range(_MAX_STEPS):
            base = slope if rough is height else rough(point)[1]
            bend = np.array([base - rough(point + move)[1] for move in _DIFFERENCE * np.eye(point.size)])
            if not np.isfinite(bend).all():
                return None
            curvatures, axes = np.linalg.eigh((bend + bend.T) / (2 * _DIFFERENCE))
            step = axes @ (slope @ axes / np.maximum(np.abs(curvatures), _FLAT))
            if (longest := np.abs(step).max()) < _LAST_STEP:
                return (value, point + step) if curvatures[0] > _FLAT else None
            step /= max(longest, 1)
            for _ in range(_MAX_HALVINGS):
                if (trial := height(point + step))[0] >= value - 1e-12 * (1 + abs(value)):
                    break
                step /= 2
            else:
                return None
            point, (value, slope) = point + step, trial
    return None
