"""The one way in for tables: of lives or of work orders, from files or from cells."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from pmxl.errors import PmxlError
from pmxl.inputs.costs.book import holds_costs
from pmxl.inputs.files.table import Progress, Table
from pmxl.inputs.files.tables import read_tables
from pmxl.inputs.fleet import Fleet
from pmxl.inputs.lives.layout import find_layout
from pmxl.inputs.lives.rows import read_fleet
from pmxl.inputs.lives.tables import holds_lives, read_lives
from pmxl.inputs.mapping.answers import holds_mapping, read_mapping
from pmxl.inputs.orders.importing import import_orders
from pmxl.inputs.orders.results import History
from pmxl.inputs.recognising import holds_orders
from pmxl.notation.cells import Cells
from pmxl.notation.numbers import DecimalMark


@dataclass(frozen=True)
class Records:
    """What a plan starts from."""

    fleet: Fleet
    sources: list[str]
    notes: list[str] = field(default_factory=list)
    history: History | None = None
    """Where the lives came from work orders."""
    costs: Table | None = None
    """A sheet of costs found among the files."""


def records_in_cells(data: Cells, progress: Progress | None = None) -> Records:
    """Return the lives in a range of lives or work orders."""
    table = Table.of_cells("The selection", data)
    if not table.rows:
        raise PmxlError("is empty", "Select the lives or the work orders", table.source)
    if holds_orders(table):
        return _from_orders(import_orders([table], None, progress), [table], [])
    try:
        fleet = read_fleet(find_layout(data), None)
    except PmxlError as error:
        raise error.at(table.source) from None
    if len(fleet.faults) == len(fleet.names):
        raise next(iter(fleet.faults.values())).at(table.source)
    return Records(fleet, [table.source])


def read_records(
    files: Sequence[str | Path],
    *,
    mapping: str | Path | None = None,
    decimal: DecimalMark | None = None,
    progress: Progress | None = None,
) -> Records:
    """Return the lives in files of lives or of work orders. A mapping or costs may be among them."""
    if len({Path(file).resolve() for file in files}) != len(files):
        raise PmxlError("a file is given twice, which would count its lives twice", "Give each file once")
    books = []
    for file in files:
        if progress:
            progress(f"Reading {Path(file).name}")
        books.append([replace(table, decimal=decimal or table.decimal) for table in read_tables(file)])
    tables = [table for book in books for table in book]
    mappings = read_tables(mapping) if mapping else [table for table in tables if holds_mapping(table)]
    costs = next((table for table in tables if holds_costs(table)), None)
    books = [[table for table in book if table is not costs and not holds_mapping(table)] for book in books]
    rest = [table for book in books for table in book]
    if not rest:
        raise PmxlError("there are no lives and no work orders here", "Give the export too")
    if mapping or any(map(holds_orders, rest)) or (mappings and not any(map(holds_lives, rest))):
        used, notes = (rest, []) if mappings else _sheets_that(holds_orders, books)
        history = import_orders(used, read_mapping(mappings) if mappings else None, progress)
        return replace(_from_orders(history, used, notes), costs=costs)
    used, notes = _sheets_that(holds_lives, books)
    fleet, more = read_lives(used)
    return Records(fleet, [table.source for table in used], notes + more, costs=costs)


def _sheets_that(fits: Callable[[Table], bool], books: list[list[Table]]) -> tuple[list[Table], list[str]]:
    """Return each file's sheets of the wanted kind, or all if none shows it, and notes on the rest."""
    used: list[Table] = []
    notes = []
    for book in books:
        wanted = [fits(table) for table in book]
        for table, is_wanted in zip(book, wanted, strict=True):
            if is_wanted or not any(wanted):
                used.append(table)
            else:
                notes.append(f"{table.source} was not used, because its headings were not recognised.")
    return used, notes


def _from_orders(history: History, tables: list[Table], notes: list[str]) -> Records:
    if len(history.lives) < 2:
        reasons = "; ".join(
            f"{reason} ({count:,})" for reason, count in list(history.counts.reasons.items())[:3]
        )
        raise PmxlError(f"the orders give no lives. {history.counts} {reasons}", "Check the mapping")
    fleet = history.fleet
    return Records(
        fleet, [table.source for table in tables], [str(history.counts), *history.cautions, *notes], history
    )
