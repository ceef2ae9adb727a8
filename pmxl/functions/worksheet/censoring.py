"""The O-ring paper's heuristic for data cut short by PM."""

import math
from typing import Annotated

import numpy as np

from pmxl.core.arrays import Floats
from pmxl.core.lives.life_data import LifeData
from pmxl.core.policies.censoring import CensoredFit, censor_study, censored_rule
from pmxl.core.policies.transitions import MANY
from pmxl.functions.catalog import worksheet_function
from pmxl.functions.examples import COSTS_WITH_INCOME, LIVES
from pmxl.functions.readers.data import Data
from pmxl.functions.readers.interval_arguments import CostsGiven, TransitionsOrMany
from pmxl.functions.readers.values import Interval, NumberList
from pmxl.functions.results import ResultRows
from pmxl.notation.values import interval_cell


@worksheet_function("PM_CENSORED_RULE", category="PM interval", example=(705.0, 1000.0), broadcasts=True)
def rule(
    computed: Annotated[Floats, Interval("PM_TAU of the regression fit to data censored by the PM in use.")],
    current: Annotated[Floats, Interval("The PM interval in use.")],
) -> list[str]:
    """The O-ring paper's heuristic for censored data: Shorten if the computed interval is more than 30%
    below the one in use, Keep if 20% to 30% below, else Lengthen. Drawn from one data set; PM_ADVICE is
    better founded.

    The paper found that data cut short by PM gave an interval about 25% below the one in use when that one
    was about right. Nothing shows that this holds for other lives or costs. The rule is meant for `PM_TAU`
    of `WEIBULL_MRR`, not for `PM_TAU_RATE`. `Run to failure` counts as longer than any interval.
    """
    pairs = zip(*(values.tolist() for values in np.broadcast_arrays(computed, current)), strict=True)
    return [censored_rule(*pair) for pair in pairs]


@worksheet_function(
    "PM_CENSOR_STUDY", category="PM interval", example=(LIVES, COSTS_WITH_INCOME, [[1000.0], [1500.0]])
)
def study(
    data: Annotated[LifeData, Data()],
    costs: CostsGiven,
    cutoffs: Annotated[Floats, NumberList("Ages at which to censor the lives, as a PM would.", above=0)],
    transitions: TransitionsOrMany = MANY,
) -> ResultRows:
    """Censors the lives at each cutoff, refits by rank regression and gives the papers' interval: the study
    behind the heuristic PM_CENSORED_RULE, on your own data.

    A life longer than the cutoff becomes a suspension at the cutoff. The table has a row for each cutoff:
    `Cutoff`, the `Failures` and `Suspensions` that remain, the fit's `Shape` and `Scale`, the `Interval` of
    `PM_TAU`, its `Ratio` to the cutoff, what the heuristic `Rule` says, and a `Note` on a fit that is weak
    or impossible. Every even number of transitions gives the default's interval.
    """
    header = "Cutoff", "Failures", "Suspensions", "Shape", "Scale", "Interval", "Ratio", "Rule", "Note"
    return [header, *map(_row, censor_study(data, costs, cutoffs, transitions))]


def _row(fit: CensoredFit) -> list[object]:
    counts = fit.cutoff, fit.failures, fit.suspensions
    if fit.life is None or fit.interval is None:
        return [*counts, *[None] * 5, fit.error]
    return [
        *counts,
        fit.life.shape,
        fit.life.scale,
        interval_cell(fit.interval),
        fit.interval / fit.cutoff if math.isfinite(fit.interval) else None,
        censored_rule(fit.interval, fit.cutoff),
        " ".join(fit.cautions),
    ]
