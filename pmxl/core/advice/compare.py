"""Groups as alternatives, such as two vendors, or before and after a change: which costs least?"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from pmxl.core.advice.advise import advise_each
from pmxl.core.advice.result import Advice
from pmxl.core.arrays import Floats, require
from pmxl.core.costs import Costs
from pmxl.core.lives.life_data import LifeData
from pmxl.core.policies.cycle import Cycle
from pmxl.core.terms import Terms
from pmxl.errors import NoEstimateError, PmxlError, quoted
from pmxl.notation.units import HOURS

MAX_ALTERNATIVES = 100


@dataclass(frozen=True)
class Alternative:
    """One group of `compare`. Cost rates are for one unit, per unit of age.

    >>> ages = [410, 620, 780, 905, 1030, 1190, 820, 1240, 1560, 1810, 2060, 2380]
    >>> lives = pmxl.LifeData.from_columns(ages, [True] * 12, group="AAAAAABBBBBB")
    >>> best, other = pmxl.compare(lives, pmxl.Costs(failure_cost=5000, pm_cost=1000))
    >>> best.name, best.mean_life > other.mean_life, best.cost_rate < other.cost_rate
    ('B', True, True)
    """

    name: str
    mean_life: float
    interval: float
    """Its own best. Infinity is no PM."""
    cost_rate: float
    chance_cheapest: float
    """That it costs least, when each group has its own best interval."""
    cost_rate_today: float
    chance_cheapest_today: float
    """That it costs least, when each group goes on with its own present practice."""
    advice: Advice


def compare(data: LifeData, costs: Costs | Mapping[str, Costs]) -> list[Alternative]:
    """Return the groups of the lives as alternatives, the cheapest first.

    Each group gets the advice of `advise`. The chances are over all the lives that its data leave plausible.

    Parameters
    ----------
    data : lives in two or more groups.
    costs : one set for all, or a set for each group's name.

    >>> ages = [390, 480, 510, 560, 640, 760, 700, 850, 930, 1010, 1150, 1370]
    >>> lives = pmxl.LifeData.from_columns(ages, [True] * 12, group="AAAAAABBBBBB")
    >>> best, other = pmxl.compare(lives, pmxl.Costs(failure_cost=5000, pm_cost=1000))
    >>> best.name, best.chance_cheapest > other.chance_cheapest
    ('B', True)
    """
    require(isinstance(data, LifeData), "is not a LifeData", "Build it with LifeData.from_columns", "data")
    groups = {}
    for name, lives in data.by_group().items():
        own = costs.get(name) if isinstance(costs, Mapping) else costs
        if not isinstance(own, Costs) or any(map(np.ndim, vars(own).values())):
            raise PmxlError(f"has no single set of Costs for {quoted(name)}", "Give one", "costs")
        groups[name] = lives, Terms(own, data.unit or HOURS)
    compared, faults = alternatives(groups)
    for name, fault in faults.items():
        raise fault.at(name)
    return compared


def alternatives(
    groups: Mapping[str, tuple[LifeData, Terms]],
) -> tuple[list[Alternative], dict[str, PmxlError]]:
    """Return the groups that can be compared, the cheapest first, and why each of the others cannot."""
    require(
        len(groups) <= MAX_ALTERNATIVES,
        f"holds {len(groups):,} groups",
        f"Compare at most {MAX_ALTERNATIVES}; PM_PLAN takes a whole fleet",
        "data",
    )
    require(
        len(groups) >= 2,
        "holds only one group",
        "Add a Group column that names each life's vendor, or Before and After",
        "data",
    )
    advised, faults, at_best, today = {}, {}, [], []
    for name, found in zip(groups, advise_each(list(groups.values()), 0.9), strict=True):
        if isinstance(found, PmxlError):
            faults[name] = found
        elif groups[name][1].repairs_patch:
            faults[name] = PmxlError(
                "Repair is Patches", "Compare such machines with PM_TREND and PM_OVERHAUL"
            )
        elif (case := found[1]) is None:
            faults[name] = NoEstimateError(
                "has too few failures, or too alike, to compare", "Add an Expected shape to its costs"
            )
        else:
            advised[name] = found[0], case.answer
            at_best.append(case.curve.rates(case.answer.interval))
            today.append(case.today)
    compared = [
        Alternative(
            name,
            float(answer.life.mean()),
            answer.interval,
            float(Cycle.of(answer.interval, answer.life).shortfall_rate(advice.costs)),
            chance,
            float(advice.practice.policy.cycle(answer.life).shortfall_rate(advice.costs)),
            chance_today,
            advice,
        )
        for (name, (advice, answer)), chance, chance_today in zip(
            advised.items(), _chances_lowest(at_best), _chances_lowest(today), strict=True
        )
    ]
    return sorted(compared, key=lambda each: each.cost_rate), faults


def _chances_lowest(draws: Sequence[Floats]) -> list[float]:
    """Return the chance that each of several independent amounts is the lowest. A tie is shared."""
    if not draws:
        return []
    every = np.sort(draws, axis=1)
    sides = [row.searchsorted(every, "left") + row.searchsorted(every, "right") for row in every]
    dearer = 1 - np.array(sides) / (2 * every.shape[1])
    dearer[np.arange(len(every)), np.arange(len(every))] = 1.0
    chances = dearer.prod(axis=0).mean(axis=1)
    return list((chances / chances.sum()).tolist())
