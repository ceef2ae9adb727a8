import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pmxl.core.advice.advise import advise
from pmxl.core.advice.result import Verdict
from pmxl.core.advice.rounding import round_figure
from pmxl.core.costs import Costs
from pmxl.core.lives.life_data import LifeData
from pmxl.core.policies.long_run import best_interval, return_rate
from pmxl.core.policies.transitions import best_transition_interval
from pmxl.errors import PmxlError
from pmxl.notation.units import DAYS, HOURS, MONTHS, YEARS, unit_named
from pmxl.papers import o_rings
from tests.core.advice.histories import COSTS, YEAR, codes, ideal, marked, under_pm
from tests.validation.advice_coverage import sample

WORN = LifeData.of(ideal(3.0))
PLANT = Costs(failure_cost=5000, pm_cost=1000, income=12, repair_time=24, pm_time=6, repair_cost_rate=30)


@pytest.mark.parametrize(
    ("lives", "current", "verdict", "words"),
    [
        (WORN, None, Verdict.START_PM, "when it has run 500 hours"),
        (WORN, 1200, Verdict.SHORTEN, "from 1,200 to 500 hours"),
        (WORN, 200, Verdict.LENGTHEN, "from 200 to 500 hours"),
        (WORN, 530, Verdict.KEEP, "at 530 hours"),
        (LifeData.of(ideal(0.8)), None, Verdict.RUN_TO_FAILURE, "Go on replacing on failure"),
        (LifeData.of(ideal(0.8)), 500, Verdict.RUN_TO_FAILURE, "Stop the PM"),
        (LifeData.of(ideal(1.5, 6)), None, Verdict.TOO_LITTLE_DATA, "whether units wear out"),
        (LifeData.of(ideal(3.0, 4)), None, Verdict.TOO_LITTLE_DATA, "at least 5"),
        (LifeData.of([], [900] * 40), 900, Verdict.TOO_LITTLE_DATA, "try a longer interval"),
        (LifeData.of([700] * 9), None, Verdict.TOO_LITTLE_DATA, "no life fits"),
    ],
)
def test_each_situation_gets_its_verdict_and_a_sentence_to_act_on(lives, current, verdict, words):
    advice = advise(lives, COSTS, current_interval=current)
    assert advice.verdict is verdict
    assert words in advice.action
    assert (advice.saving is None) == (verdict is Verdict.TOO_LITTLE_DATA)


def test_the_interval_and_the_saving_are_those_of_the_long_run_model():
    advice = advise(WORN, PLANT, current_interval=1200, units_in_service=7, use_per_year=4000)
    assert advice.interval == best_interval(advice.life, PLANT)
    gain = return_rate(advice.interval, advice.life, PLANT) - return_rate(1200, advice.life, PLANT)
    # Sixty lives leave other curves plausible too, under which the fit's own optimum gains a little less.
    assert 0.9 < advice.saving.expected / (gain * 7 * 4000) < 1
    assert advice.saving.cost_today == pytest.approx((12 - return_rate(1200, advice.life, PLANT)) * 7 * 4000)
    assert advice.saving.low < advice.saving.expected < advice.saving.high
    assert advice.papers_interval == best_transition_interval(advice.life, PLANT)
    assert advise(WORN, COSTS).papers_interval is None


@pytest.mark.parametrize("costs", [COSTS, PLANT, Costs(failure_cost=1500, pm_cost=1000)])
def test_the_near_best_range_ends_where_the_return_is_two_percent_down(costs):
    advice = advise(WORN, costs)
    best = return_rate(advice.interval, advice.life, costs)
    low, high = advice.near_best_range
    assert low < advice.interval < high
    assert return_rate(low, advice.life, costs) == pytest.approx(best - 0.02 * abs(best))
    if high < math.inf:
        assert return_rate(high, advice.life, costs) == pytest.approx(best - 0.02 * abs(best))
    else:
        assert return_rate(high, advice.life, costs) > best - 0.02 * abs(best)


def test_a_large_income_does_not_hide_a_saving():
    assert advise(WORN, replace(COSTS, income=1e4), current_interval=1200).verdict is Verdict.SHORTEN


@pytest.mark.parametrize(
    ("interval", "unit", "figure"),
    [(4285.4, HOURS, 4500), (671.6, HOURS, 700), (188, DAYS, 180), (11.4, MONTHS, 12), (0.0309, YEARS, 0.03)],
)
def test_round_figures_suit_a_calendar(interval, unit, figure):
    assert round_figure(interval, 0.94 * interval, 1.06 * interval, unit) == figure


def test_the_kaplan_meier_saving_of_complete_lives_is_a_replay_of_them():
    ages = np.random.default_rng(0).weibull(3, 40) * 1000
    advice = advise(LifeData.of(ages), COSTS, current_interval=1200)

    def replayed(interval):
        return np.where(ages <= interval, 5000, 1000).sum() / np.minimum(ages, interval).sum()

    assert advice.saving.kaplan_meier == pytest.approx(YEAR * (replayed(1200) - replayed(advice.interval)))


@pytest.mark.parametrize("current", [None, 1200, 200])
def test_at_the_break_even_failure_cost_the_change_gains_nothing(current):
    advice = advise(WORN, PLANT, current_interval=current)
    even = replace(PLANT, failure_cost=advice.break_even.failure_cost - PLANT.repair_job)
    today = return_rate(current or math.inf, advice.life, even)
    assert return_rate(advice.interval, advice.life, even) == pytest.approx(today)
    assert ("less than" in advice.break_even.description) == (current == 200)


def test_where_booked_costs_show_no_gain_the_break_even_cost_is_where_pm_starts_to_pay():
    advice = advise(WORN, Costs(failure_cost=1000, pm_cost=1000))
    assert advice.verdict is Verdict.RUN_TO_FAILURE
    assert "lost production" in " ".join(advice.cautions)
    even = Costs(failure_cost=advice.break_even.failure_cost, pm_cost=1000)
    best, none = (return_rate(age, advice.life, even) for age in (best_interval(advice.life, even), math.inf))
    assert best == pytest.approx(0.98 * none, rel=1e-4)
    for factor, verdict in ((0.99, Verdict.RUN_TO_FAILURE), (1.15, Verdict.START_PM)):
        assert advise(WORN, replace(even, failure_cost=factor * even.failure_cost)).verdict is verdict


def test_the_chance_of_loss_falls_as_the_evidence_grows():
    chances = [
        advise(LifeData.of(ideal(3, n)), COSTS, current_interval=800).saving.chance_of_loss
        for n in (6, 20, 200)
    ]
    assert 0.5 > chances[0] > chances[1] > chances[2] == 0


def test_the_o_rings_censored_at_1000_hours_get_a_step_not_a_leap():
    lives = LifeData.of(o_rings.FAILURES_B, o_rings.SUSPENSIONS_B)
    advice = advise(lives, Costs(failure_cost=5700, pm_cost=1195), current_interval=1000)
    assert (advice.verdict, advice.round_interval, advice.is_step) == (Verdict.LENGTHEN, 1250, True)
    assert advice.interval > 2000
    assert 0 < advice.saving.first_step < advice.saving.expected
    assert advice.saving.kaplan_meier is None
    assert "a step, not a leap" in advice.cautions[0]
    assert "too few failures to confirm it" in advice.cautions[1]


def test_a_step_toward_no_pm_is_worded_to_agree_with_the_verdict():
    advice = advise(under_pm(ideal(0.7, 200), 400), COSTS)
    assert (advice.verdict, advice.round_interval) == (Verdict.RUN_TO_FAILURE, 500)
    assert advice.action.startswith("Work toward no PM: first lengthen the interval one step, from about 400")


@pytest.mark.parametrize(
    ("failure_cost", "words"), [(16_000, "Try a longer interval on a few"), (100_000, "Change nothing yet")]
)
def test_where_pm_cuts_the_history_short_the_advice_says_so_and_gives_one_instruction(failure_cost, words):
    advice = advise(under_pm(ideal(1.11, 277, 1835), 1000), Costs(failure_cost=failure_cost, pm_cost=1000))
    assert advice.verdict is Verdict.TOO_LITTLE_DATA
    assert advice.action.startswith("No unit has run past 1,000 hours")
    assert words in advice.action
    assert ("longer interval" in advice.action) == (advice.interval > 1000)
    assert not any(
        word in " ".join([advice.action, *advice.cautions]) for word in ("too few", "step", "saving")
    )


def test_a_first_step_that_would_lose_money_is_not_advised():
    ages = [*ideal(1.0, 8, 150), *[1000] * 20, 200_000]
    assert not advise(marked(ages, "F" * 8 + "P" * 20 + "R"), COSTS).is_change


def test_no_step_starts_from_an_interval_that_no_unit_has_reached():
    young = [*ideal(0.6, 400)[:60], *[60.0] * 340]
    lives = marked(young, "F" * 60 + "R" * 340)
    assert advise(lives, COSTS, current_interval=60).is_step
    assert not advise(lives, COSTS, current_interval=500).is_change


def test_the_odd_pm_at_a_site_that_runs_to_failure_is_no_change_to_sell():
    advice = advise(marked([*ideal(0.7), 100, 300], "F" * 60 + "PP"), COSTS)
    assert (advice.verdict, advice.is_change, advice.saving.expected) == (Verdict.RUN_TO_FAILURE, False, 0)
    assert advice.action.startswith("Go on replacing on failure only")


def test_one_forgotten_unit_does_not_justify_a_leap():
    lives = LifeData.of(o_rings.FAILURES_B, [*o_rings.SUSPENSIONS_B, 2600])
    advice = advise(lives, Costs(failure_cost=3000, pm_cost=1195), current_interval=1000)
    assert advice.round_interval == 1250
    assert "a step, not a leap" in " ".join(advice.cautions)


def test_counts_are_the_same_as_repeated_rows():
    ages, letters, counts = [300, 500, 700, 800, 800, 400], "FFFFPR", np.array([1, 3, 4, 2, 9, 5])
    counted = advise(marked(ages, letters, count=counts.astype(float)), COSTS)
    repeated = advise(marked(np.repeat(ages, counts), np.repeat(list(letters), counts)), COSTS)
    assert counted.action == repeated.action
    assert counted.interval_range == pytest.approx(repeated.interval_range)
    assert vars(counted.saving) == pytest.approx(vars(repeated.saving))
    assert vars(counted.outlook) == pytest.approx(vars(repeated.outlook))


@pytest.mark.parametrize("factor", [1e-12, 1 / 24, 1e9])
def test_nothing_depends_on_the_size_of_the_unit(factor):
    lives, km = under_pm(ideal(2.5), 1100), unit_named("km")
    usual = advise(lives, COSTS, use_per_year=5000, unit=km)
    scaled = advise(replace(lives, time=lives.time * factor), COSTS, use_per_year=5000 * factor, unit=km)
    assert scaled.verdict is usual.verdict is Verdict.SHORTEN
    assert np.divide(scaled.interval_range, factor) == pytest.approx(usual.interval_range)
    assert vars(scaled.saving) == pytest.approx(vars(usual.saving))


def test_with_km_and_no_yearly_use_there_is_a_share_but_no_yearly_amount():
    advice = advise(WORN, COSTS, unit=unit_named("km"))
    assert advice.saving.expected is advice.outlook is None
    assert advice.saving.share == pytest.approx(advise(WORN, COSTS).saving.share)
    assert "Use per year" in advice.cautions[0]


@pytest.mark.parametrize(
    "argument",
    [{"current_interval": -1}, {"units_in_service": 0}, {"use_per_year": math.nan}, {"confidence": 90}],
)
def test_a_bad_argument_is_named(argument):
    with pytest.raises(PmxlError, match=next(iter(argument))):
        advise(WORN, COSTS, **argument)


@settings(max_examples=120, derandomize=True, deadline=None)
@given(
    seed=st.integers(0, 10_000),
    censoring=st.sampled_from(["random", "PM", "late entry", "inspections"]),
    failures=st.sampled_from([2, 6, 12, 40]),
    shape=st.sampled_from([0.1, 0.6, 1.0, 1.3, 2.5, 8.0, 100.0]),
    ratio=st.sampled_from([0.5, 1.5, 5.0, 1e4]),
    current=st.sampled_from([None, 0.05, 0.7, 3.0, math.inf]),
)
def test_advice_never_contradicts_itself(seed, censoring, failures, shape, ratio, current):
    lives = sample(np.random.default_rng(seed), censoring, failures, shape)
    advice = advise(lives, Costs(failure_cost=ratio, pm_cost=1), current_interval=current)
    assert len(advice.action) <= 255
    assert ("not a leap" in " ".join(advice.cautions)) == advice.is_step
    assert not {"nan", "inf"} & set(" ".join([advice.action, *advice.cautions]).lower().split())
    if advice.interval_range:
        assert advice.interval_range[0] <= advice.interval <= advice.interval_range[1]
    if advice.verdict in (Verdict.START_PM, Verdict.SHORTEN, Verdict.KEEP) and advice.is_weibull:
        assert advice.wear_out_confidence >= 0.95 or "wear_out_unproven" in codes(advice)
    if advice.is_step:
        assert 0 < advice.saving.first_step <= advice.saving.expected
    if advice.round_interval == advice.practice.interval == math.inf:
        assert (advice.is_change, advice.saving.expected, advice.saving.chance_of_loss) == (False, 0, 0)
    if advice.is_change:
        assert advice.saving.low <= advice.saving.expected <= advice.saving.high
        assert advice.saving.expected >= 0
        assert advice.saving.chance_of_loss <= 0.25
    if advice.verdict in (Verdict.SHORTEN, Verdict.LENGTHEN):
        assert (advice.round_interval < current) == (advice.verdict is Verdict.SHORTEN)


def test_failures_found_at_inspections_are_spread_evenly_for_the_saving_with_no_fit():
    counts, ends = np.array([0, 2, 10, 20, 8]), 300.0 * np.arange(1, 6)
    advice = advise(LifeData.from_columns(ends, ends > 0, count=counts, last_good=ends - 300), COSTS)
    ages = np.repeat(ends, counts)[:, None] - 300 * (np.arange(5000) + 0.5) / 5000
    with_pm = np.where(ages <= advice.interval, 5000, 1000).mean() / np.minimum(ages, advice.interval).mean()
    assert advice.saving.kaplan_meier == pytest.approx(YEAR * (5000 / ages.mean() - with_pm), rel=1e-4)
