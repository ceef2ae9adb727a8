import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import integrate

from pmxl.core.costs import Costs
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.long_run import availability, best_interval, return_rate
from pmxl.errors import PmxlError
from tests.core.policies.cases import in_other_unit, random_case

SHAPES = (0.1, 0.5, 0.8, 1.0, 1.01, 1.3, 2.0, 3.0, 5.0, 12.0, 100.0)


@pytest.mark.parametrize("with_income", [True, False])
def test_no_interval_on_a_dense_grid_beats_the_optimum(with_income):
    for seed in range(200):
        life, costs, degrades_at = random_case(seed, SHAPES)
        if not with_income:
            costs = replace(costs, income=0.0, degraded_income=None)
        by_hazard = life.location + life.scale * np.geomspace(1e-9, 30, 600) ** (1 / life.shape)
        grid = np.r_[life.scale * np.geomspace(1e-6, 1e3, 600), by_hazard, np.inf]
        found = return_rate(best_interval(life, costs, degrades_at) or 1e-300, life, costs, degrades_at)
        margin = 1e-10 * (abs(found) + costs.income)
        assert found + margin >= return_rate(grid, life, costs, degrades_at).max(), seed


@pytest.mark.parametrize("factor", [1e-9, 1 / 8766, 1e7])
def test_the_optimum_does_not_depend_on_the_unit(factor):
    for seed in range(30):
        life, costs, degrades_at = random_case(seed, SHAPES)
        converted = best_interval(*in_other_unit(life, costs, factor), degrades_at * factor)
        assert converted / factor == pytest.approx(best_interval(life, costs, degrades_at), rel=1e-9), seed


def test_a_batch_gives_what_its_cases_give_alone():
    shapes, failures = np.array([[0.7], [1.0], [1.05], [3.0]]), np.array([0.5, 4.0, 40.0])
    ages = np.array([[[0.4]], [[np.inf]]])

    def solve(shape, failure, age):
        costs = Costs(failure_cost=failure, pm_cost=1.0, income=9.0, degraded_income=2.0)
        return best_interval(Weibull(shape, 1.0), costs, age)

    assert solve(shapes, failures, ages) == pytest.approx(np.vectorize(solve)(shapes, failures, ages))


def test_the_rate_and_the_availability_match_quadrature():
    life = Weibull(1.7, 100.0, 20.0)
    costs = Costs(failure_cost=900, pm_cost=100, repair_time=8, pm_time=2, repair_cost_rate=10, income=7)
    running, survival = 20 + integrate.quad(life.reliability, 20, 90)[0], math.exp(-(0.7**1.7))
    length = running + 8 * (1 - survival) + 2 * survival
    earned = 7 * running - 980 * (1 - survival) - 100 * survival
    assert return_rate(90.0, life, costs) == pytest.approx(earned / length)
    assert availability(90.0, life, costs) == pytest.approx(running / length)


def test_pm_pays_without_wear_out_if_the_income_drops():
    costs = Costs(failure_cost=100, pm_cost=10, income=10, degraded_income=1)
    assert best_interval(Weibull(1.0, 1000.0), costs, 200.0) == 200


def test_pm_at_the_location_pays_without_wear_out():
    assert best_interval(Weibull(0.8, 100.0, 500.0), Costs(failure_cost=10, pm_cost=1)) == 500


def test_the_optimum_is_just_past_degradation_if_that_makes_the_pm_cheap():
    life, costs = Weibull(3.0, 1000.0), Costs(failure_cost=1000, pm_cost=500, degraded_pm_cost=10)
    best = best_interval(life, costs, 400.0)
    assert 400 < best < 400.001
    assert return_rate(best, life, costs, 400.0) > return_rate(400.0, life, costs, 400.0) / 5


@pytest.mark.parametrize(("shape", "failure_cost"), [(1.0, 10), (1.001, 10), (3.0, 1), (3.0, 0.5)])
def test_no_pm_pays_without_wear_out_or_a_dearer_failure(shape, failure_cost):
    assert best_interval(Weibull(shape, 5.0), Costs(failure_cost=failure_cost, pm_cost=1)) == math.inf


@pytest.mark.parametrize("interval", [0.0, -1.0, math.nan])
def test_an_impossible_interval_is_refused(interval):
    with pytest.raises(PmxlError, match="interval: is not above 0"):
        return_rate(interval, Weibull(2.0, 1.0), Costs(failure_cost=2, pm_cost=1))
