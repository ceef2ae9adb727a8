"""The record of every worksheet function. The hosts and the reference are generated from it."""

import importlib
import inspect
import pkgutil
import typing
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, TypeAlias, TypeVar

from pmxl.functions import worksheet
from pmxl.functions.readers.base import Reader
from pmxl.notation.cells import Cell, Cells

Category: TypeAlias = Literal[
    "Advice", "Life data", "PM interval", "Simulation", "Condition-based", "Markov chains", "Helpers"
]
CATEGORIES: tuple[Category, ...] = typing.get_args(Category)
REQUIRED = inspect.Parameter.empty
_MOST_USED = ("life_data", "helpers", "intervals", "advice")

_Body = TypeVar("_Body", bound=Callable[..., Any])


@dataclass(frozen=True)
class Argument:
    name: str
    reader: Reader
    default: object

    @property
    def help(self) -> str:
        return self.reader.help

    @property
    def optional(self) -> bool:
        return self.default is not REQUIRED


@dataclass(frozen=True)
class Function:
    name: str
    category: Category
    help: str
    """The docstring's first paragraph, which the Function Wizard shows."""
    details: str
    """The rest of the docstring, in Markdown, for the reference."""
    arguments: tuple[Argument, ...]
    example: tuple[Cell | Cells, ...]
    """Quick arguments for the reference, the self-test and the hosts' tests."""
    broadcasts: bool
    body: Callable[..., Any]


_declared: dict[str, Function] = {}


def worksheet_function(
    name: str, *, category: Category, example: tuple[Any, ...], broadcasts: bool = False
) -> Callable[[_Body], _Body]:
    """Declare a worksheet function. Each argument is ``Annotated[type, SomeReader("help")]``.

    With `broadcasts`, ranges are accepted for numbers, and tables for lives and costs. The body then
    gets every such argument as flat arrays of one length, and returns one result for each element.
    If it raises a PmxlError, only the elements that cause it show the message.
    """

    def declare(body: _Body) -> _Body:
        summary, _, details = inspect.cleandoc(body.__doc__ or "").partition("\n\n")
        arguments = tuple(
            Argument(parameter.name, parameter.annotation.__metadata__[0], parameter.default)
            for parameter in inspect.signature(body).parameters.values()
        )
        _declared[name] = Function(
            name, category, " ".join(summary.split()), details, arguments, example, broadcasts, body
        )
        return body

    return declare


def function_named(name: str) -> Function | None:
    """Return one function. The first formula waits for this, so it loads no more modules than it must."""
    for module in () if name in _declared else _modules():
        importlib.import_module(module)
        if name in _declared:
            break
    return _declared.get(name)


@cache
def catalog() -> Mapping[str, Function]:
    """Return every worksheet function by name, ordered by category and name."""
    for module in _modules():
        importlib.import_module(module)
    ordered = sorted(_declared.values(), key=lambda item: (CATEGORIES.index(item.category), item.name))
    return {function.name: function for function in ordered}


def _modules() -> list[str]:
    names = dict.fromkeys(
        [*_MOST_USED, *(module.name for module in pkgutil.iter_modules(worksheet.__path__))]
    )
    return [f"{worksheet.__name__}.{name}" for name in names]
