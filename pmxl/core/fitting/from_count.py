"""Stand-in failure ages for a site that knows only how many failures it had, and in how much time.

The method is that of the bypass-valve paper (Sanchez-Herguedas et al., 2022, section 2.2).
"""

import numpy as np

from pmxl.core.arrays import Floats, require, single
from pmxl.core.cautions.caution import Caution
from pmxl.core.lives.life_data import LifeData
from pmxl.errors import PmxlError

MAX_STAND_IN_FAILURES = 100_000
_MIN_TO_TELL = 4
_ROUNDING = 0.03
"""How far, as a share of the spacing, a gap may be off and still count as even."""


def times_from_count(failures: int, total_time: float, spacing: float | None = None) -> Floats:
    """Return `failures` ages spaced evenly around total_time / failures.

    The default spacing is total_time / failures^2. The shape fitted to such ages then depends on their
    number alone: it is an assumption, and no evidence of wear.

    Parameters
    ----------
    failures : how many there were.
    total_time : the running time of all units together.
    spacing : the gap between the ages.

    >>> pmxl.times_from_count(4, 1600).tolist()
    [250.0, 350.0, 450.0, 550.0]
    """
    count, total_time = single(failures, "failures"), single(total_time, "total_time")
    require(
        1 <= count <= MAX_STAND_IN_FAILURES and count == int(count),
        f"is not a whole number from 1 to {MAX_STAND_IN_FAILURES:,}",
        "Give the number of failures",
        "failures",
    )
    failures = int(count)
    require(0 < total_time < np.inf, "is not above 0", "Give the running time of all units", "total_time")
    mean = total_time / failures
    step = mean / failures if spacing is None else single(spacing, "spacing")
    require(0 < step < np.inf, "is not above 0", "Give the gap between ages, or leave it out", "spacing")
    if mean <= step * ((failures - 1) / 2):
        raise PmxlError(
            "is so wide that the first age would not be above 0",
            f"Give less than {2 * mean / (failures - 1):.6g}",
            "spacing",
        )
    return mean + step * (np.arange(failures, dtype=float) - (failures - 1) / 2)


def spacing_cautions(data: LifeData) -> tuple[Caution, ...]:
    """Return a caution if the failure ages are evenly spaced, which measured ages hardly ever are."""
    if data.last_good is not None or not _MIN_TO_TELL <= data.failures == np.count_nonzero(data.failed):
        return ()
    gaps = np.diff(np.sort(data.time[data.failed]))
    if np.ptp(gaps) >= _ROUNDING * gaps.mean():
        return ()
    return (Caution("evenly_spaced"),)
