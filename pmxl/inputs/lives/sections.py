"""Rows that hold only a text: the titles of a table's sections, and notes below it."""

from dataclasses import replace

import numpy as np

from pmxl.inputs.files.table import FileCell
from pmxl.inputs.lives.column import Column
from pmxl.inputs.lives.frame import Frame, is_title
from pmxl.notation.cells import text_in
from pmxl.notation.status import status_suggested
from pmxl.notation.vocabulary.lookup import mentions

SECTION = "Section name"


def with_sections(frame: Frame) -> Frame:
    """Return the frame with titles such as "Seal" or "Still running" as a column beside their rows.

    That column is then judged as any other is.
    """
    texts, last = _lone_texts(frame)
    titles = {row: text for row, text in texts.items() if row < last and _heads_a_section(frame, row, text)}
    first = min(titles, default=0)
    has_rows_above = bool(titles) and any(not each.blank[:first].all() for each in frame.columns)
    if len(titles) + has_rows_above < 2 or (has_rows_above and not frame.title):
        return frame
    if any(row + 1 in titles for row in titles):
        return frame
    rest = frame.without(list(titles))
    is_blank = np.all([each.blank for each in rest.columns], axis=0)
    names: list[FileCell] = []
    name = frame.title
    for row, is_empty in enumerate(is_blank.tolist()):
        name = titles.get(row, name)
        names.append(None if is_empty else name)
    columns = [replace(rest.columns[0], label="Time")] if frame.is_list else rest.columns
    return replace(rest, columns=[*columns, Column(SECTION, SECTION, names)], is_list=False)


def _heads_a_section(frame: Frame, row: int, text: str) -> bool:
    """A name alone in its row may also be a part whose age is missing."""
    if row + 1 in frame.repeated_headers:
        return True
    column = next(each for each in frame.columns if not each.blank[row])
    is_among_its_like = column.status_share > 0.5 or column.counts[column.cells[row]] > 1
    is_plain = len(text) > 3 and not any(map(str.isdigit, text))
    return (
        is_plain
        and not is_among_its_like
        and (status_suggested(text) is not None or bool(mentions("PARTS", text)))
    )


def notes_below(frame: Frame) -> list[int]:
    """Return the rows such as "Printed on 3 March" that stand below the table, after a gap."""
    texts, last = _lone_texts(frame)
    below = [row for row in texts if row > last >= 0]
    if not below or frame.row_numbers[below[0]] - frame.row_numbers[last] < 2:
        return []
    return [row for row in below if len(texts[row].split()) > 2]


def _lone_texts(frame: Frame) -> tuple[dict[int, str], int]:
    """Return the text of each row that holds nothing else, and the last of the other filled rows."""
    if any(each.is_plain for each in frame.columns):
        return {}, -1
    filled = np.array([~each.blank for each in frame.columns])
    widths = filled.sum(axis=0)
    texts: dict[int, str] = {}
    for column, own in zip(frame.columns, filled, strict=True):
        is_text = np.isnan(column.ages.values) if column.is_numbers else True
        rows = np.flatnonzero(own & is_text & (widths == 1)).tolist()
        words = {cell for cell in {column.cells[row] for row in rows} if is_title(cell)}
        texts |= {row: text_in(column.cells[row]) for row in rows if column.cells[row] in words}
    widths[list(texts)] = 0
    return dict(sorted(texts.items())), int(np.flatnonzero(widths).max(initial=-1))
