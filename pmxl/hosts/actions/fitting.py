"""Fit selection: the live formulas for the lives that the user has selected."""

from pmxl.errors import PREFIX, PmxlError
from pmxl.functions import call
from pmxl.hosts.actions.outcome import Entry, Outcome, action
from pmxl.notation.cells import Cells, all_blank

SELECT_LIVES = PmxlError("The selection is empty", "Select the lives, with their header row, and try again")


@action
def fit_selection(cells: Cells, reference: str) -> Outcome:
    """Return a fit and its report for one group of lives, or a table of fits for several.

    `reference` names the cells as the host's formulas do. Each formula has that one argument, so it
    reads the same whatever the host's list separator. Data that cannot be fitted give no formulas.
    """
    if all_blank(cells):
        raise SELECT_LIVES
    report = call("WEIBULL_REPORT", cells)
    if isinstance(report, list):
        entries = (
            Entry(0, 0, "Weibull fit by maximum likelihood"),
            *(Entry(1, column, label) for column, label in enumerate(("Shape", "Scale", "Location"))),
            Entry(2, 0, f"=WEIBULL_MLE({reference})", 1, 3),
            Entry(4, 0, f"=WEIBULL_REPORT({reference})", len(report), len(report[0])),
        )
        return Outcome(entries=entries)
    fleet = call("WEIBULL_FLEET", cells)
    if isinstance(fleet, list) and len(fleet) > 2:
        table = Entry(1, 0, f"=WEIBULL_FLEET({reference})", len(fleet), len(fleet[0]))
        return Outcome(entries=(Entry(0, 0, "Weibull fits by maximum likelihood"), table))
    return Outcome(str(report).removeprefix(PREFIX), failed=True)
