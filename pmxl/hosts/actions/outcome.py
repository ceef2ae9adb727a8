"""What an action asks its host to do."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import ParamSpec

from pmxl.errors import PmxlError
from pmxl.functions.calling import INTERNAL_ERROR
from pmxl.notation.cells import Cells

_Arguments = ParamSpec("_Arguments")


@dataclass(frozen=True)
class Entry:
    """A label of pmxl's own or a formula, placed from the corner of a block. Never a user's text."""

    row: int
    column: int
    text: str
    rows: int = 1
    columns: int = 1
    """With `rows`, the size of the formula's result."""

    @property
    def is_formula(self) -> bool:
        return self.text.startswith("=")


@dataclass(frozen=True)
class Outcome:
    """The host writes the entries, opens the path and shows the message, where there are any."""

    message: str = ""
    failed: bool = False
    path: Path | None = None
    as_template: bool = False
    """Whether to open an unsaved copy of the path, and not the file itself."""
    entries: tuple[Entry, ...] = ()
    """The host asks before it writes these over cells that hold something."""
    with_costs: "Callable[[Cells | None, Callable[[str], None]], Outcome] | None" = None
    """The rest of the work, once the data are read. The host asks for the costs, and calls this with them
    and its way to show progress."""

    @property
    def size(self) -> tuple[int, int]:
        """The rows and columns of the block that the entries fill."""
        return (
            max((entry.row + entry.rows for entry in self.entries), default=0),
            max((entry.column + entry.columns for entry in self.entries), default=0),
        )


def action(work: Callable[_Arguments, Outcome]) -> Callable[_Arguments, Outcome]:
    """Make every failure of the work an outcome with a message."""

    @functools.wraps(work)
    def guarded(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> Outcome:
        try:
            return work(*args, **kwargs)
        except Exception as error:
            return Outcome(str(worded(error)), failed=True)

    return guarded


def worded(error: Exception) -> PmxlError:
    if isinstance(error, PmxlError):
        return error
    if isinstance(error, OSError):
        remedy = "Check that it is there, that you may use it and that no program has it open"
        return PmxlError(error.strerror or str(error), remedy, str(error.filename or ""))
    if isinstance(error, MemoryError):
        return PmxlError("There is not enough memory for this", "Use less data at a time")
    problem = f"{INTERNAL_ERROR} ({type(error).__name__}: {str(error)[:120]})"
    return PmxlError(problem, "This is a fault in pmxl. Please report it")
