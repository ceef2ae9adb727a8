"""The exported fitters and policies take lists and Series, and raise only PmxlError."""

import inspect
from contextlib import suppress

import numpy as np
import pandas as pd
import pytest

import pmxl

LIFE, COSTS = pmxl.Weibull(2.5, 1000), pmxl.Costs(failure_cost=5000, pm_cost=1000, income=12)
AGES = (np.linspace(300, 1500, 12) ** 1.1).tolist()
GOOD = {
    "life": LIFE,
    "costs": COSTS,
    "data": AGES,
    "interval": 500,
    "transitions": 4,
    "horizon": 900,
    "warning": 100,
    "inspection_cost": 5,
    "inputs": pmxl.HiddenFailure(allowed_unavailability=0.01),
    "unit": pmxl.MaintainedUnit(500, LIFE, COSTS),
    "runs": 50,
}
NAMES = """
    return_rate availability best_interval accumulated_return elapsed_time best_transition_interval
    transition_workings horizon_return best_horizon_interval block_policy overhaul_policy inspection_policy
    failure_finding_policy MaintainedUnit simulate_transitions simulate_horizon fit_likelihood fit_regression
    fit_groups weibull_bounds kaplan_meier median_ranks goodness_of_fit
"""


@pytest.mark.parametrize("name", NAMES.split())
def test_a_wrong_argument_raises_nothing_but_a_pmxl_error(name):
    function = getattr(pmxl, name)
    parameters = inspect.signature(function).parameters
    good = {key: GOOD[key] for key in parameters if key in GOOD}
    function(**good)
    for key in parameters:
        for wrong in ("x", [], np.nan, {"a": 1}, [[1], [2, 3]], -1):
            with suppress(pmxl.PmxlError):
                function(**good | {key: wrong})


@pytest.mark.parametrize("kind", [list, pd.Series])
def test_lists_and_series_give_what_arrays_give(kind):
    def results(kind):
        life, intervals = pmxl.Gamma(kind([2.0, 3.0]), 300), kind([400.0, 600.0])
        costs = pmxl.Costs(failure_cost=kind([5.0, 9.0]), pm_cost=1)
        return [
            pmxl.best_interval(life, costs).tolist(),
            pmxl.horizon_return(intervals, life, costs, kind([900.0, 2000.0])).tolist(),
            pmxl.block_policy(LIFE, COSTS, intervals).cost_rate.tolist(),
            pmxl.fit_likelihood(kind(AGES)).life,
        ]

    assert results(kind) == results(np.array)
