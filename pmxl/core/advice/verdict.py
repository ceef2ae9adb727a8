"""The decision: what the evidence supports, as one verdict."""

import math
from dataclasses import dataclass
from functools import cached_property

from pmxl.core.advice.result import Verdict
from pmxl.core.advice.savings import WORTHWHILE
from pmxl.core.arrays import Floats

FEWEST_FAILURES = 5
MOST_RISK = 0.25
"""No change is advised whose chance of losing money is higher."""
MOST_RISK_ON_FEW = 0.4
"""Unless an expected figure is nearly all there is to go by: then doing nothing is as much of a bet."""
SURE_OF_WEAR, DOUBT_OF_WEAR = 0.95, 0.1
"""Wear-out is shown if the confidence in it reaches the first, or if the chance that the best PM does worse
than none is at most the second. A `confidence` above 0.9 raises both bars. With a doubt of 0.25, PM would be
started in a fifth of the samples of eight lives that fail at random."""
STEEP_SHAPE = 1.75
"""A fit this steep can support less PM before wear-out is shown. At a true shape of 1, ten failures give
one in about 7% of samples."""
STEP = 1.25
"""How far past the ages seen an interval may be moved at a time."""


@dataclass(frozen=True)
class Move:
    """A change from today's practice."""

    interval: float
    """What goes into the calendar."""
    is_step: bool
    share_saved: float
    chance_of_loss: float
    shares_in_the_end: Floats
    """Under each plausible life, after all the steps that pay."""
    is_safe: bool

    @cached_property
    def share_in_the_end(self) -> float:
        return max(float(self.shares_in_the_end.mean()), self.share_saved)

    @property
    def is_worthwhile(self) -> bool:
        return self.is_safe and self.share_in_the_end >= WORTHWHILE


@dataclass(frozen=True)
class Evidence:
    interval: float
    today: float
    """Infinite if PM is not the rule."""
    looks_steep: bool
    wear_out_shown: bool
    pm_pays: bool
    """Whether the best interval saves a worthwhile share of running to failure."""
    no_pm_likely_pays: bool
    """Whether no PM at all is more likely than not to cost less than today's practice."""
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
    if evidence.pm_comes_early and (evidence.wear_out_shown or evidence.looks_steep):
        return Verdict.LENGTHEN
    if not (evidence.wear_out_shown and evidence.pm_pays):
        if not does_pm:
            return Verdict.TOO_LITTLE_DATA if evidence.pm_pays else Verdict.RUN_TO_FAILURE
        if evidence.to_no_pm.is_safe and (evidence.no_pm_likely_pays or not evidence.pm_pays):
            return Verdict.RUN_TO_FAILURE
        if not evidence.wear_out_shown:
            return Verdict.TOO_LITTLE_DATA
    if not evidence.to_best.is_worthwhile:
        if does_pm:
            return Verdict.KEEP
        return (
            Verdict.TOO_LITTLE_DATA if evidence.to_best.share_saved >= WORTHWHILE else Verdict.RUN_TO_FAILURE
        )
    if not does_pm:
        return Verdict.START_PM
    return Verdict.SHORTEN if evidence.interval < evidence.today else Verdict.LENGTHEN
