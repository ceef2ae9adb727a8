"""The log-likelihood of a life made of Weibull parts, which compete or are mixed, and its gradient.

Ages are x = ln H(age) under the data's one Weibull fit, so nothing depends on the unit. Part j has
ln H_j = k_j (x - m_j). A point lists each ln k_j, then each m_j, and for a mixture of two the log odds of
the first.
"""

import numpy as np

from pmxl.core.arrays import Floats
from pmxl.core.fitting.evidence import UNKNOWN, Evidence
from pmxl.core.lives.quadrature import even_nodes
from pmxl.core.lives.weibull import Weibull

_BIRTH = -1e6
"""The x that stands for age 0."""
_PANELS = np.array([0, 0.1, 0.3, 0.7, 1.5, 3, 6, 12, 25, 50, 100])[:, None]
"""How far in x before a failure was found each panel of its interval ends."""
_LIMIT = 7.0
"""Parts that differ from the one Weibull by more than exp(this) have run off."""


class Parts:
    """Called with a point, it gives the log-likelihood, less a constant, and the gradient."""

    def __init__(self, evidence: Evidence, whole: Weibull, parts: int, mixed: bool) -> None:
        self.whole, self.parts, self.mixed = whole, parts, mixed
        starts, ends = self.x(evidence.between[:2])
        modes, counts = evidence.between[2:]
        named = modes != UNKNOWN
        # A failure of a known mode between inspections is that mode's density, summed over the interval.
        edges = np.maximum(ends[named] - _PANELS, starts[named])
        used = edges[:-1] > edges[1:]
        nodes, weights = even_nodes(edges[1:][used], edges[:-1][used])
        self._interval = np.broadcast_to(np.nonzero(used)[1], nodes.shape).ravel()
        self._widths = weights.ravel()
        self._counts = np.r_[evidence.exact[-1], evidence.reached[-1]], counts[~named], counts[named]
        groups = (
            (self.x(evidence.exact[0]), evidence.exact[1]),
            (self.x(evidence.reached[0]), None),
            (starts[~named], None),
            (ends[~named], None),
            (starts[named], None),
            (nodes.ravel(), modes[named][self._interval]),
        )
        self._x = np.concatenate([x for x, _ in groups])
        self._ends = np.cumsum([x.size for x, _ in groups])[1:].tolist()
        self._fails = np.concatenate([np.full(x.size, float(mode is not None)) for x, mode in groups])
        mode = np.concatenate([np.full(x.size, UNKNOWN) if mode is None else mode for x, mode in groups])
        self._barred = np.where((mode == UNKNOWN) | (mode == np.arange(parts)[:, None]), 0.0, -np.inf)

    def x(self, ages: Floats) -> Floats:
        with np.errstate(divide="ignore"):
            x: Floats = np.maximum(self.whole.shape * (np.log(ages) - np.log(self.whole.scale)), _BIRTH)
        return x

    def point_of(self, lives: list[Weibull]) -> Floats:
        shapes, scales = np.array([(life.shape, life.scale) for life in lives]).T
        return np.concatenate([np.log(shapes / self.whole.shape), self.x(scales)])

    def lives_at(self, point: Floats) -> list[Weibull]:
        shapes = self.whole.shape * np.exp(point[: self.parts])
        scales = self.whole.scale * np.exp(point[self.parts : 2 * self.parts] / self.whole.shape)
        return list(map(Weibull, shapes.tolist(), scales.tolist()))

    def __call__(self, point: Floats) -> tuple[float, Floats]:
        if not np.abs(point[: self.parts]).max() < _LIMIT:
            return np.nan, point * np.nan
        logs, slopes = self._terms(point)
        (plain, unnamed, named), (a, b, c, d, _) = self._counts, self._ends
        value, weights = plain @ logs[:a], np.zeros(logs.size)
        weights[:a] = plain
        if unnamed.size:
            ended = -np.expm1(logs[b:c] - logs[a:b])
            value += unnamed @ (logs[a:b] + np.log(ended))
            weights[a:b], weights[b:c] = unnamed / ended, unnamed - unnamed / ended
        if named.size:
            densities = self._widths * np.exp(logs[d:] - logs[c:d][self._interval])
            ended = np.bincount(self._interval, densities, named.size)
            value += named @ (logs[c:d] + np.log(ended))
            weights[d:] = densities * (named / ended)[self._interval]
        return float(value), slopes @ weights

    def _terms(self, point: Floats) -> tuple[Floats, Floats]:
        """Return the log of the density, or of the survival, at each x, and its gradient there."""
        log_shapes, middles = point[: self.parts, None], point[self.parts : 2 * self.parts, None]
        shapes, fails = np.exp(log_shapes), self._fails
        levels = np.minimum(shapes * (self._x - middles), 300.0)
        used = np.exp(levels)
        if self.mixed:
            log_shares = -np.logaddexp(0, point[-1] * np.array([[-1], [1]]))
            logs, blame = _log_sum(log_shares - used + fails * (log_shapes + levels))
            by_level, by_odds = blame * (fails - used), blame[:1] - np.exp(log_shares[0])
        else:
            logs, blame = _log_sum(log_shapes + levels + self._barred)
            logs, by_level, by_odds = fails * logs - used.sum(axis=0), blame * fails - used, blame[:0]
        return logs, np.concatenate([by_level * levels + blame * fails, -shapes * by_level, by_odds])


def _log_sum(logs: Floats) -> tuple[Floats, Floats]:
    """Return the log of the sum of the rows' exponentials, and each row's share of that sum."""
    top = logs.max(axis=0)
    terms = np.exp(logs - top)
    total = terms.sum(axis=0)
    return top + np.log(total), terms / total
