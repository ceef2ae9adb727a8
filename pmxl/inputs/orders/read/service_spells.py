"""Recognises a log whose every row is a whole spell of service, from an installation to a removal."""

import re
from itertools import product

import numpy as np

from pmxl.inputs.mapping import settings
from pmxl.inputs.orders.read import headers
from pmxl.inputs.orders.read.sheets import Sheet
from pmxl.notation.columns import Floats, Names
from pmxl.notation.dates import DAY, DAY_FIRST, FIRST_CALENDAR_DAY, read_dates

_FITTED = re.compile(
    r"(?<!un)(?<!de)(?<!des)instal|fitted|fitment|(?<!dis)mounted|(?<!de)commission|inservicedate|einbau|"
    r"eingebaut|inbetriebnahme|(?<!des)(?<!de)monta[jgd]|^(date(in|on|fit|inservice)|(in|on|fit)date|putin)$"
)
_REMOVED = re.compile(
    r"remov|uninstal|des?instal|dismounted|decommission|ausbau|ausgebaut|des?monta[jgd]|retir|"
    r"^(date(out|off)|(out|off)date|taken(out|off))$"
)
_BEGINS = re.compile(r"(date)?(start|started|begin|from|in|on|beginn|von|desde|inicio)?(date|datum)?")
_ENDS = re.compile(
    r"(date|dateof)?(end|ended|ende|finish|stop|to|until|out|off|bis|hasta|fin|failed|failure|fail|"
    r"replaced|replacement|changed|ausfall|fallo|falla|averia|cambio)?(date|datum|on)?"
)
_FECHA = re.compile(r"^fecha(de(?!s))?")
"""Dropped, or the "de" of "fecha de instalacion" would turn its meaning round."""
_ROWS_SEEN = 2000
_LONGEST_JOB = 14 * DAY
"""Columns such as Start and End are those of a job if they are mostly closer than this."""


def spell_columns(sheet: Sheet, *, plain_too: bool = True) -> tuple[str, str] | None:
    """Return the headings of the installation and the removal, if each row has both.

    `plain_too` also takes headings such as Start and End, which a log of long jobs could have.
    """
    stems = {index: _FECHA.sub("", headers.stem_of(label)) for index, label in enumerate(sheet.labels)}
    starts = [index for index, stem in stems.items() if _FITTED.search(stem) or _BEGINS.fullmatch(stem)]
    ends = [index for index, stem in stems.items() if _REMOVED.search(stem) or _ENDS.fullmatch(stem)]
    for start, end in product(starts[:5], ends[:5]):
        is_fitted, is_removed = bool(_FITTED.search(stems[start])), bool(_REMOVED.search(stems[end]))
        if start == end or not (is_fitted or is_removed or plain_too):
            continue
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


def _top(sheet: Sheet, index: int) -> list[object]:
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
