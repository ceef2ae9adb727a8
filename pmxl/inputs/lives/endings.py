"""How each life ended: by a column, by the form of its row, or for want of either as a failure."""

import numpy as np
from numpy.typing import NDArray

from pmxl.core.cautions.caution import Caution
from pmxl.errors import PmxlError
from pmxl.inputs.lives.casting import STATUS_ROLES
from pmxl.inputs.lives.draft import Draft, Span
from pmxl.inputs.lives.headings import edge_named
from pmxl.inputs.lives.statuses import FAILED_EARLIER, LEFT_OUT, UNKNOWN, read_statuses
from pmxl.inputs.mapping import column_roles as roles
from pmxl.inputs.mapping import settings
from pmxl.notation.columns import BLANK
from pmxl.notation.status import Status

ALL_FAILED, ALL_REMOVALS_FAILED = Caution("all_taken_as_failures"), Caution("removals_taken_as_failures")


def read_endings(draft: Draft, span: Span, default: Status) -> NDArray[np.int8]:
    role = next((role for role in (*STATUS_ROLES, roles.MODE) if role in draft.columns), None)
    shown = np.full(draft.size, UNKNOWN if role else int(default), dtype=np.int8)
    for rows, meaning in ((span.marked, Status.SUSPENSION), (span.unfinished, Status.RUNNING)):
        if rows is not None:
            shown[rows] = meaning
    if role is None:
        return _without_a_column(draft, span, shown) if default == Status.FAILURE else shown
    column = draft.columns[role]
    wanted = ~span.blank
    if shown.max(initial=UNKNOWN) > UNKNOWN or span.last_good is not None:
        unsaid = column.blank
        shown[(shown == UNKNOWN) & (span.last_good is not None)] = Status.FAILURE
        wanted &= ~(unsaid & (shown != UNKNOWN))
    status, faults = read_statuses(column, role, wanted, draft.interview)
    for row, fault in faults.items():
        draft.blame([row], fault, column)
    status = np.where(wanted, status, shown)
    if (earlier := status == FAILED_EARLIER).any():
        status[earlier], draft.failed_earlier = Status.FAILURE, earlier
    draft.leave_out(status == LEFT_OUT, "Left out in the mapping")
    failed = status == int(Status.FAILURE)
    if span.marked is not None and span.last_good is None:
        draft.blame(
            span.marked & failed,
            PmxlError("the age has a + but the row is a failure", "Correct one of them"),
            column,
        )
    if span.unfinished is not None and roles.LIFE not in draft.columns:
        draft.blame(
            span.unfinished & failed, PmxlError("the part failed, but has no removal", "Enter it"), column
        )
        status[span.unfinished & (status == Status.SUSPENSION)] = Status.RUNNING
    if role == roles.MODE and (failed | span.blank).all():
        draft.cautions.append(ALL_FAILED)
    return status


def _without_a_column(draft: Draft, span: Span, status: NDArray[np.int8]) -> NDArray[np.int8]:
    removed = draft.columns.get(roles.REMOVED)
    is_unclear = roles.LIFE in draft.columns and roles.FITTED not in draft.columns
    if (
        removed
        and is_unclear
        and span.unfinished is not None
        and span.unfinished.any()
        and not edge_named(removed.label)[1]
    ):
        answer = draft.interview.mapping.get(settings.STATUS_WORD, BLANK)
        if answer is None:
            error = PmxlError(
                "is blank in some rows. Do those parts still run?", "Add a Status column", str(removed)
            )
            draft.interview.doubt(settings.STATUS_WORD, BLANK, error, Status.RUNNING.label)
        elif answer.value == settings.LEAVE_OUT:
            draft.leave_out(span.unfinished, "Left out in the mapping")
        elif answer.value == settings.FAILED_EARLIER:
            status[span.unfinished], draft.failed_earlier = Status.FAILURE, span.unfinished
        else:
            status[span.unfinished] = Status[answer.text.upper()]
    if span.unfinished is not None and (status == Status.RUNNING).any():
        draft.cautions.append(ALL_REMOVALS_FAILED)
    elif ((status == int(Status.FAILURE)) | span.blank).all():
        draft.cautions.append(ALL_FAILED)
    return status
