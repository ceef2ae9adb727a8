"""From a case to its advice: the verdict, and the figures that go with it."""

import math
from dataclasses import replace

import numpy as np

from pmxl.core.advice.actions import action_for, action_in_doubt, figure_wanted
from pmxl.core.advice.case import Case
from pmxl.core.advice.modes import modes_under
from pmxl.core.advice.outlook import next_year
from pmxl.core.advice.plausible.lives import DRAWS
from pmxl.core.advice.policy import Policy, plain_cycle
from pmxl.core.advice.result import Advice, BreakEven, Saving, Verdict
from pmxl.core.advice.rounding import round_figure
from pmxl.core.advice.savings import (
    MOST_UNSEEN,
    MOST_UNSEEN_OF_OTHER_LIVES,
    break_even_of_any_pm,
    break_even_of_change,
    kaplan_meier_saving,
)
from pmxl.core.advice.verdict import FEWEST_FAILURES, Move, decide
from pmxl.core.policies.cycle import Cycle


def verdict_on(case: Case) -> Verdict:
    verdict = decide(case.evidence)
    if not case.knows_the_scale:
        # Survivors alone show that a life is long, never that it is short.
        return Verdict.TOO_LITTLE_DATA if verdict in (Verdict.START_PM, Verdict.SHORTEN) else verdict
    if verdict is Verdict.TOO_LITTLE_DATA and (case.expected.shapes or (case.expected and case.is_guess)):
        # With all that is known put in, no change is sure enough to pay: that is a verdict too.
        return Verdict.KEEP if case.practice.interval < math.inf else Verdict.RUN_TO_FAILURE
    return verdict


def advice_on(case: Case, known: Advice) -> Advice:
    """Return the advice, without its cautions. `known` holds what needs no curve."""
    answer, evidence, practice = case.answer, case.evidence, case.practice
    verdict, life = verdict_on(case), answer.life
    ages = np.append(practice.policy.ages, [answer.interval, math.inf])
    running, failed = np.asarray(life.mean_up_to(ages)), np.asarray(life.unreliability(ages))
    today = practice.policy.averaged(running[:-2], failed[:-2])
    best, no_pm = (plain_cycle(running[row], failed[row]) for row in (-2, -1))
    move = evidence.to_no_pm if verdict is Verdict.RUN_TO_FAILURE else evidence.to_best
    calendar = saving = None
    if verdict is Verdict.TOO_LITTLE_DATA:
        action = action_in_doubt(evidence, case.unit) + figure_wanted(case.failures, case.expected)
    else:
        action = action_for(verdict, evidence, practice, case.unit)
        calendar = _today_rounded(case) if verdict is Verdict.KEEP else move.interval
        saving = _saving(
            case, verdict, move, float(today.shortfall_rate(case.costs)), known.service.total_use
        )
    planned = practice.interval if calendar is None else calendar
    changed = calendar not in (None, practice.interval) and verdict is not Verdict.KEEP
    policy = Policy.every(planned) if changed else practice.policy
    return replace(
        known,
        verdict=verdict,
        action=action,
        curve=life,
        modes=modes_under(planned, case.data, case.survey),
        wear_out_confidence=answer.wear_out_confidence,
        interval=answer.interval if case.knows_the_scale else None,
        interval_range=answer.interval_range if case.knows_the_scale else None,
        near_best_range=answer.near_best_range if case.knows_the_scale else None,
        round_interval=calendar,
        is_step=changed and move.is_step,
        saving=saving,
        break_even=_break_even(case, verdict, today, best, no_pm),
        outlook=next_year(case.data, life, policy, case.costs, known.service),
    )


def _today_rounded(case: Case) -> float:
    today = case.practice.interval
    return today if case.practice.stated else round_figure(today, today / 1.02, today * 1.02, case.unit)


def _saving(case: Case, verdict: Verdict, move: Move, cost_rate_today: float, use: float | None) -> Saving:
    target = math.inf if verdict is Verdict.RUN_TO_FAILURE else case.answer.interval
    if target == case.practice.interval == math.inf:
        # The odd PM at a site that runs to failure is no practice to change.
        cost, nil = (None, None) if use is None else (use * cost_rate_today, 0.0)
        return Saving(0.0, 0.0, cost, nil, nil, nil, kaplan_meier=nil)
    share = max(move.share_in_the_end, 0.0)
    if use is None:
        return Saving(share, move.chance_of_loss)
    cost, tail = use * cost_rate_today, int((1 - case.confidence) / 2 * DRAWS)
    saved = np.sort(move.shares_in_the_end)
    observed = None
    if case.failures >= FEWEST_FAILURES:
        unseen = MOST_UNSEEN if case.answer is case.weibull else MOST_UNSEEN_OF_OTHER_LIVES
        observed = kaplan_meier_saving(
            case.data, case.practice.policy, Policy.every(target), case.costs, unseen
        )
    return Saving(
        share,
        move.chance_of_loss,
        cost_today=cost,
        expected=cost * share,
        low=cost * min(float(saved[tail]), share),
        high=cost * max(float(saved[-1 - tail]), share),
        first_step=cost * move.share_saved if move.is_step and verdict is not Verdict.KEEP else None,
        kaplan_meier=None if observed is None else use * observed,
    )


def _break_even(case: Case, verdict: Verdict, today: Cycle, best: Cycle, no_pm: Cycle) -> BreakEven:
    if verdict in (Verdict.START_PM, Verdict.SHORTEN, Verdict.LENGTHEN):
        return break_even_of_change(today, best, case.costs, "The change")
    if verdict is Verdict.KEEP:
        return break_even_of_change(no_pm, today, case.costs, "Today's PM")
    return break_even_of_any_pm(case.answer.life, case.costs)
