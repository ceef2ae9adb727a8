"""A table of events or graded inspections, its grades, and a length of time on its clock."""

from dataclasses import KW_ONLY, dataclass
from itertools import chain

from pmxl.core.arrays import require
from pmxl.core.event_log import EventLog
from pmxl.errors import PmxlError, quoted
from pmxl.functions.readers.base import Context, Reader
from pmxl.functions.readers.values import only_cell
from pmxl.inputs.events.columns import HEADINGS
from pmxl.inputs.events.reading import log_in
from pmxl.inputs.files.table import Table
from pmxl.inputs.orders.read.headers import stem_of
from pmxl.notation.cells import Cells, error_in, is_blank, number_in, text_in
from pmxl.notation.units import split_unit


@dataclass(frozen=True)
class Events(Reader):
    """Gives an EventLog."""

    _: KW_ONLY
    graded: bool = False
    by_date: bool = False

    def read(self, cells: Cells, context: Context) -> EventLog:
        log = log_in(Table.of_cells("", cells), graded=self.graded, by_date=self.by_date)
        context.unit = log.unit
        return log


@dataclass(frozen=True)
class Grades(Reader):
    """Gives the names in a row or column, or in one cell with commas or semicolons between them."""

    def read(self, cells: Cells, context: Context) -> list[str]:
        filled = [cell for cell in chain.from_iterable(cells) if not is_blank(cell)]
        for error in filter(None, map(error_in, filled)):
            raise error
        rows = sum(not all(map(is_blank, row)) for row in cells)
        require(rows in (1, len(filled)), "is not one row or column", "List the grades from new to failed")
        names = list(map(text_in, filled))
        if len(names) == 1:
            names = names[0].split(";" if ";" in names[0] else ",")
        return names[HEADINGS.get(stem_of(names[0]).removesuffix("s")) == "Grade" :]


@dataclass(frozen=True)
class Span(Reader):
    """Gives a time above 0 in the unit of the ages, from a number or from a text such as "3 months"."""

    def read(self, cells: Cells, context: Context) -> float:
        cell = only_cell(cells)
        stem, unit = split_unit(cell) if isinstance(cell, str) else ("", None)
        span = number_in(stem if unit else cell)
        require(span > 0, f"is {quoted(cell)}", "Give a time above 0")
        if unit and not context.unit:
            raise PmxlError(
                "names a unit, and the ages do not", 'Give a number, or a heading like "Age (days)"'
            )
        return span * unit.in_terms_of(context.unit) if unit and context.unit else span
