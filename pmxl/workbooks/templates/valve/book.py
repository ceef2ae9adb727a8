"""The sheets in their order, the inputs and the About sheet."""

from collections.abc import Sequence

from pmxl.papers import valve as paper
from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.inputs import Input, between
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import WHOLE
from pmxl.workbooks.kit.tables import Column, as_printed
from pmxl.workbooks.kit.words import UNITS, first_of, live, only_if
from pmxl.workbooks.templates.interval_parts import answer, inputs, simulation
from pmxl.workbooks.templates.interval_parts.answer import Case
from pmxl.workbooks.templates.interval_parts.curves import (
    workings_sheet,
)
from pmxl.workbooks.templates.interval_parts.gain_chart import draw_gains
from pmxl.workbooks.templates.interval_parts.headline import write_headline
from pmxl.workbooks.templates.interval_parts.lines import AGREEMENT, line
from pmxl.workbooks.templates.interval_parts.lives import (
    CAPACITY,
    LIFE_NUMBERS,
    Ages,
    Life,
    age_list,
    recorded,
    write_lives,
)
from pmxl.workbooks.templates.valve.intervals import ASSUMED_SHAPE, write_intervals
from pmxl.workbooks.templates.valve.scenario import write_scenario

_PLOT_WIDTHS = (13, *[14, 10, 9] * 5)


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
        write_scenario(sheet, workings, scenario, ages, printed)
    write_intervals(intervals, workings)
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
            f"{ASSUMED_SHAPE} Table 7 on Intervals tries other shapes.",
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
        notes=[ASSUMED_SHAPE, *answer.NOTES],
    )
