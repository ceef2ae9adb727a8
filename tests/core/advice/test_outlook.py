import math

import numpy as np
import pytest

from pmxl.core.advice.advise import advise
from pmxl.core.advice.outlook import next_year, running_units
from pmxl.core.advice.policy import Policy
from pmxl.core.advice.result import Service
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull
from tests.core.advice.histories import COSTS, YEAR, ideal, marked

AGES = [0.0, 130.0, 380.0, 490.0, 900.0]


def simulated(shape, interval, year, runs=40_000):
    """Replace parts one after another until the year is over, and count."""
    rng, age = np.random.default_rng(2), np.repeat(AGES, runs)
    clock, counts = np.zeros(age.size), np.zeros(2)
    while (clock <= year).any():
        life = 1000 * ((age / 1000) ** shape + rng.exponential(size=age.size)) ** (1 / shape)
        clock += np.maximum(np.minimum(life, interval) - age, 0)
        counts += [np.sum((clock <= year) & (life < interval)), np.sum((clock <= year) & (life >= interval))]
        age = np.zeros(age.size)
    return counts / runs


@pytest.mark.parametrize(
    ("shape", "interval", "year"),
    [(3, 500, 300), (3, 500, 1700), (2, 500, 8766), (3, math.inf, 1500), (0.7, math.inf, 2500)],
)
def test_next_year_matches_a_simulation_from_the_present_ages(shape, interval, year):
    lives, service = marked(AGES, "RRRRR"), Service(len(AGES), year, "")
    outlook = next_year(lives, Weibull(shape, 1000.0), Policy.every(interval), COSTS, service)
    assert [outlook.failures, outlook.pms] == pytest.approx(simulated(shape, interval, year), rel=0.02)


def test_without_present_ages_the_long_run_rates_apply():
    outlook = next_year(
        LifeData.of([1.0]), Weibull(1.0, 1000.0), Policy.every(math.inf), COSTS, Service(3, YEAR, "")
    )
    assert (outlook.failures, outlook.pms) == pytest.approx((3 * 8.766, 0))


def test_running_units_are_listed_oldest_first_with_their_time_left():
    assets = np.array([""] * 60 + ["young", "old"], dtype=object)
    lives = marked([*ideal(3.0), 260, 740], "F" * 60 + "RR", asset=assets)
    advice = advise(lives, COSTS, use_per_year=YEAR / 2)
    old, young = running_units(lives, advice)
    assert (advice.round_interval, advice.units_due) == (500, 1)
    assert (old.asset, old.due_in, old.days_left) == ("old", -240, -20)
    assert (young.asset, young.due_in, young.days_left) == ("young", 240, 20)
    survival = advice.life.reliability(260 + 360) / advice.life.reliability(260)
    assert young.chance_of_failing_soon == pytest.approx(1 - survival)
