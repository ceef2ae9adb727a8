"""The condition-based model's inputs, and the two lives of an inspection policy, from a plant's log."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from pmxl.core.arrays import Floats, require, single
from pmxl.core.condition_based.likelihood import SpellLikelihood
from pmxl.core.condition_based.spells import Spell, Spells, spells_of
from pmxl.core.event_log import EventLog, check_log
from pmxl.core.lives.weibull import Weibull
from pmxl.core.sensitivity import TAIL
from pmxl.errors import NoEstimateError, placed
from pmxl.notation.units import Unit
from pmxl.notation.wording import counted, figure

_Z = float(special.ndtri(1 - TAIL))
_FEW = 5
_WORTH_A_SHAPE = 3.32
"""The gain in log-likelihood that chance gives once in 100 times."""
_LOG_SHAPES = (np.log(0.3), np.log(10))
_REACH = 16.0
"""No mean is sought further than this, in logs, from the mean spell."""


class Estimate(NamedTuple):
    """A value and its 90% range. The value is NaN where the log does not give it."""

    value: float
    low: float
    high: float

    def inverse(self) -> "Estimate":
        value, high, low = (np.inf if each == 0 else 1 / each for each in self)
        return Estimate(value, low, high)


@dataclass(frozen=True)
class DefectFit:
    """What a log says of defects, warnings and repairs. `fit_defects` returns it.

    Attributes
    ----------
    defect_rate, failure_rate, success_probability : the inputs of `CbmInputs`, each as a `value` with the
        `low` and `high` end of its 90% range. A value is NaN where the log has no failure, or no PM.
    time_to_defect, warning : the two lives of an inspection policy. They are exponential unless the log
        proves another shape. The warning is None where the log has no failure.
    mean_time_to_defect, mean_warning : their means, with ranges.
    defects, failures, repairs_tried : how many were fitted. A failure had a defect, found or not.
    by_looking : whether defects were only found by looking.
    unit, cautions : of the ages, and what could overturn the fit.

    Examples
    --------
    >>> events = ["Installed", "Defect", "Repair failed", "Failure", "Defect", "Repaired"]
    >>> fit = pmxl.fit_defects(pmxl.EventLog(["G1"] * 6, [0, 300, 310, 330, 530, 550], events))
    >>> [round(each, 2) for each in fit.success_probability]
    [0.5, 0.1, 0.9]
    """

    defect_rate: Estimate
    failure_rate: Estimate
    success_probability: Estimate
    time_to_defect: Weibull
    warning: Weibull | None
    mean_time_to_defect: Estimate
    mean_warning: Estimate
    defects: int
    failures: int
    repairs_tried: int
    by_looking: bool
    unit: Unit | None
    cautions: tuple[str, ...]


def fit_defects(log: EventLog, *, detection_chance: float = 1.0) -> DefectFit:
    """Fit the rates of Drent, Kapodistria and Resing (2019) to a log of defects, repairs and failures.

    With no Inspection in the log, a Defect is when a monitor showed it. With any, a Defect is the look that
    found it, and when it arose is unknown: this is the delay-time likelihood of Baker and Wang (1991).

    Parameters
    ----------
    log : Installed, Defect, Repaired, Repair failed, Failure, Inspection and End of record events.
        A unit is as new after Installed, Repaired and Failure.
    detection_chance : that a look finds a defect which is there.

    Examples
    --------
    >>> events = ["Installed", "Defect", "Failure", "Defect", "Repaired", "End of record"]
    >>> fit = pmxl.fit_defects(pmxl.EventLog(["G1"] * 6, [0, 300, 330, 530, 550, 850], events))
    >>> round(fit.defect_rate.value, 6), round(fit.mean_warning.value, 6)
    (0.0025, 50.0)
    """
    check_log(log, "log")
    chance = single(detection_chance, "detection_chance")
    require(0.05 <= chance <= 1, "is not from 0.05 to 1", "Give 0.9 for 90%", "detection_chance")
    with placed("log"):
        found = spells_of(log)
        _check_enough(found)
    spells = found.spells
    remedy = "Leave it out, or add an Inspection row for each look"
    require(found.by_looking or chance == 1, "needs a log with looks", remedy, "detection_chance")
    defects, failures = _counts(spells)

    def likelihood_of(some: list[Spell]) -> SpellLikelihood:
        return SpellLikelihood(some, by_looking=found.by_looking, detection_chance=chance)

    with np.errstate(all="ignore"):
        means = _exponential_means(found, likelihood_of(spells))
        rates = [mean.inverse() for mean in means]
        shapes = [1.0, 1.0]
        new = [spell for spell in spells if spell.new and spell.end > spell.start]
        if failures and _counts(new)[0] >= 2 * _FEW:
            shaped = (2, 3) if _counts(new)[1] >= _FEW else (2,)
            means, shapes = _with_shapes(likelihood_of(new), means, shaped)
    defect, warning = (
        None if np.isnan(mean.value) else Weibull(shape, mean.value / float(special.gamma(1 + 1 / shape)))
        for mean, shape in zip(means, shapes, strict=True)
    )
    assert defect is not None
    tried = found.repairs + found.repairs_in_vain
    return DefectFit(
        rates[0],
        rates[1],
        _share(found.repairs, tried),
        defect,
        warning,
        means[0],
        means[1],
        defects,
        failures,
        tried,
        found.by_looking,
        log.unit,
        (*_cautions(defects, failures, tried, shapes), *found.notes),
    )


def _counts(spells: list[Spell]) -> tuple[int, int]:
    """Return the defects and the failures."""
    return sum(each.failed or each.found is not None for each in spells), sum(each.failed for each in spells)


def _times(spells: list[Spell]) -> tuple[float, float]:
    """Return the time with no known defect, and the time with one."""
    defective = sum(each.end - each.found for each in spells if each.found is not None)
    return sum(each.end - each.start for each in spells) - defective, defective


def _check_enough(found: Spells) -> None:
    good, defective = _times(found.spells)
    if good <= 0 or all(spell.found is None for spell in found.spells):
        raise NoEstimateError(
            "no Defect is found in a unit that was good before",
            "Add the defects and when each unit was Installed. For failures alone use WEIBULL_MLE",
        )
    if defective <= 0 and not found.by_looking:
        raise NoEstimateError(
            "every defect ends on the day it is found, so the warning time cannot be told",
            "Date each Defect when it first showed. If looks find them, add an Inspection row for each look",
        )


def _exponential_means(found: Spells, likelihood: SpellLikelihood) -> list[Estimate]:
    """Return the mean time to a defect and the mean warning time, with likelihood-ratio ranges."""
    from scipy import optimize

    (defects, failures), (good, defective) = _counts(found.spells), _times(found.spells)
    middle = np.log((good + defective) / len(found.spells))
    reach = (middle - _REACH, middle + _REACH)

    def peak(function: Callable[[float], float], tolerance: float = 1e-4) -> tuple[float, float]:
        best = optimize.minimize_scalar(lambda x: -function(x), bounds=reach, options={"xatol": tolerance})
        return best.x, -best.fun

    def by_defect(log_mean: float) -> float:
        return peak(lambda other: likelihood.exponential(log_mean, other))[1]

    def by_warning(log_mean: float) -> float:
        return peak(lambda other: likelihood.exponential(other, log_mean))[1]

    if found.by_looking:
        warning = peak(by_warning, 1e-7)[0] if failures else reach[1]
        centre = peak(lambda other: likelihood.exponential(other, warning), 1e-7)[0], warning
    else:
        centre = np.log(good / defects), np.log(defective / failures) if failures else reach[1]
    floor = likelihood.exponential(*centre) - _Z**2 / 2

    def bound(profile: Callable[[float], float], start: float, side: int) -> float:
        step = 0.25
        while reach[0] < (far := start + side * step) < reach[1]:
            if profile(far) < floor:
                return float(np.exp(optimize.brentq(lambda x: profile(x) - floor, start, far, xtol=1e-6)))
            step += min(step, 1)
        return 0.0 if side < 0 else np.inf

    return [
        Estimate(float(np.exp(at)) if count else np.nan, bound(profile, at, -1), bound(profile, at, 1))
        for profile, at, count in ((by_defect, centre[0], defects), (by_warning, centre[1], failures))
    ]


def _with_shapes(
    likelihood: SpellLikelihood, means: list[Estimate], shaped: tuple[int, ...]
) -> tuple[list[Estimate], list[float]]:
    """Return the means and the shapes. A shape is 1 unless it is among the `shaped` parameters, and the
    likelihood calls for another."""
    from scipy import optimize

    start = np.array([np.log(means[0].value), np.log(means[1].value), 0, 0])

    def fitted(free: tuple[int, ...]) -> tuple[float, tuple[int, ...], Floats]:
        bounds = [(mean - 5, mean + 5) for mean in start[:2]]
        bounds += [_LOG_SHAPES if index in free else (0, 0) for index in (2, 3)]
        best = optimize.minimize(lambda x: -likelihood.weibull(x), start, method="SLSQP", bounds=bounds)
        return -best.fun - _WORTH_A_SHAPE * len(free), free, best.x

    models = [fitted(()), fitted(shaped)]
    if len(shaped) > 1 and models[1][0] + _WORTH_A_SHAPE > models[0][0]:
        models += [fitted((index,)) for index in shaped]
    _, free, best = max(models, key=lambda model: model[0])
    if not free:
        return means, [1.0, 1.0]
    steps = 0.01 * np.eye(4)[[0, 1, *free]]
    curvature = [
        [
            sum(-i * j * likelihood.weibull(best + i * one + j * other) for i in (1, -1) for j in (1, -1))
            for other in steps
        ]
        for one in steps
    ]
    variances = np.linalg.pinv(np.array(curvature) / 0.02**2).diagonal()[:2]
    widths = _Z * np.sqrt(np.where(variances > 0, variances, np.inf))
    ranges = np.exp(best[:2, None] + widths[:, None] * [0, -1, 1])
    ranges[:, 0] = np.exp(best[:2])
    return [Estimate(*each) for each in ranges.tolist()], np.exp(best[2:]).tolist()


def _share(successes: int, tried: int) -> Estimate:
    """Return a share with Jeffreys' range."""
    low, high = special.betaincinv(successes + 0.5, tried - successes + 0.5, [TAIL, 1 - TAIL]).tolist()
    return Estimate(
        successes / tried if tried else np.nan, low * (successes > 0), high if successes < tried else 1.0
    )


def _cautions(defects: int, failures: int, tried: int, shapes: list[float]) -> list[str]:
    found = []
    for name, count, noun in (
        ("Defect rate", defects, "defect"),
        ("Failure rate", failures, "failure"),
        ("PM success probability", tried, "repair"),
    ):
        if not count:
            found.append(f"The log has no {noun}, so the {name} is not known: give your own.")
        elif count < _FEW:
            found.append(f"The {name} rests on only {counted(count, noun)}.")
    for name, shape in zip(("time to a defect", "warning time"), shapes, strict=True):
        if shape != 1:
            found.append(
                f"The {name} has a shape of {figure(shape, 2)}. The CBM functions assume 1, so their costs "
                "are rough. PM_INSPECTION uses the shape."
            )
    return found
