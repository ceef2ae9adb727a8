"""The paper's four policies, and Tables 1 and 2."""

from dataclasses import dataclass

from pmxl.papers import bag_filter as paper
from pmxl.workbooks.kit.charts import Axis, Chart, Series
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import ONE_DECIMAL, TEXT, TWO_DECIMALS, WHOLE
from pmxl.workbooks.kit.tables import Column, compared
from pmxl.workbooks.kit.words import MONEY, RATE, UNITS, live
from pmxl.workbooks.templates.bag_filter.chain import CHANCE, Chain, with_names


@dataclass(frozen=True)
class _Policy:
    label: str
    arguments: str
    """The matrix, the state costs and the action costs."""
    absorption: Ref


def write_policies(sheet: Sheet, tables: Sheet, chain: Chain) -> None:
    _tables(tables, [_policy(sheet, chain, number) for number in range(1, len(paper.POLICIES) + 1)])


def _policy(sheet: Sheet, chain: Chain, number: int) -> _Policy:
    acts = paper.POLICIES[number - 1]
    names = [chain.states.cell(state) for state in range(chain.states.height)]
    where = " and ".join(live(names[state]) for state in acts)
    label = f"Policy {number}: repair in {where}" if acts else f"Policy {number}: never repair"
    sheet.heading(label)
    top = sheet.row
    rows = [(chain.action if state in acts else chain.run).row(state + 1) for state in range(len(names))]
    chances = [[f"={row.cell(0, column + 1)}" for column in range(len(names))] for row in rows]
    costs = [f"={chain.states.cell(state, 2)}" if state in acts else 0 for state in range(len(names))]
    headers = [live(name) for name in names]
    table = sheet.table(
        [
            Column("From, to", headers, TEXT),
            Column(headers, chances, CHANCE, key="chances"),
            Column(f"Repair cost ({MONEY})", costs, WHOLE),
        ]
    )
    below, matrix = sheet.row, with_names(table["chances"])
    sheet.goto(f"J{top + 1}")
    formats = [TEXT, *[TWO_DECIMALS] * 4, "0.0%", "0.0%"]
    absorption = sheet.array(f"=PM_PAD(MARKOV_ABSORPTION({matrix}),5,7)", formats, size=(5, 7), headed=True)
    sheet.goto(f"B{below + 1}")
    return _Policy(label, f"{matrix},{chain.states.column(1)},{table['Repair cost']}", absorption)


def _tables(sheet: Sheet, policies: list[_Policy]) -> None:
    labels = Column("Policy", [policy.label for policy in policies], TEXT)
    costs = {}
    for number, method, printed, decimals, reasons, how in (
        (1, "published", paper.TABLE_1, 1, paper.WHY_TABLE_1, "The paper's method (equations 6 to 9)"),
        (
            2,
            "limiting",
            paper.TABLE_2,
            2,
            paper.WHY_TABLE_2,
            "By limiting probabilities (equations 10 to 14)",
        ),
    ):
        sheet.heading(f"Table {number}. {how}")
        ours = [f'=MARKOV_COST({policy.arguments},"{method}")' for policy in policies]
        columns = compared(
            f"Cost ({RATE})",
            printed,
            ours,
            TWO_DECIMALS,
            within=10**-decimals,
            reasons=dict(enumerate(reasons)),
            name=f"Table_{number}",
            span=3,
        )
        costs[f"Table {number}"] = sheet.table([labels, *columns])["Cost"]

    def simulated(label: str) -> list[str]:
        return [f'=PM_GET(MARKOV_SIMULATE({policy.arguments}),"{label}")' for policy in policies]

    sheet.heading("The exact costing, with a simulated check")
    exact = sheet.table(
        [
            labels,
            Column(
                f"Exact ({RATE})",
                [f"=MARKOV_COST({policy.arguments})" for policy in policies],
                TWO_DECIMALS,
                name="Exact",
            ),
            Column(f"Simulated ({RATE})", simulated("Mean"), TWO_DECIMALS),
            Column("Standard error", simulated("Standard error"), TWO_DECIMALS),
            Column(
                f"To failure ({UNITS})",
                [f"={policy.absorption.cell(1, 1)}" for policy in policies],
                ONE_DECIMAL,
            ),
        ]
    )
    sheet.note(
        "Both of the paper's costings charge a repair once in a life, however often it is done, and "
        "Table 1 also counts the time in each state as if the unit began in it. Only the exact cost is what "
        "you would pay."
    )
    costs["Exact"] = exact["Exact"]
    series = [Series(name, exact["Policy"], area) for name, area in costs.items()]
    sheet.gap()
    sheet.charts(
        Chart(
            "The three costings",
            Axis(""),
            Axis(f"Cost ({RATE})", low=0),
            series,
            "column",
            width=755,
            height=300,
        )
    )
