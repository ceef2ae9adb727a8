"""The sheets in their order, and the About sheet."""

from pmxl.papers import gearbox as paper
from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.tables import as_printed
from pmxl.workbooks.templates.gearbox import answer
from pmxl.workbooks.templates.gearbox.cost_table import add_cost_table
from pmxl.workbooks.templates.gearbox.figures import add_deferral, add_imperfect_pm
from pmxl.workbooks.templates.gearbox.log import log_sheets, write_log
from pmxl.workbooks.templates.gearbox.workings import OTHERS, OWN, write_inputs

_FIGURE_WIDTHS = (14, 16, 14, 10, 36, 18, 12, 36)


def build() -> Book:
    book = Book("Wind gearbox with opportunities")
    first = book.sheet(
        "Answer",
        as_printed(book.title, "A monitored unit with opportunities for PM"),
        "A monitored unit shows a defect. Repair it at the next chance, at the next visit, or not at all?",
        widths=answer.WIDTHS,
        one_page=True,
    )
    from_log, log = log_sheets(book)
    table = book.sheet(
        "Table 2",
        "Table 2. Cost of four policies",
        "The values to try follow the inputs on Answer, unless you type your own.",
        widths=(26, 14, *[9.3] * 12, 8),
        one_page=True,
        unless="Problem",
    )
    imperfect, deferral = (
        book.sheet(name, title, as_printed(section), widths=_FIGURE_WIDTHS, one_page=True, unless="Problem")
        for name, title, section in (
            ("Imperfect PM", "Figures 3 and 4. When PM sometimes fails", "Section 6.2 of the paper"),
            ("Deferral", "Figure 5. Deferring the next visit", "Section 6.3 of the paper"),
        )
    )
    examples = book.sheet(
        "Examples",
        "The paper's other two examples",
        "They keep their own inputs and units, whatever is on Answer.",
        widths=(31, *_FIGURE_WIDTHS[1:]),
    )
    _about(book)
    subtitle = "The cases behind the tables and charts. Nothing here is an input."
    workings = book.sheet(
        "Workings", "Workings", subtitle, widths=(24, *[14] * 11), hidden=True, landscape=False
    )

    answer.write_answer(first, workings)
    write_log(from_log, log, workings)
    add_cost_table(table, workings)
    add_imperfect_pm(imperfect, workings, OWN)
    add_deferral(deferral, workings, [OWN])
    for example in OTHERS:
        examples.heading(example.name)
        write_inputs(examples, workings, example)
    examples.heading("Lithography, when PM sometimes fails")
    add_imperfect_pm(examples, workings, OTHERS[0])
    examples.heading("Deferring the next visit")
    add_deferral(examples, workings, OTHERS)
    return book


def _about(book: Book) -> None:
    book.about(
        "Says when to repair a monitored unit that has a defect, and what that policy costs in the long run. "
        "A repair is possible at a scheduled visit or at a chance opportunity, and does not always work.",
        steps=[
            "On Answer, choose the time unit and the currency, and type your own times and costs.",
            "Read the policy, and what it saves against the simpler ones.",
            "If you have a log of defects, repairs and failures, paste it on Log. From a log then gives "
            "the two mean times and the chance of a cure, how sure they are, and whether the policy holds.",
            "The three sheets after those repeat the paper's table and figures with your inputs.",
        ],
        source=paper.CITATION,
        notes=[
            "Monitoring shows a defect as soon as it appears. The times to a defect, from there to a "
            "failure, and between opportunities are exponential. Repairs take no time, and a visit costs "
            "nothing unless a PM is done.",
            "The paper gives rates, and this workbook asks for mean times. For a rate of 0.31, type =1/0.31.",
            "The paper's condition for taking chance opportunities (Theorem 1) has a wrong sign, and its "
            "deferral costs do not reproduce. This workbook gives the corrected values. The paper draws "
            "Figure 6 as two panels.",
            "The paper's printed figures and their checks show for as long as the inputs are the paper's.",
        ],
    )
