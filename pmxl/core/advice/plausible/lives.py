"""Equally likely life curves on one grid of ages, and what a policy costs under each."""

import math

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.advice.plausible.library import LEAST_HAZARD, Singles
from pmxl.core.advice.policy import Jobs, Policy
from pmxl.core.arrays import Floats, Real, real
from pmxl.core.lives.tabulated import TabulatedLife

DRAWS = 320
ALL_FAILED = 40.0
"""A cumulative hazard that no unit survives."""
_PM_AGES_COSTED = 24
_CLEARLY_FEWER = 0.95
_BLOCK = 10


class PlausibleLives:
    """`hazard` is cumulative, with a row for each of the rising `ages` and a column for each life.

    Between two ages it is a power of the age, as a Weibull life's is.
    """

    def __init__(self, ages: Floats, hazard: Singles) -> None:
        self.ages, self.hazard = ages, hazard
        self._unit = float(ages[ages.size // 2])
        relative = (ages / self._unit).astype(np.float32)
        self._failed = -np.expm1(-np.minimum(hazard, ALL_FAILED), dtype=float).astype(np.float32)
        areas = np.empty_like(hazard)
        areas[0] = relative[0] * (1 - self._failed[0] / 2)
        np.add(self._failed[1:], self._failed[:-1], out=areas[1:])
        areas[1:] -= 2
        areas[1:] *= (relative[:-1] - relative[1:])[:, None] / 2
        self._running = _summed_down(areas)
        # Past the grid, the survivors go on failing at their average rate so far.
        beyond = (1 - self._failed[-1]) * relative[-1] / hazard[-1].astype(float)
        self.means: Floats = self._unit * (self._running[-1] + beyond)

    def hazard_at(self, ages: Floats) -> Singles:
        """Return the cumulative hazards, with a row for each age."""
        row = (self.ages.searchsorted(ages) - 1).clip(0, self.ages.size - 2)
        way = np.log(ages / self.ages[row]) / np.log(self.ages[row + 1] / self.ages[row])
        low, high = self.hazard[row], self.hazard[row + 1]
        found = low * (high / low) ** way.clip(-1e3, 1)[:, None]
        return np.asarray(np.maximum(found, LEAST_HAZARD), dtype=np.float32)

    def cycle(self, interval: float) -> tuple[Floats, Floats]:
        """Return each life's mean running time and chance of failing, with PM at an age."""
        row = int(self.ages.searchsorted(interval)) - 1
        if row == self.ages.size - 1:
            return self.means, np.ones(self.means.size)
        if row < 0:
            failed = -np.expm1(-self.hazard_at(np.array([max(interval, 1e-300)]))[0].astype(float))
            return interval * (1 - failed / 2), failed
        start, end = self.ages[row : row + 2].tolist()
        low, high = self.hazard[row : row + 2].astype(float)
        failed = -np.expm1(-low * (high / low) ** (math.log(interval / start) / math.log(end / start)))
        further = (2 - failed - self._failed[row]) * ((interval - start) / 2)
        return self._unit * self._running[row].astype(float) + further, failed

    def cost_rates(self, policy: Policy | float, jobs: Jobs) -> Floats:
        """Return what failures, PMs and lost income cost per unit of time under each life."""
        if not isinstance(policy, Policy):
            return np.asarray(jobs.cost_rate(*self.cycle(policy)))
        if policy.ages.size == 1:
            return self.cost_rates(float(policy.ages[0]), jobs)
        policy = policy.coarsened(_PM_AGES_COSTED)
        cycles = np.array([self.cycle(age) for age in policy.ages.tolist()])
        return np.asarray(jobs.cost_rate(*(cycles * policy.shares[:, None, None]).sum(axis=0)))

    def cost_table(self, jobs: Jobs) -> tuple[Singles, float]:
        """Return each life's cost rate with PM at each age, and the amount in which those are counted."""
        pm, extra, pm_time, extra_time = map(float, jobs)
        length = self._running
        if pm_time or extra_time:
            length = length + pm_time / self._unit + extra_time / self._unit * self._failed
        whole = pm + abs(extra)
        table: Singles = self._failed * np.float32(extra / whole)
        table += pm / whole
        table /= length
        return table, whole / self._unit

    def chance_of_wear(self) -> float:
        """Return the share of the lives in which PM at some age would make failures clearly rarer."""
        rarest = (self._failed / self._running).min(axis=0) / self._unit
        return float(np.mean(rarest * self.means < _CLEARLY_FEWER))

    def average(self, interval: float) -> "AverageLife":
        """Return the one life that costs what these do on average, with PM at an age."""
        renewals = 1 / self.cycle(interval)[0]
        renewals /= renewals.sum()
        failed, left = self._failed @ renewals, np.exp(-self.hazard.astype(float)) @ renewals
        hazard = np.where(failed < 0.5, -np.log1p(-np.minimum(failed, 0.5)), -np.log(left + 1e-300))
        return AverageLife(self.ages, np.maximum.accumulate(hazard))


def _summed_down(rows: Singles) -> Singles:
    """Return the running totals, in place. Whole rows at a time are added, which numpy's cumsum does not."""
    for row in range(1, _BLOCK):
        rows[row::_BLOCK] += rows[row - 1 : -1 : _BLOCK]
    for row in range(_BLOCK, len(rows), _BLOCK):
        rows[row : row + _BLOCK] += rows[row - 1]
    return rows


class AverageLife(TabulatedLife):
    """A life given by its cumulative hazard at rising ages, with a constant failure rate between them."""

    def __init__(self, ages: Floats, hazards: Floats) -> None:
        # Past the last age the average rate so far goes on, until it has ended every life.
        further = 1 + 1000 / hazards[-1]
        self._knots = np.r_[0, ages, ages[-1] * further], np.r_[0, hazards, hazards[-1] * further]

    def cumulative_hazard(self, time: ArrayLike) -> Real:
        return np.asarray(np.interp(real(time, "time"), *self._knots, right=np.inf))[()]

    def hazard(self, time: ArrayLike) -> Real:
        ages, hazards = self._knots
        cell = np.clip(ages.searchsorted(real(time, "time"), side="right") - 1, 0, ages.size - 2)
        rate: Real = (np.diff(hazards) / np.diff(ages))[cell]
        return rate

    def age_at(self, cumulative_hazard: Real) -> Real:
        return np.asarray(np.interp(cumulative_hazard, *self._knots[::-1], right=np.inf))[()]

    def landmarks(self) -> Floats:
        ages = self._knots[0][:, None]
        return np.vstack([ages[1:2] * 1e-9, ages[1:-2], np.geomspace(ages[-2], ages[-1], 60)])

    def kinks(self) -> tuple[Real, ...]:
        return (0.0,)
