"""Columns of raw cells as codes, so that each distinct value is looked at once."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from pmxl.notation.cells import text_in
from pmxl.notation.labels import fold
from pmxl.notation.vocabulary.lookup import words

Floats: TypeAlias = NDArray[np.float64]
Bools: TypeAlias = NDArray[np.bool_]
Codes: TypeAlias = NDArray[np.intp]
_Value = TypeVar("_Value")

BLANK = "(blank)"
"""How the mapping names an empty cell."""

_NOTHING = frozenset({"", "-", "--", "\u2013", "\u2014", "n/a", "na", "null", "nan", "nat", BLANK})
DITTOS = frozenset(
    {'"', '""', "''", '-"-', '- " -', "-||-", "-//-", ",,", *"\u3003\u201c\u201d\u201e\u2033\u00bb\u2191"}
    | {form for word in words("MARKS")["ditto"] for form in (word, word.capitalize(), word.upper())}
)
_BYTE = 256
"""So few codes are quicker to collect as bytes."""
_WHOLE_NUMBER = re.compile(r"0*([0-9]+?)(?:[.,]0+)?")
_IN_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}([., ])[0-9]{3}(?:\1[0-9]{3})+")


def name_in(cell: object) -> str:
    """Return a cell as a name, which is empty for a blank and for what databases write in place of one."""
    text = " ".join(cell.split()) if isinstance(cell, str) and cell.isascii() else text_in(cell)
    return "" if len(text) < 8 and text.lower() in _NOTHING else text


def names_in(cells: list[Any]) -> list[str]:
    """Return `name_in` of each cell. Tidy texts and order numbers, which all differ, are checked at once."""
    kinds = set(map(type, cells))
    if kinds == {float}:
        numbers = np.array(cells)
        if ((numbers >= 1) & (numbers < 1e10) & (numbers == np.trunc(numbers))).all():
            return list(map(str, numbers.astype(np.int64).tolist()))
    elif kinds <= {str, type(None)}:
        texts = [cell or "" for cell in cells]
        joined = f" {' '.join(filter(None, texts))} "
        if joined.isprintable() and "  " not in joined:
            return ["" if len(text) < 8 and text.lower() in _NOTHING else text for text in texts]
    return list(map(name_in, cells))


def filled_down(cells: list[_Value], *, blanks_too: bool = False) -> list[_Value]:
    """Return a column with each ditto mark, and each blank if that is wanted, as the value above it."""
    if not blanks_too and DITTOS.isdisjoint(cells):
        return cells
    filled, above = list(cells), None
    for row, cell in enumerate(cells):
        if cell not in DITTOS and name_in(cell):
            above = row
        elif above is not None and (blanks_too or cell in DITTOS):
            filled[row] = cells[above]
    return filled


def key_of(name: str) -> str:
    """Return the form in which two spellings of a name are equal. Spreadsheets turn 000123 into 123."""
    if name.isdigit() and name[0] != "0":
        return name
    if name[:1].isdigit() and len(name) < 40 and (number := _WHOLE_NUMBER.fullmatch(name)):
        return number[1]
    if name[:1].isdigit() and _IN_THOUSANDS.fullmatch(name):
        return "".join(filter(str.isdigit, name))
    return fold(name) or name


def distinct(cells: Sequence[_Value]) -> tuple[list[_Value], Codes]:
    """Return the distinct cells in order of appearance, and each cell's position among them."""
    values = list(dict.fromkeys(cells))
    if len(values) == len(cells):
        return values, np.arange(len(cells))
    if len(values) == 1:
        return values, np.zeros(len(cells), np.intp)
    positions = dict(zip(values, range(len(values)), strict=True))
    if len(values) <= _BYTE:
        return values, np.frombuffer(bytearray(map(positions.__getitem__, cells)), np.uint8).astype(np.intp)
    return values, np.fromiter(map(positions.__getitem__, cells), np.intp, len(cells))


@dataclass(frozen=True, eq=False)
class Names:
    """A column of names, each in its first spelling. Code 0 is the blank."""

    names: list[str]
    keys: list[str]
    codes: Codes

    @classmethod
    def of(cls, cells: Sequence[object], key: Callable[[str], str] = key_of) -> "Names":
        values, codes = distinct(cells)
        names = ["", *names_in(values)]
        keys, recoded = distinct(names if key is str else ["", *map(key, names[1:])])
        if len(keys) < len(names):
            names = list(map(names.__getitem__, np.unique(recoded, return_index=True)[1].tolist()))
        return cls(names, keys, recoded[1:][codes])

    @cached_property
    def code_of(self) -> dict[str, int]:
        return {key: code for code, key in enumerate(self.keys)}

    @property
    def filled(self) -> Bools:
        return self.codes > 0

    def at(self, row: int) -> str:
        return self.names[int(self.codes[row])]

    def listed(self) -> list[str]:
        return list(map(self.names.__getitem__, self.codes.tolist()))

    def where(self, holds: Callable[[str], object]) -> Bools:
        """Return the rows whose name passes a test."""
        return np.array([bool(holds(name)) for name in self.names])[self.codes]

    def counts(self, rows: Bools | None = None) -> Codes:
        return np.bincount(self.codes if rows is None else self.codes[rows], minlength=len(self.names))


def grouped(codes: Codes, rows: Codes) -> dict[int, Codes]:
    """Return the given rows by their code, keeping their order within a code."""
    ordered = rows[np.argsort(codes[rows], kind="stable")]
    present, starts = np.unique(codes[ordered], return_index=True)
    return dict(zip(present.tolist(), np.split(ordered, starts[1:]), strict=False))
