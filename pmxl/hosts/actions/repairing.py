"""Repair formulas: Excel saves an add-in's function with the add-in's path, which differs between users."""

import re
from collections.abc import Sequence

from pmxl.functions import catalog

_NAMED = 8

# Texts and quoted names come first, so that nothing inside them is taken for a call.
_TOKEN = re.compile(
    r"""
    "(?:[^"]|"")*"
    | (?P<place>
        '(?:[^']|'')*pmxl[^'\\/]*\.xlam'[!\#] | pmxl\w*\.xlam! | \[\d+\]!
      )? (?:_xludf\.)? (?P<name>[\w.]+) \(
    | '(?:[^']|'')*'
    | [\w.]+!?
    """,
    re.VERBOSE | re.IGNORECASE,
)


def repair_formula(formula: str) -> str | None:
    """Return the formula with pmxl's functions under their plain names, or None if it uses none.

    A host enters the result again even where nothing changed, which clears a #NAME? error.
    """
    pieces = []
    end = 0
    for token in _TOKEN.finditer(formula):
        name = (token["name"] or "").upper()
        in_another_workbook = formula[: token.start()].endswith("!")
        if name in catalog() and not in_another_workbook:
            pieces += [formula[end : token.start()], f"{name}("]
            end = token.end()
    return "".join(pieces) + formula[end:] if pieces else None


def repair_summary(repaired: int, refused: Sequence[str]) -> str:
    """Return what to tell the user, given how many formulas were entered and where one would not go in."""
    if not repaired and not refused:
        return "No pmxl formula in this workbook needs repair."
    summary = f"Formulas repaired: {repaired:,}."
    if refused:
        places = ", ".join(refused[:_NAMED]) + ", ..." * (len(refused) > _NAMED)
        summary += f" Not repaired: {len(refused):,} ({places})."
        summary += " Unprotect their sheets and click Repair formulas, or retype them."
    return summary
