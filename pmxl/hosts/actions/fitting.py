"""Fit selection: the live formulas and plot for the lives that the user has selected."""

from collections.abc import Sequence
from itertools import count

from pmxl.errors import PREFIX, PmxlError
from pmxl.functions import call
from pmxl.hosts.actions.outcome import Outcome, action
from pmxl.notation.cells import Cells, all_blank
from pmxl.workbooks.block import PLOT_STEM

SELECT_LIVES = PmxlError("The selection is empty", "Select the lives, with their header row, and try again")


@action
def fit_selection(cells: Cells, reference: str, sheet: str, sheets: Sequence[str]) -> Outcome:
    """Return a fit, its report and its plot for one group of lives, or a table of fits for several.

    `reference` names the cells on `sheet`, as $A$1:$B$9 or ($A:$A,$C:$C). `sheets` are all that the workbook
    has. Data that cannot be fitted give no block.
    """
    from pmxl.workbooks.fit_block import MOST_POINTS, fit_block, fleet_block, with_plot

    if all_blank(cells):
        raise SELECT_LIVES
    report = call("WEIBULL_REPORT", cells)
    if not isinstance(report, list):
        fleet = call("WEIBULL_FLEET", cells)
        if isinstance(fleet, list) and len(fleet) > 2:
            return Outcome(block=fleet_block(reference, fleet))
        return Outcome(str(report).removeprefix(PREFIX), failed=True)
    block, points = fit_block(reference, report), call("WEIBULL_POINTS", cells)
    if not isinstance(points, list):
        return Outcome(f"There is no probability plot: {str(points).removeprefix(PREFIX)}", block=block)
    if len(points) > MOST_POINTS + 1:
        return Outcome(f"There is no probability plot of more than {MOST_POINTS:,} failures.", block=block)
    unit = str(call("PM_GET", report, "Time unit")).removeprefix("as the ages")
    taken = {name.lower() for name in sheets}
    name = next(name for name in (f"{PLOT_STEM}{number}" for number in count(1)) if name not in taken)
    return Outcome(block=with_plot(block, _on_sheet(reference, sheet), len(points), unit, name))


def _on_sheet(reference: str, sheet: str) -> str:
    title = sheet.replace("'", "''")
    areas = [f"'{title}'!{area}" for area in reference.strip("()").split(",")]
    return areas[0] if len(areas) == 1 else f"({','.join(areas)})"
