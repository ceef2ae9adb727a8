"""From records to a policy: the bag filter's looks, the gearbox's log, the engine's second life."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.linalg import expm
from scipy.optimize import minimize_scalar

from pmxl.functions import call
from tests.workbooks.templates.own_assets import ASSETS
from tests.workbooks.templates.own_records import BELT_GRADES, BELT_RATES
from tests.workbooks.templates.shown import Shown, asset

PARTS = {
    "bag_filter": ("From inspections", "Looks_answer", "Looks_caution", "looks", "a few looks"),
    "gearbox": ("From a log", "Log_answer", "Log_caution", "a log", "a thin log"),
    "engine": ("Once degraded", "Second_answer", "Second_caution", "a second life", "a thin second life"),
}


def square(shown, name, size=4):
    return [row[:size] for row in shown.calculation.grid(shown.canvas.names[name])[:size]]


@pytest.mark.parametrize("key", PARTS)
def test_the_records_are_called_synthetic_only_while_they_are_the_example(key):
    sheet, answer, _, own, _ = PARTS[key]
    assert asset(key, "")[answer]
    assert ["synthetic" in " ".join(asset(key, case).words(sheet)) for case in ("", own)] == [True, False]


@pytest.mark.parametrize("key", PARTS)
def test_many_records_give_a_policy_that_holds_and_few_give_no_verdict(key):
    _, answer, caution, many, few = PARTS[key]
    assert asset(key, many)[caution].startswith("It holds")
    assert not asset(key, many)[answer].startswith("No ")
    assert asset(key, few)[caution].startswith("It may not hold")
    assert asset(key, few)[answer].startswith("No verdict")


@pytest.mark.parametrize(
    ("key", "records"), [("bag_filter", "Looks"), ("gearbox", "Log"), ("engine", "Second_lives")]
)
def test_the_first_answer_and_the_printed_figures_need_no_records(key, records):
    cleared, shipped = Shown(key, {records: []}), asset(key, "")
    assert cleared.cells("Answer") == shipped.cells("Answer")
    assert cleared.cells(roles=("verdict",)) == shipped.cells(roles=("verdict",))
    assert cleared.faults() == {}


@pytest.mark.parametrize(
    ("key", "case", "words"),
    [
        ("bag_filter", "an unknown grade", '"Iffy" is not a known grade'),
        ("gearbox", "a log out of order", "Repaired is out of order"),
        ("engine", "three times once degraded", "Too few failures once degraded: 3"),
        ("engine", "a word once degraded", '"ask Jo" is not a number'),
        ("bag_filter", "three states", "Inspections still holds the example"),
        ("gearbox", "90 days", "Log still holds the example"),
        ("engine", "90 days", "the times here are still the example's"),
    ],
)
def test_why_records_give_nothing_is_said_once_at_the_top_of_their_sheet(key, case, words):
    shown, sheet = asset(key, case), PARTS[key][0]
    (place,) = (at for at, text in shown.cells().items() if words in str(text))
    assert (place.sheet, place.top in (2, 3)) == (sheet, True)
    assert shown.cells(sheet, roles=("key", "cell")) == {}


def test_the_looks_give_the_true_weekly_chances_within_their_sampling_error():
    """The width of a 90% range is 3.3 standard errors."""
    truth = expm(7 * (BELT_RATES - np.diag(BELT_RATES.sum(axis=1))))
    shown = asset("bag_filter", "looks")
    fitted, ranges = square(shown, "Looks_matrix"), square(shown, "Looks_ranges")
    for grade in range(3):
        low, high = map(float, ranges[grade][grade].split(" to "))
        assert low < fitted[grade][grade] < high < low + 0.05
        assert fitted[grade][grade] == approx(truth[grade, grade], abs=high - low)


def test_a_repair_leaves_the_grade_that_is_typed_and_costs_what_the_chain_says():
    states = [*BELT_GRADES[:1], ["Fair", 1], ["Poor", 5, 200, "Fair"], BELT_GRADES[3]]
    shown = Shown("bag_filter", ASSETS["bag_filter"]["looks"] | {"Looks_states": states})
    run = square(shown, "Looks_matrix")
    cost = call(
        "MARKOV_COST", [*run[:2], run[1], run[3]], [[0.0, 1.0, 5.0, 4000.0]], [[0.0, 0.0, 200.0, 0.0]]
    )
    assert shown["Looks_ranked"][:3] == ["Repair in Poor", "Never repair", ""]
    assert shown["Looks_cost"][0] == approx(cost)


def test_numbers_for_grades_and_ages_for_dates_change_nothing():
    named, numbered = (asset("bag_filter", case) for case in ("looks", "looks by age, graded 1 to 4"))
    assert numbered["Looks_cost"][:4] == approx(named["Looks_cost"][:4], rel=1e-5)
    assert numbered["Looks_choices"][:4] == named["Looks_choices"][:4] == ["", "Repair", "Repair", ""]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"Looks_states": [BELT_GRADES[0], [], *BELT_GRADES[1:]]}, "no blank row"),
        (
            {"Looks_states": [BELT_GRADES[0], ["Fair", 1, 150, "Mint"], *BELT_GRADES[2:]]},
            "one of your grades",
        ),
        ({"Looks_step": "a week"}, "Type how long one week lasts"),
    ],
)
def test_a_wrong_setting_for_the_looks_is_named(changes, words):
    assert words in Shown("bag_filter", ASSETS["bag_filter"]["looks"] | changes)["Looks_answer"]


@pytest.mark.parametrize("case", ["a log", "a log of ages and looks"])
def test_the_logs_ranges_hold_the_truth(case):
    shown = asset("gearbox", case)
    assert np.all(np.less(shown["Log_low"][:2], [400, 100]) & np.less([400, 100], shown["Log_high"][:2]))
    assert ("by looking" in shown["Log_caution"]) == ("by looking" in shown["Caution"]) == ("looks" in case)


def test_the_logs_times_are_given_in_the_time_unit():
    days, weeks = (asset("gearbox", case)["Log_fitted"] for case in ("a log", "a log, in weeks"))
    assert weeks == approx([days[0] / 7, days[1] / 7, days[2]])
    assert days[2] == approx(0.7, abs=0.05)


def test_cleared_inputs_on_answer_follow_the_log_and_typed_ones_do_not():
    followed = asset("gearbox", "a log")
    keys = ("Wind_Time_to_defect", "Wind_Warning_time", "Wind_PM_success_probability")
    retyped = Shown(
        "gearbox", ASSETS["gearbox"]["a log"] | dict(zip(keys, followed["Log_fitted"], strict=True))
    )
    assert followed["Cost_rate"] == approx(retyped["Cost_rate"])
    assert followed["Cost_rate"] == approx(followed["Log_cost"][0])
    typed = asset("gearbox", "a log beside typed inputs")
    assert typed["Headline"] == asset("gearbox", "90 days")["Headline"] != typed["Log_answer"]
    assert "From a log gives other inputs" in typed["Caution"]
    assert asset("gearbox", "a thin log")["Headline"].startswith("No verdict")


def test_a_warning_time_that_the_log_cannot_give_is_taken_from_answer():
    shown = asset("gearbox", "a log with no failure")
    assert shown["Log_fitted"][1] == ""
    assert "taken from Answer" in shown["Log_caution"]
    assert shown["Log_answer"].startswith("When the unit has a defect")


def test_the_interval_with_a_second_life_is_that_of_a_renewal_sum_by_hand():
    def alive(age):
        return math.exp(-((min(age, 40) / 200) ** 2.5) - (max(age - 40, 0) / 30) ** 3)

    def lost(age):
        """The costs are those of PART, and degrading costs 1."""
        new, worn, kept = quad(alive, 0, 40)[0], quad(alive, 40, age)[0], alive(age)
        earned = 400 * new + 390 * worn - alive(40) - 10_900 * (1 - kept) - 1240 * kept
        return -earned / (new + worn + 0.5 * (1 - kept) + 0.125 * kept)

    best = minimize_scalar(lost, bounds=(40, 90)).x
    assert asset("engine", "a second life that is known")["Second_interval"] == approx(best, rel=1e-4)
    fitted = asset("engine", "a second life")
    assert fitted["Second_interval"] == approx(best, rel=0.01)
    assert min(fitted["Second_intervals"]) < best < max(fitted["Second_intervals"])
    assert "Once degraded gives: 44.9 days" in fitted["Caution"]
