"""The mapping as it is laid before the engineer."""

from dataclasses import dataclass

from pmxl.errors import PmxlError
from pmxl.notation.cells import Cell, Cells

MAPPING_HEADER = ("Setting", "For", "Answer", "Orders", "Notes")
UNANSWERED = "?"


@dataclass(frozen=True)
class MappingLine:
    """One row of the mapping sheet. Only the setting, its subject and the answer are ever read back."""

    setting: str
    subject: str = ""
    answer: Cell = None
    orders: int | None = None
    note: str = ""
    choices: tuple[str, ...] = ()
    is_open: bool = False
    """Whether the import waits for this answer. The note is then the question."""
    is_heading: bool = False
    wants_subject: bool = False
    """Whether the engineer is invited to fill in the For cell."""


@dataclass(frozen=True)
class Proposal:
    """The mapping as the engineer sees it: every answer so far, and a row for each open question."""

    lines: tuple[MappingLine, ...] = ()

    @property
    def questions(self) -> tuple[str, ...]:
        return tuple(
            f"{line.setting}{f' {line.subject}' if line.subject else ''}: {line.note}"
            for line in self.lines
            if line.is_open
        )

    def cells(self) -> Cells:
        """Return the sheet, header first."""
        rows: Cells = [list(MAPPING_HEADER)]
        for line in self.lines:
            answer = UNANSWERED if line.is_open else line.answer
            orders = None if line.orders is None else float(line.orders)
            rows.append([line.setting, line.subject, answer, orders, line.note])
        return rows


class OpenQuestionsError(PmxlError):
    """A table can be read, but its meaning is not certain. Answer the `questions` in a mapping.

    >>> rows = [["Days", "Reason"], [410, "Failure"], [620, "Failure"], [780, "Accident"]]
    >>> try:
    ...     pmxl.plan(rows)
    ... except pmxl.OpenQuestionsError as error:
    ...     print(error.questions[0])
    Status word Accident: Likely: Suspension. How did a life end that has this under "Reason"?
    >>> pmxl.plan(rows, mapping={"Status word: Accident": "Suspension"}).components[0].lives.suspensions
    1
    """

    proposal = Proposal()

    @property
    def questions(self) -> tuple[str, ...]:
        return self.proposal.questions
