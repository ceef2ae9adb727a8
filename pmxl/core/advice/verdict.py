"""The decision: what the evidence supports, as one verdict and a sentence to act on."""

import math
from dataclasses import dataclass

from pmxl.core.advice.result import Practice, Verdict
from pmxl.core.advice.savings import WORTHWHILE
from pmxl.notation.units import Unit
from pmxl.notation.wording import counted, figure, span

FEWEST_FAILURES = 5
MOST_RISK = 0.25
"""No change is advised whose chance of losing money is higher."""
STEEP_SHAPE = 1.75
"""A fit this steep can support less PM before wear-out is shown. At a true shape of 1, ten failures give
one in about 7% of samples."""
STEP = 1.25
"""How far past the ages seen an interval may be moved at a time."""


@dataclass(frozen=True)
class Move:
    """A change from today's practice."""

    share_saved: float
    chance_of_loss: float

    @property
    def is_safe(self) -> bool:
        return self.share_saved >= 0 and self.chance_of_loss <= MOST_RISK

    @property
    def is_worthwhile(self) -> bool:
        return self.is_safe and self.share_saved >= WORTHWHILE


@dataclass(frozen=True)
class Evidence:
    interval: float
    today: float
    """Infinite if PM is not the rule."""
    shape: float
    wear_out_shown: bool
    pm_pays: bool
    """Whether the best interval saves a worthwhile share of running to failure, on the fit."""
    cut_short: bool
    """Whether today's PM ends so many lives that the history says little about greater ages."""
    reach: float
    """The greatest age that several units have reached."""
    oldest: float
    scatter_costs_most: bool
    """Whether PM at today's median age, held to, would bring over half of the saving."""
    to_best: Move
    to_no_pm: Move

    @property
    def pm_comes_early(self) -> bool:
        return self.cut_short and self.today < self.interval < math.inf and self.to_best.is_worthwhile


def decide(evidence: Evidence) -> Verdict:
    """Return the verdict. Only shown wear-out can start, shorten or keep a PM."""
    does_pm = evidence.today < math.inf
    if evidence.pm_comes_early and (evidence.wear_out_shown or evidence.shape >= STEEP_SHAPE):
        return Verdict.LENGTHEN
    if not (evidence.wear_out_shown and evidence.pm_pays):
        if not does_pm:
            return Verdict.TOO_LITTLE_DATA if evidence.pm_pays else Verdict.RUN_TO_FAILURE
        if evidence.to_no_pm.is_safe:
            return Verdict.RUN_TO_FAILURE
        if not evidence.wear_out_shown:
            return Verdict.TOO_LITTLE_DATA
    if not evidence.to_best.is_worthwhile:
        unsure = not does_pm and evidence.to_best.share_saved >= WORTHWHILE
        return Verdict.TOO_LITTLE_DATA if unsure else Verdict.KEEP
    if not does_pm:
        return Verdict.START_PM
    return Verdict.SHORTEN if evidence.interval < evidence.today else Verdict.LENGTHEN


def action_for(
    verdict: Verdict, evidence: Evidence, practice: Practice, calendar: float, is_step: bool, unit: Unit
) -> str:
    """Return what to do. `calendar` is the interval for the service calendar."""
    does_pm = evidence.today < math.inf
    today = ("" if practice.stated else "about ") + figure(evidence.today)
    if verdict is Verdict.TOO_LITTLE_DATA:
        return _action_in_doubt(evidence, unit)
    if verdict is Verdict.KEEP:
        small = evidence.to_best.share_saved < WORTHWHILE
        reason = "would save next to nothing" if small else "is not sure enough to pay"
        kept = f"the PM interval at {today} {unit.name}" if does_pm else "today's practice"
        return f"Keep {kept}: a change {reason}."
    if is_step:
        step = f"one step, from {today} to {span(calendar, unit)}, watch the failures, and ask again"
        if verdict is Verdict.RUN_TO_FAILURE:
            return (
                f"Work toward no PM: first lengthen the interval {step}. "
                "Too few units have run that long to stop the PM at once."
            )
        return (
            f"Lengthen the PM interval {step}. "
            "The fit points further, but too few units have run that long to be sure."
        )
    if verdict is Verdict.RUN_TO_FAILURE:
        reason = (
            "does not pay at these costs" if evidence.wear_out_shown else "is not shown to prevent failures"
        )
        opening = "Stop the PM and replace" if practice.policy.has_pm else "Go on replacing"
        return f"{opening} on failure only: PM by age {reason}."
    if verdict is Verdict.START_PM:
        doubt = " This assumes that no PM is done today: see the cautions." if practice.cautions else ""
        return f"Start PM: replace each unit when it has run {span(calendar, unit)}.{doubt}"
    if evidence.scatter_costs_most:
        return (
            f"Do every PM at one age, {span(calendar, unit)}. Today's PMs come at very different ages around "
            f"{figure(evidence.today)}, and most of the saving comes from ending that scatter."
        )
    scatter = " Hold to it: today's PMs come at very different ages." if practice.is_scattered else ""
    return f"{verdict} the PM interval from {today} to {span(calendar, unit)}.{scatter}"


def _action_in_doubt(evidence: Evidence, unit: Unit) -> str:
    """More lives that end at the same PM would settle little. Longer ones would, if the fit favours them."""
    if not (evidence.cut_short and evidence.today <= STEP * evidence.reach):
        doubt = (
            "are too unsure to act on" if evidence.wear_out_shown else "do not show whether units wear out"
        )
        return f"Change nothing yet: the lives {doubt}. Keep recording them, and ask again."
    seen = f"No unit has run past {span(evidence.oldest, unit)}"
    if evidence.oldest > STEP * evidence.today:
        seen = f"Hardly any unit has run past {span(evidence.reach, unit)}"
    why = f"{seen}, because PM comes first, so the lives do not show whether units wear out."
    if evidence.interval > evidence.today:
        return f"{why} Try a longer interval on a few units, and ask again."
    return f"{why} Change nothing yet: the fit leans to a shorter interval. Keep recording, and ask again."


def action_without_evidence(failures: int, lives: int, practice: Practice) -> str:
    """Return what to do when the failures are too few, or too alike, to judge by."""
    found = f"{counted(failures, 'failure')} in {counted(lives, 'life', 'lives')}"
    why = f"at least {FEWEST_FAILURES} are needed" if failures < FEWEST_FAILURES else "no life fits them"
    if practice.interval < math.inf and lives >= 20 * max(failures, 1):
        return f"Only {found}: {why}. The PM may come early, so try a longer interval on a few units."
    return f"Change nothing yet: there {'is' if failures == 1 else 'are'} {found}, and {why}. Keep recording."
