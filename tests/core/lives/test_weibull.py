import math

import mpmath
import numpy as np
import pytest
from scipy import integrate, stats

from pmxl.core.lives.weibull import Weibull
from pmxl.errors import PmxlError


@pytest.mark.parametrize("seed", range(10))
def test_the_distribution_agrees_with_scipy(seed):
    rng = np.random.default_rng(seed)
    shape, scale, location = rng.uniform(0.4, 8), 10 ** rng.uniform(-6, 9), rng.uniform(0, 2)
    life, peer = Weibull(shape, scale, location * scale), stats.weibull_min(shape, location * scale, scale)
    ages = peer.ppf([0.01, 0.3, 0.9])
    assert life.reliability(ages) == pytest.approx(peer.sf(ages), rel=1e-9)
    assert life.unreliability(ages) == pytest.approx(peer.cdf(ages), rel=1e-9)
    assert life.hazard(ages) == pytest.approx(peer.pdf(ages) / peer.sf(ages), rel=1e-9)
    assert life.life(np.array([0.01, 0.3, 0.9])) == pytest.approx(ages, rel=1e-12)
    assert life.mean() == pytest.approx(peer.mean(), rel=1e-12)
    worn = integrate.quad(peer.sf, life.location, ages[1], epsabs=0)[0]
    assert life.mean_up_to(ages[1]) == pytest.approx(life.location + worn, rel=1e-8)


def test_nothing_fails_below_the_location():
    life = Weibull(0.5, 100.0, 40.0)
    assert (life.reliability(30.0), life.hazard(30.0), life.mean_up_to(30.0)) == (1, 0, 30)


def test_with_no_pm_the_mean_running_time_is_the_mean_life():
    assert Weibull(2.0, 100.0).mean_up_to(math.inf) == pytest.approx(50 * math.sqrt(math.pi))


def test_a_steep_life_runs_the_whole_of_a_short_interval():
    assert Weibull(100.0, 1.0).mean_up_to(1e-5) == 1e-5


@pytest.mark.parametrize("age", [0.5, 3.0, 1e6])
def test_conditional_reliability_keeps_its_digits_for_an_old_unit(age):
    time = 0.1 / age
    with mpmath.workdps(50):
        exact = mpmath.exp(mpmath.mpf(age) ** 2 - (mpmath.mpf(age) + time) ** 2)
    assert Weibull(2.0, 1.0).reliability(time, age) == pytest.approx(float(exact), rel=1e-12)


@pytest.mark.parametrize(
    ("parameters", "named"),
    [((0, 1), "shape"), ((math.nan, 1), "shape"), ((2, -1), "scale"), ((2, 1, -1), "location")],
)
def test_an_impossible_parameter_is_named(parameters, named):
    with pytest.raises(PmxlError, match=f"the {named}"):
        Weibull(*parameters)
