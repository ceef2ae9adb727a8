"""What a column of status words or flags means."""

import re

import numpy as np
from numpy.typing import NDArray

from pmxl.errors import PmxlError, quoted
from pmxl.inputs.items import Item
from pmxl.inputs.lives.headings import CENSORED, FAILED
from pmxl.notation.cells import Cell, error_in, is_blank, text_in
from pmxl.notation.labels import fold, unknown_label
from pmxl.notation.status import Status, status_named, yes_or_no

BLANK, UNKNOWN = -1, -2
_USUAL = ("Failure", "Suspension", "Preventive", "Running")
_LEGEND = re.compile(r"\b([01]) ?[=:] ?([^\W\d]+)")
_MAX_SUGGESTIONS = 50


def read_statuses(key: str, item: Item) -> tuple[NDArray[np.int8], dict[int, PmxlError]]:
    """Return each row's Status, BLANK or UNKNOWN, and the faults of the unknown ones."""
    words = {cell: fold(text_in(cell)) for cell in dict.fromkeys(item.cells)}
    present = set(words.values())
    one_means = _meaning_of_one(key, item.label)
    meanings: dict[Cell, int] = {}
    errors: dict[Cell, PmxlError] = {}
    for cell, word in words.items():
        flag = yes_or_no(cell)
        if one_means is not None:
            # Beside T, F is false; beside N, S is the Spanish yes.
            flag = (
                False if word == "f" and "t" in present else True if word == "s" and "n" in present else flag
            )
        if is_blank(cell):
            meanings[cell] = BLANK
        elif flag is not None:
            if one_means is None:
                raise PmxlError(
                    f"holds flags such as {quoted(cell)}. Does 1 mean failed or censored?",
                    'Head the column "Failed" or "Censored" to say which',
                    item.label,
                )
            meanings[cell] = Status.FAILURE if flag == (one_means == Status.FAILURE) else Status.SUSPENSION
        elif (
            status := _meaning_of_c(present, item.label) if word == "c" else status_named(word)
        ) is not None:
            meanings[cell] = status
        else:
            meanings[cell] = UNKNOWN
            errors[cell] = error_in(cell) or _unknown(cell, suggest=len(errors) < _MAX_SUGGESTIONS)
    as_byte = {cell: meaning % 256 for cell, meaning in meanings.items()}
    codes = np.frombuffer(bytearray(map(as_byte.__getitem__, item.cells)), np.int8)
    rows = np.flatnonzero(codes == UNKNOWN).tolist() if errors else []
    return codes, {row: errors[item.cells[row]] for row in rows}


def _meaning_of_one(key: str, heading: str) -> Status | None:
    """A legend in the heading, as in "Status (1 = failed)", goes before the heading's own word."""
    for digit, word in _LEGEND.findall(heading):
        if (status := status_named(word)) is not None:
            return Status.FAILURE if (digit == "1") == (status == Status.FAILURE) else Status.SUSPENSION
    return {FAILED: Status.FAILURE, CENSORED: Status.SUSPENSION}.get(key)


def _meaning_of_c(present: set[str], heading: str) -> Status:
    others = set(map(status_named, present))
    if (Status.FAILURE in others) == (Status.PREVENTIVE in others):
        raise PmxlError(
            '"C" could mean censored or corrective here', 'Write "Failure" or "Suspension" instead', heading
        )
    return Status.SUSPENSION if Status.FAILURE in others else Status.FAILURE


def _unknown(cell: Cell, suggest: bool) -> PmxlError:
    if isinstance(cell, str) and suggest:
        return unknown_label(cell, _USUAL, "status")
    return PmxlError(f"{quoted(cell)} is not a status", "Write F or S, and put numbers of units under Count")
