"""Cells and a chart to add to a user's open workbook, described so that either host can draw them.

Formulas are in Excel's syntax, and do not depend on where the block lands. No entry is a user's text.
"""

from dataclasses import dataclass

from pmxl.workbooks.kit.style import GENERAL, INK

PLOT_STEM = "pmxl plot "
"""With a number, it names a plot and its sheet of workings. The hosts know an earlier fit's by it."""


@dataclass(frozen=True)
class Entry:
    """A label, a number or a formula. Rows and columns count from 0, at the block's corner."""

    row: int
    column: int
    content: str | float
    rows: int = 1
    columns: int = 1
    is_array: bool = False


@dataclass(frozen=True)
class Format:
    """The look of some cells. It replaces that of any Format before it."""

    row: int
    column: int
    rows: int = 1
    columns: int = 1
    number: str = GENERAL
    colour: str = INK
    fill: str = ""
    bold: bool = False
    layout: str = "ruled"
    """One of "plain", "ruled", "right" (ruled, and aligned right) and "paragraph" (merged and wrapped)."""


@dataclass(frozen=True)
class Line:
    """One series of the plot. Its name, x and y are addresses on the sheet of workings."""

    name: str
    x: str
    y: str
    look: str
    """One of "points", "line" and "dashed"; or "left" or "below" for a gridline with its name there."""
    colour: str


@dataclass(frozen=True)
class Plot:
    """A scatter chart on hidden axes. The chart and its hidden sheet of workings share one name."""

    name: str
    row: int
    column: int
    points: tuple[float, float]
    """Its width and height."""
    titles: tuple[str, str, str]
    """Of the chart, x and y."""
    ends: tuple[float | None, ...]
    """Low and high of x, then of y."""
    lines: tuple[Line, ...]
    workings: tuple[Entry, ...]


@dataclass(frozen=True)
class Block:
    rows: int
    widths: tuple[float, ...]
    """The least width of each column, in characters."""
    entries: tuple[Entry, ...]
    formats: tuple[Format, ...]
    plot: Plot | None = None
