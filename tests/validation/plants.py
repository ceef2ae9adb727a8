"""Simulated plants whose true life is known, and the true cost of any interval at each.

Nothing here shares a formula with the product: a life is a survival curve on a fine grid.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy import special, stats

from pmxl.core.lives.life_data import LifeData

AGES = np.concatenate([[0.0], np.geomspace(1e-7, 300.0, 6000)])
SCALE = 730.0
"""Days. A plant's own scale is from half to twice this, so that rounding differs from plant to plant."""


def weibull(shape, scale=1.0, location=0.0):
    with np.errstate(over="ignore"):
        return np.exp(-((np.maximum(AGES - location, 0) / scale) ** shape))


def mixed(share, weak, sound):
    return share * weak + (1 - share) * sound


def lognormal(sigma, median=1.0):
    with np.errstate(divide="ignore"):
        return special.ndtr(-np.log(AGES / median) / sigma)


def steps(edges, rates):
    """A failure rate that is constant between the edges."""
    return np.exp(-np.append(0, np.cumsum(np.take(rates, np.searchsorted(edges, AGES[1:])) * np.diff(AGES))))


LISTED = {
    "Weibull": lambda u: weibull(u(1.4, 4.5)),
    "No wear": lambda u: weibull(u(0.6, 1.05)),
    "Lognormal": lambda u: lognormal(u(0.25, 0.9)),
    "Early failures": lambda u: mixed(u(0.08, 0.25), weibull(u(0.6, 1.2), u(0.03, 0.12)), weibull(u(3, 5.5))),
    "Random and wear": lambda u: weibull(u(0.7, 1.1), u(2, 6)) * weibull(u(3.5, 6)),
    "Failure-free": lambda u: weibull(u(1, 1.8), location=u(0.3, 0.9)),
}
OTHERS = {
    "Gamma": lambda u: stats.gamma.sf(AGES * 3, u(2, 9)),
    "Log-logistic": lambda u: 1 / (1 + AGES ** u(2.5, 7)),
    "Gompertz": lambda u: np.exp(-u(0.01, 0.2) * np.expm1(np.minimum(u(2, 5) * AGES, 50))),
    "Bathtub": lambda u: weibull(u(0.3, 0.6), u(30, 200)) * weibull(1, u(3, 10)) * weibull(u(4, 9)),
    "Weak batch": lambda u: mixed(u(0.2, 0.5), lognormal(u(0.2, 0.4), u(0.25, 0.45)), weibull(u(3, 6))),
    "Bunch at one age": lambda u: mixed(
        u(0.2, 0.6), lognormal(u(0.002, 0.04), u(0.4, 0.8)), weibull(u(1.5, 3), 1.4)
    ),
    "Rate that jumps": lambda u: steps([u(0.4, 0.9)], [u(0.02, 0.3), u(1.5, 5)]),
    "Uniform": lambda u: np.clip((1.5 - AGES) / u(0.8, 1.5), 0, 1),
    "Hump, no wear": lambda u: mixed(u(0.2, 0.5), weibull(u(1.5, 3), u(0.05, 0.2)), weibull(1, 1.5)),
}
KINDS = LISTED | OTHERS | {"Shape 1": lambda u: weibull(1.0), "Shape 2 to 4": lambda u: weibull(u(2, 4))}


@dataclass(frozen=True)
class Plant:
    survival: np.ndarray
    scale: float
    ratio: float
    """The cost of a failure, in PMs."""
    today: float
    lives: LifeData

    def costs(self):
        """Return the true long-run cost rate with PM at each of AGES. The last is that of no PM."""
        running = np.cumsum(np.diff(AGES) * (self.survival[1:] + self.survival[:-1]) / 2) * self.scale
        return (self.ratio - (self.ratio - 1) * self.survival[1:]) / running

    def cost(self, interval):
        return float(np.interp(interval / self.scale, AGES[1:], self.costs()))


def age_at(survival, left):
    return np.interp(-left, -survival, AGES)


def plant(rng, kind, failures, watch="from new", pm_share=0.5):
    """Return a plant of 4 to 40 units, watched until so many have failed.

    from new: every unit is new at the start. late entry: the plant has run for long before the watch.
    tests: a failure is found, and the unit renewed, at the next of its regular tests.
    """
    survival, scale = KINDS[kind](rng.uniform), SCALE * 2 ** rng.uniform(-1, 1)
    ratio = float(np.exp(rng.uniform(np.log(3), np.log(20))))
    today = scale * age_at(survival, 1 - rng.uniform(0.3, 0.8)) if rng.random() < pm_share else np.inf
    units = int(rng.integers(4, 41))
    life = scale * age_at(survival, rng.random((units, 40 + 10 * failures // units)))
    last_good = np.full(life.shape, np.nan)
    if watch == "tests":
        gap = scale * age_at(survival, rng.uniform(0.6, 0.92))
        today = max(np.round(today / gap), 2) * gap
        last_good = np.floor(life / gap) * gap
        life = (np.floor(life / gap) + 1) * gap
    failed, length = life <= today * (1 + 1e-12), np.minimum(life, today)
    ends = np.cumsum(length, axis=1)
    begins = ends - length
    start = 2.5 * length.mean() if watch == "late entry" else 0.0
    stop = np.sort(ends[failed & (ends > start)])[failures - 1 : failures + 1].mean() * (1 + 1e-9)
    seen, running = (ends > start) & (begins < stop), ends > stop
    time = np.where(running, stop - begins, length)
    if watch == "tests":  # A running unit is known to be good only up to its last test.
        time = np.where(running, np.floor(time / gap) * gap, time)
        seen &= time > 0
    failed &= ~running
    lives = LifeData.from_columns(
        time[seen],
        failed[seen],
        entry=np.maximum(start - begins, 0)[seen],
        last_good=np.where(failed, last_good, np.nan)[seen],
    )
    lives = replace(lives, preventive=(~failed & ~running)[seen], running=running[seen])
    return Plant(survival, scale, ratio, float(today), lives)
