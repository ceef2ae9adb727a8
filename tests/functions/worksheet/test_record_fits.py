"""MARKOV_FIT, CBM_FIT and PM_TREND, and the functions that take their results."""

import numpy as np
import pytest

from pmxl.functions import call, catalog
from tests.validation.plant_records import GRADES, WITH_JUMPS, defect_log, inspections

LOOKS = inspections(np.random.default_rng(1), WITH_JUMPS, 400)
COSTS = [[0, 20, 60, 3000]], [[0, 500, 600]]
OTHERS = [
    ["Opportunity rate per year", 4],
    ["Visit interval (months)", 6],
    ["Scheduled PM cost", 2000],
    ["Opportunistic PM cost", 6000],
    ["Failure cost", 25000],
]


def renewing(matrix):
    """Acting gives a stage like that of a new unit."""
    return [*matrix[:2], *([row[0], *matrix[1][1:]] for row in matrix[2:-1]), matrix[-1]]


@pytest.mark.parametrize("grades", [GRADES, [1.0, 2.0, 3.0, 4.0], [3.0, 2.0, 1.0, 0.0], [1.0, 1.5, 2.0, "F"]])
def test_the_fitted_matrix_goes_into_the_policy_and_its_sensitivity(grades):
    looks = [LOOKS[0], *([*row[:2], grades[GRADES.index(row[2])]] for row in LOOKS[1:])]
    matrix = call("MARKOV_FIT", looks, [grades], 30)
    policies = call("MARKOV_POLICY", matrix, renewing(matrix), *COSTS)
    checked = call("MARKOV_SENSITIVITY", looks, [grades], 30, renewing(matrix), *COSTS)
    assert [row[0] for row in checked] == [row[0] for row in policies]
    assert [row[1] for row in checked[1:]] == pytest.approx([row[1] for row in policies[1:]])
    assert all(low < cost < high for _, cost, low, high, *_ in checked[1:])
    assert checked[1][-1].startswith(("It holds", "It may not hold"))


def test_the_grades_and_the_step_may_be_written_in_several_ways():
    plain = call("MARKOV_FIT", LOOKS, [GRADES], 14)
    assert [plain[0], [row[0] for row in plain]] == [["From / to in 14 days", *GRADES]] * 2
    assert call("MARKOV_FIT", LOOKS, [["Grade"], *([name] for name in GRADES), [None]], "2 weeks") == plain
    assert call("MARKOV_FIT", [["Asset", "Days", "State"], *LOOKS[1:]], ", ".join(GRADES), "14") == plain
    assert "km cannot be converted" in call("MARKOV_FIT", LOOKS, [GRADES], "5 km")


def test_the_ranges_lie_around_the_matrix_and_the_summary_agrees_with_the_chain():
    low, matrix, high = (
        call("MARKOV_FIT", LOOKS, [GRADES], 0.01, show) for show in ("low", "matrix", "high")
    )
    assert low[1][2] < matrix[1][2] < high[1][2]
    stages = call("MARKOV_ABSORPTION", matrix)[1][1]
    summary = dict(call("MARKOV_FIT", LOOKS, [GRADES], 30, "summary"))
    assert summary["Time to failure from Good"] == pytest.approx(0.01 * stages, rel=1e-3)


def test_an_unknown_grade_is_named_with_its_row_in_the_range():
    table = [["Filters"], [None], *LOOKS[:5], ["U1", 999, "Pour"]]
    message = '#PMXL! inspections, row 8 (U1): "Pour" is not a known grade. Did you mean "Poor"?'
    assert call("MARKOV_FIT", table, [GRADES], 30).startswith(message)


def test_the_fit_of_a_log_is_input_to_the_condition_based_functions():
    fit = call("CBM_FIT", defect_log(np.random.default_rng(1), 5))
    rates = [[label, dict(fit)[label]] for label in ("Defect rate", "Failure rate", "PM success probability")]
    by_hand = [*rates, ["Opportunity rate", 4 / 365.25], ["Visit interval", 365.25 / 2], *OTHERS[2:]]
    assert call("CBM_COST", fit + OTHERS) == pytest.approx(call("CBM_COST", by_hand))
    policy, checked = dict(call("CBM_POLICY", OTHERS + fit)), call("CBM_SENSITIVITY", fit + OTHERS)
    assert (policy["Time unit"], checked[1][0]) == ("days", policy["Policy name"])
    assert checked[1][2] < checked[1][1] == pytest.approx(policy["Cost rate"])


def test_what_a_log_does_not_give_may_be_added_below():
    fit = call("CBM_FIT", catalog()["CBM_FIT"].example[0][:2] + catalog()["CBM_FIT"].example[0][5:])
    assert (dict(fit)["Failure rate"], dict(fit)["Mean warning time high"]) == ("Not known", "No bound")
    assert "Failure rate is missing" in call("CBM_COST", fit + OTHERS)
    assert call("CBM_COST", [*fit, *OTHERS, ["Failure rate", 0.01]]) > 0
    outside = call("CBM_SENSITIVITY", [*fit, *OTHERS, ["Failure rate", 100.0]])
    assert "Failure rate: is not between Failure rate low and Failure rate high" in outside


def test_ranges_follow_the_unit_of_their_value():
    inputs = catalog()["CBM_SENSITIVITY"].example[0]
    yearly, monthly = (call("CBM_SENSITIVITY", inputs + unit) for unit in ([], [["Time unit", "months"]]))
    assert yearly[1][1:4] == pytest.approx([12 * cost for cost in monthly[1][1:4]])
    assert "Failure rate high: is missing" in call("CBM_SENSITIVITY", inputs[:-1])
    assert "has no range" in call("CBM_SENSITIVITY", inputs[:-4])


def test_a_trend_is_the_same_by_date_and_by_age():
    header, *by_age = catalog()["PM_TREND"].example[0]
    starts = {"Crusher 1": 44000, "Crusher 2": 44321}
    by_date = [[name, starts[name] + age, event] for name, age, event in reversed(by_age)]
    by_date += [[name, day, "Installed"] for name, day in starts.items()]
    for name in ("PM_TREND", "PM_TREND_POINTS"):
        assert call(name, [["Asset", "Date", "Event"], *by_date]) == call(name, [header, *by_age])
