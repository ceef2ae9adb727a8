"""A small diagram of a model's states. It is a chart, as only a chart's words are live in both hosts."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from pmxl.workbooks.kit.charts import BOX_PIXELS, Axis, Chart, Series
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet

WORKING, WORN, MAINTAINED, FAILED = 0, 1, 2, 3
"""A state's colour."""
_CLEAR, _HEAD, _APART = 4, 7, 5
"""Pixels: between an arrow and a box, of its head, and between two arrows that run both ways."""
_NUDGE = {"above": 1j, "below": -1j, "left": -3, "right": 3}


@dataclass(frozen=True)
class State:
    name: str
    x: float
    y: float
    """Its middle, as shares of the width and the height from the top left."""
    colour: int = WORKING


@dataclass(frozen=True)
class Move:
    start: str
    end: str
    words: str = ""
    side: Literal["above", "below", "left", "right"] = "above"


def draw_states(
    sheet: Sheet,
    states: Mapping[str, State],
    moves: Sequence[Move],
    *,
    width: int,
    height: int,
    box: int = 84,
    indent: int = 0,
) -> None:
    """Draw the states as boxes `box` pixels wide, and the moves between their keys as arrows."""
    middles = {key: complex(state.x * width, (1 - state.y) * height) for key, state in states.items()}

    def series(name: str, points: Sequence[complex]) -> tuple[str, Ref, Ref]:
        x = sheet.step("Diagram, across", *(round(point.real, 1) for point in points))
        return name, x, sheet.step("Diagram, up", *(round(point.imag, 1) for point in points))

    drawn = []
    pairs = {(move.start, move.end) for move in moves}
    for move in moves:
        start, end = middles[move.start], middles[move.end]
        along = (end - start) / abs(end - start)
        aside = along * -1j * _APART * ((move.end, move.start) in pairs)
        tail, tip = start + aside + _way_out(aside, along, box), end + aside + _way_out(aside, -along, box)
        barbs = [tip - along * _HEAD * complex(1, side / 2) for side in (1, -1)]
        drawn.append(Series(*series("Arrow", [tail, tip, barbs[0], tip, barbs[1]]), "arrow"))
        if move.words:
            drawn.append(
                Series(
                    *series(move.words, [(tail + tip) / 2 + aside / 2 + _NUDGE[move.side]]),
                    "words",
                    label=move.side,
                )
            )
    for key, state in states.items():
        # The hosts end a thick line differently, but both round it where it turns back.
        points = [middles[key] + side * (box - BOX_PIXELS) / 2 for side in (0, -1, 1, 0)]
        drawn.append(Series(*series("Box", points), "box", colour=state.colour))
        drawn.append(Series(*series(state.name, [middles[key]]), "state", label="center"))
    across, up = (Axis("", low=0, high=size, hidden=True) for size in (width, height))
    sheet.charts(
        Chart("", across, up, drawn, width=width, height=height, margins=(1, 1, 1, 1)), indent=indent
    )


def _way_out(start: complex, along: complex, box: int) -> complex:
    """Return the step from a point near a box's middle to just outside it."""
    reaches = [
        (math.copysign(size / 2 + _CLEAR, speed) - offset) / speed
        for size, offset, speed in ((box, start.real, along.real), (BOX_PIXELS, start.imag, along.imag))
        if abs(speed) > 1e-9
    ]
    return along * min(reaches)
