"""Lives from files."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from pmxl.core.lives.life_data import UNGROUPED, LifeData
from pmxl.errors import PmxlError, quoted
from pmxl.inputs.files.tables import Table
from pmxl.inputs.fleet import Fleet
from pmxl.inputs.items import GROUP, is_word
from pmxl.inputs.lives.headings import CENSORED, TIME, column_named
from pmxl.inputs.lives.layout import find_layout
from pmxl.inputs.lives.rows import read_fleet
from pmxl.inputs.recognising import holds_results
from pmxl.notation.cells import Cells
from pmxl.notation.labels import fold
from pmxl.notation.vocabulary.lookup import words

_TOTALS = frozenset({*words("SUMMARIES")["sum"], "grand total", "total general"})


def holds_lives(table: Table) -> bool:
    """Return whether a table has a heading of ages. A bare list of ages has none."""
    is_advice = not {"Verdict", "Due in"}.isdisjoint(table.rows[0])
    if is_advice or (holds_results(table) and table.rows[0][0] != GROUP):
        return False
    return any(column_named(text)[0] == TIME for text in table.texts_at_top())


def read_lives(tables: Sequence[Table]) -> tuple[Fleet, list[str]]:
    """Return the lives of all tables, and notes on what was assumed or not used.

    A table with no Group column is one component, named after its file or sheet.
    """
    fleets = []
    notes = []
    unnamed: list[str] = []
    for table in tables:
        try:
            cells = table.cells()
            for row in _total_rows(cells):
                notes.append(f"{table.source}: row {table.row_numbers[row]} is a total, and was left out.")
                cells[row] = [None] * len(cells[row])
            layout = find_layout(cells, table.row_numbers)
            fleet = read_fleet(layout, table.decimal)
            if not fleet.faults and not fleet.lives.time.size:
                raise PmxlError("holds no ages", "Put them below the heading, one to a row")
            if fleet.names == (UNGROUPED,) and fleet.lives.group is None:
                fleet = _named(fleet, table, alone=len(tables) == 1)
                unnamed += fleet.names
        except PmxlError as error:
            raise error.at(table.source) from None
        fleets.append(
            replace(fleet, faults={name: fault.at(table.source) for name, fault in fleet.faults.items()})
        )
        if layout.unused:
            notes.append(
                f"{table.source}: these columns were not used: {', '.join(map(quoted, layout.unused))}."
            )
    if len(unnamed) > 1:
        notes.append(
            "Each file or sheet is taken as a component of its own. To pool them, add a Group column."
        )
    fleet = _merged(fleets)
    if len(fleet.faults) == len(fleet.names):
        raise next(iter(fleet.faults.values()))
    return fleet, notes


def _total_rows(cells: Cells) -> list[int]:
    """Return the rows below the first that hold numbers beside a lone word such as Total."""
    texts = {cell for row in cells for cell in row if isinstance(cell, str) and cell[:1].isalpha()}
    totals = {word for word in texts if fold(word) in _TOTALS}
    return [
        index
        for index, row in enumerate(cells if totals else ())
        if index and not totals.isdisjoint(row) and sum(map(is_word, row)) == 1
    ]


def _named(fleet: Fleet, table: Table, alone: bool) -> Fleet:
    name = re.sub(r"\.\w{3,4}(?=, |$)", "", table.source)
    lives = fleet.lives
    says_suspensions = any(column_named(word)[0] == CENSORED for word in re.findall(r"[^\W_]+", name)[-1:])
    if (
        not alone
        and not fleet.faults
        and (not lives.failures or (says_suspensions and not lives.suspensions))
    ):
        raise PmxlError(
            "seems to hold the suspensions that belong to another list",
            "Put failures and suspensions in one table, with a Status column of F and S",
        )
    return fleet.called(name)


def _merged(fleets: list[Fleet]) -> Fleet:
    if len(fleets) == 1:
        return fleets[0]
    spelling: dict[str, str] = {}
    for fleet in fleets:
        for name in fleet.names:
            spelling.setdefault(name.casefold(), name)
    faults = {
        spelling[name.casefold()]: fault for fleet in fleets[::-1] for name, fault in fleet.faults.items()
    }
    good = {key: code for code, key in enumerate(key for key, name in spelling.items() if name not in faults)}
    group = np.concatenate(
        [
            np.array([good.get(name.casefold(), -1) for name in lives.group_names], dtype=np.intp)[
                lives.group
            ]
            for lives in (fleet.lives for fleet in fleets)
            if lives.group is not None
        ]
    )
    lives = reduce(LifeData.joined, (fleet.lives for fleet in fleets))
    lives = lives.grouped(group, [spelling[key] for key in good]).take(group >= 0)
    return Fleet(lives, tuple(spelling.values()), faults)
