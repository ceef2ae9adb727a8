"""Inspection with a warning time: the delay-time model (Christer and Waller, 1984).

A defect appears at the end of `life`, and becomes a failure after `warning`. Looks come every T from each
renewal, and each is paid. One that finds the defect is followed by a PM, and a failure shows at once.

With g the gap from the defect to the next look, p the chance of finding it and q = 1 - p, the look at
g + jT is the first that would find it with chance p q^j. Averaging over g gives the share caught and the time
that a defect runs.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Floats, require, single
from pmxl.core.costs import Costs
from pmxl.core.lives.batches import check_cases
from pmxl.core.lives.delayed import as_warning
from pmxl.core.lives.interpolated import Interpolated
from pmxl.core.lives.life import Life, some_landmarks
from pmxl.core.lives.quadrature import even_nodes, sharing
from pmxl.core.policies.cycle import NEVER, check_case, check_interval, check_single
from pmxl.core.policies.looks import Looks, check_detection, scan_steps
from pmxl.core.policies.outcome import INSPECTION, Outcome, cost_rate
from pmxl.core.policies.scanning import LEAST_SAVING, cheapest

MAX_INSPECTION_INTERVALS = 2000
_MOST_SCANNED = 300


def inspection_policy(
    life: Life,
    warning: Life | float,
    costs: Costs,
    inspection_cost: float,
    detection_chance: float = 1.0,
    interval: ArrayLike | None = None,
) -> Outcome:
    """Return the cheapest interval between inspections, or the cost of the interval given.

    Parameters
    ----------
    life : any one life, which ends when a defect can be seen.
    warning : a life from there to failure, or one fixed P-F time. `fit_defects` gives both from a log.
    costs : one set. The PM is the job that follows a look that finds the defect.
    inspection_cost : of one look.
    detection_chance : that one look finds a defect that is there.
    interval : one or a list. By default the best, which is infinity if looking does not pay.

    >>> costs = pmxl.Costs(failure_cost=8000, pm_cost=1000)
    >>> best = pmxl.inspection_policy(pmxl.Weibull(2, 1000), pmxl.Exponential(120), costs, 50)
    >>> round(best.interval, 1), round(float(best.cost_rate), 3), round(float(best.share_caught), 2)
    (45.7, 3.492, 0.83)
    """
    check_single(costs, *check_case(life, costs))
    look = single(inspection_cost, "Inspection cost")
    require(0 <= look < math.inf, "is not a number from 0 up", "Give the cost of one look", "Inspection cost")
    with np.errstate(all="ignore"):
        model = _Model(life, as_warning(warning), costs, look, check_detection(detection_chance))
        ages = check_interval(model.best() if interval is None else interval)
        check_cases(np.size(ages), MAX_INSPECTION_INTERVALS)
        rates, caught = model.at(np.ravel(ages)).reshape(2, *np.shape(ages))
    return Outcome(INSPECTION, ages, rates, model.without, caught.round(9))


class _Model:
    def __init__(self, life: Life, warning: Life, costs: Costs, look: float, chance: float) -> None:
        self.life, self.costs, self.look, self.chance = life, costs, look, chance
        self.looks, self.warning = Looks(Interpolated(life)), Interpolated(warning)
        self.mean, self.mean_warning = float(life.mean()), float(warning.mean())
        self.longest_warning = float(warning.age_at(40.0))
        self.without = float(cost_rate(costs, self.mean + self.mean_warning, 1.0, 0.0))
        self._marks = _marks(life), _marks(warning)

    def at(self, intervals: Floats) -> Floats:
        """Return two rows: the cost rate and the share caught."""
        found = [self._one(step) if step < NEVER else (self.without, 0.0) for step in intervals.tolist()]
        return np.array(found).reshape(-1, 2).T

    def _one(self, step: float) -> tuple[float, float]:
        gaps, chances, looks = self._gaps(step)
        missed = 1 - self.chance
        count = math.ceil(min(-21 / math.log(missed) if missed else 0, self.longest_warning / step)) + 1
        delays, unseen = gaps + step * np.arange(count)[:, None], missed ** np.arange(count)
        later_looks = unseen @ self.warning.reliability(delays) @ chances
        lasts = self.chance * unseen @ self.warning.mean_up_to(delays) @ chances
        running = self.mean + lasts + missed**count * self.warning.mean_up_to((count + 0.5) * step)
        caught = min(float(self.chance * later_looks), 1.0)
        return float(
            cost_rate(self.costs, running, 1 - caught, caught, self.look * (looks + later_looks))
        ), caught

    def _gaps(self, step: float) -> tuple[Floats, Floats, float]:
        """Return values of g and their chances, and the expected number of looks before the defect."""
        # Panels end wherever either life changes quickly, folded into one step.
        of_life, of_warning = (ages[widths < step / 2] % step for ages, widths in self._marks)
        edges = np.unique(np.r_[0, step / 2, step, step - of_life, of_warning])
        overshoots = self.looks.overshoot(step - edges, step)
        gaps, weights = even_nodes(edges[:-1], edges[1:])
        masses = np.maximum(np.diff(overshoots), 1e-15 * np.diff(edges))
        chances = sharing(masses / masses.sum(), weights, self.looks.density(step - gaps, step))
        return gaps.ravel(), chances.ravel(), max(float(overshoots[0] + self.mean) / step, 0.0)

    def best(self) -> float:
        require(
            self.look > 0,
            "is 0, so the more looks the better, and no interval is best",
            "Give the cost of one look, or give an interval",
            "Inspection cost",
        )
        costs, warning = self.costs, self.warning
        longest = min(float(self.life.age_at(10.0) + warning.age_at(10.0)), 1e300)
        # Below some interval the looks alone cost more than the best rate so far.
        known = np.fmin.reduce(self.at(longest * np.geomspace(1e-4, 0.3, 8))[0], initial=self.without)
        length = self.mean + self.mean_warning + float(costs.repair_time + costs.pm_time)
        job = min(costs.pm_total + costs.income * costs.pm_time, costs.failure_total)
        shortest = max(self.mean / (1 + max(known * length - job, 0) / self.look), longest * 1e-15)
        # Looks that often miss make longer sums, but also a smoother curve.
        most = round(_MOST_SCANNED * max(self.chance, 0.15))
        scan = scan_steps(self.life, min(shortest, longest / 2), longest, most)
        kinks = np.outer([*warning.kinks(), self.life.age_at(0.0) + warning.age_at(0.0)], 1 / np.arange(1, 5))
        best, least = cheapest(lambda steps: self.at(steps)[0], np.r_[scan, kinks[kinks > scan[0]]])
        return best if least < self.without * (1 - LEAST_SAVING) else NEVER


def _marks(life: Life) -> tuple[Floats, Floats]:
    """Return a life's kinks and some landmarks, with the distance from each to the one before."""
    marks = np.unique(np.minimum(some_landmarks(life, 4), life.age_at(30.0)))
    marks, kinks = marks[marks < np.inf], np.array(life.kinks(), dtype=float)
    return np.r_[marks, kinks], np.r_[np.diff(marks, prepend=0.0), np.zeros(kinks.size)]
