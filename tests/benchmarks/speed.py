"""pmxl against predictr, SurPyval and ReLife, on the same data in the same run.

    pip install -e ".[bench]"
    python -m tests.benchmarks.speed

It prints Markdown, and exits with 1 if an answer differs or a target is missed.
"""

import argparse
import os
import platform
import subprocess
import sys
import time
from importlib.metadata import version

import numpy as np

from tests.benchmarks.timing import best_times

AGREEMENT = 1e-4
"""The largest relative difference between answers; the peers' optimisers stop well short of ours."""
START_UP_LIMIT = 2.0
BARE_START = "import numpy, scipy.special"
FIRST_FORMULA = "from pmxl.functions import call; assert call('WEIBULL_MLE', [[410], [620], [780]])[0][0] > 1"
MEMORY_LIMIT = 1000
PLAN_MEMORY = """
import re, numpy
from pmxl.functions import call
ages = 1000 * numpy.random.default_rng(0).weibull(2.5, 30_000)
table = [["Group", "Time"], *([f"Part {row // 30}", age] for row, age in enumerate(ages.tolist()))]
assert len(call("PM_PLAN", table, [["Failure cost", 5.0], ["PM cost", 1.0]])) == 1001
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


def race(title, entries, clock):
    """Print a row for each entry, and return whether all agree and all targets are met."""
    answers = {name: np.asarray(entry.answer(entry.run()), dtype=float) for name, entry in entries.items()}
    seconds = best_times({name: entry.run for name, entry in entries.items()}, clock)
    fastest_peer = min(seconds[name] for name, entry in entries.items() if entry.target is None)
    ours = next(iter(answers.values()))
    passed = True
    for name, entry in entries.items():
        difference = np.abs(answers[name] / ours - 1).max()
        faults = [] if difference <= AGREEMENT else ["DIFFERS"]
        ratio = target = ""
        if entry.target:
            speed_up = fastest_peer / seconds[name]
            ratio, target = f"{speed_up:.3g}x", f"{entry.target}x"
            faults += ["MISSED"] * (speed_up < entry.target)
        check = ", ".join(faults) or "ok"
        print_row(title, name, f"{1000 * seconds[name]:.4g}", ratio, target, f"{difference:.0e}", check)
        title, passed = "", passed and not faults
    return passed


def start_up(clock):
    """Print the time from starting Python to the first answer, and return whether it is within the limit."""
    runs = {
        code: lambda code=code: subprocess.run([sys.executable, "-c", code], check=True, timeout=120)
        for code in (BARE_START, FIRST_FORMULA)
    }
    for run in runs.values():
        run()
    bare, first = best_times(runs, clock).values()
    passed = first <= START_UP_LIMIT * bare
    print(
        f"\nFirst formula: {1000 * first:.0f} ms, {first / bare:.2f} times the {1000 * bare:.0f} ms of "
        f"importing numpy and scipy.special (limit {START_UP_LIMIT:g}): {'ok' if passed else 'MISSED'}"
    )
    return passed


def plan_memory():
    """Print the peak memory of a fresh process that plans 1,000 components, and whether that is allowed."""
    if sys.platform != "linux":
        return True
    done = subprocess.run([sys.executable, "-c", PLAN_MEMORY], check=True, capture_output=True, timeout=300)
    peak = int(done.stdout) / 1000
    check = "ok" if peak < MEMORY_LIMIT else "MISSED"
    print(f"\nPM_PLAN for 1,000 components: {peak:.0f} MB at the peak (limit {MEMORY_LIMIT:,}): {check}")
    return peak < MEMORY_LIMIT


def print_row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def children_cpu():
    times = os.times()
    return times.children_user + times.children_system


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--only", type=int, nargs="+", choices=range(1, 8), help="rows to run; 7 is start-up")
    parser.add_argument("--cpu", action="store_true", help="count CPU time, for a busy Linux or Mac machine")
    options = parser.parse_args()
    wanted = options.only or range(1, 8)
    try:
        from tests.benchmarks.races import RACES
    except ModuleNotFoundError as error:
        parser.exit(2, f'{error}. Install the peers with: pip install -e ".[bench]"\n')

    packages = ", ".join(
        f"{name} {version(name)}" for name in ("numpy", "scipy", "predictr", "surpyval", "relife")
    )
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores; {packages}\n")
    print_row("Work", "Tool", "ms", "Against the fastest peer", "Target", "Difference in answer", "Check")
    print_row(*["---"] * 7)
    results = [
        race(title, entries(), time.process_time if options.cpu else time.perf_counter)
        for number, (title, entries) in enumerate(RACES.items(), 1)
        if number in wanted
    ]
    if 6 in wanted:
        results.append(plan_memory())
    if 7 in wanted:
        results.append(start_up(children_cpu if options.cpu else time.perf_counter))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
