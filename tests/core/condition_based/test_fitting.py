import math
import re
from dataclasses import replace

import numpy as np
import pytest
from scipy import integrate, stats

import pmxl
from pmxl.core.condition_based.likelihood import SpellLikelihood
from pmxl.core.condition_based.spells import Spell
from tests.validation.plant_records import defect_log

GEARBOX = pmxl.CbmInputs(
    defect_rate=0.5,
    failure_rate=1.5,
    opportunity_rate=4,
    visit_interval=1,
    success_probability=0.9,
    scheduled_cost=2000,
    opportunistic_cost=6000,
    failure_cost=25000,
)


def fitted(story, **options):
    """A story is one unit's "age event" pairs. They are given in reverse, which must not matter."""
    ages, events = zip(*(each.split(" ", 1) for each in reversed(story.split(", "))), strict=True)
    return pmxl.fit_defects(pmxl.EventLog(["G"] * len(ages), list(map(float, ages)), events), **options)


def test_a_monitored_log_gives_counts_over_times():
    fit = fitted(
        "0 Installed, 100 Defect, 110 Repair failed, 130 Failure, 430 Defect, 450 Repaired, "
        "500 Defect, 500 Repair failed, 510 Repaired, 600 Defect, 620 End of record"
    )
    assert fit.defect_rate.value == pytest.approx(4 / (100 + 300 + 50 + 90))
    assert fit.failure_rate.value == pytest.approx(1 / (30 + 20 + 10 + 20))
    assert (fit.success_probability.value, fit.by_looking) == (0.5, False)
    for end in fit.defect_rate[1:]:
        expected = 540 * end
        assert 2 * (4 * math.log(4 / expected) - 4 + expected) == pytest.approx(
            stats.chi2.ppf(0.9, 1), abs=1e-4
        )


@pytest.mark.parametrize("mended", ["Repaired", "Installed"])
def test_the_repair_of_a_failure_is_no_pm_and_its_downtime_does_not_count(mended):
    fit = fitted(f"0 Installed, 200 Defect, 220 Failure, 225 {mended}, 425 End of record")
    assert (fit.defect_rate.value, fit.repairs_tried) == (pytest.approx(1 / 400), 0)


def test_with_no_failure_the_rate_is_unknown_but_has_an_upper_bound():
    fit = fitted("0 Installed, 100 Defect, 150 Repaired, 300 End of record")
    assert (math.isnan(fit.failure_rate.value), fit.failure_rate.low, fit.warning) == (True, 0, None)
    assert fit.failure_rate.high == pytest.approx(stats.chi2.ppf(0.9, 1) / 2 / 50, rel=1e-4)


def test_a_rare_failure_with_no_defect_has_no_warning_and_is_named():
    lives = ", ".join(f"{100 * k + 90} Defect, {100 * k + 100} Failure" for k in range(5))
    fit = fitted(f"0 Installed, {lives}, 550 Failure")
    assert (fit.defect_rate.value, fit.failure_rate.value) == pytest.approx((6 / 500, 6 / 50))
    assert "1 failure had no Defect before, and so no warning at all: see row 1." in fit.cautions


@pytest.mark.parametrize("shapes", [(1, 1), (0.7, 2.5), (3, 0.6)])
@pytest.mark.parametrize(("found", "failed"), [(None, False), (None, True), (250, False), (250, True)])
def test_a_spell_between_looks_has_the_chance_that_quadrature_gives(shapes, found, failed):
    defect, warning = (
        stats.weibull_min(shape, scale=mean / math.gamma(1 + 1 / shape))
        for shape, mean in zip(shapes, (400, 100), strict=True)
    )
    ending = warning.pdf if failed else warning.sf
    gaps = [(0, 80, 0.3**2), (80, 170, 0.3), (170, found or 290, 1)]
    chance = sum(
        missed * integrate.quad(lambda at: defect.pdf(at) * ending(290 - at), left, right)[0]
        for left, right, missed in gaps
    )
    chance += defect.sf(290) * (not found and not failed)
    spell = Spell(1000, True, [1080, 1170], found and 1000 + found, 1290, failed)
    likelihood = SpellLikelihood([spell], by_looking=True, detection_chance=0.7)
    assert likelihood.weibull(np.log([400, 100, *shapes])) == pytest.approx(math.log(chance), abs=1e-4)
    if shapes == (1, 1):
        assert likelihood.exponential(*np.log([400, 100])) == pytest.approx(math.log(chance), abs=1e-10)


@pytest.mark.parametrize(
    "plant", [{}, {"shapes": (2, 3)}, {"every": 90}, {"every": 90, "detection": 0.6, "shapes": (2, 1)}]
)
def test_known_times_and_shapes_are_recovered(plant):
    log = pmxl.read_events(defect_log(np.random.default_rng(1), 120, **plant))
    fit = pmxl.fit_defects(log, detection_chance=plant.get("detection", 1))
    found = (fit.time_to_defect.mean(), fit.warning.mean(), fit.success_probability.value)
    assert found == pytest.approx((400, 100, 0.7), rel=0.12)
    assert (fit.time_to_defect.shape, fit.warning.shape) == pytest.approx(
        plant.get("shapes", (1, 1)), rel=0.12
    )


def test_a_look_on_the_day_of_a_find_is_the_look_that_found_it():
    story = "0 Installed, 50 Inspection, 100 Defect, 150 Defect, 150 Repaired, 200 Inspection, 230 Failure"
    assert fitted(story) == fitted(f"{story}, 100 Inspection, 150 Inspection, 230 Inspection")


@pytest.mark.parametrize(
    ("story", "message"),
    [
        (
            "0 Installed, 50 Repaired",
            "log, row 1 (G): Repaired is out of order: there is no Defect to repair",
        ),
        ("0 Installed, 5 Defect, 9 Failure, 500 Repaired", "there is no Defect to repair"),
        (
            "0 Installed, 50 Failure, 60 Defect",
            "row 2 (G): Failure is out of order: no Defect comes before it",
        ),
        ("0 Installed, 50 Defect, 60 Defect", "the last defect has not been repaired"),
        (
            "0 Installed, 5 Defect, 6 Inspection, 7 Inspection, 7 Defect",
            "the last defect has not been repaired",
        ),
        ("0 Installed, 50 End of record, 60 Defect", "it comes after the End of record"),
        ("0 Defect, 50 Installed, 60 Defect, 70 Failure", "it comes before the asset was Installed"),
        ("0 Installed, 50 Defcet", 'Did you mean "Defect"?'),
        ("0 Installed, 50 Defect, 50 Repaired", "the warning time cannot be told"),
        ("0 Installed, 20 Inspection, 50 Failure", "no Defect is found"),
    ],
)
def test_an_event_out_of_order_is_refused_with_the_place(story, message):
    with pytest.raises(pmxl.PmxlError, match=re.escape(message)):
        fitted(story)


@pytest.mark.parametrize("defer", [False, True])
def test_with_no_doubt_the_best_policy_is_surely_best(defer):
    found = pmxl.cbm_sensitivity(GEARBOX, defer=defer)
    best = pmxl.cbm_rates(GEARBOX, pmxl.best_cbm_policy(GEARBOX, defer=defer), defer=defer).cost
    assert (found.cost[0], found.cost_high[0], found.chance_best[0]) == pytest.approx((best, best, 1))


def test_one_range_gives_the_costs_at_its_ends():
    found = pmxl.cbm_sensitivity(GEARBOX, failure_rate=(0.5, 4))
    row = found.policies.index("corrective")
    ends = [25000 / (1 / 0.5 + 1 / rate) for rate in (0.5, 4)]
    assert [found.cost_low[row], found.cost_high[row]] == pytest.approx(ends, rel=0.01)


def test_a_policy_near_its_break_even_may_not_hold():
    found = pmxl.cbm_sensitivity(replace(GEARBOX, failure_rate=0.04), failure_rate=(0.005, 0.4))
    assert found.verdict.startswith("It may not hold")
    assert (found.policies[0], found.chance_best.sum()) == ("corrective", pytest.approx(1))


def test_a_stray_inspection_in_a_monitored_log_gets_a_caution():
    lives = ", ".join(f"{100 * k + 90} Defect, {100 * k + 100} Failure" for k in range(5))
    assert "delete the Inspection rows" in " ".join(fitted(f"0 Installed, 20 Inspection, {lives}").cautions)
