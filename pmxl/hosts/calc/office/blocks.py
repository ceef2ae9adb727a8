"""Draws a block that the worker describes (pmxl.workbooks.block): its cells, their formats and its plot."""

from __future__ import annotations

import re
from typing import Any

import uno
from com.sun.star.lang import Locale
from com.sun.star.table import BorderLine2

from .plots import draw_plot

_HARD_FORMATS = 32
"""com.sun.star.sheet.CellFlags"""
_TOP = 1
"""com.sun.star.table.CellVertJustify2"""
_CHARACTER = 200
"""The width of one, in hundredths of a millimetre."""
_RULE = 0xD9DEE4
_TOKEN = re.compile(r""""[^"]*"|('(?:[^']|'')*')!|(,)""")


def clear_looks(document: Any, cells: Any, plot_stem: str) -> None:
    """Remove the cells' formats, and any earlier fit's plot on them, with its workings."""
    sheet, area = cells.Spreadsheet, cells.RangeAddress
    for shape in list(sheet.DrawPage):
        name = shape.Name
        corner = getattr(shape.Anchor, "CellAddress", None)
        if (
            name.startswith(plot_stem)
            and corner is not None
            and area.StartRow <= corner.Row <= area.EndRow
            and area.StartColumn <= corner.Column <= area.EndColumn
        ):
            sheet.Charts.removeByName(shape.PersistName)
            if document.Sheets.hasByName(name):
                document.Sheets.removeByName(name)
    cells.merge(False)
    cells.clearContents(_HARD_FORMATS)


def draw_block(services: Any, document: Any, cells: Any, block: dict[str, Any]) -> None:
    for index, characters in enumerate(block["widths"]):
        column = cells.Columns.getByIndex(index)
        column.Width = max(column.Width, int(characters * _CHARACTER))
    plot = block["plot"]
    if plot:
        document.Sheets.insertNewByName(plot["name"], document.Sheets.Count)
        workings = document.Sheets.getByName(plot["name"])
        workings.IsVisible = False
        _enter(workings, plot["workings"])
    _enter(cells, block["entries"])
    for look in block["formats"]:
        _format(document, _part(cells, look), look)
    if plot:
        draw_plot(services, cells.getCellByPosition(plot["column"], plot["row"]), workings, plot)


def _part(cells: Any, part: dict[str, Any]) -> Any:
    left, top = part["column"], part["row"]
    return cells.getCellRangeByPosition(left, top, left + part["columns"] - 1, top + part["rows"] - 1)


def _enter(cells: Any, entries: list[dict[str, Any]]) -> None:
    for entry in entries:
        part, content = _part(cells, entry), entry["content"]
        first = part.getCellByPosition(0, 0)
        if not isinstance(content, str):
            first.setValue(content)
        elif content.startswith("="):
            enter = part.setArrayFormula if entry["is_array"] else first.setFormula
            enter(_TOKEN.sub(_in_calcs_syntax, content))
        else:
            first.setString(content)


def _in_calcs_syntax(token: re.Match[str]) -> str:
    return f"${token[1]}." if token[1] else ";" if token[2] else token[0]


def _format(document: Any, cells: Any, look: dict[str, Any]) -> None:
    layout = look["layout"]
    cells.NumberFormat = document.NumberFormats.addNewConverted(
        look["number"], Locale("en", "US", ""), document.CharLocale
    )
    cells.CharColor = int(look["colour"][1:], 16)
    cells.CharWeight = 150 if look["bold"] else 100
    if look["fill"]:
        cells.CellBackColor = int(look["fill"][1:], 16)
    if layout in ("ruled", "right"):
        cells.BottomBorder2 = BorderLine2(Color=_RULE, LineWidth=20)
    if layout == "right":
        cells.HoriJustify = _side("RIGHT")
    if layout == "paragraph":
        cells.merge(True)
        cells.IsTextWrapped, cells.VertJustify = True, _TOP
        cells.HoriJustify, cells.ParaIndent = _side("LEFT"), _CHARACTER


def _side(name: str) -> Any:
    return uno.Enum("com.sun.star.table.CellHoriJustify", name)
