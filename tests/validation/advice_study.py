"""What simulated plants gain by putting the advice in their calendar.

    python -m tests.validation.advice_study [PLANTS_IN_A_CELL] [SEED]

prints the tables of docs/advice.md. Costs are true long-run rates, over the plant's cost today.
"""

import sys
import zlib
from dataclasses import dataclass

import numpy as np

from pmxl.core.advice.advise import advise
from pmxl.core.advice.result import Verdict
from pmxl.core.costs import Costs
from pmxl.notation.units import DAYS
from tests.validation.advice_coverage import print_row
from tests.validation.plants import AGES, LISTED, OTHERS, plant

FAILURES = (8, 25, 100)


@dataclass(frozen=True)
class Outcome:
    possible: float
    gained: float
    is_sure: bool
    """Whether the plant acted on a chance of loss under 5%."""
    started: bool
    is_weibull: bool
    interval_held: bool | None
    """Whether the range held the best interval. None where there is no range."""
    saving_held: bool | None
    """Whether the range held the true saving. None where no change is costed, or only a step is taken."""


def outcome(site, **expected):
    costs = Costs(failure_cost=site.ratio, pm_cost=1)
    advice = advise(site.lives, costs, current_interval=site.today, unit=DAYS, **expected)
    today, every = site.cost(site.today), site.costs()
    gained = 1 - site.cost(advice.round_interval or site.today) / today
    best = AGES[1 + every.argmin()] * site.scale if every.min() < every[-1] * (1 - 1e-6) else np.inf
    saving, held = advice.saving, None
    if advice.is_change and not advice.is_step:
        held = saving.low <= gained * today * advice.service.total_use <= saving.high
    return Outcome(
        possible=1 - every.min() / today,
        gained=gained,
        is_sure=advice.is_change and saving.chance_of_loss < 0.05,
        started=advice.verdict is Verdict.START_PM,
        is_weibull=advice.is_weibull,
        interval_held=advice.interval_range and advice.interval_range[0] <= best <= advice.interval_range[1],
        saving_held=held,
    )


def cell(kind, failures, size, seed=0, expected=None, **options):
    """Return the outcomes at plants of one kind. `expected` gives the arguments of what a plant knows."""
    rng = np.random.default_rng([seed, failures, zlib.crc32(f"{kind} {options}".encode())])
    sites = (plant(rng, kind, failures, **options) for _ in range(size))
    return [outcome(site, **(expected(rng, site) if expected else {})) for site in sites]


def captured(outcomes):
    return sum(each.gained for each in outcomes) / sum(each.possible for each in outcomes)


def harmed(outcomes):
    return np.mean([each.gained < -0.05 for each in outcomes])


def sure_and_wrong(outcomes):
    return np.mean([each.gained < -0.01 for each in outcomes if each.is_sure] or [0])


def share(outcomes, name):
    return np.mean([value for each in outcomes if (value := getattr(each, name)) is not None] or [np.nan])


def roughly_right_shape(rng, site):
    """Return the true shape, off by a factor of up to 1.3."""
    young, old = np.interp([-0.9, -0.4], -site.survival, AGES)
    return {
        "expected_shape": np.log(np.log(0.4) / np.log(0.9)) / np.log(old / young) * 1.3 ** rng.uniform(-1, 1)
    }


def percents(*shares):
    return [f"{100 * each:.1f}" for each in shares]


def print_kinds(kinds, size, seed, **options):
    print_row(
        "Life",
        *(f"Captured, {n} failures" for n in FAILURES),
        "Captured",
        "Harmed",
        "Sure and wrong",
        "Weibull fit kept",
    )
    cells = {kind: [cell(kind, n, size, seed, **options) for n in FAILURES] for kind in kinds}
    cells["All"] = [[each for row in cells.values() for each in row[index]] for index in range(len(FAILURES))]
    for kind, row in cells.items():
        every = [each for outcomes in row for each in outcomes]
        scores = captured(every), harmed(every), sure_and_wrong(every), share(every, "is_weibull")
        print_row(kind, *percents(*map(captured, row), *scores))
    return cells


def print_ranges(cells):
    print("\nThe 90% ranges that hold the truth")
    print_row("Life", "Range", *(f"{n} failures" for n in FAILURES))
    for kind, row in cells.items():
        for name in ("interval", "saving"):
            print_row(kind, name, *percents(*(share(outcomes, f"{name}_held") for outcomes in row)))


def main(size=200, seed=0):
    cells = print_kinds(LISTED, size, seed)
    print_ranges({"Weibull": [cell("Weibull", n, 5 * size, seed) for n in FAILURES], "All six": cells["All"]})
    print("\nOther kinds of life")
    print_kinds(OTHERS, size // 2, seed)
    for watch in ("late entry", "tests"):
        print(f"\nThe first six kinds, with {watch}")
        print_kinds(LISTED, size // 4, seed, watch=watch)
    print("\nPM started at a shape of 1")
    print_row("Watch", *(f"{n} failures" for n in FAILURES))
    for watch in ("from new", "late entry", "tests"):
        row = (cell("Shape 1", n, 2 * size, seed, watch=watch, pm_share=0) for n in FAILURES)
        print_row(watch, *percents(*(share(outcomes, "started") for outcomes in row)))
    print("\nTwo failures, true shapes of 2 to 4")
    print_row("Expected shape", "Captured", "Harmed")
    for name, expected in (
        ("within a factor of 1.3", roughly_right_shape),
        ("3", lambda *_: {"expected_shape": 3}),
    ):
        outcomes = cell("Shape 2 to 4", 2, 2 * size, seed, expected)
        print_row(name, *percents(captured(outcomes), harmed(outcomes)))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
