"""The column headings of life data, and their synonyms."""

import re
from functools import lru_cache

from pmxl.inputs.items import GROUP, NOTE
from pmxl.notation.labels import fold
from pmxl.notation.units import METER_UNITS, Unit, split_brackets, split_unit, unit_named, unit_or_own
from pmxl.notation.vocabulary.lookup import meanings

TIME, STATUS, COUNT, ENTRY, LAST_GOOD = "Time", "Status", "Count", "Entry", "Last good"
FAILED, CENSORED = "Failed", "Censored"
"""Status columns whose heading says what 1 means. Without a Time column they are lists of ages."""
ASSET, POSITION, START, END = "Asset", "Position", "Start", "End"

KNOWN = (TIME, STATUS, COUNT, ENTRY, LAST_GOOD, GROUP, FAILED, CENSORED, ASSET, END, NOTE)

_HEADINGS = meanings("LIFE_HEADINGS")
_IMPLIED = {"Usage": METER_UNITS, "Distance": unit_or_own("km")}
_IMPLIED_UNITS = {word: _IMPLIED[role] for word, role in _HEADINGS.items() if role in _IMPLIED}
_SAME = {"Usage": TIME, "Distance": TIME, "Row": NOTE, "Mode": GROUP}
_KEYS = {word: _SAME.get(role, role) for word, role in _HEADINGS.items()}
_COUNTED = re.compile(
    r"(?:failure )?(\w+)(?: (?:to|at|until|between) (?:failures?|removal)| (?:in|of) (?:service|operation)"
    r"| run| bis (?:zum )?ausfall| hasta (?:el fallo|la falla))?"
)


@lru_cache(maxsize=1024)
def column_named(heading: str) -> tuple[str | None, Unit | None]:
    """Return which column a heading names, if any, and the unit that it gives."""
    heading = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", heading).rstrip("? ")
    if key := _KEYS.get(fold(heading)):
        return key, _IMPLIED_UNITS.get(fold(heading))
    stem, note = split_brackets(heading)
    counted = _COUNTED.fullmatch(stem)
    if not note and stem not in ("s", "y") and (unit := unit_named(counted[1] if counted else stem)):
        return TIME, unit
    key = _KEYS.get(stem)
    if key and key not in (TIME, ENTRY, LAST_GOOD) and not unit_named(note):
        return key, None
    if key and note:
        return key, unit_or_own(note)
    stem, unit = split_unit(heading)
    return _KEYS.get(stem), unit


def unit_in_title(title: str) -> Unit | None:
    """Return the one unit that a free heading such as "Pump 3, days run" mentions."""
    words = [word for word in re.findall(r"[^\W\d]{2,}", fold(title)) if word not in ("start", "second")]
    units = {unit_named(word) for word in words} - {None} or {_IMPLIED_UNITS.get(word) for word in words} - {
        None
    }
    return column_named(title)[1] or (units.pop() if len(units) == 1 else None)
