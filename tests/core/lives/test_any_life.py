"""Every life against scipy's distributions, and against quadrature of its own survival curve."""

import numpy as np
import pandas as pd
import pytest
from scipy import integrate, stats

from pmxl import CompetingModes, Exponential, Gamma, Lognormal, Mixture, PmxlError, Weibull
from pmxl.core.lives.interpolated import Interpolated

early, worn = stats.weibull_min(0.8, scale=50), stats.weibull_min(4, loc=100, scale=1000)
PARTS = Weibull(0.8, 50), Weibull(4, 1000, 100)
LIVES = [
    (Exponential(300), stats.expon(scale=300).sf),
    (Lognormal(1000, 0.5), stats.lognorm(0.5, scale=1000).sf),
    (Gamma(3, 100), stats.gamma(3, scale=100).sf),
    (Gamma(0.4, 500), stats.gamma(0.4, scale=500).sf),
    (CompetingModes(PARTS), lambda t: early.sf(t) * worn.sf(t)),
    (Mixture(PARTS, [0.2]), lambda t: 0.2 * early.sf(t) + 0.8 * worn.sf(t)),
]
AGES = np.array([0.5, 30, 150, 700, 1500])


@pytest.mark.parametrize(("life", "survival"), LIVES)
def test_a_life_has_its_survival_curve_rate_mean_and_quantiles(life, survival):
    assert life.reliability(AGES) == pytest.approx(survival(AGES), rel=1e-11)
    assert life.reliability(AGES, 200) == pytest.approx(survival(AGES + 200) / survival(200), rel=1e-11)
    slope = (life.cumulative_hazard(AGES * (1 + 1e-6)) - life.cumulative_hazard(AGES * (1 - 1e-6))) / 2e-6
    assert life.hazard(AGES) == pytest.approx(slope / AGES, rel=1e-6)
    areas = [integrate.quad(survival, 0, age, epsrel=1e-12, limit=200)[0] for age in [*AGES, 4e4]]
    assert life.mean_up_to([*AGES, np.inf]) == pytest.approx(areas, rel=1e-9)
    levels = np.array([1e-30, 1e-6, 0.1, 1, 20, 900, 1e4])
    assert life.cumulative_hazard(life.age_at(levels)) == pytest.approx(levels, rel=1e-9)
    assert life.life([0, 1]).tolist() == [0, np.inf]
    assert life.unreliability(pd.Series([0, np.inf])).tolist() == [0, 1]


@pytest.mark.parametrize("shape", [0.05, 0.3, 1, 8, 300])
def test_modes_of_one_shape_are_one_weibull(shape):
    modes, one = CompetingModes([Weibull(shape, 70)] * 2), Weibull(shape, 70 * 2 ** (-1 / shape))
    ages = one.life([1e-9, 0.01, 0.5, 0.99, 1])
    assert modes.mean_up_to(ages) == pytest.approx(one.mean_up_to(ages), rel=1e-10)


@pytest.mark.parametrize(
    "make",
    [
        lambda: Exponential(0),
        lambda: Lognormal(100, -1),
        lambda: Gamma("three", 1),
        lambda: Weibull([1, 2], [1, 2, 3]),
        lambda: Weibull(None, 5),
        lambda: Mixture(PARTS, [1.2]),
        lambda: Mixture(PARTS, [0.2, 0.7]),
        lambda: CompetingModes([]),
        lambda: CompetingModes([2, 100]),
        lambda: CompetingModes([Weibull([1, 2], 5)]),
    ],
)
def test_an_impossible_life_is_refused(make):
    with pytest.raises(PmxlError):
        make()


@pytest.mark.parametrize(("life", "survival"), LIVES)
@pytest.mark.parametrize("used", [0.5, 12, 200])
def test_an_old_unit_has_its_mean_further_life_and_its_random_ends(life, survival, used):
    age, until = life.age_at(np.array([used, used + 3]))
    expected = integrate.quad(lambda t: survival(t) / survival(age), age, until, points=[100], epsrel=1e-11)[
        0
    ]
    assert life.mean_further(age, until) == pytest.approx(expected, rel=1e-8)
    for start in (0.0, age):
        ends = life.draw(np.random.default_rng(1), 2000, start)
        assert stats.kstest(survival(ends) / survival(start), "uniform").pvalue > 0.001


@pytest.mark.parametrize(
    "life", [*(life for life, _ in LIVES), Weibull(0.05, 9), Weibull(300, 9), Weibull(0.4, 9, 5)]
)
def test_the_tables_are_as_good_as_the_formulas(life):
    ages = np.r_[0, life.life(np.linspace(0, 1, 999)), np.geomspace(1e-12, 1e12, 999)]
    assert Interpolated(life).mean_up_to(ages) == pytest.approx(life.mean_up_to(ages), rel=1e-8, abs=0)
    assert Interpolated(life).reliability(ages) == pytest.approx(life.reliability(ages), abs=1e-8)
