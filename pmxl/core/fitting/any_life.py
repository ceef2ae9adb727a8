"""The likelihood fit of each distribution, and how well the data support it beside the others."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.cautions.caution import Caution
from pmxl.core.fitting.evidence import Evidence
from pmxl.core.fitting.fit import Fit, one_group, sample_cautions
from pmxl.core.fitting.from_count import spacing_cautions
from pmxl.core.fitting.gamma import fit_gamma
from pmxl.core.fitting.likelihood import fit_likelihood
from pmxl.core.fitting.lognormal import fit_lognormal
from pmxl.core.fitting.named_modes import fit_named_modes
from pmxl.core.fitting.two_parts import fit_two_parts
from pmxl.core.lives.exponential import Exponential
from pmxl.core.lives.life import Life
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.lognormal import Lognormal
from pmxl.core.lives.names import DISTRIBUTIONS, EXPONENTIAL, GAMMA, LOGNORMAL, MIXTURE, MODES, WEIBULL
from pmxl.errors import NoEstimateError, PmxlError
from pmxl.notation.labels import fold, unknown_label

BEST = "best"
_PARAMETERS = {EXPONENTIAL: 1, MODES: 4, MIXTURE: 5}
_CLOSE = 1 / 3
"""A rival with this share of the best one's weight fits about as well."""


@dataclass(frozen=True)
class LifeFit:
    """A fitted life of any distribution."""

    distribution: str
    life: Life
    log_likelihood: float
    """Of the ages, whatever their modes, with densities in their unit."""
    support: float
    """The log-likelihood, with what named modes add, less a charge for each fitted parameter."""
    modes: tuple[str, ...] = ()
    """The name of each competing mode, if the data gave them."""
    cautions: tuple[Caution, ...] = ()


@dataclass(frozen=True)
class LifeComparison:
    fits: tuple[LifeFit, ...]
    """Best supported first."""
    weights: tuple[float, ...]
    """Each fit's share of the support. They add up to 1."""
    refusals: dict[str, NoEstimateError]
    """Why each other distribution has no estimate."""


def fit_life(data: LifeData | ArrayLike, distribution: str = BEST) -> LifeFit:
    """Return the life of a distribution under which the data are most likely.

    Suspensions, counts, late entry and failures between inspections are all allowed for. Where the
    likelihood has no top, this raises NoEstimateError.

    Parameters
    ----------
    data : the lives of one component, or a list of failure ages.
    distribution : "Weibull", "Exponential", "Lognormal", "Gamma", "Competing modes", "Mixture", or "best"
        for the first of `compare_lives`. Competing modes are those in `data.mode`, or else two that are
        inferred from the ages. A mixture has two Weibull parts.

    >>> fit = pmxl.fit_life([100, 200, 400], "Lognormal")
    >>> round(fit.life.median), round(fit.life.sigma, 3)
    (200, 0.566)
    """
    data = one_group(data)
    name = {fold(name): name for name in (BEST, *DISTRIBUTIONS)}.get(fold(str(distribution)))
    if name is None:
        raise unknown_label(distribution, (BEST, *DISTRIBUTIONS), "distribution")
    if name != BEST:
        start = fit_likelihood(data, fixed_shape=1.0 if name == EXPONENTIAL else None)
        return _fit(data, name, start, Evidence.of(data))
    found = compare_lives(data)
    best, *rivals = (
        fit
        for fit, weight in zip(found.fits, found.weights, strict=True)
        if weight >= _CLOSE * found.weights[0]
    )
    if not rivals:
        return best
    caution = Caution("rival_lives", names=", ".join(rival.distribution for rival in rivals))
    return replace(best, cautions=(*best.cautions, caution))


def compare_lives(data: LifeData | ArrayLike) -> LifeComparison:
    """Return the fit of every distribution that has one, with its weight.

    A weight is in proportion to the likelihood after Schwarz's charge for each parameter, half the logarithm
    of the number of failures. The charge is at least Akaike's, corrected for small samples in a life
    of several parts.
    Data that give no Weibull estimate say too little to compare, and raise NoEstimateError.

    Parameters
    ----------
    data : the lives of one component, or a list of failure ages.

    >>> early, worn = [3, 8, 14, 21, 40], list(range(800, 1200, 20))
    >>> pmxl.compare_lives(early + worn).fits[0].distribution
    'Mixture'
    """
    data = one_group(data)
    weibull, evidence = fit_likelihood(data), Evidence.of(data)
    fits, refusals = [_fit(data, WEIBULL, weibull, evidence)], {}
    for name in DISTRIBUTIONS[1:]:
        try:
            start = fit_likelihood(data, fixed_shape=1.0) if name == EXPONENTIAL else weibull
            fits.append(_fit(data, name, start, evidence))
        except NoEstimateError as error:
            refusals[name] = error
    fits.sort(key=lambda fit: -fit.support)
    weights = np.exp([fit.support - fits[0].support for fit in fits])
    return LifeComparison(tuple(fits), tuple((weights / weights.sum()).tolist()), refusals)


def _fit(data: LifeData, name: str, start: Fit, evidence: Evidence) -> LifeFit:
    """`start` is the data's Weibull fit, whose shape is held at 1 for the exponential."""
    failures = data.failures
    cautions = (*spacing_cautions(data), *sample_cautions(failures, shape_is_fixed=name == EXPONENTIAL))
    if name == MODES and (named := fit_named_modes(data, start.life)):
        support = start.log_likelihood + named.gain - _charge(named.fitted_shapes + 1, failures)
        height = evidence.log_likelihood(named.life)
        return LifeFit(name, named.life, height, support, named.names, cautions + named.cautions)
    life: Life = start.life
    if name == EXPONENTIAL:
        life = Exponential(start.life.scale)
    elif name == LOGNORMAL:
        found = fit_lognormal(data)
        try:
            life = Lognormal(found.median, found.sigma)
        except PmxlError as error:
            raise NoEstimateError(f"there is no estimate: {error.problem}", "Use the Weibull") from None
    elif name == GAMMA:
        life = fit_gamma(data, start.life)
    elif name != WEIBULL:
        life = fit_two_parts(data, start.life, mixed=name == MIXTURE)
        cautions += (Caution("parts_inferred"),)
    height = evidence.log_likelihood(life)
    if not math.isfinite(height):
        raise NoEstimateError(
            "there is no estimate: the ages are too extreme", "Check them, or use WEIBULL_MLE"
        )
    return LifeFit(name, life, height, height - _charge(_PARAMETERS.get(name, 2), failures), (), cautions)


def _charge(parameters: int, failures: int) -> float:
    # Charged to the simple lives too, the correction would make few failures look random, and PM useless.
    small_sample = 1 + (parameters > 2) * (parameters + 1) / max(failures - parameters - 1, parameters + 1)
    return parameters * max(math.log(failures) / 2, small_sample)
