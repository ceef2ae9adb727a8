"""The likelihood shape is too high on average when failures are few. This removes that excess."""

import numpy as np

from pmxl.core.fitting.likelihood import fit_likelihood
from pmxl.core.fitting.log_moments import log_moments
from pmxl.core.lives.life_data import LifeData
from pmxl.errors import NoEstimateError

_LARGEST_BIAS = 0.5
"""A first-order correction beyond this share of the shape cannot be trusted."""


def bias_corrected_shape(data: LifeData) -> float:
    """Return the likelihood shape less its first-order bias, by Cox and Snell's formula.

    The formula's cumulants are integrals over the hazard that each unit gathered while it was watched,
    so the correction follows the data's own suspensions and late entry. It is about 1.38 / failures of
    the shape for a complete sample, and 1 / failures for a test stopped early.
    """
    life = fit_likelihood(data).life
    remedy = "Judge the shape by its bounds"
    if data.last_good is not None:
        raise NoEstimateError("the correction needs exact failure ages", remedy)
    end = life.cumulative_hazard(data.time)
    start = life.cumulative_hazard(np.zeros(data.time.size) if data.entry is None else data.entry)
    before = log_moments(start, 4)
    gathered = (log_moments(end, 4) - before) * data.count
    plain = gathered.sum(axis=1)
    weighted = (log_moments(end, 4, power=1) - log_moments(start, 4, power=1)) @ data.count
    # How the information in each moment varies with each score: a unit that fails gathers no more.
    with_scores = np.column_stack([weighted[:3], np.diff(weighted)]) - gathered[:3] @ before[:2].T
    order = np.add.outer([0, 1], [0, 1])
    cumulants = with_scores[order] - plain[np.add.outer(order, [0, 1])] / 2
    with np.errstate(all="ignore"):
        determinant = plain[0] * plain[2] - plain[1] ** 2
        inverse = np.array([[plain[2], -plain[1]], [-plain[1], plain[0]]]) / determinant
        bias = float(np.einsum("r,tu,rtu", inverse[1], inverse, cumulants))
    if data.failures < 3 or not abs(bias) < _LARGEST_BIAS:
        raise NoEstimateError("the data say too little about the shape to correct it", remedy)
    return float(life.shape) * (1 - bias)
