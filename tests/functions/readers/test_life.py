"""Lives of every distribution, as a sheet holds them."""

import math

import pytest
from pytest import approx

from pmxl.functions import call


def block(distribution, **items):
    return [["Distribution", distribution], *([key.replace("_", " "), value] for key, value in items.items())]


TWO = {"Shape_1": 1, "Scale_1": 100, "Shape_2": 1, "Scale_2": 300}


@pytest.mark.parametrize(
    ("life", "mean"),
    [
        (block("weibull", Shape=1, Scale=100, Location=20), 120),
        (block("Exponential", Mean=70), 70),
        (block("Log-normal", Median=100, Sigma=2), 100 * math.e**2),
        (block("Gamma", Shape=3, Scale=100), 300),
        (block("Gamma", Shape=400, Scale=1)[::-1], 400),
        (block("Competing modes", **TWO), 75),
        (block("Competing modes", **TWO, Shape3=1, Scale3=75, Mode_1="Wear"), 37.5),
        (block("Mixture", **TWO, Share_1=0.25), 250),
        (block("Mixture", **TWO, Share_1=0.25, Share_2=0.75, Location_2=100), 325),
        ([["Distribution", "Mean"], ["Exponential", 70]], 70),
        ([["Shape", 1], ["Scale", 100], ["Gamma", 20]], 120),
    ],
)
def test_each_distribution_is_read(life, mean):
    assert call("WEIBULL_MEAN", life) == approx(mean, rel=1e-10)


@pytest.mark.parametrize(
    ("life", "message"),
    [
        (block("Normal", Mean=5), 'Distribution: "Normal" is not a known distribution'),
        (block("Lognormal", Median=5), "Sigma is missing"),
        (block("Gamma", Shape=3, Scale=9, Location=4), 'Location: is no item of the distribution "Gamma"'),
        (block("Lognormal", Shape=3, Scale=9), "Its items are Median, Sigma"),
        ([["Median", 5], ["Sigma", 1]], "Name any other Distribution"),
        ([["Shape", 5]], "Scale is missing"),
        (block("Mixture", **TWO), "Share 1 is missing"),
        (block("Mixture", **TWO, Share_1=20), "Give fractions such as 0.2"),
        (block("Mixture", **TWO, Share_1=0.2, Share_2=0.7), "do not add up to 1"),
        (block("Competing modes", **TWO, Share_1=0.2), "Share 1: is no item"),
        (block("Competing modes", **TWO, Shape_4=2, Scale_4=9), "Shape 3 is missing"),
        (block("Competing modes", **TWO | {"Scale_2": -1}), "mode 2: the scale is not a number above 0"),
        (block("Exponential", Mean=None), "Mean: the cell is blank"),
    ],
)
def test_a_faulty_life_is_refused_with_its_place(life, message):
    result = call("WEIBULL_MEAN", life)
    assert result.startswith("#PMXL! life") and message in result


def test_each_row_of_a_table_may_have_its_own_distribution():
    table = [
        ["Distribution", "Shape", "Scale", "Mean", "Shape 1", "Scale 1", "Shape 2", "Scale 2"],
        ["Gamma", 2, 10],
        [None, 1, 10],
        ["Competing modes", None, None, None, 1, 100, 1, 300],
        [None] * 8,
        ["Exponential", None, None, 7],
        ["Competing modes", None, None, None, 1, 100, 1, 100],
        ["Gamma", 2],
    ]
    *means, (fault,) = call("WEIBULL_MEAN", table)
    assert means == [[approx(20)], [approx(10)], [approx(75)], [""], [approx(7)], [approx(50)]]
    assert "row 8, Scale: the cell is blank" in fault
    assert "at most 2,000" in call("WEIBULL_RELIABILITY", [[1.0] * 500], table)


def test_the_papers_closed_forms_say_that_they_need_weibull():
    gamma, costs = block("Gamma", Shape=3, Scale=100), [["R12", -9], ["R13", -1], ["R1", 1]]
    for name, *arguments in (
        ("PM_MODEL", gamma, costs, 10),
        ("PM_TAU_RAW", gamma, costs),
        ("PM_RETURN_RAW", 50, gamma, costs, 10),
    ):
        assert "needs a Weibull life" in call(name, *arguments)


def test_a_degraded_life_is_converted_to_the_unit_of_the_first():
    costs, first = [["Failure cost", 9], ["PM cost", 1]], [["Shape", 2], ["Scale (hours)", 1000]]
    in_days = [["Shape", 2], ["Scale (days)", 10]]
    expected = call("PM_RATE", 600, first, costs, 400, [[2, 240]])
    assert call("PM_RATE", 600, first, costs, 400, in_days) == approx(expected)
    assert "life names no unit" in call("PM_RATE", 600, [[2, 1000]], costs, 400, in_days)
    assert "Give degrades_at too" in call("PM_RATE", 600, first, costs, None, in_days)


def test_a_blank_row_among_degraded_lives_is_no_second_life():
    case = 600, [[2, 1000]], [["Failure cost", 9], ["PM cost", 1]], 400
    table = [["Shape", "Scale", "Location"], [2, 240, 50], [None] * 3, [3, 100, None]]
    alone = [[approx(call("PM_RATE", *case, second))] for second in ([[2, 240, 50]], None, [[3, 100]])]
    assert call("PM_RATE", *case, table) == alone
