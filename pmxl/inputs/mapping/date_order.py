"""Settles whether a table's dates have the day or the month first, by its cells or by a question."""

from collections.abc import Callable

import numpy as np

from pmxl.errors import PmxlError
from pmxl.inputs.mapping import settings
from pmxl.inputs.mapping.answers import answer_for_table
from pmxl.inputs.mapping.interview import Interview
from pmxl.notation.dates import DATE_ORDERS, DAY_FIRST, DateColumn


def date_order(
    column: DateColumn,
    label: str,
    source: str,
    subject: str,
    cell: Callable[[int], str],
    interview: Interview,
) -> str:
    """Return the order, or the likeliest while it is asked about. `cell` quotes a cell with its place."""
    if column.is_half_converted():
        raise PmxlError(
            "holds real dates only up to the 12th and text for later days, so a spreadsheet has probably "
            "swapped day and month in the real ones",
            "Use the export as it came from the system, without opening and saving it first",
            label,
        )
    if column.by_month:
        interview.cautions.append(
            f"The dates under {label} name only a month. Each life may be up to a month out, and two "
            "replacements in one month count as one."
        )
    undecided = np.flatnonzero(column.undecided())
    if not undecided.size:
        return DAY_FIRST
    possible, valid = column.possible_orders(), ~np.isnan(column.readings[undecided])
    likeliest = possible[0] if possible else DATE_ORDERS[int(valid[:, :2].sum(axis=0).argmax())]
    answer = answer_for_table(interview.mapping, settings.DATE_ORDER, source)
    fits = valid[:, DATE_ORDERS.index(answer.text if answer else likeliest)]
    fitting, other = (cell(int(undecided[index])) for index in (fits.argmax(), fits.argmin()))
    if answer and possible and not fits.all():
        question = f"is no longer {answer.text}: see {other}. Is it {likeliest}?"
    elif not answer and not possible:
        question = f"mixes two orders: see {fitting} and {other}. Which is right?"
        question += " Dates that do not fit it will be unreadable."
    elif not answer and len(possible) > 1:
        question = f"holds dates such as {fitting}. Is that {' or '.join(possible)}?"
    else:
        order = answer.text if answer else likeliest
        if not interview.asks(settings.DATE):
            interview.show(settings.DATE_ORDER, answer.subject if answer else subject, order)
        interview.assumptions.append(f"Dates in {source} are read {order.lower()}.")
        return order
    interview.doubts.append(PmxlError(question, "Write the dates as in 2026-04-13", label))
    subject = subject or (answer.subject if answer else "")
    interview.ask(settings.DATE_ORDER, subject, f"{label} {question}", likely=likeliest)
    return likeliest
