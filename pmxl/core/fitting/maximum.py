"""The top of the two-parameter likelihood, or the reason that it has none."""

import math

import numpy as np

from pmxl.core.arrays import Floats
from pmxl.core.fitting import fit
from pmxl.core.fitting.shape_equation import solve_one
from pmxl.core.fitting.surface import Surface
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import MAX_SHAPE, MIN_SHAPE
from pmxl.core.roots import bracketed_root, newton_root
from pmxl.errors import NoEstimateError

_USUAL_SHAPES = np.geomspace(0.25, 16, 7)
_ALL_SHAPES = np.geomspace(MIN_SHAPE, MAX_SHAPE, 40)


def maximise(data: LifeData, fixed_shape: float | None = None) -> tuple[float, float, float]:
    """Return the best shape and scale, and the log-likelihood there."""
    surface = Surface.of(data)
    exact, survived = surface.exact, surface.survived
    if not (exact or surface.inspected.x.size):
        raise fit.no_failures()
    if not survived.x.size:
        raise NoEstimateError(
            "there is no estimate: every unit had failed by its first inspection",
            "Add units that were found good, or failures at known ages",
        )
    if fixed_shape is None and not surface.inspected.x.size:
        if surface.exact_x >= 0:
            raise fit.shape_unbounded()
        shape, log_exposure = solve_one(survived.x, survived.span, survived.count, surface.exact_x / exact)
        if not MIN_SHAPE <= shape <= MAX_SHAPE:
            raise fit.shape_vanishes() if shape < MIN_SHAPE else fit.shape_unbounded()
        level = math.log(exact) - log_exposure
        value = exact * (level + math.log(shape) - surface.origin - 1) + (shape - 1) * surface.exact_x
    else:
        with np.errstate(all="ignore"):
            shape = _shape_with_inspections(surface) if fixed_shape is None else float(fixed_shape)
            levels, values = profile(surface, np.array([shape]))
        level, value = float(levels[0]), float(values[0])
    return shape, fit.scale_from_log(surface.origin - level / shape), value


def profile(surface: Surface, shape: Floats, log_exposure: Floats | None = None) -> tuple[Floats, Floats]:
    """Return the best level for each shape, and the log-likelihood there."""
    exposure = surface.log_exposure(shape) if log_exposure is None else log_exposure
    level = math.log(surface.failures) - exposure
    if surface.inspected.x.size:
        # A failure between inspections pulls with at most 1, and at least 1 - H / 2 of its interval.
        widest = shape * surface.inspected.x.max() + math.log(surface.failures)
        low = level - np.logaddexp(0, widest - exposure) - 1

        def excess(level: Floats, shape: Floats, exposure: Floats) -> tuple[Floats, Floats]:
            pull, change = surface.pull(level, shape)
            return level + exposure - np.log(pull), 1 - change / pull

        level = newton_root(excess, low, level + 1, level - 0.5, shape, exposure)
    return level, surface.value(level, shape, exposure)


def _shape_with_inspections(surface: Surface) -> float:
    """Return the root of the profile's slope. With late entry it may have several peaks: take the highest."""
    if surface.exact_x >= 0 and surface.inspected.x.min() >= 0:
        raise fit.shape_unbounded()

    def slope(log_shape: Floats) -> Floats:
        shape = np.exp(log_shape)
        result: Floats = shape * surface.derivatives(profile(surface, shape)[0], shape)[1]
        return result

    for shapes in (_USUAL_SHAPES, _ALL_SHAPES) if surface.survived.span is None else (_ALL_SHAPES,):
        levels, values = profile(surface, shapes)
        rising = surface.derivatives(levels, shapes)[1] > 0
        peaks = np.flatnonzero(rising[:-1] & ~rising[1:])
        if peaks.size:
            # A little wider, since at a root on the grid itself the slope's sign is rounding error.
            low, high = np.log(shapes[peaks]) - 1e-6, np.log(shapes[peaks + 1]) + 1e-6
            found = np.clip(np.exp(bracketed_root(slope, low, high, tolerance=1e-12)), MIN_SHAPE, MAX_SHAPE)
            heights = np.nan_to_num(profile(surface, found)[1], nan=-np.inf)
            if heights.max() > max(values[0], values[-1]):
                return float(found[heights.argmax()])
    raise fit.shape_unbounded() if values[-1] > values[0] else fit.shape_vanishes()
