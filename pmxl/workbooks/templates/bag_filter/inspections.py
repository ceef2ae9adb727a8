"""From graded inspections at any gaps to the matrix, and to a policy."""

from dataclasses import replace

from pmxl.core.markov.gaps import MAX_GRADES
from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.canvas import AS_PRINTED
from pmxl.workbooks.kit.inputs import ANY_TEXT, Field, Input, between, still_holds
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import RED, TEXT
from pmxl.workbooks.kit.tables import Column
from pmxl.workbooks.kit.units import NO_UNIT, length_of
from pmxl.workbooks.kit.words import (
    UNIT,
    figure,
    first_of,
    is_message,
    live,
    message,
    only_if,
    reason,
    reworded,
)
from pmxl.workbooks.templates.bag_filter.chain import POLICY_WORDS, Chain, write_decision, write_states
from pmxl.workbooks.templates.record_parts.events import event_field, events_sheet, fault_in, write_events
from pmxl.workbooks.templates.record_parts.holding import NO_VERDICT, write_holding, write_sensitivity
from pmxl.workbooks.templates.record_parts.synthetic import GRADES, inspections

_SYNTHETIC = only_if("Looks_are_example>0", " The example is synthetic.")
_STATES = ((GRADES[0], 20), (GRADES[1], 30, 900), (GRADES[2], 80, 1000), (GRADES[3], 9000))
_NOTES = (
    "The looks may be in any order, and at any gaps.",
    "Grade: one of those listed on From inspections.",
    "Event is optional: Repaired, Installed, Failure or End of record.",
    "A better grade than at the look before is taken for a repair.",
    "List every failure, or the unit counts as a survivor.",
)
_USUAL_DAYS = 30
_SIZE = MAX_GRADES + 1
_BY_AGE = "Looks_with_ages>0"


def inspection_sheets(book: Book) -> tuple[Sheet, Sheet]:
    results = book.sheet(
        "From inspections",
        "From graded inspections to the policy",
        f"Paste your looks on Inspections, and list their grades below. The units are on Answer.{_SYNTHETIC}",
        widths=(16, *[13.5] * MAX_GRADES),
        landscape=False,
        one_page=True,
    )
    return results, events_sheet(
        book, "Inspections", "Graded inspections", f"One row for each look.{_SYNTHETIC}", columns=2
    )


def write_inspections(sheet: Sheet, events: Sheet, workings: Sheet) -> None:
    example = inspections()
    fields = [
        Field("Grade", ANY_TEXT, TEXT),
        event_field("Repaired", "Installed", "Failure", "End of record"),
    ]
    looks = write_events(events, "Looks", fields, example, _NOTES, age="Age")
    sheet.step(
        "1 if the looks are the example",
        f"=IFERROR(1*{still_holds(looks.column(1), example)},0)",
        name="Looks_are_example",
    )
    sheet.step("Looks with an age", f"=COUNTA({looks.body.column(-1)})", name="Looks_with_ages")
    sheet.goto("B6")
    after = Field("After a repair", ANY_TEXT, TEXT, "The grade straight after a repair. If blank, the first.")
    states = write_states(sheet, "Looks", _STATES, MAX_GRADES, as_printed=False, more=[after])
    below = sheet.row + 1
    _write_settings(sheet)
    fit = f"Looks,{states.column(0)},Looks_step_in_use"
    run, low, high, summary = _write_fits(workings, looks, states, fit)
    action = _write_action(workings, states, run)
    costs = f"{states.column(1)},{states.column(2)}"
    found = write_sensitivity(
        workings, f"MARKOV_SENSITIVITY({fit},{action},{costs},Failed_grades)", "Looks_unfit"
    )
    chain = Chain("Looks", states, run, action, unfit="Looks_unfit", doubt=found.doubt)
    write_decision(sheet, workings, chain)
    sheet.colour(Ref(sheet.page.name, 3, 1), {NO_VERDICT: RED})
    sheet.note(
        only_if(f'{chain.problem}=""', live(found.note)), role="caution", lines=3, name="Looks_caution"
    )
    sheet.goto(f"B{below}")
    with sheet.unless(chain.problem):
        chart = write_holding(sheet, found, POLICY_WORDS, rows=6, span=4, name="Looks", width=1000)
        sheet.charts(chart)
        _show_fit(sheet, chain, (low, high), summary)


def _write_settings(sheet: Sheet) -> None:
    in_days = length_of("Time_unit", '"days"')
    step = Input(
        f"One {UNIT} lasts",
        None,
        name="Looks_step",
        hint="The time between two inspections from now on. The gaps in your records may be any.",
        follows=f'IF({_BY_AGE},"",IFERROR({in_days},{_USUAL_DAYS}))',
        as_printed=False,
    )
    hint = "How many of the last grades are failures, such as Worn out and Broken."
    failed = Input(
        "Failed grades",
        1,
        "at the end of the list",
        between(1, MAX_GRADES - 1, whole=True),
        name="Failed_grades",
        hint=hint,
        as_printed=False,
    )
    sheet.goto("H6")
    sheet.heading("Settings", gap=False)
    sheet.gap()
    sheet.input(replace(step, unit=only_if(_BY_AGE, "in the unit of the ages", "days")))
    sheet.input(failed)
    sheet.gap()
    for note in (
        "List the grades from new to failed.",
        "Leave the repair cost blank where no repair is possible.",
        "A repaired unit goes on as one in the grade that the repair leaves.",
    ):
        sheet.note(note)


def _write_fits(sheet: Sheet, looks: Ref, states: Ref, fit: str) -> list[Ref]:
    """Write and return MARKOV_FIT's matrix, its two ends and its summary. Looks_unfit says what is wrong."""
    names, after = states.column(0), states.column(3)
    gaps = f"SUMPRODUCT((LEN({names.body})>0)*(LEN({names.rows(0, -1)})=0))>0"
    unknown = f'SUMPRODUCT((LEN({after})>0)*ISNA(MATCH({after}&"",{names}&"",0)))>0'
    unanswered = first_of(
        NO_UNIT,
        (f"COUNTA({looks.body})=0", f"Paste your looks on {looks.sheet}."),
        (
            f"AND(Looks_are_example>0,NOT({AS_PRINTED}))",
            f"Answer holds your inputs, and {looks.sheet} still holds the example. Paste your looks over it.",
        ),
        (f"COUNTA({names})<2", "List the grades, from new to failed."),
        (gaps, "List the grades with no blank row between them."),
        (unknown, 'Under "After a repair", type one of your grades.'),
        ("SUM(Looks_step_in_use)<=0", f"Type how long one {UNIT} lasts, as a number above 0."),
    )
    sheet.step("What the fit of the looks lacks", unanswered, name="Looks_unanswered")
    sheet.heading("MARKOV_FIT")
    results = []
    with sheet.unless("Looks_unanswered"):
        for show in ("matrix", "low", "high", "summary"):
            size = (3 * MAX_GRADES + 3, 2) if show == "summary" else (_SIZE, _SIZE)
            formula = f'=PM_PAD(MARKOV_FIT({fit},"{show}",Failed_grades),{size[0]},{size[1]})'
            results.append(sheet.array(formula, size=size))
            sheet.gap()
    first = sheet.step("The fit's first cell", f"=PM_PAD({results[0].cell(0)},1,1)")
    worded = reworded(first, {"failed_grades": "failed grades", "step:": "settings:"})
    test, in_list = fault_in(sheet, looks.sheet, results[0], "inspections")
    faults = first_of(
        reason("Looks_unanswered"),
        (f'AND({test},ISNUMBER(SEARCH("! inspections",{first})))', in_list),
        (is_message(first), f"Check the {message(worded)}"),
    )
    sheet.step("Why the looks give no matrix", faults, name="Looks_unfit")
    return results


def _write_action(sheet: Sheet, states: Ref, run: Ref) -> Ref:
    """Each row is a copy of a fitted one, so that it varies with that row in MARKOV_SENSITIVITY."""
    sheet.heading("The chances if you repair it")
    names, sources = states.column(0), []
    for row in range(states.height):
        after = states.cell(row, 3)
        repairs = f"AND(LEN({states.cell(row, 2)})>0,{row}<COUNTA({names})-Failed_grades)"
        target = f'IF(LEN({after})=0,1,MATCH({after}&"",{names}&"",0))'
        sources.append(
            sheet.step("The row after a repair", f"=IFERROR(1+IF({repairs},{target},{row + 1}),1)")
        )
    rows = [[f"={cell}" for cell in run.row(0).cells()]] + [
        [f"={run.cell(row)}", *(f"=INDEX({run},{source},{column + 1})" for column in range(1, _SIZE))]
        for row, source in enumerate(sources, 1)
    ]
    return sheet.table([Column([""] * _SIZE, rows)]).body


def _show_fit(sheet: Sheet, chain: Chain, ends: tuple[Ref, Ref], summary: Ref) -> None:
    names = [only_if(f'{chain.problem}=""', live(cell)) for cell in chain.states.column(0).cells()]
    grades = Column("From, to", names, role="label")
    fitted, low, high = (area.body.columns(1, _SIZE) for area in (chain.run, *ends))
    sheet.heading(f"The fitted chances after one {UNIT}, if you leave it running")
    sheet.table([grades, Column(names, f"={fitted}", "0.000", key="Chances", name="Looks_matrix")])
    sheet.heading("The 90% range of each")
    # Cell by cell, as Calc fails on FIXED in this array formula.
    ranges = [
        [
            f'=IF(SUM({most})>SUM({least}),FIXED({least},3)&" to "&FIXED({most},3),"")'
            for least, most in zip(low.row(row).cells(), high.row(row).cells(), strict=True)
        ]
        for row in range(low.height)
    ]
    sheet.table([grades, Column(names, ranges, key="Ranges", name="Looks_ranges")])
    mean, least, most = (figure(summary.cell(row, 1)) for row in range(3))
    gaps, changes = (live(f'PM_GET({summary},"{label}")') for label in ("Gaps", "Changes"))
    basis = (
        f"The fit rests on {gaps} gaps between looks, in {changes} of which the grade got worse. "
        f"With no repair, a new unit lasts {mean}{only_if(_BY_AGE, '', ' days')} on average "
        f"(90% range {least} to {most})."
    )
    sheet.note(only_if(f'{chain.problem}=""', basis), name="Looks_basis")
