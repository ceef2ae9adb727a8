"""Draws the plot of a block as a chart of Calc's own."""

from __future__ import annotations

from typing import Any

import uno
from com.sun.star.awt import Rectangle, Size
from com.sun.star.chart2 import DataPointLabel
from com.sun.star.drawing import LineDash

_POINT = 2540 / 72
"""In hundredths of a millimetre."""
_GREY = 0x666666
_LABEL_SIDES = {"left": 4, "below": 6}
"""com.sun.star.chart.DataLabelPlacement"""
_LINE_WIDTHS = {"line": 60, "dashed": 35}
_STANDARD_SYMBOL, _CIRCLE = uno.Enum("com.sun.star.chart2.SymbolStyle", "STANDARD"), 8


def draw_plot(services: Any, corner: Any, workings: Any, plot: dict[str, Any]) -> None:
    sheet, name = corner.Spreadsheet, plot["name"]
    size = (int(points * _POINT) for points in plot["points"])
    # A chart that starts with no range is not tied to the workbook's cells.
    start = (workings.getCellRangeByName(plot["lines"][0]["x"]).RangeAddress,)
    sheet.Charts.addNewByName(
        name, Rectangle(corner.Position.X, corner.Position.Y, *size), start, False, False
    )
    shape = sheet.DrawPage.getByIndex(sheet.DrawPage.Count - 1)
    shape.Name, shape.Anchor = name, corner
    chart = sheet.Charts.getByName(name).EmbeddedObject
    chart.lockControllers()
    try:
        chart.setDiagram(chart.createInstance("com.sun.star.chart.XYDiagram"))
        (scatter,) = chart.FirstDiagram.CoordinateSystems[0].ChartTypes
        scatter.setDataSeries([_series(services, chart, name, line) for line in plot["lines"]])
        _frame(chart, plot)
    finally:
        chart.unlockControllers()


def _frame(chart: Any, plot: dict[str, Any]) -> None:
    diagram = chart.Diagram
    chart.HasLegend = diagram.HasXAxisGrid = diagram.HasYAxisGrid = False
    chart.HasMainTitle = diagram.HasXAxisTitle = diagram.HasYAxisTitle = True
    for index, title in enumerate((chart.Title, diagram.XAxisTitle, diagram.YAxisTitle)):
        title.String, title.CharHeight, title.CharColor = plot["titles"][index], 9 if index else 11, _GREY
    for axis, ends in ((diagram.XAxis, plot["ends"][:2]), (diagram.YAxis, plot["ends"][2:])):
        axis.Min, axis.Max = ends
        axis.DisplayLabels, axis.Marks, axis.LineStyle = False, 0, _line_style("NONE")
    diagram.Wall.LineStyle = _line_style("NONE")
    diagram.Wall.FillColor = chart.Area.FillColor = 0xFFFFFF


def _series(services: Any, chart: Any, sheet: str, line: dict[str, Any]) -> Any:
    def sequence(part: str, role: str) -> Any:
        cells = chart.getDataProvider().createDataSequenceByRangeRepresentation(f"$'{sheet}'.{line[part]}")
        cells.Role = role
        return cells

    x, y = (services.createInstance("com.sun.star.chart2.data.LabeledDataSequence") for _ in "xy")
    x.Values, y.Values, y.Label = (
        sequence("x", "values-x"),
        sequence("y", "values-y"),
        sequence("name", "label"),
    )
    series, look = services.createInstance("com.sun.star.chart2.DataSeries"), line["look"]
    series.setData((x, y))
    series.Color, series.LineWidth = int(line["colour"][1:], 16), _LINE_WIDTHS.get(look, 0)
    if look == "points":
        symbol = series.Symbol
        symbol.Style, symbol.StandardSymbol, symbol.Size = _STANDARD_SYMBOL, _CIRCLE, Size(180, 180)
        series.Symbol, series.LineStyle = symbol, _line_style("NONE")
    elif look == "dashed":
        series.LineDash, series.LineStyle = LineDash(Dashes=1, DashLen=150, Distance=100), _line_style("DASH")
    elif look in _LABEL_SIDES:
        first = series.getDataPointByIndex(0)
        first.Label, first.LabelPlacement = DataPointLabel(ShowSeriesName=True), _LABEL_SIDES[look]
        first.CharHeight, first.CharColor = 9, _GREY
    return series


def _line_style(name: str) -> Any:
    return uno.Enum("com.sun.star.drawing.LineStyle", name)
