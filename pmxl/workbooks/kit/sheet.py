"""Places things on one sheet, each below the last. Text that begins with "=" is a formula."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from xlsxwriter.utility import xl_cell_to_rowcol

from pmxl.workbooks.kit.canvas import Canvas, InputArea, InputList, Look, Page, PlacedChart
from pmxl.workbooks.kit.charts import Chart
from pmxl.workbooks.kit.evaluation import Calculation
from pmxl.workbooks.kit.inputs import Field, Input, overridden
from pmxl.workbooks.kit.references import BuildError, Ref
from pmxl.workbooks.kit.style import GENERAL, TEXT, Role
from pmxl.workbooks.kit.syntax import parse
from pmxl.workbooks.kit.tables import Column
from pmxl.workbooks.kit.words import figure, is_live, only_if, without_unit

FIRST_ROW, FIRST_COLUMN = 3, 1
"""B4. Above are the title, the subtitle and the workbook's warning; column A is a margin."""
OVERFLOW_ROWS = 200
"""How far below a list its warning looks."""
ROW_PIXELS = 20


@dataclass(frozen=True)
class Table:
    body: Ref
    columns: dict[str, Ref]

    def __getitem__(self, key: str) -> Ref:
        return self.columns[key]


class Sheet:
    def __init__(self, canvas: Canvas, page: Page) -> None:
        self._canvas = canvas
        self.page = page
        self.row, self.column = FIRST_ROW, FIRST_COLUMN
        self._span: int | None = None

    def goto(self, cell: str, *, span: int | None = None) -> None:
        """Continue at a cell such as "F4". Notes then span this many columns, or run to the last one."""
        self.row, self.column = xl_cell_to_rowcol(cell)
        self._span = span

    @property
    def beside(self) -> Ref:
        """The cell in which the next input or result has its value."""
        return Ref(self.page.name, self.row, self.column + 1)

    def gap(self, rows: int = 1) -> None:
        self.row += rows

    @contextmanager
    def unless(self, reason: str) -> Iterator[None]:
        """Blank the results written meanwhile, for as long as the cell named `reason` has a text."""
        before, self.page.unless = self.page.unless, reason
        yield
        self.page.unless = before

    def step(self, label: str, *contents: object, name: str | None = None) -> Ref:
        """Write a step out of sight. Its references must name their sheet."""
        return self._canvas.step(label, *contents, name=name)

    def name(self, name: str, area: Ref) -> Ref:
        return self._canvas.name(name, area)

    def print_first(self, rows: int, body: Ref) -> None:
        """End the print area after so many rows of a list or a padded table, the last thing on the sheet.

        The sheet says so while there are more. A print area that follows the rows would not work in Calc.
        """
        rest = body.rows(rows, body.height)
        if any(item.body == body for item in self._canvas.lists):
            self.page.unprinted.append(f"COUNTA({rest})")
        else:
            self.page.unprinted.append(f"IFERROR(LEN({rest.cell(0)}),0)")
            self.page.padded.append(body)
        self.page.print_rows = rest.top

    def put(
        self,
        cell: str,
        content: object,
        number: str = GENERAL,
        *,
        role: Role = "cell",
        name: str | None = None,
        span: int = 1,
    ) -> Ref:
        """Fill any cell, or any range with an array formula, without moving on."""
        area = parse(cell, self.page.name)
        if not isinstance(area, Ref):
            raise BuildError(f"{cell} is not a cell or a range")
        return self._canvas.name(name, self._canvas.put(area, content, Look(role, number, span)))

    def heading(self, text: str, *, gap: bool = True) -> Ref:
        """Start a section, after a blank row unless it is the first."""
        self.gap(gap and self.row > FIRST_ROW)
        return self._canvas.put(self._take(), text, Look("heading"))

    def note(self, text: str, *, role: Role = "note", lines: int = 1, name: str | None = None) -> Ref:
        """Write a wrapped paragraph: a small "note", plain "text", a bold "answer" or a "warning"."""
        span = self._span or max(1, len(self.page.widths) - self.column)
        return self._canvas.name(
            name, self._canvas.put(self._take(), text, Look(role, span=span, lines=lines))
        )

    def input(self, item: Input) -> Ref:
        """Write label, marked value and unit. Return the value's cell."""
        cell, unit = self.beside, item.unit
        if item.follows:
            in_use = self.following(item, cell)
            unit += only_if(f"AND(LEN({cell})=0,LEN({in_use})>0)", f"; if blank, {figure(in_use)}")
        self._line(item.label, unit)
        return self.input_at(cell, item)

    def input_at(self, cell: Ref, item: Input) -> Ref:
        """Write an input's value alone, in a table of the caller's making."""
        self._canvas.put(cell, item.value, Look("input", item.number))
        self._canvas.inputs.append(InputArea(cell, item.rule, item.hint, item.as_printed))
        return self._canvas.name(item.name, cell)

    def following(self, item: Input, cell: Ref) -> Ref:
        """Return the value in use of an input that follows a formula while its cell is blank."""
        return self.step(item.label, overridden(cell, item.follows), name=f"{item.name}_in_use")

    def following_grid(self, name: str, field: Field, follows: Sequence[str], *, across: bool = False) -> Ref:
        """Write values to try, each of which follows a formula unless one is typed beside it.

        The inputs get the name. The values in use are returned, as NAME_in_use.
        """
        area = self._take(*((2, len(follows) + 1) if across else (len(follows) + 1, 2)))
        typed, used = (area.row(n).columns(1, area.width) if across else area.column(n).body for n in (0, 1))
        for index, label in enumerate(("Your own", field.header)):
            if across:
                self._put(area.cell(index), label, "label")
            else:
                self._put(area.cell(0, index), label, "header")
        for own, cell, formula in zip(typed.cells(), used.cells(), follows, strict=True):
            self._put(own, None, "input", field.number)
            self._put(cell, overridden(own.address(), formula), "key", field.number)
        self._canvas.inputs.append(InputArea(typed, field.rule, "Optional. It replaces the value beside it."))
        self._canvas.name(name, typed)
        return self._canvas.name(f"{name}_in_use", used)

    def inputs(self, name: str, items: Sequence[Input]) -> Ref:
        """Write inputs as one named block of labels and values, such as a function's costs."""
        block = Ref(self.page.name, self.row, self.column, len(items), 2)
        for item in items:
            self.input(item)
        return self._canvas.name(name, block)

    def input_grid(
        self,
        name: str,
        fields: Sequence[Field],
        rows: Sequence[Sequence[Any]],
        *,
        labels: Sequence[str] = (),
        corner: str = "",
        as_printed: bool = True,
    ) -> Ref:
        """Write a fixed block of inputs, such as a matrix. The name and result are its values alone."""
        area = self._take(len(rows) + 1, len(fields) + bool(labels))
        if labels:
            self._put(area.cell(0), corner, "header", TEXT)
            for index, label in enumerate(labels):
                self._put(area.cell(index + 1), label, "label")
        return self._canvas.name(
            name, self._fill_inputs(area.columns(bool(labels), area.width), fields, rows, as_printed)
        )

    def input_list(
        self, name: str, fields: Sequence[Field], rows: Sequence[Sequence[Any]], *, capacity: int
    ) -> Ref:
        """Write a list with room for more rows. The name and result include the header row.

        Nothing may stand below it: entries there raise a warning at the top of every sheet.
        """
        if len(rows) > capacity:
            raise BuildError(f"{name} has {len(rows)} rows and room for {capacity}")
        status = self._take()
        area = self._take(capacity + 1, len(fields))
        body = self._fill_inputs(area, fields, rows)
        end = self._take(OVERFLOW_ROWS, len(fields))
        self._canvas.put(end, None, Look("warning"))
        overflow = f"Too long: rows below {body.bottom + 1} are not used."
        self._put(status, f'=IF(COUNTA({end})>0,"{overflow}","Room for {capacity:,} rows.")', "subtitle")
        self._canvas.lists.append(InputList(name, body, end))
        return self._canvas.name(name, area)

    def result(
        self,
        label: str,
        formula: object,
        unit: str = "",
        number: str = GENERAL,
        *,
        name: str | None = None,
        key: bool = False,
        span: int = 1,
        lines: int = 1,
    ) -> Ref:
        """Write label, value and unit. A `key` result stands out; a sentence needs a `span`."""
        look = Look("key" if key else "cell", TEXT if span > 1 and number == GENERAL else number, span, lines)
        return self._canvas.name(name, self._canvas.put(self._line(label, unit, span), formula, look))

    def array(
        self,
        formula: str,
        numbers: str | Sequence[str] = GENERAL,
        *,
        size: tuple[int, int] | None = None,
        headed: bool = False,
        row_numbers: Sequence[str] = (),
        role: Role = "cell",
        name: str | None = None,
    ) -> Ref:
        """Write a function's whole result, with one number format or one for each column.

        Without a `size` it takes the size that it has now, so what it refers to must be there already.
        `headed` marks its first row as a header; `row_numbers` formats a labelled result's values.
        """
        if size is None:
            grid = Calculation(self._canvas.contents, self._canvas.names).grid(parse(formula, self.page.name))
            size = len(grid), len(grid[0])
        area = self._canvas.put(self._take(*size), formula, Look("cell"))
        for row, column in area.positions():
            number = numbers if isinstance(numbers, str) else numbers[column - area.left]
            if row_numbers:
                number = row_numbers[row - area.top] if column > area.left else TEXT
            self._canvas.looks[area.sheet, row, column] = Look(
                "header" if headed and row == area.top else role, number
            )
        return self._canvas.name(name, area)

    def table(self, columns: Sequence[Column], *, rows: int | None = None, name: str | None = None) -> Table:
        """Write columns side by side. `rows` is needed if all of them are array formulas."""
        height = rows or max(len(column.content) for column in columns if not isinstance(column.content, str))
        groups = self._take() if any(column.group for column in columns) else None
        body = self._take(height + 1, sum(len(column.headers) * column.span for column in columns)).body
        areas, left = [], body.left
        for column in columns:
            areas.append(replace(body, left=left, width=len(column.headers)))
            left += len(column.headers) * column.span
        keyed = {
            column.key or without_unit(str(column.header)): area
            for column, area in zip(columns, areas, strict=True)
        }
        for column, area in zip(columns, areas, strict=True):
            self._fill_column(column, self._canvas.name(column.name, area), keyed)
        if groups is not None:
            for group, members in groupby(columns, lambda column: column.group):
                span = sum(len(column.headers) * column.span for column in members)
                self._canvas.put(groups, group, Look("group", span=span))
                groups = replace(groups, left=groups.left + span)
        return Table(self._canvas.name(name, body), keyed)

    def charts(self, *charts: Chart, indent: int = 0) -> None:
        """Draw charts side by side. A scatter chart leaves out every point that is not two numbers."""
        offset = indent
        for chart in charts:
            x, y = (replace(axis, title=self._live(axis.title)) for axis in (chart.x, chart.y))
            series = [replace(each, name=self._live(each.name)) for each in chart.series]
            worded = replace(chart, title=self._live(chart.title), x=x, y=y, series=series)
            self.page.charts.append(PlacedChart(self.row, self.column, offset, worded))
            offset += chart.width + 12
        self.gap(math.ceil(max(chart.height for chart in charts) / ROW_PIXELS) + 1)

    def colour(self, area: Ref, colours: Mapping[str, str]) -> None:
        """Colour cells by how their text begins, as in ``{"PASS": GREEN}``."""
        self.page.colours += [(area, opening, colour) for opening, colour in colours.items()]

    def _take(self, height: int = 1, width: int = 1) -> Ref:
        self.row += height
        return Ref(self.page.name, self.row - height, self.column, height, width)

    def _put(self, cell: Ref, content: object, role: Role, number: str = GENERAL) -> Ref:
        return self._canvas.put(cell, content, Look(role, number))

    def _line(self, label: str, unit: str, span: int = 1) -> Ref:
        """Write a label and a unit, and return the cell between them."""
        line = self._take(1, span + 2)
        self._put(line.column(0), label, "label")
        if unit:
            self._put(line.column(-1), unit, "unit")
        return line.column(1)

    def _live(self, text: str | Ref) -> str | Ref:
        return self.step("Words of a chart", text) if is_live(text) else text

    def _fill_inputs(
        self, area: Ref, fields: Sequence[Field], rows: Sequence[Sequence[Any]], as_printed: bool = True
    ) -> Ref:
        body = area.body
        for index, field in enumerate(fields):
            self._put(area.cell(0, index), field.header, "header", TEXT if field.number == TEXT else GENERAL)
            for row in range(body.height):
                self._put(
                    body.cell(row, index),
                    rows[row][index] if row < len(rows) else None,
                    "input",
                    field.number,
                )
            self._canvas.inputs.append(InputArea(body.column(index), field.rule, field.hint, as_printed))
        return body

    def _fill_column(self, column: Column, area: Ref, keyed: dict[str, Ref]) -> None:
        several = not isinstance(column.header, str)
        words = column.number == TEXT or column.role == "label"
        if isinstance(column.content, str):
            self._canvas.put(area, _with_columns(column.content, keyed), Look(column.role, span=column.span))
        for index, header in enumerate(column.headers):
            cells = replace(area, left=area.left + index * column.span, width=1)
            self._canvas.put(
                cells.with_header.cell(0), header, Look("header", TEXT if words else GENERAL, column.span)
            )
            for row in range(area.height):
                number = (
                    column.number
                    if isinstance(column.number, str)
                    else column.number[index if several else row]
                )
                look = Look(column.role, number, column.span)
                if isinstance(column.content, str):
                    self._canvas.looks[area.sheet, area.top + row, cells.left] = look
                    continue
                content = column.content[row] if row < len(column.content) else None
                content = content[index] if several and content is not None else content
                self._canvas.put(cells.cell(row), _with_columns(content, keyed, (row, index)), look)


def _with_columns(content: object, keyed: dict[str, Ref], cell: tuple[int, int] | None = None) -> object:
    """Replace each [key] in a formula by that column, or by its cell in one row."""
    if not (isinstance(content, str) and content.startswith("=")):
        return content

    def reference(match: re.Match[str]) -> str:
        area = keyed[match[1]]
        if cell is None:
            return area.address(absolute=True)
        return area.cell(cell[0], cell[1] if cell[1] < area.width else 0).address()

    return re.sub(rf"\[({'|'.join(map(re.escape, keyed))})\]", reference, content)
