"""The sheets in their order, the inputs and the About sheet."""

from collections.abc import Sequence

from pmxl.notation.cells import RUN_TO_FAILURE
from pmxl.papers import o_rings as paper
from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.canvas import unless
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import THREE_DECIMALS
from pmxl.workbooks.kit.tables import Column, as_printed, compared
from pmxl.workbooks.kit.words import first_of, live
from pmxl.workbooks.templates.interval_parts import answer, inputs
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
from pmxl.workbooks.templates.interval_parts.lines import AGREEMENT, footnotes, see
from pmxl.workbooks.templates.interval_parts.lives import (
    CAPACITY,
    LIFE_HEADERS,
    LIFE_NUMBERS,
    Life,
    age_list,
    recorded,
    write_lives,
)
from pmxl.workbooks.templates.o_rings.case_data import in_use, write_case_fits, write_cut_off
from pmxl.workbooks.templates.o_rings.cases import write_table_5, write_table_7, write_table_8
from pmxl.workbooks.templates.o_rings.rule import HEURISTIC, write_rule

_DATA_A, _DATA_B = "Failures_A,Suspensions_A", "Failures_B,Suspensions_B"
_NAMES = (
    "As in the paper, a scenario is a set of recorded lives and a case is one way to fit them. Cases A and B "
    "take scenarios A and B as they were recorded."
)


def build() -> Book:
    book = Book("O-rings with censored data")
    first = inputs.answer_sheet(
        book,
        "A part that is mostly replaced before it fails",
        "Scenario A holds lives with little or no PM, and scenario B lives that a regular PM cut short. "
        "Paste either or both on Data.",
    )
    data = book.sheet(
        "Data",
        "Tables 1 to 4. The lives",
        "A suspension is a life that ended without failure, or still runs. Paste your own over these.",
        widths=(16, 1, 16, 2, 16, 1, 16, 2, 23, 10, 15, 17, 34),
        landscape=False,
    )
    fit = book.sheet(
        "Fit", "Weibull fits", AGREEMENT, widths=(36, *[15, 10, 11] * 3), one_page=True, unless="Unfit"
    )
    cases = book.sheet(
        "Cases",
        "The same lives, fitted in several ways",
        AGREEMENT,
        widths=(9, 54, *[13, 10, 11] * 3, 20),
        one_page=True,
        unless="Unfit",
    )
    cut = book.sheet(
        "Cut off",
        "Table 6. Scenario A's failures, cut off by a PM",
        "The data of cases C-1 to C-3.",
        widths=(20, 13, 13, 15, 44),
        unless="Unfit_A",
        landscape=False,
    )
    rule = book.sheet(
        "Rule",
        "The decision rule for censored data",
        AGREEMENT,
        widths=(16, *[13] * 9, 44),
        one_page=True,
        unless="No_rule",
    )
    _about(book)
    workings = workings_sheet(book)
    lists = book.sheet(
        "Lists", "Workings that follow the lists", "Nothing here is an input.", widths=[13] * 12, hidden=True
    )

    _answer(first, workings, _data(data, workings))
    _fits(fit, lists, workings)
    fits = write_case_fits(workings, lists, write_cut_off(cut))
    write_table_5(cases, fits)
    write_table_8(cases, workings, write_table_7(cases, fits))
    footnotes(cases, paper.WHY_FIT_A, paper.WHY_INTERVAL_B5, paper.WHY_RETURN_A, paper.WHY_HOURLY_RETURN)
    write_rule(rule, workings, lists)
    return book


def _answer(sheet: Sheet, workings: Sheet, lives: Sequence[Life]) -> None:
    oldest = f"MAX({_DATA_B})"
    reached = sheet.step(
        "Suspensions near B's oldest life",
        f'=IF(Unfit_B="",SUMPRODUCT(ISNUMBER(Suspensions_B)*(Suspensions_B>=0.98*{oldest})),0)',
    )
    today = f'IF({reached}>=3,{oldest},"{RUN_TO_FAILURE}")'
    inputs.write_inputs(
        sheet, dict(paper.COSTS), [], transitions=paper.TRANSITIONS, project_lives=4, today=today
    )
    cases = [Case(life.label, life.suffix, life, f"Aside{life.suffix}") for life in lives]
    answer.write_results(sheet, workings, cases)
    draw_gains(sheet, workings, cases)
    write_headline(sheet, cases)
    neither = first_of(
        ('OR(Unfit_A="",Unfit_B="")', ""), (cases[0].is_unused, live("Unfit_B")), otherwise=live("Unfit_A")
    )
    sheet.step("Why neither scenario has a fit", neither, name="Unfit")


def _data(sheet: Sheet, workings: Sheet) -> list[Life]:
    printed = {
        "Failures_A": paper.FAILURES_A,
        "Suspensions_A": paper.SUSPENSIONS_A,
        "Failures_B": paper.FAILURES_B,
        "Suspensions_B": paper.SUSPENSIONS_B,
    }
    lists = {}
    for column, (name, ages) in zip("BDFH", printed.items(), strict=True):
        sheet.goto(f"{column}4")
        sheet.heading(f"{name[-1]}: {name[:-2].lower()}")
        lists[name] = age_list(sheet, name, ages, max(map(len, printed.values()))), ages
    lives = [
        Life(
            f"_{s}",
            f"Scenario {s}",
            life,
            recorded(f"_{s}", lists[f"Failures_{s}"], lists[f"Suspensions_{s}"]),
        )
        for s, life in (("A", paper.LIFE_A), ("B", paper.LIFE_B))
    ]
    sheet.goto("J4")
    write_lives(sheet, workings, lives)
    inputs.write_problem(workings, [cells for cells, _ in lists.values()])
    return lives


def _fits(sheet: Sheet, lists: Sheet, workings: Sheet) -> None:
    fits = {
        in_use("A"): (paper.LIFE_A, "Plain_fit", "A"),
        f"{in_use('A')}, with a location": (paper.THREE_PARAMETER_FIT_A, "Located_fit", "A"),
        in_use("B"): (paper.LIFE_B, "Plain_fit", "B"),
    }
    sheet.heading("Section 2.2. Fits by rank regression")
    columns = [Column("Data", list(fits), role="label")]
    for index, (label, within) in enumerate(zip(LIFE_HEADERS, (0.01, 1, 1), strict=True)):
        printed = [(*life, None)[index] for life, _, _ in fits.values()]
        ours = [
            unless(f"Unfit_{s}", or_no_fit(f"INDEX({fit}_{s},{index + 1})")) for _, fit, s in fits.values()
        ]
        reasons = {0: see(1), 1: see(1)} if index == 1 else {}
        columns += compared(label, printed, ours, LIFE_NUMBERS[index], within=within, reasons=reasons)
    sheet.table(columns)
    footnotes(sheet, paper.WHY_FIT_A)
    sheet.note(as_printed(f"Scenario B's suspensions, Table 4: {paper.WHY_SURPLUS_LIVES}"))
    charts = []
    for title, data, scenario in (
        (in_use("A"), _DATA_A, "A"),
        (f"Figure 2. {in_use('B')}", _DATA_B, "B"),
    ):
        lists.row = 3
        group = f"Scenario {scenario}"
        points = lists.table(
            [
                Column(
                    key, unless(f"Unfit_{scenario}", ranked(data, key, CAPACITY)), THREE_DECIMALS, group=group
                )
                for key in ("ln(time)", HEIGHT)
            ],
            rows=CAPACITY,
        )
        lists.column += 2
        charts.append(
            probability_plot(
                workings,
                title,
                (points["ln(time)"], points[HEIGHT]),
                {"Fit": f"Fitted_life_{scenario}"},
                width=525,
            )
        )
    sheet.gap()
    sheet.charts(*charts)


def _about(book: Book) -> None:
    book.about(
        "Once a plant does PM, most lives end before failure, and the interval computed from them can be "
        "far off. This workbook shows how far, and applies the paper's rule for which way to move the "
        "interval. It reproduces Tables 1 to 8 of the paper below, and redraws Figures 2, 4 and 5.",
        steps=[
            "On Answer, choose the time unit and the currency, and type your costs and income.",
            "On Data, paste the lives under your present PM as scenario B, and any from a time with little "
            "or no PM as scenario A. A scenario that is empty, or still the paper's, steps aside.",
            "Read what to do at the top of Answer. Today's interval is the age at which scenario B's lives "
            "were cut short, unless you type one.",
            "The Rule sheet says which way the paper would move your interval.",
        ],
        source=paper.CITATION,
        notes=[_NAMES, HEURISTIC, *answer.NOTES],
    )
