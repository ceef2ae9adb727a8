"""The work that is timed: seeded synthetic data, and how each tool is asked for the same answer.

Every tool starts from the data in its own input form, and the time includes checking and converting them.
"""

from dataclasses import dataclass

import numpy as np
import predictr
import surpyval
from relife import lifetime_models, policies

from pmxl.core.costs import Costs
from pmxl.core.fitting.batch import fit_samples
from pmxl.core.fitting.likelihood import fit_likelihood
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.long_run import best_interval
from pmxl.functions import call

SHAPE, SCALE = 2.5, 1000.0
COSTS = [["Failure cost", 5000.0], ["PM cost", 1000.0]]
RELIFE_LARGEST_FIT = 1000
"""ReLife's fit needs memory as the square of the sample: 9 GiB for 100,000 lives."""


@dataclass(frozen=True)
class Entry:
    run: object
    answer: object = np.asarray
    """Picks the numbers to compare from what `run` returned, outside the timing."""
    target: float | None = None
    """For pmxl: how many times quicker than the fastest peer it should be."""


def lives(*size):
    """Return ages and which are failures. About three in ten are suspended, at random ages."""
    random = np.random.default_rng(size)
    life, end = SCALE * random.weibull(SHAPE, size), random.uniform(0.3 * SCALE, 2.1 * SCALE, size)
    return np.minimum(life, end), life <= end


def status_rows(time, failed):
    return [[age, "F" if flag else "S"] for age, flag in zip(time.tolist(), failed.tolist(), strict=True)]


def predictr_fit(failures, suspensions, **options):
    # It sorts the lists that it is given.
    analysis = predictr.Analysis(df=list(failures), ds=list(suspensions), **options)
    analysis.mle()
    return analysis.beta, analysis.eta


def one_fit(size, api_target, call_target):
    time, failed = lives(size)
    failures, suspensions = time[failed], time[~failed]
    lists = failures.tolist(), suspensions.tolist()
    columns = failures[:, None].tolist(), suspensions[:, None].tolist()
    table = [["Time", "Status"], *status_rows(time, failed)]
    censored = (~failed).astype(int)
    entries = {
        "Python API": Entry(
            lambda: fit_likelihood(LifeData.of(failures, suspensions)).life,
            lambda life: (life.shape, life.scale),
            api_target,
        ),
        "call, two lists": Entry(lambda: call("WEIBULL_MLE", *columns), lambda row: row[0][:2], call_target),
        "call, Time and Status": Entry(
            lambda: call("WEIBULL_MLE", table), lambda row: row[0][:2], call_target
        ),
        "predictr": Entry(lambda: predictr_fit(*lists)),
        "SurPyval": Entry(lambda: surpyval.Weibull.fit(time, censored), lambda model: model.params[::-1]),
    }
    if size <= RELIFE_LARGEST_FIT:
        entries["ReLife"] = Entry(
            lambda: lifetime_models.Weibull().fit(time, event=failed).get_params(),
            lambda params: (params[0], 1 / params[1]),
        )
    return entries


def fleet():
    """Return 1,000 components of 30 lives: as arrays, as predictr's lists, and as a table."""
    time, failed = lives(1000, 30)
    samples = list(zip(time, failed, strict=True))
    lists = [(ages[flags].tolist(), ages[~flags].tolist()) for ages, flags in samples]
    table = [["Group", "Time", "Status"]]
    for index, sample in enumerate(samples):
        table += [[f"Part {index}", *row] for row in status_rows(*sample)]
    return time, failed, lists, table


def many_fits():
    """SurPyval and ReLife have no batched fit, and the first race shows their cost per fit."""
    time, failed, lists, table = fleet()
    return {
        "Python API": Entry(
            lambda: fit_samples(time, failed), lambda fits: np.column_stack([fits.shape, fits.scale]), 100
        ),
        "call": Entry(lambda: call("WEIBULL_FLEET", table), lambda rows: [row[3:5] for row in rows[1:]], 20),
        "predictr": Entry(lambda: [predictr_fit(*pair) for pair in lists]),
    }


def many_intervals():
    """One life and 10,000 pairs of costs, since a ReLife policy holds one life.

    These are costs that it solves. In other draws its search diverges for a few pairs, warns, and takes
    about three times as long.
    """
    pm_cost = np.full(10_000, 1000.0)
    failure_cost = pm_cost * np.random.default_rng(0).uniform(4, 10, pm_cost.size)
    table = [["Failure cost", "PM cost"], *np.column_stack([failure_cost, pm_cost]).tolist()]

    def relife_intervals():
        # Its Newton search starts below age 1, so it gets the ages in units of the scale.
        policy = policies.AgeReplacementPolicy(lifetime_models.Weibull(SHAPE, 1.0))
        return SCALE * policy.compute_optimal_ar(cf=failure_cost, cp=pm_cost)

    return {
        "Python API": Entry(
            lambda: best_interval(Weibull(SHAPE, SCALE), Costs(failure_cost=failure_cost, pm_cost=pm_cost)),
            target=50,
        ),
        "call": Entry(lambda: call("PM_TAU_RATE", [[SHAPE, SCALE]], table), np.ravel, 15),
        "ReLife": Entry(relife_intervals, np.ravel),
    }


def advice():
    """No peer gives advice. The nearest work is a fit with 1,000 bootstrap refits; the fits are compared."""
    time, failed = lives(50)
    table = [["Time", "Status"], *status_rows(time, failed)]
    lists = time[failed].tolist(), time[~failed].tolist()
    return {
        "call": Entry(
            lambda: call("PM_ADVICE", table, COSTS, 900.0),
            lambda rows: call("PM_GET", rows, [["Shape", "Scale"]])[0],
            20,
        ),
        "predictr": Entry(lambda: predictr_fit(*lists, bounds="npbb", bs_size=1000)),
    }


def plan():
    """The whole advice for each component, in at most 8 times the time of predictr's bare fits."""
    *_, lists, table = fleet()

    def fits(rows):
        shape = rows[0].index("Shape")
        return [row[shape : shape + 2] for row in sorted(rows[1:], key=lambda row: int(row[0].split()[1]))]

    return {
        "call": Entry(lambda: call("PM_PLAN", table, COSTS, 900.0), fits, 1 / 8),
        "predictr": Entry(lambda: [predictr_fit(*pair) for pair in lists]),
    }


RACES = {
    "One censored fit, n = 50": lambda: one_fit(50, 3, 1),
    "One fit, n = 100,000": lambda: one_fit(100_000, 30, 5),
    "1,000 fits of n = 30": many_fits,
    "10,000 optimal intervals": many_intervals,
    "PM_ADVICE, n = 50": advice,
    "PM_PLAN, 1,000 of n = 30": plan,
}
