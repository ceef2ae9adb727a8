"""Quantiles and means for a life that has no formula for them, from a table at its landmarks."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Floats, Real, real
from pmxl.core.lives.life import Life
from pmxl.core.lives.quadrature import log_nodes
from pmxl.core.roots import newton_root

_TINY, _HUGE = 1e-300, 1e300


class TabulatedLife(Life):
    """One life, not a batch. A subclass gives `cumulative_hazard`, `hazard`, `landmarks` and `kinks`."""

    @cached_property
    def _edges(self) -> Floats:
        return np.unique(np.clip(self.landmarks(), _TINY, _HUGE))

    @cached_property
    def _used(self) -> Floats:
        return np.maximum.accumulate(self.cumulative_hazard(self._edges))

    @cached_property
    def _areas(self) -> Floats:
        edges = self._edges
        return np.cumsum(np.append(edges[0], self._area(edges[:-1], edges[1:])))

    def _area(self, start: Floats, end: Floats) -> Floats:
        ages, weights = log_nodes(start, end)
        area: Floats = (np.exp(-np.asarray(self.cumulative_hazard(ages))) * weights).sum(axis=0)
        return area

    def mean_up_to(self, time: ArrayLike) -> Real:
        time, edges = real(time, "time"), self._edges
        within = np.asarray(np.clip(time, edges[0], edges[-1]))
        panel = edges.searchsorted(within, side="right") - 1
        area = self._areas[panel] + self._area(np.asarray(edges[panel]), within)
        return np.where(time < edges[0], time, area)[()]

    def age_at(self, cumulative_hazard: Real) -> Real:
        def miss(log_age: Floats, target: Floats) -> tuple[Floats, Floats]:
            age = np.exp(log_age)
            used = self.cumulative_hazard(age)
            return np.log(used / target), age * self.hazard(age) / used

        target = np.asarray(cumulative_hazard, dtype=float)
        logs = np.log(np.r_[_TINY, self._edges, _HUGE])
        above = self._used.searchsorted(target) + 1
        with np.errstate(all="ignore"):
            start = np.interp(np.log(target), np.log(np.maximum(self._used, _TINY)), logs[1:-1])
            age = np.exp(newton_root(miss, logs[above - 1], logs[above], start, target, last_step=1e-10))
        return np.select([target == 0, target == np.inf], [min(map(float, self.kinks())), np.inf], age)[()]
