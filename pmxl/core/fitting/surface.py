"""The log-likelihood of any life data, with its derivatives, for many parameter values at once.

The parameters are the shape k and the level c, with ln H(t) = c + k x and x = ln t - origin. The origin
is the oldest age that a unit is known to have reached, so nothing depends on the time unit and no sum
overflows. Without late entry the log-likelihood is concave in (c, k); with it, in c for each k.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from pmxl.core.arrays import Floats, Real
from pmxl.core.fitting.fit import check_one_group
from pmxl.core.fitting.shape_equation import FROM_NEW, log_spans, span_slope
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull

_BLOCK = 500_000
"""The most elements of a parameters-by-rows array that are held at a time."""


@dataclass(frozen=True)
class Stretches:
    """Ranges of age: x at the end of each, its span ln(end / start), and how many units it stands for."""

    x: Floats
    span: Floats | None
    """None if all start at age 0."""
    count: Floats

    def log_hazard(self, shape: Floats) -> Floats:
        """Return ln of the hazard gathered over each stretch at level 0, with a row for each shape."""
        column = shape[:, None]
        if self.span is None:
            return column * self.x
        return column * self.x + np.log(-np.expm1(-column * self.span))

    def slopes(self, shape: Floats) -> tuple[Floats, Floats]:
        """Return the first and second derivatives of `log_hazard` by the shape."""
        if self.span is None:
            return self.x, np.zeros(1)
        extra = span_slope(shape[:, None], self.span)
        return self.x + extra, -extra * (extra + self.span)


@dataclass(frozen=True)
class Surface:
    """Life data in the form that the likelihood needs. Methods take 1-D arrays of one length."""

    origin: float
    survived: Stretches
    """Where units were watched and did not fail."""
    inspected: Stretches
    """Where units failed at an unknown age."""
    exact: float
    """The number of failures at known ages."""
    exact_x: float
    """The sum of their x."""

    @classmethod
    def of(cls, data: LifeData) -> "Surface":
        time, count, entry = data.time, data.count, data.entry
        reached, exact, inspected = time, data.failed, _NONE
        if data.last_good is not None:
            inexact = data.last_good < time
            reached, exact = np.where(inexact, data.last_good, time), exact & ~inexact
        watched = reached > (0.0 if entry is None else entry)
        if not watched.all():
            reached, count, exact = reached[watched], count[watched], exact[watched]
            entry = None if entry is None else entry[watched]
        x = np.log(reached)
        origin = float(x.max()) if x.size else 0.0
        x -= origin
        if data.last_good is not None:
            ends, rows = np.unique(time[inexact] + 1j * data.last_good[inexact], return_inverse=True)
            units = np.bincount(rows, data.count[inexact]).astype(float)
            inspected = Stretches(np.log(ends.real) - origin, log_spans(ends.real, ends.imag), units)
        failures = count * exact
        survived = Stretches(x, None if entry is None else log_spans(reached, entry), count)
        return cls(origin, survived, inspected, float(failures.sum()), float(failures @ x))

    @property
    def failures(self) -> float:
        return self.exact + float(self.inspected.count.sum())

    def level_of(self, shape: Real, scale: Real) -> Real:
        level: Real = shape * (self.origin - np.log(scale))
        return level

    def log_exposure(self, shape: Floats) -> Floats:
        """Return ln of the hazard that the survivors gathered, at level 0."""

        def total(shape: Floats) -> Floats:
            result: Floats = np.log(np.exp(self.survived.log_hazard(shape)) @ self.survived.count)
            return result

        return self._in_blocks(total, shape)

    def value(self, level: Floats, shape: Floats, log_exposure: Floats | None = None) -> Floats:
        """Return the log-likelihood. A caller that holds the shape still can pass its `log_exposure`."""

        def inspected(level: Floats, shape: Floats) -> Floats:
            log_hazard = level[:, None] + self.inspected.log_hazard(shape)
            chances = np.where(log_hazard < -40, log_hazard, np.log(-np.expm1(-np.exp(log_hazard))))
            return chances @ self.inspected.count

        exposure = self.log_exposure(shape) if log_exposure is None else log_exposure
        total: Floats = self.exact * (level + np.log(shape) - self.origin) + (shape - 1) * self.exact_x
        total -= np.exp(level + exposure)
        return total + self._in_blocks(inspected, level, shape) if self.inspected.x.size else total

    def pull(self, level: Floats, shape: Floats) -> Floats:
        """Return two rows: the failures' part of the first and second derivative by the level."""

        def inspected(level: Floats, shape: Floats) -> Floats:
            slopes = _failed_slopes(level[:, None] + self.inspected.log_hazard(shape))
            return np.array([slope @ self.inspected.count for slope in slopes])

        total = np.zeros((2, shape.size))
        total[0] = self.exact
        return total + self._in_blocks(inspected, level, shape) if self.inspected.x.size else total

    def derivatives(self, level: Floats, shape: Floats) -> Floats:
        """Return five rows: the derivatives by c, by k, by c twice, by c and k, and by k twice."""
        return self._in_blocks(self._derivatives, level, shape)

    def _derivatives(self, level: Floats, shape: Floats) -> Floats:
        hazard = np.exp(level[:, None] + self.survived.log_hazard(shape))
        parts = [(self.survived, -hazard, -hazard)]
        if self.inspected.x.size:
            parts.append((self.inspected, *_failed_slopes(level[:, None] + self.inspected.log_hazard(shape))))
        total = np.zeros((5, shape.size))
        total[0], total[1], total[4] = self.exact, self.exact / shape + self.exact_x, -self.exact / shape**2
        for rows, first, second in parts:
            slope, bend = rows.slopes(shape)
            terms = (first, first * slope, second, second * slope, second * slope**2 + first * bend)
            total += [term @ rows.count for term in terms]
        return total

    def _in_blocks(self, function: Callable[..., Floats], *arrays: Floats) -> Floats:
        step = max(1, _BLOCK // (1 + self.survived.x.size + self.inspected.x.size))
        if arrays[0].size <= step:
            return function(*arrays)
        starts = range(0, arrays[0].size, step)
        return np.concatenate([function(*(a[i : i + step] for a in arrays)) for i in starts], axis=-1)


_NONE = Stretches(np.empty(0), np.full(0, FROM_NEW), np.empty(0))


def _failed_slopes(log_hazard: Floats) -> tuple[Floats, Floats]:
    """Return the first two derivatives of ln(1 - exp(-H)) by ln H."""
    hazard = np.exp(np.clip(log_hazard, -700, 6.5))
    first = hazard / np.expm1(hazard)
    return first, first * (1 - hazard - first)


def shifted(data: LifeData, location: float) -> LifeData:
    """Return the lives with their ages counted from a location. Earlier ages become 0."""
    if not location:
        return data
    entry, last_good = (
        None if ages is None else np.maximum(ages - location, 0.0) for ages in (data.entry, data.last_good)
    )
    return replace(data, time=np.maximum(data.time - location, 0.0), entry=entry, last_good=last_good)


def log_likelihood(data: LifeData, life: Weibull) -> Real:
    """Return the log-likelihood of the data under a life, or under each of a batch of lives.

    It is minus infinity where a failure does not come after the location.
    """
    check_one_group(data)
    shape, scale, location = np.broadcast_arrays(life.shape, life.scale, life.location)
    total = np.full(shape.shape, -np.inf)
    first_failure = data.time.min(where=data.failed, initial=np.inf)
    with np.errstate(all="ignore"):
        for start in np.unique(life.location).tolist():
            if start < first_failure:
                surface, own = Surface.of(shifted(data, start)), location == start
                level = np.asarray(surface.level_of(shape[own], scale[own]))
                total[own] = surface.value(level, shape[own].astype(float))
    return total[()]
