"""Recognises a log whose every row is a whole spell of service, from an installation to a removal."""

from itertools import product

import numpy as np

from pmxl.inputs.files.table import FileCell
from pmxl.inputs.lives.ages import read_ages
from pmxl.inputs.lives.headings import edge_named
from pmxl.inputs.mapping import settings
from pmxl.inputs.orders.read.sheets import Sheet
from pmxl.notation.columns import Floats, Names
from pmxl.notation.dates import DAY, DAY_FIRST, FIRST_CALENDAR_DAY, read_dates

_ROWS_SEEN = 2000
_LONGEST_JOB = 14 * DAY
"""Columns such as Start and End are those of a job if they are mostly closer than this."""


def spell_columns(sheet: Sheet, *, plain_too: bool = True) -> tuple[str, str] | None:
    """Return the headings of the installation and the removal, if each row has both.

    `plain_too` also takes headings such as Start and End, which a log of long jobs could have.
    """
    edges = list(map(edge_named, sheet.labels))
    starts = [index for index, (edge, _) in enumerate(edges) if edge in ("start", "either")]
    ends = [index for index, (edge, _) in enumerate(edges) if edge in ("end", "either")]
    for start, end in product(starts[:5], ends[:5]):
        is_fitted, is_removed = edges[start][1], edges[end][1]
        if start == end or not (is_fitted or is_removed or plain_too):
            continue
        if is_fitted and is_removed and _are_readings(sheet, start, end):
            return sheet.labels[start], sheet.labels[end]
        begun, ended = _moments(sheet, start), _moments(sheet, end)
        if not (is_fitted and is_removed):
            # Small numbers may be meter readings, but under one such heading alone they are counts or costs.
            begun, ended = (np.where(each > FIRST_CALENDAR_DAY, each, np.nan) for each in (begun, ended))
        lengths = (ended - begun)[np.isfinite(ended - begun)]
        if not lengths.size:
            is_spell = is_fitted and is_removed and np.isfinite(begun).any() and not sheet.sample(end)
        elif is_fitted or is_removed:
            is_spell = np.median(lengths) > 0 and (is_removed or not _is_the_assets(sheet, begun))
        else:
            is_spell = np.median(lengths) > _LONGEST_JOB and not _is_the_assets(sheet, begun)
        if is_spell and (is_fitted or not _is_the_assets(sheet, ended)):
            return sheet.labels[start], sheet.labels[end]
    return None


def _are_readings(sheet: Sheet, start: int, end: int) -> bool:
    begun, ended = (read_ages(_top(sheet, index), None, ".").values for index in (start, end))
    return bool(np.mean(ended > begun) > 0.5)


def _top(sheet: Sheet, index: int) -> list[FileCell]:
    return [row[index] if index < len(row) else None for row in sheet.body[:_ROWS_SEEN]]


def _moments(sheet: Sheet, index: int) -> Floats:
    column = read_dates(_top(sheet, index))
    return column.under([*column.possible_orders(), DAY_FIRST][0])


def _is_the_assets(sheet: Sheet, moments: Floats) -> bool:
    """An export of orders may repeat the date on which the whole asset was installed or retired."""
    ranks = sheet.candidates[settings.ASSET]
    if not ranks:
        return False
    known = np.isfinite(moments)
    assets = Names.of(_top(sheet, min(ranks, key=ranks.__getitem__))).codes[known].tolist()
    return len(set(zip(assets, moments[known].tolist(), strict=True))) == len(set(assets)) < len(assets)
