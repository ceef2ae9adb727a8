"""A change already made is not sold again."""

import math

import numpy as np
import pytest

from pmxl.core.advice.advise import advise
from pmxl.core.advice.result import Verdict
from pmxl.notation.units import DAYS, HOURS
from tests.core.advice.histories import COSTS, marked


def history(before, after, seed=0, scatter=0.0, unit=DAYS):
    """Return 15 assets over 3,000 days, whose PM age changes on day 2,000. The best age is about 250."""
    rng, rows = np.random.default_rng(seed), []
    for asset in range(15):
        day = rng.uniform(0, 200)
        while day < 3000:
            life, late = 500 * rng.weibull(3), math.exp(scatter * rng.normal())
            due = before * late if day + before * late < 2000 else max(after * late, 2000 - day)
            age = min(life, due, 3000 - day)
            day += age
            letter = "R" if day >= 3000 else "F" if life < due else "P"
            rows.append((age * (1 if unit is DAYS else 10), letter, day, asset))
    ages, letters, ends, assets = zip(*rows, strict=True)
    return marked(ages, letters, end_date=np.array(ends), asset=np.array(assets, dtype=object), unit=unit)


def outcome(advice):
    return next(each.values["outcome"].code for each in advice.cautions if each.code == "practice_changed")


@pytest.mark.parametrize("unit", [DAYS, HOURS])
@pytest.mark.parametrize("before", [550, 100, math.inf])
def test_a_site_that_has_moved_to_the_best_interval_is_told_to_keep_it_and_that_it_worked(before, unit):
    advice = advise(history(before, 250, unit=unit), COSTS)
    assert advice.practice.interval == (250 if unit is DAYS else 2500)
    assert (advice.verdict, outcome(advice)) == (Verdict.KEEP, "change_worked")


@pytest.mark.parametrize(("after", "verdict"), [(500, Verdict.SHORTEN), (math.inf, Verdict.START_PM)])
def test_a_change_for_the_worse_is_called_that(after, verdict):
    advice = advise(history(250, after), COSTS)
    assert (advice.practice.interval, advice.verdict, outcome(advice)) == (after, verdict, "change_failed")


def test_a_change_is_seen_through_scatter():
    assert advise(history(550, 250, scatter=0.2), COSTS).practice.interval == pytest.approx(250, rel=0.1)


def test_stating_the_new_interval_is_no_disagreement_with_the_history():
    assert advise(history(550, 250), COSTS, current_interval=250).practice.cautions == ()


@pytest.mark.parametrize("scatter", [0.0, 0.5])
def test_a_steady_practice_is_seldom_taken_to_have_changed(scatter):
    changed = [advise(history(400, 400, seed, scatter), COSTS).practice.change for seed in range(50)]
    assert sum(map(bool, changed)) <= 2
