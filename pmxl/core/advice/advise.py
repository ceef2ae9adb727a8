"""Advice on one component: its lives and costs in, a decision and its defence out."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import numpy as np

from pmxl.core.advice.cautions import cautions_on
from pmxl.core.advice.outlook import next_year, planned_interval
from pmxl.core.advice.plausible import Plausible
from pmxl.core.advice.policy import Policy, cost_rate
from pmxl.core.advice.practice import current_practice
from pmxl.core.advice.result import Advice, BreakEven, Saving, Verdict
from pmxl.core.advice.rounding import intervals_costing, round_figure
from pmxl.core.advice.savings import (
    WORTHWHILE,
    break_even_of_any_pm,
    break_even_of_change,
    kaplan_meier_saving,
)
from pmxl.core.advice.service import service_assumed
from pmxl.core.advice.verdict import (
    FEWEST_FAILURES,
    STEP,
    Evidence,
    Move,
    action_for,
    action_without_evidence,
    decide,
)
from pmxl.core.arrays import Floats, require
from pmxl.core.costs import Costs
from pmxl.core.fitting.fit import Fit, check_confidence, check_one_group
from pmxl.core.fitting.likelihood import fit_likelihood
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies.long_run import best_interval, require_running
from pmxl.core.policies.transitions import best_transition_interval
from pmxl.errors import NoEstimateError, PmxlError
from pmxl.notation.units import HOURS, METER_UNITS, Unit

NEAR_BEST = 0.02
"""Of the best return."""
ROUNDING_COST, ROUNDING_REACH = 0.005, 1.1
"""A round figure costs at most this share more than the optimum, and lies within this factor of it."""
_WITNESSES = 3
"""An age counts as seen once this many units have reached it: one forgotten unit proves little."""
_MANY_SURVIVE = 0.25
_PM_AGES_COSTED = 8
_ABOVE_ZERO = "is not a number above 0", "Give one, or leave it out"


def advise(
    data: LifeData,
    costs: Costs,
    *,
    current_interval: float | None = None,
    confidence: float = 0.9,
    units_in_service: float | None = None,
    use_per_year: float | None = None,
    unit: Unit | None = None,
) -> Advice:
    """Return the advice on one component. The same inputs always give the same advice.

    `current_interval` is today's PM interval, or infinity for none; if it is left out, today's practice is
    read from the lives marked as preventive. The units in service default to those still running, and
    one unit's `use_per_year` to continuous use. `unit` is that of the ages, if the data name none or
    only say that they are meter readings.
    """
    check_one_group(data)
    check_confidence(confidence)
    require(all(np.ndim(item) == 0 for item in vars(costs).values()), "are arrays", "Give one set", "costs")
    require(current_interval is None or current_interval > 0, *_ABOVE_ZERO, "current_interval")
    require(units_in_service is None or 0 < units_in_service < math.inf, *_ABOVE_ZERO, "units_in_service")
    require(use_per_year is None or 0 < use_per_year < math.inf, *_ABOVE_ZERO, "use_per_year")
    require(data.time.size > 0, "holds no ages", "Give the ages at failure", "data")
    unit = unit if unit and data.unit == METER_UNITS else data.unit or unit or HOURS
    with np.errstate(all="ignore"):
        practice = current_practice(data, current_interval, unit)
        advice = Advice(
            verdict=Verdict.TOO_LITTLE_DATA,
            action=action_without_evidence(data.failures, data.failures + data.suspensions, practice),
            failures=data.failures,
            suspensions=data.suspensions,
            costs=costs,
            unit=unit,
            confidence=confidence,
            practice=practice,
            service=service_assumed(data, units_in_service, use_per_year, unit),
        )
        try:
            fit = fit_likelihood(data)
        except NoEstimateError as error:
            reason = f"{error.problem[0].upper()}{error.problem[1:]}."
            advice = replace(advice, cautions=(reason,))
        else:
            advice = _Case(data, fit, advice).advice()
    if data.running is None or not data.running.any():
        return advice
    return replace(
        advice, units_due=int(data.count @ (data.running & (data.time >= planned_interval(advice))))
    )


class _Case:
    """The workings for lives that have a fit. `known` holds what needs none."""

    def __init__(self, data: LifeData, fit: Fit, known: Advice) -> None:
        self.data, self.fit, self.life, self.known = data, fit, fit.life, known
        self.costs, self.practice, self.unit = known.costs, known.practice, known.unit
        self.interval = float(best_interval(self.life, self.costs))
        require_running(self.interval)
        self.best, self.no_pm = Policy.every(self.interval), Policy.every(math.inf)
        self.cost_today = self._cost(self.practice.policy)
        self.least_cost = self._cost(self.best)
        self._savings: dict[float, Floats] = {}

    def advice(self) -> Advice:
        near_best, roundable = self._ranges()
        advice = replace(
            self.known,
            life=self.life,
            interval=self.interval,
            near_best_range=near_best,
            papers_interval=self._papers_interval(),
            cautions=self.fit.cautions,
        )
        if self.data.failures < FEWEST_FAILURES:
            return advice
        evidence = self._evidence()
        verdict = decide(evidence)
        low, high = self.plausible.interval_range(self.costs, self.known.confidence)
        advice = replace(
            advice,
            verdict=verdict,
            wear_out_confidence=self.plausible.shape_above(1.0),
            interval_range=(min(low, self.interval), max(high, self.interval)),
        )
        if verdict is not Verdict.TOO_LITTLE_DATA:
            target = math.inf if verdict is Verdict.RUN_TO_FAILURE else self.interval
            step = self._step(target) if verdict is not Verdict.KEEP else None
            calendar = step or self._calendar_figure(verdict, roundable)
            advice = replace(
                advice, round_interval=calendar, is_step=bool(step), saving=self._saving(target, step)
            )
        planned = planned_interval(advice)
        changed = advice.is_change or self.practice.stated
        policy = Policy.every(planned) if changed else self.practice.policy
        return replace(
            advice,
            action=action_for(verdict, evidence, self.practice, planned, advice.is_step, self.unit),
            break_even=self._break_even(verdict),
            outlook=next_year(self.data, self.life, policy, self.costs, advice.service),
            cautions=(
                *cautions_on(advice, self.data, self.life, evidence.wear_out_shown),
                *self.fit.cautions,
            ),
        )

    @cached_property
    def plausible(self) -> Plausible:
        return Plausible(self.data, self.life)

    @cached_property
    def _plausible_today(self) -> tuple[Weibull, Floats]:
        lives = self.plausible.points()
        today = self.practice.policy.coarsened(_PM_AGES_COSTED)
        return lives, np.asarray(cost_rate(today.cycle(lives), self.costs))

    @cached_property
    def reach(self) -> float:
        """The greatest age that several units are known to have reached."""
        data = self.data
        ages = data.time if data.last_good is None else np.fmin(data.time, data.last_good)
        oldest_first = np.argsort(-ages)
        witness = np.searchsorted(np.cumsum(data.count[oldest_first]), _WITNESSES)
        return float(ages[oldest_first[witness]])

    def _cost(self, policy: Policy) -> float:
        return float(cost_rate(policy.cycle(self.life), self.costs))

    def _plausible_savings(self, target: float) -> Floats:
        """Return the fall in the cost rate on moving to an interval, under each plausible life."""
        if target not in self._savings:
            lives, today = self._plausible_today
            saved = today - cost_rate(Policy.every(target).cycle(lives), self.costs)
            self._savings[target] = np.where(np.abs(saved) > 1e-12 * today, saved, 0.0)
        return self._savings[target]

    def _move(self, target: float) -> Move:
        share = 1 - self._cost(Policy.every(target)) / self.cost_today
        return Move(share if abs(share) > 1e-12 else 0.0, float(np.mean(self._plausible_savings(target) < 0)))

    def _evidence(self) -> Evidence:
        return Evidence(
            interval=self.interval,
            today=self.practice.interval,
            shape=float(self.life.shape),
            wear_out_shown=self.plausible.shape_above(1.0) >= max(0.5 + self.known.confidence / 2, 0.95),
            pm_pays=self.least_cost <= (1 - WORTHWHILE) * self._cost(self.no_pm),
            cut_short=self._many_survive() and self.reach <= STEP * self.practice.interval < math.inf,
            reach=self.reach,
            oldest=float(self.data.time.max()),
            scatter_costs_most=self.practice.is_scattered
            and self._cost(Policy.every(self.practice.interval)) < (self.cost_today + self.least_cost) / 2,
            to_best=self._move(self.interval),
            to_no_pm=self._move(math.inf),
        )

    def _many_survive(self) -> bool:
        return bool(self.life.reliability(self.reach) > _MANY_SURVIVE)

    def _ranges(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """Return the intervals near the best return, and those that may stand in for the optimum."""
        near = NEAR_BEST * abs(float(self.costs.income) - self.least_cost)
        allowed = self.least_cost + np.array([near, min(near, ROUNDING_COST * self.least_cost)])
        low, high = (
            ends.tolist() for ends in intervals_costing(allowed, self.interval, self.life, self.costs)
        )
        roundable = max(low[1], self.interval / ROUNDING_REACH), min(high[1], self.interval * ROUNDING_REACH)
        return (low[0], high[0]), roundable

    def _papers_interval(self) -> float | None:
        if self.costs.income > 0:
            with suppress(PmxlError):
                return float(best_transition_interval(self.life, self.costs))
        return None

    def _step(self, target: float) -> float | None:
        """Return a cautious next interval, if the target would take the site far past the ages seen."""
        limit = STEP * max(self.reach, self.practice.interval)
        if target <= limit or not self._many_survive():
            return None
        return round_figure(limit, limit / 1.08, limit, self.unit)

    def _calendar_figure(self, verdict: Verdict, roundable: tuple[float, float]) -> float:
        today = self.practice.interval
        if verdict is Verdict.RUN_TO_FAILURE:
            return math.inf
        if verdict is Verdict.KEEP:
            exact = self.practice.stated or today == math.inf
            return today if exact else round_figure(today, today / 1.02, today * 1.02, self.unit)
        low, high = roundable
        if verdict is Verdict.SHORTEN:
            high = min(high, math.nextafter(today, 0))
        elif verdict is Verdict.LENGTHEN:
            low = max(low, math.nextafter(today, math.inf))
        return round_figure(self.interval, low, high, self.unit)

    def _saving(self, target: float, step: float | None) -> Saving:
        move, use = self._move(target), self.known.service.total_use
        if use is None:
            return Saving(move.share_saved, move.chance_of_loss)
        expected = move.share_saved * self.cost_today
        tail = (1 - self.known.confidence) / 2
        low, high = np.quantile(self._plausible_savings(target), [tail, 1 - tail]).tolist()
        observed = kaplan_meier_saving(self.data, self.practice.policy, Policy.every(target), self.costs)
        return Saving(
            move.share_saved,
            move.chance_of_loss,
            cost_today=use * self.cost_today,
            expected=use * expected,
            low=use * min(low, expected),
            high=use * max(high, expected),
            first_step=None if step is None else use * (self.cost_today - self._cost(Policy.every(step))),
            kaplan_meier=None if observed is None else use * observed,
        )

    def _break_even(self, verdict: Verdict) -> BreakEven:
        today, costs = self.practice.policy.cycle(self.life), self.costs
        if verdict in (Verdict.START_PM, Verdict.SHORTEN, Verdict.LENGTHEN):
            return break_even_of_change(today, self.best.cycle(self.life), costs, "The change")
        if verdict is Verdict.KEEP:
            return break_even_of_change(self.no_pm.cycle(self.life), today, costs, "Today's PM")
        return break_even_of_any_pm(self.life, costs)
