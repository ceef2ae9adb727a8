"""Slow, plain likelihoods from scipy.stats, and synthetic lives. They share no formula with pmxl."""

import numpy as np
from scipy import optimize, stats

from pmxl.core.lives.life_data import LifeData

KINDS = ("exact", "late entry", "inspected", "late entry and inspected")


def synthetic(kind, seed, size=40, shape=2.5, location=0.0):
    """Return lives of scale 100, a third or so suspended."""
    random = np.random.default_rng(seed)
    entry = random.uniform(0, 70, size) * (random.random(size) < 0.6) * ("entry" in kind)
    worn = (np.maximum(entry - location, 0) / 100) ** shape
    life = location + 100 * (worn + random.exponential(size=size)) ** (1 / shape)
    end = entry + location + random.uniform(20, 220, size)
    time, failed = np.minimum(life, end), life <= end
    last_good = np.full(size, np.nan)
    if "inspected" in kind:
        found = failed & (random.random(size) < 0.7)
        last_good[found] = (entry + 30 * ((life - entry) // 30))[found]
        time[found] = last_good[found] + 30
    return LifeData.from_columns(time, failed, entry=entry, last_good=last_good)


def log_likelihood(data, family, *parameters):
    """`parameters` are scipy's: shape, location, scale."""
    time = data.time
    terms = np.where(data.failed, family.logpdf(time, *parameters), family.logsf(time, *parameters))
    if data.last_good is not None:
        found = ~np.isnan(data.last_good)
        terms[found] = np.log(
            family.sf(data.last_good[found], *parameters) - family.sf(time[found], *parameters)
        )
    if data.entry is not None:
        terms -= family.logsf(data.entry, *parameters)
    return terms @ data.count


def weibull_log_likelihood(data, shape, scale, location=0.0):
    return log_likelihood(data, stats.weibull_min, shape, location, scale)


def top(function, start):
    """Return where a function of positive arguments is highest, and its value there."""
    options = {"xatol": 1e-7, "fatol": 1e-11}
    with np.errstate(all="ignore"):
        found = optimize.minimize(
            lambda logs: -function(*np.exp(logs)), np.log(start), method="Nelder-Mead", options=options
        )
    assert found.success
    return np.exp(found.x), -found.fun
