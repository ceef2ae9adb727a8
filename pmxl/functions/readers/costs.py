"""The costs argument: one set of costs, or a table with a row for each asset or group."""

from dataclasses import dataclass, replace

import numpy as np

from pmxl.core.costs import Costs
from pmxl.errors import PmxlError
from pmxl.functions.readers.base import Context, Reader, Spread
from pmxl.inputs.costs.book import COST_FIELDS, CostBook, read_cost_book
from pmxl.notation.cells import Cells

_HELP = (
    "Label and value, or a table with these headings: Failure cost, PM cost; optionally Repair time, "
    "PM time, Income per hour and others. A failure costs its Failure cost plus its parts plus its time at "
    "the hourly cost, and so does a PM."
)


@dataclass(frozen=True)
class CostBookItems(Reader):
    """Gives a CostBook."""

    help: str = _HELP
    may_patch: bool = False

    def read(self, cells: Cells, context: Context) -> CostBook:
        book = read_cost_book(cells, context.unit, may_patch=self.may_patch)
        if book.groups is None or context.groups is None or len(context.groups) > 1:
            return book
        row = book.rows_for(context.groups)[0]
        if isinstance(row, PmxlError):
            raise row
        others = np.arange(book.blank.size) != row
        return replace(book, blank=others, groups=None)


@dataclass(frozen=True)
class CostItems(Reader):
    """Gives Costs, in the unit of the ages."""

    help: str = _HELP

    def read(self, cells: Cells, context: Context) -> Spread:
        book = read_cost_book(cells, context.unit)
        amounts = {name: book.amounts[name] for name in COST_FIELDS if name in book.amounts}
        if book.groups is None or context.groups is None:
            return Spread((book.blank.size, 1), amounts, Costs, book.blank, book.faults, book.first_row)
        found = book.rows_for(context.groups)
        rows = [0 if isinstance(row, PmxlError) else row for row in found]
        faults = {
            index: row if isinstance(row, PmxlError) else book.faults[row]
            for index, row in enumerate(found)
            if isinstance(row, PmxlError) or row in book.faults
        }
        matched = {name: column[rows] for name, column in amounts.items()}
        return Spread((len(rows), 1), matched, Costs, np.zeros(len(rows), dtype=bool), faults)
