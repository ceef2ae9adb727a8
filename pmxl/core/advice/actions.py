"""Each verdict as a sentence to act on."""

import math

from pmxl.core.advice.result import Practice, Verdict
from pmxl.core.advice.savings import WORTHWHILE
from pmxl.core.advice.verdict import FEWEST_FAILURES, STEP, Evidence
from pmxl.core.terms import Expected
from pmxl.notation.units import Unit
from pmxl.notation.wording import counted, figure, span


def action_for(verdict: Verdict, evidence: Evidence, practice: Practice, unit: Unit) -> str:
    """Return what to do, where the lives give a verdict."""
    today = ("" if practice.stated else "about ") + figure(evidence.today)
    move = evidence.to_no_pm if verdict is Verdict.RUN_TO_FAILURE else evidence.to_best
    if verdict is Verdict.KEEP:
        small = move.share_in_the_end < WORTHWHILE
        reason = "would save next to nothing" if small else "is not sure enough to pay"
        return f"Keep the PM interval at {today} {unit.name}: a change {reason}."
    if move.is_step:
        step = f"one step, from {today} to {span(move.interval, unit)}, watch the failures, and ask again"
        if verdict is Verdict.RUN_TO_FAILURE:
            return (
                f"Work toward no PM: first lengthen the interval {step}. "
                "Too few units have run that long to stop the PM at once."
            )
        return (
            f"Lengthen the PM interval {step}. "
            "The best interval may lie further, but too few units have run that long to be sure."
        )
    if verdict is Verdict.RUN_TO_FAILURE:
        reason = "is not sure enough to pay" if evidence.pm_pays else "does not pay at these costs"
        if not (evidence.wear_out_shown or evidence.looks_steep):
            reason = "is not shown to prevent failures"
        opening = "Stop the PM and replace" if evidence.today < math.inf else "Go on replacing"
        return f"{opening} on failure only: PM by age {reason}."
    calendar = span(move.interval, unit)
    if verdict is Verdict.START_PM:
        doubt = " This assumes that no PM is done today: see the cautions." if practice.cautions else ""
        return f"Start PM: replace each unit when it has run {calendar}.{doubt}"
    if evidence.scatter_costs_most:
        return (
            f"Do every PM at one age, {calendar}. Today's PMs come at very different ages around "
            f"{figure(evidence.today)}, and most of the saving comes from ending that scatter."
        )
    scatter = " Hold to it: today's PMs come at very different ages." if practice.is_scattered else ""
    return f"{verdict} the PM interval from {today} to {calendar}.{scatter}"


def action_in_doubt(evidence: Evidence, unit: Unit) -> str:
    """More lives that end at the same PM would settle little. Longer ones would, if the fit favours them."""
    if not (evidence.cut_short and evidence.today <= STEP * evidence.reach):
        doubt = (
            "are too unsure to act on" if evidence.wear_out_shown else "do not show whether units wear out"
        )
        return f"Change nothing yet: the lives {doubt}. Keep recording them."
    seen = f"No unit has run past {span(evidence.oldest, unit)}"
    if evidence.oldest > STEP * evidence.today:
        seen = f"Hardly any unit has run past {span(evidence.reach, unit)}"
    why = f"{seen}, because PM comes first, so the lives do not show whether units wear out."
    if evidence.interval > evidence.today:
        return f"{why} Try a longer interval on a few units, and ask again."
    return f"{why} Change nothing yet: the fit leans to a shorter interval."


def action_without_evidence(failures: int, lives: int, practice: Practice) -> str:
    """Return what to do when the failures are too few, or too alike, to judge by."""
    found = f"{counted(failures, 'failure')} in {counted(lives, 'life', 'lives')}"
    why = f"at least {FEWEST_FAILURES} are needed" if failures < FEWEST_FAILURES else "no life fits them"
    if practice.interval < math.inf and lives >= 20 * max(failures, 1):
        return f"Only {found}: {why}. The PM may come early, so try a longer interval on a few units."
    return f"Change nothing yet: there {'is' if failures == 1 else 'are'} {found}, and {why}. Keep recording."


def figure_wanted(failures: int, expected: Expected) -> str:
    """Return the sentence that names the one figure that would settle the matter, after a space."""
    if not (failures or expected.has_life):
        return " An Expected B10 among the costs would settle it."
    return " An Expected shape among the costs would settle it."
