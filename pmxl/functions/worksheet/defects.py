"""From a log of defects and repairs to the condition-based model's inputs, and whether its policy holds."""

from typing import Annotated

from pmxl.core.condition_based.fitting import fit_defects
from pmxl.core.condition_based.sensitivity import cbm_sensitivity
from pmxl.core.event_log import EventLog
from pmxl.functions.catalog import worksheet_function
from pmxl.functions.readers.cbm_inputs import CbmCase, CbmRanges
from pmxl.functions.readers.events import Events
from pmxl.functions.readers.values import Number
from pmxl.functions.results import ResultRows, range_rows, sensitivity_rows
from pmxl.functions.worksheet.condition_based import DEFER, EXAMPLE
from pmxl.notation.cells import NOT_KNOWN

_LOG = Events(
    "A table headed Asset, Date and Event: Installed, Defect, Repaired, Repair failed, Failure, End of "
    "record. Where defects are only found by looking, add an Inspection row for each look.",
    by_date=True,
)
_DETECTION = Number(
    "The chance that a look finds a defect which is there. Default: 1.", at_least=0.05, at_most=1
)
_EVENTS = [
    ["Asset", "Date", "Event"],
    ["G1", "2021-01-04", "Installed"],
    ["G1", "2022-03-10", "Defect"],
    ["G1", "2022-05-02", "Repair failed"],
    ["G1", "2022-07-19", "Failure"],
    ["G1", "2024-02-12", "Defect"],
    ["G1", "2024-04-01", "Repaired"],
    ["G1", "2025-06-30", "End of record"],
]
_RANGES = [
    ["Defect rate low", 0.3],
    ["Defect rate high", 0.8],
    ["Failure rate low", 0.8],
    ["Failure rate high", 2.6],
]


@worksheet_function("CBM_FIT", category="Condition-based", example=(_EVENTS,))
def fitted_inputs(
    log: Annotated[EventLog, _LOG], detection_chance: Annotated[float, _DETECTION] = 1.0
) -> ResultRows:
    """The defect rate, failure rate and PM success probability in a log of defects, repairs and failures,
    with 90% ranges. Also the time to a defect and the warning time, for PM_INSPECTION.

    Put the other five inputs of `CBM_POLICY` in the rows below the result, and give it the whole range.
    `PM_INSPECTION` takes the result as its life and as its warning. With dates, everything is in days.

    With no `Inspection` in the log, a `Defect` is the day that a monitor showed it. With any, a `Defect` is
    the look that found it, and the fit allows for the time before that in which it lay unseen.

    | Label | Meaning |
    |---|---|
    | `Defect rate`, `Failure rate`, `PM success probability` | as in `CBM_POLICY` |
    | `Mean time to defect`, `Mean warning time` | from new to a defect, and from there to a failure |
    | `... low`, `... high` | the 90% range of each of those five |
    | `Defect shape`, `Defect scale`, `Warning shape`, `Warning scale` | the two times as Weibull lives |
    | `Defects`, `Failures`, `Repairs tried` | the counts. Every failure had a defect, found or not |
    | `Defects found` | `At once` or `By looking` |
    | `Time unit`, `Cautions` | of the fit |

    A shape is 1 unless the log proves another. A value is `Not known` where the log has no failure, or no
    repair: add a row with your own.
    """
    fit = fit_defects(log, detection_chance=detection_chance)
    return [
        *range_rows("Defect rate", *fit.defect_rate),
        *range_rows("Failure rate", *fit.failure_rate),
        *range_rows("PM success probability", *fit.success_probability),
        *range_rows("Mean time to defect", *fit.mean_time_to_defect),
        *range_rows("Mean warning time", *fit.mean_warning),
        ["Defect shape", fit.time_to_defect.shape],
        ["Defect scale", fit.time_to_defect.scale],
        ["Warning shape", fit.warning.shape if fit.warning else NOT_KNOWN],
        ["Warning scale", fit.warning.scale if fit.warning else NOT_KNOWN],
        ["Defects", fit.defects],
        ["Failures", fit.failures],
        ["Repairs tried", fit.repairs_tried],
        ["Defects found", "By looking" if fit.by_looking else "At once"],
        ["Time unit", fit.unit.name if fit.unit else ""],
        ["Cautions", " ".join(fit.cautions)],
    ]


@worksheet_function("CBM_SENSITIVITY", category="Condition-based", example=([*EXAMPLE, *_RANGES],))
def sensitivity(
    inputs: Annotated[tuple[CbmCase, dict[str, tuple[float, float]]], CbmRanges()],
    defer: Annotated[bool, DEFER] = False,
) -> ResultRows:
    """Whether CBM_POLICY's policy holds: the cost of each kind of policy on 1,000 sets of inputs drawn from
    their 90% ranges, such as CBM_FIT gives.

    The columns are those of `MARKOV_SENSITIVITY`, and the policies are named as in `CBM_COST`. `both` keeps
    the threshold of `CBM_POLICY` in its costs, and its `Chance best` is that of any threshold. An input with
    no range is taken as certain.
    """
    case, ranges = inputs
    return sensitivity_rows(cbm_sensitivity(case.inputs, defer=defer, **ranges), case.inputs.cautions())
