"""What every argument reader shares."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, ClassVar

from pmxl.core.arrays import Bools, Floats, Indices
from pmxl.errors import PmxlError
from pmxl.notation.cells import Cells, all_blank
from pmxl.notation.units import Unit


@dataclass
class Context:
    """What the earlier arguments of a call say about the later ones."""

    unit: Unit | None = None
    """The unit of the ages."""
    groups: list[str] | None = None
    """The Group column of a table of lives, to which a table of costs is matched."""


@dataclass(frozen=True)
class Reader:
    """Turns one argument's cells into what the function's body takes."""

    help: str
    takes_messages: ClassVar[bool] = False
    """Whether a pmxl message given as the whole argument reaches `read`, or is passed on at once."""

    def read(self, cells: Cells, context: Context) -> object:
        """Return the argument's value, or a Spread if it can broadcast."""
        raise NotImplementedError

    def is_omitted(self, cells: Cells) -> bool:
        """Calc sends a blank cell as 0, so a lone 0 is omitted unless a reader gives it a meaning."""
        if len(cells) == 1 and len(cells[0]) == 1 and cells[0][0] == 0:
            return True
        return all_blank(cells)


@dataclass(frozen=True)
class Spread:
    """An argument with a value for each cell of a range, or for each row of a table."""

    shape: tuple[int, int]
    fields: dict[str, Floats]
    """Flat arrays, row by row."""
    build: Callable[..., Any]
    """Makes the body's argument from the fields, given by keyword as numbers or as arrays."""
    blank: Bools
    faults: dict[int, PmxlError] = field(default_factory=dict)
    first_row: int = 0
    """How many rows of the range, such as a header, lie above the first element."""

    zeros: tuple[int, ...] = ()
    """The elements that are 0 where 0 has no meaning: faults, unless the argument is optional."""
    kinds: Indices | None = None
    """Only elements of one kind are built together. None if all are of one kind."""

    def place(self, index: int) -> str:
        row, column = divmod(index, self.shape[1])
        return cell_place(row + self.first_row, column, self.shape)

    def element(self, index: int) -> Any:
        """Return one element's value, or raise its fault."""
        if index in self.faults:
            raise self.faults[index]
        return self.build(**{name: float(values[index]) for name, values in self.fields.items()})

    def single(self) -> Any:
        """Return the only value, for a function that does not broadcast."""
        filled = (~self.blank).nonzero()[0]
        if filled.size != 1:
            raise PmxlError(f"holds {filled.size} entries, and this function takes one", "Select just one")
        return self.element(int(filled[0]))


def cell_place(row: int, column: int, shape: tuple[int, int]) -> str:
    """Name a cell by its position in a range, counting from 0 here and from 1 for the user."""
    parts = [f"row {row + 1}"] * (shape[0] > 1) + [f"column {column + 1}"] * (shape[1] > 1)
    return ", ".join(parts)
