"""The sheets that a workbook gets without its author's help: chart points and the inputs as shipped."""

from dataclasses import replace

from pmxl.workbooks.kit.canvas import DEFAULT_WIDTH, INPUTS_CHANGED, Canvas, Look
from pmxl.workbooks.kit.charts import DRAWN, Series
from pmxl.workbooks.kit.evaluation import Formula
from pmxl.workbooks.kit.references import BuildError, Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import TEXT, WHOLE
from pmxl.workbooks.kit.tables import Column


def add_chart_points(canvas: Canvas, sheet: Sheet) -> None:
    """Point every scatter series at a copy of its cells that holds only numbers.

    Excel plots text as 0, and one text among the x values turns them all into 1, 2, 3. The usual cure,
    #N/A, would fill a sheet with errors. So a row that is not two numbers repeats the point before it.
    """
    copies: dict[tuple[Ref, Ref], tuple[Ref, Ref]] = {}
    sheet.page.widths = (sheet.page.widths[0], *[DEFAULT_WIDTH] * 10)
    corner = Ref(sheet.page.name, sheet.row, sheet.column)

    def copied(series: Series) -> Series:
        if series.look in DRAWN:
            return series
        if (series.x, series.y) not in copies:
            header = replace(corner, left=corner.left + 2 * len(copies), width=2)
            copies[series.x, series.y] = _copy_points(canvas, series, header)
        x, y = copies[series.x, series.y]
        return replace(series, x=x, y=y)

    for page in canvas.pages:
        for index, placed in enumerate(page.charts):
            if placed.chart.kind == "scatter":
                chart = replace(placed.chart, series=list(map(copied, placed.chart.series)))
                page.charts[index] = replace(placed, chart=chart)


def _copy_points(canvas: Canvas, series: Series, header: Ref) -> tuple[Ref, Ref]:
    sources = [series.x.cells(), series.y.cells()]
    if (series.x.height, series.x.width) != (series.y.height, series.y.width):
        raise BuildError(f"the series {series.name} has x and y of different shapes")
    canvas.put(
        header.cell(0),
        f"={series.name}" if isinstance(series.name, Ref) else series.name,
        Look("group", span=2),
    )
    points = replace(header, top=header.top + 1, height=len(sources[0]))
    first = f"MATCH(1,ISNUMBER({series.x})*ISNUMBER({series.y}),0)"
    for row, pair in enumerate(zip(*sources, strict=True)):
        for column, area in enumerate((series.x, series.y)):
            before = points.cell(row - 1, column).address() if row else f"INDEX({area},{first})"
            if len(sources[0]) == 1:
                before = "NA()"
            formula = f"=IF(COUNT({pair[0]},{pair[1]})=2,{pair[column]},{before})"
            canvas.put(points.cell(row, column), formula, Look("cell", "#,##0.0###"))
    return points.column(0), points.column(1)


def add_shipped_inputs(canvas: Canvas, sheet: Sheet) -> None:
    """Count the inputs that differ from the paper's: its figures and checks show only while none does."""
    cells, shipped = [], []
    areas = [item.area for item in canvas.inputs if item.as_printed]
    for area in areas:
        for row, column in area.positions():
            value = canvas.contents[area.sheet, row, column]
            if value is not None and not isinstance(value, Formula):
                cells.append(Ref(area.sheet, row, column))
                shipped.append(value)
    places = [f"{cell.sheet}, {cell.address()}" for cell in cells]
    now: list[str] = [f"={cell}" for cell in cells]
    if areas:
        places.append("Input cells filled")
        now.append("=" + "+".join(f"COUNTA({area})" for area in areas))
        shipped.append(
            float(
                sum(canvas.contents[area.sheet, *at] is not None for area in areas for at in area.positions())
            )
        )
    total = sheet.row
    sheet.gap(2)
    columns = [
        Column("Input", places, TEXT),
        Column("Shipped", shipped),
        Column("Now", now),
        Column("Changed", ["=IF([Now]=[Shipped],0,1)"] * len(now)),
    ]
    changed = sheet.table(columns, rows=max(1, len(now)))["Changed"]
    sheet.row = total
    sheet.result("Inputs changed", f"=SUM({changed})", number=WHOLE, name=INPUTS_CHANGED)
