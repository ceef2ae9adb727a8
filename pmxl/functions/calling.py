"""The one way in: every host calls `call`."""

import numpy as np

from pmxl.errors import PREFIX, PassedOnError, PmxlError
from pmxl.functions.broadcasting import broadcast
from pmxl.functions.catalog import Argument, Function, catalog, function_named
from pmxl.functions.readers.base import Context, Spread
from pmxl.functions.results import Result, as_result
from pmxl.gc_pause import gc_paused
from pmxl.notation.cells import Cells
from pmxl.notation.labels import unknown_label

INTERNAL_ERROR = "internal error"
MAX_ARGUMENT_CELLS = 20_000_000


def call(name: str, *args: object) -> Result:
    """Return what a worksheet function shows for these arguments. Never raises.

    An argument is a number, text, bool, None or a list of rows of those. The result is a float,
    text, or a list of equally long rows; an error is text that begins with "#PMXL! ".
    """
    try:
        return evaluate(name, *args)
    except PmxlError as error:
        return error.as_cell()
    except MemoryError:
        return PmxlError("there is not enough memory for this", "Use a smaller range").as_cell()
    except Exception as error:
        problem = f"{INTERNAL_ERROR} ({type(error).__name__}: {str(error)[:120]})"
        return PmxlError(problem, "This is a fault in pmxl. Please report it", str(name)).as_cell()


def evaluate(name: str, *args: object) -> Result:
    """Do what `call` does, but raise errors, which gives a developer the traceback."""
    function = function_named(str(name).strip().upper())
    if function is None:
        raise unknown_label(name, catalog(), "function")
    # Overflow on extreme inputs ends as a message in as_result, never as a warning in the host.
    with np.errstate(all="ignore"), gc_paused():
        values = _read_arguments(function, args)
        if function.broadcasts:
            return broadcast(function, values)
        return as_result(function.body(**values))


def _read_arguments(function: Function, args: tuple[object, ...]) -> dict[str, object]:
    surplus = len(args) - len(function.arguments)
    if surplus > 0 and any(arg is not None for arg in args[-surplus:]):
        names = ", ".join(argument.name for argument in function.arguments)
        raise PmxlError(f"has {len(args)} arguments", f"Give at most these: {names}", function.name)
    given = list(zip(function.arguments, (*args, *[None] * -surplus), strict=False))
    for argument, arg in given:
        if isinstance(arg, str) and arg.startswith(PREFIX) and not argument.reader.takes_messages:
            raise PassedOnError(arg, "")
    context = Context()
    values = {}
    for argument, arg in given:
        try:
            value = _read(argument, arg, context)
            values[argument.name] = (
                value.single() if isinstance(value, Spread) and not function.broadcasts else value
            )
        except PmxlError as error:
            raise error.at(argument.name) from None
    return values


def _read(argument: Argument, arg: object, context: Context) -> object:
    cells: Cells = [[None]] if arg is None else _as_cells(arg)
    if not argument.reader.is_omitted(cells):
        return argument.reader.read(cells, context)
    if argument.optional:
        return argument.default
    raise PmxlError("is missing, blank or 0", f"Give it: {argument.help}")


def _as_cells(arg: object) -> Cells:
    """Return any argument as at least one row of at least one cell, all rows equally long."""
    if isinstance(arg, np.ndarray | np.generic):
        arg = arg.tolist()
    if not isinstance(arg, list | tuple):
        return [[arg]]  # type: ignore[list-item]
    rows = arg if isinstance(arg, list) else list(arg)
    try:
        widths = set(map(list.__len__, rows))
    except TypeError:
        rows = [list(row) if isinstance(row, list | tuple) else [row] for row in rows]
        widths = set(map(len, rows))
    width = max(widths, default=0)
    if len(rows) * width > MAX_ARGUMENT_CELLS:
        raise PmxlError(f"has {len(rows) * width:,} cells", f"Select at most {MAX_ARGUMENT_CELLS:,}")
    if len(widths) > 1:
        rows = [row + [None] * (width - len(row)) for row in rows]
    return rows if width else [[None]]
