"""Lengths of time as clocks and spreadsheets write them: 566:06, PT1030H00M00S, or a time cell."""

import re
from datetime import time, timedelta

_CLOCK = re.compile(r"([0-9]{1,9}):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]+)?))?")
_PART = r"(?:(-?[0-9]{{1,12}}(?:\.[0-9]+)?){})?"
_ISO = re.compile("P" + _PART.format("D") + "T" + "".join(map(_PART.format, "HMS")))


def hours_in(cell: object, *, minutes_first: bool = False) -> float | None:
    """Return a cell's length in hours, or None if it is no length. 12:30 may be minutes and seconds."""
    if isinstance(cell, time):
        cell = timedelta(hours=cell.hour, minutes=cell.minute, seconds=cell.second)
    if isinstance(cell, timedelta):
        return round(cell.total_seconds(), 3) / 3600
    if not isinstance(cell, str):
        return None
    if clock := _CLOCK.fullmatch(cell.strip()):
        hours = int(clock[1]) + int(clock[2]) / 60 + float(clock[3] or 0) / 3600
        return hours / 60 if minutes_first and not clock[3] else hours
    # LibreOffice writes a hair under 1030 hours as PT1030H0-1M59.999999999S.
    if cell.startswith("P") and (iso := _ISO.fullmatch(cell.replace("0-", "-"))) and any(iso.groups()):
        parts = zip(iso.groups(), (86400, 3600, 60, 1), strict=True)
        return round(sum(float(number or 0) * seconds for number, seconds in parts), 3) / 3600
    return None
