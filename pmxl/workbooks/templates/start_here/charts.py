"""The two charts, both of the curve that the advice rests on."""

from pmxl.notation.cells import RUN_TO_FAILURE
from pmxl.workbooks.kit.canvas import unless
from pmxl.workbooks.kit.charts import Axis, Chart, Series
from pmxl.workbooks.kit.live_paper import LivePaper
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import BEST_COLOUR, GENERAL, TEXT, THREE_DECIMALS, TODAY_COLOUR, WHOLE
from pmxl.workbooks.kit.tables import Column
from pmxl.workbooks.kit.units import singular
from pmxl.workbooks.kit.words import MONEY, live, only_if
from pmxl.workbooks.templates.start_here.results import AGES

_STEPS = 60
_WIDTH, _HEIGHT = 560, 300


def cost_chart(sheet: Sheet) -> Chart:
    """With no income the return is all cost, and is drawn as one."""
    earns = "SUM(Income)>0"
    word = only_if(earns, "Return", "Cost")
    one = sheet.step("One of the unit of the ages", singular("Age_unit"))
    sheet.heading("Cost against interval. No PM is marked at the far right")
    with sheet.unless("No_optimum"):
        usual = "IF(SUM(Scale)>0,1.6*Scale,3*MAX(Interval,Interval_today,Expected_B10,Expected_mean_life))"
        longest = sheet.result(
            "Longest interval", f"=MAX({usual},1.15*MAX(Interval,Interval_today))", number=WHOLE
        )
        shortest = sheet.result(
            "Shortest", f"=MIN({longest}/5,MIN(Interval,{longest})/3,Interval_today)", number=WHOLE
        )
        marks = ["=Interval", "=Interval_today", RUN_TO_FAILURE, RUN_TO_FAILURE]
        steps = [f"={shortest}*({longest}/{shortest})^({step}/{_STEPS})" for step in range(_STEPS + 1)]
        places = [f"=IF(ISNUMBER([Interval]),[Interval],{longest})"] * (len(marks) + len(steps))
        places[2] = "=0"
        table = sheet.table(
            [
                Column("Mark", ["Best interval", "Today", RUN_TO_FAILURE, RUN_TO_FAILURE], TEXT),
                Column("Interval", [*marks, *steps], WHOLE),
                Column("Drawn at", places, WHOLE),
                Column(
                    "Rate",
                    f'=PM_GET(PM_CURVE(Lives,Costs,[Interval]),IF({earns},"Return rate","Cost rate"))',
                    THREE_DECIMALS,
                ),
            ]
        )
    x, y = table["Drawn at"], table["Rate"]
    series = [
        Series("With PM", x.rows(4, x.height), y.rows(4, y.height)),
        Series(RUN_TO_FAILURE, x.rows(2, 4), y.rows(2, 4), "dashed", colour=4),
        Series("Today", x.row(1), y.row(1), "mark", colour=TODAY_COLOUR),
        Series("Best interval", x.row(0), y.row(0), "mark", colour=BEST_COLOUR),
    ]
    title = f"{word} against interval" + only_if('No_optimum<>""', " (none until there is a verdict)")
    axes = Axis(f"PM interval ({AGES})", low=0), Axis(f"{MONEY} per {live(one)}, one unit")
    return Chart(title, *axes, series, width=_WIDTH, height=_HEIGHT)


def probability_chart(sheet: Sheet, capacity: int) -> Chart:
    """Where the advice leaves the Weibull fit, that fit is dashed in place of its bounds."""
    sheet.heading("Probability plot")
    points = unless("Problem", f"=PM_PAD(WEIBULL_POINTS(Lives),{capacity + 1},4)")
    plotted = sheet.array(
        points, [GENERAL, "0.0%", "0.000", "0.000"], size=(capacity + 1, 4), headed=True
    ).body
    paper = LivePaper(sheet, plotted.column(2), plotted.column(3))
    sheet.gap()
    size = paper.fractions.height + 1, 5
    bounds = unless(
        "Problem", f'=PM_PAD(WEIBULL_BOUNDS(Lives,"",{paper.fractions},Confidence),{size[0]},{size[1]})'
    )
    band = sheet.array(bounds, ["0.0%", WHOLE, WHOLE, WHOLE, "0.000"], size=size, headed=True).body
    sheet.gap()
    ages = paper.write_ages()
    failed = _column(
        sheet, "Failed", unless("Problem", f'=PM_GET(PM_CURVE(Lives,Costs,{ages}),"Failed")'), ages
    )
    apart = f"=IFERROR(MAX(ABS({failed}-1+EXP(-1*({ages}/Scale)^Shape))),0)"
    is_fit = f"{sheet.step('How far the curve is from the Weibull fit', apart)}<0.000001"
    first = _column(sheet, "First dashed line", f"=IF({is_fit},{band.column(2)},{band.column(1)})", band)
    second = _column(sheet, "Second", f'=IF({is_fit},{band.column(3)},"")', band)
    curves = [
        paper.curve_at_ages(only_if(is_fit, "Weibull fit", "Curve used"), failed, colour=1),
        paper.curve(only_if(is_fit, "Bounds", "Weibull fit"), first, "dashed", colour=4),
        paper.curve("Upper bound", second, "dashed", colour=4, in_legend=False),
    ]
    title = "Probability plot" + only_if(f"COUNT({plotted.column(2)})=0", " (no failures to plot)")
    return paper.chart(title, f"Age ({AGES})", curves, width=_WIDTH, height=_HEIGHT)


def _column(sheet: Sheet, header: str, formula: str, beside: Ref) -> Ref:
    sheet.gap()
    return sheet.table([Column(header, formula, THREE_DECIMALS)], rows=beside.height).body
