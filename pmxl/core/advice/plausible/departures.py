"""Where the lives depart from every curve of the library, and the curves mended to follow them there.

A search finds the bands of age whose failures are clearly more or fewer than the curves expect. In each
band, a curve's failure rate is then scaled to a draw from the gamma law that the band's own failures give.
So a long history ends up as its own curve, whatever its shape, and a short one is left alone.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import special

from pmxl.core.advice.plausible.library import CELL, LEAST_HAZARD, YOUNGEST, Kind, even_levels
from pmxl.core.advice.plausible.lives import DRAWS, PlausibleLives
from pmxl.core.advice.plausible.spans import Spans, commonest
from pmxl.core.advice.plausible.weighing import MOST_FAILURES, Drawn, Grid
from pmxl.core.arrays import Floats, Indices

FEWEST_FAILURES = 8
CLEAR_GAIN = 9.5
"""In log-likelihood. The best of all bands gains this much in about 1% of the histories that fit."""
_PLAIN = 0.2
_CELLS_IN_A_ROW = 5
_MOST_KNOTS, _MOST_BANDS = 80, 30
_FAILURES_IN_A_BAND, _FEW_CURVES = 50, 30
_BUNCH_WIDTH, _BUNCH_EXCESS, _BUNCH_SHARE = 1.15, 3.0, 0.05


@dataclass(frozen=True)
class Bunch:
    age: float
    share: float
    """Of the units that reach the age, those that fail there."""
    before: float
    """The share that has failed earlier."""
    is_exact: bool
    """Whether most of those failures have one and the same age."""


@dataclass(frozen=True)
class Mended:
    lives: PlausibleLives
    departs: bool = False
    bunch: Bunch | None = None
    """The first of them."""


def mended(drawn: Drawn, spans: Spans) -> Mended:
    lives, failures = drawn.lives(), spans.failures
    # A clear departure in a short history would have taken the weight off the Weibull curves.
    looks_plain = failures <= _FAILURES_IN_A_BAND and drawn.kinds[Kind.WEIBULL] > _PLAIN
    if failures < FEWEST_FAILURES or looks_plain:
        return Mended(lives)
    edges, added, seen, at_risk, limits = _cells(lives, spans, drawn.grid)
    so_far = np.zeros((2, edges.size))
    np.cumsum([seen, at_risk * added], axis=1, out=so_far[:, 1:])
    cuts = _clear_cuts(so_far, _knots(limits, so_far[0]))
    departs = bool(cuts)
    # Where few curves of the library come near the lives, their spread understates the doubt.
    if (
        departs
        or failures > MOST_FAILURES
        or (failures > _FAILURES_IN_A_BAND and drawn.distinct < _FEW_CURVES)
    ):
        bands = min(math.ceil(failures / _FAILURES_IN_A_BAND), _MOST_BANDS)
        cuts += limits[so_far[0, limits].searchsorted(failures * np.arange(1, bands) / bands)].tolist()
    if not cuts:
        return Mended(lives)
    # The library's steepest curves may pass for a bunch at one exact age, but they blur its edge.
    heavy = np.diff(so_far[0, limits]) >= max(_BUNCH_SHARE * failures, FEWEST_FAILURES)
    for start, end in zip(limits[:-1][heavy].tolist(), limits[1:][heavy].tolist(), strict=True):
        cuts += [start, end] * (end - start <= _CELLS_IN_A_ROW)
    ends = np.unique([0, *cuts, edges.size - 1])
    scaled = _scaled(lives, edges, added, at_risk, ends, np.diff(so_far[0, ends]))
    return Mended(scaled, departs, _first_bunch(scaled, spans, edges[ends[1:]]))


def _cells(lives: PlausibleLives, spans: Spans, grid: Grid) -> tuple[Floats, Floats, Floats, Floats, Indices]:
    """Return the edges of narrow cells of age, and each cell's mean hazard, failures and units at risk.

    Last come the edges at which a band may end: not inside a failure's span, of which nothing is known.
    """
    failed, count = spans.failed, spans.count
    high = grid.rows(spans.high) * _CELLS_IN_A_ROW
    last = np.where(failed, np.ceil(high - 1e-6), np.rint(high)).astype(np.intp)
    first = last - failed
    if not spans.is_exact:
        low = np.rint(grid.rows(np.maximum(spans.low, 1e-300)) * _CELLS_IN_A_ROW).astype(np.intp)
        last = np.where(spans.low < spans.high, np.rint(high), last).astype(np.intp)
        first = np.minimum(last - failed, low)
    # Cell 0 holds all ages below the first that matters.
    start = max(int(first[spans.low > 0].min(initial=last.min() - 1)), YOUNGEST * _CELLS_IN_A_ROW) - 1
    first, last = np.maximum(first - start, 0), last - start
    size = int(last.max()) + 1
    logs = (np.arange(size) + start) / _CELLS_IN_A_ROW
    edges = grid.ages(logs)
    typical = np.minimum(lives.hazard, 12).mean(axis=1, dtype=float)
    hazard = np.exp(np.interp(logs, np.log(lives.ages / grid.anchor) / grid.step, np.log(typical)))
    edges[0] = hazard[0] = 0.0
    added = np.maximum(hazard[1:] - hazard[:-1], LEAST_HAZARD)
    if spans.is_exact:
        seen = np.bincount(last, count * failed, size)[1:].astype(float)
    else:  # A failure is shared among the cells of its span as the curves expect.
        mass = np.exp(-hazard[:-1]) * -np.expm1(-added) + 1e-9
        below = np.concatenate([[0.0], mass.cumsum()])
        pull = count[failed] / (below[last[failed]] - below[first[failed]])
        covering = (np.bincount(first[failed], pull, size) - np.bincount(last[failed], pull, size)).cumsum()
        seen = np.where(mass * covering[:-1] > 1e-6, mass * covering[:-1], 0.0)
    joining = -np.bincount(last, count * ~failed, size)[:-1]
    if spans.entry is None:
        joining[0] += count.sum()
    else:
        entered = np.rint(grid.rows(np.maximum(spans.entry, 1e-300)) * _CELLS_IN_A_ROW).astype(np.intp)
        joining += np.bincount((entered - start).clip(0, first), count, size)[:-1]
    is_limit = np.zeros(size, dtype=bool)
    is_limit[first[failed]] = is_limit[last[failed]] = is_limit[0] = is_limit[-1] = True
    at_risk = np.maximum((joining - seen).cumsum() + seen / 2, 0.0)
    return edges, added, seen, at_risk, np.flatnonzero(is_limit)


def _knots(limits: Indices, so_far: Floats) -> Indices:
    """Thin out the limits: evenly by the failures, and keeping both sides of the densest places."""
    if limits.size <= _MOST_KNOTS:
        return limits
    seen = so_far[limits]
    evenly = seen.searchsorted(seen[-1] * np.linspace(1e-9, 1 - 1e-9, _MOST_KNOTS // 2))
    densest = np.argsort(-np.diff(seen), kind="stable")[: _MOST_KNOTS // 8] + 1
    return np.unique(limits[np.r_[0, -1, evenly, evenly - 1, densest, densest - 1]])


def _clear_cuts(so_far: Floats, knots: Indices) -> list[int]:
    """Return the ends of each band whose own rate explains its failures clearly better, band within band."""
    cuts: list[int] = []
    stretches = [knots]
    while stretches and len(cuts) < _MOST_BANDS:
        knots = stretches.pop(0)
        seen, foreseen = so_far[:, knots] - so_far[:, knots[:1]]
        if knots.size < 3 or not seen[-1] * foreseen[-1] > 0:
            continue
        foreseen *= seen[-1] / foreseen[-1]
        inside, due = np.abs(seen[:, None] - seen) + 1e-9, np.abs(foreseen[:, None] - foreseen) + 1e-9
        whole = seen[-1] + 2e-9
        gain = inside * np.log(inside / due) + (whole - inside) * np.log((whole - inside) / (whole - due))
        first, last = sorted(divmod(int(np.fmax(gain, 0).argmax()), knots.size))
        if gain[first, last] > CLEAR_GAIN:
            cuts += [int(knots[first]), int(knots[last])]
            stretches += [knots[: first + 1], knots[first : last + 1], knots[last:]]
    return cuts


def _scaled(
    lives: PlausibleLives, edges: Floats, added: Floats, at_risk: Floats, ends: Indices, counts: Floats
) -> PlausibleLives:
    """Return the lives with the failure rate in each band drawn from that band's failures."""
    limits = edges[ends[1:]]
    apart = np.abs(np.log(lives.ages[:, None] / limits)).min(axis=1) > 1e-9
    ages = np.union1d(lives.ages[apart], limits)
    steps = np.diff(lives.hazard_at(ages).astype(float), axis=0, prepend=0.0).clip(LEAST_HAZARD)
    steps += 0.02 * np.median(steps, axis=1, keepdims=True)
    exposure, hazard = (
        np.diff(np.interp(ages, edges, np.append(0.0, each.cumsum())), prepend=0.0)
        for each in (at_risk * added, added)
    )
    watched = exposure / np.maximum(hazard, 1e-300)
    band = limits.searchsorted(ages)
    levels = even_levels(DRAWS, 1)[0]
    for index, count in enumerate(counts.tolist()):
        own = band == index
        foreseen = watched[own] @ steps[own]
        if foreseen.all():
            order = np.random.default_rng(index).permutation(DRAWS)
            steps[own] *= special.gammaincinv(count + 1 / 3, levels[order]) / foreseen
    return PlausibleLives(ages, steps.cumsum(axis=0).clip(LEAST_HAZARD, 1e6).astype(np.float32))


def _first_bunch(lives: PlausibleLives, spans: Spans, ends: Floats) -> Bunch | None:
    """Return the first narrow band in which the failure rate is several times that around it."""
    for start, end in pairwise(ends.tolist()):
        # A span's ends were rounded to the nearest cell.
        inside = spans.failed & (spans.high > start) & (spans.low < end * (1 + CELL / _CELLS_IN_A_ROW / 2))
        if end > _BUNCH_WIDTH * start or not inside.any():
            continue
        ages = np.array([0.7 * start, start, end, 1.3 * end])
        hazard = np.median(lives.hazard_at(ages), axis=1)
        before, within, after = (np.diff(hazard) / np.diff(ages)).tolist()
        share = -math.expm1(hazard[1] - hazard[2])
        if share >= _BUNCH_SHARE and within >= _BUNCH_EXCESS * (before + after) / 2:
            recorded, count = spans.recorded[inside], spans.count[inside]
            age = commonest(recorded, count)
            return Bunch(
                age, share, -math.expm1(-hazard[1]), bool(2 * (count @ (recorded == age)) > count.sum())
            )
    return None
