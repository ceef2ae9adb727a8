"""The words that say how a life ended."""

import re
from enum import IntEnum

from pmxl.notation.labels import fold
from pmxl.notation.vocabulary.lookup import meanings


class Status(IntEnum):
    FAILURE = 0
    SUSPENSION = 1
    """Did not fail, with no word on whether it was replaced or still runs."""
    PREVENTIVE = 2
    RUNNING = 3


_STATUS = {word: Status[meaning.upper()] for word, meaning in meanings("STATUSES").items()}
_FLAGS = {word: meaning == "yes" for word, meaning in meanings("FLAGS").items()}
_DIGIT = re.compile(r"[01](?:[.,]0{1,2}|[.,]0{4,9})?")


def status_named(word: str) -> Status | None:
    """Return what a word means on its own. A lone "C" has no such meaning: censored or corrective."""
    return _STATUS.get(fold(word).removesuffix("."))


def yes_or_no(cell: object) -> bool | None:
    """Return the truth of a flag such as 1, TRUE, "yes" or "nein", and None for anything else."""
    if isinstance(cell, str):
        word = fold(cell)
        return word[0] == "1" if _DIGIT.fullmatch(word) else _FLAGS.get(word)
    return bool(cell) if cell in (0, 1) else None
