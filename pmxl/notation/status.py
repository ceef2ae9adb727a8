"""The words that say how a life ended."""

import re
from enum import IntEnum

from pmxl.notation.labels import fold
from pmxl.notation.vocabulary.lookup import meanings, mentions


class Status(IntEnum):
    FAILURE = 0
    SUSPENSION = 1
    """Did not fail, with no word on whether it was replaced or still runs."""
    PREVENTIVE = 2
    RUNNING = 3

    @property
    def label(self) -> str:
        return self.name.capitalize()


_STATUS = {word: Status[meaning.upper()] for word, meaning in meanings("STATUSES").items()}
_FLAGS = {word: meaning == "yes" for word, meaning in meanings("FLAGS").items()}
_SUGGESTIVE = {"preventive": Status.PREVENTIVE, "running": Status.RUNNING, "suspended": Status.SUSPENSION}
_DIGIT = re.compile(r"[01](?:[.,]0{1,2}|[.,]0{4,9})?")


def status_named(word: str) -> Status | None:
    """Return what a word means on its own. A lone "C" has no such meaning: censored or corrective."""
    return _STATUS.get(fold(word).removesuffix("."))


def status_suggested(text: str) -> Status | None:
    """Return what a phrase such as "No fault found" probably means. That is for proposing, not for using."""
    if (status := status_named(text)) is not None:
        return status
    cues = mentions("CUES", text)
    if "failed" in cues:
        return Status.SUSPENSION if "not" in cues else Status.FAILURE
    if "not" in cues and cues & {"running", "preventive"}:
        return Status.FAILURE
    return next((status for cue, status in _SUGGESTIVE.items() if cue in cues), None)


def yes_or_no(cell: object) -> bool | None:
    """Return the truth of a flag such as 1, TRUE, "yes" or "nein", and None for anything else."""
    if isinstance(cell, str):
        word = fold(cell)
        return word[0] == "1" if _DIGIT.fullmatch(word) else _FLAGS.get(word)
    return bool(cell) if cell in (0, 1) else None
