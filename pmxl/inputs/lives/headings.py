"""The column headings of life data, and their synonyms."""

import re
from functools import lru_cache

from pmxl.inputs.items import ASSET_WORDS, GROUP, GROUP_WORDS, NOTE, NOTE_WORDS
from pmxl.notation.labels import fold
from pmxl.notation.units import METER_UNITS, Unit, split_brackets, split_unit, unit_named, unit_or_own

TIME, STATUS, COUNT, ENTRY, LAST_GOOD = "Time", "Status", "Count", "Entry", "Last good"
FAILED, CENSORED = "Failed", "Censored"
"""Status columns whose heading says what 1 means. Without a Time column they are lists of ages."""
ASSET, POSITION, START, END = "Asset", "Position", "Start", "End"

KNOWN = (TIME, STATUS, COUNT, ENTRY, LAST_GOOD, GROUP, FAILED, CENSORED, ASSET, END, NOTE)

_SYNONYMS = {
    TIME: (
        "times, t, age, ages, life, lives, lifetime, life time, service life, duration, ttf, tbf, "
        "time to failure, time between failures, failure time, failure times, failure age, age at failure, "
        "running time, run time, runtime, operating time, time in service, "
        "zeit, alter, lebensdauer, standzeit, laufzeit, betriebszeit, betriebsdauer, dauer, "
        "tiempo, edad, vida, vida util, duracion, tiempo de operacion, tiempo hasta el fallo"
    ),
    STATUS: (
        "state, event, event type, type, outcome, result, reason, flag, f/s, f or s, fs, f/c, "
        "zustand, ereignis, art, typ, grund, estado, estatus, evento, suceso, tipo, motivo"
    ),
    COUNT: (
        "counts, n, quantity, qty, frequency, freq, number of units, number in state, "
        "anzahl, menge, haufigkeit, cantidad, frecuencia, recuento"
    ),
    ENTRY: (
        "entry age, entry time, age at entry, start age, truncation, left truncation, "
        "eintritt, eintrittsalter, entrada, edad de entrada"
    ),
    LAST_GOOD: (
        "last good age, last inspected, last inspection, last ok, "
        "zuletzt gut, zuletzt intakt, letzte prufung, ultimo bueno, ultima inspeccion"
    ),
    FAILED: (
        "fail, failure, failures, is failure, breakdown, breakdowns, corrective, "
        "ausfall, ausfalle, ausgefallen, fallo, fallos, falla, fallas, averia, averias"
    ),
    CENSORED: (
        "censor, cens, censoring, is censored, right censored, suspended, suspension, suspensions, survived, "
        "running, still running, not failed, survivors, censored time, censored times, suspended units, "
        "suspension time, suspension times, zensiert, suspendiert, censurado, censurados, suspensiones"
    ),
    GROUP: ", ".join(GROUP_WORDS),
    ASSET: ", ".join(ASSET_WORDS),
    POSITION: "side, posicion",
    START: "start date, installed, install date",
    END: "end date, date, failure date, removed, datum, fecha",
    NOTE: ", ".join((*NOTE_WORDS, "rows", "row", "no.", "nr", "nr.", "#", "index")),
}
_KEYS = {fold(word): key for key, words in _SYNONYMS.items() for word in (key, *words.split(", "))}
_IMPLIED_UNITS = {
    **dict.fromkeys(("mileage", "distance", "usage", "odometer"), METER_UNITS),
    **dict.fromkeys(("laufleistung", "kilometerstand", "kilometraje"), unit_or_own("km")),
}
_KEYS |= dict.fromkeys(_IMPLIED_UNITS, TIME)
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
