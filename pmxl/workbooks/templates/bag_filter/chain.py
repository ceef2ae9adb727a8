"""A chain's inputs, what to do about it, and its ranking of policies."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from pmxl.workbooks.kit.canvas import unless
from pmxl.workbooks.kit.charts import Axis, Chart, Series
from pmxl.workbooks.kit.inputs import ANY_NUMBER, ANY_TEXT, NOT_NEGATIVE, PROBABILITY, Field
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet, Table
from pmxl.workbooks.kit.style import ONE_DECIMAL, RED, TEXT, TWO_DECIMALS
from pmxl.workbooks.kit.tables import Column
from pmxl.workbooks.kit.units import NO_UNIT
from pmxl.workbooks.kit.words import (
    MONEY,
    RATE,
    UNIT,
    UNITS,
    amount,
    first_of,
    is_message,
    live,
    message,
    only_if,
    reason,
    reworded,
)

CHANCE = "0.00#"
_LISTED = 8
_COLUMNS = ("Policy", "Cost", "Saving per stage", "Time to failure", "Note")
POLICY_WORDS = {"Act in ": "Repair in ", "No action": "Never repair"}
_IN_OUR_WORDS = {
    "run_matrix": "the chances if you leave it running",
    "action_matrix": "the chances if you repair it",
    "state_costs": "the states' costs",
    "action_costs": "the repair costs",
}


@dataclass(frozen=True)
class Chain:
    """Where a chain's inputs stand. The matrices include their states' names."""

    prefix: str
    states: Ref
    run: Ref
    action: Ref
    unfit: str = ""
    """For fitted matrices, the name of the cell that says why there are none."""
    doubt: str = ""
    """Words that open the headline."""

    @property
    def problem(self) -> str:
        """The name of the cell that says what is wrong with it."""
        return f"{self.prefix}_problem"


def write_states(
    sheet: Sheet,
    prefix: str,
    states: Sequence[Sequence[object]],
    size: int,
    *,
    as_printed: bool = True,
    more: Sequence[Field] = (),
) -> Ref:
    """Write the states and their costs. The column to their right is left for what to do in each."""
    sheet.heading("States and costs", gap=False)
    hint = "For a working state, the cost until the next inspection. For a failed one, that of a failure."
    fields = [
        Field("State", ANY_TEXT, TEXT, "List the state of a new unit first."),
        Field(f"Cost in it ({MONEY})", ANY_NUMBER, hint=hint),
        Field(
            f"Repair cost ({MONEY})",
            NOT_NEGATIVE,
            hint="Of one repair, or one change of parts, in that state.",
        ),
        *more,
    ]
    return sheet.input_grid(
        f"{prefix}_states", fields, _padded(states, size, len(fields)), as_printed=as_printed
    )


def write_matrix(
    sheet: Sheet,
    name: str,
    states: Ref,
    rows: Sequence[Sequence[float]],
    *,
    repaired: bool,
    as_printed: bool = True,
) -> Ref:
    """Write a matrix with its rows' sums, and return it with its states' names."""
    sheet.heading(f"Chances at the next inspection, if you {'repair it' if repaired else 'leave it running'}")
    top, size = sheet.row, states.height
    names = [live(cell) for cell in states.column(0).cells()]
    fields = [Field(state, PROBABILITY, CHANCE) for state in names]
    grid = sheet.input_grid(
        name, fields, _padded(rows, size, size), labels=names, corner="From, to", as_printed=as_printed
    )
    sums = [f'=IF(COUNT({grid.row(row)})>0,SUM({grid.row(row)}),"")' for row in range(size)]
    sheet.row, sheet.column = top, grid.right + 1
    sheet.table([Column("Sum", sums, CHANCE)])
    sheet.column = grid.left - 1
    return with_names(grid)


def with_names(grid: Ref) -> Ref:
    return Ref(grid.sheet, grid.top - 1, grid.left - 1, grid.height + 1, grid.width + 1)


def write_decision(sheet: Sheet, workings: Sheet, chain: Chain) -> Table:
    """Write the headline, and what to do beside each state. Return the ranking, which is on the workings."""
    states, listed = chain.states, min(_LISTED, chain.states.height - 1)
    workings.heading(f"{sheet.page.name}: the ranking")
    arguments = f'{chain.run},{chain.action},{states.column(1)},{states.column(2)},"exact",{listed}'
    size = listed + 1, len(_COLUMNS) + states.height
    formula = f"=PM_PAD(MARKOV_POLICY({arguments}),{size[0]},{size[1]})"
    whole = workings.array(unless(chain.unfit, formula) if chain.unfit else formula, size=size, headed=True)
    _write_problem(sheet, chain, whole.cell(0))

    sheet.row, sheet.column = states.top - 1, states.right + 1
    choices = [f"INDEX({whole.row(1)},{_column_of(name, whole.row(0))})" for name in states.column(0).cells()]
    choices = [f'=IFERROR(IF({choice}="Act","Repair","Leave"),"")' for choice in choices]
    with sheet.unless(chain.problem):
        best = sheet.table([Column("What to do", choices, role="key", name=f"{chain.prefix}_choices")]).body
    pairs = zip(best.cells(), states.column(0).cells(), strict=True)
    where = sheet.step(
        "Where to repair",
        "".join(only_if(f'{choice}="Repair"', f" or {live(name)}") for choice, name in pairs),
    )
    ranking = Table(whole.body, {label: whole.body.column(index) for index, label in enumerate(_COLUMNS)})
    cost, saving = (ranking[label].cell(0) for label in _COLUMNS[1:3])
    found = live(f"MID({where},5,999)")
    repair = (
        f"Repair the unit when an inspection finds it in the state {found}, and otherwise leave it running. "
        f"That saves {amount(saving)} per {UNIT} against never repairing, and costs {amount(cost)}."
    )
    headline = first_of(
        (f'{chain.problem}<>""', f"No answer yet. {live(chain.problem)}"),
        (
            f'{where}=""',
            f"{chain.doubt}Run to failure: no repair pays. That costs {amount(cost)} per {UNIT}.",
        ),
        otherwise=chain.doubt + repair,
    )
    sheet.goto("B4")
    top = sheet.note(headline, role="answer", lines=2, name=f"{chain.prefix}_answer")
    sheet.colour(top, {"No answer": RED})
    return ranking


def _column_of(state: Ref, headings: Ref) -> str:
    """Return the position of a state's column in MARKOV_POLICY, which calls a bare 2 "State 2"."""
    named, numbered = (f'MATCH("In {word}"&TRIM({state}),{headings}&"",0)' for word in ("", "State "))
    return f"IFERROR({named},{numbered})"


def write_ranking(sheet: Sheet, chain: Chain, ranking: Table, *, span: int) -> Table:
    """Write the cheapest policies where the sheet stands. Their names take `span` columns."""
    sheet.heading("The cheapest policies", gap=False)
    policies = [f"={reworded(cell, POLICY_WORDS)}" for cell in ranking["Policy"].cells()]
    with sheet.unless(chain.problem):
        table = sheet.table(
            [
                Column("Policy", policies, TEXT, name=f"{chain.prefix}_policies", span=span),
                Column(f"Cost ({RATE})", f"={ranking['Cost']}", TWO_DECIMALS, name=f"{chain.prefix}_costs"),
                Column(f"Saving ({RATE})", f"={ranking['Saving per stage']}", TWO_DECIMALS),
                Column(f"To failure ({UNITS})", f"={ranking['Time to failure']}", ONE_DECIMAL),
            ]
        )
    sheet.goto(Ref(sheet.page.name, sheet.row, sheet.column).address(), span=span + 3)
    sheet.note(only_if(f'{chain.problem}=""', live(f"PM_PAD({ranking['Note'].cell(0)},1,1)")))
    return table


def ranking_chart(table: Table, *, width: int) -> Chart:
    bars = [Series("Cost", table["Policy"], table["Cost"])]
    height = 110 + 24 * table.body.height
    return Chart(
        "Cost of the cheapest policies", Axis(""), Axis(RATE, low=0), bars, "bar", width=width, height=height
    )


def _write_problem(sheet: Sheet, chain: Chain, first: Ref) -> None:
    worded = reworded(first, _IN_OUR_WORDS)
    below = replace(chain.states, top=chain.states.bottom + 1, height=1)
    problem = first_of(
        NO_UNIT,
        (f"COUNTA({below})>0", f"Too many states: there is room for {chain.states.height}."),
        (f"COUNTA({chain.states})=0", "List the states and their costs."),
        *[reason(chain.unfit)] * bool(chain.unfit),
        (is_message(first), f"Check {message(worded)}"),
    )
    sheet.step(f"What is wrong on {sheet.page.name}", problem, name=chain.problem)


def _padded(rows: Sequence[Sequence[object]], height: int, width: int) -> list[list[object]]:
    return [[*row, *[None] * (width - len(row))] for row in [*rows, *[()] * (height - len(rows))]]
