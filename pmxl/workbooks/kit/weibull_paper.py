"""Weibull paper: a probability plot whose scales are per cent failed and age, fitted to its points.

Neither host has such an axis, or moves an axis' ends by formula. So the plot is drawn in a square from 0 to
1 on hidden axes, and each gridline is a series whose name is its label. `live_paper` is this in formulas.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pmxl.core.fitting.ranks import plot_height
from pmxl.workbooks.kit.charts import Axis, Chart, Series
from pmxl.workbooks.kit.references import Ref

FRACTIONS = (1e-6, 1e-5, 1e-4, 0.001, 0.01, 0.05, 0.1, 0.5, 0.9, 0.99)
"""The gridlines. The paper runs from 1% to 99%, unless the points go further or stop far short."""
TOPS = ((0.05, 0.1), (0.25, 0.5))
"""If no point is above the first fraction, the paper ends at the second."""
ROUND_AGES = (1, 1.5, 2, 3, 5, 7)
STRIDES = (1, 2, 3, 6, 12, 24, 48, 96)
"""Through ROUND_AGES: every second is 1, 2, 5, and every sixth a power of ten."""
EVEN_BELOW = 5
"""Ages that span less than this ratio get evenly stepped gridlines."""
AGE_LINES = 10
MARGIN, LEAST_MARGIN = 0.12, 0.02
"""Beside the points: a share of their span in ln(age), and at least this."""
CURVE_STEPS = 16
NOTE = "The probability plot is stretched so that a Weibull life is a straight line."

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Gridline:
    label: str
    x: tuple[float, float]
    y: tuple[float, float]
    """It begins at the end that has the label."""


@dataclass(frozen=True)
class Paper:
    """The edges, in ln(age) and in the height ln(-ln(1 - F))."""

    left: float
    right: float
    bottom: float
    top: float

    @classmethod
    def around(cls, ages: ArrayLike, heights: ArrayLike) -> Self:
        """Return the paper that fits these points, of which there must be one."""
        x, y = np.log(ages), np.asarray(heights)
        margin = max(MARGIN * np.ptp(x), LEAST_MARGIN)
        lowest = -math.expm1(-math.exp(y.min()))
        bottom = min(0.01, 10.0 ** math.floor(math.log10(lowest)))
        top = next((top for most, top in TOPS if y.max() <= height(most)), 0.99)
        return cls(x.min() - margin, x.max() + margin, height(bottom), max(height(top), y.max()))

    def curve_fractions(self) -> Floats:
        """Return the fractions failed at which to calculate a curve's ages."""
        return -np.expm1(-np.exp(np.linspace(self.bottom, self.top, CURVE_STEPS + 1)))

    def points(self, ages: ArrayLike, heights: ArrayLike) -> tuple[Floats, Floats]:
        """Return where points lie in the square."""
        with np.errstate(divide="ignore", invalid="ignore"):
            x = (np.log(ages) - self.left) / (self.right - self.left)
        return x, (np.asarray(heights) - self.bottom) / (self.top - self.bottom)

    def curve(self, ages: ArrayLike) -> tuple[Floats, Floats]:
        """Return the line through the ages of `curve_fractions`, cut off at the edges."""
        x, y = self.points(ages, np.linspace(self.bottom, self.top, CURVE_STEPS + 1))
        x, y = x[np.isfinite(x)], y[np.isfinite(x)]
        if not x.size or x.min() > 1 or x.max() < 0:
            return np.empty(0), np.empty(0)
        inside = np.unique(x.clip(0, 1))
        return inside, np.interp(inside, x, y)

    def across(self) -> list[Gridline]:
        """Return the gridlines of the fractions failed."""
        levels = self.points(1.0, plot_height(np.array(FRACTIONS)))[1]
        return [
            Gridline(percent(fraction), (0, 1), (level, level))
            for fraction, level in zip(FRACTIONS, levels, strict=True)
            if -1e-9 < level < 1 + 1e-9
        ]

    def upright(self) -> list[Gridline]:
        """Return the gridlines of round ages."""
        low, high, count = math.exp(self.left), math.exp(self.right), len(ROUND_AGES)
        if high < EVEN_BELOW * low:
            place = 10.0 ** math.floor(math.log10((high - low) / 7))
            step = place * next(size for size in (1, 2, 5, 10) if size * place >= (high - low) / 7)
            ages = [step * (math.floor(low / step) + line) for line in range(1, AGE_LINES + 1)]
        else:
            wanted = count * math.log10(high / low) / (AGE_LINES - 2)
            stride = next((stride for stride in STRIDES if stride >= wanted), STRIDES[-1])
            first = math.floor(count * math.log10(low) / stride)
            rungs = [stride * (first + line) for line in range(AGE_LINES)]
            ages = [ROUND_AGES[rung % count] * 10.0 ** (rung // count) for rung in rungs]
        places = self.points(ages, 0.0)[0]
        return [
            Gridline(f"{age:,.15G}", (x, x), (0, 1))
            for age, x in zip(ages, places, strict=True)
            if 0 <= x <= 1
        ]


def height(fraction: float) -> float:
    return math.log(-math.log1p(-fraction))


def percent(fraction: float) -> str:
    return f"{100 * fraction:.4f}".rstrip("0").rstrip(".") + "%"


def paper_chart(
    title: str | Ref, ages: str | Ref, series: Sequence[Series], *, width: int, height: int
) -> Chart:
    """Return the chart of series that lie in the square. `ages` is the title of that axis."""
    across = Axis(ages, low=-42 / width, high=1 + 18 / width, hidden=True)
    up = Axis("Failed", low=-30 / height, high=1 + 8 / height, hidden=True)
    return Chart(title, across, up, series, width=width, height=height, margins=(26, 30, 6, 54))
