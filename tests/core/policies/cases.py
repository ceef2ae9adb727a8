"""Random lives and costs that reach every branch of the interval models."""

import math
from dataclasses import replace

import numpy as np

from pmxl.core.costs import Costs
from pmxl.core.lives.weibull import Weibull


def random_case(seed, shapes=(0.5, 0.8, 1.0, 1.3, 2.0, 3.0, 5.0, 12.0)):
    """Return a life, costs with an income, and an age of degradation that is infinite half the time."""
    rng = np.random.default_rng(seed)

    def between(low, high):
        return math.exp(rng.uniform(math.log(low), math.log(high)))

    def sometimes(value, otherwise=0.0, chance=0.5):
        return value if rng.random() < chance else otherwise

    scale = between(1e-2, 1e5)
    life = Weibull(float(rng.choice(shapes)), scale, sometimes(scale * between(0.05, 1), chance=0.35))
    failure, pm, income = 1000.0, between(20, 1200), between(100, 10_000) / scale
    costs = Costs(
        failure_cost=failure,
        pm_cost=pm,
        repair_time=sometimes(scale * between(1e-4, 0.5), chance=0.7),
        pm_time=sometimes(scale * between(1e-4, 0.1), chance=0.7),
        repair_cost_rate=sometimes(between(100, 10_000) / scale),
        pm_cost_rate=sometimes(between(100, 10_000) / scale),
        repair_parts_cost=sometimes(between(10, 500)),
        pm_parts_cost=sometimes(between(10, 200)),
        income=income,
        degraded_income=sometimes(income * between(0.1, 1.5), None, 0.8),
        degraded_failure_cost=sometimes(failure * between(0.3, 3), None),
        degraded_pm_cost=sometimes(pm * between(0.3, 3), None),
        degradation_cost=sometimes(between(1, 300)),
    )
    return life, costs, sometimes(scale * between(0.1, 1.5), math.inf)


def in_other_unit(life, costs, factor):
    """Return the same life and costs with every time multiplied by a factor."""
    times = {name: getattr(costs, name) * factor for name in ("repair_time", "pm_time")}
    rates = {
        name: getattr(costs, name) / factor
        for name in ("repair_cost_rate", "pm_cost_rate", "income", "degraded_income")
        if getattr(costs, name) is not None
    }
    return Weibull(life.shape, life.scale * factor, life.location * factor), replace(costs, **times, **rates)
