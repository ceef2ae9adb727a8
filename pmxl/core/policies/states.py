"""The states of the papers' models, and the checks that the models and their simulation share."""

from enum import IntEnum

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Real, real, require

MAX_TRANSITIONS = 1e15


class State(IntEnum):
    """The state in which a unit starts, numbered as in the papers.

    RUNNING is a new unit, REPAIR and PM are the start of those jobs, and DEGRADED is a unit that has just
    reached its age of degradation.

    >>> int(pmxl.State.DEGRADED)
    4
    """

    RUNNING = 1
    REPAIR = 2
    PM = 3
    DEGRADED = 4


def check_transitions(transitions: ArrayLike) -> Real:
    transitions = real(transitions, "transitions")
    whole = (transitions >= 1) & (transitions <= MAX_TRANSITIONS) & (transitions == np.floor(transitions))
    require(
        whole,
        f"is not a whole number from 1 to {MAX_TRANSITIONS:g}",
        "Count each change of state: a run and its repair or PM are two",
        "transitions",
    )
    return transitions


def check_start(start: Real, degrades_at: Real) -> None:
    known = (start >= State.RUNNING) & (start <= State.DEGRADED) & (start == np.floor(start))
    require(known, "is not a state", "Give 1 (running), 2 (repair), 3 (PM) or 4 (degraded)", "start")
    require(
        (start != State.DEGRADED) | (degrades_at < np.inf),
        "is degraded, but the unit has no age of degradation",
        "Give degrades_at, or start in another state",
        "start",
    )


def check_horizon(horizon: ArrayLike, age: ArrayLike) -> tuple[Real, Real]:
    horizon, age = real(horizon, "horizon"), real(age, "age")
    require((horizon > 0) & (horizon < np.inf), "is not a number above 0", "Give the time left", "horizon")
    require((age >= 0) & (age < np.inf), "is not a number from 0 up", "Give the unit's present age", "age")
    return horizon, age
