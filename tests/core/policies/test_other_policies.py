"""Block replacement, overhaul, inspection and failure finding, on random inputs."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import pmxl
from pmxl.core.lives.delayed import delayed
from tests.core.policies import simulators
from tests.core.policies.simulators import random_costs, random_life

SEEDS = pytest.mark.parametrize("seed", range(5))
GRID = np.geomspace(20, 8000, 120)


def agrees(exact, simulated):
    return exact == approx(simulated[0], abs=simulated[1])


def case(seed):
    rng = np.random.default_rng(seed)
    return rng, *random_life(rng, seed, 1000), random_costs(rng)


def warning_of(rng, seed):
    if seed % 3 == 0:
        fixed = rng.uniform(30, 300)
        return fixed, lambda n: fixed
    return random_life(rng, seed // 2, rng.uniform(30, 300))


@SEEDS
def test_block_replacement_matches_its_simulation_and_no_interval_beats_the_best(seed):
    rng, life, draw, costs = case(seed)
    interval = rng.uniform(300, 3000)
    assert agrees(
        pmxl.block_policy(life, costs, interval).cost_rate, simulators.on_fixed_dates(draw, costs, interval)
    )
    others = pmxl.block_policy(life, costs, [*GRID, np.inf]).cost_rate
    assert pmxl.block_policy(life, costs).cost_rate <= others.min() * (1 + 1e-6)


@SEEDS
def test_overhaul_matches_its_simulation_and_no_interval_beats_the_best(seed):
    rng, life, draw, costs = case(seed)
    interval = life.age_at(rng.uniform(0.5, 3))
    exact = pmxl.overhaul_policy(life, costs, interval).cost_rate
    assert agrees(exact, simulators.overhauled(draw, costs, interval))
    assert (
        pmxl.overhaul_policy(life, costs).cost_rate <= pmxl.overhaul_policy(life, costs, GRID).cost_rate.min()
    )


@SEEDS
def test_inspection_matches_its_simulation_and_no_interval_beats_the_best(seed):
    rng, life, draw, costs = case(seed)
    warning, warnings = warning_of(rng, seed)
    looking = costs, rng.uniform(5, 100), rng.uniform(0.3, 1) if seed % 2 else 1.0
    for interval in (rng.uniform(2, 30), rng.uniform(100, 1500)):
        found = pmxl.inspection_policy(life, warning, *looking, interval)
        rate, caught = simulators.inspected(rng, draw, warnings, *looking, interval)
        assert agrees(found.cost_rate, rate)
        assert found.share_caught == approx(caught, abs=4 * np.sqrt(0.25 / simulators.CYCLES))
    others = pmxl.inspection_policy(life, warning, *looking, [*GRID[::2], np.inf]).cost_rate
    assert pmxl.inspection_policy(life, warning, *looking).cost_rate <= others.min() * (1 + 1e-6)


@SEEDS
def test_failure_finding_matches_its_simulation_and_no_interval_beats_the_best(seed):
    rng, life, draw, _ = case(seed)
    names = "test_cost", "failed_cost_rate", "repair_cost", "repair_time", "test_time", "detection_chance"
    inputs = pmxl.HiddenFailure(
        **dict(zip(names, rng.uniform([9, 1, 0, 0, 0, 0.5], [200, 9, 900, 9, 1, 1]), strict=True))
    )
    for interval in (rng.uniform(2, 30), rng.uniform(100, 1500)):
        found = pmxl.failure_finding_policy(life, inputs, interval)
        down, rate = simulators.proof_tested(rng, draw, inputs, interval)
        assert agrees(found.unavailability, down) and agrees(found.cost_rate, rate)
    others = pmxl.failure_finding_policy(life, inputs, GRID)
    assert pmxl.failure_finding_policy(life, inputs).cost_rate <= others.cost_rate.min()
    target = 1.05 * others.unavailability.min()
    limited = pmxl.failure_finding_policy(life, replace(inputs, allowed_unavailability=target))
    assert limited.unavailability <= target
    assert limited.cost_rate <= others.cost_rate[others.unavailability <= target].min()


@pytest.mark.parametrize("seed", range(4))
def test_with_a_warning_every_policy_is_costed_on_the_life_to_failure(seed):
    rng, life, draw, costs = case(seed)
    warning, warnings = warning_of(rng, seed)
    found = {each.policy: each for each in pmxl.compare_policies(life, costs, warning, 40)}
    for policy, simulate in (
        ("Run to failure", simulators.by_age),
        ("Age replacement", simulators.by_age),
        ("Block replacement", simulators.on_fixed_dates),
    ):
        simulate = simulate if found[policy].interval < np.inf else simulators.by_age
        assert agrees(
            found[policy].cost_rate, simulate(lambda n: draw(n) + warnings(n), costs, found[policy].interval)
        )
    rates = [each.cost_rate for each in found.values()]
    assert len(rates) == 4 and rates == sorted(rates)


@pytest.mark.parametrize(("first", "second"), [(0.3, 0.5), (3, 0.2), (1, 40), (500, 2)])
def test_the_sum_of_two_gamma_lives_is_a_gamma_life(first, second):
    total, exact = delayed(pmxl.Gamma(first, 7), pmxl.Gamma(second, 7)), pmxl.Gamma(first + second, 7)
    ages = exact.life([1e-4, 0.01, 0.3, 0.9, 0.9999])
    assert total.unreliability(ages) == approx(exact.unreliability(ages), rel=2e-5)
    assert total.mean() == approx(exact.mean(), rel=1e-6)


def test_the_renewals_of_a_two_stage_life_match_their_formula():
    ages = np.array([0.01, 0.5, 3, 40, 1e6])
    renewals = ages / 2 - (1 - np.exp(-2 * ages)) / 4
    found = pmxl.block_policy(pmxl.Gamma(2, 1), pmxl.Costs(failure_cost=5, pm_cost=1), ages)
    assert found.cost_rate == approx((1 + 5 * renewals) / ages, rel=1e-6)


def test_the_general_search_for_an_overhaul_agrees_with_the_closed_form():
    shapes, costs = (
        np.array([0.5, 1, 1.05, 2.5, 40]),
        pmxl.Costs(failure_cost=1, pm_cost=[[0.01], [5], [3000]]),
    )
    closed = pmxl.overhaul_policy(pmxl.Weibull(shapes, 1000), costs).interval
    assert pmxl.overhaul_policy(pmxl.Weibull(shapes, 1000, 1e-12), costs).interval == approx(closed, rel=1e-8)


@pytest.mark.parametrize("target", [1e-9, 1e-4, 0.3, 0.99])
def test_the_test_interval_for_random_failures_solves_its_formula(target):
    inputs = pmxl.HiddenFailure(allowed_unavailability=target)
    step = pmxl.failure_finding_policy(pmxl.Exponential(1), inputs).interval
    assert (step / 2 if step < 1e-7 else 1 + np.expm1(-step) / step) == approx(target, rel=1e-6)


def test_under_a_steep_life_every_shorter_test_interval_meets_the_target_too():
    life, inputs = pmxl.Weibull(30, 100), pmxl.HiddenFailure(allowed_unavailability=0.12)
    step = pmxl.failure_finding_policy(life, inputs).interval
    assert pmxl.failure_finding_policy(life, inputs, np.linspace(1, step, 500)).meets_target
    assert pmxl.failure_finding_policy(life, inputs, 106).meets_target and step < 50
