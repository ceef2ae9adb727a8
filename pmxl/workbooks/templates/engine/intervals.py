"""Tables 5 to 9 and Figure 4."""

from pmxl.papers import engine as paper
from pmxl.workbooks.kit.canvas import AS_PRINTED
from pmxl.workbooks.kit.charts import Axis, Chart, Series
from pmxl.workbooks.kit.inputs import Field, Input
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import THREE_DECIMALS, TWO_DECIMALS, WHOLE
from pmxl.workbooks.kit.syntax import one_digit
from pmxl.workbooks.kit.tables import Column, as_printed, compared
from pmxl.workbooks.kit.units import PERIOD
from pmxl.workbooks.kit.words import MONEY, RATE, UNITS, age, live, only_if
from pmxl.workbooks.templates.interval_parts.inputs import TRANSITIONS_RULE, write_costs
from pmxl.workbooks.templates.interval_parts.lines import compared_lines, line

_FIGURE_TRANSITIONS = 60
_NEEDS = only_if('No_income<>""', ", which need an income")
_AGES, _DEGRADES_AT = "Degradation_ages_in_use", f"Degrades at ({UNITS})"


def write_optima(sheet: Sheet, workings: Sheet) -> tuple[Ref, Ref]:
    """Write Tables 5 to 7. Return the degradation ages and the intervals to use at each."""
    count = len(paper.DEGRADATION_AGES)
    sheet.heading("Cases")
    step = sheet.step(
        "Step of the degradation ages", f"=IFERROR({one_digit(f'WEIBULL_LIFE(0.99,Life)/{count}')},1)"
    )
    follows = [f"{number}*{step}" for number in range(1, count + 1)]
    ages = sheet.following_grid("Degradation_ages", Field(_DEGRADES_AT, number=WHOLE), follows, across=True)
    sheet.input(Input("Transitions in Table 7", 60, rule=TRANSITIONS_RULE, name="Many_transitions"))

    def start(heading: str) -> None:
        sheet.heading(heading)
        line(sheet, _DEGRADES_AT, f"={_AGES}", WHOLE, width=count, role="header")

    workings.heading("Table 5")
    labels = line(
        workings, "Degrades at", ["Failure before degradation", "Discriminant", "Root case"], role="header"
    )
    roots = [
        line(
            workings,
            age(cell),
            f"=PM_GET(PM_MODEL(Life,Costs,Transitions,{cell},1),{labels})",
            "0.0000",
            width=3,
        )
        for cell in ages.cells()
    ]
    p1, discriminant, case = ([f"={row.cell(0, index)}" for row in roots] for index in range(3))
    start("Table 5. Real or complex roots")
    compared_lines(
        sheet, "Chance of failing first, p1", paper.FAILED_BEFORE_DEGRADING, p1, "0.0000", within=1e-4
    )
    digits = [3 if printed < 0 else 4 for printed in paper.DISCRIMINANTS]
    numbers, bounds = ["0." + "0" * n for n in digits], [10.0**-n for n in digits]
    compared_lines(sheet, "4 p1 - 3", paper.DISCRIMINANTS, discriminant, numbers, within=bounds)
    compared_lines(sheet, "Roots", paper.ROOT_CASES, case)

    usable = []
    for table, m, name in ((6, 10, "Transitions"), (7, 60, "Many_transitions")):
        start(f"Table {table}. The paper's interval and return over {live(name)} transitions{_NEEDS}")
        model, raw = f"Life,Costs,{name},{_AGES}", f"Table_{table}_intervals"
        with sheet.unless("No_paper"):
            earned = f"=PM_RETURN_RAW({raw},{model})"
            compared_lines(
                sheet, f"Return ({MONEY})", paper.RETURNS[m], earned, WHOLE, names=[f"Table_{table}_returns"]
            )
            label = f"Interval by the formula ({UNITS})"
            compared_lines(sheet, label, paper.INTERVALS[m], f"=PM_TAU_RAW({model})", WHOLE, names=[raw])
            usable.append(line(sheet, f"Interval to use ({UNITS})", f"=PM_TAU({model})", WHOLE, width=count))
    sheet.note(
        "Where the formula's interval comes before degradation, the unit would never degrade, so that "
        "interval and its return are outside the model. The interval to "
        "use is then the three-state one, or the degradation age if that is less."
    )
    sheet.note(
        as_printed(
            "The paper prints those in italics. Its Table 4 does not print the degradation cost; the "
            "tables reproduce with 1 EUR."
        )
    )
    start("The best interval in calendar time, for the same cases")
    best = line(
        sheet, f"Interval ({UNITS})", f"=PM_TAU_RATE(Life,Costs,{_AGES})", WHOLE, width=count, role="key"
    )
    rate = line(
        sheet, f"Return ({RATE})", f"=PM_RATE({best},Life,Costs,{_AGES})", THREE_DECIMALS, width=count
    )
    with sheet.unless("No_paper"):
        theirs = f"=PM_RATE({usable[0]},Life,Costs,{_AGES})"
        lower = line(sheet, "At Table 6's interval", theirs, THREE_DECIMALS, width=count)
        gain = f'=IFERROR(({rate}-{lower})*Period_length,"")'
        line(sheet, f"Gain ({MONEY} {PERIOD})", gain, WHOLE, width=count)
    return ages, usable[0]


def write_without_degradation(sheet: Sheet, workings: Sheet) -> None:
    workings.heading("Table 8: the costs, with the degraded income throughout")
    lower = write_costs(workings, "Degraded_costs", income="Degraded_income_in_use")
    _, earned, intervals = zip(*paper.WITHOUT_DEGRADATION, strict=True)
    sheet.heading(f"Table 8. The paper's interval and return with no degradation{_NEEDS}")
    both = ("Costs", lower)
    returns = [f"=PM_RETURN([Interval],Life,{costs},Transitions)" for costs in both]
    optima = [f"=PM_TAU(Life,{costs},Transitions)" for costs in both]
    with sheet.unless("No_paper"):
        sheet.table(
            [
                Column(f"Income ({RATE})", ["=Income", "=Degraded_income_in_use"], TWO_DECIMALS),
                *compared(f"Return ({MONEY})", earned, returns, WHOLE, within=1),
                *compared(f"Interval ({UNITS})", intervals, optima, WHOLE, within=1),
            ],
            name="Table_8",
        )


def write_stays(sheet: Sheet) -> None:
    sheet.heading("Table 9. Mean stay in each state")
    best = 'IF(Aside_degraded="",Best_interval,Best_interval_undegraded)'
    follows = f"IF({AS_PRINTED},{paper.STAYS_INTERVAL},{best})"
    sheet.input(Input("PM interval", None, UNITS, name="Stays_interval", follows=follows))
    states = line(sheet, "", ["Stay running", "Stay repair", "Stay PM", "Stay degraded"], role="header")
    stays = f"=PM_GET(PM_MODEL(Life,Costs,Transitions,Degrades_at_in_use,Stays_interval_in_use),{states})"
    compared_lines(sheet, f"Mean stay ({UNITS})", paper.STAYS, stays, WHOLE, names=["Stays"])


def write_by_transitions(sheet: Sheet, workings: Sheet) -> None:
    title = "Figure 4. The paper's interval by the number of transitions"
    workings.heading(title)
    table = workings.table(
        [
            Column("Transitions", list(range(1, _FIGURE_TRANSITIONS + 1))),
            Column("Three states", "=PM_TAU(Life,Costs,[Transitions])", WHOLE),
            Column("Four states", "=PM_TAU(Life,Costs,[Transitions],Degrades_at_in_use)", WHOLE),
        ]
    )
    series = [
        Series(key, table["Transitions"], table[key], "line and points")
        for key in ("Three states", "Four states")
    ]
    sheet.gap()
    sheet.charts(
        Chart(
            title,
            Axis("Transitions (m)", low=0, high=_FIGURE_TRANSITIONS),
            Axis(f"Interval ({UNITS})"),
            series,
            width=975,
            height=340,
        )
    )
