"""Build plan and Import work orders. Each writes a new workbook for the host to open."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from pmxl.errors import PmxlError
from pmxl.hosts.actions.fitting import SELECT_LIVES
from pmxl.hosts.actions.jobs import Progress
from pmxl.hosts.actions.outcome import Outcome, action
from pmxl.hosts.actions.places import PathText, unused_path
from pmxl.inputs.mapping.proposal import OpenQuestionsError
from pmxl.notation.cells import Cell, Cells, all_blank

if TYPE_CHECKING:
    from pmxl.inputs.records import Records


def typed_costs(failure_cost: Cell, pm_cost: Cell) -> Cells:
    """Return two amounts that the user typed, as numbers or text, in the form of a range of costs."""
    return [["Failure cost", failure_cost], ["PM cost", pm_cost]]


@action
def read_cells_for_plan(
    data: Cells, folder: PathText | None = None, progress: Progress | None = None
) -> Outcome:
    """Read a range of lives or work orders. Its report goes to the workbook's folder if that is possible."""
    from pmxl.inputs.records import records_in_cells

    if all_blank(data):
        raise SELECT_LIVES
    try:
        records = records_in_cells(data, progress)
    except OpenQuestionsError as error:
        remedy = "Save the orders as a file and use Import work orders, which lists the questions"
        raise PmxlError(error.problem, remedy) from None
    return _for_costs(records, unused_path("PM plan.xlsx", folder))


@action
def read_files_for_plan(files: Sequence[PathText], progress: Progress | None = None) -> Outcome:
    """Read files, which may include a mapping. The report goes beside the first."""
    from pmxl.inputs.records import read_records

    paths = _paths(files)
    try:
        records = read_records(paths, progress=progress)
    except OpenQuestionsError as error:
        return _questions(error, paths)
    return _for_costs(records, _beside(paths, "plan"))


@action
def import_work_orders(files: Sequence[PathText], progress: Progress | None = None) -> Outcome:
    """Write the lives, audit and mapping beside the first file, or the questions that come first."""
    from pmxl.inputs.files.tables import read_tables
    from pmxl.inputs.orders.importing import import_orders
    from pmxl.workbooks.import_book import write_import

    paths = _paths(files)
    tables = []
    for path in paths:
        if progress:
            progress(f"Reading {path.name}")
        tables += read_tables(path)
    try:
        history = import_orders(tables, progress=progress)
    except OpenQuestionsError as error:
        return _questions(error, paths)
    book = _beside(paths, "lives")
    if progress:
        progress(f"Writing {book.name}")
    write_import(history, book)
    return Outcome("\n\n".join([str(history.counts), *history.cautions]), path=book)


def _for_costs(records: "Records", path: Path) -> Outcome:
    return Outcome(with_costs=action(lambda costs, progress: _report(records, costs, path, progress)))


def _report(records: "Records", costs: Cells | None, path: Path, progress: Progress | None) -> Outcome:
    from pmxl.inputs.files.table import Table
    from pmxl.planning.plan import make_plan
    from pmxl.workbooks.report.writing import write_report

    table = Table.of_cells("costs", costs or [])
    write_report(
        make_plan(records, table if table.rows else None, progress=progress), path, progress=progress
    )
    return Outcome(path=path)


def _paths(files: Sequence[PathText]) -> list[Path]:
    if not files:
        raise PmxlError("No file was chosen", "Choose a CSV file or a workbook")
    for file in files:
        if str(file).lower().startswith(("http:", "https:")):
            raise PmxlError("this is a web address", "Choose a synced or downloaded copy", str(file))
    return [Path(file).absolute() for file in files]


def _beside(paths: list[Path], kind: str) -> Path:
    """Name a new file after the first export, wherever the dialog has put the mapping in the list."""
    source = min(paths, key=lambda path: "mapping" in path.stem.lower())
    return unused_path(f"{source.stem} {kind}.xlsx", source.parent)


def _questions(error: OpenQuestionsError, paths: list[Path]) -> Outcome:
    from pmxl.workbooks.mapping_sheet import write_mapping

    mapping = _beside(paths, "mapping")
    write_mapping(error.proposal, mapping)
    return Outcome(
        f"pmxl needs to know what some of these orders mean. Questions: {len(error.questions):,}.\n\n"
        f'In {mapping.name}, replace each "?" with your answer, and save it. Then run this command again, '
        "and choose the export and that file together (hold Ctrl).",
        path=mapping,
    )
