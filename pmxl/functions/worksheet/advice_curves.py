"""Beside the advice: the curve that it rests on, its failure modes, and groups as alternatives."""

from typing import Annotated

import numpy as np

from pmxl.core.advice.advise import advise_on_terms
from pmxl.core.advice.compare import alternatives
from pmxl.core.arrays import Floats
from pmxl.core.lives.life_data import LifeData
from pmxl.core.terms import Terms
from pmxl.errors import PmxlError
from pmxl.functions import examples
from pmxl.functions.catalog import worksheet_function
from pmxl.functions.readers.data import GroupedData
from pmxl.functions.readers.values import IntervalColumn
from pmxl.functions.results import ResultRows
from pmxl.functions.worksheet.advice import COSTS, CURRENT, LIVES
from pmxl.inputs.costs.book import CostBook
from pmxl.inputs.fleet import Fleet
from pmxl.notation.values import interval_cell
from pmxl.planning.components import terms_of, with_interval

_VENDORS = [
    ["Group", "Hours"],
    *(["A", age] for age in (390.0, 480.0, 510.0, 560.0, 640.0, 760.0)),
    *(["B", age] for age in (700.0, 850.0, 930.0, 1010.0, 1150.0, 1370.0)),
]
_AGES = IntervalColumn('The ages to show, as a row or column. "Run to failure" gives the rates with no PM.')
_ALTERNATIVES = GroupedData(
    "A table of lives with a header row: Group (the vendor, or Before and After), Time, and optionally "
    "Status, Count, Entry and Last good.",
    needs_groups=True,
)


@worksheet_function(
    "PM_CURVE", category="Advice", example=(examples.LIVES, examples.COSTS, [[400.0], [600.0], [900.0]])
)
def curve(
    data: Annotated[LifeData, LIVES],
    costs: Annotated[CostBook, COSTS],
    ages: Annotated[Floats, _AGES],
    current_interval: Annotated[float | None, CURRENT] = None,
) -> ResultRows:
    """Gives the curve that PM_ADVICE rests on, for a chart: at each age, the fraction failed, and the
    long-run return and cost with PM at that age.

    The columns are `Age`, `Failed`, `Return rate` (as `PM_RATE` gives it) and `Cost rate` (what failures,
    PMs and lost income cost). Rates are for one unit, per unit of age. The curve is the Weibull fit where
    that serves, and otherwise the average of all the lives that the data leave plausible. A blank age
    gives a blank row.
    """
    advice = advise_on_terms(data, with_interval(costs.single(), current_interval), 0.9)
    intervals = np.where(np.isnan(ages), np.inf, ages)
    rates = np.asarray(advice.cost_rate(intervals))
    assert advice.curve is not None
    columns = ages, advice.curve.unreliability(intervals), advice.costs.income - rates, rates
    rows = [
        () if np.isnan(age) else (interval_cell(age), *rest)
        for age, *rest in np.column_stack(columns).tolist()
    ]
    return [("Age", "Failed", "Return rate", "Cost rate"), *rows]


@worksheet_function("PM_COMPARE", category="Advice", example=(_VENDORS, examples.COSTS))
def compare(data: Annotated[Fleet, _ALTERNATIVES], costs: Annotated[CostBook, COSTS]) -> ResultRows:
    """Compares groups as alternatives, such as two vendors, or before and after a change: each at its own
    best interval, the cheapest first, with the chance that it really is the cheapest.

    `Cost rate` is for one unit, per `Unit` of age. The columns that end in "today" compare the groups under
    the PM that each has had, which shows whether a change of interval worked. For different prices, give
    the costs a row for each `Group`. A group with a bad row or too few failures shows its message, and the
    chances are among the others.
    """
    lives, terms = data.lives.by_group(), {name: terms_of(name, data, costs, None) for name in data.names}
    groups = {name: (lives[name], own) for name, own in terms.items() if isinstance(own, Terms)}
    faults = {name: own for name, own in terms.items() if isinstance(own, PmxlError)}
    if len(groups) < 2 and faults:
        raise next(iter(faults.values()))
    compared, refused = alternatives(groups)
    if len(compared) < 2:
        name, fault = next(iter(refused.items()))
        raise fault.at(name).at("data")
    return [
        (
            *("Group", "Mean life", "Interval", "Cost rate", "Chance cheapest", "Failures"),
            *("Current interval", "Cost rate today", "Chance cheapest today", "Unit"),
        ),
        *(
            (
                *(each.name, each.mean_life, interval_cell(each.interval), each.cost_rate),
                *(each.chance_cheapest, each.advice.failures, interval_cell(each.advice.practice.interval)),
                *(each.cost_rate_today, each.chance_cheapest_today, each.advice.unit.name),
            )
            for each in compared
        ),
        *(faults | refused).items(),
    ]
