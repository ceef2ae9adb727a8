"""Records whose truth is known, as the rows of the templates' lists: asset, date, the rest, and age."""

import numpy as np

from tests.validation.plant_records import GRADES, STEP_BY_STEP, defect_log, inspections

FIRST_DAY = 43_000
BELT_RATES = STEP_BY_STEP
"""Moves per day."""
BELT_GRADES = [["Good", 0], ["Fair", 1, 150], ["Poor", 5, 200], ["Failed", 4000]]


def _rows(table, dated, spare=0):
    return [
        [asset, FIRST_DAY + age, what] if dated else [asset, None, what, *[None] * spare, age]
        for asset, age, what in table[1:]
    ]


def pump_log(units, *, dated=True, **how):
    """By default a defect comes after 400 days and fails 100 later, and a PM cures 70%."""
    return _rows(defect_log(np.random.default_rng(5), units, **how), dated)


def belt_looks(count, *, dated=True, grades=GRADES):
    return _rows(inspections(np.random.default_rng(5), BELT_RATES, count, grades=grades), dated, 1)


def patches(shape, *, dated=True):
    """Three machines, each with (age / 200 days)^shape failures by that age, as evenly as can be."""
    table = [["Asset", "Age", "Event"]]
    for machine in range(3):
        failed = [round(200 * (count + (machine + 0.5) / 3) ** (1 / shape)) for count in range(40)]
        days = [(0, "Installed"), *((day, "Failure") for day in failed if day < 900), (900, "End of record")]
        table += [[f"M{machine}", *event] for event in days]
    return _rows(table, dated)
