"""The array types of the core. Every model takes numbers or arrays that broadcast together."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pmxl.errors import PmxlError

Floats: TypeAlias = NDArray[np.float64]
Bools: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]
Real: TypeAlias = float | Floats


def require(holds: bool | np.bool_ | Bools, problem: str, remedy: str, place: str = "") -> None:
    """Raise unless the condition holds for every element."""
    if not (holds.all() if isinstance(holds, np.ndarray) else holds):
        raise PmxlError(problem, remedy, place)


def real(value: ArrayLike, name: str) -> Real:
    """Return a caller's number as it is, and a list, array or Series of numbers as an array of floats."""
    if isinstance(value, float | int) or (type(value) is np.ndarray and value.dtype == float):
        return value
    try:
        if value is None or isinstance(value, str) or np.iscomplexobj(value):
            raise TypeError
        numbers: Real = np.asarray(value, dtype=float)[()]
    except (TypeError, ValueError, OverflowError):
        raise PmxlError("is not a number or a list of numbers", "Give numbers only", name) from None
    return numbers


def single(value: ArrayLike, name: str) -> float:
    """Return a caller's one number."""
    numbers = np.ravel(real(value, name))
    require(numbers.size == 1, f"holds {numbers.size} numbers", "Give one", name)
    return float(numbers[0])


def common_shape(*values: Real) -> tuple[int, ...]:
    """Return the shape to which numbers and arrays broadcast, or refuse lists of unequal length."""
    shapes = {value.shape for value in values if isinstance(value, np.ndarray)} or {()}
    try:
        return shapes.pop() if len(shapes) == 1 else np.broadcast_shapes(*shapes)
    except ValueError:
        raise PmxlError("the lists differ in length", "Give equally long lists, or single numbers") from None


def keep_numbers(holder: object, optional: tuple[str, ...] = ()) -> None:
    """Turn the fields of a frozen dataclass into numbers or arrays that broadcast together."""
    fields = vars(holder)
    for name, value in fields.items():
        if value is not None or name not in optional:
            fields[name] = real(value, name)
    common_shape(*fields.values())
