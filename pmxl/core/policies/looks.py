"""Sums over looks that come at even steps, which inspection and failure finding both need."""

import numpy as np

from pmxl.core.arrays import Floats, Real, require, single
from pmxl.core.lives.life import Life

MIN_DETECTION = 0.01
_MOST_TERMS = 96
"""After so many looks at which units fail, the life is smooth from one look to the next."""


class Looks:
    """Looks at ages first, first + step, and so on, for one life. Both may be arrays that broadcast."""

    def __init__(self, life: Life) -> None:
        self.life = life
        self._start, self.oldest = np.minimum(life.age_at(np.array([1e-14, 40.0])), 1e300).tolist()

    def overshoot(self, first: Real, step: Real) -> Floats:
        """Return step times the expected number of looks that the unit survives, less its mean life.

        From a first look at age 0, that is the mean time from the failure to the next look. The last terms
        are summed as an integral, with Euler and Maclaurin's correction.
        """
        skipped, ages, rest = self._ages(first, step)
        survived = skipped + np.sum(self.life.reliability(ages), axis=0)
        total: Floats = step * (survived - step * self.life.density(rest) / 24) - self.life.mean_up_to(rest)
        return total

    def density(self, first: Real, step: Real) -> Floats:
        """Return the sum of the life's density at all the looks."""
        _, ages, rest = self._ages(first, step)
        total: Floats = np.sum(self.life.density(ages), axis=0) + self.life.reliability(rest) / step
        return total

    def _ages(self, first: Real, step: Real) -> tuple[Floats, Floats, Floats]:
        """Return how many looks come before any failure, the next ones, and where the rest begin."""
        skipped = np.floor(np.maximum(self._start - np.asarray(first), 0) / step)
        count = int(min((self.oldest - self._start) / np.min(1.0 * step, initial=np.inf) + 3, _MOST_TERMS))
        begins = first + skipped * step
        terms = np.arange(count).reshape(-1, *[1] * np.ndim(begins))
        return skipped, begins + terms * step, begins + (count - 0.5) * step


def scan_steps(life: Life, shortest: float, longest: float, most: int) -> Floats:
    """Return steps to try. Under a steep life the cost dips wherever a look follows the usual age."""
    young, usual = np.asarray(life.age_at(np.array([0.37, 1.0])))
    gap = np.clip(np.nan_to_num(0.5 * (1 - young / usual)), 0.005, 0.12)
    count = np.clip(np.nan_to_num(np.log(longest / shortest) / gap), 12, most)
    return np.geomspace(shortest, longest, int(count))


def check_detection(chance: float) -> float:
    chance = single(chance, "Detection chance")
    require(
        MIN_DETECTION <= chance <= 1,
        f"is not from {MIN_DETECTION} to 1",
        "Give 0.9 or 90% if one look finds nine in ten, or leave it out if it finds all",
        "Detection chance",
    )
    return chance
