"""Start here: paste one component's lives, type its costs, and read the answer."""

from pmxl.core.advice.result import Verdict
from pmxl.notation.cells import RUN_TO_FAILURE
from pmxl.planning.tables import LABELS, WORDS
from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.charts import Axis, Chart, Series
from pmxl.workbooks.kit.inputs import ANY_TEXT, NOT_NEGATIVE, Field, Input, between, one_of
from pmxl.workbooks.kit.live_paper import LivePaper
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import (
    BEST_COLOUR,
    GENERAL,
    ONE_DECIMAL,
    RED,
    TEXT,
    TODAY_COLOUR,
    TWO_DECIMALS,
    WHOLE,
)
from pmxl.workbooks.kit.syntax import three_digits
from pmxl.workbooks.kit.tables import Column
from pmxl.workbooks.report.component_sheet import NUMBER_FORMATS
from pmxl.workbooks.report.page import CHANCE, FIGURE
from pmxl.workbooks.templates.synthetic_plant import PARTS, lives_of

CAPACITY = 1000
_PRINTED_LIVES = 42
"""One page."""
_EXAMPLE = PARTS[1]
_CURVE_STEPS = 60
_WIDTH, _HEIGHT = 545, 290


def build() -> Book:
    book = Book("Start here")
    answer = book.sheet(
        "Answer",
        "How often should this part be replaced?",
        "Paste its lives on the sheet Lives, and type its costs below. The example is synthetic.",
        widths=(23, 13, 13, 2, 29, 13, 8, 2, 26, 13, 8),
        one_page=True,
    )
    _write_lives(book)
    workings = book.sheet(
        "Workings",
        "Workings",
        "The whole result of PM_ADVICE, and the curves of the charts. Nothing here is an input.",
        widths=(26, 22, 14, 14, 14, 14),
        landscape=False,
        hidden=True,
    )
    _write_inputs(answer)
    _write_advice(workings)
    _write_results(answer)
    cost_chart = _cost_chart(workings)
    answer.charts(_probability_chart(workings), cost_chart)
    answer.note(
        "The papers' interval is for comparison only: it is what the published method of the engine, valve "
        "and O-ring templates gives. That method cannot be used until you type an income per hour."
    )
    book.about(
        "Tells you whether to replace one kind of part preventively, how often, and what that saves against "
        "what you do today. The example is a synthetic history of the bearings of eight pumps.",
        steps=[
            "On Lives, clear the example and paste your own: each part's age when it failed, when it was "
            "replaced preventively, or now if it still runs. Paste values only.",
            "Keep the parts that did not fail. Without them the lives look shorter than they are.",
            "On Answer, choose the unit of the ages and type what a failure and a PM cost. Include lost "
            "production, either in those costs or as an income with the two times, but not in both.",
            "Read the verdict, then the cautions. If the points of the probability plot bend away from the "
            "line, trust the Kaplan-Meier saving more than the other.",
        ],
        source="The interval is that of age replacement in the long run, with downtime. The papers' interval "
        "is explained in the templates for the diesel engine, the bypass valve and the O-rings.",
        notes=[
            "A PM and a repair both leave the part as good as new. Money is in the currency that you type.",
            "Ranges and chances allow for how few the lives are, and not for wrong costs or wrong records.",
            "For work orders or several components, use the Fleet template, or Build plan in the pmxl menu.",
        ],
    )
    return book


def _write_lives(book: Book) -> None:
    sheet = book.sheet(
        "Lives", "Lives", "One row for each part fitted.", widths=(13, 15, 15, 2, 44), landscape=False
    )
    sheet.goto("F5")
    for text in (
        '="Time: the part\'s age in "&Time_unit&"."',
        "Failure: it failed at that age.",
        "Preventive: it was replaced before it failed.",
        "Running: it is in service now.",
        "Suspension: it was removed for another reason.",
        "Asset is optional. The example is synthetic.",
    ):
        sheet.note(text)
    sheet.goto("B4")
    statuses = one_of("Failure", "Preventive", "Running", "Suspension", strict=False)
    fields = [Field("Time", NOT_NEGATIVE), Field("Status", statuses, TEXT), Field("Asset", ANY_TEXT, TEXT)]
    lives = sheet.input_list("Lives", fields, lives_of(_EXAMPLE.name), capacity=CAPACITY)
    sheet.print_first(_PRINTED_LIVES, lives.body)


def _write_inputs(sheet: Sheet) -> None:
    sheet.goto("B5")
    sheet.heading("Your costs")
    units = one_of("hours", "days", "weeks", "months", "years", "km", "miles", "cycles", strict=False)
    today = one_of(RUN_TO_FAILURE, strict=False)
    from_lives = "Leave blank to take it from the lives marked {}."
    sheet.inputs(
        "Costs",
        [
            Input("Time unit", "days", "of the ages", units, name="Time_unit"),
            Input("Failure cost", _EXAMPLE.failure_cost, "each", name="Failure_cost", number=FIGURE),
            Input("PM cost", _EXAMPLE.pm_cost, "each", name="PM_cost", number=FIGURE),
            Input(
                "Current interval",
                None,
                '=Time_unit&", optional"',
                today,
                name="Current_interval",
                hint=from_lives.format("Preventive"),
            ),
            Input("Units in service", None, "optional", name="Units", hint=from_lives.format("Running")),
            Input(
                "Use per year",
                None,
                '=Time_unit&", optional"',
                name="Use_per_year",
                number=FIGURE,
                hint="Of one unit. Leave blank for continuous use; km and cycles need it.",
            ),
            Input(
                "Income per hour", None, "optional", NOT_NEGATIVE, name="Income", hint="Of one running unit."
            ),
            Input("Repair time (hours)", None, "optional", NOT_NEGATIVE, name="Repair_time"),
            Input("PM time (hours)", None, "optional", NOT_NEGATIVE, name="PM_time"),
        ],
    )
    sheet.input(
        Input("Confidence", 0.9, "of the ranges", between(0.5, 0.9999), name="Confidence", number="0%")
    )


def _write_advice(sheet: Sheet) -> None:
    sheet.heading("PM_ADVICE")
    formula = f'=PM_PAD(PM_ADVICE(Lives,Costs,"",Confidence),{len(LABELS)},2)'
    numbers = [TEXT if label in WORDS else NUMBER_FORMATS.get(label, FIGURE) for label in LABELS]
    advice = sheet.array(formula, row_numbers=numbers, size=(len(LABELS), 2), name="Advice")
    first = advice.cell(0)
    sheet.heading("For the charts")
    sheet.result("Problem", f'=IF({first}="Verdict","",{first})', name="Problem")
    sheet.result("Unit", _picked("Unit"), name="Age_unit")
    sheet.put(f"B{sheet.row + 1}", "Shape and scale", role="label")
    sheet.put(
        f"C{sheet.row + 1}:D{sheet.row + 1}",
        '=PM_PAD(PM_GET(Advice,{"Shape","Scale"}),1,2)',
        FIGURE,
        name="Life",
    )
    sheet.gap()


def _picked(label: str) -> str:
    return f'=IF(Problem="",PM_GET(Advice,"{label}"),"")'


def _rounded(label: str) -> str:
    figure = f'PM_GET(Advice,"{label}")'
    return f'=IF(Problem="",{three_digits(figure)},"")'


def _write_results(sheet: Sheet) -> None:
    def result(words: str, label: str, unit: str = "", number: str = FIGURE, *, name: str = "") -> None:
        key = name in ("Round_interval", "Saving")
        unit = unit and f'=IF(ISNUMBER({chr(ord("A") + sheet.column + 1)}{sheet.row + 1}),{unit},"")'
        sheet.result(
            words,
            label if label.startswith("=") else _picked(label),
            unit,
            number,
            name=name or None,
            key=key,
        )

    ages, yearly, within = "Age_unit", '"a year"', '=FIXED(100*Confidence,0)&"% range, {}"'
    sheet.goto("B4", span=1)
    verdict = sheet.note(
        '=IF(Problem="",PM_GET(Advice,"Verdict"),"No answer yet")', role="answer", lines=3, name="Verdict"
    )
    sheet.colour(verdict, {"No answer": RED, Verdict.TOO_LITTLE_DATA.value: RED})
    sheet.goto("C4")
    sheet.note('=IF(Problem="",PM_GET(Advice,"Action"),Problem)', role="answer", lines=3, name="Action")

    sheet.goto("F5")
    sheet.heading("Interval")
    result("For the service calendar", "Round interval", ages, name="Round_interval")
    result("Today", "Current interval", ages, name="Interval_today")
    result("Best in the long run", "Interval", ages, name="Interval")
    result(within.format("from"), "Interval low", ages)
    result(within.format("to"), "Interval high", ages)
    result("Within 2% of the best, from", "Near-best low", ages)
    result("Within 2% of the best, to", "Near-best high", ages)
    papers = """PM_GET(Advice,"Papers' interval")"""
    result(
        "Papers' interval (note below)", f'=IF(Problem="",IF({papers}="","needs income",{papers}),"")', ages
    )
    result("Weibull shape", "Shape", number=TWO_DECIMALS)
    result("Weibull scale", "Scale", ages)

    sheet.goto("J5")
    sheet.heading("What it is worth")
    result("Saving", _rounded("Saving"), yearly, name="Saving")
    result("Saving by Kaplan-Meier", _rounded("Kaplan-Meier saving"), yearly)
    result("Chance of a loss", "Chance of loss", number=CHANCE)
    result("Cost today", "Cost today", yearly)
    result("One failure in all", "Cost of one failure", '"each"')
    result("One PM in all", "Cost of one PM", '"each"')
    result("Break-even failure cost", "Break-even failure cost", '"each"')
    result("Units due now", "Units due", number=WHOLE)
    result("Failures next year", "Failures next year", number=ONE_DECIMAL)
    result("PMs next year", "PMs next year", number=ONE_DECIMAL)

    sheet.goto(f"B{sheet.row + 1}")
    sheet.heading("Cautions and basis")
    cautions = 'PM_GET(Advice,"Cautions")'
    sheet.note(
        f'=IF(Problem="",IF({cautions}="","No cautions.",{cautions}),"")',
        role="text",
        lines=4,
        name="Cautions",
    )
    counts = 'PM_GET(Advice,"Failures")&" failures and "&PM_GET(Advice,"Suspensions")&" suspensions. "'
    basis = '"Today: "&PM_GET(Advice,"Current practice")&". "&PM_GET(Advice,"Basis")&". "'
    sheet.note(
        f'=IF(Problem="",{counts}&{basis}&PM_GET(Advice,"Break-even meaning"),"")', lines=2, name="Basis"
    )


def _cost_chart(sheet: Sheet) -> Chart:
    """With no income the return is all cost, and is drawn as one."""
    sheet.result("Return (1) or cost (-1)", "=IF(SUM(Income)>0,1,-1)", name="Direction")
    singular = '=IF(MID(Age_unit,MAX(LEN(Age_unit),1),1)="s",LEFT(Age_unit,LEN(Age_unit)-1),Age_unit)'
    sheet.result("One of the unit", singular, name="Singular")
    title = sheet.result("Title", '=IF(Direction>0,"Return","Cost")&" against interval"')
    across = sheet.result("Across", '="PM interval ("&Age_unit&")"')
    up = sheet.result("Up", '=IF(Direction>0,"Return","Cost")&" per "&Singular&", one unit"')
    longest = "=IFERROR(MAX(1.6*PM_NUMBER(INDEX(Life,2)),1.15*MAX(Interval,Interval_today)),1)"
    sheet.result("Longest interval", longest, number=FIGURE, name="Longest")
    sheet.result(
        "Shortest interval",
        "=MIN(Longest/5,MIN(Interval,Longest)/3,Interval_today)",
        number=FIGURE,
        name="Shortest",
    )

    def rate(interval: str) -> str:
        return f'=IFERROR(Direction*PM_NUMBER(PM_RATE({interval},Life,Costs)),"")'

    sheet.heading("Marks. No PM is drawn at the far right")
    marks = sheet.table(
        [
            Column("Mark", ["Best interval", "Today", RUN_TO_FAILURE, RUN_TO_FAILURE], TEXT),
            Column("Interval", ["=Interval", "=Interval_today", RUN_TO_FAILURE, RUN_TO_FAILURE], FIGURE),
            Column(
                "Drawn at", [*["=IF(ISNUMBER([Interval]),[Interval],Longest)"] * 2, 0, "=Longest"], FIGURE
            ),
            Column("Rate", rate("[Interval]"), FIGURE),
        ]
    )
    sheet.heading("Curve")
    curve = sheet.table(
        [
            Column("Step", list(range(_CURVE_STEPS + 1))),
            Column("Interval", f"=Shortest*(Longest/Shortest)^([Step]/{_CURVE_STEPS})", FIGURE),
            Column("Rate", rate("[Interval]"), FIGURE),
        ]
    )
    x, y = marks["Drawn at"], marks["Rate"]
    series = [
        Series("With PM", curve["Interval"], curve["Rate"]),
        Series(RUN_TO_FAILURE, x.rows(2, 4), y.rows(2, 4), "dashed", colour=4),
        Series("Today", x.row(1), y.row(1), "mark", colour=TODAY_COLOUR),
        Series("Best interval", x.row(0), y.row(0), "mark", colour=BEST_COLOUR),
    ]
    return Chart(title, Axis(across, low=0), Axis(up), series, width=_WIDTH, height=_HEIGHT)


def _probability_chart(sheet: Sheet) -> Chart:
    sheet.heading("Probability plot")
    across = sheet.result("Across", '="Age ("&Age_unit&")"')
    points = f"=PM_PAD(WEIBULL_POINTS(Lives),{CAPACITY + 1},4)"
    plotted = sheet.array(points, [GENERAL, "0.0%", "0.000", "0.000"], size=(CAPACITY + 1, 4), headed=True)
    paper = LivePaper(sheet, plotted.body.column(2), plotted.body.column(3))
    sheet.gap()
    size = paper.fractions.height + 1, 5
    bounds = f'=PM_PAD(WEIBULL_BOUNDS(Lives,"",{paper.fractions},Confidence),{size[0]},{size[1]})'
    band = sheet.array(bounds, ["0.0%", FIGURE, FIGURE, FIGURE, "0.000"], size=size, headed=True).body
    curves = [
        paper.curve("Weibull fit", band.column(1), colour=1),
        paper.curve("Bounds", band.column(2), "dashed", colour=4),
        paper.curve("Upper bound", band.column(3), "dashed", colour=4, in_legend=False),
    ]
    return paper.chart("Probability plot", across, curves, width=_WIDTH, height=_HEIGHT)
