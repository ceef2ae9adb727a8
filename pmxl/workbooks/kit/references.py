"""A rectangle of cells, which reads as its absolute reference inside a formula."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell


class BuildError(Exception):
    """A template is written wrongly. Its author sees this, never a user."""


@dataclass(frozen=True)
class Ref:
    """Positions count from 0, and negative ones from the end, as in a list."""

    sheet: str
    top: int
    left: int
    height: int = 1
    width: int = 1

    @property
    def bottom(self) -> int:
        return self.top + self.height - 1

    @property
    def right(self) -> int:
        return self.left + self.width - 1

    @property
    def is_cell(self) -> bool:
        return self.height == self.width == 1

    @property
    def body(self) -> Self:
        """All but the header row."""
        return self.rows(1, self.height)

    @property
    def with_header(self) -> Self:
        return replace(self, top=self.top - 1, height=self.height + 1)

    def rows(self, start: int, stop: int) -> Self:
        rows = range(self.top, self.top + self.height)[start:stop]
        return replace(self, top=rows[0], height=len(rows))

    def columns(self, start: int, stop: int) -> Self:
        columns = range(self.left, self.left + self.width)[start:stop]
        return replace(self, left=columns[0], width=len(columns))

    def row(self, index: int) -> Self:
        return self.rows(index, index + 1 or self.height)

    def column(self, index: int) -> Self:
        return self.columns(index, index + 1 or self.width)

    def cell(self, row: int, column: int = 0) -> Self:
        return self.row(row).column(column)

    def positions(self) -> Iterator[tuple[int, int]]:
        """Yield each cell's row and column on the sheet, row by row."""
        for row in range(self.top, self.top + self.height):
            for column in range(self.left, self.left + self.width):
                yield row, column

    def cells(self) -> list[Self]:
        return [replace(self, top=row, left=column, height=1, width=1) for row, column in self.positions()]

    def address(self, *, absolute: bool = False) -> str:
        """Return the reference without its sheet."""
        corners = [(self.top, self.left)] + [(self.bottom, self.right)] * (not self.is_cell)
        return ":".join(xl_rowcol_to_cell(row, column, absolute, absolute) for row, column in corners)

    def __str__(self) -> str:
        return f"{quote_sheetname(self.sheet)}!{self.address(absolute=True)}"
