"""Lives and costs whose numbers are arrays, and so stand for many cases at once."""

from collections.abc import Callable, Iterator
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

import numpy as np

from pmxl.core.arrays import Floats, Indices, Real, common_shape
from pmxl.errors import PmxlError

_Batch = TypeVar("_Batch")


class TooManyCasesError(PmxlError):
    """The batch as a whole is refused, though each case could be solved."""


def check_cases(cases: int, most: int) -> None:
    if cases > most:
        raise TooManyCasesError(f"there are {cases:,} cases", f"Ask for at most {most:,} at a time")


def batch_shape(*arguments: object) -> tuple[int, ...]:
    """Return the shape to which a model's lives, costs and numbers broadcast."""
    return common_shape(*(array for argument in arguments for array in _arrays(argument)))


def pick(batch: _Batch, shape: tuple[int, ...], rows: Indices | int) -> _Batch:
    """Return some elements of a batch of lives, costs or numbers, counted along its flattened shape."""
    return _mapped(lambda array: np.broadcast_to(array, shape).flat[rows], batch)


def collapsed(batch: _Batch) -> _Batch:
    """Return a batch with a single number for each array of equal numbers, so that cases share work."""

    def single(array: Floats) -> Real:
        return float(array.flat[0]) if array.size and (array == array.flat[0]).all() else array

    return _mapped(single, batch)


def _mapped(change: Callable[[Floats], Real], batch: _Batch) -> _Batch:
    found: Any = batch
    if isinstance(batch, np.ndarray):
        found = change(batch)
    elif arrays := {name: part for name, part in _fields(batch) if next(_arrays(part), None) is not None}:
        found = replace(found, **{name: _mapped(change, part) for name, part in arrays.items()})
    changed: _Batch = found
    return changed


def _fields(holder: object) -> list[tuple[str, object]]:
    return (
        [(item.name, getattr(holder, item.name)) for item in fields(holder)] if is_dataclass(holder) else []
    )


def _arrays(value: object) -> Iterator[Floats]:
    if isinstance(value, np.ndarray):
        yield value
    elif not isinstance(value, float | int | None):
        for _, part in _fields(value):
            yield from _arrays(part)
