"""Turns one asset's meter readings into use that only ever rises."""

import math
from bisect import bisect_right
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from pmxl.inputs.mapping.settings import RESET_ESTIMATED, WRONG_READING
from pmxl.notation.columns import Bools, Floats
from pmxl.notation.dates import DAY

LEAP_FACTOR = 5
_SPARE_DAYS = 7
"""A meter is often read some days before or after its order's date."""


@dataclass(frozen=True)
class Pace:
    """How fast a meter can be believed to rise."""

    usual: float
    """Per day, or 0 if it is not known."""
    counts_hours: bool

    def is_impossible(self, rise: float, seconds: float) -> bool:
        """Two dates with no time of day may be a day further apart than they seem."""
        return self.counts_hours and rise > 24 * (seconds / DAY + 1)

    def is_leap(self, rise: float, seconds: float) -> bool:
        most = LEAP_FACTOR * self.usual * (seconds / DAY + _SPARE_DAYS)
        return 0 < most < rise or self.is_impossible(rise, seconds)


class Leap(NamedTuple):
    before: int
    after: int
    suspects: list[int]
    """One reading with its repeats, or none if the readings on both sides bear each other out."""


class Metered(NamedTuple):
    use: Floats
    """At each reading. A wrong one has none."""
    falls: list[tuple[int, int]]
    """The pairs of readings between which the meter falls unexplained."""
    leaps: list[Leap]


def daily_rises(moments: Floats, readings: Floats) -> Floats:
    """Return the rise per day of each step in which a meter rises. The moments ascend."""
    rates: Floats = np.diff(readings) / np.maximum(np.diff(moments) / DAY, 1)
    return rates[rates > 0]


def usual_pace(rises: Floats) -> float:
    """Return the upper quartile, which neither idle spells nor a few typos move. One step shows no pace."""
    return float(np.sort(rises)[3 * (rises.size - 1) // 4]) if rises.size > 1 else 0.0


def cumulative_use(
    moments: Floats, readings: Floats, resets: Bools, pace: Pace, *, on_fall: str, on_leap: str
) -> Metered:
    """Return the use at each reading, given the answers to Meter falls and Meter leaps.

    The moments ascend. A reset's own reading is the new meter's first, and 0 if it is blank.
    """
    meter = _Meter(moments.tolist(), np.nan_to_num(readings).tolist(), resets.tolist(), pace)
    times, values, is_reset = meter.times, meter.values, meter.is_reset
    order = _in_sequence(times, values, is_reset)
    falls = meter.falls(order)
    if falls and on_fall == WRONG_READING:
        starts = [0, *(place for place, index in enumerate(order) if is_reset[index]), len(order)]
        order = [index for a, b in pairwise(starts) for index in _longest_rise(order[a:b], values)]
    leaps = meter.leaps(order)
    bridged = set()
    if leaps and on_leap == WRONG_READING:
        wrong = {index for leap in leaps for index in leap.suspects}
        order = [index for index in order if index not in wrong]
        bridged = {leap.after for leap in meter.leaps(order)}
        falls = falls if on_fall == WRONG_READING else meter.falls(order)
    rises = [(a, b) for a, b in pairwise(order) if values[b] >= values[a] and not is_reset[b]]
    rises = [(a, b) for a, b in rises if b not in bridged]
    elapsed = sum(times[b] - times[a] for a, b in rises)
    mean = sum(values[b] - values[a] for a, b in rises) / elapsed if elapsed else 0.0
    use = np.full(len(values), math.nan)
    use[order[:1]] = values[order[0]] if order else 0.0
    offset = 0.0
    for a, b in pairwise(order):
        if is_reset[b] or b in bridged or values[b] < values[a]:
            is_gap = is_reset[b] or b in bridged
            estimated = mean * (times[b] - times[a]) if is_gap or on_fall == RESET_ESTIMATED else 0.0
            offset += values[a] + max(0.0 if is_gap else values[b], estimated) - values[b]
        use[b] = values[b] + offset
    return Metered(use, falls, leaps)


@dataclass(frozen=True)
class _Meter:
    times: list[float]
    values: list[float]
    is_reset: list[bool]
    pace: Pace

    def falls(self, order: list[int]) -> list[tuple[int, int]]:
        values = self.values
        return [(a, b) for a, b in pairwise(order) if values[b] < values[a] and not self.is_reset[b]]

    def leaps(self, order: list[int]) -> list[Leap]:
        """The orders of one visit repeat its reading, so equal readings in a row are judged as one."""
        runs: list[list[int]] = []
        for index in order:
            if runs and self.values[index] == self.values[runs[-1][0]] and not self.is_reset[index]:
                runs[-1].append(index)
            else:
                runs.append([index])
        return [
            Leap(low[-1], high[0], self._suspects(runs, place))
            for place, (low, high) in enumerate(pairwise(runs))
            if not self.is_reset[high[0]] and self._leaps(low[0], high[0])
        ]

    def _leaps(self, a: int, b: int) -> bool:
        return self.pace.is_leap(self.values[b] - self.values[a], self.times[b] - self.times[a])

    def _fits(self, a: int, b: int) -> bool:
        return self.values[b] >= self.values[a] and not self._leaps(a, b)

    def _suspects(self, runs: list[list[int]], place: int) -> list[int]:
        """Return the side of a leap without which the meter runs smoothly."""
        low, high, values = runs[place], runs[place + 1], self.values
        is_new = self.is_reset[low[0]]
        earlier = runs[place - 1][0] if place and not is_new else None
        later = next((run[0] for run in runs[place + 2 : place + 3] if not self.is_reset[run[0]]), None)
        skips_low = earlier is not None and self._fits(earlier, high[0])
        if earlier is not None and skips_low and values[low[0]] < values[earlier]:
            return low
        if later is None or values[later] < values[high[0]]:
            return high
        if not place and not is_new and self._fits(high[0], later):
            return low
        if self._fits(low[0], later):
            return high
        return low if skips_low else []


def _in_sequence(times: list[float], values: list[float], is_reset: list[bool]) -> list[int]:
    """Order the readings of one moment: first those that continue the old meter, then those of a new one."""
    order: list[int] = []
    for _, together in groupby(range(len(times)), times.__getitem__):
        indices = list(together)
        if len(indices) > 1:
            last = values[order[-1]] if order else -math.inf
            indices.sort(key=lambda i: (is_reset[i] or values[i] < last, not is_reset[i], values[i]))
        order += indices
    return order


def _longest_rise(indices: list[int], values: list[float]) -> list[int]:
    """Return the most readings that never fall. Where two could each be the wrong one, the higher goes."""
    tails: list[int] = []
    before: dict[int, int | None] = {}
    for index in indices:
        place = bisect_right(tails, values[index], key=values.__getitem__)
        before[index] = tails[place - 1] if place else None
        tails[place : place + 1] = [index]
    kept = tails[-1:]
    while kept and (earlier := before[kept[-1]]) is not None:
        kept.append(earlier)
    return kept[::-1]
