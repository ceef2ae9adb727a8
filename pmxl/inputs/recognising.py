"""Tells a table of work orders from a table of lives."""

from itertools import pairwise

import numpy as np

from pmxl.inputs.files.table import FileCell, Table
from pmxl.inputs.mapping import settings
from pmxl.inputs.mapping.answers import holds_mapping
from pmxl.inputs.mapping.settings import Setting
from pmxl.inputs.orders.read import headers
from pmxl.inputs.orders.read.headers import Rank
from pmxl.inputs.orders.read.service_spells import spell_columns
from pmxl.inputs.orders.read.sheets import Sheet
from pmxl.inputs.orders.results import AUDIT_HEADER, LIVES_HEADER, SUMMARY_TITLE
from pmxl.notation.columns import Codes, Floats, Names, grouped, name_in
from pmxl.notation.dates import read_dates
from pmxl.notation.numbers import readings
from pmxl.notation.status import status_named, yes_or_no

_ROWS_SEEN = 5000
_LEAST_STEPS = 5
"""So many ages that rise within their assets are hardly chance."""


def holds_orders(table: Table) -> bool:
    """Return whether a table's rows are events on assets, and not lives that are ready to fit.

    Dates make a log, unless each row also has a life. Without dates, a log has ages that rise within
    each asset up to a closing row.
    """
    if len(table.rows) < 2 or holds_mapping(table) or holds_results(table):
        return False
    sheet = Sheet.of(Table(table.source, table.rows[:_ROWS_SEEN], table.row_numbers[:_ROWS_SEEN]))

    def best(role: Setting, worst: Rank = Rank.DOUBTFUL) -> int | None:
        ranks = {index: rank for index, rank in sheet.candidates[role].items() if rank <= worst}
        return min(ranks, key=ranks.__getitem__, default=None)

    asset, date, kind = best(settings.ASSET), best(settings.DATE), best(settings.TYPE)
    ages = [
        index
        for index, label in enumerate(sheet.labels)
        if headers.names_an_age(label)
        and index not in (date, best(settings.CLOCK))
        and np.isfinite(_numbers(sheet.column(index))).any()
    ]
    if spell_columns(sheet):
        # Without ages the import says how to get them.
        return not ages
    if not ages:
        roles = sum(best(role) is not None for role in settings.ROLES)
        return roles > 1 and (date is not None or best(settings.METER, Rank.USUAL) is not None)
    if date is not None and (best(settings.NUMBER) is not None or _has_local_codes(sheet, kind)):
        return True
    if asset is None:
        return False
    assets = Names.of(sheet.column(asset))
    age = _numbers(sheet.column(ages[0]))
    rows = np.flatnonzero(assets.filled & np.isfinite(age))
    if date is not None:
        dates = read_dates(sheet.column(date))
        moments = dates.under([*dates.possible_orders(), settings.DATE_ORDER.choices[0]][0])
        return _rise(
            age, list(grouped(assets.codes, rows[np.argsort(moments[rows], kind="stable")]).values())
        )
    histories = list(grouped(assets.codes, rows[np.argsort(age[rows], kind="stable")]).values())
    if kind is None or len(histories) < 2 or len(rows) - len(histories) < _LEAST_STEPS:
        return False
    return _are_closed(Names.of(sheet.column(kind)).codes, age, histories)


def holds_results(table: Table) -> bool:
    """Return whether a table is one that an import wrote: its summary, its lives or its audit."""
    top = tuple(filter(None, map(name_in, table.rows[0]))) if table.rows else ()
    return top in (AUDIT_HEADER, (SUMMARY_TITLE,)) or (
        top[2:] == LIVES_HEADER[2:] and top[0] == LIVES_HEADER[0]
    )


def _has_local_codes(sheet: Sheet, column: int | None) -> bool:
    words = set() if column is None else set(map(name_in, sheet.sample(column)))
    return sum(len(w) > 1 and status_named(w) is None and yes_or_no(w) is None for w in words) * 2 > len(
        words
    )


def _rise(age: Floats, histories: list[Codes]) -> bool:
    """Return whether the ages rise with the date, as a meter does apart from its resets."""
    steps = [age[later] >= age[earlier] for rows in histories for earlier, later in pairwise(rows.tolist())]
    return len(steps) >= _LEAST_STEPS and sum(steps) >= 0.85 * len(steps)


def _are_closed(kinds: Codes, age: Floats, histories: list[Codes]) -> bool:
    """Return whether one status marks exactly one row of each asset, at its greatest age."""
    for closing in set(kinds[histories[0]].tolist()):
        marked = [rows[kinds[rows] == closing] for rows in histories]
        # The last asset may be cut short by the rows that were looked at.
        pairs = list(zip(marked, histories, strict=True))
        if sum(own.size != 1 or age[own[0]] < age[rows[-1]] for own, rows in pairs) <= len(pairs) // 20:
            return True
    return False


def _numbers(cells: list[FileCell]) -> Floats:
    return np.array([max(readings(name_in(cell).rstrip("hH+")).values(), default=np.nan) for cell in cells])
