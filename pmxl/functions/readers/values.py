"""Readers of plain arguments: numbers, intervals, options and raw ranges."""

import math
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from itertools import chain
from typing import Any, ClassVar

import numpy as np

from pmxl.core.arrays import Bools, Floats
from pmxl.errors import PmxlError, quoted
from pmxl.functions.readers.base import Context, Reader, Spread, cell_place
from pmxl.inputs.number_columns import read_numbers
from pmxl.notation.cells import RUN_TO_FAILURE, Cell, Cells, all_blank, error_in, is_blank, text_in
from pmxl.notation.labels import fold, unknown_label
from pmxl.notation.status import yes_or_no


@dataclass(frozen=True)
class Number(Reader):
    """A number within bounds, or a range of them if the function broadcasts.

    Where the bounds exclude 0, a lone 0 is an omitted argument.
    """

    _: KW_ONLY
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None
    whole: bool = False
    words: Mapping[str, float] | None = None
    """Texts that stand for numbers."""

    def is_omitted(self, cells: Cells) -> bool:
        return all_blank(cells) or (super().is_omitted(cells) and not self._allows(np.zeros(1))[0])

    def read(self, cells: Cells, context: Context) -> Any:
        shape = (len(cells), len(cells[0]))
        flat = list(chain.from_iterable(cells))
        values, blank, faults = read_numbers(flat)
        for index in np.flatnonzero(~self._allows(values) & ~blank).tolist():
            faults.setdefault(index, PmxlError(f"is {quoted(float(values[index]))}", self._remedy()))
        if words := self._words():
            meanings = {fold(word): value for word, value in words.items()}
            for index in [index for index in faults if isinstance(flat[index], str)]:
                if (word := fold(str(flat[index]))) in meanings:
                    values[index] = meanings[word]
                    del faults[index]
                elif not error_in(flat[index]) and not any(map(str.isdigit, word)):
                    faults[index] = PmxlError(f"{quoted(flat[index])} is not a number", self._remedy())
        placed = {i: fault.at(cell_place(*divmod(i, shape[1]), shape)) for i, fault in faults.items()}
        zeros = tuple(index for index in faults if values[index] == 0)
        return Spread(shape, {"value": values}, _itself, blank, placed, zeros=zeros)

    def _words(self) -> Mapping[str, float]:
        return self.words or {}

    def _bounds(self) -> list[tuple[str, np.ufunc, float]]:
        bounds = [
            ("above", np.greater, self.above),
            ("at least", np.greater_equal, self.at_least),
            ("below", np.less, self.below),
            ("at most", np.less_equal, self.at_most),
        ]
        return [(word, holds, bound) for word, holds, bound in bounds if bound is not None]

    def _allows(self, values: Floats) -> Bools:
        allowed: Bools = values == (np.floor(values) if self.whole else values)
        for _, holds, bound in self._bounds():
            allowed &= holds(values, bound)
        return allowed

    def _remedy(self) -> str:
        bounds = " and ".join(f"{word} {bound:,.12g}" for word, _, bound in self._bounds())
        words = ", ".join(f'"{word}"' for word in self._words())
        kind = "a whole number" if self.whole else "a number"
        return f"Give {kind}" + (f" that is {bounds}" if bounds else "") + (f", or {words}" if words else "")


@dataclass(frozen=True)
class Interval(Number):
    """A PM interval above 0. "Run to failure" arrives as infinity."""

    _: KW_ONLY
    above: float | None = 0.0

    def _words(self) -> Mapping[str, float]:
        return {RUN_TO_FAILURE: math.inf, **(self.words or {})}


@dataclass(frozen=True)
class NumberList(Number):
    """All the numbers of a range as one flat array, without the blanks."""

    def read(self, cells: Cells, context: Context) -> Floats:
        spread: Spread = super().read(cells, context)
        if spread.faults:
            raise spread.faults[min(spread.faults)]
        return spread.fields["value"][~spread.blank]


@dataclass(frozen=True)
class IntervalColumn(Interval):
    """All the cells of a range as one flat array of intervals, with NaN for a blank or a 0."""

    def read(self, cells: Cells, context: Context) -> Floats:
        spread: Spread = super().read(cells, context)
        if faults := spread.faults.keys() - set(spread.zeros):
            raise spread.faults[min(faults)]
        return np.where(spread.blank | (spread.fields["value"] == 0), np.nan, spread.fields["value"])


@dataclass(frozen=True)
class Option(Reader):
    """One of a few words, returned in the spelling given here."""

    options: tuple[str, ...]

    def read(self, cells: Cells, context: Context) -> str:
        cell = only_cell(cells)
        for option in self.options:
            if fold(option) == fold(text_in(cell)):
                return option
        raise error_in(cell) or unknown_label(cell, self.options, "option")


@dataclass(frozen=True)
class Flag(Reader):
    """TRUE or FALSE, 1 or 0, yes or no. Its default must be False, since 0 is omitted."""

    def read(self, cells: Cells, context: Context) -> bool:
        cell = only_cell(cells)
        answer = yes_or_no(cell)
        if answer is None:
            raise error_in(cell) or PmxlError(f"is {quoted(cell)}", "Give TRUE or FALSE")
        return answer


@dataclass(frozen=True)
class Range(Reader):
    """The cells as they are, for a function that reads its own layout."""

    def read(self, cells: Cells, context: Context) -> Cells:
        return cells


@dataclass(frozen=True)
class Anything(Range):
    """The cells as they are, even a blank, a 0 or a message."""

    takes_messages: ClassVar[bool] = True

    def is_omitted(self, cells: Cells) -> bool:
        return False


def only_cell(cells: Cells) -> Cell:
    filled = [cell for row in cells for cell in row if not is_blank(cell)]
    if len(filled) != 1:
        raise PmxlError(f"holds {len(filled)} cells", "Give one value")
    return filled[0]


def _itself(value: object) -> object:
    return value
