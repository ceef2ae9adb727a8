"""The fits to a plant's records against SurPyval's, on the same data in the same run.

    pip install -e ".[bench]"
    python -m tests.benchmarks.record_fits

It prints rows like speed.py's, in CPU time, and exits with 1 if an answer differs or a target is missed.
"""

import sys
import time

import numpy as np
from scipy.linalg import expm
from surpyval.multistate import PanelMultiState
from surpyval.recurrent import CrowAMSAA

import pmxl
from pmxl.functions import call
from tests.benchmarks.races import Entry
from tests.benchmarks.speed import race
from tests.validation.plant_records import GRADES, WITH_JUMPS, failure_ages, inspections


def grades():
    """Both may move to any worse grade. The chances of a 30-day stage are compared."""
    table = inspections(np.random.default_rng(0), WITH_JUMPS, 3000)[:3001]
    assets, ages, found = map(list, zip(*table[1:], strict=True))
    moves = [(grade, worse) for index, grade in enumerate(GRADES) for worse in GRADES[index + 1 :]]
    upper = np.triu_indices(3, m=4)
    return {
        "Python API": Entry(
            lambda: pmxl.fit_grades(pmxl.EventLog(assets, ages, grades=found), GRADES).chain(30),
            lambda chain: chain.matrix[upper],
            10,
        ),
        "call": Entry(
            lambda: call("MARKOV_FIT", table, [GRADES], 30),
            lambda rows: np.array([row[1:] for row in rows[1:]])[upper],
            10,
        ),
        "SurPyval": Entry(
            lambda: PanelMultiState.fit(ages, found, assets, transitions=moves),
            lambda model: expm(30 * model.intensity_matrix())[upper],
        ),
    }


def trend():
    """Both give the fit, the ranges of its two parameters and a test for trend. The fits are compared."""
    machines = failure_ages(np.random.default_rng(0), 50, 20, shape=2)
    rows = [
        [unit, age, "End of record" if age == end else "Failure"]
        for unit, (failures, end) in enumerate(machines)
        for age in [*failures.tolist(), end]
    ]
    units, ages, ended = np.array([[unit, age, event != "Failure"] for unit, age, event in rows]).T

    def surpyval_trend():
        model = CrowAMSAA.fit(ages, units, ended)
        ranges = [model.param_cb(name, alpha_ci=0.1) for name in model.parameter_names]
        return model, ranges, model.trend_test()

    return {
        "Python API": Entry(
            lambda: pmxl.fit_trend([pmxl.MachineRecord(*each) for each in machines]).life,
            lambda life: (life.shape, life.scale),
            1,
        ),
        "call": Entry(
            lambda: dict(call("PM_TREND", [["Asset", "Age", "Event"], *rows])),
            lambda found: (found["Shape"], found["Scale"]),
            1,
        ),
        "SurPyval": Entry(surpyval_trend, lambda found: found[0].params[::-1]),
    }


if __name__ == "__main__":
    races = {"3,000 graded inspections": grades, "The trend of 50 machines": trend}
    passed = [race(title, entries(), time.process_time) for title, entries in races.items()]
    sys.exit(not all(passed))
