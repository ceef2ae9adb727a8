"""What an action asks its host to do."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import ParamSpec

from pmxl.errors import PmxlError
from pmxl.functions.calling import INTERNAL_ERROR
from pmxl.notation.cells import Cells
from pmxl.workbooks.block import Block

_Arguments = ParamSpec("_Arguments")


@dataclass(frozen=True)
class Outcome:
    """The host draws the block, opens the path and shows the message, where there are any."""

    message: str = ""
    failed: bool = False
    path: Path | None = None
    as_template: bool = False
    """Whether to open an unsaved copy of the path, and not the file itself."""
    block: Block | None = None
    """The host asks before it draws this over cells that hold something."""
    with_costs: "Callable[[Cells | None, Callable[[str], None]], Outcome] | None" = None
    """The rest of the work, once the data are read. The host asks for the costs, and calls this with them
    and its way to show progress."""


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
