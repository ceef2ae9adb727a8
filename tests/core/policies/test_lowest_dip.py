"""The general optimiser against Weibull's own solver and a dense scan."""

import numpy as np
import pytest

from pmxl import CompetingModes, Costs, Mixture, Weibull, best_interval, return_rate
from pmxl.core.policies.lowest_dip import any_life_optimum


def random_costs(rng, size):
    def some(high):
        return rng.uniform(0, high, size) * (rng.random(size) < 0.5)

    return Costs(
        pm_cost=rng.uniform(50, 500, size),
        failure_cost=rng.uniform(100, 9000, size),
        repair_time=some(100),
        pm_time=some(30),
        income=5 + some(10),
        degraded_income=5 + some(5),
        degraded_pm_cost=rng.uniform(50, 500, size),
        degradation_cost=some(100),
    )


def test_it_agrees_with_the_weibull_solver():
    rng, size = np.random.default_rng(1), 1500
    life = Weibull(rng.uniform(0.5, 6, size), 1000, rng.uniform(0, 500, size) * (rng.random(size) < 0.4))
    costs, degrades_at = random_costs(rng, size), np.where(rng.random(size) < 0.5, np.inf, 600)
    expected = best_interval(life, costs, degrades_at)
    assert any_life_optimum(life, costs, degrades_at) == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize("seed", range(12))
def test_no_age_of_a_dense_scan_beats_it(seed):
    rng = np.random.default_rng(seed)
    parts = [Weibull(np.exp(rng.uniform(-0.5, 3.5)), np.exp(rng.uniform(4, 8)), 80 * k) for k in range(3)]
    life = Mixture(parts, rng.dirichlet([2, 2, 2])) if seed % 3 else CompetingModes(parts)
    costs, degrades_at = random_costs(rng, 20), 400 if seed % 2 else np.inf
    scanned = return_rate(np.geomspace(1, 1e5, 3000)[:, None], life, costs, degrades_at).max(axis=0)
    best = np.maximum(best_interval(life, costs, degrades_at), 1e-12)
    assert (return_rate(best, life, costs, degrades_at) >= scanned - 1e-9).all()
