import numpy as np
import pytest

from pmxl.functions import call
from pmxl.functions.calling import evaluate
from tests.core.advice.histories import ideal

COSTS = [["Failure cost", 5000], ["PM cost", 1000]]
AGES = [[300.0], [600.0], ["Run to failure"]]


def vendors(**scales):
    rows = [[name, age] for name, scale in scales.items() for age in ideal(3, 15, scale).tolist()]
    return [["Group", "Days"], *rows]


def rows(table):
    return [dict(zip(table[0], row, strict=True)) for row in table[1:]]


def test_where_the_weibull_fit_serves_the_curve_is_that_fit():
    lives, costs = ideal(3).tolist(), [*COSTS, ["Income per hour", 12], ["Repair time", 20]]
    life, curve = evaluate("WEIBULL_MLE", lives), rows(evaluate("PM_CURVE", lives, costs, AGES))
    expected = np.ravel(evaluate("PM_RATE", AGES, life, costs))
    assert [row["Return rate"] for row in curve] == pytest.approx(expected)
    assert [row["Cost rate"] for row in curve] == pytest.approx(12 - expected)


def test_elsewhere_it_follows_the_lives_and_a_blank_age_gives_a_blank_row():
    lives = np.concatenate([ideal(0.8, 30, 50), ideal(4, 120)])
    curve = rows(evaluate("PM_CURVE", lives.tolist(), COSTS, [[100.0, None, 500.0, 1000.0]]))
    assert set(curve.pop(1).values()) == {""}
    assert [row["Failed"] for row in curve] == pytest.approx(
        [np.mean(lives < row["Age"]) for row in curve], abs=0.03
    )


def test_expected_figures_among_the_costs_differ_by_group_and_convert_their_unit():
    data = [["Group", "Days", "Status"], ["Gear", 100.0, "Running"], ["Shaft", 100.0, "Running"]]
    costs = [["Group", "Failure cost", "PM cost", "Expected shape", "Expected B10 (years)"]]
    gear, shaft = rows(evaluate("PM_PLAN", data, [*costs, ["Gear", 8, 1, 3, 4], ["Shaft", 8, 1, None, None]]))
    assert (gear["Verdict"], shaft["Verdict"]) == ("Start PM", "Too little data")
    assert 0.6 < gear["Interval"] / (4 * 365.25) < 1
    assert "costs, Expected shape: is not between" in call(
        "PM_ADVICE", [[5.0]], [*COSTS, ["Expected shape", 99]]
    )


def test_the_longer_lived_vendor_is_cheapest_unless_it_is_much_dearer():
    b, a = rows(evaluate("PM_COMPARE", vendors(A=500, B=900), COSTS))
    assert (b["Group"], a["Chance cheapest"] + b["Chance cheapest"]) == ("B", pytest.approx(1))
    assert b["Chance cheapest"] > 0.95
    for label, ratio in (("Mean life", 1.8), ("Interval", 1.8), ("Cost rate", 1 / 1.8)):
        assert b[label] / a[label] == pytest.approx(ratio)
    prices = [["Group", "Failure cost", "PM cost"], ["A", 5000, 1000], ["B", 15_000, 3000]]
    assert rows(evaluate("PM_COMPARE", vendors(A=500, B=900), prices))[0]["Group"] == "A"


def test_equal_groups_have_equal_chances_and_a_thin_one_gets_its_own_message():
    *equal, thin = rows(evaluate("PM_COMPARE", [*vendors(A=500, B=500, C=500), ["D", 80.0]], COSTS))
    assert [row["Chance cheapest"] for row in equal] == pytest.approx([1 / 3] * 3)
    assert "Expected shape" in thin["Mean life"]


def test_before_and_after_a_change_of_interval_differ_today_and_not_at_their_best():
    costs = [
        ["Group", "Failure cost", "PM cost", "Current interval"],
        ["Before", 5, 1, 900],
        ["After", 5, 1, 250],
    ]
    after = next(
        row
        for row in rows(evaluate("PM_COMPARE", vendors(Before=500, After=500), costs))
        if row["Group"] == "After"
    )
    assert after["Chance cheapest"] == pytest.approx(0.5)
    assert after["Chance cheapest today"] > 0.9


def test_one_group_is_no_comparison():
    assert "holds only one group" in call("PM_COMPARE", vendors(A=500), COSTS)
