"""What each cell of a column of statuses, flags or failure modes means."""

import re

import numpy as np
from numpy.typing import NDArray

from pmxl.core.arrays import Bools
from pmxl.errors import PmxlError, quoted
from pmxl.inputs.files.table import FileCell
from pmxl.inputs.lives.column import Column
from pmxl.inputs.mapping import column_roles as roles
from pmxl.inputs.mapping import settings
from pmxl.inputs.mapping.interview import Interview
from pmxl.notation.cells import error_in, text_in
from pmxl.notation.columns import BLANK, name_in
from pmxl.notation.labels import fold, nearest, unknown_label
from pmxl.notation.status import Status, status_named, status_suggested, yes_or_no
from pmxl.notation.vocabulary.lookup import words
from pmxl.notation.wording import listing

UNKNOWN, LEFT_OUT, FAILED_EARLIER = -1, -2, -3
_CODES = {settings.LEAVE_OUT: LEFT_OUT, settings.FAILED_EARLIER: FAILED_EARLIER}
_USUAL = tuple(status.label for status in Status)
_LEGEND = re.compile(r"\b([01]) ?[=:] ?([^\W\d]+)")
_MOST_ASKED = 200


def legend_in(heading: str) -> Status | None:
    """Return what 1 means by a heading such as "Status (1 = failed)"."""
    for digit, word in _LEGEND.findall(heading):
        if (status := status_named(word)) is not None:
            return Status.FAILURE if (digit == "1") == (status == Status.FAILURE) else Status.SUSPENSION
    return None


def may_not_be_failure(cell: object, *, well_too: bool = True) -> bool:
    """Return whether a text hints at a part that did not fail. `well_too` counts words such as OK."""
    text = text_in(cell)
    is_well = well_too and fold(text) in (*words("CUES")["well"], *words("MARKS")["unfailed"])
    return is_well or status_suggested(text) not in (None, Status.FAILURE)


def read_statuses(
    column: Column, role: str, wanted: Bools, interview: Interview
) -> tuple[NDArray[np.int8], dict[int, PmxlError]]:
    """Return each row's Status or other code, and the faults of the unknown ones among the wanted."""
    meanings = _Meanings(column, role, interview)
    codes = {cell: meanings.of(cell) for cell in meanings.cells}
    status = np.fromiter(codes.values(), np.int8)[column.coded[1]]
    rows = np.flatnonzero((status == UNKNOWN) & wanted).tolist() if UNKNOWN in codes.values() else []
    unknown: dict[FileCell, list[int]] = {}
    for row in rows:
        unknown.setdefault(column.cells[row], []).append(row)
    names = list(dict.fromkeys(name_in(cell) or BLANK for cell in unknown if not error_in(cell)))
    shown = listing([quoted(name) if name != BLANK else "a blank" for name in names], 3)
    faults: dict[int, PmxlError] = {}
    for number, (cell, own) in enumerate(unknown.items()):
        if number < _MOST_ASKED and not error_in(cell):
            question = f"How did a life end that has this under {column}?"
            interview.ask(
                settings.STATUS_WORD,
                name_in(cell) or BLANK,
                question,
                orders=len(own),
                matter=f"the meaning of {shown} under {column}",
                likely=meanings.likely(cell),
            )
        faults |= dict.fromkeys(own, error_in(cell) or meanings.fault(cell, suggest=number < _MOST_ASKED))
    if interview.lists_answers:
        for cell in list(meanings.cells)[:_MOST_ASKED]:
            if name_in(cell) and codes[cell] >= 0:
                label = Status(codes[cell]).label
                interview.show(settings.STATUS_WORD, name_in(cell), label, orders=column.counts.get(cell))
    return status, faults


def _hinted_status(text: str) -> Status | None:
    """Return what a word hints at by itself. A code such as PM01 means what each firm wants it to."""
    if any(map(str.isdigit, text)) and " " not in text:
        return Status.SUSPENSION if text == "0" else None
    if (close := nearest(text, _USUAL, cutoff=0.75)) is not None:
        return Status[close.upper()]
    if (suggested := status_suggested(text)) is not None:
        return suggested
    return Status.SUSPENSION if may_not_be_failure(text) else None


class _Meanings:
    def __init__(self, column: Column, role: str, interview: Interview) -> None:
        self.column, self.role, self.mapping = column, role, interview.mapping
        self.cells = column.coded[0]
        self.present = {fold(text_in(cell)) for cell in self.cells}
        self.yes = {roles.FAILED: Status.FAILURE, roles.CENSORED: Status.SUSPENSION}.get(role)
        if self.yes == Status.SUSPENSION and column.role is None and "running" in column.cues:
            self.yes = Status.RUNNING
        self.no = Status.SUSPENSION if self.yes == Status.FAILURE else Status.FAILURE

    def of(self, cell: FileCell) -> int:
        word = fold(name_in(cell))
        if self.mapping.answers and (
            answer := self.mapping.get(settings.STATUS_WORD, name_in(cell) or BLANK)
        ):
            return _CODES.get(answer.text) or Status[answer.text.upper()]
        if not word:
            # Beside nothing but ticks, a blank is a no.
            is_ticked = self.yes is not None and {self._flag(each) for each in self.column.counts} == {True}
            return self.no if is_ticked else UNKNOWN
        if self.yes is not None and (flag := self._flag(cell)) is not None:
            return self.yes if flag else self.no
        if word in words("MARKS")["failed earlier"]:
            return FAILED_EARLIER
        if self.role == roles.MODE:
            named = status_named(word) if len(word) > 1 or {"f", "s"} <= self.present or word == "s" else None
            is_doubtful = may_not_be_failure(word) or word in ("c", "0") or error_in(cell)
            return named if named is not None else UNKNOWN if is_doubtful else Status.FAILURE
        status = self._meaning_of_c() if word == "c" else status_named(word)
        return UNKNOWN if status is None else status

    def _flag(self, cell: FileCell) -> bool | None:
        """Beside T, F is false. Beside N, S is the Spanish yes."""
        word = fold(text_in(cell))
        return {("f", True, False): False, ("s", False, True): True}.get(
            (word, "t" in self.present, "n" in self.present), yes_or_no(cell)
        )

    def _meaning_of_c(self) -> Status | None:
        """Censored beside F, and corrective beside P."""
        others = set(map(status_named, self.present))
        if (Status.FAILURE in others) == (Status.PREVENTIVE in others):
            return None
        return Status.SUSPENSION if Status.FAILURE in others else Status.FAILURE

    def likely(self, cell: FileCell) -> str:
        """Return the answer to propose: by the word itself, by the words beside it, or none."""
        text = name_in(cell)
        if fold(text) in words("CUES")["earlier"]:
            return settings.FAILED_EARLIER
        if (own := _hinted_status(text)) is not None:
            return own.label
        others = set(map(_hinted_status, self.present)) - {None}
        has_failures = self.role == roles.MODE or Status.FAILURE in others
        if not text:
            return (Status.RUNNING if has_failures else Status.FAILURE).label
        # Beside "Failure", another word is something else. Beside "Leak" and "OK" it may be a fault.
        is_plain = Status.FAILURE in map(status_named, self.present)
        if self.role == roles.MODE or is_plain or others == {Status.FAILURE}:
            return Status.SUSPENSION.label
        return Status.FAILURE.label if others or len(self.present - {""}) == 1 else ""

    def fault(self, cell: FileCell, suggest: bool) -> PmxlError:
        if not name_in(cell):
            return PmxlError("the status is blank", "Write F for a failure or S for a suspension")
        if fold(text_in(cell)) == "c":
            return PmxlError(
                '"C" could mean censored or corrective here', 'Write "Failure" or "Suspension" instead'
            )
        if isinstance(cell, str) and suggest:
            return unknown_label(cell, _USUAL, "status")
        return PmxlError(
            f"{quoted(cell)} is not a status", "Write F or S, and put numbers of units under Count"
        )
