"""Ages that carry their own status, as "1200 (running)", "1200 S" and "1200*" do."""

from dataclasses import replace

from pmxl.inputs.files.table import FileCell
from pmxl.inputs.lives.ages import split_mark
from pmxl.inputs.lives.casting import STATUS_ROLES
from pmxl.inputs.lives.column import Column
from pmxl.inputs.lives.draft import Draft
from pmxl.inputs.mapping import column_roles as roles
from pmxl.notation.cells import is_blank, text_in
from pmxl.notation.status import Status, status_named

_MINUS = "(minus)"
"""How the mapping names the sign with which some programs mark a suspension."""


def split_marks(draft: Draft) -> None:
    """Move the marks of a column of ages into a column of statuses, where the table has none."""
    life = draft.columns.get(roles.LIFE)
    if life is None or draft.columns.keys() & {*STATUS_ROLES, roles.MODE}:
        return
    marked = {row: found for row in life.ages.faults if (found := split_mark(life.cells[row]))}
    # In a formula, which cannot be asked, a negative age stays an error.
    if draft.interview.lists_answers and (life.numbers < 0).sum() > 1:
        negative = (life.ages.values < 0).nonzero()[0].tolist()
        marked |= {row: (text_in(life.cells[row]).strip("-()"), _MINUS) for row in negative}
    are_seconds = len(marked) == life.filled and {mark for _, mark in marked.values()} == {"s"}
    if not marked or are_seconds:
        return
    ages: list[FileCell] = list(life.cells)
    # Where the failures are the ones that are marked, the others are asked about.
    marks_failures = any(status_named(mark) == Status.FAILURE for _, mark in marked.values())
    unmarked = None if marks_failures else Status.FAILURE.label
    statuses: list[FileCell] = [None if is_blank(cell) else unmarked for cell in ages]
    for row in () if life.ages.marked is None else life.ages.marked.nonzero()[0].tolist():
        statuses[row] = Status.SUSPENSION.label
    for row, (age, mark) in marked.items():
        ages[row], statuses[row] = age, mark
    draft.columns[roles.LIFE] = replace(life, cells=ages)
    draft.columns[roles.STATUS] = Column(life.label, life.name, statuses)
