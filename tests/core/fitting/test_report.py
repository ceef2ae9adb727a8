"""The report's parts: bias correction, the fit test, the curves with no distribution, and the lognormal."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from pmxl.core.fitting.bias import bias_corrected_shape
from pmxl.core.fitting.goodness import goodness_of_fit, largest_gap
from pmxl.core.fitting.kaplan_meier import kaplan_meier
from pmxl.core.fitting.likelihood import fit_likelihood
from pmxl.core.fitting.lognormal import fit_lognormal
from pmxl.core.fitting.turnbull import turnbull
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull
from pmxl.errors import NoEstimateError
from tests.core.fitting.notation import lives
from tests.core.fitting.reference import KINDS, log_likelihood, synthetic, top


def removed_share(data):
    return 1 - bias_corrected_shape(data) / fit_likelihood(data).life.shape


def test_a_complete_sample_has_the_bias_that_theory_gives():
    """Cox and Snell's formula is 18 (pi^2 - 2 zeta(3)) / pi^4 = 1.3795 over n for a complete sample."""
    ages = stats.weibull_min.ppf((np.arange(20_000) + 0.5) / 20_000, 2.0)
    assert removed_share(LifeData.of(ages)) * ages.size == approx(1.3795, rel=0.002)


def test_a_test_stopped_early_has_the_bias_of_an_inverse_gamma():
    """With r of very many failed, the estimate averages r / (r - 1) times the truth."""
    assert removed_share(lives("20 45 60 71 88 100+*1e9")) == approx(1 / 5, rel=1e-6)


@pytest.mark.parametrize("kind", KINDS[:2])
def test_the_corrected_shape_is_right_on_average(kind):
    samples = [synthetic(kind, seed, size=22) for seed in range(600)]
    assert np.mean([fit_likelihood(data).life.shape for data in samples]) > 2.5 * 1.06
    assert np.mean([bias_corrected_shape(data) for data in samples]) == approx(2.5, rel=0.03)


@pytest.mark.parametrize(("kind", "step"), [("exact", 1e-9), ("late entry", 0), ("exact", 8.0)])
def test_a_true_weibull_fails_the_fit_test_about_one_time_in_twenty(kind, step):
    samples = [synthetic(kind, seed, size=100) for seed in range(400)]
    if step:
        samples = [LifeData.from_columns(np.maximum(np.rint(d.time / step), 1), d.failed) for d in samples]
    assert 0.01 < np.mean([goodness_of_fit(data).p_value < 0.05 for data in samples]) < 0.08


def test_the_fit_test_notices_early_failures_mixed_with_wear():
    random = np.random.default_rng(1)
    samples = [np.append(10 * random.weibull(1, 20), 100 * random.weibull(4, 60)) for _ in range(50)]
    assert np.mean([goodness_of_fit(LifeData.of(ages)).p_value < 0.05 for ages in samples]) > 0.9


def test_the_fit_test_notices_a_wrong_fixed_shape():
    data = synthetic("exact", seed=1, size=100)
    assert goodness_of_fit(data, fixed_shape=1.0).p_value < 1e-4 < 0.05 < goodness_of_fit(data).p_value


def test_for_exact_ages_turnbulls_estimate_is_kaplan_meier():
    data = synthetic("exact", seed=2)
    time, fraction = turnbull(data)
    assert time == approx(np.sort(data.time[data.failed]))
    assert 1 - fraction == approx(kaplan_meier(data).at(time), abs=1e-3)


def test_the_area_under_kaplan_meier_is_the_mean_running_time():
    ages, stops = np.array([16.0, 34, 53, 53, 120]), np.array([0, 10, 34, 60, np.inf])
    expected = np.minimum.outer(stops, ages).mean(axis=1)
    assert kaplan_meier(LifeData.of(ages)).mean_up_to(stops) == approx(expected)


def test_without_suspensions_the_largest_gap_is_the_kolmogorov_smirnov_distance():
    ages = [16, 34, 53, 53, 75, 93, 120]
    expected = stats.kstest(ages, "weibull_min", (1.5, 0, 70)).statistic
    assert largest_gap(LifeData.of(ages), Weibull(1.5, 70.0)) == approx(expected, rel=1e-12)


@pytest.mark.parametrize("kind", KINDS)
def test_the_lognormal_fit_is_the_top_that_a_general_optimiser_finds(kind):
    data = synthetic(kind, seed=9)
    fit = fit_lognormal(data)
    best, value = top(lambda sigma, median: log_likelihood(data, stats.lognorm, sigma, 0, median), (0.5, 90))
    assert (fit.sigma, fit.median) == approx(best, rel=1e-6)
    assert fit.log_likelihood == approx(value, abs=1e-9)


@pytest.mark.parametrize("text", ["20 45 60 71 88 100+*1e6", "208.75*3 210.1*3 213.33+*1e9 214.26+"])
def test_the_lognormal_fit_survives_heavy_censoring(text):
    data = lives(text)
    best, _ = top(lambda sigma, median: log_likelihood(data, stats.lognorm, sigma, 0, median), (1, 1e4))
    assert fit_lognormal(data).sigma == approx(best[0], rel=1e-5)


def test_the_lognormal_has_no_estimate_where_late_entry_leaves_a_pareto_tail():
    """ln(age / entry) varies more than an exponential's, which no truncated normal does."""
    with pytest.raises(NoEstimateError):
        fit_lognormal(lives("1>1.01 1>1.02 1>1.05 1>1.1 1>30"))
