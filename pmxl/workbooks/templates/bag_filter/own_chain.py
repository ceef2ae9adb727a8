"""The sheet for a chain with any number of states."""

from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.diagram import FAILED, WORN, Move, State, draw_states
from pmxl.workbooks.kit.inputs import still_holds
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.words import only_if
from pmxl.workbooks.templates.bag_filter.chain import (
    Chain,
    ranking_chart,
    write_decision,
    write_matrix,
    write_ranking,
    write_states,
)

CAPACITY = 12
_SYNTHETIC_STATES = (
    ("New", 20, None),
    ("Light wear", 22, 400),
    ("Wear", 30, 450),
    ("Heavy wear", 55, 900),
    ("Critical", 120, 2400),
    ("Failed", 6000, None),
)
_SYNTHETIC_RUN = (
    (0.9, 0.098, 0, 0, 0, 0.002),
    (0, 0.88, 0.115, 0, 0, 0.005),
    (0, 0, 0.85, 0.135, 0, 0.015),
    (0, 0, 0, 0.8, 0.15, 0.05),
    (0, 0, 0, 0, 0.75, 0.25),
    (0, 0, 0, 0, 0, 1),
)
_SYNTHETIC_ACTION = (
    _SYNTHETIC_RUN[0],
    (0.7, 0.268, 0.03, 0, 0, 0.002),
    (0.7, 0.15, 0.12, 0.025, 0, 0.005),
    (0.6, 0.2, 0.1, 0.06, 0.03, 0.01),
    (0.8, 0.1, 0.05, 0, 0, 0.05),
    _SYNTHETIC_RUN[5],
)


def own_sheet(book: Book) -> Sheet:
    synthetic = only_if(
        still_holds("Own_run", _SYNTHETIC_RUN),
        " The example is synthetic: clear it, then type or paste yours.",
    )
    subtitle = f"Room for {CAPACITY} states, with their chances below. The units are on Answer.{synthetic}"
    return book.sheet("Your own chain", "Your own chain", subtitle, widths=(14, *[11.5] * (CAPACITY + 1)))


def write_own_chain(sheet: Sheet, workings: Sheet) -> None:
    sheet.goto("B5")
    states = write_states(sheet, "Own", _SYNTHETIC_STATES, CAPACITY, as_printed=False)
    run, action = (
        write_matrix(sheet, name, states, rows, repaired=rows is _SYNTHETIC_ACTION, as_printed=False)
        for name, rows in (("Own_run", _SYNTHETIC_RUN), ("Own_action", _SYNTHETIC_ACTION))
    )
    end, chain = sheet.row, Chain("Own", states, run, action)
    ranking = write_decision(sheet, workings, chain)
    sheet.goto("G5")
    table = write_ranking(sheet, chain, ranking, span=4)
    sheet.goto("N5")
    sheet.heading("The model's states", gap=False)
    boxes = {
        "new": State("New", 0.5, 0.1),
        "worn": State("Worn", 0.5, 0.5, WORN),
        "failed": State("Failed", 0.5, 0.9, FAILED),
    }
    moves = [
        Move("new", "worn", "wears", "left"),
        Move("worn", "new", "repair", "right"),
        Move("worn", "failed", "fails", "left"),
    ]
    draw_states(sheet, boxes, moves, width=160, height=230, indent=10)
    sheet.goto(f"B{end + 2}")
    sheet.charts(ranking_chart(table, width=800))
