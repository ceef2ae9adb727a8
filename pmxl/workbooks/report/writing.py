"""The report workbook: values and native charts only, so that anyone can open it."""

import io
from collections.abc import Callable
from pathlib import Path

import numpy as np

from pmxl.errors import PmxlError
from pmxl.planning.plan import Plan
from pmxl.planning.tables import DUE_LABELS, LABELS, SENTENCES, component_items, due_rows
from pmxl.workbooks.kit.style import Style, new_workbook
from pmxl.workbooks.report import assumptions_sheet, component_sheet, summary_sheet
from pmxl.workbooks.report.charts import ChartPoints
from pmxl.workbooks.report.long_tables import LongTables, Rows
from pmxl.workbooks.report.page import Page
from pmxl.workbooks.saving import saved_whole

MOST_CHARTED = 30
"""Components past this rank are in the tables, but have no sheet of their own."""
_PRINTED = (
    *("Verdict", "Unit", "Current interval", "Round interval", "Interval", "Interval low", "Interval high"),
    *("First-step saving", "Saving", "Chance of loss", "Failures", "Suspensions", "Shape", "Scale"),
)
"""The columns of Components that come first, and fit across one page."""
_DUE_HEADINGS = {"Group": "Component", "Units": "Count"}


def write_report(
    plan: Plan,
    path: str | Path,
    *,
    overwrite: bool = False,
    progress: Callable[[str], None] | None = None,
) -> None:
    """Write a plan as a workbook: a summary for a manager, a sheet for each component, and the lives.

    `path` ends in .xlsx. An existing file is replaced only with `overwrite`, and a write that fails or is
    interrupted leaves it whole. `progress` is called with a line for each step.

    >>> found = pmxl.plan([410, 620, 780, 905, 1030, 1190], {"Failure cost": 5000, "PM cost": 1000})
    >>> pmxl.write_report(found, "plan.xlsx")
    """
    if not isinstance(plan, Plan) or not isinstance(path, str | Path) or Path(path).suffix.lower() != ".xlsx":
        raise PmxlError(
            "needs a plan and the name of a workbook",
            'Give what pmxl.plan returns, and a name such as "plan.xlsx"',
            "write_report",
        )
    tell = progress or (lambda _: None)
    with saved_whole(path, overwrite) as draft, np.errstate(all="ignore"):
        layout = io.BytesIO()
        workbook = new_workbook(layout, "Preventive maintenance plan", in_memory=True)
        style, points = Style(workbook), ChartPoints()
        tables = LongTables(workbook, style)
        fitted = [(rank, each) for rank, each in enumerate(plan.components, 1) if each.has_curve][
            :MOST_CHARTED
        ]
        sheets = {each.name: component_sheet.sheet_name(rank, each.name) for rank, each in fitted}

        summary = Page(workbook, style, "Summary", summary_sheet.WIDTHS, landscape=False, one_page=True)
        points.owner = summary.name
        summary_sheet.write_summary(summary, plan, sheets, points)
        figures = _figures(plan)
        printed = 1 + sum(label in _PRINTED for label in figures[0])
        tables.add("Components", figures, component_sheet.NUMBER_FORMATS, printed_columns=printed)
        if len(findings := _findings(plan)) > 1:
            tables.add("Findings", findings)
        if due := due_rows(plan.components):
            header = [_DUE_HEADINGS.get(label, label) for label in DUE_LABELS]
            tables.add("Due", [header, *due], component_sheet.NUMBER_FORMATS)
        for number, (_, component) in enumerate(fitted, 1):
            tell(f"Charting component {number} of {len(fitted)}")
            page = Page(workbook, style, sheets[component.name], component_sheet.WIDTHS, one_page=True)
            points.owner = page.name
            component_sheet.write_component(page, component, plan, points)
        tables.add("Lives", plan.lives)
        if plan.audit:
            tables.add("Audit", plan.audit)
        assumptions = Page(workbook, style, "Assumptions", assumptions_sheet.WIDTHS, landscape=False)
        assumptions_sheet.write_assumptions(assumptions, plan, len(fitted))
        points.write(workbook, style)

        tell(f"Writing {Path(path).name}")
        workbook.close()
        tables.fill(layout, draft, tell)


def _figures(plan: Plan) -> Rows:
    """Return PM_PLAN's table without its sentences, and without the columns that are blank throughout."""
    items = [component_items(each) for each in plan.components]
    for row, each in zip(items, plan.components, strict=True):
        row["Verdict"] = "See Findings" if each.error else row["Verdict"]
    ordered = [*_PRINTED, *(label for label in LABELS if label not in (*_PRINTED, *SENTENCES))]
    labels = [label for label in ordered if any(row[label] != "" for row in items)]
    rows = [[each.name, *map(row.get, labels)] for each, row in zip(plan.components, items, strict=True)]
    return [["Component", *labels], *rows]


def _findings(plan: Plan) -> Rows:
    """Return every sentence on every component, one to a row."""
    rows = [("Component", "Topic", "Finding")]
    for each in plan.components:
        found = [("Problem", str(each.error))] if each.error else []
        if advice := each.advice:
            found += [("Action", advice.action), ("Today", advice.practice.description)]
            found += [("Basis", advice.service.description)]
            found += [("Break-even", advice.break_even.description)] if advice.break_even else []
        found += [("Caution", caution) for caution in each.cautions]
        rows += [(each.name, *finding) for finding in found]
    return rows
