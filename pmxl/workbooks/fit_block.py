"""The formatted block and live probability plot that Fit selection writes."""

from collections.abc import Sequence
from dataclasses import replace

from pmxl.workbooks.block import Block, Entry, Format, Line, Plot
from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.charts import Chart, Series
from pmxl.workbooks.kit.evaluation import Formula, needs_array_entry
from pmxl.workbooks.kit.live_paper import LivePaper
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import NAVY, PALE, RULE, SERIES_COLOURS, WHOLE
from pmxl.workbooks.kit.weibull_paper import NOTE

MOST_POINTS = 5000
"""With more failures than this, the block has no plot: a host takes too long to draw it."""
_SPARE_POINTS = 100
_FIGURE = "[>=1000]#,##0;0.000"
_REPORT_ROW, _PLOT_ROW, _PLOT_COLUMN = 4, 5, 3
_PLOT_ROWS, _PLOT_COLUMNS, _PLOT_PIXELS = 21, 6, (520, 340)
_LIVES = "Selected_lives"
"""Stands for the user's cells while the workings are built."""


def fleet_block(reference: str, fits: Sequence[Sequence[object]]) -> Block:
    """Return the table of WEIBULL_FLEET, which now gives `fits`."""
    rows, columns = len(fits), len(fits[0])
    entries = (
        Entry(0, 0, "Weibull fits by maximum likelihood"),
        Entry(1, 0, f"=WEIBULL_FLEET({reference})", rows, columns, is_array=True),
    )
    formats = (
        _title(),
        _header(0, columns, "ruled"),
        _header(1, 4, "right"),
        Format(2, 0, rows - 1, columns),
        Format(2, 1, rows - 1, 2, WHOLE, layout="right"),
        Format(2, 3, rows - 1, 2, _FIGURE, layout="right"),
    )
    return Block(rows + 1, (32, 12, 12, 12, 12, 60, 10), entries, formats)


def fit_block(reference: str, report: Sequence[Sequence[object]]) -> Block:
    """Return the fit, and the table of WEIBULL_REPORT, which now gives `report`."""
    entries = (
        Entry(0, 0, "Weibull fit by maximum likelihood"),
        *(Entry(1, column, label) for column, label in enumerate(("Shape", "Scale", "Location"))),
        Entry(2, 0, f"=WEIBULL_MLE({reference})", 1, 3, is_array=True),
        Entry(_REPORT_ROW, 0, f"=WEIBULL_REPORT({reference})", len(report), 2, is_array=True),
    )
    formats = [_title(), _header(0, 3, "right"), Format(2, 0, 1, 3, _FIGURE, NAVY, PALE, True, "right")]
    for row, (label, _) in enumerate(report, _REPORT_ROW):
        formats.append(Format(row, 0, 1, 2, _number_of(str(label))))
        if label in ("Shape", "Scale", "B10", "Mean life"):
            formats[-1] = replace(formats[-1], colour=NAVY, fill=PALE, bold=True)
    return Block(_REPORT_ROW + len(report), (27, 13, 10), entries, tuple(formats))


def with_plot(block: Block, lives: str, points: int, unit: str, name: str) -> Block:
    """Add the probability plot and the cautions. `lives` is the selection's reference, with its sheet."""
    book = Book(name)
    sheet = book.sheet(
        name, "Workings of a probability plot", "If you delete the plot, this sheet can go too."
    )
    book.canvas.name(_LIVES, Ref("Lives", 0, 0, 2, 2))
    chart, note = _workings(sheet, 2 * points + _SPARE_POINTS, f"Age ({unit})" if unit else "Age")
    lines = tuple(_line(sheet, series) for series in chart.series)
    workings = []
    for (_, row, column), content in book.canvas.contents.items():
        if isinstance(content, str | float):
            workings.append(Entry(row, column, content))
        elif isinstance(content, Formula) and (content.area.top, content.area.left) == (row, column):
            text = content.text.replace(_LIVES, lives)
            is_array = needs_array_entry(content, book.canvas.names)
            workings.append(Entry(row, column, text, content.area.height, content.area.width, is_array))
    plot = Plot(
        name,
        _PLOT_ROW,
        _PLOT_COLUMN,
        (0.75 * chart.width, 0.75 * chart.height),
        (str(chart.title), str(chart.x.title), str(chart.y.title)),
        (chart.x.low, chart.x.high, chart.y.low, chart.y.high),
        lines,
        tuple(workings),
    )
    return Block(
        max(block.rows, _PLOT_ROW + _PLOT_ROWS),
        (*block.widths, *[12] * _PLOT_COLUMNS),
        (*block.entries, Entry(0, _PLOT_COLUMN, f"={note}")),
        (*block.formats, Format(0, _PLOT_COLUMN, _PLOT_ROW, _PLOT_COLUMNS, layout="paragraph")),
        plot,
    )


def _workings(sheet: Sheet, room: int, ages: str) -> tuple[Chart, Ref]:
    """Return the chart, and the cell with what to say above it."""
    points = sheet.array(f"=PM_PAD(WEIBULL_POINTS({_LIVES}),{room},4)", size=(room, 4))
    cautions = sheet.result("Cautions", f'=PM_GET(WEIBULL_REPORT({_LIVES}),"Cautions")')
    too_many = "The plot has no room for the last failures. Use Fit selection again. "
    usual = f'IF(LEN({points.cell(-1)})>0,"{too_many}","")&IF(LEN({cautions})>0,{cautions},"{NOTE}")'
    note = sheet.result("Note", f'=IF(LEFT({points.cell(0)},1)="#",{points.cell(0)},{usual})')
    paper = LivePaper(sheet, points.body.column(2), points.body.column(3))
    sheet.gap()
    rows = paper.fractions.height + 1
    band = sheet.array(
        f'=PM_PAD(WEIBULL_BOUNDS({_LIVES},"",{paper.fractions}),{rows},5)', size=(rows, 5)
    ).body
    curves = [
        paper.curve("Weibull fit", band.column(1), colour=1),
        paper.curve("Lower bound", band.column(2), "dashed", colour=4),
        paper.curve("Upper bound", band.column(3), "dashed", colour=4),
    ]
    width, height = _PLOT_PIXELS
    title = "Probability plot: failures, fit and 90% bounds"
    return paper.chart(title, ages, curves, width=width, height=height), note


def _line(sheet: Sheet, series: Series) -> Line:
    """Excel plots text as 0, so the plot reads a copy that has #N/A in its place."""
    if isinstance(series.name, Ref):
        name, x, y = (area.address(absolute=True) for area in (series.name, series.x, series.y))
        return Line(name, x, y, str(series.label), RULE)
    label = sheet.heading(series.name)
    both = replace(series.x, width=2)
    copy = sheet.array(f"=IF(ISNUMBER({series.y}),{both},NA())", size=(both.height, 2))
    name, x, y = (area.address(absolute=True) for area in (label, copy.column(0), copy.column(1)))
    return Line(name, x, y, series.look, SERIES_COLOURS[series.colour or 0])


def _number_of(label: str) -> str:
    if "likelihood" in label:
        return "#,##0.00"
    return {"Failures": WHOLE, "Suspensions": WHOLE, "Confidence": "0%"}.get(label, _FIGURE)


def _title() -> Format:
    return Format(0, 0, colour=NAVY, bold=True, layout="plain")


def _header(column: int, columns: int, layout: str) -> Format:
    return Format(1, column, 1, columns, colour="#FFFFFF", fill=NAVY, bold=True, layout=layout)
