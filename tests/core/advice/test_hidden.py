"""The test interval in the advice, against the formula for failures at random."""

import math
import random

import pytest

import pmxl
from pmxl.functions import call
from tests.inputs.orders.test_kinds import valve_log

COSTS = {"Failure cost": 2000, "PM cost": 1000}
VALVES = valve_log(random.Random(1), True, "Inspection")[0]


def unavailability(interval, mean=1500.0):
    return 1 - mean / interval * -math.expm1(-interval / mean)


def advice_on(rows=VALVES, **more):
    return (
        pmxl.plan(rows, COSTS | {label.replace("_", " "): each for label, each in more.items()})
        .components[0]
        .advice
    )


def test_failures_found_at_tests_get_todays_time_failed_and_an_interval_that_halves_it():
    advice = advice_on()
    testing = advice.testing
    assert testing.interval_today == pytest.approx(365, abs=5)
    assert testing.unavailability_today == pytest.approx(unavailability(365), rel=0.2)
    assert 0.44 < testing.unavailability / testing.unavailability_today <= 0.5
    assert f"A test every {testing.interval:.0f} days" in advice.action


def test_a_target_is_met_by_a_round_interval_in_the_plan_and_in_cells():
    advice = advice_on(Allowed_unavailability=0.02)
    assert 0.018 < advice.testing.unavailability <= 0.02
    assert unavailability(advice.testing.interval) == pytest.approx(0.02, rel=0.25)
    costs = [*COSTS.items(), ("Allowed unavailability", "2%")]
    assert dict(call("PM_ADVICE", call("PM_LIVES", VALVES), costs))["Action"] == advice.action


def test_with_costs_the_interval_is_near_the_square_root_rule():
    interval = advice_on(Test_cost=100, Cost_per_year_failed=36_525).testing.interval
    assert interval == pytest.approx(math.sqrt(2 * 100 * 1500 / 100), rel=0.2)


def test_failures_that_show_at_once_get_no_test_interval():
    assert advice_on(valve_log(random.Random(2), False, "Inspection")[0]).testing is None


def test_a_target_that_is_no_share_is_named():
    with pytest.raises(pmxl.PmxlError, match="costs, Allowed unavailability"):
        advice_on(Allowed_unavailability=5)
