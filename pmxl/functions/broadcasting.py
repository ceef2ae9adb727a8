"""One call fills a table: ranges pair cell by cell, and a row against a column gives a grid."""

from dataclasses import replace
from typing import Any

import numpy as np

from pmxl.core.arrays import Bools, Indices
from pmxl.core.lives.batches import TooManyCasesError
from pmxl.errors import PmxlError
from pmxl.functions.catalog import Function
from pmxl.functions.readers.base import Spread
from pmxl.functions.results import Result, as_values, check_size
from pmxl.notation.values import Value

MAX_REFUSALS = 1000
"""Finding the elements that a model refuses costs a call each, so past this many the call fails whole."""
_OMITTED = np.iinfo(np.intp).max
MAX_UNLIKE_CELLS = 2000
"""Elements of different kinds cost a call each too, and each such call has the model's own limit."""


def broadcast(function: Function, values: dict[str, object]) -> Result:
    """Return the function's result for each element. A bad element shows its own message."""
    spreads = {name: value for name, value in values.items() if isinstance(value, Spread)}
    shape = (_extent(spreads, 0), _extent(spreads, 1))
    check_size(*shape)
    sources = {name: _sources(spread, shape) for name, spread in spreads.items()}
    defaults = {argument.name: argument.default for argument in function.arguments if argument.optional}
    cells = np.full(shape[0] * shape[1], "", dtype=object)
    wanted = _filled(spreads, sources, defaults, cells.size)
    spreads = {
        name: _with_default(each, defaults[name]) if name in defaults else each
        for name, each in spreads.items()
    }
    for name, spread in spreads.items():
        if spread.faults:
            for index in np.flatnonzero(wanted & np.isin(sources[name], list(spread.faults))).tolist():
                cells[index] = spread.faults[int(sources[name][index])].at(name).as_cell()
                wanted[index] = False

    pending = _alike(spreads, sources, np.flatnonzero(wanted))
    refusals = 0
    while pending:
        part = pending.pop()
        try:
            built = {name: _built(name, spread, sources[name][part]) for name, spread in spreads.items()}
            cells[part] = _values(function.body(**(values | built)), part.size)
        except TooManyCasesError as error:
            cells[part] = error.as_cell()
        except PmxlError as error:
            if part.size > 1:
                pending += np.array_split(part, 2)
            elif (refusals := refusals + 1) > MAX_REFUSALS:
                raise
            else:
                cells[part] = error.as_cell()
    result: Result = cells[0] if cells.size == 1 else cells.reshape(shape).tolist()
    return result


def _alike(spreads: dict[str, Spread], sources: dict[str, Indices], cells: Indices) -> list[Indices]:
    """Return the cells in groups whose arguments can be built as one batch."""
    kinds = [each.kinds[sources[name][cells]] for name, each in spreads.items() if each.kinds is not None]
    if not (kinds and cells.size):
        return [cells] if cells.size else []
    if cells.size > MAX_UNLIKE_CELLS:
        raise PmxlError(
            f"there are {cells.size:,} cases from a table of unlike lives",
            f"Ask for at most {MAX_UNLIKE_CELLS:,} at a time, or give each life its own formula",
        )
    groups = np.unique(kinds, axis=1, return_inverse=True)[1].ravel()
    return [cells[groups == group] for group in range(groups.max() + 1)]


def _extent(spreads: dict[str, Spread], axis: int) -> int:
    """Return the result's length along an axis. Ranges may differ by trailing blanks."""
    lengths = {name: spread.shape[axis] for name, spread in spreads.items() if spread.shape[axis] > 1}
    if not lengths:
        return 1
    shortest = min(lengths, key=lengths.__getitem__)
    for name, length in lengths.items():
        blank = spreads[name].blank.reshape(spreads[name].shape)
        if not np.moveaxis(blank, axis, 0)[lengths[shortest] :].all():
            raise PmxlError(
                f"has {length} {('rows', 'columns')[axis]} and {shortest} has {lengths[shortest]}",
                "Make them equally long, or lay one out as a row and the other as a column",
                name,
            )
    return lengths[shortest]


def _sources(spread: Spread, shape: tuple[int, int]) -> Indices:
    """Return, for each cell of the result, the element of the argument that it uses."""
    if spread.blank.size == 1:
        return np.zeros(shape[0] * shape[1], dtype=np.intp)
    own = np.arange(spread.blank.size).reshape(spread.shape)[: shape[0], : shape[1]]
    return np.broadcast_to(own, shape).ravel()


def _filled(
    spreads: dict[str, Spread], sources: dict[str, Indices], defaults: dict[str, object], size: int
) -> Bools:
    """A result is blank where a required range is blank, or past the end of every range."""
    filled, inside = np.ones(size, dtype=bool), np.zeros(size, dtype=bool)
    ranges = {name: spread for name, spread in spreads.items() if spread.blank.size > 1}
    for name, spread in ranges.items():
        if name not in defaults:
            filled &= ~spread.blank[sources[name]]
        inside |= sources[name] <= np.flatnonzero(~spread.blank).max(initial=-1)
    return filled & inside if ranges else filled


def _with_default(spread: Spread, default: Any) -> Spread:
    """Return an optional range with the default in place of its blanks, and of a 0 that has no meaning."""
    omitted = spread.blank.copy()
    omitted[list(spread.zeros)] = True
    spread = replace(spread, faults={i: fault for i, fault in spread.faults.items() if not omitted[i]})
    if default is not None:
        return replace(
            spread, fields={key: np.where(omitted, default, each) for key, each in spread.fields.items()}
        )
    if not omitted.any():
        return spread
    # No number can stand for None, so the omitted elements are a kind of their own.
    kinds = np.where(omitted, _OMITTED, 0 if spread.kinds is None else spread.kinds)
    return replace(spread, kinds=kinds)


def _built(name: str, spread: Spread, rows: Indices) -> object:
    if spread.kinds is not None and spread.kinds[rows[0]] == _OMITTED:
        return None
    fields = {key: column[rows] for key, column in spread.fields.items()}
    try:
        return spread.build(**fields)
    except PmxlError as error:
        raise error.at(spread.place(int(rows[0]))).at(name) from None


def _values(returned: object, size: int) -> list[Value]:
    if isinstance(returned, list):
        return as_values(returned)
    return as_values(np.broadcast_to(np.asarray(returned, dtype=float), size).tolist())
