"""Lives and costs whose numbers are arrays, and so stand for many cases at once."""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

import numpy as np

from pmxl.core.arrays import Floats, Indices, common_shape

_Batch = TypeVar("_Batch")


def batch_shape(*arguments: object) -> tuple[int, ...]:
    """Return the shape to which a model's lives, costs and numbers broadcast."""
    return common_shape(*(array for argument in arguments for array in _arrays(argument)))


def pick(batch: _Batch, shape: tuple[int, ...], rows: Indices | int) -> _Batch:
    """Return some elements of a batch of lives, costs or numbers, counted along its flattened shape."""
    found: Any = batch
    if isinstance(batch, np.ndarray):
        found = np.broadcast_to(batch, shape).flat[rows]
    elif arrays := {name: part for name, part in _fields(batch) if next(_arrays(part), None) is not None}:
        found = replace(found, **{name: pick(part, shape, rows) for name, part in arrays.items()})
    picked: _Batch = found
    return picked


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
