"""Lives that are not one Weibull curve. True costs come from plain sums over the lives or the true curve."""

import math
from dataclasses import replace

import numpy as np
import pytest

from pmxl.core.advice.advise import advise
from pmxl.core.advice.plausible.survey import survey
from pmxl.core.advice.result import Verdict
from pmxl.core.costs import Costs
from pmxl.core.fitting.likelihood import fit_likelihood
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.lognormal import Lognormal
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.long_run import best_interval, return_rate
from tests.core.advice.histories import codes, ideal, marked
from tests.validation.advice_coverage import CENSORINGS, sample

TEN = Costs(failure_cost=10, pm_cost=1)
EARLY = np.concatenate([ideal(0.8, 30, 50), ideal(4, 120)])


def replayed(ages, interval, ratio=10):
    return np.where(ages <= interval, ratio, 1).sum() / np.minimum(ages, interval).sum()


def least_cost(ages, ratio=10):
    return min(replayed(ages, age * (1 - 1e-9), ratio) for age in np.unique(ages)[1:])


@pytest.mark.parametrize(
    ("ages", "pattern", "words"),
    [
        (EARLY, "early_then_wear", "About one in five fails early"),
        (700 + ideal(1.0, 120, 500), "failure_free", "Almost nothing fails before"),
        (np.concatenate([ideal(5, 160, 300), ideal(5, 240)]), "two_kinds", "two kinds"),
        (Lognormal(1000, 0.6).life((np.arange(300) + 0.5) / 300), "levels_off", "levels off"),
        (
            np.concatenate([[450.0] * 40, 450 + ideal(1.0, 110, 900)]),
            "edge",
            "Almost nothing fails before 450",
        ),
        (np.concatenate([[500.0] * 50, ideal(1.5, 100)]), "bunched", "Failures bunch at about 500"),
    ],
)
def test_each_kind_of_life_gets_a_near_best_interval_and_is_named_first(ages, pattern, words):
    advice = advise(LifeData.of(ages), TEN)
    assert replayed(ages, advice.round_interval) < 1.06 * least_cost(ages)
    assert (advice.cautions[0].code, advice.cautions[0].values["pattern"].code) == ("not_weibull", pattern)
    assert words in advice.cautions[0]
    assert advice.life == fit_likelihood(LifeData.of(ages)).life
    true_share = 1 - replayed(ages, advice.interval) / replayed(ages, math.inf)
    assert advice.saving.low <= true_share * advice.saving.cost_today <= advice.saving.high


def test_early_failures_get_the_interval_of_the_mixture_by_quadrature():
    # 20% Weibull(0.8, 50) and 80% Weibull(4, 1000), at 10 to 1: 596.715, at a cost rate of 0.00766483.
    advice = advise(LifeData.of(EARLY), TEN)
    assert advice.interval == pytest.approx(596.715, rel=0.05)
    assert -return_rate(advice.interval, advice.curve, TEN) == pytest.approx(0.00766483, rel=0.05)
    assert advice.interval_range[0] < 596.715 < advice.interval_range[1]
    assert advice.wear_out_confidence > 0.95


def test_rounding_never_steps_over_an_edge():
    rng = np.random.default_rng(0)
    ages, due = 30.0 + 15 * rng.geometric(0.2, 900), 15.0 * rng.geometric(0.2, 900)
    letters = np.where(ages <= due, "F", "P")
    advice = advise(marked(np.minimum(ages, due), letters), Costs(failure_cost=6.5, pm_cost=1), unit="days")
    assert advice.round_interval == 44
    assert "failures_bunch_late" in codes(advice)


@pytest.mark.parametrize("censoring", CENSORINGS)
@pytest.mark.parametrize("failures", [40, 4000])
def test_on_weibull_lives_the_familiar_numbers_stay_and_the_curves_follow_the_truth(censoring, failures):
    lives = sample(np.random.default_rng(failures), censoring, failures, 2.5)
    advice = advise(lives, TEN)
    assert advice.is_weibull
    assert advice.interval == pytest.approx(best_interval(advice.life, TEN), rel=1e-12)
    with np.errstate(all="ignore"):
        failed = survey(lives, advice.life).lives.cycle(0.6)[1]
    assert failed.mean() == pytest.approx(advice.life.unreliability(0.6), abs=0.25 / math.sqrt(failures))
    assert 0.1 < failed.std() * math.sqrt(failures) < 0.6


@pytest.mark.parametrize("shape", [0.1, 30.0, 300.0])
def test_weibull_lives_of_extreme_shape_are_still_weibull(shape):
    assert advise(LifeData.of(ideal(shape, 80)), TEN).is_weibull


def test_four_failures_among_thousands_give_the_rate_seen():
    lives = LifeData.from_columns([200, 420, 610, 800, 950, 1000], [1] * 5 + [0], count=[1] * 5 + [9000])
    with np.errstate(all="ignore"):
        failed = survey(lives, fit_likelihood(lives).life).lives.cycle(1000.0)[1]
    assert failed.mean() == pytest.approx(5 / 9005, rel=0.15)


def test_early_failures_are_seen_through_late_entry_and_through_inspections():
    rng = np.random.default_rng(1)
    ages = np.where(rng.random(400) < 0.2, 50 * rng.weibull(0.8, 400), 1000 * rng.weibull(4, 400))
    entry = rng.uniform(0, 600, 400) * (np.arange(400) % 2)
    late = LifeData.from_columns(ages[ages > entry], [1] * (ages > entry).sum(), entry=entry[ages > entry])
    found = np.ceil(ages / 100) * 100
    for lives in (late, LifeData.from_columns(found, found > 0, last_good=found - 100)):
        assert advise(lives, TEN).interval == pytest.approx(596.715, rel=0.12)


def test_random_failures_written_down_at_a_yearly_test_are_not_wear_out():
    ages = np.ceil(ideal(1.0, 60, 3.0)) * 365
    advice = advise(LifeData.of(ages), Costs(failure_cost=20, pm_cost=1), unit="days")
    assert advice.wear_out_confidence < 0.95 < 1.2 < advice.life.shape
    assert advice.verdict is not Verdict.START_PM
    assert codes(advice)[0] == "found_at_tests"


def test_ages_rounded_to_whole_months_make_no_bunches():
    assert advise(LifeData.of(np.round(ideal(3.0, 2000, 12.0)).clip(1)), TEN, unit="months").is_weibull


def test_named_modes_give_one_interval_and_say_which_mode_pm_prevents():
    # These two competing modes have their best interval at 205.421, by quadrature.
    rng = np.random.default_rng(2)
    surge, wear = Weibull(0.670993, 449.469), Weibull(4.33728, 340.384)
    ends = np.array([life.life(rng.random(300)) for life in (surge, wear)])
    modes = np.array(["Surge", "Wear"], dtype=object)[ends.argmin(axis=0)]
    advice = advise(replace(LifeData.of(ends.min(axis=0)), mode=modes), TEN)
    assert advice.interval == pytest.approx(205.421, rel=0.1)
    by_name = {mode.name: mode for mode in advice.modes}
    assert by_name["Surge"].share == np.mean(modes == "Surge")
    worn = (ends[1] < ends[0]) & (ends[1] <= advice.round_interval)
    rates = (
        worn.sum() / ends.min(axis=0).clip(max=advice.round_interval).sum(),
        (modes == "Wear").sum() / ends.min(axis=0).sum(),
    )
    assert by_name["Wear"].prevented == pytest.approx(1 - rates[0] / rates[1], abs=0.08)
    assert by_name["Surge"].prevented == 0
    assert "and PM does not prevent it" in " ".join(advice.cautions)


def test_many_rare_modes_are_weighed_together():
    lives = LifeData.of(ideal(3.0, 24))
    named = advise(replace(lives, mode=np.array(list("abcdefg") * 4, dtype=object)[:24]), TEN)
    assert named.saving == advise(lives, TEN).saving
    assert [mode.failures for mode in named.modes] == [4, 4, 4, 3, 3, 3, 3]


@pytest.mark.parametrize("odd_age", [70.125, 70.375, 70.625, 70.875])
def test_the_first_bunch_is_named_wherever_the_grid_falls(odd_age):
    ages = 15.0 + 15 * np.random.default_rng(0).geometric(0.2, 400)
    assert "before 30 " in advise(LifeData.of(ages, [odd_age] * 3), TEN).cautions[0]
