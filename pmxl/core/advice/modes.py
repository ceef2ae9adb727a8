"""Each failure mode's share of the failures, and how much of it a PM prevents."""

import math

import numpy as np

from pmxl.core.advice.plausible.lives import PlausibleLives
from pmxl.core.advice.plausible.survey import Survey, mode_counts
from pmxl.core.advice.result import Mode
from pmxl.core.lives.life_data import LifeData

UNKNOWN = "An unrecorded mode"
_CLEARLY_FEWER = 0.15


def modes_under(interval: float, data: LifeData, survey: Survey) -> tuple[Mode, ...]:
    """Return the modes, the commonest first. Rare ones, weighed together, have only their share."""
    counts = mode_counts(data)
    if len(counts) < 2:
        return ()
    prevented: dict[str, float] = {}
    for cause in survey.causes if interval < math.inf else ():
        if len(cause.names) == 1:
            prevented[cause.names[0]] = _prevented(cause.lives, survey.lives, interval)
    failures = sum(counts.values())
    return tuple(
        Mode(name or UNKNOWN, count, count / failures, prevented.get(name)) for name, count in counts.items()
    )


def _prevented(mode: PlausibleLives, whole: PlausibleLives, interval: float) -> float:
    """Return the share by which PM at an age makes a mode's failures rarer, or 0 if it does not clearly."""
    ages = np.union1d(whole.ages, interval)
    added = np.diff(np.median(mode.hazard_at(ages), axis=1), prepend=0.0)
    left = np.exp(-np.append(0.0, np.median(whole.hazard_at(ages), axis=1)))
    alive = (left[1:] + left[:-1]) / 2
    rates = (alive * added).cumsum() / (alive * np.diff(ages, prepend=0.0)).cumsum()
    share = float(1 - rates[ages.searchsorted(interval)] / rates[-1])
    return share if share >= _CLEARLY_FEWER else 0.0
