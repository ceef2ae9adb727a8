"""Today's practice, and the units and use that a yearly figure assumes."""

import math
from dataclasses import replace

import numpy as np
import pytest

from pmxl.core.advice.advise import advise
from pmxl.core.advice.practice import current_practice
from pmxl.core.advice.result import Verdict
from pmxl.core.advice.service import service_assumed
from pmxl.core.lives.life_data import LifeData
from pmxl.notation.units import HOURS, unit_named
from tests.core.advice.histories import COSTS, YEAR, ideal, marked, under_pm


def test_a_site_that_already_does_the_right_pm_is_promised_next_to_nothing():
    lives = under_pm(ideal(3.0, 400), 520)
    seen, ignored = advise(lives, COSTS), advise(lives, COSTS, current_interval=math.inf)
    assert (seen.verdict, seen.practice.interval) == (Verdict.KEEP, 520)
    assert seen.saving.expected < 0.01 * ignored.saving.expected
    assert "history shows PM at about 520 hours" in ignored.cautions[0]


def test_scattered_pms_cost_what_the_history_really_spent():
    rng = np.random.default_rng(5)
    lives = under_pm(rng.weibull(3, 20_000) * 1000, rng.uniform(300, 1300, 20_000))
    advice = advise(lives, COSTS)
    spent = (5000 * lives.failures + 1000 * lives.suspensions) / lives.time.sum()
    assert advice.saving.cost_today == pytest.approx(YEAR * spent, rel=0.01)
    # The PMs that took place average only about 690, since late ones are overtaken by failures.
    assert advice.practice.interval == pytest.approx(800, rel=0.02)
    assert "Hold to it" in advice.action


def test_the_ages_at_pm_are_worked_as_by_hand():
    # At 100, 1 of 6 is taken. The failure at 200 comes first, so 2 of 4 are taken there. Two outlive it.
    policy = current_practice(marked([100, 200, 200, 200, 300, 400], "PFPPFR"), None, HOURS).policy
    assert policy.ages.tolist() == [100, 200, math.inf]
    assert policy.shares == pytest.approx([1 / 6, 5 / 12, 5 / 12])


def test_a_few_pms_among_many_failures_are_not_the_rule():
    advice = advise(marked([*ideal(3.0), 400, 1900], "F" * 60 + "PP"), COSTS)
    assert advice.verdict is Verdict.START_PM
    assert advice.practice.description.startswith("Mostly run to failure")


def test_suspensions_that_look_like_pms_are_questioned_first_and_running_units_are_not():
    lives = under_pm(ideal(3.0), 900)
    unmarked = advise(replace(lives, preventive=None, running=None), COSTS)
    assert "29 of them at exactly 900 hours" in unmarked.cautions[0]
    assert "no PM is done today" in unmarked.action
    assert advise(replace(lives, preventive=None, running=lives.preventive), COSTS).cautions == ()


@pytest.mark.parametrize(
    ("letters", "assets", "given", "units"),
    [
        ("FFFFRR", "AABBAB", 9, 9),
        ("FFFFRR", "AABBAB", None, 2),
        ("FFFFFR", "AABBCA", None, 3),
        ("FFFFSR", "AABBCA", None, 2),
        ("FFFFFF", "AABBCC", None, 3),
        ("FFFFFF", "ABCDEF", None, 1),
    ],
)
def test_units_in_service_are_given_or_seen_and_never_serial_numbers(letters, assets, given, units):
    lives = marked([1.0] * 6, letters, asset=np.array(list(assets), dtype=object), end_date=np.arange(6.0))
    service = service_assumed(lives, given, None, HOURS)
    assert (service.units, service.is_assumed) == (units, units == 1)


def test_the_dates_give_the_yearly_use_of_km_and_question_continuous_hours():
    ages = ideal(3.0, 12)
    lives = replace(LifeData.of(ages), asset=np.full(12, "A", dtype=object), end_date=np.cumsum(ages) / 8)
    assert service_assumed(lives, None, None, unit_named("km")).use_per_year == pytest.approx(8 * 365.25)
    in_hours = service_assumed(lives, None, None, HOURS)
    assert in_hours.use_per_year == YEAR
    assert "about 2,922 hours of use a year" in in_hours.cautions[0]
    assert service_assumed(lives, None, 3000, HOURS).cautions == ()


def test_a_stated_interval_that_most_lives_outran_is_questioned_first():
    lives = LifeData.of(ideal(3.0, 40))
    assert (
        "40 of 40 lives ran well past the stated interval"
        in advise(lives, COSTS, current_interval=50).cautions[0]
    )
    assert advise(lives, COSTS, current_interval=1200).cautions == ()


def test_where_the_median_is_about_right_the_action_leads_with_the_scatter():
    rng = np.random.default_rng(6)
    advice = advise(under_pm(rng.weibull(3, 3000) * 1000, rng.uniform(50, 900, 3000)), COSTS)
    assert advice.action.startswith("Do every PM at one age, 500 hours.")
