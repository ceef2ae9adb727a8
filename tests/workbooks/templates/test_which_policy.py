"""Which policy, against closed forms and against the functions called directly."""

import math
import re

import pytest
from pytest import approx
from scipy.optimize import brentq, minimize_scalar

from pmxl.functions import call
from pmxl.workbooks.kit.values import SheetError
from tests.workbooks.templates.books import book_of
from tests.workbooks.templates.own_assets import ASSETS, BLADE
from tests.workbooks.templates.shown import Shown, asset

KEY = "which_policy"


def test_the_example_is_inspected_and_every_policy_is_ranked_below_that():
    shown = asset(KEY, "")
    assert shown["Headline"].startswith("Inspect it every 20.8 days")
    assert shown["Policies"] == ["Inspect", "Replace by age", "Replace on dates", "Run to failure"]
    assert shown["Policy_costs"] == sorted(shown["Policy_costs"])
    assert shown["Policy_costs"][-1] == approx(21_000 * 365 / 460)


def test_a_warning_adds_inspection_and_changes_no_other_policy():
    warned, unwarned = asset(KEY, ""), Shown(KEY, {"Warning": "No"})
    assert unwarned["Policy_costs"] == [*warned["Policy_costs"][1:], ""]
    assert dict(warned.calculation.grid(warned.canvas.names["Inspected"]))["Cost rate with no PM"] == approx(
        warned["No_PM_rate"]
    )


def test_an_estimated_life_gives_the_interval_of_its_weibull():
    best = call("PM_TAU_RATE", [[3.0, 90 / math.gamma(4 / 3)]], [["Failure cost", 900.0], ["PM cost", 120.0]])
    shown = asset(KEY, "a blade, estimated")
    assert shown["Best_interval"] == approx(best)
    assert shown["Headline"].startswith("Replace it when it has run 43 hours. That costs 37,000 CHF a year")


def test_lives_replace_the_estimate_and_need_not_be_weibull():
    shown = asset(KEY, "early failures")
    assert "Best fit: Mixture" in shown["Life_basis"]
    assert shown["Mean_life"] == approx(0.2 * 8 * math.gamma(1 + 1 / 0.9) + 80 * math.gamma(7 / 6), rel=0.01)
    assert "every row counts as a failure" in asset(KEY, "bare ages")["Caution"]


def test_inspection_with_exponential_times_matches_its_closed_form():
    """Each look finds a sound tyre, which starts afresh, or ends the cycle."""
    arise, fail = 1 / 55_000, 1 / 5000

    def cost(gap):
        sound = math.exp(-arise * gap)
        caught = arise * (sound - math.exp(-fail * gap)) / (fail - arise)
        failed = 1 - sound - caught
        length = (1 - sound) / arise + failed / fail
        return (5 * (sound + caught) + 400 * caught + 1500 * failed) / length

    best, shown = minimize_scalar(cost, bounds=(100, 20_000)), asset(KEY, "a tyre, in km")
    assert (shown["Best_interval"], shown["Best_rate"]) == approx((best.x, best.fun), rel=1e-4)
    assert "$0.0131 per km" in shown["Headline"]
    assert shown["Intervals"][2:] == ["does not pay"] * 2


def test_a_hidden_failure_is_tested_at_the_longest_interval_within_the_limit():
    shown = asset(KEY, "a valve, by a limit")
    assert shown["Best_interval"] == approx(240 * brentq(lambda x: 1 + math.expm1(-x) / x - 0.01, 1e-6, 1))
    assert shown["Intervals"][1] == "not allowed"


def test_a_hidden_failure_with_a_price_is_tested_at_the_cheapest_interval():
    def cost(gap):
        return 300 / gap + 2e6 / 600 * (1 + 240 * math.expm1(-gap / 240) / gap)

    best, shown = minimize_scalar(cost, bounds=(1, 60)), asset(KEY, "a valve, by its costs")
    assert (shown["Best_interval"], shown["Best_rate"]) == approx((best.x, best.fun), rel=1e-4)


@pytest.mark.parametrize("case", [case for case in ASSETS[KEY] if case.startswith("a valve")])
def test_no_answer_for_a_hidden_failure_claims_a_standard(case):
    assert asset(KEY, case)["Headline"].endswith("no conformity with any safety standard.")


def test_a_patched_machine_is_overhauled_at_the_age_of_the_closed_form():
    ratio = math.sqrt(30_000 / 4000)
    assert asset(KEY, "a crusher, estimated")["Best_interval"] == approx(180 / math.gamma(1.5) * ratio)
    in_days = asset(KEY, "a crusher, from ages")["Best_interval"]
    assert in_days == approx(200 * ratio, rel=0.02)
    assert asset(KEY, "a crusher, from dates")["Best_interval"] == approx(in_days / 7)


@pytest.mark.parametrize(
    ("case", "opening"),
    [
        ("at random", "Run to failure: no PM pays"),
        ("a valve not worth a test", "No test pays"),
        ("a crusher that settles", "Patch each failure as it comes"),
        ("no clear trend", "No verdict: 17 failures do not show that they come faster"),
        ("no clear wear", "No verdict: 9 failures do not show that the part wears out"),
        ("cut short", "The fit points to running to failure, but the records reach only 60 hours"),
    ],
)
def test_it_says_when_doing_nothing_is_best_and_when_the_records_cannot_tell(case, opening):
    assert asset(KEY, case)["Headline"].startswith(opening)


def test_an_interval_far_beyond_the_records_is_reached_in_steps():
    shown = Shown(KEY, ASSETS[KEY]["a crusher, from ages"] | {"PM_cost": 300_000})
    assert shown["Headline"].startswith("Overhaul it at an age of 1,123 days at first")  # 1.25 * 898


def test_records_for_the_other_kind_of_part_are_not_used_silently():
    shown = Shown(KEY, ASSETS[KEY]["a crusher, estimated"] | {"Lives": [[50, "Failure"]]})
    assert "Lives is not used" in shown["Caution"]


def test_an_answer_that_does_not_apply_cannot_be_wrong():
    shown = Shown(KEY, BLADE | {"Warning_time": "none", "Look_cost": "none", "Detection": 7, "Loss": "?"})
    assert shown["Headline"].startswith("Replace it")


@pytest.mark.parametrize("case", ["a blade, estimated", "a tyre, in km", "a valve, by its costs"])
def test_the_examples_units_have_left_the_page(case):
    words = asset(KEY, case).words("Answer", "Lives", "Patches")
    assert [text for text in words if re.search(r"EUR|\bdays?\b", text)] == []


@pytest.mark.parametrize("case", ["", "a valve, by its costs", "a crusher, estimated", "early failures"])
def test_the_mark_is_the_lowest_point_of_the_curves(case):
    shown = asset(KEY, case)
    *curves, _, mark = book_of(KEY).canvas.pages[0].charts[0].chart.series
    heights = [height for curve in curves for height in shown[curve.y]]
    assert not any(isinstance(height, SheetError) for height in heights)
    assert [min(heights), shown[mark.y]] == approx([shown["Policy_costs"][0]] * 2, rel=1e-4)
    assert max(heights) > 1.3 * min(heights)
