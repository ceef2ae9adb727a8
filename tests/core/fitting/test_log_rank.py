import numpy as np
import pytest
from scipy import stats

from pmxl.core.fitting.log_rank import log_rank
from pmxl.core.lives.life_data import LifeData


def test_two_sets_with_ties_and_suspensions_agree_with_scipy():
    rng = np.random.default_rng(0)
    sets = np.arange(60) % 2
    time, failed = np.ceil(10 * rng.weibull(2, 60) * (1 + 0.4 * sets)), rng.random(60) < 0.7
    expected = stats.logrank(
        *(stats.CensoredData.right_censored(time[sets == n], ~failed[sets == n]) for n in (0, 1))
    )
    chance, pace = log_rank(LifeData.from_columns(time, failed), sets)
    assert (chance, pace[0] > 1 > pace[1]) == (pytest.approx(expected.pvalue), True)


def test_equal_sets_with_late_entry_give_an_even_spread_of_chances():
    rng = np.random.default_rng(1)
    chances = []
    for _ in range(300):
        sets = np.arange(90) % 3
        entry = rng.random(90) * sets / 2
        lives = LifeData.from_columns(np.sqrt(entry**2 + rng.exponential(size=90)), np.ones(90), entry=entry)
        chances.append(log_rank(lives, sets)[0])
    assert stats.kstest(chances, "uniform").pvalue > 0.01
