"""Tables that run across the sheet, as the papers print them: a row for each quantity."""

from collections.abc import Mapping, Sequence
from typing import Any

from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.style import GENERAL, TEXT, Role
from pmxl.workbooks.kit.syntax import literal
from pmxl.workbooks.kit.tables import as_printed, check

AGREEMENT = as_printed("Figures agree if they are at most one unit of the last printed digit apart.")


def line(
    sheet: Sheet,
    label: str,
    content: str | Sequence[Any],
    number: str | Sequence[str] = GENERAL,
    *,
    width: int = 1,
    role: Role = "cell",
    names: Sequence[str] = (),
    unit: str = "",
) -> Ref:
    """Write a label and, beside it, one array formula of this width or a list of cells.

    `names` has one name for the array, or one for each cell of the list. An empty list fills no cell.
    """
    width = width if isinstance(content, str) else len(content) or width
    row = Ref(sheet.page.name, sheet.row, sheet.column, 1, width + 2)
    if role in ("printed", "verdict"):
        sheet.put(row.cell(0).address(), as_printed(label), TEXT, role="verdict")
        sheet.page.padded.append(row.columns(0, -1))
    else:
        sheet.put(
            row.cell(0).address(),
            label,
            TEXT if role == "header" else GENERAL,
            role="header" if role == "header" else "label",
        )
    if unit:
        sheet.put(row.cell(0, -1).address(), unit, role="unit")
    if isinstance(content, str):
        sheet.column += 1
        sheet.array(content, number, size=(1, width), role=role, name=next(iter(names), None))
        sheet.column -= 1
    else:
        for index, item in enumerate(content):
            shown = number if isinstance(number, str) else number[index]
            name = names[index] if names else None
            sheet.put(row.cell(0, index + 1).address(), item, shown, role=role, name=name)
        sheet.gap()
    return row.columns(1, -1)


def band(sheet: Sheet, text: str, width: int) -> None:
    """Write a heading over the rows of one quantity."""
    corner = Ref(sheet.page.name, sheet.row, sheet.column)
    sheet.put(corner.address(), text, TEXT, role="group", span=width + 1)
    sheet.gap()


def compared_lines(
    sheet: Sheet,
    label: str,
    printed: Sequence[Any],
    ours: str | Sequence[Any],
    number: str | Sequence[str] = GENERAL,
    *,
    within: float | Sequence[float | str] = 1.0,
    reasons: Mapping[int, str] | None = None,
    names: Sequence[str] = (),
) -> Ref:
    """Write and return our row, and below it Printed and Check, which show only on the paper's inputs.

    A bound in `within` may be a formula without its "=". A printed None has no check.
    """
    mine = line(sheet, label, ours, number, width=len(printed), names=names)
    theirs = line(sheet, "Printed", printed, number, role="printed")
    bounds = within if isinstance(within, Sequence) else [within] * len(printed)
    checks = [
        None
        if figure is None
        else check(
            mine.cell(0, index).address(),
            theirs.cell(0, index).address(),
            bound if isinstance(bound, str) else literal(float(bound)),
            (reasons or {}).get(index, ""),
            text=isinstance(figure, str),
        )
        for index, (figure, bound) in enumerate(zip(printed, bounds, strict=True))
    ]
    line(sheet, "Check", checks, role="verdict")
    return mine


def see(number: int) -> str:
    return f"see note {number}"


def footnotes(sheet: Sheet, *notes: str) -> None:
    for number, note in enumerate(notes, 1):
        sheet.note(as_printed(f"Note {number}. {note}"))
