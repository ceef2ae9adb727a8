"""How much of the advice rests on what was expected, found by advising once more without it."""

import math
from dataclasses import replace

import numpy as np

from pmxl.core.advice.case import Case
from pmxl.core.advice.figures import verdict_on
from pmxl.core.advice.result import Advice
from pmxl.core.advice.verdict import FEWEST_FAILURES
from pmxl.core.cautions.caution import Caution
from pmxl.core.terms import LIFE_DOUBT, NOTHING_EXPECTED

_OVERRULED = 0.9
"""The weight that must lie outside the range expected, for the lives to have overruled it."""


def reliance(case: Case, advice: Advice) -> Caution:
    expected, failures = _expected(case), case.failures
    if not failures:
        return Caution("rests_wholly", expected=list(expected.values()))
    if found := _contradicted(case):
        return Caution(
            "expectation_overruled", expected=[expected[key] for key in found], found=list(found.values())
        )
    alone = replace(case, expected=NOTHING_EXPECTED)
    values = {"expected": list(expected.values()), "failures": failures}
    if failures < FEWEST_FAILURES or case.weibull is None or verdict_on(alone) is not advice.verdict:
        risk = ""
        if advice.is_change and advice.round_interval:
            risk = Caution("risk_alone", chance=float(np.mean(alone.shares_saved(advice.round_interval) < 0)))
        return Caution("rests_mostly", risk=risk, **values)
    if advice.is_weibull:
        return Caution("rests_little", **values)
    return Caution("rests_partly", fitted=(case.weibull.interval, case.unit), **values)


def _expected(case: Case) -> dict[str, Caution]:
    expected, words = case.expected, {}
    if shapes := expected.shapes:
        words["a_shape"] = Caution("a_range_of_shapes", low=shapes[0], shape=shapes[1], high=shapes[2])
    for code, age in (("a_b10", expected.b10), ("a_mean_life", expected.mean_life)):
        if age:
            words[code] = Caution(code, age=(age, case.unit))
    return words


def _contradicted(case: Case) -> dict[str, Caution]:
    """Return what the lives show, for each expected figure whose range they leave behind."""
    expected, lives, found = case.expected, case.survey.lives, {}
    if shapes := expected.shapes:
        drawn = case.survey.drawn.shapes()
        if np.mean((drawn < shapes[0]) | (drawn > shapes[2])) >= _OVERRULED:
            found["a_shape"] = Caution("a_shape", shape=float(np.median(drawn)))
    b10 = lives.ages[np.minimum((lives.hazard < -math.log(0.9)).sum(axis=0), lives.ages.size - 1)]
    for code, age, drawn in (("a_b10", expected.b10, b10), ("a_mean_life", expected.mean_life, lives.means)):
        if age and np.mean(np.abs(np.log(drawn / age)) > math.log(LIFE_DOUBT)) >= _OVERRULED:
            found[code] = Caution(code, age=(float(f"{np.median(drawn):.2g}"), case.unit))
    return found
