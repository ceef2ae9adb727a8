"""The likelihood equation for exact failure ages, with suspensions, counts and late entry.

With x = ln(age / oldest age) and k the shape, let A(k) be the sum over all units of
exp(k x) at the end less exp(k x) at entry. The best scale for a given k has a closed form, which leaves

    A'(k) / A(k) - 1 / k - (mean x of the failures) = 0.

The left side rises with k, so there is at most one root. Halley's method finds it inside a bracket.
It is solved twice here, from one step rule: in plain floats for one sample, where numpy's cost per
call would be most of the work, and in arrays for many.
"""

import math
from collections.abc import Sequence
from typing import TypeVar

import numpy as np

from pmxl.core.arrays import Floats, Indices
from pmxl.core.lives.weibull import MAX_SHAPE, MIN_SHAPE

FROM_NEW = 1e5
"""The span ln(age / entry) of a unit watched from new: finite, yet exp(-shape * span) is exactly 0."""

_LAST_STEP = 5e-5
"""Halley's error is the cube of its step, so a relative step this small ends within 1e-12."""
_MAX_STEPS = 100
_PILOT_SIZE = 4000
_START = 1.75
"""Shape times -(mean x) is 1 under heavy censoring, and about 2 for a complete sample."""

_Number = TypeVar("_Number", float, Floats)


def log_spans(end: Floats, start: Floats) -> Floats:
    """Return ln(end / start), accurate for close ages, and FROM_NEW where the start is 0."""
    with np.errstate(all="ignore"):
        spans: Floats = np.fmin(np.log1p((end - start) / start), FROM_NEW)
    return spans


def span_slope(shape: float | Floats, span: Floats) -> Floats:
    """Return the derivative by the shape of ln(1 - exp(-shape * span))."""
    slope: Floats = span * np.exp(-shape * span) / -np.expm1(-shape * span)
    return slope


def solve_one(x: Floats, span: Floats | None, count: Floats, mean_failed: float) -> tuple[float, float]:
    """Return the shape and ln A there. A shape outside the limits means that there is no root inside."""
    start = -_START / mean_failed
    if span is None and (stride := x.size // _PILOT_SIZE) >= 10:
        # A pilot on a few rows saves a pass or two over all of them.
        pilot = x[::stride]
        if mean_failed < (top := float(pilot.max())):
            start = solve_one(pilot - top, None, count[::stride], mean_failed - top)[0]
    shape, low, high = min(max(start, MIN_SHAPE), MAX_SHAPE), 0.0, math.inf
    term = np.empty_like(x)
    for _ in range(_MAX_STEPS):
        if span is None:
            # In place: for long samples, fresh memory costs as much as the arithmetic.
            np.exp(np.multiply(x, shape, out=term), out=term)
            term *= count
            sums = [float(term.sum()), float(term @ x)]
            for _ in range(2):
                term *= x
                sums.append(float(term @ x))
        else:
            sums = [float(part.sum()) for part in _terms(shape, x, span, count)]
        residual, step, growth = _halley(shape, sums, mean_failed)
        if abs(step) < _LAST_STEP * shape:
            return shape + step, math.log(sums[0]) + growth
        low, high = (shape, high) if residual < 0 else (low, shape)
        if high < MIN_SHAPE or low > MAX_SHAPE:
            break
        shape = min(max(shape + step, shape / 4), shape * 4)
        if not low < shape < high:
            shape = math.sqrt(low * high)
    return shape, math.log(sums[0])


def solve_many(
    x: Floats, span: Floats | None, count: Floats, sizes: Indices, mean_failed: Floats
) -> tuple[Floats, Floats]:
    """Do the same for samples of the given sizes, laid end to end. Every mean must be below 0."""
    starts = np.cumsum(sizes) - sizes
    shape = np.clip(-_START / mean_failed, MIN_SHAPE, MAX_SHAPE)
    low, high = np.zeros(sizes.size), np.full(sizes.size, np.inf)
    for _ in range(_MAX_STEPS):
        term = np.repeat(shape, sizes)
        if span is None:
            np.exp(np.multiply(term, x, out=term), out=term)
            sums = [
                np.add.reduceat(np.multiply(term, factor, out=term), starts) for factor in (count, x, x, x)
            ]
        else:
            sums = [np.add.reduceat(part, starts) for part in _terms(term, x, span, count)]
        residual, step, growth = _halley(shape, sums, mean_failed)
        low, high = np.where(residual < 0, shape, low), np.where(residual < 0, high, shape)
        close = np.abs(step) < _LAST_STEP * shape
        done = close | (high < MIN_SHAPE) | (low > MAX_SHAPE)
        if done.all():
            break
        trial = np.clip(shape + step, shape / 4, shape * 4)
        shape = np.where(done, shape, np.where((low < trial) & (trial < high), trial, np.sqrt(low * high)))
    return np.where(close, shape + step, shape), np.log(sums[0]) + np.where(close, growth, 0.0)


def _terms(shape: float | Floats, x: Floats, span: Floats, count: Floats) -> list[Floats]:
    """Return each unit's part of A and of its first three derivatives."""
    decay = -shape * span
    seen = -np.expm1(decay)
    extra = span * (1 - seen) / seen
    part = count * np.exp(shape * x) * seen
    first, second = x + extra, -extra * (extra + span)
    third = -second * (2 * extra + span)
    square = first * first
    return [part, part * first, part * (square + second), part * (first * (square + 3 * second) + third)]


def _halley(
    shape: _Number, sums: Sequence[_Number], mean_failed: _Number
) -> tuple[_Number, _Number, _Number]:
    """Return the equation's left side, the step toward its root, and what that step adds to ln A."""
    mean, square, cube = sums[1] / sums[0], sums[2] / sums[0], sums[3] / sums[0]
    variance = square - mean * mean
    skew = cube - mean * (square + 2 * variance)
    inverse = 1 / shape
    residual = mean - inverse - mean_failed
    # Rounding must not turn the slope, nor a far root the correction, against the known direction.
    slope = abs(variance + inverse * inverse) + 1e-16 * inverse * inverse
    bend = residual / slope * (skew - 2 * inverse * inverse * inverse) / (2 * slope)
    step = -residual / slope / (1 - bend / (1 + 2 * bend * bend))
    return residual, step, step * (mean + step * (variance / 2 + step * skew / 6))
