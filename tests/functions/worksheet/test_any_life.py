"""The interval functions under lives that are not one Weibull curve, and with a second life."""

import numpy as np
import pytest
from pytest import approx

from pmxl.functions import call
from tests.functions.readers.test_life import block

GAMMA = block("Gamma", Shape=3, Scale=100)
LOGNORMAL = block("Lognormal", Median=1000, Sigma=0.5)
MIXTURE = block("Mixture", Shape_1=0.8, Scale_1=50, Shape_2=4, Scale_2=1000, Share_1=0.2)
MODES = block("Competing modes", Shape_1=0.670993, Scale_1=449.469, Shape_2=4.33728, Scale_2=340.384)
LIVES = pytest.mark.parametrize("life", [GAMMA, LOGNORMAL, MIXTURE, MODES], ids=lambda life: life[0][1])
PLAIN = [["Failure cost", 10], ["PM cost", 1]]
FULL = [
    ["Failure cost", 3000],
    ["PM cost", 400],
    ["Income per hour", 10],
    ["Degraded income per hour", 9.5],
    ["Repair time", 20],
    ["PM time", 5],
    ["Degradation cost", 30],
]


@pytest.mark.parametrize(
    ("life", "interval", "rate"),
    [
        (GAMMA, 98.3179, 0.0176359),
        (LOGNORMAL, 391.924, 0.00326853),
        (block("Lognormal", Median=1000, Sigma=1), "Run to failure", 0.00606531),
        (MIXTURE, 596.715, 0.00766483),
        (MODES, 205.421, 0.0386426),
        (block("Exponential", Mean=100), "Run to failure", 0.1),
    ],
)
def test_the_best_age_is_the_one_found_by_quadrature(life, interval, rate):
    best = call("PM_TAU_RATE", life, PLAIN)
    assert best == (interval if isinstance(interval, str) else approx(interval, rel=3e-6))
    assert -call("PM_RATE", best, life, PLAIN) == approx(rate, rel=3e-6)


def test_a_second_life_gives_the_returns_found_by_quadrature():
    costs = [["Failure cost", 3000], ["PM cost", 1000], *FULL[2:4]]
    case = [[2.5, 1000]], costs, 400, [[2, 600]]
    best = call("PM_TAU_RATE", *case)
    assert best == approx(589.85, abs=0.005)
    assert call("PM_RATE", [[best, 800]], *case) == [approx([7.39055, 7.15819], abs=5e-6)]


def test_a_second_life_that_continues_the_first_changes_nothing():
    life, second = [[2.5, 1000, 300]], [[2.5, 1000, 100]]
    for name, *arguments in (
        ("PM_RATE", 700, life, FULL, 200),
        ("PM_TAU_RATE", life, FULL, 200),
        ("PM_TAU", life, FULL, [[2, 3, 10]], 200, [["running"], ["degraded"]]),
        ("PM_RETURN", 700, life, FULL, 9, 200, "degraded"),
        ("PM_RETURN_HORIZON", 700, life, FULL, 3000, 200, [[0, 100, 650]]),
    ):
        found, expected = (np.ravel(call(name, *arguments, more)) for more in (second, None))
        assert found == approx(expected, rel=1e-7), name


@LIVES
@pytest.mark.parametrize("second", [None, block("Gamma", Shape=2, Scale=90)], ids=["one life", "two"])
def test_the_returns_match_the_simulators(life, second):
    for age in (0, 130, 260):
        sample = dict(call("PM_SIMULATE_HORIZON", 420, life, FULL, 1500, 200, age, 4e4, 1, 0, 0, second))
        exact = call("PM_RETURN_HORIZON", 420, life, FULL, 1500, 200, age, second)
        assert exact == approx(sample["Mean"], abs=4 * sample["Standard error"])
    for start in ("running", "degraded"):
        sample = dict(call("PM_SIMULATE", 420, life, FULL, 7, 200, 4e4, 1, start, 0, 0, second))
        exact = call("PM_RETURN", 420, life, FULL, 7, 200, start, second)
        assert exact == approx(sample["Mean"], abs=4 * sample["Standard error"])


@LIVES
def test_no_interval_on_a_grid_beats_the_best_for_a_project_or_for_transitions(life):
    grid = [[*np.geomspace(40, 3000, 150).tolist(), "Run to failure"]]
    for best, value, *rest in (("PM_TAU_HORIZON", "PM_RETURN_HORIZON", 1500), ("PM_TAU", "PM_RETURN", 10)):
        found = call(value, call(best, life, FULL, *rest), life, FULL, *rest)
        assert found >= max(call(value, grid, life, FULL, *rest)[0]) - 0.1


def test_no_later_interval_beats_the_papers_under_a_second_life():
    rest = [[2.5, 1000]], FULL, 10, 400, "running", [[2, 600]]
    grid = call("PM_RETURN", [np.linspace(401, 3000, 500).tolist()], *rest)[0]
    assert call("PM_RETURN", call("PM_TAU", *rest), *rest) >= max(grid)


def test_a_range_of_ages_of_degradation_gives_each_its_own_second_life():
    ages, rest = [150.0, 400.0, 900.0], (MIXTURE, FULL)
    alone = [call("PM_TAU_RATE", *rest, age, GAMMA) for age in ages]
    assert call("PM_TAU_RATE", *rest, [[*ages, "Never"]], GAMMA) == [
        approx([*alone, call("PM_TAU_RATE", *rest)])
    ]


def test_a_long_range_of_projects_agrees_with_single_cells():
    intervals, rest = np.linspace(200, 1500, 300).tolist(), ([[2.5, 1000]], FULL, 6000, 400, 250)
    alone = [call("PM_RETURN_HORIZON", interval, *rest) for interval in intervals[::30]]
    assert call("PM_RETURN_HORIZON", [intervals], *rest)[0][::30] == approx(alone, rel=5e-6)


def test_too_many_searches_under_any_life_are_refused_in_every_cell():
    assert "at most 20,000" in call("PM_TAU_RATE", GAMMA, PLAIN, [[500.0]] * 20_001)[-1][0]
