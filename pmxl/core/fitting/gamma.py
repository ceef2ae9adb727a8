"""The gamma likelihood fit."""

import math
from functools import partial

import numpy as np
from scipy import special

from pmxl.core.arrays import Floats
from pmxl.core.fitting.climbing import climb
from pmxl.core.fitting.evidence import Evidence
from pmxl.core.lives.gamma import Gamma
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull
from pmxl.errors import NoEstimateError, PmxlError

_DIFFERENCE = 1e-4


def fit_gamma(data: LifeData, weibull: Weibull) -> Gamma:
    """Return the gamma life under which the data are most likely, starting from their Weibull fit.

    The climb is in the shape and a quantile amid the failures, which hardly depend on each other.
    """
    stretch = float(weibull.shape)
    rough, fine = Evidence.for_climbing(data, stretch)
    fraction = np.clip(weibull.unreliability(rough.failure_ages(1)[0]), 1e-100, 0.9)
    anchor = float(weibull.life(fraction))

    def life_at(point: Floats) -> Gamma:
        shape = math.exp(point[0])
        return Gamma(shape, float(anchor * np.exp(point[1] / stretch) / special.gammaincinv(shape, fraction)))

    def height(evidence: Evidence, point: Floats) -> tuple[float, Floats]:
        moves = _DIFFERENCE * np.array([[0, 0], [1, 0], [0, 1], [-1, 0], [0, -1]])
        try:
            values = np.array([evidence.log_likelihood(life_at(point + move)) for move in moves])
        except PmxlError:
            values = np.full(len(moves), np.nan)
        return float(values[0]), (values[1:3] - values[3:]) / (2 * _DIFFERENCE)

    start = np.array([math.log(min(stretch * (1 + stretch) / 2, 1e5)), 0.0])
    top = climb(partial(height, fine), start, partial(height, rough))
    if top is None:
        raise NoEstimateError("no gamma estimate was found for these data", "Use the Weibull")
    return life_at(top[1])
