"""How often the fits to a plant's records are right, on records whose truth is known.

    python -m tests.validation.records_coverage grades|defects|trend|false-trends [SAMPLES]

prints a table of docs/records.md.
"""

import sys
from contextlib import suppress

import numpy as np
from scipy.linalg import expm

import pmxl
from tests.validation.plant_records import (
    GRADES,
    STEP_BY_STEP,
    WITH_JUMPS,
    defect_log,
    failure_ages,
    inspections,
)


def shares(judge, samples):
    """Return how often each of the judge's claims holds, among the samples that have an estimate."""
    random, verdicts = np.random.default_rng(1), []
    while len(verdicts) < samples:
        with suppress(pmxl.NoEstimateError):
            verdicts.append(judge(random))
    return np.mean(verdicts, axis=0)


def grade_coverage(samples, rates, rows, dated=False):
    """The ranges of the nine chances in 30 days, on average and at worst, and of the time to failure."""
    generator = rates - np.diag(rates.sum(axis=1))
    chances, life = expm(30 * generator), np.linalg.solve(-generator[:3, :3], np.ones(3))[0]

    def judge(random):
        fit = pmxl.fit_grades(pmxl.read_events(inspections(random, rates, rows, dated=dated)), GRADES)
        (low, high), (soonest, latest) = fit.matrix_range(30), fit.times_range()
        return [
            *((low <= chances) & (chances <= high))[np.triu_indices(3, m=4)],
            soonest[0] <= life <= latest[0],
        ]

    found = shares(judge, samples)
    return found[:-1].mean(), found[:-1].min(), found[-1]


def defect_coverage(samples, units, **plant):
    """The ranges of the two mean times, and of the PM success probability."""

    def judge(random):
        log = pmxl.read_events(defect_log(random, units, **plant))
        fit = pmxl.fit_defects(log, detection_chance=plant.get("detection", 1))
        found = (fit.mean_time_to_defect, fit.mean_warning, fit.success_probability)
        return [each.low <= true <= each.high for each, true in zip(found, (400, 100, 0.7), strict=True)]

    return shares(judge, samples)


def trend_coverage(samples, machines, failures, shape=2.0, **plant):
    """The ranges of the shape and the scale, and how often a trend is found."""
    scale = 1000 / failures ** (1 / shape)

    def judge(random):
        ages = failure_ages(random, machines, failures, shape=shape, **plant)
        trend = pmxl.fit_trend([pmxl.MachineRecord(*each) for each in ages])
        (flattest, steepest), (shortest, longest) = trend.shape_range, trend.scale_range
        return (
            flattest <= shape <= steepest,
            shortest <= scale <= longest,
            trend.direction != 0,
            trend.p_value <= 0.05,
        )

    return shares(judge, samples)


def false_trends(samples, machines, failures):
    """How often the test rejects, for each kind of gap and for machines that differ."""
    plants = ({}, {"gaps": "regular"}, {"gaps": "scattered"}, {"gaps": "scattered", "spread": 1.0})
    return [trend_coverage(samples, machines, failures, 1.0, **plant)[3] for plant in plants]


STUDIES = {
    "grades": {
        "100 looks": lambda n: grade_coverage(n, WITH_JUMPS, 100),
        "1,000 looks": lambda n: grade_coverage(n, WITH_JUMPS, 1000),
        "300 looks, no grade ever skipped": lambda n: grade_coverage(n, STEP_BY_STEP, 300),
        "300 looks, failures dated": lambda n: grade_coverage(n, WITH_JUMPS, 300, dated=True),
    },
    "defects": {
        "Monitor, 3 units": lambda n: defect_coverage(n, 3),
        "Monitor, 20 units, shapes 2 and 3": lambda n: defect_coverage(n, 20, shapes=(2, 3)),
        "Looks, 3 units": lambda n: defect_coverage(n, 3, every=90),
        "Looks that find 70%, 10 units": lambda n: defect_coverage(n, 10, every=90, detection=0.7),
        "Looks, 20 units, shapes 2 and 1": lambda n: defect_coverage(n, 20, every=90, shapes=(2, 1)),
    },
    "trend": {
        "1 machine, 15 failures": lambda n: trend_coverage(n, 1, 15)[:3],
        "5 machines, 10 each": lambda n: trend_coverage(n, 5, 10)[:3],
        "40 machines, 2 each": lambda n: trend_coverage(n, 40, 2)[:3],
        "10 machines that differ by 50%, 10 each": lambda n: trend_coverage(n, 10, 10, spread=0.5)[:3],
        "5 machines, 20 each, uneven gaps": lambda n: trend_coverage(n, 5, 20, gaps="uneven")[:3],
        "5 machines, 20 each, scattered gaps": lambda n: trend_coverage(n, 5, 20, gaps="scattered")[:3],
    },
    "false-trends": {
        "1 machine, 15 failures": lambda n: false_trends(n, 1, 15),
        "5 machines, 10 each": lambda n: false_trends(n, 5, 10),
        "40 machines, 2 each": lambda n: false_trends(n, 40, 2),
        "10 machines, 30 each": lambda n: false_trends(n, 10, 30),
    },
}

if __name__ == "__main__":
    for name, study in STUDIES[sys.argv[1]].items():
        found = study(int(sys.argv[2]) if len(sys.argv) > 2 else 200)
        print(f"| {name} |", *(f"{share:.1%} |" for share in found), flush=True)
