"""Print areas, and page breaks that fall between sections and never through a chart.

No header row repeats: with one, Calc draws a false page break down every sheet of the workbook.
"""

from collections.abc import Mapping
from itertools import accumulate
from typing import Any

from pmxl.workbooks.kit.canvas import Look, Page, PlacedChart
from pmxl.workbooks.kit.evaluation import Place
from pmxl.workbooks.kit.style import ROW_HEIGHT, set_up_page

POINTS_PER_PIXEL = 0.75
LEAST_FILLED = 0.25
_PRINTABLE = {True: (770.0, 495.0), False: (523.0, 740.0)}
"""Width and height of A4 within the margins, in points, by whether it is landscape."""


def set_up_printing(
    sheet: Any, page: Page, looks: Mapping[Place, Look], heights: Mapping[int, float]
) -> None:
    set_up_page(sheet, landscape=page.landscape, one_page=page.one_page)
    if page.hidden:
        return  # Calc prints even a hidden sheet if it has a print area.
    corners = [_far_corner(page, placed, heights) for placed in page.charts]
    filled = [
        (row, column + look.span - 1) for (_, row, column), look in looks.items() if look.role != "warning"
    ]
    last_row = (page.print_rows or max(row for row, _ in corners + filled) + 1) - 1
    last_column = max(len(page.widths) - 1, *(column for _, column in corners + filled))
    sheet.print_area(0, 0, last_row, last_column)
    if not page.one_page:
        width, height = _PRINTABLE[page.landscape]
        scale = min(1.0, width / sum(_points_wide(page, column) for column in range(last_column + 1)))
        starts = {row for (_, row, _), look in looks.items() if look.role == "heading"}
        starts |= {placed.row for placed in page.charts if not starts & {placed.row - 1, placed.row - 2}}
        for placed, (bottom, _) in zip(page.charts, corners, strict=True):
            starts -= set(range(placed.row + 1, bottom + 1))
        sheet.set_h_pagebreaks(_breaks(starts, heights, last_row, height / scale))


def _points_wide(page: Page, column: int) -> float:
    return (7 * page.width(column) + 5) * POINTS_PER_PIXEL


def _far_corner(page: Page, placed: PlacedChart, heights: Mapping[int, float]) -> tuple[int, int]:
    row, down = placed.row, (placed.chart.height + 6) * POINTS_PER_PIXEL
    while (down := down - heights.get(row, ROW_HEIGHT)) > 0:
        row += 1
    column, across = placed.column, (placed.offset + placed.chart.width) * POINTS_PER_PIXEL
    while (across := across - _points_wide(page, column)) > 0:
        column += 1
    return row, column


def _breaks(starts: set[int], heights: Mapping[int, float], last_row: int, room: float) -> list[int]:
    """Break a full page at its last section start, unless that would leave the page nearly empty."""
    tops = [0.0, *accumulate(heights.get(row, ROW_HEIGHT) for row in range(last_row + 1))]
    breaks = [0]
    for row in range(last_row + 1):
        if tops[row + 1] - tops[breaks[-1]] > room:
            least = tops[breaks[-1]] + LEAST_FILLED * room
            breaks.append(
                max((start for start in starts if start <= row and tops[start] > least), default=row)
            )
    return breaks[1:]
