"""The other ways to maintain a part: fixed dates, inspection, tests for hidden failures, and overhaul."""

import math
from typing import Annotated, TypeAlias

from pmxl.core.lives.life import Life
from pmxl.core.policies.block import block_policy
from pmxl.core.policies.comparison import compare_policies
from pmxl.core.policies.failure_finding import HiddenFailure, failure_finding_policy
from pmxl.core.policies.inspection import inspection_policy
from pmxl.core.policies.outcome import Outcome
from pmxl.core.policies.overhaul import overhaul_policy
from pmxl.core.terms import Terms
from pmxl.errors import PmxlError
from pmxl.functions import policy_wording as wording
from pmxl.functions.catalog import worksheet_function
from pmxl.functions.examples import COSTS, LIFE
from pmxl.functions.readers.life import LifeItems, TrendItems, WarningItems
from pmxl.functions.readers.policy_inputs import HiddenFailureItems, TermsItems
from pmxl.functions.readers.values import Interval
from pmxl.functions.results import ResultRows
from pmxl.notation.units import Unit
from pmxl.notation.values import interval_cell

_ONE_LIFE = "Weibull shape and scale, or labelled values with a Distribution, such as LIFE_FIT gives."
OneLife: TypeAlias = Annotated[Life, LifeItems(_ONE_LIFE)]
LifeOrTrend: TypeAlias = Annotated[
    tuple[Life, str | None], TrendItems(f"{_ONE_LIFE} Or the result of PM_TREND.")
]
Given: TypeAlias = Annotated[float | None, Interval("An interval to evaluate. Default: the best one.")]
_LOOKING = (
    "Label and value: Failure cost, PM cost and Inspection cost; optionally Detection chance, Repair time, "
    "PM time, Income per hour and others."
)
_FOR_ALL = (
    "Label and value: Failure cost and PM cost; with a warning also Inspection cost. Optionally Detection "
    "chance, Repair (Renews or Patches), Repair time, PM time, Income per hour and others."
)
_WITH_LOOKS = [*COSTS, ["Inspection cost", 50.0], ["Detection chance", 0.9]]


@worksheet_function("PM_BLOCK", category="PM interval", example=(LIFE, COSTS))
def block(life: OneLife, costs: Annotated[Terms, TermsItems()], interval: Given = None) -> ResultRows:
    """PM on fixed dates, whatever has failed in between: the best interval and its cost, or the cost of the
    interval given. Gives Run to failure if no PM pays.

    | Label | Meaning |
    |---|---|
    | `Interval` | Running time between PMs. Any `Repair time` and `PM time` come on top |
    | `Cost rate` | What failures, PMs and lost income cost per unit of time |
    | `Cost rate with no PM`, `Saving` | The same for run to failure, and the share of it that is saved |
    | `Time unit`, `Answer` | The unit of all these, and the result in a sentence |

    It costs a little more than PM by age (`PM_TAU_RATE`), since it may replace a nearly new part, but it
    needs no record of ages.
    """
    found = block_policy(life, costs.costs, interval)
    return _rows(found, costs.unit, interval is None)


@worksheet_function("PM_OVERHAUL", category="PM interval", example=(LIFE, COSTS))
def overhaul(
    life: LifeOrTrend,
    costs: Annotated[
        Terms,
        TermsItems(
            "Label and value: PM cost is the overhaul, and Failure cost is one patch. Optionally Repair "
            "time, PM time, Income per hour and others.",
            may_patch=True,
        ),
    ],
    interval: Given = None,
) -> ResultRows:
    """When to overhaul a machine whose repairs only patch it: the best interval and its cost, or the cost of
    the interval given. Gives Run to failure if no overhaul pays.

    A patch leaves the machine as old as it was, and an overhaul makes it as good as new. The labels are those
    of `PM_BLOCK`, and `Cautions`. With no overhaul the cost rate is its limit at great age: `No limit` if the
    failures come ever faster, and 0 if they come ever slower.
    """
    found = overhaul_policy(life[0], costs.costs, interval)
    return [
        *_rows(found, costs.unit, interval is None),
        ("Cautions", wording.overhaul_cautions(found, life[1])),
    ]


@worksheet_function("PM_INSPECTION", category="Condition-based", example=(LIFE, 120.0, _WITH_LOOKS))
def inspection(
    life: Annotated[
        Life, LifeItems(f"The time until a defect can be seen. {_ONE_LIFE} Or the result of CBM_FIT.")
    ],
    warning: Annotated[Life | float, WarningItems()],
    costs: Annotated[Terms, TermsItems(_LOOKING)],
    interval: Given = None,
) -> ResultRows:
    """How often to inspect a part that gives warning: the best interval, its cost and the share of defects
    caught, or those of the interval given. Gives Run to failure if looking does not pay.

    Looks come at even steps from each renewal, and each is paid. One that finds the defect is followed by a
    PM; a failure shows at once. The labels are those of `PM_BLOCK`, and `Share caught`: the share of defects
    that are found before they become failures. With the result of `CBM_FIT`, write
    `=PM_INSPECTION(fit, fit, Costs)`.
    """
    if costs.inspection_cost is None:
        raise PmxlError(
            "Inspection cost is missing", 'Add "Inspection cost" and the cost of one look', "costs"
        )
    found = inspection_policy(
        life, warning, costs.costs, costs.inspection_cost, costs.detection_chance, interval
    )
    return _rows(found, costs.unit, interval is None)


@worksheet_function(
    "PM_FAILURE_FINDING", category="Condition-based", example=(LIFE, [["Allowed unavailability", 0.02]])
)
def failure_finding(
    life: OneLife, inputs: Annotated[tuple[HiddenFailure, Unit], HiddenFailureItems()], interval: Given = None
) -> ResultRows:
    """How often to test a unit whose failure is hidden, such as a relief valve: to meet an allowed
    unavailability, or at the least cost. It claims no conformity with any safety standard.

    A test renews only a unit that it finds failed.

    | Input | Meaning |
    |---|---|
    | `Allowed unavailability` | The share of time that the unit may be unable to act, as 0.01 or 1% |
    | `Test cost` | Of one test |
    | `Cost per hour failed` | Demands per hour times the loss if one is not met. Also per day or year |
    | `Repair cost`, `Repair time`, `Test time` | Optional. The unit cannot act during a repair or a test |
    | `Detection chance` | That a test finds a failure that is there. Default: 1 |

    The labels are `Interval`, `Unavailability`, `Cost rate`, `Time unit` and `Answer`. With a target and both
    costs, the interval is the cheapest that meets the target. `Cost rate` counts the costs that were given,
    and is blank if there are none. With costs alone the interval is `Run to failure` if no test pays.
    """
    given, unit = inputs
    found = failure_finding_policy(life, given, interval)
    return [
        ("Interval", interval_cell(float(found.interval))),
        ("Unavailability", found.unavailability),
        ("Cost rate", found.cost_rate),
        ("Time unit", unit.name),
        ("Answer", wording.finding_answer(found, unit, interval is None)),
    ]


@worksheet_function("PM_POLICIES", category="Advice", example=(LIFE, _WITH_LOOKS, 120.0))
def policies(
    life: LifeOrTrend,
    costs: Annotated[Terms, TermsItems(_FOR_ALL, may_patch=True)],
    warning: Annotated[Life | float | None, WarningItems()] = None,
) -> ResultRows:
    """Every policy that the inputs allow, each at its best interval and on one footing, cheapest first.

    The columns are `Policy`, `Interval`, `Cost rate`, `Saving` (as a share of the cost with no PM),
    `Time unit` and `Answer`. The policies are `Run to failure`, `Age replacement` and `Block replacement`. A
    warning and an `Inspection cost` add `Inspection`. With a warning, `life` ends when a defect can be seen,
    and under every policy the failure comes that much later. A policy that does not pay is listed after
    `Run to failure`, at the same cost.

    If the costs have the item `Repair` with the value `Patches`, or the life is the result of `PM_TREND`,
    the policies are `Run to failure` and `Overhaul`. A hidden failure has other costs: see
    `PM_FAILURE_FINDING`.
    """
    unpriced = warning is not None and costs.inspection_cost is None
    patched = bool(costs.repairs_patch) or life[1] is not None
    looking = warning, costs.inspection_cost, costs.detection_chance
    rows = [
        (
            found.policy,
            interval_cell(float(found.interval)),
            _rate(found.cost_rate),
            wording.saving(found),
            costs.unit.name,
            wording.compared(found, costs.unit, life[1], unpriced),
        )
        for found in compare_policies(life[0], costs.costs, *looking, repairs_patch=patched)
    ]
    return [("Policy", "Interval", "Cost rate", "Saving", "Time unit", "Answer"), *rows]


def _rows(found: Outcome, unit: Unit, is_best: bool) -> list[tuple[str, object]]:
    return [
        ("Interval", interval_cell(float(found.interval))),
        ("Cost rate", _rate(found.cost_rate)),
        *([] if found.share_caught is None else [("Share caught", found.share_caught)]),
        ("Cost rate with no PM", _rate(found.cost_rate_without_pm)),
        ("Saving", wording.saving(found)),
        ("Time unit", unit.name),
        ("Answer", wording.answer(found, unit, is_best)),
    ]


def _rate(rate: object) -> object:
    return "No limit" if rate == math.inf else rate
