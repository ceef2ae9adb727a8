"""A name that stands only on the first row of its block, as merged cells leave it."""

from itertools import pairwise

from pmxl.errors import PmxlError, quoted
from pmxl.inputs.files.table import FileCell
from pmxl.inputs.mapping import settings
from pmxl.inputs.mapping.interview import Interview
from pmxl.notation.columns import filled_down, name_in


def names_filled(
    cells: list[FileCell], in_use: list[bool], label: str, interview: Interview
) -> list[FileCell]:
    """Return a column of names with the blanks filled from above, if that is the answer or the likely one.

    `in_use` are the rows that hold an order or a life. Other rows stay as they are.
    """
    answer = interview.mapping.get(settings.BLANKS, label)
    if answer is None:
        own = [cell for cell, is_used in zip(cells, in_use, strict=True) if is_used]
        names = [cell for cell in own if cell is not None and cell != ""]
        is_sparse = len(own) > 3 and 2 * len(names) <= len(own) and bool(name_in(own[0]))
        if not is_sparse or any(one == other for one, other in pairwise(names)):
            return cells
        problem = "is blank in most rows. Does a blank mean the name above it?"
        error = PmxlError(problem, "Fill the names down", quoted(label))
        interview.doubt(settings.BLANKS, label, error, settings.SAME_AS_ABOVE)
    elif answer.value != settings.SAME_AS_ABOVE:
        return cells
    filled = filled_down(cells, blanks_too=True)
    return [new if is_used else old for old, new, is_used in zip(cells, filled, in_use, strict=True)]
