"""Fleet: from work orders to a ranked plan for many components."""

from pmxl.notation.cells import RUN_TO_FAILURE
from pmxl.planning.tables import DUE_LABELS, LABELS, WORDS
from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.canvas import unless
from pmxl.workbooks.kit.charts import Axis, Chart, Series
from pmxl.workbooks.kit.inputs import (
    ANY_TEXT,
    NOT_NEGATIVE,
    POSITIVE,
    Field,
    Input,
    between,
    one_of,
    still_holds,
)
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import DATE, GENERAL, ONE_DECIMAL, RED, TEXT, TWO_DECIMALS, WHOLE
from pmxl.workbooks.kit.syntax import three_digits
from pmxl.workbooks.kit.tables import Column
from pmxl.workbooks.kit.units import currency
from pmxl.workbooks.kit.words import MONEY, amount, first_of, is_message, live, message, only_if, reason
from pmxl.workbooks.report.component_sheet import NUMBER_FORMATS
from pmxl.workbooks.report.page import CHANCE, FIGURE, VERDICT_COLOURS
from pmxl.workbooks.templates.synthetic_plant import PARTS, work_orders

ORDERS, COMPONENTS, DUE_UNITS = 2000, 40, 300
"""The capacities."""
_LIVES, _AUDIT = ORDERS + 500, ORDERS + 50
_CHARTED = 6
_PRINTED_FINDINGS, _PRINTED_ROWS = 14, 38
"""One page of each."""
_PLAN_LABELS = ("Group", *LABELS)
_SYNTHETIC = only_if("Is_example>0", " The example is synthetic.")


def build() -> Book:
    book = Book("Fleet")
    plan = book.sheet(
        "Plan",
        "Preventive maintenance plan",
        f"From the sheets Orders and Costs.{_SYNTHETIC}",
        widths=(22, 15, 10, 11, 13, 14, 10, 10, 9, 8),
        landscape=False,
        one_page=True,
    )
    findings = book.sheet(
        "Findings",
        "Findings",
        "What to do about each component, and the cautions.",
        widths=(22, 55, 55),
        unless="Problem",
        landscape=False,
    )
    due = book.sheet(
        "Due",
        "Units due",
        "The most urgent first, as at the end date.",
        widths=(22, 12, 11, 9, 9, 9, 9, 16, 7, 8),
        unless="Problem",
        landscape=False,
    )
    _write_costs(book)
    _write_orders(book)
    _write_lives(book)
    audit = _write_audit(book)
    columns = _write_workings(book)
    with plan.unless("Problem"):
        _write_plan(plan, columns, audit)
    _write_findings(findings, columns)
    _write_due(due)
    book.about(
        "Turns a list of replacements into lives, and ranks the components by what a better PM interval "
        "would save. The example is a synthetic history of eight pumps over five years.",
        steps=[
            "On Orders, clear the example and paste your own: one row for each replacement, with its date, "
            "asset, component, and Failure or Preventive. Paste values only.",
            "On Costs, type what a failure and a PM of each component cost, lost production included. "
            "A row named Default serves the components that have none.",
            "Read Plan, then Findings for the actions and cautions, and Due for the units to do first.",
            "Check Lives and Audit, which say what became of each order.",
        ],
        source="The formulas are PM_LIVES, PM_AUDIT, PM_PLAN and PM_DUE. The interval is that of age "
        "replacement in the long run.",
        notes=[
            "Today's practice is read from the preventive orders, unless you state a current interval. The "
            "units in service are those still running at the end date, unless you state their number.",
            "For a component with few failures, type the shape that you expect on Costs, and with none a "
            "B10 or a mean life too. Enough lives overrule them.",
            "A part's first life is dropped, because its age before its first order is unknown.",
            f"There is room for {ORDERS:,} orders and {COMPONENTS} components. For more, or for a raw SAP or "
            "Maximo export, use Build plan in the pmxl menu.",
        ],
    )
    return book


def _write_costs(book: Book) -> None:
    subtitle = "The columns after the two costs are optional."
    sheet = book.sheet(
        "Costs", "Costs and settings", subtitle, widths=(24, 13, 13, 15, 11, 11, 14, 17), landscape=False
    )
    sheet.heading("History")
    end = Input("End date", None, "blank: last order", name="End_date", number=DATE)
    hint = "Orders for one part within so many days are one replacement."
    merge = Input("Merge window", 0, "days", NOT_NEGATIVE, name="Merge_window", hint=hint)
    hint = "The date from which every failure is logged. Give it if earlier orders are incomplete."
    start = Input("Observed from", None, "blank: first order", name="Observed_from", number=DATE, hint=hint)
    sheet.inputs("Settings", [start, end, merge])
    sheet.input(currency("EUR"))
    sheet.input(
        Input("Confidence", 0.9, "of the ranges", between(0.5, 0.9999), name="Confidence", number="0%")
    )
    sheet.heading(f"Costs of one failure and of one PM ({MONEY})")
    fields = [
        Field("Component", ANY_TEXT, TEXT),
        Field("Failure cost", POSITIVE),
        Field("PM cost", POSITIVE),
        Field("Current interval (days)", one_of(RUN_TO_FAILURE, strict=False)),
        Field("Units in service"),
        Field("Expected shape", hint="For few failures. About 1 for chance failures, 2 to 4 for wear."),
        Field("Expected B10 (days)", hint="For few failures: the age by which one in ten has failed."),
        Field("Expected mean life (days)", hint="For few failures."),
    ]
    rows = [[part.name, part.failure_cost, part.pm_cost, *[None] * (len(fields) - 3)] for part in PARTS]
    costs = sheet.input_list("Costs", fields, rows, capacity=COMPONENTS + 1)
    sheet.print_first(20, costs.body)


def _write_orders(book: Book) -> None:
    subtitle = f"One row for each replacement.{_SYNTHETIC}"
    sheet = book.sheet("Orders", "Work orders", subtitle, widths=(13, 16, 26, 14), landscape=False)
    fields = [
        Field("Date", POSITIVE, DATE),
        Field("Asset", ANY_TEXT, TEXT),
        Field("Component", ANY_TEXT, TEXT),
        Field("Event", one_of("Failure", "Preventive", strict=False), TEXT),
    ]
    orders = sheet.input_list("Orders", fields, work_orders(), capacity=ORDERS)
    sheet.print_first(_PRINTED_ROWS, orders.body)
    sheet.step(
        "1 while the orders are the example",
        f"=1*{still_holds(orders.body, work_orders())}",
        name="Is_example",
    )


def _write_lives(book: Book) -> None:
    subtitle = (
        f"From one replacement to the next. Room for {_LIVES:,}. Rows count from the header of the orders."
    )
    widths = (22, 11, 12, 7, 12, 9, 12, 12, 12, 10)
    sheet = book.sheet("Lives", "Lives", subtitle, widths=widths, landscape=False, unless="No_lives")
    read = sheet.step("A trial of the orders", "=INDEX(PM_LIVES(Orders,Settings),1,1)")
    asked = f'SEARCH("Answer in settings",{read})'
    remedy = "Correct those orders, or use Build plan in the pmxl menu, which lets you answer."
    problem = first_of(
        (f"NOT({is_message(read)})", ""),
        (f"ISNUMBER({asked})", f"Check the {message(f'LEFT({read},{asked}-1)')} {remedy}"),
        otherwise=f"Check the {message(read)}",
    )
    sheet.step("Why there are no lives", problem, name="No_lives")
    numbers = [TEXT, FIGURE, TEXT, GENERAL, TEXT, TEXT, DATE, DATE, TEXT, FIGURE]
    formula = f"=PM_PAD(PM_LIVES(Orders,Settings),{_LIVES + 1},{len(numbers)})"
    lives = sheet.array(formula, numbers, size=(_LIVES + 1, len(numbers)), headed=True, name="Lives")
    sheet.print_first(_PRINTED_ROWS, lives.body)
    sheet.page.frozen_rows = 4


def _write_audit(book: Book) -> Ref:
    subtitle = "What became of each order. Rows count from the header of the orders."
    sheet = book.sheet("Audit", "Audit", subtitle, widths=(13, 8, 12, 70), landscape=False, unless="No_lives")
    header = Ref(sheet.page.name, sheet.row, sheet.column, 1, 4)
    formula = f"=PM_PAD(PM_GET(PM_AUDIT(Orders,Settings),{header}),{_AUDIT},4)"
    sheet.page.frozen_rows = 4
    for letter, heading in zip("BCDE", ("Source", "Row", "Outcome", "Reason"), strict=True):
        sheet.put(f"{letter}{sheet.row + 1}", heading, GENERAL if heading == "Row" else TEXT, role="header")
    sheet.gap()
    audit = sheet.array(formula, [TEXT, GENERAL, TEXT, TEXT], size=(_AUDIT, 4))
    sheet.print_first(_PRINTED_ROWS, audit)
    return audit


def _write_workings(book: Book) -> dict[str, Ref]:
    """Write the whole of PM_PLAN, and return its columns."""
    widths = [24 if label in ("Group", *WORDS) and label != "Unit" else 13 for label in _PLAN_LABELS]
    sheet = book.sheet(
        "Workings",
        "Workings",
        "The whole result of PM_PLAN. Nothing here is an input.",
        widths=widths,
        hidden=True,
    )
    numbers = [
        TEXT if label in ("Group", *WORDS) else NUMBER_FORMATS.get(label, FIGURE) for label in _PLAN_LABELS
    ]
    size = COMPONENTS + 1, len(_PLAN_LABELS)
    formula = unless("No_lives", f'=PM_PAD(PM_PLAN(Lives,Costs,"",Confidence),{size[0]},{size[1]})')
    plan = sheet.array(formula, numbers, size=size, headed=True, name="Plan")
    sheet.gap()
    first, last = plan.cell(0), plan.cell(-1)
    problem = first_of(reason("No_lives"), (is_message(first), f"Check the {message(first)}"))
    sheet.result("Problem", problem, number=TEXT, name="Problem")
    too_many = f"There are more than {COMPONENTS} components: those that save least are left out. "
    sheet.result("Overflow", f'=IF(LEFT({last},6)="#PMXL!","{too_many}","")', number=TEXT, name="Overflow")
    return {label: plan.body.column(index) for index, label in enumerate(_PLAN_LABELS)}


def _write_plan(sheet: Sheet, plan: dict[str, Ref], audit: Ref) -> None:
    def interval(label: str) -> str:
        return f'=IF({plan[label]}="{RUN_TO_FAILURE}","No PM",{plan[label]})'

    def if_changed(figures: object) -> str:
        return f'IF(({plan["Verdict"]}="Keep")+({plan["Saving"]}=0)>0,"",{figures})'

    def if_whole(figures: object) -> str:
        """Blank a figure on the whole move where only a step is advised, as the report does."""
        return if_changed(f'IF(ISNUMBER({plan["First-step saving"]}),"",{figures})')

    def audited(kind: str) -> str:
        return f'IFERROR(INDEX({audit.column(3)},MATCH("{kind}",{audit.column(0)}&"",0))&" ","")'

    steps = plan["First-step saving"]
    now = f"IF(ISNUMBER({steps}),{steps},{plan['Saving']})"
    changes = live("COUNT(Savings)") + only_if("COUNT(Savings)=1", " change", " changes")
    later = " Where an interval grows in steps, only the first counts here: see Findings."
    saved = f"{changes} to PM would save about {amount('Total_saving')} a year." + only_if(
        f"COUNT({steps})>0", later
    )
    stuck = sheet.step("Components without advice", '=SUMPRODUCT(--(Verdicts="See Findings"))')
    outcome = only_if("COUNT(Savings)=0", "No change is advised.", saved)
    outcome += only_if(f"{stuck}>0", f" {live(stuck)} without advice: see Findings.")
    headline = first_of(
        ('Problem<>""', f"No plan yet. {live('Problem')}"), otherwise=live("Overflow") + outcome
    )
    sheet.colour(sheet.note(headline, role="answer", lines=3, name="Headline"), {"No plan": RED})
    cautions = f'IF(SUMPRODUCT(--({audit.column(0)}="Caution"))>0,"Audit ends with cautions. ","")'
    counts = sheet.step("What the audit says", f"={audited('Total')}&{cautions}")
    sheet.note(only_if('Problem=""', f"{live(counts)}Read Findings before you act."), lines=2, name="Counts")
    sheet.result(
        "Saving",
        "=" + three_digits(f"SUM({if_changed(now)})"),
        f"{MONEY} a year, from all the changes advised",
        WHOLE,
        name="Total_saving",
        key=True,
    )
    followed = "if the plan is followed, for the components with enough data"
    sheet.result("Failures next year", f"=SUM({plan['Failures next year']})", followed, ONE_DECIMAL)
    sheet.result("PMs next year", f"=SUM({plan['PMs next year']})", "likewise", ONE_DECIMAL)
    sheet.gap()
    chart_row = sheet.row
    sheet.gap(12)
    sheet.heading("Components, ranked by saving")
    table = sheet.table(
        [
            Column("Component", f"={plan['Group']}", TEXT, name="Components"),
            Column(
                "Verdict",
                f'=IF(LEFT({plan["Verdict"]},1)="#","See Findings",{plan["Verdict"]})',
                TEXT,
                name="Verdicts",
            ),
            Column("PM today (days)", interval("Current interval"), WHOLE),
            Column("PM advised (days)", interval("Round interval"), WHOLE, name="Intervals"),
            Column(f"Saving\n({MONEY} a year)", "=" + if_changed(three_digits(now)), WHOLE, name="Savings"),
            Column(
                "Saving by\nKaplan-Meier", "=" + if_whole(three_digits(plan["Kaplan-Meier saving"])), WHOLE
            ),
            Column("Chance\nof a loss", "=" + if_changed(plan["Chance of loss"]), CHANCE),
            Column("Units\ndue", f"={plan['Units due']}", WHOLE),
            Column("Failures seen", f"={plan['Failures']}", WHOLE),
            Column("Shape", f"={plan['Shape']}", TWO_DECIMALS),
        ],
        rows=COMPONENTS,
    )
    sheet.colour(table["Verdict"], {**VERDICT_COLOURS, "See": RED})
    sheet.page.padded.append(table.body)
    sheet.goto(f"B{chart_row + 1}")
    bars = Series("Saving a year", table["Component"].rows(0, _CHARTED), table["Saving"].rows(0, _CHARTED))
    title = "Saving a year, for the top of the ranking"
    sheet.charts(Chart(title, Axis(""), Axis(f"{MONEY} a year", low=0), [bars], "bar", width=900, height=240))


def _write_findings(sheet: Sheet, plan: dict[str, Ref]) -> None:
    body = Ref(sheet.page.name, sheet.row, sheet.column, COMPONENTS, 3)
    sheet.print_first(_PRINTED_FINDINGS, body)
    for row in range(COMPONENTS):
        name, verdict, action, cautions = (
            plan[label].cell(row) for label in ("Group", "Verdict", "Action", "Cautions")
        )
        # In Excel a long text inside a table is cut, and any pmxl function gives it back whole.
        whole = f'IF({cautions}="",""," "&PM_PAD({cautions},1,1))'
        sheet.result(
            f"={name}", only_if(f'{action}=""', message(verdict), live(f"{action}&{whole}")), span=2, lines=4
        )


def _write_due(sheet: Sheet) -> None:
    size = DUE_UNITS + 1, len(DUE_LABELS)
    formula = f'=PM_PAD(PM_DUE(Lives,Costs,"",Confidence),{size[0]},{size[1]})'
    numbers = [TEXT, TEXT, TEXT, *[WHOLE] * 4, CHANCE, WHOLE, TEXT]
    listed = sheet.array(formula, numbers, size=size, headed=True, name="Due")
    sheet.colour(listed.body.column(DUE_LABELS.index("Status")), {"Due now": RED})
    sheet.print_first(_PRINTED_ROWS, listed.body)
    sheet.page.frozen_rows = 4
