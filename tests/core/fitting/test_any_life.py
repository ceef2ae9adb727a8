"""Each distribution's fit is the top that a general optimiser finds on a plain likelihood."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import integrate, stats

import pmxl
from pmxl import LifeData, NoEstimateError, fit_life
from tests.core.fitting.notation import lives
from tests.core.fitting.reference import KINDS, log_likelihood, synthetic, top


def weibull(t, shape, scale):
    """Return the survival and the failure rate."""
    return np.exp(-((t / scale) ** shape)), shape / scale * (t / scale) ** (shape - 1)


class Family:
    def __init__(self, curves):
        self.sf = lambda t, *p: curves(t, *p)[0]
        self.logsf = lambda t, *p: np.log(curves(t, *p)[0])
        self.logpdf = lambda t, *p: np.log(curves(t, *p)[1])


@Family
def mixture(t, shape, scale, other_shape, other_scale, odds):
    (one, rate), (other, other_rate) = weibull(t, shape, scale), weibull(t, other_shape, other_scale)
    return (odds * one + other) / (1 + odds), (odds * one * rate + other * other_rate) / (1 + odds)


@Family
def competing(t, shape, scale, other_shape, other_scale):
    (one, rate), (other, other_rate) = weibull(t, shape, scale), weibull(t, other_shape, other_scale)
    return one * other, one * other * (rate + other_rate)


def observed(kind, mixed, size=300, seed=1):
    """Return the lives of two parts as they are seen, with each failure's mode."""
    rng = np.random.default_rng(seed)
    first, second = (25 if mixed else 200) * rng.weibull(0.9, size), 100 * rng.weibull(4, size)
    is_first = rng.random(size) < 0.3 if mixed else first < second
    life = np.where(is_first, first, second)
    entry = rng.uniform(0, 60, size) * (rng.random(size) < 0.4) * ("entry" in kind)
    end = entry + rng.uniform(60, 250, size)
    found = (life <= end) & (rng.random(size) < 0.5) & ("inspected" in kind)
    last_good = np.where(found, entry + 20 * ((life - entry) // 20), np.nan)
    time, seen = np.where(found, last_good + 20, np.minimum(life, end)), life > entry
    data = LifeData.from_columns(
        time[seen], (life <= end)[seen], entry=entry[seen], last_good=last_good[seen]
    )
    return data, np.where(data.failed, np.where(is_first[seen], "Shock", "Wear"), "").astype(object)


def parameters(life):
    odds = [life.shares[0] / life.shares[1]] if isinstance(life, pmxl.Mixture) else []
    return [value for part in life.parts for value in (part.shape, part.scale)] + odds


@pytest.mark.parametrize("kind", KINDS)
def test_the_gamma_fit_is_the_top(kind):
    data = synthetic(kind, seed=3)
    fit = fit_life(data, "gamma")
    best, value = top(lambda shape, scale: log_likelihood(data, stats.gamma, shape, 0, scale), (3, 30))
    assert (fit.life.shape, fit.life.scale) == approx(best, rel=1e-5)
    assert fit.log_likelihood == approx(value, abs=1e-8)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("name", "family", "truth"),
    [("Mixture", mixture, (0.9, 25, 4, 100, 3 / 7)), ("Competing modes", competing, (0.9, 200, 4, 100))],
    ids=["mixture", "competing"],
)
def test_a_blind_fit_is_the_top_nearest_the_truth(kind, name, family, truth):
    data, _ = observed(kind, name == "Mixture")
    fit = fit_life(data, name)
    best, value = top(lambda *p: log_likelihood(data, family, *p), truth)
    assert parameters(fit.life) == approx(best, rel=1e-4)
    assert fit.log_likelihood == approx(value, abs=1e-7)


def test_named_modes_are_each_fitted_with_the_other_lives_as_suspensions():
    data, modes = observed("late entry", False)
    fit = fit_life(replace(data, mode=modes))
    assert (fit.distribution, fit.modes) == ("Competing modes", ("Shock", "Wear"))
    for name, part in zip(fit.modes, fit.life.parts, strict=True):
        alone = replace(data, failed=modes == name)
        best, _ = top(lambda k, s, alone=alone: log_likelihood(alone, stats.weibull_min, k, 0, s), (2, 100))
        assert (part.shape, part.scale) == approx(best, rel=1e-6)


def test_modes_that_are_unknown_or_found_at_inspections_enter_the_joint_likelihood():
    data, modes = observed("late entry and inspected", False, size=120)
    modes[::4] = ""
    fit = fit_life(replace(data, mode=modes), "Competing modes")
    begins = np.fmin(data.last_good, data.time)
    # Ages across each interval, crowded at its start, where the density may be infinite.
    along = np.linspace(1e-9, 1, 201)[:, None]
    ages = begins + along**4 * (data.time - begins)

    def joint(*p):
        (one, rate), (other, other_rate) = weibull(ages, *p[:2]), weibull(ages, *p[2:])
        density = one * other * (rate * (modes != "Wear") + other_rate * (modes != "Shock"))
        mean_density = integrate.simpson(density * 4 * along**3, dx=1 / 200, axis=0)
        return np.log(
            np.where(data.failed, mean_density, (one * other)[0]) / competing.sf(data.entry, *p)
        ).sum()

    assert parameters(fit.life) == approx(top(joint, (0.9, 200, 4, 100))[0], rel=1e-4)
    assert [caution.code for caution in fit.cautions] == ["modes_missing"]


def test_a_mode_with_one_failure_is_taken_as_random_and_a_lone_name_stands_against_the_rest():
    data = LifeData.of([100, 200, 300, 400])
    fit = fit_life(replace(data, mode=np.array(["", "", "", "Shock"], object)), "Competing modes")
    assert (fit.modes, fit.life.parts[0].shape, fit.life.parts[0].scale) == (
        ("Shock", "Not named"),
        1,
        approx(1000),
    )


def test_modes_that_strike_alike_at_every_age_gain_nothing_over_one_weibull():
    ages = np.repeat(100 * np.random.default_rng(0).weibull(3, 50), 2)
    data = replace(LifeData.of(ages), mode=np.array(["A", "B"] * 50, object))
    one, named = (fit_life(data, name) for name in ("Weibull", "Competing modes"))
    assert named.log_likelihood == approx(one.log_likelihood)
    assert named.support == approx(one.support - np.log(100) / 2)


@pytest.mark.parametrize("name", ["Gamma", "Mixture", "Competing modes"])
def test_counts_are_repeated_rows_and_the_unit_does_not_matter(name):
    data, _ = observed("exact", name == "Mixture", size=150)
    fit = fit_life(replace(data, count=data.count * 3), name)
    other = fit_life(LifeData.from_columns(np.tile(data.time, 3) * 1e9, np.tile(data.failed, 3)), name)
    assert other.life.life([0.1, 0.9]) == approx(1e9 * fit.life.life([0.1, 0.9]), rel=1e-6)


def test_a_long_sample_recovers_its_mixture():
    fit = fit_life(observed("exact", True, size=60_000)[0])
    assert parameters(fit.life) == approx([0.9, 25, 4, 100, 3 / 7], rel=0.05)


@pytest.mark.parametrize("name", ["Mixture", "Competing modes"])
@pytest.mark.parametrize(
    "text", ["10 20 30 40 50", "3 7*3 12*4 12+*20", "5*20 9*20", "0..10*9 10..20*30 20+*8"]
)
def test_two_parts_have_no_estimate_where_one_would_close_in_on_an_age(name, text):
    with pytest.raises(NoEstimateError):
        fit_life(lives(text), name)


def test_one_weibull_life_is_not_taken_for_two_parts():
    rng = np.random.default_rng(2)
    found = [fit_life(pd.Series(rng.weibull(rng.uniform(1, 4), 40))).distribution for _ in range(15)]
    assert found.count("Mixture") + found.count("Competing modes") == 0
