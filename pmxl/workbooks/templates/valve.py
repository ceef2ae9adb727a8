"""The template of the valve paper: a PM interval from a count of failures, with no ages."""

from collections.abc import Sequence

from pmxl.papers import valve as paper
from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.canvas import AS_PRINTED, unless
from pmxl.workbooks.kit.charts import Axis, Chart, Series
from pmxl.workbooks.kit.inputs import Field, Input, between
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import BEST_COLOUR, PAPERS_COLOUR, PERCENT, TWO_DECIMALS, WHOLE
from pmxl.workbooks.kit.tables import Column, as_printed, compared
from pmxl.workbooks.kit.words import MONEY, UNITS, first_of, live, only_if
from pmxl.workbooks.templates.interval_parts import answer, inputs, simulation
from pmxl.workbooks.templates.interval_parts.answer import Case
from pmxl.workbooks.templates.interval_parts.curves import (
    HEIGHT,
    or_no_fit,
    probability_plot,
    ranked,
    workings_sheet,
)
from pmxl.workbooks.templates.interval_parts.gain_chart import draw_gains
from pmxl.workbooks.templates.interval_parts.headline import write_headline
from pmxl.workbooks.templates.interval_parts.lines import AGREEMENT, compared_lines, footnotes, line, see
from pmxl.workbooks.templates.interval_parts.lives import (
    CAPACITY,
    LIFE_HEADERS,
    LIFE_NUMBERS,
    Ages,
    Life,
    age_list,
    recorded,
    write_lives,
)

_ASSUMED_SHAPE = (
    "Scenario A's ages are made up from the count, so its wear-out is assumed, not shown. If failures come "
    "at random, no PM pays."
)
_PLOT_WIDTHS = (13, *[14, 10, 9] * 5)
_PLOT_COLUMNS = (
    ("F", "Fraction failed", 5),
    ("ln t", "ln(time)", 6),
    ("ln ln(1 / (1 - F))", HEIGHT, 6),
    ("ln(t - location)", "ln(time - location)", 6),
)


def build() -> Book:
    book = Book("Bypass valve with no failure times")
    first = inputs.answer_sheet(
        book,
        "A part with no recorded failure times",
        "Scenario A knows only how many failures there were. Scenario B knows their ages, on Data. "
        "Fill in either, or both.",
    )
    data = book.sheet(
        "Data",
        "What is known of the failures",
        "Paste scenario B's ages over these, or clear them. Scenario A's count is on Answer.",
        widths=(20, 3, 24, 11, 15, 17, 38),
        landscape=False,
    )
    plot_a, plot_b = (
        book.sheet(
            f"Scenario {s}",
            f"Scenario {s}. {title}",
            AGREEMENT,
            widths=_PLOT_WIDTHS,
            one_page=True,
            unless=f"Unfit_{s}",
        )
        for s, title in (("A", "Ages built from the count"), ("B", "Recorded ages"))
    )
    intervals = book.sheet(
        "Intervals", "The paper's intervals", AGREEMENT, widths=(30, *[13] * 11), unless="No_paper"
    )
    simulated = simulation.simulation_sheet(book, "No_paper")
    _about(book)
    workings = workings_sheet(book)

    lives = _data(data, workings)
    _answer(first, workings, lives)
    for sheet, scenario, ages, printed in (
        (plot_a, "A", "Built_ages", paper.FAILURES_A),
        (plot_b, "B", "Failures_B", paper.FAILURES_B),
    ):
        _scenario(sheet, workings, scenario, ages, printed)
    _results(intervals)
    _by_transitions(intervals)
    with intervals.unless("No_paper_A"):
        _by_shape(intervals, workings)
    _simulation(simulated, workings)
    return book


def _answer(sheet: Sheet, workings: Sheet, lives: Sequence[Life]) -> None:
    count = between(0, CAPACITY, whole=True)
    hint = "Scenario A. Clear both of its cells to use recorded ages alone."
    own = [
        Input(
            "A: failures counted",
            paper.FAILURE_COUNT,
            "of all units together",
            count,
            name="Failure_count",
            hint=hint,
        ),
        Input(
            "A: running time they took",
            paper.TOTAL_TIME,
            f"{UNITS}, of all units together",
            name="Total_time",
            hint=hint,
        ),
    ]
    inputs.write_inputs(sheet, dict(paper.COSTS), own, transitions=10, project_lives=18)
    cases = [Case(life.label, life.suffix, life, f"Aside{life.suffix}") for life in lives]
    answer.write_results(sheet, workings, cases)
    draw_gains(sheet, workings, cases)
    write_headline(
        sheet,
        cases,
        only_if(
            f'AND(Aside_A="",NOT({lives[0].is_own}))',
            f"{_ASSUMED_SHAPE} Table 7 on Intervals tries other shapes.",
        ),
    )
    neither = first_of(
        ('OR(No_paper_A="",No_paper_B="")', ""),
        (cases[0].is_unused, live("No_paper_B")),
        otherwise=live("No_paper_A"),
    )
    sheet.step("Why the paper's method is used for neither", neither, name="No_paper")


def _data(sheet: Sheet, workings: Sheet) -> list[Life]:
    sheet.heading("Scenario B: failures")
    failures = age_list(sheet, "Failures_B", paper.FAILURES_B, 30)
    counted = Ages(
        "Built_ages,0",
        "SUM(Failure_count)",
        "COUNTA(Failure_count,Total_time)",
        f"AND(Failure_count={paper.FAILURE_COUNT},Total_time={paper.TOTAL_TIME},Spacing_in_use={paper.SPACING})",
        f"AND(ISNUMBER(Total_time),Total_time<>{paper.TOTAL_TIME})",
        [
            (
                "COUNT(Failure_count,Total_time)<2",
                "Check scenario A on Answer: it needs both a count and a running time.",
            ),
            (
                "SUM(Spacing)*Failure_count*(Failure_count-1)>=2*Total_time",
                "Check the spacing on Data: it is so wide that the first age would be below 0.",
            ),
        ],
        recorded=False,
    )
    lives = [
        Life("_A", "Scenario A", paper.LIFE_A, counted),
        Life("_B", "Scenario B", paper.LIFE_B, recorded("_B", (failures, paper.FAILURES_B))),
    ]
    sheet.goto("D4")
    write_lives(sheet, workings, lives)
    sheet.heading("Scenario A: the ages built from the count")
    sheet.result(
        "Mean time to failure", '=IFERROR(Total_time/Failure_count,"")', UNITS, WHOLE, name="Mean_time"
    )
    default = "ROUNDUP(Mean_time/Failure_count,2-INT(LOG10(Mean_time/Failure_count)))"
    sheet.input(Input("Spacing of the ages", None, UNITS, name="Spacing", follows=default))
    sheet.note(
        "They are spaced evenly around the mean time to failure. Unless you give a spacing, it is that mean "
        "over the number of failures, rounded up to three digits as in the paper."
    )
    sheet.note(
        as_printed(
            "Scenario B's ages are the paper's Table 1. That is garbled, so they come from its Table 5."
        )
    )
    inputs.write_problem(workings, [failures])
    workings.heading("Scenario A: the ages built from the count")
    built = f"=PM_PAD(WEIBULL_TIMES_FROM_COUNT(Failure_count,Total_time,Spacing_in_use),{CAPACITY})"
    workings.table([Column("Age", built, WHOLE, name="Built_ages")], rows=CAPACITY)
    return lives


def _scenario(sheet: Sheet, workings: Sheet, scenario: str, data: str, ages: Sequence[float]) -> None:
    figure, tables, printed_fit, printed_plot, decimals = {
        "A": (1, "Tables 2, 3 and 4", paper.FIT_A, paper.PLOT_A, 0),
        "B": (2, "Tables 2 and 5", paper.FIT_B, paper.PLOT_B, 1),
    }[scenario]
    straight, fitted = f"Plain_fit_{scenario}", f"Located_fit_{scenario}"
    found = f"INDEX({fitted},3)"
    rounded = f"=IF(ISNUMBER({found}),IF({AS_PRINTED},ROUND({found},{decimals}),{found}),0)"
    location = sheet.step(f"Scenario {scenario}: the location in its table, rounded as printed", rounded)

    sheet.heading("Section 2.3. Fits by rank regression")
    two = (*paper.TWO_PARAMETER_FIT_A, None) if scenario == "A" else (None,) * 3
    columns = [Column("Parameters", [2, 3])]
    for index, (label, within) in enumerate(zip(LIFE_HEADERS, (0.01, 1, 1), strict=True)):
        ours = [or_no_fit(f"INDEX({fit},{index + 1})") for fit in (straight, fitted)]
        columns += compared(label, [two[index], printed_fit[index]], ours, LIFE_NUMBERS[index], within=within)
    sheet.table(columns)
    sheet.gap()
    charts_at = sheet.row
    sheet.gap(16)

    sheet.heading(f"{tables}. The points of Figure {figure}")
    columns = [Column("Failure", ranked(data, "Failure", CAPACITY))]
    columns += compared(f"Age t ({UNITS})", ages, ranked(data, "Time", CAPACITY), WHOLE)
    for (label, heading, digits), printed in zip(_PLOT_COLUMNS, zip(*printed_plot, strict=True), strict=True):
        formula = ranked(f"{data},0,{location}" if "location" in heading else data, heading, CAPACITY)
        columns += compared(label, printed, formula, "0." + "0" * digits, within=10.0**-digits)
    table = sheet.table(columns, rows=CAPACITY)
    sheet.print_first(len(printed_plot) + 6, table.body)
    _, x, y, shifted = (table[label] for label, _, _ in _PLOT_COLUMNS)
    lives: dict[str, Ref | str] = {"2 parameters": straight, "3 parameters": fitted}
    sheet.row = charts_at
    sheet.charts(
        probability_plot(
            workings,
            f"Figure {figure}, left. The points bend if there is a location",
            (x, y),
            lives,
            width=660,
        ),
        probability_plot(
            workings,
            f"Figure {figure}, right. With the location taken off",
            (shifted, y),
            {"3 parameters": fitted},
            width=660,
            location=location,
        ),
    )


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
    sheet.note(_ASSUMED_SHAPE)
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


def _simulation(sheet: Sheet, workings: Sheet) -> None:
    scenarios = [
        simulation.Scenario(
            f"Scenario {name}", f"Paper_interval_{name}", f"Life_{name}", f"No_paper_{name}", printed=printed
        )
        for name, printed in (("A", paper.SIMULATED_A), ("B", paper.SIMULATED_B))
    ]
    simulation.write_simulation_table(
        sheet,
        "Table 8",
        scenarios,
        paper.SIMULATED_RUNS,
        why_maximum=f"Both printed maxima are out of reach. {paper.WHY_MAXIMUM}",
        why_spread=paper.WHY_SPREAD_A,
    )
    has_a = 'No_paper_A=""'
    workings.heading("The first scenario in use")
    interval = workings.result("Interval", f"=IF({has_a},Paper_interval_A,Paper_interval_B)", number=WHOLE)
    life = line(workings, "Life", f"=IF({has_a},Life_A,Life_B)", LIFE_NUMBERS, width=3)
    title = f"Figure 6. Simulated return, scenario {only_if(has_a, 'A', 'B')}"
    simulation.write_bands(sheet, workings, title, simulation.Scenario("", interval, str(life), "No_paper"))


def _about(book: Book) -> None:
    book.about(
        "Many assets have no hour meter, so only the number of failures in a period is known. This workbook "
        "builds stand-in ages from that count and finds a PM interval, and sets it beside the interval from "
        "recorded ages. It reproduces Tables 1 to 8 of the paper below, and redraws Figures 1, 2 and 4 to 6.",
        steps=[
            "On Answer, choose the time unit and the currency, and type your costs and income.",
            "Type the number of failures and the total running time there as scenario A, or paste recorded "
            "ages on Data as scenario B. A scenario that is empty, or still the paper's, steps aside.",
            "Read what to do at the top of Answer.",
            "Before you act on scenario A, see Table 7 on the Intervals sheet.",
        ],
        source=paper.CITATION,
        notes=[_ASSUMED_SHAPE, *answer.NOTES],
    )
