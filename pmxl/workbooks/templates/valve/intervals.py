"""Section 4, Figures 4 and 5, and Table 7."""

from pmxl.papers import valve as paper
from pmxl.workbooks.kit.canvas import unless
from pmxl.workbooks.kit.charts import Axis, Chart, Series
from pmxl.workbooks.kit.inputs import Field
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import BEST_COLOUR, PAPERS_COLOUR, PERCENT, TWO_DECIMALS, WHOLE
from pmxl.workbooks.kit.tables import Column, compared
from pmxl.workbooks.kit.words import MONEY, UNITS, live, only_if
from pmxl.workbooks.templates.interval_parts.lines import compared_lines, footnotes, line, see

ASSUMED_SHAPE = (
    "Scenario A's ages are made up from the count, so its wear-out is assumed, not shown. If failures come "
    "at random, no PM pays."
)


def write_intervals(sheet: Sheet, workings: Sheet) -> None:
    _results(sheet)
    _by_transitions(sheet)
    with sheet.unless("No_paper_A"):
        _by_shape(sheet, workings)


def _results(sheet: Sheet) -> None:
    sheet.heading(f"Section 4. The paper's interval and return over {live('Transitions')} transitions")
    intervals, earned = zip(paper.RESULT_A, paper.RESULT_B, strict=True)
    returns = [unless(f"No_paper_{s}", f"=PM_RETURN([Interval],Life_{s},Costs,Transitions)") for s in "AB"]
    table = sheet.table(
        [
            Column("", [_in_use(s) for s in "AB"], role="label", key="Scenario"),
            *compared(
                f"Interval ({UNITS})", intervals, ["=Paper_interval_A", "=Paper_interval_B"], WHOLE, within=1
            ),
            *compared(
                f"Return ({MONEY})",
                earned,
                returns,
                WHOLE,
                within=1,
                reasons={1: see(1)},
                name="Paper_returns",
            ),
        ]
    )
    for column in ("Interval", "Return"):
        a, b = table[column].cells()
        label = only_if(f"COUNT({a},{b})=2", f"A's {column.lower()} against B's")
        sheet.result(label, f'=IF(COUNT({a},{b})=2,{a}/{b}-1,"")', number=f"+{PERCENT};-{PERCENT}")
    footnotes(sheet, paper.WHY_RETURN_B)


def _in_use(scenario: str) -> str:
    return f"Scenario {scenario}" + only_if(f'No_paper_{scenario}<>""', " (not in use)")


def _by_transitions(sheet: Sheet) -> None:
    sheet.heading(f"Figures 4 and 5. The paper's interval by the number of transitions ({UNITS})")
    count = len(paper.INTERVALS_A)
    m = line(sheet, "Transitions (m)", list(range(1, count + 1)), role="header")
    with sheet.unless("No_paper_A"):
        a = compared_lines(
            sheet, _in_use("A"), paper.INTERVALS_A, f"=PM_TAU(Life_A,Costs,{m})", TWO_DECIMALS, within=0.01
        )
    with sheet.unless("No_paper_B"):
        printed = [*[None] * (count - 1), paper.RESULT_B[0]]
        b = compared_lines(sheet, _in_use("B"), printed, f"=PM_TAU(Life_B,Costs,{m})", WHOLE)
    axes = Axis("Transitions (m)", low=0, high=count, step=1), Axis(f"Interval ({UNITS})")
    sheet.charts(
        *(
            Chart(title, *axes, [Series("Interval", m, ours, "line and points")], width=570, height=260)
            for title, ours in ((f"Figure 4. {_in_use('A')}", a), (f"Figure 5. {_in_use('B')}", b))
        )
    )


def _by_shape(sheet: Sheet, workings: Sheet) -> None:
    sheet.heading(f"Table 7. {_in_use('A')} with other shapes")
    fields = [Field(f"Case {number}", number="0.0#") for number in range(1, len(paper.SHAPES) + 1)]
    shapes = sheet.input_grid("Shapes", fields, [paper.SHAPES], labels=["Shape"])
    workings.heading("Table 7")
    lives = workings.table(
        [
            Column("Shape", [f"={shape}" for shape in shapes.cells()], TWO_DECIMALS),
            Column("Scale", "=INDEX(Life_A,2)", WHOLE),
            Column("Location", "=INDEX(Life_A,3)", WHOLE),
        ]
    ).body.with_header
    theirs = compared_lines(
        sheet,
        f"The paper's interval ({UNITS})",
        paper.INTERVALS_BY_SHAPE,
        f"=TRANSPOSE(PM_TAU({lives},Costs,Transitions))",
        WHOLE,
        names=["Table_7"],
    )
    best = line(
        sheet,
        f"Best in calendar time ({UNITS})",
        f"=TRANSPOSE(PM_TAU_RATE({lives},Costs))",
        WHOLE,
        width=shapes.width,
    )
    sheet.note(ASSUMED_SHAPE)
    series = [
        Series("The paper's interval", shapes, theirs, "line and points", colour=PAPERS_COLOUR),
        Series("Best in calendar time", shapes, best, "line and points", colour=BEST_COLOUR),
    ]
    sheet.charts(
        Chart(
            "Scenario A: interval against the shape",
            Axis("Shape", "0.0"),
            Axis(f"Interval ({UNITS})"),
            series,
            width=600,
            height=280,
        )
    )
