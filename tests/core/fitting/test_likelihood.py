from functools import partial

import numpy as np
import pytest
from pytest import approx

from pmxl.core.fitting.likelihood import fit_likelihood
from pmxl.core.fitting.location import MAX_INSPECTED_ROWS
from pmxl.core.fitting.surface import log_likelihood
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull
from pmxl.errors import NoEstimateError, PmxlError
from tests.core.fitting.notation import lives
from tests.core.fitting.reference import KINDS, synthetic, top, weibull_log_likelihood


@pytest.mark.parametrize("kind", KINDS)
def test_the_fit_is_the_top_that_a_general_optimiser_finds(kind):
    data = synthetic(kind, seed=1)
    fit = fit_likelihood(data)
    best, value = top(partial(weibull_log_likelihood, data), (2, 90))
    assert (fit.life.shape, fit.life.scale) == approx(best, rel=1e-6)
    assert fit.log_likelihood == approx(value, abs=1e-9)


@pytest.mark.parametrize("fixed_shape", [None, 2.0])
@pytest.mark.parametrize("kind", KINDS)
def test_the_fit_with_a_location_is_the_top_that_a_general_optimiser_finds(kind, fixed_shape):
    data = synthetic(kind, seed=2, size=120, shape=2.2, location=50.0)
    fit = fit_likelihood(data, parameters=3, fixed_shape=fixed_shape)
    function = partial(weibull_log_likelihood, data, *[fixed_shape] if fixed_shape else [])
    best, value = top(function, (100, 45) if fixed_shape else (2, 100, 45))
    assert (fit.life.shape, fit.life.scale, fit.life.location)[-best.size :] == approx(best, rel=1e-5)
    assert fit.log_likelihood == approx(value, abs=1e-8)


@pytest.mark.parametrize("kind", KINDS)
def test_fixing_the_shape_at_its_estimate_changes_nothing(kind):
    data = synthetic(kind, seed=3)
    free = fit_likelihood(data)
    fixed = fit_likelihood(data, fixed_shape=free.life.shape)
    assert (fixed.life.scale, fixed.log_likelihood) == approx(
        (free.life.scale, free.log_likelihood), rel=1e-11
    )


@pytest.mark.parametrize("power", [1 / 40, 25])
@pytest.mark.parametrize("kind", KINDS)
def test_raising_ages_to_a_power_divides_the_shape_by_it(kind, power):
    """This takes a shape of about 2.5 to 100 and to 0.1."""
    data = synthetic(kind, seed=4)
    ages = {name: getattr(data, name) for name in ("time", "entry", "last_good")}
    raised = {name: None if column is None else column**power for name, column in ages.items()}
    life = fit_likelihood(data).life
    other = fit_likelihood(LifeData.from_columns(failed=data.failed, **raised)).life
    assert (other.shape, other.scale) == approx((life.shape / power, life.scale**power), rel=1e-9)


def test_a_life_split_at_any_age_is_the_same_evidence():
    whole = fit_likelihood(lives("30 52 70..90 80+ 110"))
    split = fit_likelihood(lives("30 20+ 20>52 45+ 45>70..90 80+ 99+ 99>110"))
    assert (split.life.shape, split.log_likelihood) == approx(
        (whole.life.shape, whole.log_likelihood), rel=1e-10
    )


def test_narrow_inspection_intervals_give_the_fit_of_exact_ages():
    exact = fit_likelihood(lives("30 52 70 80+")).life
    narrow = fit_likelihood(lives("29.9999999..30 51.9999999..52 69.9999999..70 80+")).life
    assert (narrow.shape, narrow.scale) == approx((exact.shape, exact.scale), rel=1e-7)


def test_units_that_were_never_watched_change_nothing():
    assert fit_likelihood(lives("30 52 70 0+ 500>500+")).life == fit_likelihood(lives("30 52 70")).life


def test_two_inspections_of_different_units_are_fitted_exactly():
    life = fit_likelihood(lives("0..10*1 10+*9 0..20*6 20+*4")).life
    assert life.unreliability(np.array([10.0, 20.0])) == approx([0.1, 0.6], rel=1e-10)


def test_a_long_sample_solves_the_textbook_equation():
    data = synthetic("exact", seed=5, size=50_000)
    shape, logs = fit_likelihood(data).life.shape, np.log(data.time)
    assert np.average(logs, weights=data.time**shape) - logs[data.failed].mean() == approx(
        1 / shape, rel=1e-11
    )


@pytest.mark.parametrize("kind", KINDS)
def test_the_log_likelihood_takes_a_batch_of_lives(kind):
    data = synthetic(kind, seed=6, location=20.0)
    shapes, scales, locations = np.array([[0.7], [3.0]]), np.array([80.0, 120.0]), np.array([0.0, 15.0])
    expected = np.vectorize(partial(weibull_log_likelihood, data))(shapes, scales, locations)
    assert log_likelihood(data, Weibull(shapes, scales, locations)) == approx(expected, rel=1e-11)


def test_a_failure_before_the_location_is_impossible():
    assert log_likelihood(lives("30 52"), Weibull(2.0, 50.0, 31.0)) == -np.inf


@pytest.mark.parametrize(
    ("options", "place"),
    [
        ({"parameters": 4}, "parameters"),
        ({"fixed_shape": 0.0}, "fixed_shape"),
        ({"fixed_shape": np.nan}, "fixed"),
    ],
)
def test_impossible_options_are_named(options, place):
    with pytest.raises(PmxlError, match=place):
        fit_likelihood(lives("30 52"), **options)


def test_groups_are_not_pooled_silently():
    with pytest.raises(PmxlError, match="2 groups"):
        fit_likelihood(LifeData.from_columns([1, 2, 3], [True] * 3, group="aab"))


def test_a_location_for_very_many_inspections_is_refused():
    with pytest.raises(NoEstimateError, match="limited to"):
        fit_likelihood(synthetic("inspected", seed=7, size=MAX_INSPECTED_ROWS + 1), parameters=3)
