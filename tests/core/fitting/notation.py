"""Lives written in one line: 120 a failure, 120+ a suspension, 90..120 a failure between inspections,
40>120 watched from age 40, and 120*3 three alike."""

import re

import numpy as np

from pmxl.core.lives.life_data import LifeData

_LIFE = re.compile(r"(?:(.+)>)?(?:(.+)\.\.)?([^+*]+)(\+)?(?:\*(.+))?")


def table(text, unit=1.0):
    """Return the lives as a sheet holds them, with every age multiplied by `unit`."""
    rows = [["Time", "Status", "Count", "Entry", "Last good"]]
    for life in text.split():
        entry, last_good, time, suspended, count = _LIFE.fullmatch(life).groups()
        ages = [age and float(age) * unit for age in (entry, last_good)]
        rows.append([float(time) * unit, "S" if suspended else "F", float(count or 1), *ages])
    return rows


def lives(text):
    time, status, count, entry, last_good = zip(*table(text)[1:], strict=True)
    entry, last_good = np.array([entry, last_good], dtype=float)
    failed = np.array(status) == "F"
    return LifeData.from_columns(time, failed, count=count, entry=np.nan_to_num(entry), last_good=last_good)
