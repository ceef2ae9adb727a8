"""From graded inspections to a transition matrix, and whether its best policy holds."""

from dataclasses import replace
from typing import Annotated

from pmxl.core.arrays import Floats
from pmxl.core.event_log import EventLog
from pmxl.core.markov.chain import MarkovChain
from pmxl.core.markov.fitting import GradeFit, fit_grades
from pmxl.core.markov.gaps import MAX_GRADES
from pmxl.core.markov.sensitivity import markov_sensitivity
from pmxl.functions.catalog import worksheet_function
from pmxl.functions.readers.chains import (
    ACTION_COSTS,
    STATE_COSTS,
    Matrix,
    StateCosts,
    costs_in_order,
    state_name,
)
from pmxl.functions.readers.events import Events, Grades, Span
from pmxl.functions.readers.values import Number, Option
from pmxl.functions.results import ResultRows, range_rows, sensitivity_rows
from pmxl.notation.wording import counted, figure, span

Inspections = Annotated[
    EventLog,
    Events(
        "A table headed Asset, Date or Age, and Grade, with a row for each look, at any gaps and in any "
        "order. An optional Event column may say Repaired, Installed, Failure or End of record.",
        graded=True,
    ),
]
GradeList = Annotated[list[str], Grades("The grades in a row or column, from new to failed.")]
Step = Annotated[
    float,
    Span(
        'The length of one stage: in days for dates, else in the unit of the ages. Or text such as "1 month".'
    ),
]
FailedGrades = Annotated[
    float,
    Number("How many of the last grades are failures. Default: 1.", at_least=1, below=MAX_GRADES, whole=True),
]
_DATED = {"auto": None, "found": False, "dated": True}
Failures = Annotated[
    str,
    Option(
        '"found" if a failure is logged at the look that finds it, "dated" if on the day it happens. '
        'Default: "auto", which tells them apart by the gaps.',
        tuple(_DATED),
    ),
]
_SHOW = Option(
    '"matrix" (default), "low" or "high" for the ends of each chance\'s 90% range, or "summary" for the '
    "times to failure, the counts and the cautions.",
    ("matrix", "low", "high", "summary"),
)

_GRADES = [["Good", "Worn", "Failed"]]
_LOOKS = [
    ["Asset", "Age (days)", "Grade"],
    *(
        ["F1", age, grade]
        for age, grade in ((0.0, "Good"), (40.0, "Good"), (95.0, "Worn"), (130.0, "Failed"))
    ),
    *(
        ["F2", age, grade]
        for age, grade in ((0.0, "Good"), (50.0, "Worn"), (75.0, "Worn"), (120.0, "Failed"))
    ),
    *(["F3", age, grade] for age, grade in ((0.0, "Good"), (30.0, "Good"), (90.0, "Good"), (125.0, "Worn"))),
]
_ACT = [[0.7, 0.25, 0.05], [0.7, 0.25, 0.05], [0.0, 0.0, 1.0]]


@worksheet_function("MARKOV_FIT", category="Markov chains", example=(_LOOKS, _GRADES, 30.0))
def fitted_matrix(
    inspections: Inspections,
    grades: GradeList,
    step: Step,
    show: Annotated[str, _SHOW] = "matrix",
    failed_grades: FailedGrades = 1,
    failures: Failures = "auto",
) -> ResultRows:
    """The transition matrix for one stage, fitted to graded inspections at any gaps. Give it to
    MARKOV_POLICY as the run matrix.

    A chain in continuous time is fitted by likelihood, so the gaps need not equal the step or each other.
    A better grade than at the look before is a repair, and starts a new record. The grades stand along the
    top and the left. The corner names the step, and says if the summary has cautions.

    | Label in `"summary"` | Meaning |
    |---|---|
    | `Time to failure from ...`, with `low` and `high` | the mean and its 90% range, for each working grade |
    | `Gaps`, `Changes` | the pairs of looks that were fitted, and those in which the grade got worse |
    | `Failures` | `found` or `dated`, as they were taken |
    | `Log-likelihood`, `Time unit`, `Cautions` | of the fit |
    """
    fit = _fit(inspections, grades, failed_grades, failures)
    if show == "summary":
        return _summary(fit)
    chances: Floats = fit.chain(step).matrix if show == "matrix" else fit.matrix_range(step)[show == "high"]
    corner = f"From / to in {span(step, fit.unit) if fit.unit else figure(step)}"
    corner += f', {counted(len(fit.cautions), "caution")} in "summary"' * bool(fit.cautions)
    # Other numbers than these would be read back as chances.
    numbered = len(fit.grades) > 2 and all(map(str.isdecimal, fit.grades))
    names = [float(name) if numbered else state_name(name) for name in fit.grades]
    return [[corner, *names], *([name, *row] for name, row in zip(names, chances, strict=True))]


@worksheet_function(
    "MARKOV_SENSITIVITY",
    category="Markov chains",
    example=(_LOOKS, _GRADES, 30.0, _ACT, [[100.0, 140.0, 5000.0]], [[400.0, 600.0]]),
)
def sensitivity(
    inspections: Inspections,
    grades: GradeList,
    step: Step,
    action_matrix: Annotated[
        MarkovChain,
        Matrix(
            "As for MARKOV_POLICY. A row that is a copy of a row of MARKOV_FIT varies with that row, and "
            "any other is taken as certain."
        ),
    ],
    state_costs: Annotated[StateCosts, STATE_COSTS],
    action_costs: Annotated[StateCosts, ACTION_COSTS],
    failed_grades: FailedGrades = 1,
    failures: Failures = "auto",
) -> ResultRows:
    """Whether the best policy for MARKOV_FIT's matrix holds: each policy's cost on 1,000 other matrices that
    the inspections allow.

    The policies come in the order of `MARKOV_POLICY`, up to the best 64.

    | Column | Meaning |
    |---|---|
    | `Policy`, `Cost` | as in `MARKOV_POLICY` |
    | `Cost low`, `Cost high` | the 90% range of that cost |
    | `Chance best` | that no other policy is cheaper |
    | `Extra cost` | the share by which it costs more than the best policy, at most, 19 times in 20 |
    | `Note` | `It holds` if the first policy's extra cost is at most 5%, and else `It may not hold` |
    """
    fit = _fit(inspections, grades, failed_grades, failures)
    fit = replace(fit, grades=tuple(map(state_name, fit.grades)))
    costs = costs_in_order(fit.chain(step), state_costs, action_costs)
    return sensitivity_rows(markov_sensitivity(fit, step, action_matrix, *costs), fit.cautions)


def _fit(inspections: EventLog, grades: list[str], failed_grades: float, failures: str) -> GradeFit:
    return fit_grades(inspections, grades, failed_grades=int(failed_grades), dated_failures=_DATED[failures])


def _summary(fit: GradeFit) -> ResultRows:
    times = zip(fit.grades, fit.times_to_failure(), *fit.times_range(), strict=False)
    return [
        *(row for name, *values in times for row in range_rows(f"Time to failure from {name}", *values)),
        ["Gaps", fit.gaps.length.size],
        ["Changes", (fit.gaps.end > fit.gaps.start).sum()],
        ["Failures", "dated" if fit.dated_failures else "found"],
        ["Log-likelihood", fit.log_likelihood],
        ["Time unit", fit.unit.name if fit.unit else ""],
        ["Cautions", " ".join(fit.cautions)],
    ]
