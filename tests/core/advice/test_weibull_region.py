import numpy as np
import pytest
from scipy import optimize, stats

from pmxl.core.advice.weibull_answers import weibull_answers
from pmxl.core.advice.weibull_region import WeibullRegion
from pmxl.core.costs import Costs
from pmxl.core.fitting.likelihood import fit_likelihood
from pmxl.core.fitting.surface import log_likelihood
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.long_run import best_interval
from tests.validation.advice_coverage import sample

KINDS = ("random", "PM", "late entry", "inspections")


def interval_range(lives, costs):
    with np.errstate(all="ignore"):
        return weibull_answers([(lives, fit_likelihood(lives).life, costs)], 0.9)[0].interval_range


def region(lives):
    with np.errstate(all="ignore"):
        return WeibullRegion(lives, fit_likelihood(lives).life)


def on_a_grid(lives):
    """Return a dense grid of lives, even in both logarithms, and the log-likelihood of each."""
    fit = fit_likelihood(lives).life
    shape, scale = np.meshgrid(np.linspace(-1.3, 1.1, 300), np.linspace(-0.8, 1.6, 500))
    grid = Weibull(fit.shape * np.exp(shape.ravel()), fit.scale * np.exp(scale.ravel()))
    return grid, log_likelihood(lives, grid)


@pytest.mark.parametrize("kind", KINDS)
def test_the_confidence_in_a_shape_matches_a_plain_sum_over_both_parameters(kind):
    lives = sample(np.random.default_rng(3), kind, 20, 2.5)
    grid, value = on_a_grid(lives)
    weight = np.exp(value - value.max()) / np.exp(value - value.max()).sum()
    found = region(lives)
    assert found.shape_above(2.5) == pytest.approx(weight @ (grid.shape > 2.5), abs=0.008)


@pytest.mark.parametrize("kind", KINDS)
def test_the_range_spans_the_optima_inside_the_likelihood_region(kind):
    lives, costs = sample(np.random.default_rng(4), kind, 25, 3.0), Costs(failure_cost=6, pm_cost=1)
    grid, value = on_a_grid(lives)
    value -= np.log(grid.shape) / 2
    inside = value >= value.max() - stats.chi2.ppf(0.9, 1) / 2
    optima = best_interval(Weibull(grid.shape[inside], grid.scale[inside]), costs)
    expected = optima.min(), optima.max()
    assert interval_range(lives, costs) == pytest.approx(expected, rel=0.006)


def test_with_two_failures_the_confidence_in_a_shape_is_the_exact_pivotal_one():
    # The gap between two log lives, times the shape, is the size of a logistic variable.
    gap = np.log(3.0)
    shape = optimize.brentq(lambda shape: 2 * stats.logistic.sf(shape * gap) - 0.8, 0.01, 10)
    above_the_floor = 2 * stats.logistic.sf(0.02 * gap)
    assert region(LifeData.of([1.0, 3.0])).shape_above(shape) == pytest.approx(
        0.8 / above_the_floor, abs=1e-3
    )


def test_a_million_failures_leave_a_narrow_range_around_the_optimum():
    ages = Weibull(2.0, 1.0).life((np.arange(1000) + 0.5) / 1000)
    lives, costs = (
        LifeData.from_columns(ages, ages > 0, count=[1000] * 1000),
        Costs(failure_cost=5, pm_cost=1),
    )
    low, high = interval_range(lives, costs)
    assert low < best_interval(fit_likelihood(lives).life, costs) < high < 1.003 * low
