"""The trend of machines whose repairs only patch."""

from typing import Annotated

import numpy as np

from pmxl.core.event_log import EventLog
from pmxl.core.trend.fit import fit_trend
from pmxl.functions.catalog import worksheet_function
from pmxl.functions.readers.events import Events
from pmxl.functions.results import ResultRows, range_rows

Failures = Annotated[
    EventLog,
    Events(
        "A table headed Asset, Date or Age, and Event: Failure, and End of record for each machine. With "
        "dates, add Installed for the day it was new or overhauled."
    ),
]
_AGES = {
    "Crusher 1": (410.0, 690.0, 850.0, 990.0, 1080.0, 1150.0, 1230.0, 1270.0),
    "Crusher 2": (530.0, 760.0, 1010.0, 1120.0, 1180.0),
}
_EVENTS = [
    ["Asset", "Age (days)", "Event"],
    *([name, age, "Failure"] for name, ages in _AGES.items() for age in ages),
    *([name, 1300.0, "End of record"] for name in _AGES),
]


@worksheet_function("PM_TREND", category="Life data", example=(_EVENTS,))
def trend(events: Failures) -> ResultRows:
    """Whether the failures of machines that are only ever patched come faster as they age, and the power law
    that fits them. Give the result to PM_OVERHAUL as its life.

    By the age t one machine has (t / scale)^shape failures on average, so a shape above 1 is worsening.
    `Installed` or `Overhaul` sets a machine's age to 0. `Start of record` says that its earlier failures are
    not known.

    | Label | Meaning |
    |---|---|
    | `Trend` | `Worsening`, `Improving` or `No clear trend`, in a sentence |
    | `Shape`, `Scale` | fitted by likelihood over all machines |
    | `... low`, `... high` | 90% ranges, wider where the gaps scatter widely or the machines differ |
    | `Trend p-value` | of a test that shuffles each machine's gaps; a trend needs 0.05 or less |
    | `Failures`, `Machines` | the counts. A machine counts again after each overhaul |
    | `Time unit`, `Cautions` | of the fit |
    """
    found = fit_trend(events)
    return [
        ["Trend", found.verdict],
        *range_rows("Shape", float(found.life.shape), *found.shape_range),
        *range_rows("Scale", float(found.life.scale), *found.scale_range),
        ["Trend p-value", found.p_value],
        ["Failures", found.failures],
        ["Machines", len(found.records)],
        ["Time unit", found.unit.name if found.unit else ""],
        ["Cautions", " ".join(found.cautions)],
    ]


@worksheet_function("PM_TREND_POINTS", category="Life data", example=(_EVENTS,))
def points(events: Failures) -> ResultRows:
    """Failures against age for a chart, as seen and as PM_TREND fits them. A line that bends upward is a
    machine that is getting worse.

    | Column | Meaning |
    |---|---|
    | `Age` | each age at which a machine failed |
    | `Failures per machine` | up to that age, as the mean of the machines watched at each age |
    | `Fitted` | the same by the power law |
    | `Machines` | how many were watched at that age |
    """
    found = fit_trend(events)
    seen = found.points()
    header = [
        f"Age ({found.unit.name})" if found.unit else "Age",
        "Failures per machine",
        "Fitted",
        "Machines",
    ]
    return [header, *np.column_stack([seen.age, seen.failures, seen.fitted, seen.machines]).tolist()]
