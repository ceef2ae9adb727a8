import math
import re

import numpy as np
import pytest
from scipy import optimize

import pmxl
from pmxl import MachineRecord
from pmxl.core.trend import significance
from tests.validation.plant_records import failure_ages


def logged(story, **options):
    ages, events = zip(*(each.split(" ", 1) for each in reversed(story.split(", "))), strict=True)
    return pmxl.fit_trend(pmxl.EventLog(["M"] * len(ages), list(map(float, ages)), events, **options))


@pytest.mark.parametrize("end", [None, 1000])
def test_one_machine_has_crows_closed_form(end):
    ages = [120, 430, 610, 700, 880]
    shape = 5 / sum(math.log((end or 880) / age) for age in ages)
    life = pmxl.fit_trend([MachineRecord(ages, end)]).life
    assert (life.shape, life.scale) == pytest.approx((shape, (end or 880) / 5 ** (1 / shape)))


def test_machines_watched_at_different_ages_give_the_peak_of_the_likelihood():
    records = [
        MachineRecord([3, 7, 8], 9),
        MachineRecord([12, 13, 13, 15], 16, start=10),
        MachineRecord([], 4),
    ]

    def loss(logs):
        shape, scale = np.exp(logs)
        return sum(
            (each.end / scale) ** shape
            - (each.start / scale) ** shape
            - np.log(shape / scale * (each.failures / scale) ** (shape - 1)).sum()
            for each in records
        )

    life = pmxl.fit_trend(records).life
    assert [life.shape, life.scale] == pytest.approx(np.exp(optimize.minimize(loss, [0, 1]).x), rel=1e-4)


@pytest.mark.parametrize(("shape", "verdict"), [(2.5, "Worsening"), (0.5, "Improving")])
def test_a_known_law_is_recovered_with_its_direction(shape, verdict):
    ages = failure_ages(np.random.default_rng(1), 60, 20, shape=shape)
    trend = pmxl.fit_trend([MachineRecord(*each) for each in ages])
    assert (trend.life.shape, trend.life.cumulative_hazard(1000)) == pytest.approx((shape, 20), rel=0.06)
    assert trend.verdict.startswith(verdict)


def test_five_ever_shorter_gaps_are_one_order_in_120():
    trend = pmxl.fit_trend([MachineRecord.from_gaps([50, 40, 30, 20, 10])])
    assert trend.p_value == pytest.approx(2 / 120, abs=0.006)


def test_the_normal_curve_agrees_with_the_shuffles_where_it_takes_over(monkeypatch):
    records = [MachineRecord(*each) for each in failure_ages(np.random.default_rng(2), 10, 22, shape=1.1)]
    normal = pmxl.fit_trend(records).p_value
    monkeypatch.setattr(significance, "_MOST_SHUFFLED", 10_000)
    assert 0 < abs(normal - pmxl.fit_trend(records).p_value) < 0.03


def test_parts_that_wear_out_and_are_renewed_have_no_trend_whatever_the_shape_says():
    ages = failure_ages(np.random.default_rng(3), 100, 2.5, gaps="regular")
    trend = pmxl.fit_trend([MachineRecord(*each) for each in ages])
    assert (trend.shape_range[0] > 1, trend.direction) == (True, 0)
    assert "do not plan an overhaul on it alone" in trend.cautions[0]


def test_machines_that_differ_widen_the_range_of_the_scale_and_are_named():
    alike, unlike = (
        pmxl.fit_trend([MachineRecord(np.arange(1, count + 1) / count) for count in counts])
        for counts in ((30, 30, 30, 30), (5, 15, 30, 70))
    )
    assert np.ptp(np.log(unlike.scale_range)) > 2 * np.ptp(np.log(alike.scale_range))
    assert (alike.cautions, unlike.cautions[0][:30]) == ((), "Some machines fail much more o")


def test_the_points_are_the_mean_of_the_machines_watched():
    points = pmxl.fit_trend([MachineRecord([2, 6], 8), MachineRecord([6, 9], 9, start=5)]).points()
    assert (points.machines.tolist(), points.failures.tolist()) == ([1, 2, 1], [1, 2, 3])


@pytest.mark.parametrize(
    ("story", "dated", "records"),
    [
        ("10 Failure, 30 F, 35 Failure, 40 End of record", False, [([10, 30, 35], 40, 0)]),
        ("10 Failure, 30 Failure, 35 Failure, 50 Failure", True, [([20, 25, 40], 40, 0)]),
        ("5 Installed, 9 Start of record, 10 F, 30 F, 35 F, 36 Repaired", True, [([5, 25, 30], 30, 4)]),
        ("0 Installed, 4 F, 9 F, 9 Overhaul, 12 F, 20 End", True, [([4, 9], 9, 0), ([3], 11, 0)]),
    ],
)
def test_a_log_gives_each_machine_its_ages(story, dated, records):
    found = logged(story, dated=dated).records
    assert [(each.failures.tolist(), each.end, each.start) for each in found] == records


@pytest.mark.parametrize(
    ("story", "message"),
    [
        (
            "1 F, 2 F, 3 End of record, 4 F",
            "events, row 1 (M): Failure is out of order: it comes after the End",
        ),
        ("1 F, 2 Start of record, 4 F", "Start of record is out of order"),
        ("1 F, 2 PM, 4 F", '"PM" is not a known event'),
        ("1 F, 2 F, 9 End", "there are 2 failures"),
        ("5 F, 5 F, 5 F", "no power law fits"),
    ],
)
def test_a_bad_log_is_refused(story, message):
    with pytest.raises(pmxl.PmxlError, match=re.escape(message)):
        logged(story)
