"""The weight of every curve of the library at every scale: its likelihood, times what was known before."""

import math
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from scipy import special

from pmxl.core.advice.plausible.library import (
    CELL,
    OLDEST,
    ORIGIN,
    WIDEST_SHIFT,
    YOUNGEST,
    Aligned,
    Kind,
    Singles,
    aligned,
    library,
    log_failing,
)
from pmxl.core.advice.plausible.lives import DRAWS, PlausibleLives
from pmxl.core.advice.plausible.spans import Spans, commonest
from pmxl.core.arrays import Floats, Indices
from pmxl.core.lives.weibull import Weibull
from pmxl.core.terms import LIFE_DOUBT, Expected

MOST_FAILURES = 150
"""More would tell apart curves that are closer than the library's. They count in `departures` instead."""
MISTAKEN = 0.02
"""The chance that an expected figure is simply wrong. It is what lets enough data overrule one."""
_FLATTEST, _STEEPEST = 0.45, 5.0
"""For shapes beyond these the grid is made coarser or finer, which tilts every curve by as much."""
_NARROW, _MOST_SPANS = 3, 200
_NEGLIGIBLE = 11.0
_ROWS = np.r_[YOUNGEST:-80:20, -80:-44:4, -44:20, 20:60:4, 60:100:8, 100 : OLDEST + 1 : 14]
"""Where the drawn lives are tabulated: closely near the failures."""
_LEVELS = (np.arange(DRAWS) + 0.5) / DRAWS
_NINE_IN_TEN = float(special.ndtri(0.95))


@dataclass(frozen=True)
class Grid:
    """Row 0 ends at the age `anchor`, and each row is `step` wide in ln(age)."""

    anchor: float
    step: float

    def rows(self, ages: Floats) -> Floats:
        return np.asarray(np.minimum(np.maximum(np.log(ages / self.anchor) / self.step, YOUNGEST), OLDEST))

    def ages(self, rows: Floats | Indices) -> Floats:
        return np.asarray(self.anchor * np.exp(rows * self.step))


@dataclass(frozen=True)
class Drawn:
    """Curves of the library, each as often as its weight asks."""

    grid: Grid
    tables: Aligned
    curve: Indices
    shift: Indices

    def lives(self) -> PlausibleLives:
        width = self.tables.moved.size
        places = (_ROWS * width)[:, None] + ((ORIGIN + self.shift) * width + self.curve)
        return PlausibleLives(self.grid.ages(_ROWS), self.tables.hazard.take(places))

    @property
    def distinct(self) -> int:
        return 1 + int(np.count_nonzero(np.diff(self.curve) | np.diff(self.shift)))

    @cached_property
    def kinds(self) -> Floats:
        """The weight of each Kind."""
        return np.bincount(library().kind[self.curve], minlength=len(Kind)) / DRAWS

    def marking_ages(self) -> Floats:
        return self.grid.ages((library().marking_row - self.tables.moved)[self.curve] - self.shift)

    def shapes(self) -> Floats:
        return np.asarray(np.sqrt(library().shapes.prod(axis=0))[self.curve] * CELL / self.grid.step)


def draw(spans: Spans, fitted: Weibull | None, expected: Expected) -> Drawn:
    """Return the curves that the lives leave plausible. `fitted` only says where to look."""
    failures = spans.failures
    grid, level = _placed(spans, failures, fitted, expected)
    tables = aligned(min(max(round(-math.log2(level)), -2), 24))
    reach = min(round((0.45 + 3.0 / math.sqrt(max(failures, 0.5))) / CELL), WIDEST_SHIFT)
    weight = _log_likelihood(spans, grid, tables, reach)
    if failures > MOST_FAILURES:
        weight *= MOST_FAILURES / failures
    elif not (failures or expected.has_life):
        weight += np.log(
            -weight, dtype=float
        )  # Nothing bounds the life from above: take the first failure as near.
    weight += _log_prior(expected.shapes, CELL / grid.step) if expected.shapes else library().log_prior
    for age, row in ((expected.b10, library().b10_row), (expected.mean_life, library().mean_row)):
        if age:
            rows = row - tables.moved - np.arange(-reach, reach + 1)[:, None]
            weight += _log_closeness(rows * grid.step - math.log(age / grid.anchor))
    places = np.flatnonzero(weight >= (best := weight.max()) - _NEGLIGIBLE)
    mass = np.exp(weight.take(places) - best, dtype=float).cumsum()
    shift, curve = np.divmod(places[mass.searchsorted(_LEVELS * mass[-1])], tables.moved.size)
    return Drawn(grid, tables, curve, shift - reach)


def _placed(spans: Spans, failures: float, fitted: Weibull | None, expected: Expected) -> tuple[Grid, float]:
    """Return a grid around the later failures, and roughly the cumulative hazard at its row 0."""
    shape = expected.shapes[1] if expected.shapes else 1.0
    step = _step(shape, shape)
    if not failures and expected.has_life:
        anchor, level = (expected.b10, 0.1) if expected.b10 else (expected.mean_life or 0.0, 0.7)
        return Grid(anchor, step), level
    anchor = float(spans.high.max())
    if failures:
        ages = spans.high[spans.failed]
        order = ages.argsort()
        anchor = float(ages[order[spans.count[spans.failed][order].cumsum().searchsorted(0.8 * failures)]])
    if fitted and failures >= 5:
        doubt = math.exp(1.5 / math.sqrt(failures))
        step = _step(float(fitted.shape) / doubt, float(fitted.shape) * doubt)
        level = math.exp(min(float(fitted.shape) * math.log(anchor / float(fitted.scale)), 2.0))
    else:
        level = max(failures, 1.0) / float(
            spans.count @ np.minimum(spans.high / anchor, 2.0) ** max(shape, 1.5)
        )
    # Where PM ends many lives at one age, a row ends there too, so that none of their running is miscounted.
    if not spans.failed.all():
        usual = commonest(spans.high[~spans.failed], spans.count[~spans.failed])
        anchor = usual * math.exp(step * round(math.log(anchor / usual) / step))
    return Grid(anchor, step), max(level, 1e-12)


def _step(least_shape: float, greatest_shape: float) -> float:
    return CELL * min(1.0, _STEEPEST / least_shape) * max(1.0, _FLATTEST / greatest_shape)


def _log_likelihood(spans: Spans, grid: Grid, tables: Aligned, reach: int) -> Singles:
    """Return a row for each shift from -reach to reach, and a column for each curve.

    Under all shifts at once, a life's term is one slice of a table.
    """
    start, size, failed, count = ORIGIN - reach, 2 * reach + 1, spans.failed, spans.count
    total = np.zeros((size, tables.moved.size), dtype=np.float32)
    high = grid.rows(spans.high)
    low = high if spans.is_exact else grid.rows(np.maximum(spans.low, 1e-300))
    row = np.where(failed, np.ceil((low + high) / 2 - 1e-6), np.rint(high)).astype(np.intp)
    # A failure below the youngest row is one in the wide span from age 0 up to that row.
    narrow = failed & (high - low <= _NARROW) & (high > YOUNGEST)
    if (wide := failed & ~narrow).any():
        for (first, last), units in _distinct_spans(low[wide], high[wide], count[wide]):
            before, after = (tables.hazard[start + end : start + end + size] for end in (first, last))
            total += units * log_failing(before * (first > YOUNGEST), after)
    rows = OLDEST - YOUNGEST + 1
    survived = np.bincount(row - YOUNGEST, count * ~failed, rows)
    if spans.entry is not None:
        entered = np.rint(grid.rows(np.maximum(spans.entry, 1e-300))).astype(np.intp)
        entered = np.minimum(entered, np.maximum(row - failed, YOUNGEST))
        survived -= np.bincount(entered - YOUNGEST, count * (spans.entry > 0), rows)
    failing = np.bincount(row - YOUNGEST, count * narrow, rows)
    for table, counts in ((tables.log_failing, failing), (tables.hazard, -survived)):
        used = np.flatnonzero(counts)
        for first, units in zip((used + (start + YOUNGEST)).tolist(), counts[used].tolist(), strict=True):
            terms = table[first : first + size]
            if units == -1:
                total -= terms
            else:
                total += terms if units == 1 else units * terms
    return total


def _distinct_spans(low: Floats, high: Floats, count: Floats) -> list[tuple[list[int], float]]:
    """Return each pair of rows between which units failed, and how many. Too many pairs are coarsened."""
    rows = 1
    while True:
        ends = np.rint(np.column_stack([low, high]) / rows).astype(np.intp) * rows
        ends[:, 0] = np.minimum(ends[:, 0], ends[:, 1] - rows)
        pairs, index = np.unique(ends.clip(YOUNGEST, OLDEST), axis=0, return_inverse=True)
        if len(pairs) <= _MOST_SPANS:
            return list(zip(pairs.tolist(), np.bincount(index.ravel(), count).tolist(), strict=True))
        rows += 1


def _log_prior(shapes: tuple[float, float, float], steeper: float) -> Singles:
    """Return the library's weights, with their spread of shapes replaced by the one expected."""
    low, middle, high = np.log(shapes)
    off = np.log(library().shapes * steeper) - middle
    spread = np.maximum(np.where(off < 0, middle - low, high - middle) / _NINE_IN_TEN, 0.03)
    usual = np.exp(library().log_prior, dtype=float)
    near = usual * np.exp(-((off / spread) ** 2).mean(axis=0) / 2) / _shape_density()
    weight = (1 - MISTAKEN) * near / max(near.sum(), 1e-300) + MISTAKEN * usual
    return np.asarray(np.log(weight), dtype=np.float32)


@cache
def _shape_density() -> Floats:
    shape = np.log(library().shapes).mean(axis=0)
    return np.asarray(
        np.exp(-(((shape[:, None] - shape) / 0.15) ** 2) / 2) @ np.exp(library().log_prior, dtype=float)
    )


def _log_closeness(off: Floats) -> Floats:
    """Return the log weight of being off an expected life by this much in ln(age)."""
    spread = math.log(LIFE_DOUBT) / _NINE_IN_TEN
    right, wrong = -((off / spread) ** 2) / 2, math.log(MISTAKEN / 4) - (off / (4 * spread)) ** 2 / 2
    return np.asarray(np.logaddexp(right, wrong))
