"""A different life once degraded: its sheet, its times and their fit.

Second_life is the life in use, and No_second says why there is none.
"""

from pmxl.core.advice.verdict import FEWEST_FAILURES
from pmxl.workbooks.kit.banners import NOT_IN_USE
from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.canvas import AS_PRINTED, unless
from pmxl.workbooks.kit.inputs import NOT_NEGATIVE, Field, Input, one_of, still_holds
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import TEXT, TWO_DECIMALS, WHOLE
from pmxl.workbooks.kit.units import other_unit_in
from pmxl.workbooks.kit.words import (
    UNITS,
    first_of,
    is_message,
    live,
    message,
    only_if,
    reason,
)
from pmxl.workbooks.templates.engine.second_interval import TYPED, write_interval
from pmxl.workbooks.templates.interval_parts.lines import line
from pmxl.workbooks.templates.interval_parts.lives import CAPACITY
from pmxl.workbooks.templates.record_parts.events import fault_in
from pmxl.workbooks.templates.record_parts.synthetic import degraded_lives

_NUMBERS = (TWO_DECIMALS, WHOLE)
_LABELS = ("Shape", "Scale", "Shape low", "Scale low", "Shape high", "Scale high", "Failures", "Cautions")


def second_life_sheet(book: Book) -> Sheet:
    synthetic = only_if(f"AND(Second_is_example>0,NOT({TYPED}))", " The example is synthetic.")
    return book.sheet(
        "Once degraded",
        "A different life once degraded",
        "For a unit whose chance of failure changes when it degrades. Until then it has the life on Data."
        + synthetic,
        widths=(14, 13, 2, 34, *[14] * 5, 24),
        one_page=True,
        unless="No_second",
    )


def write_second_life(sheet: Sheet, workings: Sheet) -> None:
    sheet.goto("B6")
    sheet.heading("Time run since degrading", gap=False)
    statuses = one_of("Failure", "Preventive", "Running", "Suspension", strict=False)
    hint = "Counted from the moment at which the unit degraded, not from new."
    fields = [Field(f"Time ({UNITS})", NOT_NEGATIVE, hint=hint), Field("Status", statuses, TEXT)]
    example = degraded_lives()
    lives = sheet.input_list("Second_lives", fields, example, capacity=CAPACITY, as_printed=False)
    sheet.print_first(len(example), lives.body)
    sheet.step(
        "1 if those times are the example",
        f"=IFERROR(1*{still_holds(lives.column(0), example)},0)",
        name="Second_is_example",
    )
    fit = _write_fit(workings, lives)
    sheet.goto("E6")
    _write_life(sheet, fit)
    write_interval(sheet, workings, lives, fit)


def _write_fit(sheet: Sheet, lives: Ref) -> Ref:
    """Return the row of _LABELS."""
    unused = first_of(
        reason("Aside_degraded"),
        (TYPED, "You typed a life."),
        (f"COUNTA({lives.body})=0", f"{NOT_IN_USE}: paste the times since degrading, or type a life."),
        (
            f"AND(Second_is_example>0,NOT({AS_PRINTED}))",
            f"{NOT_IN_USE}: the other sheets hold your asset, and the times here are still the example's.",
        ),
    )
    sheet.step("Why the times since degrading are not fitted", unused, name="Second_unfit")
    sheet.heading("The life once degraded, by maximum likelihood")
    labels = line(sheet, "", _LABELS, role="header")
    statuses = sheet.step("Statuses given", f"=COUNTA({lives.body.column(1)})")
    bare, whole = (f"PM_GET(WEIBULL_REPORT({data}),{labels})" for data in (lives.column(0), "Second_lives"))
    fit = line(sheet, "Fit", unless("Second_unfit", f"=IF({statuses}=0,{bare},{whole})"), width=len(_LABELS))
    seen = fit.cell(0, _LABELS.index("Failures"))
    thin = (
        f"Too few failures once degraded: {live(seen)}, and a fit needs {FEWEST_FAILURES}. Record more, or "
        "type a life that you know."
    )
    own = "AND(COUNT(Own_second_life)=2,MIN(Own_second_life)>0)"
    fault = first_of(
        reason("Aside_degraded"),
        (
            TYPED,
            only_if(own, "", "Your own life needs a shape and a scale above 0. Type both, or clear it."),
        ),
        reason("Second_unfit"),
        other_unit_in(lives.cell(0)),
        fault_in(sheet, "this sheet", fit, "data"),
        (f"SUM({seen})<{FEWEST_FAILURES}", thin),
    )
    sheet.step("Why there is no second life", fault, name="Second_fault")
    chosen = unless("Second_fault", f"=IF({TYPED},Own_second_life,{fit.columns(0, 2)})")
    line(sheet, "In use", chosen, _NUMBERS, width=2, names=["Second_life"])
    best = unless("Second_fault", "=PM_TAU_RATE(Life,Costs,Degrades_at,Second_life)")
    sheet.result("Best interval", best, name="Second_interval")
    refused = is_message("Second_interval"), f"Check your inputs, {message('Second_interval')}"
    sheet.step("Why it gives no interval", first_of(reason("Second_fault"), refused), name="No_second")
    return fit


def _write_life(sheet: Sheet, fit: Ref) -> None:
    sheet.heading("The Weibull life, counted from degrading", gap=False)
    sheet.gap()
    line(sheet, "", ["Shape", f"Scale ({UNITS})"], role="header")
    for index, label in enumerate(("Fit of the times", "90% range, from", "to")):
        line(sheet, label, f"={fit.columns(2 * index, 2 * index + 2)}", _NUMBERS, width=2)
    own = line(sheet, "Your own, if you know it", [], width=2)
    for cell in own.cells():
        hint = "Optional. A shape and a scale replace the fit."
        sheet.input_at(cell, Input("", None, hint=hint, as_printed=False))
    sheet.name("Own_second_life", own)
