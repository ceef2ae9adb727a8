"""The chain, condition-based and record functions as a Python user calls them."""

import pandas as pd
import pytest

import pmxl

MATRIX = [[0.9, 0.1, 0], [0, 0.75, 0.25], [0, 0, 1]]
INPUTS = {
    "defect_rate": 0.5,
    "failure_rate": 1.5,
    "opportunity_rate": 4,
    "visit_interval": 1,
    "success_probability": 0.9,
    "scheduled_cost": 2000,
    "opportunistic_cost": 6000,
    "failure_cost": 25000,
}
GEARBOX = pmxl.CbmInputs(**INPUTS)
LOOKS = pmxl.EventLog(["A", "A", "A", "B", "B"], [0, 1, 2, 0, 1], grades=["ok", "ok", "out", "ok", "ok"])
EVENTS = ["Installed", "Defect", "Failure"]
CALLS = [
    (pmxl.MarkovChain, MATRIX, ["a", "b", "c"]),
    (pmxl.markov_absorption, MATRIX),
    (pmxl.markov_cost, MATRIX, [1, 2, 3], [0, 1], "exact"),
    (pmxl.markov_policies, MATRIX, MATRIX, [1, 2, 3], [0, 1], "exact"),
    (lambda *given: pmxl.simulate_markov(*given[:2], runs=given[2]), MATRIX, [1, 2, 3], 5),
    (lambda rate: pmxl.best_cbm_policy(pmxl.CbmInputs(**INPUTS | {"defect_rate": rate})), 0.5),
    (lambda *given: pmxl.cbm_rates(GEARBOX, pmxl.CbmPolicy(*given)), True, 0.5),
    (pmxl.cbm_rates, GEARBOX, pmxl.CbmPolicy()),
    (pmxl.imperfect_pm_penalty, GEARBOX),
    (lambda *given: pmxl.simulate_cbm(*given, runs=5), GEARBOX, pmxl.CbmPolicy()),
    (lambda inputs, ends: pmxl.cbm_sensitivity(inputs, defect_rate=ends), GEARBOX, [0.2, 0.9]),
    (
        lambda *given: pmxl.fit_defects(pmxl.EventLog(*given[:3], unit=given[3])),
        [1] * 3,
        [0, 5, 7],
        EVENTS,
        "h",
    ),
    (
        lambda *given: pmxl.fit_grades(*given[:2], failed_grades=given[2]).chain(given[3]),
        LOOKS,
        ["ok", "out"],
        1,
        1,
    ),
    (lambda *given: pmxl.fit_trend([pmxl.MachineRecord(*given)]), [2, 5, 7], 9, 1),
    (pmxl.fit_trend, [pmxl.MachineRecord.from_gaps([2, 3, 1], 1)], "days"),
    (pmxl.read_events, [["Asset", "Age"], ["A", 5]]),
]


@pytest.mark.parametrize("example", CALLS)
def test_a_wrong_argument_is_only_ever_a_pmxl_error(example):
    function, *arguments = example
    function(*arguments)
    refused = 0
    for index in range(len(arguments)):
        for wrong in (None, "text", [], [[1, 2], [3]], ["a", None], -1, float("nan"), {"a": 1}, [0.1, 0.2]):
            try:
                function(*arguments[:index], wrong, *arguments[index + 1 :])
            except pmxl.PmxlError:
                refused += 1
    assert refused >= 3 * len(arguments)


def test_lists_and_series_give_a_case_for_each_element():
    cases = pmxl.CbmInputs(**INPUTS | {"defect_rate": [0.5, 2], "failure_cost": pd.Series([25000, 9000])})
    costs = pmxl.cbm_rates(cases, pmxl.CbmPolicy(False, [9, 9])).cost
    assert costs == pytest.approx([25000 / (1 / 0.5 + 1 / 1.5), 9000 / (1 / 2 + 1 / 1.5)])
    assert pmxl.markov_cost(pd.DataFrame(MATRIX), pd.Series([100, 150, 5400])) == pytest.approx(500)
