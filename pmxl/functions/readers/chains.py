"""Transition matrices, with or without state names, and lists with a cost for each state."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pmxl.core.arrays import Floats, require
from pmxl.core.markov.chain import MAX_STATES, MarkovChain
from pmxl.errors import PmxlError, quoted
from pmxl.functions.readers.base import Context, Reader
from pmxl.inputs.items import is_word
from pmxl.inputs.number_columns import read_numbers
from pmxl.notation.cells import Cell, Cells, error_in, is_blank, text_in
from pmxl.notation.labels import fold, unknown_label

_HEADING = re.compile(r"[ck]ost|price|preis|precio|amount|value|wert|valor|[$€£¥]|^(c|eur|usd|gbp)$")
"""Only such a word heads a list. Any other, like "none", would shift the costs by one state if skipped."""


@dataclass(frozen=True)
class Matrix(Reader):
    """Gives a MarkovChain. A blank is a chance of 0."""

    help: str = (
        "Chances or counts of moves in one stage from each state (row) to each state (column), with or "
        "without state names around them. A new unit is in the first state. "
        "A failed state has 1 in its own column."
    )

    def read(self, cells: Cells, context: Context) -> MarkovChain:
        rows = [row for row in cells if not all(map(is_blank, row))]
        require(len(rows) <= MAX_STATES + 1, f"has {len(rows):,} rows", f"Use at most {MAX_STATES} states")
        rows = _without_margins(rows)
        names, body = _split_names(rows)
        if _is_bare_counts(rows, names, body):
            names, body = (), rows
        values, blank, faults = read_numbers([cell for row in body for cell in row])
        if faults:
            row, column = divmod(min(faults), len(body[0]))
            raise faults[min(faults)].at(f"row {row + 1}, column {column + 1}")
        return MarkovChain(np.where(blank, 0.0, values).reshape(len(body), -1), names)


@dataclass(frozen=True)
class StateCosts:
    """Costs as they were listed: NaN for a blank, and each with its state's name if the list has names."""

    values: Floats
    names: tuple[str, ...]

    def in_order_of(self, chain: MarkovChain, place: str, *, blank_is_zero: bool) -> Floats:
        """Return the costs in the matrix's order. Names are matched if the matrix has them too."""
        states = [chain.name(state) for state in range(chain.size)]
        positions = {fold(name): state for state, name in enumerate(states)}
        values = self.values
        if self.names and (chain.names or all(fold(name) in positions for name in self.names)):
            values = np.full(chain.size, np.nan)
            for name, value in zip(self.names, self.values, strict=True):
                if fold(name) not in positions:
                    raise unknown_label(name, states, "state").at(place)
                values[positions[fold(name)]] = value
        blank = np.isnan(values)
        if blank_is_zero:
            used = max(chain.size, int(np.flatnonzero(~blank).max(initial=0)) + 1)
            return np.nan_to_num(values[:used])
        if values.size == chain.size and blank.any():
            raise PmxlError(f"has no cost for {chain.listed(blank)}", "Give one, if only 0", place)
        return values[~blank]


@dataclass(frozen=True)
class CostsByState(Reader):
    """Gives StateCosts, from a row or column of costs that may have a heading or names beside it."""

    def read(self, cells: Cells, context: Context) -> StateCosts:
        rows = [row for row in cells if not all(map(is_blank, row))]
        columns = [list(column) for column in zip(*cells, strict=True) if not all(map(is_blank, column))]
        if len(rows) == 1 and (len(columns) > 1 or len(cells) == 1):
            labels, costs = None, rows[0]
        elif len(columns) == 1:
            labels, costs = None, columns[0]
        else:
            labels, costs = _named_list(rows, columns)
        heading = next(index for index, cell in enumerate(costs) if not is_blank(cell))
        start = heading + 1 if is_word(costs[heading]) and _HEADING.search(fold(str(costs[heading]))) else 0
        values, _, faults = read_numbers(costs[start:])
        if faults:
            raise faults[min(faults)].at(f"entry {min(faults) + 1}")
        if labels is None:
            return StateCosts(values, ())
        kept = [i for i, label in enumerate(labels[start:]) if not (is_blank(label) and np.isnan(values[i]))]
        return StateCosts(values[kept], _names([labels[start + i] for i in kept]))


STATE_COSTS = CostsByState(
    "One cost for each state, in the matrix's order or beside the states' names: the cost of a stage in a "
    "working state, and the cost of one failure for a failed state."
)
ACTION_COSTS = CostsByState(
    "The cost of acting once in each state, in the matrix's order or beside the states' names, with 0 where "
    "there is no action. The failed states may be left off the end."
)


def costs_in_order(
    chain: MarkovChain, states: StateCosts, actions: StateCosts | None
) -> tuple[Floats, Floats]:
    """Return both lists in the matrix's order."""
    return (
        states.in_order_of(chain, "state_costs", blank_is_zero=False),
        actions.in_order_of(chain, "action_costs", blank_is_zero=True) if actions else np.zeros(chain.size),
    )


def _named_list(rows: Cells, columns: Cells) -> tuple[list[Cell], list[Cell]]:
    """Return the names and the costs of two columns or two rows."""
    for lines in (columns, rows):
        if len(lines) == 2:
            filled = [cell for cell in lines[0] if not is_blank(cell)]
            if all(map(is_word, filled)) or _count_off(filled[is_word(filled[0]) :]):
                return lines[0], lines[1]
    raise PmxlError(
        f"has {len(rows)} rows and {len(columns)} columns",
        "Give one row or column of costs, with or without the states' names beside it",
    )


def _count_off(cells: list[Cell]) -> bool:
    """Return whether cells are the numbers 1, 2, 3 and so on, or the same from 0, in any order."""
    numbers = set(map(text_in, cells))
    return len(cells) > 2 and any(numbers == {str(n + first) for n in range(len(cells))} for first in (0, 1))


def _without_margins(rows: Cells) -> Cells:
    """Drop blank columns at the sides, but not those that a square matrix needs."""
    used = [index for index, column in enumerate(zip(*rows, strict=True)) if not all(map(is_blank, column))]
    header = _are_names([cell for cell in rows[0] if not is_blank(cell)])
    width = len(rows) - header
    named = any(is_word(row[used[0]]) for row in rows)
    start = used[0] if named else min(used[0], max(0, used[-1] + 1 - width))
    return [row[start : max(used[-1] + 1, start + width)] for row in rows]


def _split_names(rows: Cells) -> tuple[tuple[str, ...], Cells]:
    top, side = rows[0], [row[0] for row in rows]
    corner = is_blank(top[0]) or is_word(top[0])
    if len(top) == len(side) > 1 and corner and _are_names(top[1:]) and _are_names(side[1:]):
        across, down = _names(top[1:]), _names(side[1:])
        folded = [fold(name) for name in down]
        for position, name in enumerate(across):
            if fold(name) in folded and fold(name) != folded[position]:
                raise PmxlError(
                    f"state {position + 1} is {quoted(name)} across but {quoted(down[position])} down",
                    "List the states in the same order across and down",
                )
        return down, [row[1:] for row in rows[1:]]
    if len(side) > 1 and _are_names(top) and (len(top) == len(side) - 1 or is_word(top[-1])):
        beside = _are_names(side[1:]) and is_word(side[-1])
        return _names(top[beside:]), [row[beside:] for row in rows[1:]]
    if corner and len(top) > 1 and all(map(is_word, top[1:])) and any(map(is_word, side[1:])):
        return _names(side[1:]), [row[1:] for row in rows[1:]]
    if len(top) > 1 and _are_names(side) and (len(top) == len(side) + 1 or is_word(side[-1])):
        return _names(side), [row[1:] for row in rows]
    return (), rows


def _is_bare_counts(rows: Cells, names: tuple[str, ...], body: Cells) -> bool:
    """Return whether numbers that were taken for names are counts, as the numbers beside them are."""
    numbers = [name.removeprefix("State ") for name in names]
    counts = any(isinstance(cell, int | float) and cell > 1 for row in body for cell in row)
    bare = not is_blank(rows[0][0]) and not any(is_word(cell) for row in rows for cell in row)
    return bool(names) and counts and bare and not _count_off(list(numbers))


def _are_names(cells: Sequence[Cell]) -> bool:
    """Words, or distinct whole numbers that cannot all be probabilities."""
    numbers = [cell for cell in cells if not is_word(cell)]
    texts = [text_in(cell) for cell in numbers]
    if not cells or not all(text.isascii() and text.isdigit() for text in texts):
        return False
    return not numbers or (len(set(texts)) == len(texts) and not {*map(text_in, cells)} <= {"0", "1"})


def state_name(cell: Cell) -> str:
    """Return the name by which results and lists of costs know a state, which may be only a number."""
    return text_in(cell) if is_word(cell) else f"State {text_in(cell)}"


def _names(cells: Sequence[Cell]) -> tuple[str, ...]:
    names: dict[str, str] = {}
    for cell in cells:
        if is_blank(cell) or error_in(cell):
            raise error_in(cell) or PmxlError("a state has no name", "Name every state, or none")
        name = state_name(cell)
        if fold(name) in names:
            raise PmxlError(f"two states are named {quoted(name)}", "Give each its own name")
        names[fold(name)] = name
    return tuple(names.values())
