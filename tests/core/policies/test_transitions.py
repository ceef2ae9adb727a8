import math

import numpy as np
import pytest
from scipy import integrate

from pmxl.core.costs import Costs
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.states import State
from pmxl.core.policies.transitions import (
    accumulated_return,
    best_transition_interval,
    cycles_begun,
    raw_transition_interval,
)
from tests.core.policies.cases import in_other_unit, random_case

WEARING = (1.5, 2.0, 3.0, 5.0)


def by_recursion(tau, life, costs, transitions, degrades_at):
    """V(m) = V(1) + P V(m - 1), with the matrices of the engine paper's equations 9 and 11."""
    survival = life.reliability
    age = min(tau, degrades_at)
    p1, p42 = 1 - survival(age), 1 - survival(tau) / survival(age)
    early, late = (
        integrate.quad(survival, *ends, points=[life.location])[0] for ends in ((0, age), (age, tau))
    )
    degrades = tau > degrades_at
    matrix = np.array([[0, p1, 0, 0], [1, 0, 0, 0], [1, 0, 0, 0], [0, p42, 1 - p42, 0]])
    matrix[0, 3 if degrades else 2] = 1 - p1
    leaving = costs.degradation_cost if degrades else costs.pm_cost
    step = np.array(
        [
            costs.income * early - p1 * costs.failure_cost - (1 - p1) * leaving,
            -costs.repair_job,
            -costs.pm_job,
            costs.income_when_degraded * late / survival(age)
            - p42 * costs.failure_cost_when_degraded
            - (1 - p42) * costs.pm_cost_when_degraded,
        ]
    )
    values = np.zeros(4)
    for _ in range(transitions):
        values = step + matrix @ values
    return values


@pytest.mark.parametrize("seed", range(25))
def test_the_closed_form_equals_the_recursion_from_every_state(seed):
    life, costs, degrades_at = random_case(seed, WEARING)
    tau = life.location + life.scale * (0.3 + seed % 5 / 4)
    starts = np.arange(1.0, 5 if degrades_at < math.inf else 4)
    for transitions in (1, 2, 3, 4, 5, 10, 61):
        expected = by_recursion(tau, life, costs, transitions, degrades_at)[: starts.size]
        found = accumulated_return(tau, life, costs, transitions, degrades_at, starts)
        assert found == pytest.approx(expected, rel=1e-7, abs=1e-4)


@pytest.mark.parametrize("chance", [0.0, 1e-12, 0.1, 0.25, 0.25 + 1e-15, 0.6, 1 - 1e-12, 1.0])
def test_visits_are_right_for_real_double_and_complex_roots(chance):
    visits = [1.0, 0.0, 1 - chance]
    while len(visits) < 3000:
        visits.append((1 - chance) * visits[-2] + chance * visits[-3])
    assert cycles_begun(np.arange(1.0, 3001), chance) == pytest.approx(np.cumsum(visits), rel=1e-12)


def test_a_huge_number_of_transitions_keeps_its_parity():
    assert cycles_begun(np.array([1e15 - 2, 1e15 - 1]), 0.0).tolist() == [5e14 - 1, 5e14]


@pytest.mark.parametrize("start", State)
def test_no_interval_within_the_same_model_beats_the_optimum(start):
    compared = 0
    for seed in range(80):
        life, costs, degrades_at = random_case(seed, WEARING)
        if start == State.DEGRADED and degrades_at == math.inf:
            continue
        case = life, costs, 3 + seed % 7, degrades_at, start
        best = best_transition_interval(*case)
        grid = np.r_[life.location + life.scale * np.geomspace(1e-3, 30, 400), np.inf]
        if degrades_at < math.inf:
            if raw_transition_interval(*case) <= degrades_at:
                assert best <= degrades_at
                continue
            grid = grid[grid > degrades_at]
        found = accumulated_return(best, *case)
        assert found + 1e-10 * abs(found) >= accumulated_return(grid, *case).max(), seed
        compared += 1
    assert compared > 15


def test_the_optimum_and_its_return_do_not_depend_on_the_unit():
    for seed in range(20):
        life, costs, degrades_at = random_case(seed)
        case, converted = (
            (life, costs, 9, degrades_at),
            (*in_other_unit(life, costs, 1e-7), 9, degrades_at * 1e-7),
        )
        assert best_transition_interval(*converted) * 1e7 == pytest.approx(best_transition_interval(*case))
        assert accumulated_return(life.scale * 1e-7, *converted) == pytest.approx(
            accumulated_return(life.scale, *case)
        )


@pytest.mark.parametrize(
    ("location", "failure_cost", "expected"), [(50.0, 112, 50), (50.0, 108, math.inf), (0.0, 112, math.inf)]
)
def test_without_wear_out_the_location_is_compared_with_no_pm(location, failure_cost, expected):
    # Running on past the location earns 100 on average, and swaps a PM of 10 for a failure.
    costs = Costs(failure_cost=failure_cost, pm_cost=10, income=1)
    assert best_transition_interval(Weibull(1.0, 100.0, location), costs, 10) == expected


def test_a_degradation_that_no_unit_reaches_changes_nothing():
    life, costs = Weibull(3.0, 100.0), Costs(failure_cost=500, pm_cost=10, income=1, degraded_pm_cost=900)
    assert best_transition_interval(life, costs, 1, 1e6) == best_transition_interval(life, costs, 1)
