"""A mixture of two Weibull lives, or two that compete, fitted from the ages alone.

Their likelihood is unbounded: a part can close in on one failure age for ever. So the estimate is the
highest true top, from many starts, at which each part rests on several failures and is no chance cluster.
"""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np
from scipy import special

from pmxl.core.arrays import Floats
from pmxl.core.fitting.climbing import climb
from pmxl.core.fitting.evidence import Evidence
from pmxl.core.fitting.parts import Parts
from pmxl.core.lives.combined import CompetingModes, Mixture
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull
from pmxl.errors import NoEstimateError, PmxlError

FEWEST_IN_A_PART = 3
_STEEPNESS_PER_FAILURE = 2.0
"""A part may be this many times as steep as the whole for each failure that it explains."""
_LEAST_GAIN = 1e-4
_SAMPLE = 200


def fit_two_parts(data: LifeData, whole: Weibull, *, mixed: bool) -> Mixture | CompetingModes:
    """Return the mixture or the competing modes, earlier part first. `whole` is the data's Weibull fit."""
    name = "a mixture" if mixed else "competing modes"
    if data.failures < 2 * FEWEST_IN_A_PART:
        raise NoEstimateError(
            f"there is no estimate of {name} from fewer than {2 * FEWEST_IN_A_PART} failures",
            "Use one distribution, such as the Weibull",
        )
    evidence = Evidence.for_climbing(data, float(whole.shape))
    rough, fine = (Parts(each, whole, 2, mixed) for each in evidence)
    ages = evidence[0].failure_ages(_SAMPLE)
    starts = (_mixture_starts if mixed else _competing_starts)(rough.x(ages))
    tops = {round(top[0], 6): top[1] for start in starts if (top := climb(rough, start))}
    with np.errstate(all="ignore"):
        least = evidence[1].log_likelihood(whole) + _LEAST_GAIN
        for height in sorted(tops, reverse=True):
            # A part whose shape or scale is no longer a number is no estimate either.
            with suppress(PmxlError):
                if top := climb(fine, tops[height], rough):
                    life = _life(fine, top[1])
                    if _is_sound(life, whole, evidence[0]) and evidence[1].log_likelihood(life) > least:
                        return life
    raise NoEstimateError(
        f"there is no estimate of {name}: the second part adds nothing, or closes in on a few failures",
        "Use one distribution, such as the Weibull" + ("" if mixed else ", or add a Failure mode column"),
    )


def _life(parts: Parts, point: Floats) -> Mixture | CompetingModes:
    lives = parts.lives_at(point)
    if not parts.mixed:
        return CompetingModes(sorted(lives, key=lambda life: float(life.shape)))
    if lives[0].life(0.5) <= lives[1].life(0.5):
        return Mixture(lives, [special.expit(point[-1])])
    return Mixture(lives[::-1], [special.expit(-point[-1])])


def _is_sound(life: Mixture | CompetingModes, whole: Weibull, evidence: Evidence) -> bool:
    failures = life.blame(evidence.exact[0]) @ evidence.exact[-1]
    if evidence.between.size:
        # Each interval is sampled where its failures fall.
        last_good, found, _, count = evidence.between
        lost = np.expm1(-life.added_hazard(found - last_good, last_good))
        ages = life.age_after(-np.log1p(lost * (np.arange(8)[:, None] + 0.5) / 8), last_good)
        failures += life.blame(ages).mean(axis=1) @ count
    shapes = np.array([part.shape for part in life.parts if isinstance(part, Weibull)])
    steepest = _STEEPNESS_PER_FAILURE * failures * max(float(whole.shape), 1)
    return bool(((failures > FEWEST_IN_A_PART - 0.5) & (shapes < steepest)).all())


def _mixture_starts(x: Floats) -> Iterator[Floats]:
    """Yield points that give one part a run of the failures, and the other part the rest."""

    def moments(x: Floats) -> tuple[float, float]:
        shape = 1.28 / max(float(x.std()), 0.1)
        return np.log(shape), float(x.mean()) + 0.58 / shape

    failed = float(np.clip(-np.expm1(-np.exp(min(x[-1], 3))), 1e-9, 0.98))
    for low, high in (0, 8), (0, 20), (0, 40), (0, 60), (0, 80), (0, 95), (15, 45), (35, 65), (60, 90):
        run = np.arange(low * x.size // 100, high * x.size // 100)
        (first, early), (second, late) = moments(x[run]), moments(np.delete(x, run))
        share = (high - low) / 100 * failed
        if failed < 0.8:
            # Most units outlive the watch, so the rest of the failures are only the start of their part.
            second, late = (second / 2, x[-1] / 2) if high > 50 else (0.0, 0.2)
        yield np.array([first, second, early, late, special.logit(share)])


def _competing_starts(x: Floats) -> Iterator[Floats]:
    """Yield points at which a flatter and a steeper mode each carry half of the hazard somewhere."""
    for flat, steep, percent in (0.6, 2, 80), (0.8, 4, 90), (0.9, 10, 98), (0.3, 1.3, 50), (0.5, 5, 70):
        shapes, where = np.array([flat, steep]), x[[x.size // 4, percent * x.size // 100]]
        yield np.concatenate([np.log(shapes), where - (where - np.log(2)) / shapes])
