import pytest

from pmxl.functions import call
from pmxl.functions.calling import evaluate
from pmxl.papers import engine
from pmxl.planning.components import MAX_COMPONENTS
from pmxl.planning.tables import LABELS
from tests.core.advice.histories import ideal

COSTS = [["Failure cost", 5000], ["PM cost", 1000]]
HEADER = ["Group", "Days", "Status", "Asset"]


def group(name, shape, running=()):
    return [[name, age, "F", ""] for age in ideal(shape, 30).tolist()] + [
        [name, age, "Running", f"P-{age}"] for age in running
    ]


def rows(table):
    return [dict(zip(table[0], row, strict=True)) for row in table[1:]]


def test_the_interval_is_what_the_fit_and_interval_functions_give():
    ages, costs = [[age] for age in engine.FAILURES], [list(item) for item in engine.COSTS]
    advice, life = dict(evaluate("PM_ADVICE", ages, costs, 6617)), evaluate("WEIBULL_MLE", ages)
    assert advice["Interval"] == evaluate("PM_TAU_RATE", life, costs)
    # On some processors numpy rounds a power of an array and of a lone number one bit apart.
    assert advice["Papers' interval"] == pytest.approx(evaluate("PM_TAU", life, costs), rel=1e-15)
    gain = evaluate("PM_RATE", advice["Interval"], life, costs) - evaluate("PM_RATE", 6617, life, costs)
    assert advice["Verdict"] == "Shorten"
    assert advice["Saving low"] < advice["Saving"] < 8766 * gain < advice["Saving high"]


def test_the_totals_and_the_unit_are_echoed():
    costs = [*COSTS, ["Repair time (hours)", 10], ["Repair cost per hour", 50], ["PM parts cost", 75]]
    advice = dict(evaluate("PM_ADVICE", [HEADER, *group("Seal", 3)], costs))
    assert [advice[label] for label in ("Cost of one failure", "Cost of one PM", "Unit", "Use per year")] == [
        pytest.approx(5500),
        1075,
        "days",
        365.25,
    ]


@pytest.mark.parametrize("ages", [[[100.0]], [["100+"], ["200+"]], ideal(0.5).tolist(), ideal(4).tolist()])
def test_the_labels_are_the_same_whatever_the_data(ages):
    result = evaluate("PM_ADVICE", ages, COSTS)
    assert tuple(label for label, _ in result) == LABELS
    assert not [value for _, value in result if str(value).startswith("#")]


def test_a_current_interval_argument_goes_before_the_one_in_the_costs():
    ages, costs = ideal(3).tolist(), [*COSTS, ["Current interval", 200]]
    assert dict(evaluate("PM_ADVICE", ages, costs))["Verdict"] == "Lengthen"
    assert dict(evaluate("PM_ADVICE", ages, costs, "Run to failure"))["Verdict"] == "Start PM"


def test_a_higher_confidence_widens_the_range():
    usual, sure = (
        dict(evaluate("PM_ADVICE", ideal(3).tolist(), COSTS, None, level)) for level in (None, 0.99)
    )
    assert sure["Interval low"] < usual["Interval low"] < usual["Interval high"] < sure["Interval high"]


def test_a_plan_ranks_by_saving_and_each_row_is_that_groups_advice():
    data = [HEADER, *group("Sensor", 0.8), *group("Seal", 3), *group("Bearing", 3)]
    costs = [["Group", "Failure cost", "PM cost"], ["Bearing", 50_000, 1000], ["Default", 5000, 1000]]
    plan = rows(evaluate("PM_PLAN", data, costs))
    assert [row["Group"] for row in plan] == ["Bearing", "Seal", "Sensor"]
    assert plan[1] == {"Group": "Seal", **dict(evaluate("PM_ADVICE", [HEADER, *group("Seal", 3)], COSTS))}


def test_a_bad_row_or_missing_costs_stop_only_their_own_group():
    data = [HEADER, ["Belt", "soon", "F", ""], *group("Valve", 2), *group("Seal", 3)]
    seal, belt, valve = rows(
        evaluate("PM_PLAN", data, [["Group", "Failure cost", "PM cost"], ["Seal", 5, 1]])
    )
    assert seal["Verdict"] == "Start PM"
    assert belt["Verdict"].startswith('#PMXL! data, row 2, Days: "soon" is not a number')
    assert 'no row for "Valve"' in valve["Verdict"]
    assert (valve["Failures"], valve["Shape"]) == (30, pytest.approx(2, rel=0.05))


def test_a_fault_in_the_only_costs_is_said_once():
    result = call("PM_PLAN", [HEADER, *group("Seal", 3)], [["Failure cost", -5], ["PM cost", 1]])
    assert result.startswith("#PMXL! costs, Failure cost: is negative")


def test_too_many_groups_are_refused():
    data = [["Group", "Days"], *([f"G{number}", 5.0] for number in range(MAX_COMPONENTS + 1))]
    assert "at most 10,000" in call("PM_PLAN", data, COSTS)


def test_due_units_come_most_urgent_first_and_only_where_there_is_pm():
    data = [HEADER, *group("Seal", 3, [100, 700, 490]), *group("Sensor", 0.7, [5000])]
    due = rows(evaluate("PM_DUE", data, COSTS))
    assert [(row["Asset"], row["Status"], row["Days left"]) for row in due] == [
        ("P-700", "Due now", -200),
        ("P-490", "Due soon", 10),
        ("P-100", "Not yet", 400),
    ]
    assert rows(evaluate("PM_DUE", data, COSTS, None, None, 14)) == due[:2]


def test_a_due_list_needs_running_units():
    assert "no row has the status Running" in call("PM_DUE", [HEADER, *group("Seal", 3)], COSTS)
