"""The likelihood of graded inspections under a chain in continuous time (Kalbfleisch and Lawless, 1985).

A unit moves to any worse grade at a constant rate, which makes the generator Q. After a time t the chances
are exp(Q t), here the sum over k of Poisson(k; pace t) (I + Q / pace)^k. That has no negative term, holds
where two rates are equal, and shares its matrix powers among all gaps.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from pmxl.core.arrays import Bools, Floats
from pmxl.core.markov.gaps import STILL_WORKING, Gaps

_FASTEST = 50
"""Moves in a mean gap. The looks cannot tell a faster rate from this one."""
_MOST_TERMS = 500
_NUDGE = 1e-30


class GapLikelihood:
    """Takes a row of roots for each chain. A root is twice the square root of a move's expected count,
    so its standard error is about 1 whatever the data, and a rate cannot be negative."""

    def __init__(self, gaps: Gaps, size: int, working: int, *, dated: bool, resolution: float) -> None:
        """Gaps that differ by less than the share `resolution` are pooled at their mean."""
        self.size, self.working = size, working
        self.sources, self.targets = np.nonzero(np.triu(np.ones((working, size)), 1))
        self.mean_gap = float(gaps.length.mean())
        length = gaps.length / self.mean_gap
        stayed = gaps.end == gaps.start
        self._stay = np.bincount(gaps.start, length * stayed, working)[self.sources]
        self._exposure = np.bincount(gaps.start, length, working)[self.sources]
        counts = np.bincount((gaps.start * size + gaps.end)[gaps.end >= 0], minlength=size * size)
        self._first_guess = 2 * np.sqrt(counts[self.sources * size + self.targets] + 0.25)
        self.fastest = float(min(_FASTEST, _MOST_TERMS / length[~stayed].max()))
        self._dated = dated
        ending = np.where(gaps.end == STILL_WORKING, size, gaps.end)
        kind = (gaps.start * (size + 1) + ending)[~stayed]
        bins = np.round(np.log(length[~stayed]) / resolution)
        pools, pool, self._count = np.unique(kind + 1j * bins, return_inverse=True, return_counts=True)
        self._length = np.bincount(pool, length[~stayed]) / self._count
        kinds, self._edges = np.unique(pools.real.astype(int), return_index=True)
        self._starts, self._ends = np.divmod(kinds, size + 1)
        self._weights: dict[float, list[Floats]] = {}

    def rates(self, roots: NDArray[Any]) -> NDArray[Any]:
        """Return each move's rate, per mean gap."""
        rates: NDArray[Any] = roots**2 / (4 * self._exposure)
        return rates

    def roots(self, rate: float) -> Floats:
        """Return each move's root at one rate."""
        roots: Floats = 2 * np.sqrt(rate * self._exposure)
        return roots

    def generators(self, roots: NDArray[Any]) -> NDArray[Any]:
        """Return Q for each row of roots, per mean gap."""
        generators = np.zeros((len(roots), self.size, self.size), roots.dtype)
        generators[:, self.sources, self.targets] = self.rates(roots)
        diagonal = np.arange(self.size)
        generators[:, diagonal, diagonal] = -generators.sum(axis=2)
        return generators

    def terms(self, rate: float) -> int:
        """Return how many terms the sum needs if no grade is left faster than this."""
        mean = rate * float(self._length.max())
        return int(mean + 7 * np.sqrt(mean)) + self.size + 8

    def __call__(self, roots: NDArray[Any]) -> NDArray[Any]:
        """Return the log-likelihood of each row of roots, which may be complex."""
        generators = self.generators(roots)
        pace = float(2 ** np.ceil(np.log2(max(-generators.real.min(), 0.01))))
        step = np.eye(self.size) + generators / pace
        # A column for each way that a gap can end: in a grade, or still working.
        endings = np.zeros((len(roots), self.size, self.size + 1), roots.dtype)
        endings[:, :, :-1] = np.eye(self.size)
        endings[:, : self.working, -1] = 1
        if self._dated:
            endings[:, :, self.working : -1] = generators[:, :, self.working :]
        weights = self._poisson(pace)
        powers = np.empty((len(weights), weights[0].shape[1], len(roots)), roots.dtype)
        for term in range(powers.shape[1]):
            powers[:, term] = endings[:, self._starts, self._ends].T
            endings = step @ endings
        chances = np.concatenate([each @ power for each, power in zip(weights, powers, strict=True)])
        total: NDArray[Any] = self._count @ np.log(chances + 1e-250) - self.rates(roots) @ self._stay
        return total

    def peak(self, free: Bools | bool = True) -> tuple[Floats, float]:
        """Return the likeliest roots and their log-likelihood. Those that are not `free` are 0."""
        from scipy.optimize import minimize

        limits = self.roots(self.fastest) * free
        best = minimize(
            self._loss,
            np.minimum(self._first_guess, limits),
            jac=True,
            method="L-BFGS-B",
            bounds=np.column_stack([-limits, limits]),
            options={"ftol": 1e-14, "gtol": 1e-7, "maxfun": 300, "maxcor": 30},
        )
        return np.where(np.abs(best.x) < 1e-3, 0, np.abs(best.x)), -float(best.fun)

    def _loss(self, roots: Floats) -> tuple[float, Floats]:
        """Return the negative log-likelihood of one chain, and its gradient by a complex step."""
        values = -self(roots + 1j * _NUDGE * np.eye(roots.size))
        return float(values[0].real), values.imag / _NUDGE

    def _poisson(self, pace: float) -> list[Floats]:
        if pace not in self._weights:
            mean, term = pace * self._length[:, None], np.arange(self.terms(pace))
            chances = np.exp(term * np.log(mean) - mean - special.gammaln(term + 1))
            self._weights[pace] = np.split(chances, self._edges[1:])
        return self._weights[pace]
