"""What the engineer expects of a part, with few failures or none."""

import math

import pytest

from pmxl.core.advice.advise import advise
from pmxl.core.advice.result import Verdict
from pmxl.core.costs import Costs
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.long_run import best_interval
from pmxl.errors import PmxlError
from tests.core.advice.histories import codes, ideal, marked

COSTS = Costs(failure_cost=8, pm_cost=1)
TWO = marked([14200, 17800, 3000, 6000, 9000, 11000], "FFRRRR")
NONE = marked([300, 600, 900], "RRR")


@pytest.mark.parametrize(("lives", "wanted"), [(TWO, "Expected shape"), (NONE, "Expected B10")])
def test_too_little_data_names_the_one_figure_and_that_figure_settles_it(lives, wanted):
    assert f"An {wanted} among the costs" in advise(lives, COSTS).action
    given = {"expected_shape": 3} if wanted == "Expected shape" else {"expected_b10": 5000}
    assert advise(lives, COSTS, **given).verdict is not Verdict.TOO_LITTLE_DATA


def test_two_failures_and_a_shape_give_about_the_interval_of_the_fit_with_that_shape():
    scale = ((TWO.time**3).sum() / 2) ** (1 / 3)
    advice = advise(TWO, COSTS, expected_shape=3, shape_low=2.9, shape_high=3.1)
    assert advice.verdict is Verdict.START_PM
    assert advice.interval == pytest.approx(best_interval(Weibull(3, scale), COSTS), rel=0.12)
    assert codes(advice)[0] == "rests_mostly"


@pytest.mark.parametrize("figure", ["expected_b10", "expected_mean_life"])
def test_with_no_failures_the_advice_is_that_of_the_expected_life_a_little_shorter_for_the_doubt(figure):
    life = Weibull(3, 20_000)
    age = life.life(0.1) if figure == "expected_b10" else life.mean()
    advice = advise(NONE, COSTS, expected_shape=3, **{figure: age})
    assert 0.7 < advice.interval / best_interval(life, COSTS) < 1
    assert (advice.verdict, advice.life, codes(advice)[0]) == (Verdict.START_PM, None, "rests_wholly")


def test_survivors_alone_can_lengthen_an_interval_and_never_start_one():
    survivors = marked([1000] * 200, "P" * 200)
    assert advise(survivors, COSTS, expected_shape=3).round_interval == 1250
    advice = advise(NONE, COSTS, expected_shape=3)
    assert (advice.verdict, advice.interval) == (Verdict.TOO_LITTLE_DATA, None)


def test_a_part_expected_to_fail_at_random_runs_to_failure():
    advice = advise(marked([900, 7000, 3000, 6000], "FFRR"), COSTS, expected_shape=1, shape_high=1.1)
    assert advice.round_interval == math.inf


@pytest.mark.parametrize("wrong", [{"expected_shape": 3}, {"expected_b10": 5000}, {"expected_mean_life": 50}])
def test_enough_failures_overrule_what_was_expected(wrong):
    advice = advise(LifeData.of(ideal(0.9, 100)), COSTS, **wrong)
    assert advice.verdict is Verdict.RUN_TO_FAILURE
    assert "expectation_overruled" in codes(advice)


def test_many_failures_that_agree_leave_the_familiar_interval():
    lives = LifeData.of(ideal(3.0))
    advice = advise(lives, COSTS, expected_shape=2.5)
    assert (advice.interval, codes(advice)) == (advise(lives, COSTS).interval, ["rests_little"])


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"expected_shape": 900}, "Expected shape: is not between"),
        ({"expected_shape": 3, "shape_low": 4}, "rising order"),
        ({"expected_b10": 900, "expected_mean_life": 500}, "Expected B10: is not below"),
        ({"expected_b10": "soon"}, "expected_b10"),
    ],
)
def test_an_impossible_expectation_is_named(given, words):
    with pytest.raises(PmxlError, match=words):
        advise(TWO, COSTS, **given)
