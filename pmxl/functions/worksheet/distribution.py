"""What a life of any distribution says: reliability, failure rate, B lives and mean life."""

from typing import Annotated

import numpy as np

from pmxl.core.arrays import Real, require
from pmxl.core.lives.life import OLD
from pmxl.functions import examples
from pmxl.functions.catalog import worksheet_function
from pmxl.functions.readers.interval_arguments import LifeGiven
from pmxl.functions.readers.values import Interval, Number


@worksheet_function(
    "WEIBULL_RELIABILITY", category="Life data", example=(500.0, examples.LIFE), broadcasts=True
)
def reliability(
    running_time: Annotated[
        Real, Interval("How long the unit is to run: a time, or a PM interval.", above=None, at_least=0)
    ],
    life: LifeGiven,
    age: Annotated[
        Real, Number("The age that the unit has already reached. Default: new.", at_least=0)
    ] = 0.0,
) -> Real:
    """The chance that a unit runs for a given time without failing, from new or from its present age.

    With an age, the time counts from that age: a time of 200 and an age of 500 give the chance that a
    unit now at 500 reaches 700. One minus the result is the chance of failure. "Run to failure" as the
    time gives 0.
    """
    return life.reliability(running_time, age)


@worksheet_function("WEIBULL_HAZARD", category="Life data", example=(500.0, examples.LIFE), broadcasts=True)
def hazard(age: Annotated[Real, Number("The unit's age.", at_least=0)], life: LifeGiven) -> Real:
    """The failure rate of a unit that has reached a given age, in failures per unit of age.

    For a Weibull life it rises with age if the shape is above 1, is constant at 1, and falls if the shape is
    below 1.
    """
    rate = life.hazard(age)
    require(
        np.isfinite(rate) | (life.cumulative_hazard(age) > OLD),
        "with a shape below 1 the failure rate has no finite value at the very start",
        "Give a later age",
        "age",
    )
    return rate


@worksheet_function("WEIBULL_LIFE", category="Life data", example=(0.1, examples.LIFE), broadcasts=True)
def b_life(
    fraction_failed: Annotated[Real, Number("0.1 or 10% gives the B10 life.", at_least=0, below=1)],
    life: LifeGiven,
) -> Real:
    """The age by which a given fraction of units has failed: 0.1 gives the B10 life and 0.5 the median.

    `WEIBULL_BOUNDS` gives the same age with confidence bounds, from the data.
    """
    return life.life(fraction_failed)


@worksheet_function("WEIBULL_MEAN", category="Life data", example=(examples.LIFE,), broadcasts=True)
def mean_life(life: LifeGiven) -> Real:
    """The mean time to failure of a unit that gets no PM."""
    return life.mean()
