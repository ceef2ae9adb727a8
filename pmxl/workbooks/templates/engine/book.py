"""The sheets in their order, the inputs and the About sheet."""

from pmxl.papers import engine as paper
from pmxl.workbooks.kit.banners import NOT_IN_USE
from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.inputs import NOT_NEGATIVE, Input
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.tables import as_printed
from pmxl.workbooks.kit.words import RATE, UNITS, age, figure, first_of, live, only_if, reason
from pmxl.workbooks.templates.engine.fits import write_fits
from pmxl.workbooks.templates.engine.intervals import (
    write_by_transitions,
    write_optima,
    write_stays,
    write_without_degradation,
)
from pmxl.workbooks.templates.engine.returns import write_return_grid
from pmxl.workbooks.templates.engine.second_life import second_life_sheet, write_second_life
from pmxl.workbooks.templates.interval_parts import answer, inputs, simulation
from pmxl.workbooks.templates.interval_parts.answer import Case
from pmxl.workbooks.templates.interval_parts.curves import workings_sheet
from pmxl.workbooks.templates.interval_parts.gain_chart import draw_gains
from pmxl.workbooks.templates.interval_parts.headline import write_headline
from pmxl.workbooks.templates.interval_parts.lines import AGREEMENT
from pmxl.workbooks.templates.interval_parts.lives import Life, age_list, recorded, write_lives

_GRID_AGES = 6
"""Tables 10 and 11 use this many of the degradation ages."""
_SAME_LIFE = (
    "Degrading changes the income and the costs, and the chance of failure only on Once degraded. A PM at "
    "exactly that age comes before it."
)


def build() -> Book:
    book = Book("Diesel engine with a degraded state")
    first = inputs.answer_sheet(
        book,
        "A part that degrades before it fails",
        "How often to do PM on a unit that earns less from a certain age. Paste its ages at failure on Data.",
    )
    data = book.sheet(
        "Data",
        "Table 1. Ages at failure",
        "Paste your own over these. If some parts were replaced before they failed, use Start here.",
        widths=(16, 3, 24, 11, 15, 17, 38),
        landscape=False,
    )
    degraded = second_life_sheet(book)
    fit = book.sheet(
        "Fit",
        "Weibull fits",
        "Four fits of the ages.",
        widths=(27, *[11] * 9, 15),
        one_page=True,
        unless="Unfit",
    )
    ranks = book.sheet(
        "Ranks",
        "Table 2. Observed distribution",
        "With each fit's squared error.",
        widths=[12] * 9,
        unless="Unfit",
        landscape=False,
    )
    tables = book.sheet(
        "Intervals",
        "Intervals by the age of degrading",
        AGREEMENT,
        widths=(30, *[13] * 8),
        landscape=False,
        unless="Aside",
    )
    returns = book.sheet(
        "Returns",
        "Table 10. Return by interval",
        AGREEMENT,
        widths=(14, 16, *[13] * 6),
        landscape=False,
        unless="No_paper",
    )
    simulated = simulation.simulation_sheet(book, "No_paper")
    _about(book)
    workings = workings_sheet(book)

    data.heading("Failures")
    failures = age_list(data, "Failures", paper.FAILURES, len(paper.FAILURES))
    life = Life("", "", paper.LIFE, recorded("", (failures, paper.FAILURES)))
    data.goto("D4")
    write_lives(data, workings, [life])
    inputs.write_problem(workings, [failures], degrades=True)
    _answer(first, workings, life)
    write_second_life(degraded, workings)
    write_fits(fit, ranks, workings)
    ages, optima = write_optima(tables, workings)
    write_without_degradation(tables, workings)
    write_stays(tables)
    write_by_transitions(tables, workings)
    write_return_grid(returns, workings, ages.columns(0, _GRID_AGES), optima.columns(0, _GRID_AGES))
    _simulation(simulated, workings, ages, optima)
    return book


def _answer(sheet: Sheet, workings: Sheet, life: Life) -> None:
    costs = dict(paper.COSTS)
    share = costs["Degraded income per hour"] / costs["Income per hour"]
    own = [
        Input(
            "Age at which it degrades",
            paper.STAYS_DEGRADES_AT,
            UNITS,
            name="Degrades_at",
            hint=f"τ' in the paper. {_SAME_LIFE}",
            follows='"Never"',
        ),
        Input(
            "Income once degraded",
            None,
            RATE,
            NOT_NEGATIVE,
            name="Degraded_income",
            hint=f"R4 in the paper. If blank, {share:.0%} of the income, as in the paper.",
            follows=f"{share}*Income",
        ),
    ]
    inputs.write_inputs(sheet, costs, own, transitions=10, project_lives=6)
    never = ("ISTEXT(Degrades_at_in_use)", f"{NOT_IN_USE}: the unit never degrades.")
    sheet.step("Why there is no degraded case", first_of(reason("Aside"), never), name="Aside_degraded")
    cases = [
        Case("Degrading", "", life, "Aside_degraded", "Degrades_at_in_use"),
        Case("If it did not", "_undegraded", life, "Aside"),
    ]
    answer.write_results(sheet, workings, cases)
    draw_gains(sheet, workings, cases)
    reached = sheet.step(
        "Share that degrades", '=IF(Aside_degraded="",WEIBULL_RELIABILITY(Degrades_at,Life),1)'
    )
    unreached = f"Few units last the {age('Degrades_at')} at which it degrades: type yours. "
    assumed = f"The income once degraded is taken as {share:.0%} of the income: type your own. "
    own_income = f"SUM(Income)>0,Income<>{costs['Income per hour']}"
    guessed = f'AND(Aside_degraded="",{reached}>=0.001,{own_income},LEN(Degraded_income)=0)'
    write_headline(
        sheet, cases, only_if(f"{reached}<0.001", unreached), only_if(guessed, assumed), live("Second_remark")
    )


def _simulation(sheet: Sheet, workings: Sheet, ages: Ref, optima: Ref) -> None:
    scenarios = []
    for printed_age, _, *printed in paper.SIMULATED:
        index = paper.DEGRADATION_AGES.index(printed_age)
        degrades_at = ages.cell(0, index)
        label = f"Degrades at {figure(degrades_at)}"
        scenarios.append(
            simulation.Scenario(label, optima.cell(0, index), "Life", "No_paper", degrades_at, printed)
        )
    why = f"Three of the printed maxima are out of reach. {paper.WHY_MAXIMUM}"
    simulation.write_simulation_table(sheet, "Table 11", scenarios, paper.SIMULATED_RUNS, why_maximum=why)
    sheet.note(as_printed("The paper's table swaps the labels of the interval and the degradation age."))
    interval = sheet.step(
        "The interval of Figure 8", '=IF(Aside_degraded="",Paper_interval,Paper_interval_undegraded)'
    )
    shown = simulation.Scenario("", interval, "Life", "No_paper", "Degrades_at_in_use")
    simulation.write_bands(sheet, workings, "Figure 8. Simulated return", shown)


def _about(book: Book) -> None:
    book.about(
        "A unit earns one income until a given age and another after it, because it has worn or because "
        "prices have moved. This workbook finds its PM interval. It reproduces Tables 1 to 11 of the paper "
        "below, and redraws Figures 1, 2, 4 and 8.",
        steps=[
            "On Answer, choose the time unit and the currency. Type your costs, incomes and the age at which "
            "the unit degrades.",
            "On Data, paste your ages at failure over the paper's, or type a Weibull life that you know.",
            "Read what to do at the top of Answer.",
            "If degrading also changes the chance of failure, paste the times run since degrading on Once "
            "degraded. That sheet then gives the interval, and whether it holds.",
            "The tables on Intervals and Returns scale to your life. Type over a value there to try another.",
        ],
        source=paper.CITATION,
        notes=[_SAME_LIFE, *answer.NOTES],
    )
