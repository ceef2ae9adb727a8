"""What a heading in a table of lives says by itself. The column's cells have the last word."""

import re
from functools import lru_cache
from typing import Literal

from pmxl.inputs.mapping import column_roles as roles
from pmxl.notation.labels import fold
from pmxl.notation.units import METER_UNITS, Unit, split_brackets, split_unit, unit_named, unit_or_own
from pmxl.notation.vocabulary.lookup import meanings, mentions, words_in

_HEADINGS = meanings("LIFE_HEADINGS")
_IMPLIED = {"Usage": METER_UNITS, "Distance": unit_or_own("km")}
_IMPLIED_UNITS = {word: _IMPLIED[role] for word, role in _HEADINGS.items() if role in _IMPLIED}
_OTHER_NAMES = {
    **dict.fromkeys(("Time", *_IMPLIED), roles.LIFE),
    **dict.fromkeys(("Row", "Note"), roles.NOT_USED),
    **{"Group": roles.COMPONENT, "Mode": roles.MODE},
    **{"Start": roles.FITTED, "End": roles.REMOVED},
}
_ROLES = {word: _OTHER_NAMES.get(role, role) for word, role in _HEADINGS.items()}
_COUNTED = re.compile(
    r"(?:failure )?(\w+)(?: (?:to|at|until|between) (?:failures?|removal)| (?:in|of) (?:service|operation)"
    r"| run| bis (?:zum )?ausfall| hasta (?:el fallo|la falla))?"
)
_THOUSANDS = re.compile(r"\b(x ?)?1[,. ]?000s?\b|'000")
_NEUTRAL = frozenset({"date", "filler", "meter", "age", "time"})


@lru_cache(maxsize=1024)
def column_named(heading: str) -> tuple[str | None, Unit | None]:
    """Return the role that a whole heading names, if any, and the unit that it gives."""
    heading = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", heading).rstrip("? ").replace("\u2019", "'")
    if role := _ROLES.get(fold(heading)):
        return role, _IMPLIED_UNITS.get(fold(heading))
    stem, note = split_brackets(heading)
    counted = _COUNTED.fullmatch(stem)
    if not note and stem not in ("s", "y") and (unit := unit_named(counted[1] if counted else stem)):
        return roles.LIFE, unit
    role = _ROLES.get(stem)
    if role and role not in (roles.LIFE, roles.ENTRY, roles.LAST_GOOD) and not unit_named(note):
        return role, None
    if role and note:
        return role, unit_or_own(note)
    stem, unit = split_unit(heading)
    return _ROLES.get(stem), unit


@lru_cache(maxsize=1024)
def unit_in(heading: str) -> Unit | None:
    """Return the one unit that a free heading such as "Pump 3, days run" mentions."""
    role, named = column_named(heading)
    if role and named:
        return named
    found = [word for word in words_in(heading) if len(word) > 1 and word not in ("start", "second", "min")]
    units = {unit for word in found if (unit := unit_named(word))}
    units = units or {_IMPLIED_UNITS[word] for word in found if word in _IMPLIED_UNITS}
    unit = named or (units.pop() if len(units) == 1 else None)
    if unit is None:
        return None
    return unit_named(f"{_scale_in(heading)} {unit.name}") or unit


def _scale_in(heading: str) -> str:
    found = mentions("MARKS", heading) & {"thousand", "million"}
    return min(found) if found else "thousand" if _THOUSANDS.search(heading) else ""


def cues_in(heading: str) -> frozenset[str]:
    return mentions("CUES", heading)


def says_only(heading: str, *cues: str) -> bool:
    """Return whether each word of a heading is one of some cues, a unit, or a word such as "of"."""
    return all(cues_in(word) & {"filler", *cues} or unit_named(word) for word in words_in(heading))


@lru_cache(maxsize=1024)
def edge_named(heading: str) -> tuple[Literal["start", "end", "either", ""], bool]:
    """Return which end of a life a heading names, and whether it names a fitting or a removal outright."""
    cues = cues_in(heading)
    if cues & {"removed", "fitted"}:
        return "end" if "removed" in cues else "start", True
    if not cues or not says_only(heading, "begins", "ends", "failed", *_NEUTRAL):
        return "", False
    if cues & {"ends", "failed", "begins"}:
        return "end" if cues & {"ends", "failed"} else "start", False
    return "either" if "date" in cues else "", False
