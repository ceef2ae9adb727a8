"""What the first sheet says: what to do, what that is worth, and the paper's interval beside it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from pmxl.core.advice.verdict import FEWEST_FAILURES
from pmxl.notation.cells import RUN_TO_FAILURE
from pmxl.workbooks.kit.banners import NOT_IN_USE
from pmxl.workbooks.kit.canvas import unless
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import ONE_DECIMAL, PERCENT, THREE_DECIMALS, WHOLE, Role
from pmxl.workbooks.kit.units import PERIOD, write_period
from pmxl.workbooks.kit.words import MONEY, RATE, UNITS, figure, live, only_if
from pmxl.workbooks.templates.interval_parts.inputs import RESULTS_ROW
from pmxl.workbooks.templates.interval_parts.lines import band, line
from pmxl.workbooks.templates.interval_parts.lives import CAPACITY, LIFE_NUMBERS, Life

NOTES = (
    "The answer is the interval that earns most in calendar time. The paper's interval earns most over a "
    "fixed number of transitions, which are changes of state. A longer interval makes them last longer and "
    "so collects more income, which is why it is the longer of the two.",
    "A blank optional input follows the others, and says beside it what it is taking. Amounts are positive "
    "here, where the paper writes costs as negative returns.",
    f"There is no answer on fewer than {FEWEST_FAILURES} failures, and no verdict where they do not show "
    "wear-out. The Start here template says how sure its advice is.",
    "The paper's printed figures and their checks show for as long as the inputs are the paper's.",
    f"Each list has room for {CAPACITY} ages, and a warning shows on every sheet if it runs over.",
)


@dataclass(frozen=True)
class Case:
    label: str
    suffix: str
    """Ends the names of its results, such as Best_interval_A."""
    life: Life
    aside: str
    """The name of the cell that says why it has no results."""
    degrades_at: str = "0"

    def filled(self, formula: str) -> str:
        """Put its suffix for each #, its life for LIFE and its degradation age for AGE."""
        named = re.sub(r"\bAGE\b", self.degrades_at, re.sub(r"\bLIFE\b", f"Life{self.life.suffix}", formula))
        return named.replace("#", self.suffix)

    @property
    def is_unused(self) -> str:
        return f'LEFT({self.aside},{len(NOT_IN_USE)})="{NOT_IN_USE}"'


def write_results(sheet: Sheet, workings: Sheet, cases: Sequence[Case]) -> None:
    """Write a column for each case, below the inputs."""

    def row(label: str, name: str, formula: str, number: str, unit: str = "", role: Role = "cell") -> None:
        cells = [unless(case.aside, case.filled(formula)) for case in cases]
        line(sheet, label, cells, number, role=role, names=[name + case.suffix for case in cases], unit=unit)

    def rate(interval: str) -> str:
        return f"=PM_RATE({interval},LIFE,Costs,AGE)"

    def project(interval: str) -> str:
        return f"=PM_RETURN_HORIZON({interval},LIFE,Costs,Project_length_in_use,AGE)"

    def gain(over: str) -> str:
        return f'=IF(COUNT(Best_rate#,{over})=2,(Best_rate#-{over})*Period_length,"")'

    write_period(sheet)
    sheet.goto(f"B{RESULTS_ROW}")
    sheet.heading("Which interval, and what one unit earns", gap=False)
    line(sheet, "", [only_if(f"NOT({case.is_unused})", case.label) for case in cases], role="header")
    row("Best interval", "Best_interval", "=PM_TAU_RATE(LIFE,Costs,AGE)", WHOLE, UNITS, "key")
    row("Gain on today", "Worth", gain("Today_rate#"), WHOLE, f"{MONEY} {PERIOD}", "key")
    row("Return at the best interval", "Best_rate", rate("Best_interval#"), THREE_DECIMALS, RATE)
    row("Return today", "Today_rate", rate("Today_in_use"), THREE_DECIMALS, RATE)
    row("Return with no PM", "No_PM_rate", rate(f'"{RUN_TO_FAILURE}"'), THREE_DECIMALS, RATE)
    length = only_if("ISNUMBER(Project_length_in_use)", f" of {figure('Project_length_in_use')} {UNITS}")
    band(sheet, f"For a project{length}", len(cases))
    best = "=PM_TAU_HORIZON(LIFE,Costs,Project_length_in_use,AGE)"
    row("Best interval; round it up", "Project_interval", best, ONE_DECIMAL, UNITS)
    row("Return", "Project_return", project("Project_interval#"), WHOLE, MONEY)
    counted = only_if('No_income=""', f", over {live('Transitions')} transitions", " needs an income")
    band(sheet, f"The paper's method{counted}", len(cases))
    with sheet.unless("No_income"):
        row("Interval", "Paper_interval", "=PM_TAU(LIFE,Costs,Transitions,AGE)", WHOLE, UNITS)
        row("Return", "Paper_rate", rate("Paper_interval#"), THREE_DECIMALS, RATE)
        row("Return over the project", "Paper_project_return", project("Paper_interval#"), WHOLE, MONEY)
        row("The best interval gains on it", "Yearly_gain", gain("Paper_rate#"), WHOLE, f"{MONEY} {PERIOD}")
        share = '=IF(AND(ISNUMBER(Yearly_gain#),Paper_rate#>0),Best_rate#/Paper_rate#-1,"")'
        row("The same as a share", "Gain", share, PERCENT)
    band(sheet, "The Weibull life in use, from Data", len(cases))
    for index, (label, unit) in enumerate((("Shape", ""), ("Scale", UNITS), ("Location", UNITS))):
        row(label, f"Life_{label.lower()}", f"=INDEX(LIFE,{index + 1})", LIFE_NUMBERS[index], unit)
    sheet.note(_method_cautions(workings, cases), lines=2, name="Method_cautions")


def _method_cautions(workings: Sheet, cases: Sequence[Case]) -> str:
    """Return the formula for both cases' cautions. Where the second repeats the first, they are said once."""
    workings.heading("Cautions on the paper's method")
    cautions = '=IF(ISNUMBER(Paper_rate#),PM_GET(PM_MODEL(LIFE,Costs,Transitions,AGE),"Cautions"),"")'
    first, second = (workings.result(case.label, case.filled(cautions), span=6, lines=4) for case in cases)
    rest = f'TRIM(SUBSTITUTE({second},{first},""))'
    once = f'"On the paper\'s method: "&{first}&IF({rest}="",""," {cases[1].label}: "&{rest})'
    apart = "&".join(
        f'IF({cell}="","","{case.label}, on the paper\'s method: "&{cell}&" ")'
        for case, cell in zip(cases, (first, second), strict=True)
    )
    return f"=IF(LEN({rest})<LEN({second}),{once},{apart})"
