"""The Weibull paper of `weibull_paper`, in formulas, so that its scales follow the user's lives."""

from collections.abc import Sequence
from typing import Any

from pmxl.workbooks.kit import weibull_paper as paper
from pmxl.workbooks.kit.charts import Chart, Series
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import THREE_DECIMALS
from pmxl.workbooks.kit.tables import Column

_AGE_STEPS = 60
_NO_LABEL = '" "'
"""A series with an empty name would be given one."""


class LivePaper:
    """Writes its workings down `sheet`. The points are two columns: ln(age) and ln(-ln(1 - F))."""

    def __init__(self, sheet: Sheet, log_ages: Ref, heights: Ref) -> None:
        self._sheet, self._points = sheet, (log_ages, heights)
        x, y = log_ages, heights

        def edge(label: str, formula: str, with_no_points: float) -> Ref:
            return sheet.result(
                label, f"=IFERROR(IF(COUNT({x})>0,{formula},NA()),{with_no_points})", number=THREE_DECIMALS
            )

        margin = f"MAX({paper.MARGIN}*(MAX({x})-MIN({x})),{paper.LEAST_MARGIN})"
        self._left = edge("Left edge, ln(age)", f"MIN({x})-{margin}", 0)
        self._right = edge("Right edge", f"MAX({x})+{margin}", 5)
        bottom = f"MIN(0.01,10^INT(LOG10(1-EXP(-EXP(MIN({y}))))))"
        self._bottom = edge("Bottom, ln(-ln(1-F))", _height(bottom), paper.height(0.01))
        top = "0.99"
        for most, end in reversed(paper.TOPS):
            top = f"IF(MAX({y})<={_height(most)},{end},{top})"
        self._top = edge("Top", f"MAX({_height(top)},MAX({y}))", paper.height(0.99))
        self._gridlines = [*self._across(), *self._upright(f"COUNT({x})>0")]
        sheet.gap()
        steps = [step / paper.CURVE_STEPS for step in range(paper.CURVE_STEPS + 1)]
        fraction = f"=1-EXP(-EXP({self._bottom}+[Up]*({self._top}-{self._bottom})))"
        table = sheet.table(
            [Column("Up", steps, THREE_DECIMALS), Column("Fraction failed", [fraction] * len(steps), "0.00%")]
        )
        self.fractions = table["Fraction failed"]
        """The fractions failed at which to calculate a curve's ages."""

    def write_ages(self) -> Ref:
        """Write and return ages from edge to edge, for `curve_at_ages`. They are blank if no point is."""
        age = f'=IF(COUNT({self._points[0]})>0,EXP({self._left}+[Across]*({self._right}-{self._left})),"")'
        steps = [step / _AGE_STEPS for step in range(_AGE_STEPS + 1)]
        return self._sheet.table(
            [Column("Across", steps, THREE_DECIMALS), Column("Age", [age] * len(steps))]
        )["Age"]

    def curve(self, name: str, ages: Ref, look: Any = "line", **options: Any) -> Series:
        """Return the line through the ages of `fractions`, cut off at the edges."""
        across, up = self._cut(name, [self._x(f"LN({age})") for age in ages.cells()])
        return Series(name, across, up, look, **options)

    def curve_at_ages(self, name: str, failed: Ref, **options: Any) -> Series:
        """Return the line through the fractions failed by the ages of `write_ages`, cut off likewise."""
        up, across = self._cut(name, [self._y(_height(fraction)) for fraction in failed.cells()])
        return Series(name, across, up, **options)

    def _cut(self, name: str, places: Sequence[str]) -> tuple[Ref, Ref]:
        """Write a rising line that has these places at even steps from 0 to 1. Return places and steps."""
        sheet, last = self._sheet, len(places) - 1
        sheet.gap()
        uncut = Ref(sheet.page.name, sheet.row + 1, sheet.column, len(places))

        def level(row: int) -> str:
            here = uncut.cell(row).address()
            formula = f'IF(AND({here}>=0,{here}<=1),{row}/{last},"")'
            for step, edge, outside, inside in ((1, 0, "<", ">"), (-1, 1, ">", "<")):
                if 0 <= row + step <= last:
                    other = uncut.cell(row + step).address()
                    crossing = f"({row}{'+' if step > 0 else '-'}({edge}-{here})/({other}-{here}))/{last}"
                    formula = f"IF(AND({here}{outside}{edge},{other}{inside}{edge}),{crossing},{formula})"
            return f'=IFERROR({formula},"")'

        table = sheet.table(
            [
                Column(name, [f'=IFERROR({place},"")' for place in places], THREE_DECIMALS, key="Uncut"),
                Column("Cut off", ["=MAX(0,MIN(1,[Uncut]))"] * len(places), THREE_DECIMALS),
                Column("Step", [level(row) for row in range(len(places))], THREE_DECIMALS),
            ]
        )
        return table["Cut off"], table["Step"]

    def chart(
        self, title: str | Ref, ages: str | Ref, curves: Sequence[Series], *, width: int, height: int
    ) -> Chart:
        """Return the chart of the failures and the curves. `ages` is the title of that axis."""
        x, y = self._points
        self._sheet.gap()
        points = self._sheet.table(
            [
                Column("Failures across", f'=IFERROR({self._x(x)},"")', THREE_DECIMALS),
                Column("Failures up", f'=IFERROR({self._y(y)},"")', THREE_DECIMALS),
            ],
            rows=x.height,
        )
        failures = Series("Failures", points["Failures across"], points["Failures up"], "points", colour=0)
        return paper.paper_chart(
            title, ages, [*self._gridlines, failures, *curves], width=width, height=height
        )

    def _x(self, log_age: object) -> str:
        return f"({log_age}-{self._left})/({self._right}-{self._left})"

    def _y(self, height: object) -> str:
        return f"({height}-{self._bottom})/({self._top}-{self._bottom})"

    def _across(self) -> list[Series]:
        labels = [f'"{paper.percent(fraction)}"' for fraction in paper.FRACTIONS]
        place = self._y(_height("[Gridline]"))
        return self._write_gridlines(paper.FRACTIONS, place, labels, "left")

    def _upright(self, has_points: str) -> list[Series]:
        sheet, count = self._sheet, len(paper.ROUND_AGES)
        sheet.gap()
        low, high = sheet.result("Least age", f"=EXP({self._left})"), f"EXP({self._right})"
        wanted = sheet.result("Least even step", f"=({high}-{low})/7")
        place = f"10^INT(LOG10({wanted}))"
        size = f"{wanted}/{place}"
        step = sheet.result("Even step", f"={place}*IF({size}<=1,1,IF({size}<=2,2,IF({size}<=5,5,10)))")
        strides = _listed(paper.STRIDES)
        too_short = f"SUMPRODUCT(1*({strides}<{count}*LOG10({high}/{low})/{paper.AGE_LINES - 2}))"
        stride = sheet.result("Stride", f"=INDEX({strides},MIN({too_short}+1,{len(paper.STRIDES)}))")
        ages = []
        for line in range(paper.AGE_LINES):
            rung = f"{stride}*(INT({count}*LOG10({low})/{stride})+{line})"
            stepped = (
                f"CHOOSE(MOD({rung},{count})+1,{_listed(paper.ROUND_AGES)[1:-1]})*10^INT({rung}/{count})"
            )
            even = f"{step}*(INT({low}/{step})+{line + 1})"
            ages.append(f"=IF({high}<{paper.EVEN_BELOW}*{low},{even},{stepped})")
        label = 'IF(AND([Gridline]>=1000,[Gridline]=INT([Gridline])),FIXED([Gridline],0),[Gridline]&"")'
        labels = [f"IF({has_points},{label},{_NO_LABEL})"] * len(ages)
        return self._write_gridlines(ages, self._x("LN([Gridline])"), labels, "below")

    def _write_gridlines(
        self, values: Sequence[Any], place: str, labels: list[str], side: str
    ) -> list[Series]:
        """A gridline that is off the paper lies on its edge, with no label."""
        self._sheet.gap()
        rows, on_paper = len(values), "ABS([Place]-0.5)<0.500000001"
        table = self._sheet.table(
            [
                Column("Gridline", values),
                Column("Place", [f"={place}"] * rows, THREE_DECIMALS),
                Column("Label", [f"=IF({on_paper},{label},{_NO_LABEL})" for label in labels]),
                Column(["Drawn", "at"], [["=MAX(0,MIN(1,[Place]))"] * 2] * rows, THREE_DECIMALS, key="At"),
                Column(["From", "To"], [[0, 1]] * rows, key="Ends"),
            ]
        )
        x, y = (table["Ends"], table["At"]) if side == "left" else (table["At"], table["Ends"])
        return [
            Series(table["Label"].cell(row), x.row(row), y.row(row), "gridline", label=side)
            for row in range(rows)
        ]


def _height(fraction: object) -> str:
    return f"LN(-LN(1-{fraction}))"


def _listed(numbers: Sequence[float]) -> str:
    return "{" + ",".join(map(str, numbers)) + "}"
