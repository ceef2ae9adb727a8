"""The sheets in their order, the inputs and the About sheet."""

from pmxl.notation.cells import RUN_TO_FAILURE
from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.inputs import ANY_TEXT, NOT_NEGATIVE, Field, Input, between, one_of, still_holds
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import TEXT
from pmxl.workbooks.kit.units import USES, currency, time_unit
from pmxl.workbooks.kit.weibull_paper import NOTE
from pmxl.workbooks.kit.words import MONEY, UNITS, only_if
from pmxl.workbooks.templates.start_here.charts import cost_chart, probability_chart
from pmxl.workbooks.templates.start_here.results import TOP, write_advice, write_basis, write_results
from pmxl.workbooks.templates.synthetic_plant import PARTS, lives_of

CAPACITY = 1000
_PRINTED_LIVES = 40
"""One page."""
_EXAMPLE = PARTS[1]
_SYNTHETIC = only_if(still_holds("Lives", lives_of(_EXAMPLE.name)), " The example is synthetic.")


def build() -> Book:
    book = Book("Start here")
    answer = book.sheet(
        "Answer",
        "How often should this part be replaced?",
        f"Paste its lives on the sheet Lives, and type its costs below.{_SYNTHETIC}",
        widths=(22, 13, 20, 1, 29, 13, 8, 1, 26, 13, 11),
        one_page=True,
    )
    _write_lives(book)
    _write_about(book)
    workings = book.sheet(
        "Workings",
        "Workings",
        "The whole result of PM_ADVICE, and the curves of the charts. Nothing here is an input.",
        widths=(26, 22, 14, 14, 14, 14),
        landscape=False,
        hidden=True,
    )
    _write_inputs(answer)
    write_advice(workings)
    write_results(answer)
    costs = cost_chart(workings)
    answer.charts(probability_chart(workings, CAPACITY), costs)
    write_basis(answer)
    return book


def _write_about(book: Book) -> None:
    book.about(
        "Tells you whether to replace one kind of part preventively, how often, and what that saves against "
        "what you do today. The example is a synthetic history of the bearings of eight pumps.",
        steps=[
            "On Lives, clear the example and paste your own: each part's age when it failed, when it was "
            "replaced preventively, or now if it still runs. Paste values only.",
            "Keep the parts that did not fail. Without them the lives look shorter than they are.",
            "On Answer, choose the unit of the ages and type what a failure and a PM cost. Include lost "
            "production, either in those costs or as an income with the two times, but not in both.",
            "With few failures, type what you expect: a Weibull shape (about 1 for chance failures, 2 to 4 "
            "for wear), and with none a B10 or a mean life too. Enough lives overrule them.",
            "Read the verdict, then the cautions. Both charts draw the curve that the advice rests on.",
        ],
        source="The interval is that of age replacement in the long run, with downtime. The papers' interval "
        "is for comparison only. It is what the published method of the engine, valve and O-ring templates "
        "gives, and needs an income.",
        notes=[
            "A PM and a repair both leave the part as good as new.",
            NOTE,
            "Ranges and chances allow for how few the lives are, and not for wrong costs or wrong records.",
            "For work orders or several components, use the Fleet template, or Build plan in the pmxl menu.",
        ],
    )


def _write_lives(book: Book) -> None:
    sheet = book.sheet(
        "Lives", "Lives", "One row for each part fitted.", widths=(13, 15, 15, 2, 44), landscape=False
    )
    sheet.goto("F5")
    for text in (
        f"Time: the part's age in {UNITS}.",
        "Failure: it failed at that age.",
        "Preventive: it was replaced before it failed.",
        "Running: it is in service now.",
        "Suspension: it was removed for another reason.",
        f"Asset is optional.{_SYNTHETIC}",
    ):
        sheet.note(text)
    sheet.goto("B4")
    statuses = one_of("Failure", "Preventive", "Running", "Suspension", strict=False)
    fields = [Field("Time", NOT_NEGATIVE), Field("Status", statuses, TEXT), Field("Asset", ANY_TEXT, TEXT)]
    lives = sheet.input_list("Lives", fields, lives_of(_EXAMPLE.name), capacity=CAPACITY)
    sheet.print_first(_PRINTED_LIVES, lives.body)


def _write_inputs(sheet: Sheet) -> None:
    sheet.goto(f"B{TOP}")
    sheet.heading("Your costs", gap=False)
    sheet.input(currency("EUR"))
    today, optional = one_of(RUN_TO_FAILURE, strict=False), f"{UNITS}, optional"
    from_lives = "Leave blank to take it from the lives marked {}."
    use = "Of one unit. Leave blank for continuous use; km and cycles need it."
    shape = (
        "For few failures: the Weibull shape that you expect. About 1 for chance failures, 2 to 4 for wear."
    )
    b10 = "For few failures: the age by which you expect one in ten to have failed."
    sheet.inputs(
        "Costs",
        [
            time_unit("days", "of the ages", USES),
            Input("Failure cost", _EXAMPLE.failure_cost, f"{MONEY} each", name="Failure_cost"),
            Input("PM cost", _EXAMPLE.pm_cost, f"{MONEY} each", name="PM_cost"),
            Input(
                "Current interval",
                None,
                optional,
                today,
                name="Current_interval",
                hint=from_lives.format("Preventive"),
            ),
            Input("Units in service", None, "optional", name="Units", hint=from_lives.format("Running")),
            Input("Use per year", None, optional, name="Use_per_year", hint=use),
            Input(
                "Income per hour",
                None,
                f"{MONEY}, optional",
                NOT_NEGATIVE,
                name="Income",
                hint="Of one running unit.",
            ),
            Input("Repair time (hours)", None, "optional", NOT_NEGATIVE, name="Repair_time"),
            Input("PM time (hours)", None, "optional", NOT_NEGATIVE, name="PM_time"),
            Input("Expected shape", None, "optional, for few failures", name="Expected_shape", hint=shape),
            Input("Expected B10", None, optional, name="Expected_B10", hint=b10),
            Input("Expected mean life", None, optional, name="Expected_mean_life", hint="For few failures."),
        ],
    )
    sheet.goto(f"J{sheet.row}")
    sheet.input(
        Input("Confidence of the ranges", 0.9, "", between(0.5, 0.9999), name="Confidence", number="0%")
    )
