"""Competing Weibull modes, from lives whose failures name their mode."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from pmxl.core.arrays import Bools, Floats, Indices
from pmxl.core.cautions.caution import Caution
from pmxl.core.fitting.climbing import Height, climb
from pmxl.core.fitting.evidence import UNKNOWN, Evidence
from pmxl.core.fitting.likelihood import fit_likelihood
from pmxl.core.fitting.parts import Parts
from pmxl.core.lives.combined import MAX_PARTS, CompetingModes
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull
from pmxl.errors import NoEstimateError, quoted
from pmxl.notation.wording import listing

_OTHERS, _UNNAMED = "Other modes", "Not named"


@dataclass(frozen=True)
class NamedModes:
    life: CompetingModes
    names: tuple[str, ...]
    """Of the life's parts, which are in order of rising shape."""
    gain: float
    """In log-likelihood of ages and modes, over one Weibull life whose modes strike alike at every age."""
    fitted_shapes: int
    cautions: tuple[Caution, ...]


def fit_named_modes(data: LifeData, whole: Weibull) -> NamedModes | None:
    """Return each mode's life, or None if fewer than two modes are told apart. `whole` is the pooled fit.

    With exact ages and every mode known, each is fitted with all other lives as suspensions. Otherwise those
    fits only start the climb of the joint likelihood, in which a failure without a mode may be of any.
    """
    names, modes = _numbered(data)
    if len(names) < 2:
        return None
    failures = np.bincount(modes[modes != UNKNOWN], data.count[modes != UNKNOWN])
    lone = failures < 2
    lives = [_alone(data, modes == index, name, lone[index]) for index, name in enumerate(names)]
    shape = float(whole.shape)
    rough, fine = (
        Parts(each, whole, len(names), False) for each in Evidence.for_climbing(data, shape, modes)
    )
    unknown = data.failures - int(failures.sum())
    if unknown or data.last_good is not None:
        start, free = fine.point_of(lives), np.r_[~lone, np.full(len(names), True)]
        top = climb(_held(fine, start, free), start[free], _held(rough, start, free))
        if top is None:
            raise NoEstimateError(
                "there is no estimate of the modes: one of them has too few failures at known ages",
                "Give rare modes one name, or use one distribution",
            )
        start[free] = top[1]
        lives = fine.lives_at(start)
    alike = np.r_[np.zeros(len(names)), -np.log(failures / failures.sum())]
    with np.errstate(all="ignore"):
        gain = fine(fine.point_of(lives))[0] - fine(alike)[0]
    cautions = []
    if lone.any():
        rare = listing(np.array(names)[lone].tolist(), quote=True)
        cautions.append(Caution("lone_failure_modes", names=rare))
    if unknown:
        cautions.append(Caution("modes_missing", failures=unknown))
    order = sorted(range(len(names)), key=lambda index: float(lives[index].shape))
    life = CompetingModes(lives[index] for index in order)
    return NamedModes(life, tuple(names[index] for index in order), gain, int((~lone).sum()), tuple(cautions))


def _numbered(data: LifeData) -> tuple[tuple[str, ...], Indices]:
    """Return the modes' names, and each row's position among them."""
    modes = np.full(data.time.size, UNKNOWN)
    given = [] if data.mode is None else data.mode[data.failed].tolist()
    failures: Counter[str] = Counter()
    for name, count in zip(given, data.count[data.failed].tolist(), strict=False):
        failures[name] += count
    if len(failures) == 2 and "" in failures:
        return _numbered(replace(data, mode=np.where(data.mode == "", _UNNAMED, np.asarray(data.mode))))
    failures.pop("", None)
    kept = dict(failures.most_common(MAX_PARTS - (len(failures) > MAX_PARTS)))
    places: dict[str, int] = {}
    if given:
        modes[data.failed] = [
            places.setdefault(name if name in kept else _OTHERS, len(places)) if name else UNKNOWN
            for name in given
        ]
    return tuple(places), modes


def _alone(data: LifeData, own: Bools, name: str, lone: bool) -> Weibull:
    last_good = None if data.last_good is None else np.where(own, data.last_good, np.nan)
    try:
        alone = replace(data, failed=own, last_good=last_good).tidied()
        return fit_likelihood(alone, fixed_shape=1.0 if lone else None).life
    except NoEstimateError as error:
        remedy = "Give it the name of a like mode, or use one distribution"
        raise NoEstimateError(error.problem, remedy, f"mode {quoted(name)}") from None


def _held(height: Height, start: Floats, free: Bools) -> Height:
    """Return the height as a function of the free parameters."""

    def of_free(values: Floats) -> tuple[float, Floats]:
        point = start.copy()
        point[free] = values
        value, slope = height(point)
        return value, slope[free]

    return of_free
