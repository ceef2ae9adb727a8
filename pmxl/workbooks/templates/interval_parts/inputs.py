"""The first screen: the inputs, beside a diagram of the model's states."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from pmxl.notation.cells import RUN_TO_FAILURE
from pmxl.workbooks.kit.banners import NOT_IN_USE
from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.diagram import FAILED, MAINTAINED, WORN, Move, State, draw_states
from pmxl.workbooks.kit.inputs import NOT_NEGATIVE, Input, between, one_of
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import WHOLE
from pmxl.workbooks.kit.syntax import literal, one_digit
from pmxl.workbooks.kit.tables import Column, as_printed
from pmxl.workbooks.kit.units import (
    NO_UNIT,
    TIMES,
    USES,
    currency,
    length_of,
    other_unit_in,
    singular,
    time_unit,
    use_per_year,
)
from pmxl.workbooks.kit.words import MONEY, RATE, UNIT, UNITS, first_of, is_message, live, message
from pmxl.workbooks.templates.interval_parts.lines import line

TRANSITIONS_RULE = between(2, 1000, whole=True)
TOP, RESULTS_ROW = 6, 18
"""The rows of the headings above the inputs, and above the results."""
_JOB_UNITS, _JOB_UNIT = live("Job_unit_in_use"), live("One_job_unit")
_JOBS = (
    ("Fixed cost, each time", MONEY, ("Failure cost", "R12"), ("PM cost", "R13")),
    ("Parts", MONEY, ("Repair parts cost", "R21"), ("PM parts cost", "R31")),
    ("Time out of service", _JOB_UNITS, ("Repair time", "B"), ("PM time", "C")),
    (
        "Crew and tools meanwhile",
        f"{MONEY} per {_JOB_UNIT}",
        ("Repair cost per hour", "R2"),
        ("PM cost per hour", "R3"),
    ),
)
_DEGRADED = (("Degraded failure cost", "R42", "Failure_cost"), ("Degraded PM cost", "R43", "PM_cost"))


def answer_sheet(book: Book, own_title: str, subtitle: str) -> Sheet:
    widths = (28, 12, 13, 12, 1, 24, 9, 9, 19, 42)
    return book.sheet("Answer", as_printed(book.title, own_title), subtitle, widths=widths, one_page=True)


def write_inputs(
    sheet: Sheet,
    costs: Mapping[str, float],
    own: Sequence[Input],
    *,
    transitions: int,
    project_lives: float,
    today: str = "",
) -> None:
    """`own` are the template's own inputs. `today` is what today's interval follows, if the paper has one.

    A project lasts about `project_lives` mean lives unless the user says otherwise.
    """
    sheet.goto(f"B{TOP}")
    sheet.heading("Your asset", gap=False)
    income = "R1: what a running unit earns. If blank, the answer is the interval that costs least."
    counted = "m: changes of state that the paper's method counts. A run and its repair or PM are two."
    project = one_digit(f"{project_lives}*Mean_life")
    rule = one_of(RUN_TO_FAILURE, strict=False)
    for item in (
        time_unit("hours", "of the ages and intervals", USES),
        currency("EUR"),
        Input(
            "Income while running", costs["Income per hour"], RATE, NOT_NEGATIVE, name="Income", hint=income
        ),
        *own,
        Input(
            "PM interval today",
            None,
            UNITS,
            rule,
            name="Today",
            follows=today or literal(RUN_TO_FAILURE),
            as_printed=bool(today),
        ),
        use_per_year(),
        Input("Length of a project", None, UNITS, name="Project_length", follows=project, as_printed=False),
        Input(
            "Transitions to count",
            transitions,
            "for the paper's method",
            TRANSITIONS_RULE,
            name="Transitions",
            hint=counted,
        ),
    ):
        sheet.input(item)
    degrades = "Degradation cost" in costs
    _write_jobs(sheet, costs, degrades)
    _draw_states(sheet, degrades)


def write_costs(sheet: Sheet, name: str, *, income: str = "Income", degrades: bool = False) -> Ref:
    """Write the costs as pmxl's functions take them, with each unit in its label."""
    items = {"Time unit": "Time_unit", f"Income per {UNIT}": income}
    for _, _, *pair in _JOBS:
        for label, _ in pair:
            worded = label.replace("hour", _JOB_UNIT).replace("time", f"time ({_JOB_UNITS})")
            items[worded] = _named(label)
    if degrades:
        items |= {
            f"Degraded income per {UNIT}": "Degraded_income_in_use",
            "Degradation cost": "Degradation_cost",
        }
        items |= {label: f"{_named(label)}_in_use" for label, _, _ in _DEGRADED}
    amounts = [f"={cell}" for cell in items.values()]
    return sheet.table([Column("Item", list(items), role="label"), Column("Amount", amounts)], name=name).body


def write_problem(workings: Sheet, lists: Sequence[Ref], *, degrades: bool = False) -> None:
    """Write the costs, and the name Problem: what is wrong with the inputs that all results need."""
    workings.heading("The costs")
    write_costs(workings, "Costs", degrades=degrades)
    ages = "Degrades_at_in_use" if degrades else 0
    tried = workings.result(
        "A trial of them", f'=PM_RATE(IF(LEN(Today)>0,Today,"{RUN_TO_FAILURE}"),{{2,1}},Costs,{ages})'
    )
    worded = str(tried)
    for theirs, ours in (
        ("tau:", "PM interval today:"),
        ("degrades_at:", "age of degrading:"),
        ("costs, ", ""),
    ):
        worded = f'SUBSTITUTE({worded},"{theirs}","{ours}")'
    problem = first_of(
        NO_UNIT,
        ("SUM(Transitions)<2", "Type the transitions to count on Answer: 2 or more, such as 10."),
        *(other_unit_in(listed.with_header.cell(0)) for listed in lists),
        (is_message(tried), f"Check your inputs on Answer, {message(worded)}"),
    )
    workings.step("What is wrong with the inputs", problem, name="Problem")
    needs = f"{NOT_IN_USE}: the paper's method needs an income. Type one on Answer."
    workings.step("Why there is no paper's interval", first_of(("SUM(Income)=0", needs)), name="No_income")


def _named(label: str) -> str:
    return label.replace(" per hour", "_rate").replace(" ", "_")


def _write_jobs(sheet: Sheet, costs: Mapping[str, float], degrades: bool) -> None:
    sheet.goto(f"G{TOP}")
    sheet.heading("What each job costs", gap=False)
    line(sheet, "", ["Failure", "PM"], role="header")
    for words, unit, *pair in _JOBS:
        cells = line(sheet, words, [], width=2, unit=unit).cells()
        for cell, (label, symbol) in zip(cells, pair, strict=True):
            hint = f"{symbol} in the paper. It is one part of the total below."
            sheet.input_at(cell, Input(label, costs[label], rule=NOT_NEGATIVE, name=_named(label), hint=hint))
    share_cell = sheet.step("Units of time in one unit of a job", f"={length_of('Job_unit_in_use')}")
    with sheet.unless("Problem"):
        lost = [
            f'=IF(SUM({job}_time)=0,0,IFERROR(Income*{job}_time*{share_cell},""))' for job in ("Repair", "PM")
        ]
        losses = line(sheet, "Income lost meanwhile", lost, WHOLE, unit=MONEY).cells()
        totals = [
            f'=IFERROR({fixed}+{job}_parts_cost+{job}_time*{job}_cost_rate+{loss},"")'
            for fixed, job, loss in zip(("Failure_cost", "PM_cost"), ("Repair", "PM"), losses, strict=True)
        ]
        line(
            sheet,
            "One job in all",
            totals,
            WHOLE,
            role="key",
            unit=MONEY,
            names=["Failure_total", "PM_total"],
        )
    if degrades:
        once = line(sheet, "Fixed cost once degraded", [], width=2, unit=f"{MONEY}; if blank, as above")
        for cell, (label, symbol, twin) in zip(once.cells(), _DEGRADED, strict=True):
            item = Input(label, None, rule=NOT_NEGATIVE, name=_named(label), hint=f"{symbol} in the paper.")
            sheet.following(replace(item, follows=twin), sheet.input_at(cell, item))
        hint = "R14: paid once, when a unit reaches the age of degrading."
        sheet.input(
            Input(
                "Cost of degrading itself",
                costs["Degradation cost"],
                MONEY,
                NOT_NEGATIVE,
                name="Degradation_cost",
                hint=hint,
            )
        )
    hint = "Choose hours to give the jobs in hours while the ages are in days, months or years."
    sheet.input(
        Input(
            "Time unit of the jobs",
            None,
            "optional",
            one_of(*TIMES),
            name="Job_unit",
            hint=hint,
            follows="Time_unit",
        )
    )
    sheet.step("One of that unit", singular("Job_unit_in_use"), name="One_job_unit")


def _draw_states(sheet: Sheet, degrades: bool) -> None:
    sheet.goto(f"K{TOP}")
    sheet.heading("The model's states", gap=False)
    places = (
        ((0.25, 0.5), (0.25, 0.11), (0.25, 0.89)) if degrades else ((0.5, 0.18), (0.15, 0.82), (0.85, 0.82))
    )
    states = {
        "run": State("Running", *places[0]),
        "repair": State("Repair", *places[1], FAILED),
        "PM": State("PM", *places[2], MAINTAINED),
    }
    moves = [
        Move("run", "repair", "fails", "right" if degrades else "left"),
        Move("repair", "run", "as new", "left" if degrades else "right"),
        Move("run", "PM", "due", "left"),
        Move("PM", "run", "as new", "right"),
    ]
    if degrades:
        states["worn"] = State("Degraded", 0.82, 0.5, WORN)
        moves += [
            Move("run", "worn", "ages"),
            Move("worn", "repair", "fails"),
            Move("worn", "PM", "due", "below"),
        ]
    draw_states(sheet, states, moves, width=296, height=194, box=76)
