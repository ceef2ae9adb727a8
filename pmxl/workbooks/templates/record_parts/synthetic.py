"""Made-up records for the gearbox, bag-filter and engine templates, drawn event by event."""

import math
import random

from pmxl.notation.cells import Cells
from pmxl.papers import gearbox
from pmxl.workbooks.templates.synthetic_plant import FIRST_DAY, LAST_DAY

GRADES = ("Clean", "Dusty", "Clogged", "Blocked")
_DAYS_IN_GRADE = (150, 110, 60)
_YEAR = 365.25


def _weibull(draw: random.Random, scale: float, shape: float = 1.0) -> float:
    """Only the stream of `random` itself is promised never to change."""
    return float(scale * (-math.log(1 - draw.random())) ** (1 / shape))


def defect_log(turbines: int = 20, years: int = 12) -> Cells:
    """Return rows of asset, date and event, at the wind example's rates, with PM at a yearly visit."""
    defect_rate, failure_rate, _, _, success = gearbox.EXAMPLES["Wind"][:5]
    draw, first = random.Random(2), LAST_DAY - round(years * _YEAR)
    rows: Cells = []
    for number in range(1, turbines + 1):
        events, day = [(first, "Installed")], first
        while day <= LAST_DAY:
            day += math.ceil(_weibull(draw, _YEAR / defect_rate))
            events.append((day, "Defect"))
            fails = day + math.ceil(_weibull(draw, _YEAR / failure_rate))
            while events[-1][1] not in ("Repaired", "Failure"):
                day = min(fails, day + 365 - (day - 3 * number) % 365)
                repair = "Repaired" if draw.random() < success else "Repair failed"
                events.append((day, "Failure" if day == fails else repair))
        seen = [*(event for event in events if event[0] < LAST_DAY), (LAST_DAY, "End of record")]
        rows += [[f"WT-{number:02}", float(day), event] for day, event in seen]
    return rows


def inspections(filters: int = 8) -> Cells:
    """Return rows of asset, date and grade. Looks are 3 to 11 weeks apart. A blocked filter is changed."""
    draw = random.Random(1)
    rows: Cells = []
    for number in range(1, filters + 1):
        day, grade = FIRST_DAY + round(2 * _YEAR), 0
        while day <= LAST_DAY:
            rows.append([f"BF-{number}", float(day), GRADES[grade]])
            gap, grade = 21 + int(56 * draw.random()), grade % len(_DAYS_IN_GRADE)
            day, left = day + gap, float(gap)
            while grade < len(_DAYS_IN_GRADE) and (left := left - _weibull(draw, _DAYS_IN_GRADE[grade])) > 0:
                grade += 1
    return rows


def degraded_lives(count: int = 40) -> Cells:
    """Return rows of hours since degrading and status, for engines that are derated and then last long."""
    draw = random.Random(4)
    lives = [(_weibull(draw, 5500, 3.5), 2000 + 8000 * draw.random()) for _ in range(count)]
    return [[float(round(min(life, run))), "Failure" if life < run else "Running"] for life, run in lives]
