"""Tells the hours that a job took from the hours that a part lasted, in a table with dates."""

from typing import Literal

import numpy as np

from pmxl.core.arrays import Floats, Indices
from pmxl.inputs.lives.headings import cues_in, unit_in
from pmxl.notation.units import HOURS

_FEWEST_STEPS = 4
LONGEST_JOB = 100.0
"""In hours."""
_A_DAY = 24.0


def what_lasted(
    heading: str, numbers: Floats, days: Floats, histories: list[Indices]
) -> Literal["part", "job", "either", ""]:
    """Return what the numbers measure, going by the time between an asset's rows, or nothing if that is open.

    A life grows with that time. A job is a tiny share of it, and does not.
    """
    unit, cues = unit_in(heading) or HOURS, cues_in(heading)
    if "job" in cues and "age" not in cues:
        return "job"
    ordered = [rows[np.argsort(days[rows], kind="stable")] for rows in histories]
    gaps = np.concatenate([np.zeros(0), *(np.diff(days[rows]) for rows in ordered)]) * _A_DAY
    own = np.concatenate([np.zeros(0), *(numbers[rows[1:]] for rows in ordered)])
    gaps, own = gaps[gaps > 0], own[gaps > 0]
    if own.size >= _FEWEST_STEPS and _rank_correlation(own, gaps) > max(0.6, 2.2 / np.sqrt(own.size + 1)):
        return "part"
    if cues & {"age", "use", "failed", "removed"} or not unit.is_time or not np.isfinite(numbers).any():
        return ""
    hours = float(np.nanmedian(numbers)) * unit.size
    if own.size < _FEWEST_STEPS:
        return "either" if hours <= _A_DAY and unit_in(heading) else ""
    share = hours / float(np.median(gaps))
    if share < 0.01 and hours <= LONGEST_JOB and unit_in(heading):
        return "job"
    return "either" if share < 0.03 and hours <= 5 * LONGEST_JOB else ""


def _rank_correlation(one: Floats, other: Floats) -> float:
    if not (np.ptp(one) and np.ptp(other)):
        return 0.0
    ranks = [
        np.searchsorted(np.sort(each), each) + np.searchsorted(np.sort(each), each, "right")
        for each in (one, other)
    ]
    return float(np.corrcoef(np.array(ranks, dtype=float))[0, 1])
