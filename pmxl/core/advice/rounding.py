"""The roundest figure for a service calendar, within the room that an interval has."""

import math

from pmxl.notation.units import DAYS, MONTHS, WEEKS, Unit

_CALENDAR_FIGURES = {
    DAYS: (1, 2, 3, 7, 14, 21, 30, 60, 90, 120, 180, 270, 365, 730, 1095, 1460, 1825),
    WEEKS: (1, 2, 3, 4, 6, 8, 13, 26, 39, 52, 78, 104, 156, 208, 260),
    MONTHS: (1, 2, 3, 4, 6, 9, 12, 18, 24, 36, 48, 60),
}
_STEPS = (1.0, 0.5, 0.25, 0.1, 0.05, 0.01, 1e-3, 1e-4, 1e-5)
"""From the roundest on, in multiples of the leading digit's place."""


def round_figure(interval: float, low: float, high: float, unit: Unit) -> float:
    """Return the roundest figure from `low` to `high`; of equally round ones, the nearest to `interval`."""
    place = 10.0 ** math.floor(math.log10(interval))
    tiers = [[float(figure) for figure in _CALENDAR_FIGURES.get(unit, ())]]
    for step in (place * share for share in _STEPS):
        tiers.append([float(f"{way(interval / step) * step:.9g}") for way in (math.floor, math.ceil)])
    for figures in tiers:
        if inside := [figure for figure in figures if low <= figure <= high]:
            return min(inside, key=lambda figure: abs(figure - interval))
    return interval
