import math

import numpy as np
import pytest
from scipy import stats

from pmxl.core.costs import Costs
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.horizon import horizon_return
from pmxl.core.policies.transitions import accumulated_return, elapsed_time
from pmxl.core.simulation.returns import ReturnSample, simulate_horizon, simulate_transitions
from pmxl.core.simulation.unit import MaintainedUnit
from pmxl.errors import PmxlError
from tests.core.policies.cases import random_case

PLAIN = Costs(failure_cost=1000.0, pm_cost=100.0)
SHAPES = (0.3, 0.8, 1.0, 1.5, 2.5, 5.0)


def agrees(sample, expected):
    return abs(sample.mean - expected) <= 4 * sample.standard_error + 1e-9 * abs(expected)


@pytest.mark.parametrize("seed", range(24))
def test_every_step_agrees_with_the_model_from_every_state(seed):
    life, costs, degrades_at = random_case(seed, SHAPES)
    interval = life.location + life.scale * (0.5, 0.9, 1.6)[seed % 3]
    start = 1 + seed % (4 if degrades_at < math.inf else 3)
    unit = MaintainedUnit(interval, life, costs, degrades_at)
    samples = simulate_transitions(unit, 7, runs=20_000, seed=seed, start=start, each_step=True)
    case = interval, life, costs, np.arange(1.0, 8), degrades_at, start
    assert all(map(agrees, samples, accumulated_return(*case)))
    assert [sample.time for sample in samples] == pytest.approx(elapsed_time(*case), rel=0.04)


@pytest.mark.parametrize("seed", range(24))
def test_every_time_agrees_with_the_renewal_equation(seed):
    life, costs, degrades_at = random_case(seed, SHAPES)
    interval = life.location + life.scale * (0.5, 0.9, 1.6, math.inf)[seed % 4]
    horizon, age = 3 * (life.location + life.scale), life.scale * (0, 0.4, 1.2)[seed % 3]
    unit = MaintainedUnit(interval, life, costs, degrades_at)
    samples = simulate_horizon(unit, horizon, age=age, runs=20_000, seed=seed, points=3)[1:]
    times = np.array([sample.time for sample in samples])
    assert all(map(agrees, samples, horizon_return(interval, life, costs, times, degrades_at, age)))


def test_the_renewal_equation_is_within_a_thousandth_of_a_large_simulation():
    life = Weibull(3.0, 1000.0, 100.0)
    costs = Costs(failure_cost=3000, pm_cost=500, repair_time=30, pm_time=0.01, income=12, degraded_income=9)
    sample = simulate_horizon(MaintainedUnit(800.0, life, costs, 500.0), 4000.0, age=300.0, runs=200_000)[-1]
    assert 3 * sample.standard_error < 1e-3 * sample.mean
    assert horizon_return(800.0, life, costs, 4000.0, 500.0, 300.0) == pytest.approx(sample.mean, rel=1e-3)


def test_the_percentiles_of_one_life_are_its_quantiles():
    unit = MaintainedUnit(math.inf, Weibull(2.0, 100.0), Costs(failure_cost=50, pm_cost=1, income=1))
    (sample,) = simulate_transitions(unit, 1, runs=200_000)
    expected = {p: stats.weibull_min.ppf(p / 100, 2, scale=100) - 50 for p in sample.percentiles}
    assert sample.percentiles == pytest.approx(expected, abs=0.7)
    assert sample.chance_negative == pytest.approx(1 - math.exp(-0.25), abs=0.004)


def test_a_sample_is_summarised_as_a_spreadsheet_would():
    sample = ReturnSample.of(np.array([4.0, -2.0, 1.0]), 0.0)
    assert (sample.mean, sample.stdev, sample.minimum, sample.maximum) == (1, 3, -2, 4)
    assert (sample.percentiles[25], sample.standard_error) == (-0.5, pytest.approx(math.sqrt(3)))


@pytest.mark.parametrize(("start", "mean", "stdev"), [(2, 8, 3), (3, 2, 1)])
def test_random_job_times_have_the_given_mean_and_spread(start, mean, stdev):
    costs = Costs(failure_cost=1, pm_cost=1, repair_time=8, pm_time=2, repair_cost_rate=10, pm_cost_rate=10)
    unit = MaintainedUnit(1.0, Weibull(2.0, 1.0), costs, repair_stdev=3.0, pm_stdev=1.0)
    (sample,) = simulate_transitions(unit, 1, runs=50_000, start=start)
    assert agrees(sample, -10 * mean)
    assert sample.stdev == pytest.approx(10 * stdev, rel=0.03)


def test_a_job_is_paid_once_it_has_started_and_not_before():
    costs = Costs(failure_cost=1, pm_cost=5, pm_time=0.2, pm_cost_rate=10, income=10)
    samples = simulate_horizon(MaintainedUnit(0.1, Weibull(2.0, 1.0, 9.0), costs), 0.5, runs=2, points=5)
    assert [sample.mean for sample in samples] == pytest.approx([0, 1, -6, -6, -5, -12])


def test_stopping_after_some_transitions_ends_at_their_return():
    life, costs, degrades_at = random_case(3)
    unit = MaintainedUnit(life.scale, life, costs, degrades_at)
    stopped = simulate_horizon(unit, 20 * life.scale, runs=500, transitions=5)[-1]
    assert stopped.mean == pytest.approx(simulate_transitions(unit, 5, runs=500)[-1].mean)


def test_a_unit_far_past_a_steep_life_fails_at_once():
    unit = MaintainedUnit(math.inf, Weibull(100.0, 1.0), PLAIN)
    assert simulate_horizon(unit, 0.1, age=1e4, runs=100)[-1].mean == -1000


def test_hopeless_work_is_refused():
    unit = MaintainedUnit(1.0, Weibull(2.0, 1.0), PLAIN)
    with pytest.raises(PmxlError, match="PM_RETURN_HORIZON gives the mean"):
        simulate_horizon(unit, 1e12)
    with pytest.raises(PmxlError, match="fewer runs"):
        simulate_transitions(unit, 1000, runs=1_000_000)
