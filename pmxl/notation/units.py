"""Units of age: time, distance and use."""

import re
from dataclasses import dataclass

from pmxl.errors import PmxlError
from pmxl.notation.labels import fold
from pmxl.notation.vocabulary.lookup import words


@dataclass(frozen=True)
class Unit:
    """A unit of age. Wherever pmxl takes one, its name as text will do.

    >>> weeks, days = pmxl.unit_named("weeks"), pmxl.unit_named("days")
    >>> weeks.in_terms_of(days), weeks.singular, weeks.is_time
    (7.0, 'week', True)
    """

    name: str
    """The plural, as in "500 hours"."""
    singular: str
    kind: str
    """Units of one kind convert into each other."""
    size: float
    """In hours for time, in km for distance."""

    @property
    def is_time(self) -> bool:
        return self.kind == "time"

    def in_terms_of(self, other: "Unit") -> float:
        """Return how many of the other unit make one of this."""
        if self.kind != other.kind:
            raise PmxlError(f"{self.name} cannot be converted to {other.name}", f"Give it in {other.name}")
        return self.size / other.size


HOURS = Unit("hours", "hour", "time", 1.0)
DAYS = Unit("days", "day", "time", 24.0)
WEEKS = Unit("weeks", "week", "time", 168.0)
YEARS = Unit("years", "year", "time", 365.25 * 24)
MONTHS = Unit("months", "month", "time", YEARS.size / 12)
METER_UNITS = Unit("meter units", "meter unit", "meter", 1.0)
"""Use or distance that is known not to be calendar time, in a unit that was not named."""

_KNOWN = (
    *(Unit("seconds", "second", "time", 1 / 3600), Unit("minutes", "minute", "time", 1 / 60)),
    *(HOURS, DAYS, WEEKS, MONTHS, YEARS),
    *(Unit("km", "km", "distance", 1.0), Unit("miles", "mile", "distance", 1.609344)),
    *(Unit(name, name[:-1], name, 1.0) for name in ("cycles", "starts", "revolutions", "tonnes", "landings")),
    METER_UNITS,
)
_UNITS = {
    word: unit for unit in _KNOWN for word in (unit.name, unit.singular, *words("UNITS").get(unit.name, ()))
}
_MARKS = {job: "|".join(listed) for job, listed in words("MARKS").items()}
_QUALIFIER = re.compile(rf"^({_MARKS['before unit']}) | ({_MARKS['after unit']}|de \w+miento)$")
_MANY = re.compile(
    rf"(?:((?:{_MARKS['thousand']})\.? |kilo-?|k ?)|((?:{_MARKS['million']})\.? |mega-?))"
    r"(?:(?:of|de|di) |d')?(\w{4,}.*|km)"
)
_BRACKETED = re.compile(r"(.*?) ?[(\[]([^()\[\]]*)[)\]]")

UNIT_NAMES = tuple(unit.name for unit in _KNOWN)


def unit_named(text: str) -> Unit | None:
    """Return the unit that a word such as "hrs", "Tage" or "operating hours" names, or None.

    >>> pmxl.unit_named("Betriebsstunden").name, pmxl.unit_named("thousands of cycles").name
    ('hours', 'thousand cycles')
    """
    if not isinstance(text, str):
        raise PmxlError("is not text", 'Give a word such as "hours"', "text")
    name = fold(text).rstrip(".")
    if (many := _MANY.fullmatch(name)) and (unit := _UNITS.get(_QUALIFIER.sub("", many[3]))):
        word, factor = ("thousand", 1e3) if many[1] else ("million", 1e6)
        return Unit(f"{word} {unit.name}", f"{word} {unit.name}", unit.kind, unit.size * factor)
    return _UNITS.get(_QUALIFIER.sub("", name))


def unit_or_own(text: str) -> Unit:
    """Return the unit named, or else one of the user's own, such as landings, that converts to nothing."""
    word = fold(text)
    return unit_named(word) or Unit(word, word, word, 1.0)


def as_unit(unit: Unit | str | None) -> Unit | None:
    """Return the unit that a caller gives, as it is or as text."""
    if isinstance(unit, Unit | None):
        return unit
    if not isinstance(unit, str) or not fold(unit):
        raise PmxlError("is not the name of a unit", 'Give one such as "hours"', "unit")
    return unit_or_own(unit)


def split_brackets(label: str) -> tuple[str, str]:
    """Return a folded label without the note in brackets at its end, and that note."""
    folded = fold(label)
    match = _BRACKETED.fullmatch(folded) if len(folded) < 200 else None
    return (match[1], match[2].strip()) if match else (folded, "")


def split_unit(label: str) -> tuple[str, Unit | None]:
    """Return a folded label and its unit, from "Time (days)", "Time in days" or "time_days"."""
    stem, note = split_brackets(label)
    if note:
        unit = unit_named(note)
        return (stem, unit) if unit else (fold(label), None)
    start, _, last = stem.replace(",", " ").replace("/", " ").rpartition(" ")
    if start and last != "start" and (unit := _UNITS.get(last)):
        return start.strip().removesuffix(" in").removesuffix(" en"), unit
    return stem, None
