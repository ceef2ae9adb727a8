"""Whether a policy holds across the range of its fitted inputs: MARKOV_SENSITIVITY or CBM_SENSITIVITY."""

from collections.abc import Mapping
from dataclasses import dataclass

from pmxl.workbooks.kit.charts import Axis, Chart, Series
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import PERCENT, TEXT, WHOLE
from pmxl.workbooks.kit.tables import Column
from pmxl.workbooks.kit.words import RATE, only_if, reworded
from pmxl.workbooks.report.page import CHANCE

NO_VERDICT = "No verdict"
UNSETTLED = f"{NO_VERDICT}: the records do not settle it. The fit alone says: "
_COLUMNS, _MOST_POLICIES = 7, 64


@dataclass(frozen=True)
class Sensitivity:
    whole: Ref
    note: Ref
    """Says whether the first policy holds, and then gives the fit's cautions."""

    @property
    def may_not_hold(self) -> str:
        return f'LEFT({self.note},15)="It may not hold"'

    @property
    def doubt(self) -> str:
        """The words that open a headline while the policy may not hold."""
        return only_if(self.may_not_hold, UNSETTLED)


def write_sensitivity(workings: Sheet, formula: str, aside: str) -> Sensitivity:
    workings.heading("Whether the policy holds")
    size = _MOST_POLICIES + 1, _COLUMNS
    with workings.unless(aside):
        whole = workings.array(f"=PM_PAD({formula},{size[0]},{size[1]})", size=size)
        note = workings.step("Whether it holds", f"=PM_PAD({whole.cell(1, -1)},1,1)")
    return Sensitivity(whole, note)


def write_holding(
    sheet: Sheet, found: Sensitivity, words: Mapping[str, str], *, rows: int, span: int, name: str, width: int
) -> Chart:
    """Write the first policies, with `words` in place of the function's own. Return their chart."""
    sheet.heading("Does it hold? Each policy on 1,000 sets of inputs that the records allow")
    policy, cost, low, high, best, extra = map(found.whole.rows(1, rows + 1).column, range(_COLUMNS - 1))
    policies = [f"={reworded(cell, words)}" for cell in policy.cells()]
    table = sheet.table(
        [
            Column("Policy", policies, TEXT, span=span, name=f"{name}_ranked"),
            Column("Fitted", f"={cost}", WHOLE, group=f"Cost ({RATE})", name=f"{name}_cost"),
            Column("90% range, from", f"={low}", WHOLE, key="Low", group=f"Cost ({RATE})"),
            Column("to", f"={high}", WHOLE, key="High", group=f"Cost ({RATE})"),
            Column("Chance it is the best", f"={best}", CHANCE),
            Column("Over the best, at most", f"={extra}", PERCENT),
        ]
    )
    sheet.note("The last column is right 19 times in 20. Any doubt in your costs comes on top.")
    ends = (("Low end", "Low", 4), ("Fitted", "Fitted", 0), ("High end", "High", 7))
    bars = [Series(label, table["Policy"], table[key], colour=colour) for label, key, colour in ends]
    return Chart(
        "What each policy costs, with its 90% range",
        Axis(""),
        Axis(RATE, low=0),
        bars,
        "column",
        width=width,
        height=260,
    )
