"""The inputs that name the time unit and the currency, which `words.py` puts into every label."""

from collections.abc import Sequence

from pmxl.workbooks.kit.inputs import Input, Rule, one_of
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.sheet import Sheet
from pmxl.workbooks.kit.words import UNIT, UNITS, live, only_if

TIMES = ("hours", "days", "weeks", "months", "years")
USES = (*TIMES, "km", "miles", "cycles")
CURRENCY = Rule("a sign or a short code", {"validate": "length", "criteria": "<=", "value": 5})
NO_UNIT = ("LEN(Time_unit)=0", "Choose the time unit.")
"""A case for `first_of`."""
PERIOD = live("Period")
"""Ends a sum of money: "a year", or "per km" where a year's use is not known. `write_period` defines it."""
_HOURS_IN, _IN_A_YEAR = (1, 24, 168, 730.5, 8766), (8760, 365, 52, 12, 1)
"""For each of TIMES."""


def time_unit(shipped: str, of: str, options: Sequence[str] = TIMES) -> Input:
    hint = "The labels follow it. Your figures are not converted."
    return Input(
        "Time unit", shipped, of, one_of(*options, strict=options is not USES), name="Time_unit", hint=hint
    )


def currency(shipped: str | None) -> Input:
    hint = "A sign or a code. The labels follow it. Your figures are not converted."
    return Input("Currency", shipped, "of all amounts", CURRENCY, name="Currency", hint=hint)


def use_per_year() -> Input:
    hint = "Of one unit. It turns a sum per unit of time into one per year."
    in_a_year = _by_unit("Time_unit", _IN_A_YEAR)
    return Input(
        "Use per year", None, UNITS, name="Use_per_year", hint=hint, follows=in_a_year, as_printed=False
    )


def write_period(sheet: Sheet) -> None:
    """Write PERIOD, and its length in the time unit as Period_length."""
    known = "ISNUMBER(Use_per_year_in_use)"
    sheet.step("The period of a gain", only_if(known, "a year", f"per {UNIT}"), name="Period")
    sheet.step("Its length", f"=IF({known},Use_per_year_in_use,1)", name="Period_length")


def length_of(unit: str, within: str = "Time_unit") -> str:
    """Return the piece of formula for how many of one unit make another: #N/A for days and km."""
    return f'IF({unit}&""={within}&"",1,{_by_unit(unit, _HOURS_IN)}/{_by_unit(within, _HOURS_IN)})'


def _by_unit(unit: str, figures: Sequence[float]) -> str:
    formula = "NA()"
    for name, number in zip(TIMES, figures, strict=True):
        formula = f'IF({unit}="{name}",{number},{formula})'
    return formula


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
