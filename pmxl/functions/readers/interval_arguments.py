"""The arguments that the interval functions share, so that each has one reader and one help text."""

from typing import Annotated, TypeAlias

from pmxl.core.costs import Costs
from pmxl.core.lives.life import Life
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.states import MAX_TRANSITIONS, State
from pmxl.functions.readers.costs import CostItems
from pmxl.functions.readers.life import DegradedLifeItems, LifeItems, WeibullItems
from pmxl.functions.readers.values import Interval, Number
from pmxl.notation.cells import ANY_INTERVAL

_COUNTING = "Changes of state to count. A run and its repair or PM are two; degrading is one more."

LifeGiven: TypeAlias = Annotated[Life, LifeItems()]
WeibullGiven: TypeAlias = Annotated[Weibull, WeibullItems()]
DegradedLife: TypeAlias = Annotated[Life | None, DegradedLifeItems()]
CostsGiven: TypeAlias = Annotated[Costs, CostItems()]
Tau: TypeAlias = Annotated[float, Interval('The PM interval: the age at PM, or "Run to failure".')]
TransitionTau: TypeAlias = Annotated[
    float,
    Interval(
        "The PM interval: the age at PM, or a text that PM_TAU gives.", words={ANY_INTERVAL: float("inf")}
    ),
]
"""Over a few transitions an interval may have no effect. In calendar time it always has."""
Transitions: TypeAlias = Annotated[float, Number(_COUNTING, at_least=1, at_most=MAX_TRANSITIONS, whole=True)]
TransitionsOrMany: TypeAlias = Annotated[
    float,
    Number(f"{_COUNTING} Default: the limit for many.", at_least=1, at_most=MAX_TRANSITIONS, whole=True),
]
DegradesAt: TypeAlias = Annotated[
    float,
    Number(
        "The age from which the degraded income and costs apply. Default: never.",
        above=0,
        words={"Never": float("inf")},
    ),
]
Start: TypeAlias = Annotated[
    float,
    Number(
        "The first state: running (default), repair, PM or degraded, or 1 to 4.",
        at_least=1,
        at_most=4,
        whole=True,
        words={"running": State.RUNNING, "repair": State.REPAIR, "PM": State.PM, "degraded": State.DEGRADED},
    ),
]
Horizon: TypeAlias = Annotated[
    float, Number("Calendar time from now until the project ends, in the unit of the ages.", above=0)
]
Age: TypeAlias = Annotated[float, Number("The present age of the unit. Default: 0, new.", at_least=0)]
