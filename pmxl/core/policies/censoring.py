"""The O-ring paper's rule for data cut short by PM (Sanchez-Herguedas and others, 2022).

It is a heuristic, drawn from one data set and offered as published.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import real, require, single
from pmxl.core.costs import Costs
from pmxl.core.fitting.fit import one_group
from pmxl.core.fitting.regression import fit_regression
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.cycle import check_costs, check_single
from pmxl.core.policies.transitions import MANY, best_transition_interval
from pmxl.errors import NoEstimateError, PmxlError

SHORTEN_BELOW = 0.7
LENGTHEN_ABOVE = 0.8
MAX_CUTOFFS = 1_000
MAX_STUDY_LIVES = 20_000_000
"""Cutoffs times lives."""


@dataclass(frozen=True)
class CensoredFit:
    """What the data would have said had every unit been replaced at the cutoff."""

    cutoff: float
    failures: int
    suspensions: int
    life: Weibull | None = None
    interval: float | None = None
    cautions: tuple[str, ...] = ()
    error: PmxlError | None = None
    """Why there is no life and no interval."""


def censored_rule(computed: float, current: float) -> Literal["Shorten", "Keep", "Lengthen"]:
    """Return the rule's verdict on the interval in use, from the papers' interval for data censored at it.

    It is the O-ring paper's heuristic (Sanchez-Herguedas and others, 2022), drawn from one data set.

    Parameters
    ----------
    computed : the interval that `best_transition_interval` gives for the regression fit.
    current : the PM interval in use.

    >>> pmxl.censored_rule(650, 1000), pmxl.censored_rule(750, 1000), pmxl.censored_rule(850, 1000)
    ('Shorten', 'Keep', 'Lengthen')
    """
    computed, current = single(computed, "computed"), single(current, "current")
    require(computed > 0, "is not above 0", "Give the interval that PM_TAU computes", "computed")
    require(current > 0, "is not a number above 0", "Give the PM interval in use", "current")
    if computed == current == np.inf:
        return "Keep"
    # Rounded, so that exactly 70% or 80% is "Keep" in any unit.
    ratio = round(computed / current, 12)
    return "Shorten" if ratio < SHORTEN_BELOW else "Lengthen" if ratio > LENGTHEN_ABOVE else "Keep"


def censor_study(
    data: LifeData | ArrayLike, costs: Costs, cutoffs: Iterable[float], transitions: float = MANY
) -> tuple[CensoredFit, ...]:
    """Return the regression fit and the papers' interval with the lives censored at each cutoff.

    Parameters
    ----------
    data : lives with exact ages, watched from new.
    costs, transitions : one case, as in `best_transition_interval`.
    cutoffs : the PM intervals at which to cut the lives short.

    >>> lives = pmxl.LifeData.of([410, 620, 780, 905, 1030, 1190, 1340, 1610])
    >>> costs = pmxl.Costs(failure_cost=5000, pm_cost=1000, income=12)
    >>> [fit.failures for fit in pmxl.censor_study(lives, costs, [800, 1200])]
    [3, 6]
    """
    data = one_group(data)
    check_costs(costs)
    check_single(costs)
    transitions = single(transitions, "transitions")
    listed = (
        list(cutoffs) if isinstance(cutoffs, Iterable) and not isinstance(cutoffs, np.ndarray) else cutoffs
    )
    ages = np.ravel(real(listed, "cutoffs")).tolist()
    require(all(age > 0 for age in ages), "holds an age that is not above 0", "Give PM intervals", "cutoffs")
    most = min(MAX_CUTOFFS, MAX_STUDY_LIVES // max(data.failures, data.time.size, 1))
    require(
        len(ages) <= most, f"holds {len(ages):,} ages", f"Give at most {most:,} for these data", "cutoffs"
    )
    require(
        data.entry is None and data.last_good is None,
        "the study uses rank regression, which cannot use Entry or Last good",
        "Use WEIBULL_MLE or PM_ADVICE for these data",
        "data",
    )
    return tuple(_censored_fit(data, costs, age, transitions) for age in ages)


def _censored_fit(data: LifeData, costs: Costs, cutoff: float, transitions: float) -> CensoredFit:
    cut = replace(data, time=np.minimum(data.time, cutoff), failed=data.failed & (data.time <= cutoff))
    counted = CensoredFit(cutoff, cut.failures, cut.suspensions)
    try:
        fit = fit_regression(cut)
    except NoEstimateError as error:
        return replace(counted, error=NoEstimateError(error.problem, "Use a later cutoff"))
    interval = float(best_transition_interval(fit.life, costs, transitions))
    return replace(counted, life=fit.life, interval=interval, cautions=fit.cautions)
