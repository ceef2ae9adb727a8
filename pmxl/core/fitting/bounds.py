"""Confidence bounds on the likelihood fit: its shape, its scale and the age at any fraction failed."""

from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from pmxl.core.arrays import Floats, real, require
from pmxl.core.fitting.fit import check_confidence, check_one_group, one_group, scale_from_log
from pmxl.core.fitting.likelihood import fit_likelihood
from pmxl.core.fitting.maximum import profile
from pmxl.core.fitting.ranks import plot_height
from pmxl.core.fitting.surface import Surface, shifted
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import MAX_SHAPE, MIN_SHAPE, Weibull
from pmxl.core.roots import bracketed_root, newton_root
from pmxl.errors import NoEstimateError

LIKELIHOOD_RATIO = "likelihood ratio"
FISHER = "Fisher"
BOUND_METHODS = (LIKELIHOOD_RATIO, FISHER)
MAX_FRACTIONS = 2000
MAX_BOUND_WORK = 20_000_000
"""Fractions times rows of data, where each different inspection interval counts as many rows."""
_INSPECTION_WORK = 200

_Value = TypeVar("_Value", float, Floats)


@dataclass(frozen=True)
class Bounded(Generic[_Value]):
    """An estimate and its two-sided bounds. A side that the data do not bound is 0 or infinity."""

    estimate: _Value
    lower: _Value
    upper: _Value


@dataclass(frozen=True)
class WeibullBounds:
    life: Weibull
    shape: Bounded[float]
    scale: Bounded[float]
    ages: Bounded[Floats]
    """By which each fraction has failed: B lives, or the band of a probability plot."""


def weibull_bounds(
    data: LifeData | ArrayLike,
    fraction_failed: ArrayLike = (),
    *,
    confidence: float = 0.9,
    method: str = LIKELIHOOD_RATIO,
    fixed_shape: float | None = None,
) -> WeibullBounds:
    """Return two-sided bounds on the two-parameter likelihood fit, each at the stated confidence.

    Likelihood-ratio bounds hold all values whose log-likelihood is within z^2 / 2 of the top, with z
    the normal quantile. Fisher bounds are z standard errors either side of the logarithm; they are
    quicker, and too narrow when failures are few.

    Parameters
    ----------
    data : the lives of one component, or a list of failure ages.
    fraction_failed : 0.1 gives bounds on the B10 life.
    confidence : two-sided, from 0.5 to 0.9999.
    method : "likelihood ratio" or "Fisher".
    fixed_shape : a shape that is known, so that only the scale is fitted.

    >>> lives = pmxl.LifeData.of([410, 620, 780, 905, 1030, 1190, 1340, 1610], suspensions=[700, 1200])
    >>> shape = pmxl.weibull_bounds(lives).shape
    >>> round(shape.lower, 2), round(shape.upper, 2)
    (1.86, 4.73)
    """
    data = one_group(data)
    check_confidence(confidence)
    require(method in BOUND_METHODS, "is not known", f'Give "{LIKELIHOOD_RATIO}" or "{FISHER}"', "method")
    fractions = np.ravel(real(fraction_failed, "fraction_failed")).astype(float)
    require(
        (fractions > 0) & (fractions < 1), "is not between 0 and 1", "Give 0.1 for 10%", "fraction_failed"
    )
    surface = Surface.of(data)
    work = 1 + surface.survived.x.size + _INSPECTION_WORK * surface.inspected.x.size
    most = MAX_FRACTIONS if method == FISHER else min(MAX_FRACTIONS, MAX_BOUND_WORK // work)
    if fractions.size > most:
        raise NoEstimateError(
            f"{method} bounds on this much data are limited to {most:,} fractions failed",
            "Ask for fewer"
            + ("" if method == FISHER else ", or for Fisher bounds, which agree on large samples"),
        )
    life = fit_likelihood(data, fixed_shape=fixed_shape).life
    heights = np.concatenate([[0.0], plot_height(fractions)])  # The scale is the age at height 0.
    z = float(special.ndtri(0.5 + confidence / 2))
    with np.errstate(all="ignore"):
        if method == FISHER:
            shapes, ages = _fisher(data, life, heights, z, fixed_shape is not None)
        else:
            shapes, ages = _Contour.around(surface, life, z).extremes(heights, fixed_shape is not None)
    return WeibullBounds(
        life,
        Bounded(float(life.shape), *shapes.tolist()),
        Bounded(float(life.scale), *ages[:, 0].tolist()),
        Bounded(np.asarray(life.life(fractions)), ages[0, 1:], ages[1, 1:]),
    )


def fisher_covariance(data: LifeData, life: Weibull, *, shape_is_fixed: bool = False) -> Floats:
    """Return the 2 x 2 covariance of (ln shape, ln scale), from the observed information.

    `life` must be the likelihood fit of the data. Its location is taken as known.
    """
    check_one_group(data)
    surface = Surface.of(shifted(data, float(life.location)))
    shape = float(life.shape)
    level = float(surface.level_of(shape, life.scale))
    with np.errstate(all="ignore"):
        on_level, mixed, on_shape = -surface.derivatives(np.array([level]), np.array([shape]))[2:, 0]
        of_log_shape = 0.0 if shape_is_fixed else 1 / (shape**2 * (on_shape - mixed**2 / on_level))
        # ln scale = origin - level / shape, and the best level falls by mixed / on_level with the shape.
        lean = level / shape + mixed / on_level
        covariance = of_log_shape * np.outer([1, lean], [1, lean]) + np.diag([0, 1 / (on_level * shape**2)])
    if not (np.isfinite(covariance).all() and on_level > 0 and of_log_shape >= 0):
        raise NoEstimateError("the likelihood is too flat for a standard error", "Add more failures")
    result: Floats = covariance
    return result


def scale_lower_bound(data: LifeData, shape: float, *, confidence: float = 0.9) -> float:
    """Return the one-sided lower bound on the scale when the shape is known and nothing has failed.

    It is the scale at which seeing no failure has the chance 1 - confidence.
    """
    check_one_group(data)
    check_confidence(confidence)
    Weibull(shape, 1.0)
    require(data.failures == 0, "the data hold failures", "Use the likelihood fit with a fixed shape")
    surface = Surface.of(data)
    if not surface.survived.x.size:
        raise NoEstimateError("no unit was watched for any time", "Give the ages that the units reached")
    with np.errstate(all="ignore"):
        exposure = surface.log_exposure(np.array([float(shape)]))[0]
        return scale_from_log(surface.origin + (exposure - np.log(-np.log1p(-confidence))) / shape)


def _fisher(
    data: LifeData, life: Weibull, heights: Floats, z: float, shape_is_fixed: bool
) -> tuple[Floats, Floats]:
    covariance = fisher_covariance(data, life, shape_is_fixed=shape_is_fixed)
    offset = heights / life.shape
    variance = offset**2 * covariance[0, 0] - 2 * offset * covariance[0, 1] + covariance[1, 1]
    sides = np.array([-z, z])
    ages = np.exp(np.log(life.scale) + offset + np.outer(sides, np.sqrt(np.abs(variance))))
    return life.shape * np.exp(sides * np.sqrt(covariance[0, 0])), ages


@dataclass(frozen=True)
class _Contour:
    """The curve on which the log-likelihood is z^2 / 2 below its top."""

    surface: Surface
    shape: float
    top: float
    z: float

    @classmethod
    def around(cls, surface: Surface, life: Weibull, z: float) -> "_Contour":
        return cls(surface, float(life.shape), float(profile(surface, np.array([life.shape]))[1][0]), z)

    def extremes(self, heights: Floats, shape_is_fixed: bool) -> tuple[Floats, Floats]:
        """Return the lowest and highest shape, and in two rows the same of the age at each height."""
        height, side = np.tile(heights, 2), np.repeat([1.0, -1.0], heights.size)
        if shape_is_fixed:
            shapes = np.full(2, self.shape)
            x = (height - self._level(np.full(side.size, self.shape), side)) / self.shape
        else:
            shapes = self._shape_range()
            x = self._extreme_x(np.log(np.clip(shapes, MIN_SHAPE, MAX_SHAPE)), height, side, shapes[0] == 0)
        return shapes, np.exp(self.surface.origin + x).reshape(2, -1)

    def _outside(self, value: Floats) -> Floats:
        """Return how far a log-likelihood is past the contour, on a scale that is nearly linear."""
        result: Floats = np.arcsinh(np.sqrt(2 * np.clip(self.top - value, 0, 1e100))) - np.arcsinh(self.z)
        return result

    def _shape_range(self) -> Floats:
        def outside(log_shape: Floats) -> Floats:
            return self._outside(profile(self.surface, np.exp(log_shape))[1])

        shapes, limits = np.array([0.0, np.inf]), np.log([MIN_SHAPE, MAX_SHAPE])
        closed = outside(limits) > 0
        if closed.any():
            shapes[closed] = np.exp(bracketed_root(outside, np.log(self.shape), limits[closed]))
        return shapes

    def _level(self, shape: Floats, side: Floats) -> Floats:
        """Return the level on the contour above (side 1) or below (side -1) the best one for each shape."""
        exposure = self.surface.log_exposure(shape)
        best, value = profile(self.surface, shape, exposure)

        floor = self.top - self.z**2 / 2
        inside = value > floor

        def deficit(distance: Floats, *own: Floats) -> tuple[Floats, Floats]:
            best, side, shape, exposure = own
            level = best + side * distance
            slope = side * (np.exp(level + exposure) - self.surface.pull(level, shape)[0])
            return floor - self.surface.value(level, shape, exposure), slope

        own = [column[inside] for column in (best, side, shape, exposure)]
        start = np.sqrt(2 * (value[inside] - floor) / self.surface.failures)
        far = 2 * start + 1
        for _ in range(40):
            if not (short := deficit(far, *own)[0] < 0).any():
                break
            far[short] *= 4
        best[inside] += side[inside] * newton_root(deficit, 0.0, far, start, *own, last_step=1e-7)
        return best

    def _extreme_x(self, log_range: Floats, height: Floats, side: Floats, open_below: bool) -> Floats:
        """Return x where the line of constant x at each height touches the contour.

        The contour is walked by an angle, along which it is smooth also at its two tips.
        """

        def point(angle: Floats, height: Floats, side: Floats) -> tuple[Floats, Floats, Floats]:
            shape = np.exp(log_range.mean() - np.ptp(log_range) / 2 * np.cos(angle))
            level = self._level(shape, side)
            return level, shape, (height - level) / shape

        def tangent(angle: Floats, height: Floats, side: Floats) -> Floats:
            level, shape, x = point(angle, height, side)
            by_level, by_shape = self.surface.derivatives(level, shape)[:2]
            result: Floats = shape * (by_shape - x * by_level)
            return result

        # x is stationary at the root, so its error is the square of the angle's.
        angle = np.nan_to_num(bracketed_root(tangent, 0.0, np.pi, height, side, tolerance=1e-6))
        first, touching, last = (point(at, height, side)[2] for at in (0 * angle, angle, 0 * angle + np.pi))
        x: Floats = -side * np.max(-side * np.array([first, touching, last]), axis=0)
        return np.where(open_below & (x == first), -side * np.inf, x)
