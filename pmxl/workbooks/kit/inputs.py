"""The cells that a user may change, and what each accepts."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass

from pmxl.notation.cells import Cell
from pmxl.workbooks.kit.style import AS_TYPED
from pmxl.workbooks.kit.syntax import literal


@dataclass(frozen=True)
class Rule:
    wanted: str
    """Completes "Enter ..." in the message for a refused entry."""
    validation: Mapping[str, object]
    """XlsxWriter's options."""


def between(low: float, high: float, *, whole: bool = False) -> Rule:
    return Rule(
        f"a {'whole ' * whole}number from {low:,.12g} to {high:,.12g}",
        {
            "validate": "integer" if whole else "decimal",
            "criteria": "between",
            "minimum": low,
            "maximum": high,
        },
    )


def one_of(*options: str | float, strict: bool = True) -> Rule:
    """Offer a drop-down list. Unless it is strict, other entries are accepted too."""
    return Rule(
        "one of: " + ", ".join(map(str, options)),
        {"validate": "list", "source": list(options), "show_error": strict},
    )


def _compared(wanted: str, criteria: str, bound: float) -> Rule:
    return Rule(wanted, {"validate": "decimal", "criteria": criteria, "value": bound})


POSITIVE = _compared("a number above 0", ">", 0)
NOT_NEGATIVE = _compared("a number that is 0 or more", ">=", 0)
ANY_NUMBER = _compared("a number", ">", -1e100)
PROBABILITY = between(0, 1)
ANY_TEXT = Rule("at most 255 characters", {"validate": "length", "criteria": "<=", "value": 255})


@dataclass(frozen=True)
class Input:
    """One row: label, value, unit."""

    label: str
    value: Cell
    unit: str = ""
    rule: Rule = POSITIVE
    _: KW_ONLY
    name: str | None = None
    number: str = AS_TYPED
    hint: str = ""
    """Shown while the cell is selected."""
    follows: str = ""
    """The formula, without its "=", that stands in while the cell is blank. NAME_in_use holds either."""
    as_printed: bool = True
    """False if no printed figure depends on it, so that they stay when it changes."""


@dataclass(frozen=True)
class Field:
    """One column of an input list or grid."""

    header: str
    rule: Rule = POSITIVE
    number: str = AS_TYPED
    hint: str = ""


def overridden(typed: object, follows: str) -> str:
    """Return the formula for an optional input, or for what it follows while it is blank."""
    return f'=IF(LEN({typed})>0,{typed},IFERROR({follows},""))'


def still_holds(area: object, rows: Sequence[Sequence[object]]) -> str:
    """Return a test of whether cells still hold an example's numbers, by their count, sum and squares."""
    numbers = [cell for row in rows for cell in row if isinstance(cell, int | float)]
    sums = {f"SUM({area})": sum(numbers), f"SUMPRODUCT({area},{area})": sum(n * n for n in numbers)}
    tests = [f"ABS({found}-{literal(total)})<={literal(1e-13 * total)}" for found, total in sums.items()]
    return f"AND(COUNT({area})={len(numbers)},{','.join(tests)})"
