"""The policies' results in an engineer's sentences."""

import math

from pmxl.core.policies.failure_finding import FindingOutcome
from pmxl.core.policies.outcome import AGE, BLOCK, INSPECTION, NO_PM, OVERHAUL, Outcome
from pmxl.notation.units import Unit
from pmxl.notation.wording import figure, percent, span

_DOING = {
    AGE: ("Replacing at an age of {}", "no age for PM pays"),
    BLOCK: ("PM on fixed dates, every {},", "PM on fixed dates does not pay"),
    INSPECTION: ("Inspecting every {}", "inspection does not pay"),
    OVERHAUL: ("An overhaul every {}", "no overhaul pays"),
}
_SLIGHT = 0.01


def saving(found: Outcome) -> float | None:
    """Return the share of the cost with no PM that is saved, if that cost settles at some amount."""
    without = float(found.cost_rate_without_pm)
    return 1 - float(found.cost_rate) / without if 0 < without < math.inf else None


def answer(found: Outcome, unit: Unit, is_best: bool) -> str:
    if found.interval == math.inf:
        if found.policy == NO_PM or not is_best:
            return "Repair each failure as it comes."
        return f"Doing nothing is better: {_DOING[found.policy][1]}. Repair each failure as it comes."
    doing, saved = _DOING[found.policy][0].format(span(float(found.interval), unit)), saving(found)
    text = f"{doing} costs {figure(float(found.cost_rate))} per {unit.singular}"
    if saved is not None:
        text += f", {percent(abs(saved))} {'less' if saved >= 0 else 'more'} than running to failure"
    if found.share_caught is not None:
        text += f", and catches {percent(float(found.share_caught))} of the defects"
    return text + (
        ". That is hardly worth the trouble." if saved is not None and 0 <= saved < _SLIGHT else "."
    )


def overhaul_cautions(found: Outcome, trend: str | None) -> str:
    """`trend` is the verdict of PM_TREND, if the life came from there."""
    if found.policy != OVERHAUL:
        return ""
    cautions, overhauls = [], found.interval < math.inf
    if overhauls and trend is not None and not trend.startswith("Worsening"):
        cautions.append(
            "The record does not show failures coming faster with age, so an overhaul may gain nothing."
        )
    if found.cost_rate_without_pm == 0:
        cautions.append(
            "At great age the failures come ever slower, so with no overhaul the cost rate tends to 0."
            + (" A machine kept that long would do better with none." if overhauls else "")
        )
    return " ".join(cautions)


def compared(found: Outcome, unit: Unit, trend: str | None, looks_are_unpriced: bool) -> str:
    hint = "Add Inspection cost to see inspection too." * looks_are_unpriced
    return " ".join(filter(None, (answer(found, unit, True), overhaul_cautions(found, trend), hint)))


def finding_answer(found: FindingOutcome, unit: Unit, is_best: bool) -> str:
    if found.interval == math.inf:
        text = "Doing nothing is cheaper: no test pays. " * is_best + "Once failed, the unit stays failed."
    else:
        every, share = span(float(found.interval), unit), figure(100 * float(found.unavailability))
        text = f"Tested every {every}, the unit cannot act for {share}% of the time."
    verdict = {True: " That meets the target.", False: " That misses the target.", None: ""}[
        found.meets_target
    ]
    return f"{text}{verdict} This shows no conformity with any safety standard."
