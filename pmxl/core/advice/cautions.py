"""What could overturn the advice: its baseline, ages not yet seen, a poor fit, a trend."""

import math

import numpy as np
from scipy import special

from pmxl.core.advice.result import Advice, Verdict
from pmxl.core.advice.service import start_dates
from pmxl.core.arrays import Floats
from pmxl.core.fitting.goodness import goodness_of_fit, largest_gap
from pmxl.core.fitting.kaplan_meier import kaplan_meier
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull
from pmxl.errors import NoEstimateError
from pmxl.notation.units import DAYS
from pmxl.notation.wording import chance, money, span

NOTABLE_GAP = 0.03
"""A long history proves any misfit, so the reliability must also be off by this much at some age."""
TREND_SIGNIFICANCE = 0.01
NOTABLE_TREND = 1.25
FEWEST_FAILURES_FOR_TREND = 10
_SUGGESTS_WEAR_OUT = 1.3
CONFIRMING_SHARE = 0.6
"""Kaplan-Meier bears a saving out if it finds at least this share of it."""


def cautions_on(advice: Advice, data: LifeData, life: Weibull, wear_out_shown: bool) -> tuple[str, ...]:
    """Return the cautions, the gravest first."""
    return (
        *advice.practice.cautions,
        *_losing_step(advice),
        *_beyond_the_data(advice, float(data.time.max())),
        *(() if wear_out_shown else _wear_out_not_shown(advice, life)),
        *_unconfirmed_saving(advice),
        *_misfit(data, life),
        *_trend(data),
        *advice.service.cautions,
        *_odd_costs(advice),
    )


def _losing_step(advice: Advice) -> tuple[str, ...]:
    step = advice.saving.first_step if advice.saving else None
    if step is None or step >= 0:
        return ()
    return (
        f"The first step alone loses {money(-step)} a year, because some units already run far longer "
        "today. Check that the oldest lives are real.",
    )


def _beyond_the_data(advice: Advice, oldest: float) -> tuple[str, ...]:
    acted_on = advice.is_step or advice.verdict is not Verdict.RUN_TO_FAILURE
    if acted_on and advice.interval is not None and oldest < advice.interval < math.inf:
        guessed = "it and its saving are" if advice.saving else "it is"
        step = " That is why the advice is a step, not a leap." if advice.is_step else ""
        return (
            f"The best interval lies beyond the oldest life seen ({span(oldest, advice.unit)}), so {guessed} "
            f"extrapolated.{step}",
        )
    if advice.is_step:
        return ("Hardly any unit has run much past today's interval, so move in a step, not a leap.",)
    return ()


def _wear_out_not_shown(advice: Advice, life: Weibull) -> tuple[str, ...]:
    sure = advice.wear_out_confidence or 0.0
    if sure <= 0.05 and life.shape < 1:
        return (
            f"The data do not show wear-out: with a shape of {life.shape:.2f}, new units fail more often "
            "than old ones. Look at the parts and how they are fitted; PM by age adds failures.",
        )
    meaning = "Without wear-out, PM by age prevents nothing."
    if life.shape >= _SUGGESTS_WEAR_OUT:
        meaning = "That suggests wear-out, but there are too few failures to confirm it."
    return (
        f"The data do not show wear-out: the shape is {life.shape:.2f}, and the confidence that it is "
        f"above 1 is only {chance(sure)}. {meaning}",
    )


def _unconfirmed_saving(advice: Advice) -> tuple[str, ...]:
    saving = advice.saving
    if not advice.is_change or saving is None or saving.expected is None or saving.kaplan_meier is None:
        return ()
    if saving.kaplan_meier >= CONFIRMING_SHARE * saving.expected:
        return ()
    found = f"saves only {money(saving.kaplan_meier)}"
    if saving.kaplan_meier < 0:
        found = f"loses {money(-saving.kaplan_meier)}"
    return (f"By Kaplan-Meier, with no Weibull assumption, the change {found} a year. Do not promise more.",)


def _odd_costs(advice: Advice) -> tuple[str, ...]:
    costs = advice.costs
    cautions = []
    if not costs.income and costs.failure_total < 1.5 * costs.pm_total:
        cautions.append(
            "A failure costs little or no more than a PM here. Booked costs usually omit lost production: "
            "compare the true cost with the break-even failure cost."
        )
    degraded = costs.income_when_degraded, costs.failure_cost_when_degraded, costs.pm_cost_when_degraded
    if costs.degradation_cost or degraded != (costs.income, costs.failure_cost, costs.pm_cost):
        cautions.append("The costs of a degraded state are not used here. PM_TAU_RATE takes them.")
    return tuple(cautions)


def _misfit(data: LifeData, life: Weibull) -> tuple[str, ...]:
    try:
        cautions = goodness_of_fit(data).cautions
    except NoEstimateError:
        return ()
    return cautions if cautions and (largest_gap(data, life) or 0.0) >= NOTABLE_GAP else ()


def _trend(data: LifeData) -> tuple[str, ...]:
    """Test whether failures in excess of those at like ages go with the date on which a life began.

    This is a log-rank test for trend, so a poor fit cannot set it off. The date on which a life ended
    would not do: it ends late because it was long.
    """
    began = _began(data)
    dated = ~np.isnan(began)
    if data.last_good is not None or data.count[dated] @ data.failed[dated] < FEWEST_FAILURES_FOR_TREND:
        return ()
    curve = kaplan_meier(data)
    gathered = np.concatenate([[0.0], np.cumsum(curve.failures / curve.at_risk)])
    at_entry, at_end = gathered[np.searchsorted(curve.time, [_entry(data), data.time], side="right")]
    expected, seen = (data.count * (at_end - at_entry))[dated], (data.count * data.failed)[dated]
    expected *= seen.sum() / expected.sum()
    date = began[dated] - began[dated].min()
    date -= expected @ date / expected.sum()
    score, variance = date @ seen, date**2 @ expected
    if not variance > 0 or 2 * special.ndtr(-abs(score) / np.sqrt(variance)) >= TREND_SIGNIFICANCE:
        return ()
    late = date > 0
    early_rate, late_rate = (seen[half].sum() / expected[half].sum() for half in (~late, late))
    if not max(early_rate, late_rate) >= NOTABLE_TREND * min(early_rate, late_rate):
        return ()
    return (
        f"There is a trend over time: later units fail {'sooner' if score > 0 else 'later'} than earlier "
        "ones. Find what changed (supplier, duty, repairs, record keeping), and plan from the recent lives.",
    )


def _entry(data: LifeData) -> Floats:
    return np.zeros(data.time.size) if data.entry is None else data.entry


def _began(data: LifeData) -> Floats:
    if data.end_date is not None and data.unit == DAYS:
        return data.end_date - (data.time - _entry(data))
    return start_dates(data)
