"""Other lives and policies against SurPyval and ReLife, and the longest ranges of projects.

    python -m tests.benchmarks.lives_and_policies [--against FOLDER]

FOLDER is a checkout of release 1.0, whose time for the projects is then measured too. All times are processor
times. It prints Markdown, and exits with 1 if an answer differs or a target is missed.
"""

import argparse
import json
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import surpyval
from relife import lifetime_models, policies, stochastic_processes

import pmxl
from pmxl.functions import call
from tests.benchmarks.races import Entry, lives, status_rows
from tests.benchmarks.speed import print_row, race

PROJECT_TARGET = 7
PROJECT = """
import json, sys, time
from pmxl.functions import call
name, *arguments = json.load(sys.stdin)
call("WEIBULL_MEAN", [[2, 1]])
start = time.process_time()
print(json.dumps([call(name, *arguments), time.process_time() - start]))
"""


def labelled(*labels):
    return lambda rows: [dict(rows)[label] for label in labels]


def costs_of(pm, failure):
    return pmxl.Costs(pm_cost=pm, failure_cost=failure), [["PM cost", pm], ["Failure cost", failure]]


def mixture_fit(size):
    """The two tools order the parts differently, so the fits are compared by their log-likelihood."""
    random = np.random.default_rng(size)
    life = np.where(random.random(size) < 0.2, 50 * random.weibull(0.8, size), 1000 * random.weibull(4, size))
    end = random.uniform(500, 2000, size)
    ages, failed = np.minimum(life, end), life <= end
    table = [["Time", "Status"], *status_rows(ages, failed)]

    def surpyval_fit():
        model = surpyval.MixtureModel(dist=surpyval.Weibull, m=2)
        model.fit(x=ages, c=(~failed).astype(int))
        return model

    return {
        "Python API": Entry(
            lambda: pmxl.fit_life(pmxl.LifeData.from_columns(ages, failed), "Mixture"),
            lambda fit: fit.log_likelihood,
            10,
        ),
        "call": Entry(lambda: call("LIFE_FIT", table, "Mixture"), labelled("Log-likelihood"), 10),
        "SurPyval": Entry(
            surpyval_fit, lambda model: np.log(np.where(failed, model.df(ages), model.sf(ages))).sum()
        ),
    }


def simple_fit(name, peer, labels, converted):
    ages, failed = lives(200)
    table = [["Time", "Status"], *status_rows(ages, failed)]
    return {
        "call": Entry(lambda: call("LIFE_FIT", table, name), labelled(*labels), 1),
        "SurPyval": Entry(
            lambda: peer.fit(ages, (~failed).astype(int)), lambda model: converted(*model.params)
        ),
    }


def gamma_interval():
    """ReLife's Newton search starts below age 1, so in these races the scale is 1."""
    costs, cells = costs_of(1, 10)
    life = [["Distribution", "Gamma"], ["Shape", 3], ["Scale", 1]]
    peer = policies.AgeReplacementPolicy(lifetime_models.Gamma(3.0, 1.0))
    return {
        "Python API": Entry(lambda: pmxl.best_interval(pmxl.Gamma(3, 1), costs), target=1),
        "call": Entry(lambda: call("PM_TAU_RATE", life, cells), target=1),
        "ReLife": Entry(lambda: peer.compute_optimal_ar(cf=10.0, cp=1.0)),
    }


def block():
    """ReLife has the renewal function but no block policy, so it gets the best point of one curve."""
    costs, cells = costs_of(1, 5)
    process = stochastic_processes.RenewalProcess(lifetime_models.Weibull(2.5, 1.0))

    def relife_rate():
        ages, renewals = process.renewal_function(2.0, 2001)
        return ((1 + 5 * np.ravel(renewals)[1:]) / ages[1:]).min()

    return {
        "Python API": Entry(lambda: pmxl.block_policy(pmxl.Weibull(2.5, 1), costs).cost_rate, target=1),
        "call": Entry(lambda: call("PM_BLOCK", [[2.5, 1]], cells), labelled("Cost rate"), 1),
        "ReLife": Entry(relife_rate),
    }


def overhaul():
    """Both take under a millisecond. Through `call`, reading the cells alone takes as long as ReLife."""
    costs, cells = costs_of(5, 1)
    process = stochastic_processes.NonHomogeneousPoissonProcess(lifetime_models.Weibull(2.5, 1.0))
    peer = policies.NonHomogeneousPoissonAgeReplacementPolicy(process)
    return {
        "Python API": Entry(lambda: pmxl.overhaul_policy(pmxl.Weibull(2.5, 1), costs).interval, target=1),
        "call": Entry(lambda: call("PM_OVERHAUL", [[2.5, 1]], cells), labelled("Interval"), 1),
        "ReLife": Entry(lambda: peer.compute_optimal_ar(cr=1.0, cp=5.0)),
    }


RACES = {
    "A mixture, n = 200": lambda: mixture_fit(200),
    "A mixture, n = 10,000": lambda: mixture_fit(10_000),
    "A gamma, n = 200": lambda: simple_fit(
        "Gamma", surpyval.Gamma, ("Shape", "Scale"), lambda a, b: (a, 1 / b)
    ),
    "A lognormal, n = 200": lambda: simple_fit(
        "Lognormal", surpyval.LogNormal, ("Median", "Sigma"), lambda mu, sigma: (np.exp(mu), sigma)
    ),
    "The best age, gamma life": gamma_interval,
    "The best fixed dates": block,
    "The best overhaul": overhaul,
}


def projects(against):
    """Print the time for the longest ranges that are allowed, and return whether the target is met."""
    life, costs = (
        [[2.5, 1000]],
        [*costs_of(1000, 5000)[1], ["Income per hour", 12], ["Repair time", 24], ["PM time", 6]],
    )
    passed = True
    for arguments in (
        ("PM_RETURN_HORIZON", np.linspace(100, 2000, 5000)[:, None].tolist(), life, costs, 5000),
        ("PM_TAU_HORIZON", life, costs, np.linspace(500, 20_000, 500)[:, None].tolist()),
    ):
        (ours, seconds), *older = (
            json.loads(
                subprocess.check_output(
                    [sys.executable, "-c", PROJECT], input=json.dumps(arguments), cwd=folder, text=True
                )
            )
            for folder in filter(None, (Path(__file__).parents[2], against))
        )
        print_row(f"{arguments[0]}, {len(ours):,} cells", "call", f"{1000 * seconds:.4g}", *[""] * 4)
        for theirs, slower in older:
            pairs = [(a, b) for (a,), (b,) in zip(ours, theirs, strict=True) if a != b]
            difference, ratio = max((abs(a / b - 1) for a, b in pairs), default=0), slower / seconds
            check = "ok" if ratio >= PROJECT_TARGET else "MISSED"
            print_row(
                "",
                "release 1.0",
                f"{1000 * slower:.4g}",
                f"{ratio:.1f}x",
                f"{PROJECT_TARGET}x",
                f"{difference:.0e}",
                check,
            )
            passed &= ratio >= PROJECT_TARGET
    return passed


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--against", type=Path, help="a checkout of release 1.0")
    against = parser.parse_args().against
    print_row("Work", "Tool", "ms", "Against the peer", "Target", "Difference in answer", "Check")
    print_row(*["---"] * 7)
    results = [race(title, entries(), time.process_time) for title, entries in RACES.items()]
    return 0 if all([*results, projects(against)]) else 1


if __name__ == "__main__":
    sys.exit(main())
