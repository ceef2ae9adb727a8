"""An example's inputs, and the cases that are built from them for the tables and charts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from pmxl.papers import gearbox as paper
from pmxl.workbooks.kit.charts import Axis
from pmxl.workbooks.kit.inputs import Input, between
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet, Table
from pmxl.workbooks.kit.style import THREE_DECIMALS, WHOLE
from pmxl.workbooks.kit.tables import Column
from pmxl.workbooks.kit.words import MONEY, UNIT, UNITS, figure, only_if

POLICIES = {
    "No PM": "corrective",
    "Chances only": "unscheduled",
    "Visits only": "scheduled",
    "Every occasion": "both",
    "Best": "optimal",
}
FITTED = {
    "Defect rate": "Time_to_defect",
    "Failure rate": "Warning_time",
    "PM success probability": "PM_success_probability",
}
"""The inputs that a log gives, with the keys of their cells. Where these are blank, they follow Log_KEY."""
LOG_IN_USE = 'AND(Log_unfit="",Log_is_example=0)'
_STEPS = 20
_MEAN_TIMES = (
    ("Time_to_defect", "Mean time from new to a defect", "1 / mu2 in the paper."),
    (
        "Warning_time",
        "Mean time from defect to failure",
        "1 / mu1 in the paper: how long a unit runs on once a defect shows. It is not the MTBF.",
    ),
    (
        "Time_between_chances",
        "Mean time between opportunities",
        "1 / lambda in the paper: how often a crew is nearby for another reason. Leave it blank if never.",
    ),
)
_COSTS = (
    ("Cost of a PM at a scheduled visit", "c_so in the paper."),
    ("Cost of a PM at an opportunity", "c_uso in the paper."),
    ("Cost of a failure", "c_cm in the paper: with the replacement and the lost output."),
)


@dataclass(frozen=True)
class Example:
    """The user's unit follows the inputs' time unit and currency. The paper's others keep their own."""

    name: str
    units: str = "years"
    unit: str = "year"
    money: str = "EUR"

    @property
    def block(self) -> str:
        """The name of its inputs as the functions take them."""
        return f"{self.name}_inputs"

    @property
    def cost_rate(self) -> str:
        return f"{self.money} per {self.unit}"

    @property
    def cost_axis(self) -> Axis:
        return Axis(f"Cost ({self.cost_rate})")

    @property
    def threshold_axis(self) -> Axis:
        return Axis(f"Threshold ({self.units})", low=0)

    def item(self, label: str) -> str:
        return f"{self.name}_{label.replace(' ', '_')}"

    def follows(self, key: str) -> str:
        """Return what an input follows while it is blank, if anything."""
        return f'IF({LOG_IN_USE},Log_{key},"")' if self is OWN and key in FITTED.values() else ""

    def in_use(self, label: str) -> str:
        return self.item(label) + "_in_use" * bool(self.follows(label.replace(" ", "_")))


OWN = Example("Wind", UNITS, UNIT, MONEY)
OTHERS = (Example("Lithography"), Example("Artificial"))


def write_inputs(sheet: Sheet, workings: Sheet, example: Example) -> None:
    """Ask for mean times, which cannot be mistaken as rates can, and work the rates out."""
    values, items = paper.EXAMPLES[example.name], [example.item(label) for label in paper.LABELS]
    rates = []
    for (key, label, hint), rate, name in zip(_MEAN_TIMES, values, items, strict=False):
        unit = example.units + only_if(
            f"SUM({example.item(key)})>0", f": a rate of {figure(name)} per {example.unit}"
        )
        follows, time = example.follows(key), example.in_use(key)
        sheet.input(
            Input(label, 1 / rate, unit, name=example.item(key), number=WHOLE, hint=hint, follows=follows)
        )
        rates.append(f'=IF(LEN({time})=0,0,IFERROR(1/{time},{time}&" as a mean time"))')
    others = [
        Input(
            "Time between scheduled visits", values[3], example.units, name=items[3], hint="tau in the paper."
        ),
        Input(
            "Chance that a PM cures a defect",
            values[4],
            "per PM",
            between(0.001, 1),
            name=items[4],
            number="0%",
            hint="p in the paper.",
            follows=example.follows("PM_success_probability"),
        ),
        *(
            Input(label, value, example.money, name=name, hint=hint)
            for (label, hint), value, name in zip(_COSTS, values[5:], items[5:], strict=True)
        ),
    ]
    for item in others:
        sheet.input(item)
    amounts = [*rates, *(f"={example.in_use(label)}" for label in paper.LABELS[len(rates) :]), example.units]
    workings.heading(f"{example.name}: the inputs")
    columns = [Column("Item", [*paper.LABELS, "Time unit"], role="label"), Column("Value", amounts)]
    block = workings.table(columns, name=example.block)
    for name, cell in zip(items[: len(rates)], block["Value"].cells(), strict=False):
        workings.name(name, cell)


def write_curve(workings: Sheet, example: Example, deferrals: Mapping[str, str]) -> Table:
    """Write cost against threshold, with a column for each way of giving the defer argument."""
    costs = [
        Column(header, f'=CBM_COST({example.block},"both",[Threshold],{defer})', WHOLE)
        for header, defer in deferrals.items()
    ]
    thresholds = f'=IFERROR([Share of interval]*{example.item("Visit interval")},"")'
    return workings.table(
        [
            Column("Share of interval", [step / _STEPS for step in range(_STEPS + 1)], "0%"),
            Column("Threshold", thresholds, THREE_DECIMALS),
            *costs,
        ]
    )


def write_cases(
    workings: Sheet, example: Example, varied: Mapping[str, Sequence[object]], results: Mapping[str, str]
) -> Table:
    """Write a row for each case: an example's inputs, some of them varied, and results.

    A result is a formula, in which {} stands for the table of cases.
    """
    rows = len(next(iter(varied.values())))
    cases = Ref(workings.page.name, workings.row, workings.column, rows + 1, len(paper.LABELS))
    inputs = [
        Column(label, varied.get(label) or [f"={example.in_use(label)}"] * rows) for label in paper.LABELS
    ]
    return workings.table(
        [*inputs, *(Column(header, text.format(cases)) for header, text in results.items())]
    )
