"""The inputs that name the time unit and the currency, which `words.py` puts into every label."""

from collections.abc import Sequence

from pmxl.workbooks.kit.inputs import Input, Rule, one_of
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.words import UNITS, live

TIMES = ("hours", "days", "weeks", "months", "years")
USES = (*TIMES, "km", "miles", "cycles")
CURRENCY = Rule("a sign or a short code", {"validate": "length", "criteria": "<=", "value": 5})
NO_UNIT = ("LEN(Time_unit)=0", "Choose the time unit.")
"""A case for `first_of`."""


def time_unit(shipped: str, of: str, options: Sequence[str] = TIMES) -> Input:
    hint = "The labels follow it. Your figures are not converted."
    return Input(
        "Time unit", shipped, of, one_of(*options, strict=options is not USES), name="Time_unit", hint=hint
    )


def currency(shipped: str | None) -> Input:
    hint = "A sign or a code. The labels follow it. Your figures are not converted."
    return Input("Currency", shipped, "of all amounts", CURRENCY, name="Currency", hint=hint)


def singular(unit: str) -> str:
    """Return the formula that makes "day" of "days"."""
    return f'=IF(RIGHT({unit},1)="s",LEFT({unit},LEN({unit})-1),{unit}&"")'


def other_unit_in(heading: Ref) -> tuple[str, str]:
    """Return the case, for `first_of`, of a list's heading that was retyped with another unit."""
    names = ",".join(f'ISNUMBER(SEARCH("{unit.removesuffix("s")}",{heading}))' for unit in USES)
    return (
        f"AND(OR({names}),NOT(ISNUMBER(SEARCH(One_unit,{heading}))))",
        f'The heading in {heading.address()} of {heading.sheet} says "{live(heading)}", but the time unit '
        f"is {UNITS}. Choose the time unit of your ages on Answer.",
    )
