"""The sheets in their order, the first sheet and the About sheet."""

from dataclasses import replace

from pmxl.papers import bag_filter as paper
from pmxl.workbooks.kit.banners import NOT_IN_USE
from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.canvas import AS_PRINTED
from pmxl.workbooks.kit.diagram import FAILED, WORKING, WORN, Move, State, draw_states
from pmxl.workbooks.kit.inputs import still_holds
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.tables import as_printed
from pmxl.workbooks.kit.units import TIMES, currency, time_unit
from pmxl.workbooks.kit.words import UNIT, first_of, live, only_if, reason
from pmxl.workbooks.templates.bag_filter.chain import (
    Chain,
    ranking_chart,
    write_decision,
    write_matrix,
    write_ranking,
    write_states,
)
from pmxl.workbooks.templates.bag_filter.inspections import inspection_sheets, write_inspections
from pmxl.workbooks.templates.bag_filter.own_chain import own_sheet, write_own_chain
from pmxl.workbooks.templates.bag_filter.policies import write_policies


def build() -> Book:
    book = Book("Bag filter")
    still = f"AND(NOT({AS_PRINTED}),{still_holds('Filter_run', paper.RUN_MATRIX)})"
    answer = book.sheet(
        "Answer",
        as_printed(book.title, "A unit that wears through states"),
        f"A unit is inspected once every {UNIT}. In which states does it pay to repair it?"
        + only_if(still, " The chances are still the paper's."),
        widths=(16, *[11] * 5, 9, 2, 16, *[11] * 5, 9),
        one_page=True,
    )
    from_looks, looks = inspection_sheets(book)
    policies = book.sheet(
        "Four policies",
        "The paper's four policies",
        "Each takes its rows from the two matrices on Answer.",
        widths=(14, *[10] * 5, 12, 3, 14, *[10] * 6),
        one_page=True,
        unless="No_policies",
    )
    tables = book.sheet(
        "Tables 1 and 2",
        "Tables 1 and 2, and the exact costing",
        f"Cost per {UNIT} of each policy, by three ways of counting",
        widths=(38, 15, 15, 15, 16, 12),
        landscape=False,
        one_page=True,
        unless="No_policies",
    )
    own = own_sheet(book)
    _about(book)
    subtitle = "The whole results of MARKOV_POLICY. Nothing here is an input."
    workings = book.sheet("Workings", "Workings", subtitle, hidden=True)
    chain = _answer(answer, workings)
    fewer = f"COUNTA({chain.states.column(0)})<{len(paper.STATES)}"
    needs = f"{NOT_IN_USE}: the paper's policies are for five states."
    answer.step(
        "Why the four policies step aside",
        first_of(reason(chain.problem), (fewer, needs)),
        name="No_policies",
    )
    write_policies(policies, tables, chain)
    write_own_chain(own, workings)
    write_inspections(from_looks, looks, workings)
    return book


def _answer(sheet: Sheet, workings: Sheet) -> Chain:
    sheet.goto("B5")
    rows = list(zip(paper.STATES, paper.STATE_COSTS, [*paper.ACTION_COSTS, None, None], strict=True))
    states = write_states(sheet, "Filter", rows, len(rows))
    below = sheet.row + 1
    run = write_matrix(sheet, "Filter_run", states, paper.RUN_MATRIX, repaired=False)
    sheet.goto(f"J{below}")
    action = write_matrix(sheet, "Filter_action", states, paper.ACTION_MATRIX, repaired=True)
    below = sheet.row + 2
    unit = time_unit("stages", "", ("stages", "shifts", *TIMES[1:]))
    hint = "One of these is the time between two inspections. For any other spacing, keep stages."
    for row, item in ((6, replace(unit, hint=hint)), (9, currency("$"))):
        sheet.put(f"G{row}", item.label, role="header")
        sheet.input_at(Ref(sheet.page.name, row, 6), item)
    _draw_states(sheet, states)
    chain = Chain("Filter", states, run, action)
    ranking = write_decision(sheet, workings, chain)
    sheet.goto(f"B{below}")
    table = write_ranking(sheet, chain, ranking, span=3)
    sheet.goto(f"J{below}")
    sheet.charts(ranking_chart(table, width=592))
    return chain


def _draw_states(sheet: Sheet, states: Ref) -> None:
    sheet.goto("J5")
    sheet.heading("The model's states", gap=False)
    places = (
        (0.1, 0.3, WORKING),
        (0.365, 0.3, WORN),
        (0.635, 0.3, WORN),
        (0.9, 0.3, FAILED),
        (0.365, 0.83, FAILED),
    )
    five, typical = (
        f"COUNTA({states.column(0)})={states.height}",
        ("New", "Worn", "More worn", "Worn out", "Broken"),
    )
    names = [
        only_if(five, live(cell), word) for cell, word in zip(states.column(0).cells(), typical, strict=True)
    ]
    boxes = {key: State(name, *place) for key, name, place in zip("12345", names, places, strict=True)}
    moves = [
        *(Move(start, end) for start, end in ("12", "23", "34", "15", "25")),
        Move("3", "5", "fails", "right"),
        Move("2", "1", "repair"),
        Move("3", "2", "repair"),
    ]
    draw_states(sheet, boxes, moves, width=592, height=134, box=96)


def _about(book: Book) -> None:
    book.about(
        "Ranks the policies for a unit whose condition is graded at each inspection, and which you may "
        "repair in some conditions. A stage is the time between two inspections.",
        steps=[
            "On Answer, type your states, costs and chances, and read what to do.",
            "If you have graded inspections and no chances, paste them on Inspections. From inspections then "
            "gives the chances, how sure they are, the policy, and whether it holds.",
            "For another number of states, use Your own chain. List the state of a new unit first.",
            "Give each failed state a row with 1 in its own column. Every row must add up to 1.",
            "Where no repair is possible, give a state the same row in both matrices.",
        ],
        source=paper.CITATION,
        notes=[
            "The next state depends only on the present one and on whether you repair. A failed unit is "
            "replaced at once by a new one, so the cost of a failure should include the replacement.",
            "The ranking uses the exact costing. The paper's two costings charge a repair once in a "
            "life, however often it is done.",
            "The paper's printed figures and their checks show for as long as the inputs are the paper's.",
        ],
    )
