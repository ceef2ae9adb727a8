"""pmxl plan and pmxl demo."""

import argparse
import json
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from pmxl.core.costs import Costs
from pmxl.core.lives.life_data import LifeData
from pmxl.errors import PmxlError
from pmxl.gc_pause import gc_paused
from pmxl.hosts.actions.places import unused_path
from pmxl.hosts.cli.printing import as_json, as_text
from pmxl.inputs.costs.book import costs_among
from pmxl.inputs.files.tables import Table, read_tables
from pmxl.inputs.fleet import Fleet
from pmxl.inputs.mapping.proposal import UNANSWERED, OpenQuestionsError, Proposal
from pmxl.inputs.records import Records, read_records
from pmxl.notation.numbers import DecimalMark
from pmxl.notation.units import HOURS
from pmxl.papers import o_rings
from pmxl.planning.plan import Plan, make_plan
from pmxl.workbooks.mapping_sheet import write_mapping
from pmxl.workbooks.report.writing import write_report
from pmxl.workbooks.saving import check_writable

DEFAULT_REPORT = Path("plan.xlsx")
DEMO_INTERVAL = 4000.0
"""The PM interval under which the O-rings of scenario A ran, in hours."""
QUIET_SECONDS = 2.0
"""A run this short shows no progress."""

_DECIMAL_MARKS: dict[str, DecimalMark] = {"point": ".", "comma": ","}


@gc_paused()
def run_plan(args: argparse.Namespace) -> int:
    report = _report_path(args, DEFAULT_REPORT)
    inputs = [path for path in (*args.files, args.costs, args.mapping) if path and path.exists()]
    if report and report.exists() and any(report.samefile(path) for path in inputs):
        raise PmxlError("is also an input", "Choose another name for the report", str(report))
    costs = _costs(args)
    progress = _progress()
    records = _records(args, report, progress)
    plan = make_plan(
        records,
        costs,
        current_interval=args.current,
        confidence=args.confidence,
        unit=args.unit,
        progress=progress,
    )
    _deliver(plan, report, args, progress)
    if report and records.history and not args.mapping and not args.json:
        mapping = _usual_mapping(args, report)
        if not mapping.exists():
            write_mapping(records.history.mapping, mapping)
        print(f'To change how the orders are read, edit "{mapping}" and add --mapping "{mapping}".')
    return 0


def run_demo(args: argparse.Namespace) -> int:
    report = _report_path(args, unused_path("pmxl demo.xlsx", Path.cwd()))
    lives = replace(LifeData.of(o_rings.FAILURES_A, o_rings.SUSPENSIONS_A), unit=HOURS)
    records = Records(Fleet.of(lives).called("O-rings"), [f"Scenario A of {o_rings.CITATION}"])
    costs = Table.of_cells("costs", o_rings.COSTS)
    _deliver(make_plan(records, costs, current_interval=DEMO_INTERVAL), report, args, None)
    return 0


def _report_path(args: argparse.Namespace, default: Path) -> Path | None:
    report: Path | None = args.out or (None if args.json else default)
    if report:
        if report.suffix.lower() != ".xlsx":
            raise PmxlError("the report is a workbook", "End its name with .xlsx", str(report))
        check_writable(report, args.overwrite)
    return report


def _costs(args: argparse.Namespace) -> Table | Costs | None:
    amounts = (args.failure_cost, args.pm_cost)
    if args.costs and any(amounts):
        raise PmxlError("costs are given twice", "Use either --costs, or --pm-cost with --failure-cost")
    if args.costs:
        return costs_among(read_tables(args.costs))
    if any(amounts) and not all(amounts):
        raise PmxlError("only one cost is given", "Give both --pm-cost and --failure-cost")
    return Costs(failure_cost=amounts[0], pm_cost=amounts[1]) if all(amounts) else None


def _records(args: argparse.Namespace, report: Path | None, progress: Callable[[str], None]) -> Records:
    """Read the files. Where a mapping is wanted first, write the proposal and stop."""
    is_new = args.mapping is not None and not args.mapping.exists()
    decimal = _DECIMAL_MARKS.get(args.decimal)
    try:
        records = read_records(
            args.files, mapping=None if is_new else args.mapping, decimal=decimal, progress=progress
        )
    except OpenQuestionsError as error:
        raise PmxlError(error.problem, _where_to_answer(error.proposal, args, report)) from None
    if not is_new:
        return records
    if records.history is None:
        raise PmxlError("was not found", "Check the name. Lives need no mapping", str(args.mapping))
    write_mapping(records.history.mapping, args.mapping)
    raise PmxlError(
        "was not found, so pmxl has proposed it", "Check it, and run this again", str(args.mapping)
    )


def _where_to_answer(proposal: Proposal, args: argparse.Namespace, report: Path | None) -> str:
    """Return the remedy for open questions. They are written only if no mapping at hand holds them."""
    path = args.mapping
    if path and not path.exists():
        write_mapping(proposal, path)
    elif not (path and _is_unfinished(path)):
        if report is None:
            return "Run it without --json to get them as a mapping to fill in"
        usual = _usual_mapping(args, report)
        if usual.exists() and not path:
            return f'"{usual}" is from an earlier run. Answer any "?" in it, and add --mapping "{usual}"'
        write_mapping(proposal, path := unused_path(usual.name, usual.parent.absolute()))
    return f'Open "{path}", replace each "?" with your answer, and run again with --mapping "{path}"'


def _is_unfinished(mapping: Path) -> bool:
    return any(UNANSWERED in row for table in read_tables(mapping) for row in table.rows)


def _usual_mapping(args: argparse.Namespace, report: Path) -> Path:
    return report.with_name(f"{args.files[0].stem} mapping.xlsx")


def _deliver(
    plan: Plan, report: Path | None, args: argparse.Namespace, progress: Callable[[str], None] | None
) -> None:
    if report:
        write_report(plan, report, overwrite=args.overwrite, progress=progress)
    if args.json:
        print(json.dumps(as_json(plan), indent=2, allow_nan=False))
    else:
        print(f"{as_text(plan)}\n\nReport: {report}")


def _progress() -> Callable[[str], None]:
    started = time.monotonic()

    def show(step: str) -> None:
        if time.monotonic() - started > QUIET_SECONDS:
            print(f"{step} ...", file=sys.stderr, flush=True)

    return show
