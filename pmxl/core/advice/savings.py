"""A saving with no fitted curve, and the failure cost at which a decision turns."""

import math
from dataclasses import dataclass

import numpy as np

from pmxl.core.advice.policy import Policy
from pmxl.core.advice.result import BreakEven
from pmxl.core.arrays import Floats, Real
from pmxl.core.costs import Costs
from pmxl.core.fitting.kaplan_meier import SurvivalCurve, kaplan_meier
from pmxl.core.fitting.turnbull import turnbull
from pmxl.core.lives.life import Life
from pmxl.core.lives.life_data import LifeData
from pmxl.core.policies.cycle import Cycle
from pmxl.errors import NoEstimateError
from pmxl.notation.wording import money, percent

WORTHWHILE = 0.02
"""A change that saves a smaller share of the cost is not worth making."""
MOST_UNSEEN, MOST_UNSEEN_OF_OTHER_LIVES = 0.3, 0.1
"""The largest share of units that a policy may run past the oldest life, for Kaplan-Meier to cost it.
Where the life is not one Weibull curve, the rate so far says less about them."""
_HAZARDS = np.geomspace(1e-4, 5.0, 400)


@dataclass(frozen=True)
class _InspectedCurve:
    """Turnbull's form of Kaplan-Meier, with each fall spread evenly between the inspections around it."""

    time: Floats
    reliability: Floats

    @classmethod
    def of(cls, data: LifeData, last_good: Floats) -> "_InspectedCurve":
        ends, failed = turnbull(data)
        passed = np.unique(np.append(np.fmin(last_good, data.time), 0.0))
        exact = np.isin(ends, data.time[data.failed & np.isnan(last_good)])
        starts = np.where(exact, np.nextafter(ends, 0), passed[np.searchsorted(passed, ends) - 1])
        time = np.concatenate([[0.0], np.column_stack([starts, ends]).ravel(), [data.time.max()]])
        return cls(time, np.maximum(1 - np.repeat(np.append(0.0, failed), 2), 0.0))

    def at(self, time: Floats) -> Floats:
        return np.asarray(np.interp(time, self.time, self.reliability))

    def mean_up_to(self, time: Floats) -> Floats:
        ages = np.union1d(self.time, time)
        left = self.at(ages)
        areas = np.append(0.0, np.cumsum(np.diff(ages) * (left[1:] + left[:-1]) / 2))
        return np.asarray(areas[np.searchsorted(ages, time)])


def kaplan_meier_saving(
    data: LifeData, today: Policy, advised: Policy, costs: Costs, most_unseen: float
) -> float | None:
    """Return the fall in the cost rate on the Kaplan-Meier curve, or None if the lives cannot tell."""
    if not (today.has_pm or advised.has_pm):
        return 0.0
    try:
        curve = kaplan_meier(data) if data.last_good is None else _InspectedCurve.of(data, data.last_good)
    except NoEstimateError:
        return None
    if isinstance(curve, SurvivalCurve) and curve.cautions:
        return None
    oldest, left = float(curve.time[-1]), float(curve.reliability[-1])
    if any(left * (policy.shares @ (policy.ages > oldest)) > most_unseen for policy in (today, advised)):
        return None
    ages = np.concatenate([today.ages, advised.ages])
    seen = np.minimum(ages, oldest)
    running, failed = np.asarray(curve.mean_up_to(seen)), 1 - np.asarray(curve.at(seen))
    if 0 < left < 1:  # Units that outlive the oldest life go on failing at the average rate seen.
        rate = -math.log(left) / oldest
        later = left * -np.expm1(-rate * (ages - seen))
        running, failed = running + later / rate, failed + later
    split = today.ages.size
    before, after = (
        today.averaged(running[:split], failed[:split]),
        advised.averaged(running[split:], failed[split:]),
    )
    return float(before.shortfall_rate(costs) - after.shortfall_rate(costs))


def break_even_of_change(today: Cycle, advised: Cycle, costs: Costs, change: str) -> BreakEven:
    """Return the cost of one failure at which two policies cost the same."""
    cost = float(_equalising_cost(advised, today, costs))
    if not 0 < cost < math.inf:
        return BreakEven(None, f"{change} does not depend on what a failure costs.")
    side = "more" if _failure_rate(advised, costs) < _failure_rate(today, costs) else "less"
    return BreakEven(cost, f"{change} pays as long as one failure costs {side} than {money(cost)} in all.")


def break_even_of_any_pm(life: Life, costs: Costs) -> BreakEven:
    """Return the cost of one failure from which the best PM saves a worthwhile share of running to failure.

    With any wear-out at all, some very long interval gains a trifle, so a plain tie would say nothing.
    """
    with_pm, without = Cycle.of(life.age_at(_HAZARDS), life), Cycle.of(math.inf, life)
    helps = _failure_rate(with_pm, costs) < (1 - WORTHWHILE) * _failure_rate(without, costs)
    needed = np.where(helps, _equalising_cost(with_pm, without, costs, 1 - WORTHWHILE), np.inf).min()
    if not 0 < needed < math.inf:
        return BreakEven(None, "No failure cost would make PM pay, since the lives show too little wear-out.")
    sentence = (
        f"On these lives, PM saves {percent(WORTHWHILE)} or more if one failure costs over {money(needed)}"
    )
    return BreakEven(float(needed), f"{sentence} in all.")


def _failure_rate(cycle: Cycle, costs: Costs) -> Real:
    return cycle.early_failure / cycle.length(costs)


def _equalising_cost(one: Cycle, other: Cycle, costs: Costs, factor: float = 1.0) -> Real:
    """Solve cost rate of one = factor x cost rate of the other. Both are linear in the failure cost."""
    gap = one.shortfall_rate(costs) - factor * other.shortfall_rate(costs)
    slope = factor * _failure_rate(other, costs) - _failure_rate(one, costs)
    cost: Real = costs.failure_total + np.divide(gap, slope)
    return cost
