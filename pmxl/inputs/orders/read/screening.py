"""Finds the rows that are no orders, such as subtotals, and the orders that cannot be read."""

import re
from collections import Counter
from collections.abc import Callable

import numpy as np

from pmxl.inputs.mapping import settings
from pmxl.inputs.mapping.settings import Setting
from pmxl.inputs.orders.read.layout import Layout
from pmxl.inputs.orders.read.log import Log
from pmxl.notation.cells import error_in
from pmxl.notation.columns import Bools, Names, key_of, name_in
from pmxl.notation.event_words import event_named, state_named
from pmxl.notation.vocabulary.lookup import words

SHIFTED = "The cells are shifted against the header"
_TOTAL = re.compile(rf"\b({'|'.join(words('SUMMARIES')['sum'])}|result(ado)?)\b|^\*+$", re.IGNORECASE)


def screen(log: Log, undated: Bools) -> None:
    """Leave out headers and subtotals, and mark faults. `undated` holds the rows with no date or age."""
    unplaced = np.isnan(log.moment)
    details = {
        settings.TYPE: log.kind,
        settings.STATUS: log.status,
        settings.COMPONENT: log.component,
        settings.TEXT: log.text,
        settings.NUMBER: log.number,
    }
    log.leave_out(_passing(log, unplaced, _repeats_header), "Repeated header")
    nameless = log.has(settings.ASSET) & ~log.asset.filled
    told = sum((names.filled.astype(int) for names in details.values()), np.isfinite(log.meter).astype(int))
    could_tell = np.any([log.has(role) for role in details], axis=0)
    stranger = log.asset.counts(~unplaced & (told > 0))[log.asset.codes] == 0
    bare = could_tell & (told == 0) & (unplaced | nameless | stranger)
    labelled = _passing(log, unplaced | nameless, _has_total_label) & (unplaced | (told == 0))
    log.leave_out(bare | labelled | (unplaced & nameless & (told < 2)), "Subtotal or note")

    shifted = log.kept & _shifted(log)
    log.blame(shifted, SHIFTED)
    log.garbled |= shifted
    if shifted.any():
        _widen_texts(log, shifted)
    for role, names in {**details, settings.ASSET: log.asset, settings.POSITION: log.position}.items():
        is_needed = role is not settings.NUMBER and (
            role is not settings.TEXT or not log.component.filled.any()
        )
        if is_needed and (errors := names.where(lambda name: name[:1] in "#E" and error_in(name))).any():
            log.blame(errors, f"A cell under {log.label(role)} holds an error", role)
            log.garbled |= errors & (role in details)
    what = "date" if log.is_dated else "age"
    log.blame(undated, f"The {what} is blank")
    log.blame(unplaced, f"The {what} cannot be read", settings.DATE if log.is_dated else settings.AGE)
    log.blame(nameless, "The asset is blank")


def _passing(log: Log, rows: Bools, test: Callable[[Layout, list[str]], bool]) -> Bools:
    """Return those of some rows whose cells pass a test."""
    passed = np.zeros(rows.size, dtype=bool)
    for row in np.flatnonzero(rows).tolist():
        passed[row] = test(log.layouts[log.table[row]], _texts(log, row))
    return passed


def _texts(log: Log, row: int) -> list[str]:
    return list(map(name_in, log.cells(row)))


def _repeats_header(layout: Layout, texts: list[str]) -> bool:
    header = map(name_in, layout.sheet.table.rows[layout.sheet.header])
    return (
        sum(bool(text) and key_of(text) == key_of(own) for text, own in zip(texts, header, strict=False)) > 1
    )


def _has_total_label(layout: Layout, texts: list[str]) -> bool:
    """A description may well say "total loss", so there the word must stand alone."""
    described = layout.columns.get(settings.TEXT)
    return any(
        _TOTAL.fullmatch(text.rstrip(":")) if index == described else _TOTAL.search(text[:60])
        for index, text in enumerate(texts)
    )


def _shifted(log: Log) -> Bools:
    parts = []
    for layout in log.layouts:
        width = len(layout.sheet.table.rows[layout.sheet.header])
        lengths = np.fromiter(map(len, layout.sheet.body), np.intp, len(layout.sheet.body))
        shifted = np.zeros(lengths.size, dtype=bool)
        # Cells that spill past the header do no harm if every column in use lies before the text.
        if max(layout.columns.values()) != layout.columns.get(settings.TEXT):
            for row in np.flatnonzero(lengths > width).tolist():
                cells = layout.sheet.body[row]
                is_text_file = all(cell is None or isinstance(cell, str) for cell in cells)
                shifted[row] = is_text_file and any(map(name_in, cells[width:]))
        for role in (settings.TYPE, settings.STATUS):
            if role in layout.columns:
                shifted[_displaced(layout, role)] = True
        parts.append(shifted)
    return np.concatenate(parts)


def _displaced(layout: Layout, role: Setting) -> list[int]:
    """Return the rows with a strange value in a column of codes, and one of its usual codes close by."""
    index, cells = layout.columns[role], layout.cells(role)
    counts = Counter(cells)
    rare = {
        cell
        for cell, count in counts.items()
        if count <= max(1, len(cells) // 100)
        and event_named(name_in(cell)) is None
        and state_named(name_in(cell)) is None
    }
    usual = {cell for cell in counts if cell not in rare and isinstance(cell, str) and len(cell) > 1}
    usual = {cell for cell in usual if any(map(str.isalpha, name_in(cell)))}
    if not rare or not usual:
        return []
    strange = [row for row, cell in enumerate(cells) if cell in rare]
    found = []
    for other in range(max(index - 2, 0), index + 3):
        beside = layout.sheet.column(other)
        if other != index and (rows := [row for row in strange if beside[row] in usual]):
            # A neighbour that often holds such codes, like an old order type, proves nothing.
            found += rows if sum(map(usual.__contains__, beside)) <= 2 * len(rows) else []
    return found


def _widen_texts(log: Log, shifted: Bools) -> None:
    """A shifted row's description is spread over its cells, so all of them are searched for words."""
    rows = np.flatnonzero(shifted)
    texts = [", ".join(filter(None, _texts(log, row))) for row in rows.tolist()]
    codes = log.text.codes.copy()
    codes[rows] = len(log.text.names) + np.arange(rows.size)
    log.text = Names(log.text.names + texts, log.text.keys + texts, codes)
