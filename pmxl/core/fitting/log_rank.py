"""The log-rank test of whether several sets of lives share one distribution."""

import numpy as np
from scipy import special

from pmxl.core.arrays import Floats, Indices
from pmxl.core.lives.life_data import LifeData


def log_rank(data: LifeData, sets: Indices) -> tuple[float, Floats]:
    """Return the chance of so large a difference among equals, and each set's failures over those expected.

    `sets` numbers each row's set from 0. A failure between two ages counts at the later one.
    """
    ages = np.unique(data.time[data.failed])
    count = int(sets.max()) + 1
    entry = np.zeros(data.time.size) if data.entry is None else data.entry
    moves, failures = np.zeros((2, count, ages.size + 1))
    np.add.at(moves, (sets, np.searchsorted(ages, entry, "right")), data.count)
    np.add.at(moves, (sets, np.searchsorted(ages, data.time, "right")), -data.count)
    np.add.at(failures, (sets, np.searchsorted(ages, data.time)), data.count * data.failed)
    at_risk = moves.cumsum(axis=1)[:, :-1]
    all_at_risk, all_failures = at_risk.sum(axis=0), failures[:, :-1].sum(axis=0)
    shares = at_risk / all_at_risk
    weights = all_failures * (all_at_risk - all_failures) / np.maximum(all_at_risk - 1, 1)
    observed, expected = failures.sum(axis=1), shares @ all_failures
    covariance = (np.diag(shares @ weights) - (shares * weights) @ shares.T)[1:, 1:]
    excess = (observed - expected)[1:]
    statistic = float(excess @ np.linalg.pinv(covariance) @ excess)
    freedom = max(int(np.linalg.matrix_rank(covariance)), 1)
    return float(special.chdtrc(freedom, max(statistic, 0.0))), observed / np.maximum(expected, 1e-300)
