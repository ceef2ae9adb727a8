"""What lies ahead: the units that are due, and next year's failures and PMs."""

import math
from dataclasses import dataclass

import numpy as np

from pmxl.core.advice.policy import Policy
from pmxl.core.advice.result import Advice, Outlook, Service
from pmxl.core.arrays import Floats
from pmxl.core.costs import Costs
from pmxl.core.lives.life import Life
from pmxl.core.lives.life_data import LifeData
from pmxl.core.policies.cycle import Cycle
from pmxl.core.policies.renewal import renewals
from pmxl.notation.units import DAYS, YEARS

SOON_DAYS = 30.0
_STEPS = 160
_CYCLES_FOLLOWED = 12
"""After so many replacements the present ages no longer matter, and the long-run rates take over."""
_MOST_AGES = 12


@dataclass(frozen=True)
class RunningUnit:
    asset: str
    count: float
    age: float
    due_in: float
    """In the unit of the ages. Negative if overdue, infinite if no PM is planned."""
    days_left: float | None
    """The same on the calendar, if the yearly use is known."""
    chance_of_failing_soon: float | None
    """Within SOON_DAYS, if it is left in service."""


def planned_interval(advice: Advice) -> float:
    """Return the interval that applies once the advice is followed."""
    return advice.practice.interval if advice.round_interval is None else advice.round_interval


def present_ages(data: LifeData, advice: Advice) -> tuple[list[str], Floats, Floats]:
    """Return the name, count and age of each unit in service, oldest first."""
    if advice.patched:
        machines = sorted(advice.patched.machines, key=lambda machine: -machine.age)
        return (
            [each.name for each in machines],
            np.ones(len(machines)),
            np.array([each.age for each in machines]),
        )
    rows = np.flatnonzero(data.running if data.running is not None else [])
    rows = rows[np.argsort(-data.time[rows], kind="stable")]
    return (
        [""] * rows.size if data.asset is None else data.asset[rows].tolist(),
        data.count[rows],
        data.time[rows],
    )


def running_units(data: LifeData, advice: Advice) -> list[RunningUnit]:
    """Return the units in service, oldest first, with when each is due for PM under the advice."""
    assets, counts, ages = present_ages(data, advice)
    use = advice.service.use_per_year
    due_in = planned_interval(advice) - ages
    days = chances = [None] * ages.size
    if use is not None:
        daily = use / YEARS.in_terms_of(DAYS)
        days = (due_in / daily).tolist()
        if advice.curve is not None:
            chances = np.asarray(1 - advice.curve.reliability(SOON_DAYS * daily, ages)).tolist()
    columns = assets, counts.tolist(), ages.tolist(), due_in.tolist(), days, chances
    return [RunningUnit(*unit) for unit in zip(*columns, strict=True)]


def next_year(data: LifeData, life: Life, policy: Policy, costs: Costs, service: Service) -> Outlook | None:
    """Return the failures and PMs to expect: from the present ages if known, else at the long-run rates."""
    if service.use_per_year is None:
        return None
    cycle = policy.cycle(life)
    rates = np.array([cycle.early_failure, cycle.early_pm]) / cycle.running_time
    running_time = service.use_per_year * float(cycle.running_time / cycle.length(costs))
    each = rates * running_time
    if data.running is not None and data.running.any() and policy.ages.size == 1:
        followed = min(running_time, _CYCLES_FOLLOWED * float(cycle.running_time))
        ages, shares = data.time[data.running], data.count[data.running] / (data.count @ data.running)
        counts = _from_present_ages(ages, shares, life, float(policy.ages[0]), followed)
        each = counts + rates * (running_time - followed) if np.isfinite(counts).all() else each
    return Outlook(*(service.units * np.maximum(each, 0.0)).tolist())


def _from_present_ages(ages: Floats, shares: Floats, life: Life, interval: float, horizon: float) -> Floats:
    """Return one unit's failures and PMs by the renewal equation. An overdue unit has its PM at once."""
    until_pm = np.maximum(interval - ages, 0.0)
    survives = life.reliability(np.minimum(until_pm, horizon), ages)
    first = np.array([shares @ (1 - survives), shares @ (survives * (until_pm <= horizon))])

    step = horizon / _STEPS
    times = step * np.arange(_STEPS + 2)
    order = np.argsort(ages)
    typical = Policy(ages[order], shares[order]).coarsened(_MOST_AGES)
    age = typical.ages[:, None]
    before_pm = np.clip((interval - age - times[:-1]) / step, 0.0, 1.0)
    first_ended = 1 - typical.shares @ (before_pm * life.reliability(times[:-1] + step / 2, age))
    renewed = renewals(first_ended, 1 - np.diff(life.mean_up_to(np.minimum(times, interval))) / step)

    left = horizon - times[:-1]
    fails = life.unreliability(np.minimum(left, interval))
    reaches_pm = np.clip((left - interval) / step + 0.5, 0.0, 1.0) * Cycle.of(interval, life).early_pm
    counts: Floats = first + np.array([renewed @ fails, renewed @ reaches_pm if interval < math.inf else 0])
    return counts
