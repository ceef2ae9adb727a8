import math

import numpy as np
import pytest
from scipy import integrate, special

from pmxl.core.costs import Costs
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.grid_return import grid_return
from pmxl.core.policies.horizon import MAX_HORIZON_SEARCHES, best_horizon_interval, horizon_return
from pmxl.core.policies.long_run import best_interval, return_rate
from pmxl.errors import PmxlError
from tests.core.policies.cases import in_other_unit, random_case

PLAIN = Costs(failure_cost=1000.0, pm_cost=100.0)
NO_FAILURES = Weibull(2.0, 1.0, 1e9)


def on_one_grid(intervals, life, costs, horizon, degrades_at, age, size):
    intervals = np.atleast_1d(intervals)
    return grid_return(intervals, life, costs, np.full(intervals.size, horizon), degrades_at, age, size)


@pytest.mark.parametrize("repair_time", [0.0, 1e-5, 0.3, 4.0])
@pytest.mark.parametrize("age", [0.0, 2.0])
def test_random_failures_with_downtime_match_their_exact_count(repair_time, age):
    # Failure k comes after k exponential lives and k - 1 repairs.
    k = np.arange(1, 100)
    failures = special.gammainc(k, np.maximum(3 - (k - 1) * repair_time, 0)).sum()
    costs = Costs(failure_cost=1.0, pm_cost=1.0, repair_time=repair_time)
    assert horizon_return(math.inf, Weibull(1.0, 1.0), costs, 3.0, age=age) == pytest.approx(
        -failures, rel=1e-6
    )


@pytest.mark.parametrize("horizon", [0.5, 2.0, 2.0001, 7.3])
def test_pms_among_random_failures_match_their_exact_count(horizon):
    # PM k of a row is due k intervals after the start, or after a failure of a Poisson process.
    pms = sum(math.exp(-k) * (1 + horizon - k) for k in range(1, 9) if k < horizon)
    expected = -1000 * horizon - 100 * pms
    assert horizon_return(1.0, Weibull(1.0, 1.0), PLAIN, horizon) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("shape", [0.1, 0.3, 0.5, 2.0])
def test_the_failure_count_matches_the_series_of_smith_and_leadbetter(shape):
    moments = [math.gamma(k * shape + 1) / math.factorial(k) for k in range(1, 41)]
    terms = []
    for k, moment in enumerate(moments):
        terms.append(moment - sum(moments[j] * terms[k - 1 - j] for j in range(k)))
    failures = sum((-1) ** k * term / math.gamma((k + 1) * shape + 1) for k, term in enumerate(terms))
    assert horizon_return(math.inf, Weibull(shape, 1.0), PLAIN, 1.0) == pytest.approx(
        -1000 * failures, rel=1e-4
    )


def test_a_very_steep_life_matches_quadrature():
    life = Weibull(100.0, 1.0)
    second = integrate.quad(lambda p: life.unreliability(1.99 - life.life(p)), 0, 1)[0]
    assert horizon_return(math.inf, life, PLAIN, 1.99) == pytest.approx(-1000 * (1 + second), rel=1e-4)


@pytest.mark.parametrize(
    ("horizon", "age", "running", "pms", "degradations"),
    [
        (10, 0, (6, 4), 0, 1),
        (10.5, 0, (6, 4), 1, 1),
        (6, 0, (6, 0), 0, 0),
        (34, 0, (18, 12), 2, 3),
        (5, 6, (0, 4), 1, 1),
        (5, 7, (0, 3), 1, 0),
        (5, 50, (3, 0), 1, 0),
        (120_005, 0, (60_005, 40_000), 10_000, 10_000),
    ],
)
def test_a_unit_that_never_fails_follows_its_timetable(horizon, age, running, pms, degradations):
    costs = Costs(
        failure_cost=1,
        pm_cost=1,
        pm_time=2,
        income=7,
        degraded_income=3,
        degraded_pm_cost=50,
        degradation_cost=11,
    )
    expected = 7 * running[0] + 3 * running[1] - 50 * pms - 11 * degradations
    assert horizon_return(10.0, NO_FAILURES, costs, horizon, 6.0, age) == pytest.approx(expected, rel=1e-9)


def test_a_pm_due_at_the_horizon_is_not_paid_whatever_the_rounding():
    horizons = np.array([0.3, 0.1 * 3, 0.7, 0.1 * 7])
    assert horizon_return(0.1, NO_FAILURES, PLAIN, horizons) == pytest.approx([-200, -200, -600, -600])


@pytest.mark.parametrize("seed", range(4))
def test_carrying_on_at_the_long_run_rate_agrees_with_solving_the_whole_horizon(seed):
    life, costs, degrades_at = random_case(seed, (0.6, 2.0, 4.0))
    case = life.location + life.scale, life, costs, 700 * life.scale, degrades_at, life.scale / 2
    assert horizon_return(*case) == pytest.approx(on_one_grid(*case, 2**16)[0], rel=1e-5)


@pytest.mark.parametrize("seed", range(6))
def test_no_interval_on_a_grid_beats_the_optimum(seed):
    life, costs, degrades_at = random_case(seed, (0.8, 2.0, 4.0, 12.0))
    project = life, costs, (1 + seed) * life.scale, degrades_at, seed % 2 * 0.4 * life.scale
    grid = np.linspace(0.03, 1.6, 150) * (life.location + life.scale)
    rival = grid[np.argmax(on_one_grid(grid, *project, 512))]
    found = horizon_return(best_horizon_interval(*project), *project)
    assert found + 2e-5 * abs(found) >= horizon_return(np.array([rival, math.inf]), *project).max()


def test_the_optimum_drops_the_last_pm_when_failures_are_rare():
    project = Weibull(12.0, 1000.0), Costs(failure_cost=1000, pm_cost=20), 3000.0
    best = best_horizon_interval(*project)
    five_pms, four_pms, found = horizon_return(np.array([599.99, 600.0, best]), *project)
    assert four_pms - five_pms == pytest.approx(20, rel=0.02)
    assert best >= 600
    assert found >= four_pms


def test_a_higher_tooth_beyond_the_kink_at_degradation_is_found():
    costs = Costs(failure_cost=1000, pm_cost=20, income=243, degraded_income=52, degraded_failure_cost=713)
    life, project = Weibull(12.0, 1.0), (19.6, 0.515, 0.78)
    tops = horizon_return(19.6 / np.arange(36, 42), life, costs, *project)
    assert best_horizon_interval(life, costs, *project) == pytest.approx(
        19.6 / (36 + tops.argmax()), rel=1e-3
    )


def test_an_old_unit_gets_a_pm_now_where_a_new_one_would_see_the_project_out():
    new, old = best_horizon_interval(Weibull(4.0, 1000.0), PLAIN, 400.0, age=np.array([0.0, 900.0]))
    assert new == math.inf
    assert 400 <= old <= 900


def test_without_wear_out_no_pm_pays():
    lives = Weibull(np.array([0.5, 1.0]), 100.0)
    assert best_horizon_interval(lives, PLAIN, 730.0, age=40.0).tolist() == [math.inf] * 2


@pytest.mark.parametrize(("horizon", "tolerance"), [(1e6, 2e-3), (1e8, 2e-4), (1e50, 0)])
def test_a_long_project_approaches_the_long_run(horizon, tolerance):
    life = Weibull(2.5, 1000.0)
    long_run = best_interval(life, PLAIN)
    assert best_horizon_interval(life, PLAIN, horizon) == pytest.approx(long_run, rel=tolerance)
    rate = horizon_return(long_run, life, PLAIN, horizon) / horizon
    assert rate == pytest.approx(return_rate(long_run, life, PLAIN), rel=tolerance + 1e-12)


@pytest.mark.parametrize("factor", [1e-9, 1e9])
def test_the_result_does_not_depend_on_the_unit(factor):
    life, costs = Weibull(2.5, 1.0, 0.1), Costs(failure_cost=9, pm_cost=1, repair_time=0.1, income=5)
    times = np.array([2.2, 0.4, 0.3])
    best = best_horizon_interval(life, costs, *times)
    converted = *in_other_unit(life, costs, factor), *times * factor
    assert best_horizon_interval(*converted) / factor == pytest.approx(best, rel=1e-6)
    assert horizon_return(best * factor, *converted) == pytest.approx(
        horizon_return(best, life, costs, *times)
    )


def test_too_many_searches_are_refused_before_any_is_done():
    with pytest.raises(PmxlError, match="at most 500"):
        best_horizon_interval(Weibull(2.0, 1.0), PLAIN, np.ones(MAX_HORIZON_SEARCHES + 1))


def test_where_the_return_is_level_up_to_the_location_the_location_is_the_answer():
    assert best_horizon_interval(Weibull(0.5, 1000.0, 573.0), PLAIN, 3000.0) == 573
