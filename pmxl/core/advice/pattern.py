"""How the lives differ from one Weibull curve, in an engineer's words."""

import numpy as np

from pmxl.core.advice.plausible.library import Kind, library
from pmxl.core.advice.plausible.survey import Survey
from pmxl.core.cautions.caution import Caution
from pmxl.notation.units import Unit

_WEARS = 1.4
_ALMOST_NOTHING = 0.05


def pattern_of(survey: Survey, unit: Unit) -> Caution:
    """Return the account of the kind of life that has the most weight."""
    if bunch := survey.bunch:
        code = "edge" if bunch.before < _ALMOST_NOTHING else "bunched"
        return Caution(code, age=(_rough(bunch.age, 3), unit), share=bunch.share)
    if survey.causes:
        return Caution("modes_differ")
    drawn, curves = survey.drawn, library()
    weights = drawn.kinds.copy()
    weights[Kind.WEIBULL] = 0.0
    kind = Kind(int(weights.argmax()))
    if kind is Kind.WEIBULL or weights[kind] < survey.weibull_weight / 4:
        return Caution("irregular")
    if kind is Kind.LOGNORMAL:
        return Caution("levels_off")
    own = curves.kind[drawn.curve] == kind
    share, last_shape = (
        float(np.median(trait[drawn.curve[own]])) for trait in (curves.share, curves.last_shape)
    )
    code = {
        Kind.EARLY_FAILURES: "early_then_wear" if last_shape >= _WEARS else "early_then_random",
        Kind.RANDOM_AND_WEAR: "random_and_wear",
        Kind.FAILURE_FREE: "failure_free",
        Kind.TWO_KINDS: "two_kinds",
        Kind.BUNCHED: "bunched",
    }[kind]
    return Caution(code, age=(_rough(float(np.median(drawn.marking_ages()[own])), 2), unit), share=share)


def _rough(age: float, digits: int) -> float:
    return float(f"{age:.{digits}g}")
