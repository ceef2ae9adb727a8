"""A sheet for a list of events: the table that PM_TREND, CBM_FIT and MARKOV_FIT read."""

from collections.abc import Sequence

from pmxl.notation.cells import Cells
from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.inputs import ANY_TEXT, NOT_NEGATIVE, Field, Rule, one_of
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import DATE, TEXT
from pmxl.workbooks.kit.words import UNITS, is_message, message, only_if, reworded

CAPACITY = 1000
_PRINTED = 40
"""One page."""
_A_DATE = Rule("a date", NOT_NEGATIVE.validation)
_OR_AGE = "In place of the date: the age since new. Give dates or ages, not both."


def event_field(*events: str) -> Field:
    return Field("Event", one_of(*events, strict=False), TEXT)


def events_sheet(book: Book, name: str, title: str, subtitle: str, *, columns: int = 1) -> Sheet:
    """Add the sheet, with room for so many columns beside the asset, the date and the age."""
    return book.sheet(name, title, subtitle, widths=(13, 12, *[14] * (columns + 1), 2, 56), landscape=False)


def write_events(
    sheet: Sheet,
    name: str,
    fields: Sequence[Field],
    rows: Cells,
    notes: Sequence[str],
    *,
    age: str = f"Age ({UNITS})",
) -> Ref:
    """Write Asset, Date, the fields and the age, with notes beside them. The sheet stays below the notes."""
    every = [Field("Asset", ANY_TEXT, TEXT), Field("Date", _A_DATE, DATE), *fields]
    every.append(Field(age, NOT_NEGATIVE, hint=_OR_AGE))
    padded = [[*row, *[None] * (len(every) - len(row))] for row in rows]
    events = sheet.input_list(name, every, padded, capacity=CAPACITY, as_printed=False)
    sheet.print_first(_PRINTED, events.body)
    sheet.row, sheet.column = events.top, events.right + 2
    for note in (*notes, "Give a date or an age in every row. Paste values only."):
        sheet.note(note)
    return events


def fault_in(sheet: Sheet, records: str, fit: Ref, argument: str) -> tuple[str, str]:
    """Return the case, for `first_of`, of a message in the first cell of the fit of a sheet's records."""
    first = sheet.step(f"The first cell of the fit of {records}", f"=PM_PAD({fit.cell(0)},1,1)")
    text = reworded(first, {f"{argument}, ": "", f"{argument}: ": ""})
    counted = only_if(f'ISNUMBER(SEARCH("row ",{first}))', ", whose headings count as row 1")
    return is_message(first), f"Check the list on {records}{counted}: {message(text)}"
