"""The general optimiser against quadrature values, Weibull's own solver, and a dense scan."""

import numpy as np
import pytest

from pmxl import CompetingModes, Costs, Gamma, Lognormal, Mixture, Weibull, best_interval, return_rate
from pmxl.core.policies.lowest_dip import any_life_optimum


@pytest.mark.parametrize(
    ("life", "interval", "rate"),
    [
        (Gamma(3, 100), 98.3179, 0.0176359),
        (Lognormal(1000, 0.5), 391.924, 0.00326853),
        (Lognormal(1000, 1), np.inf, 0.00606531),
        (Mixture([Weibull(0.8, 50), Weibull(4, 1000)], [0.2]), 596.715, 0.00766483),
        (CompetingModes([Weibull(0.670993, 449.469), Weibull(4.33728, 340.384)]), 205.421, 0.0386426),
    ],
)
def test_the_best_age_is_the_one_found_by_quadrature(life, interval, rate):
    costs = Costs(pm_cost=1, failure_cost=10)
    best = best_interval(life, costs)
    assert (best, -return_rate(best, life, costs)) == pytest.approx((interval, rate), rel=3e-6)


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
