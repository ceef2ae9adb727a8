"""Table 10: the return by interval and degradation age."""

from collections.abc import Sequence

from pmxl.papers import engine as paper
from pmxl.workbooks.kit.canvas import AS_PRINTED
from pmxl.workbooks.kit.inputs import Field
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import ONE_DECIMAL, WHOLE
from pmxl.workbooks.kit.syntax import one_digit
from pmxl.workbooks.kit.tables import Column, as_printed, check
from pmxl.workbooks.kit.words import MONEY, UNITS, age, live
from pmxl.workbooks.templates.interval_parts.lines import compared_lines, line

_INTERVALS = "Grid_intervals_in_use"


def write_return_grid(sheet: Sheet, workings: Sheet, ages: Ref, optima: Ref) -> None:
    intervals = [row[0] for row in paper.RETURN_GRID]
    headers = [age(cell) for cell in ages.cells()]
    workings.heading("Table 10, with the intervals that come before degradation")
    line(workings, "Degrades at", headers, role="header")
    workings.column += 1
    returns = f"=PM_RETURN({_INTERVALS},Life,Costs,Transitions,{ages})"
    every = workings.array(returns, ONE_DECIMAL, size=(len(intervals), ages.width))
    workings.column -= 1

    sheet.heading(f"Return after {live('Transitions')} transitions ({MONEY})")
    top = sheet.row
    sheet.gap()
    taus = sheet.following_grid(
        "Grid_intervals", Field(f"Interval ({UNITS})", number=WHOLE), _around(sheet, optima, intervals)
    )
    sheet.row, sheet.column = top, sheet.column + 2
    degrading = Column(
        headers, f'=IF({_INTERVALS}>{ages},{every},"")', ONE_DECIMAL, key="Ours", group="If it degrades at"
    )
    ours = sheet.table([degrading], rows=taus.height, name="Table_10").body
    sheet.column -= 1
    best = [
        f'=IFERROR(INDEX({_INTERVALS},MATCH(MAX({c}),{c},0)),"")' for c in map(ours.column, range(ours.width))
    ]
    line(sheet, "Best of these", best, WHOLE, role="key")
    compared_lines(sheet, "Paper's interval", paper.INTERVALS[10][: ages.width], f"={optima}", WHOLE)
    sheet.note(
        "An interval at or before degradation is left blank: its cycles have two transitions, not three."
    )

    printed = [row[1:] for row in paper.RETURN_GRID]
    first = Ref(sheet.page.name, sheet.row + 2, ours.left, ours.height, ours.width)
    checks = [
        [
            None if figure is None else check(ours.cell(r, c).address(), first.cell(r, c).address(), "0.1")
            for c, figure in enumerate(row)
        ]
        for r, row in enumerate(printed)
    ]
    sheet.heading(as_printed("As printed"))
    for interval, row in zip(intervals, printed, strict=True):
        line(sheet, f"{interval:,} hours", row, ONE_DECIMAL, role="printed")
    sheet.heading(as_printed("Check"))
    for interval, verdicts in zip(intervals, checks, strict=True):
        line(sheet, f"{interval:,} hours", verdicts, role="verdict")


def _around(sheet: Sheet, optima: Ref, printed: Sequence[float]) -> list[str]:
    """Return the paper's intervals or, for other inputs, round ones on both sides of the optima."""
    middle = sheet.step("Middle of Table 10", f"=IF(COUNT({optima})>0,MEDIAN({optima}),Mean_life)")
    step = sheet.step("Its step", f"=IFERROR({one_digit(f'{middle}/12')},1)")
    first = sheet.step("Its first step", f"=IFERROR(ROUND({middle}/{step},0)-{len(printed) // 2},1)")
    return [f"IF({AS_PRINTED},{interval},{step}*({first}+{row}))" for row, interval in enumerate(printed)]
