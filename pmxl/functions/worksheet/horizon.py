"""The PM interval for a project that ends on a date."""

from collections.abc import Sequence

from pmxl.core.arrays import Real
from pmxl.core.policies.cycle import NEVER
from pmxl.core.policies.horizon import best_horizon_interval, horizon_return
from pmxl.core.policies.long_run import STANDING_IS_CHEAPER
from pmxl.errors import PmxlError
from pmxl.functions.catalog import worksheet_function
from pmxl.functions.examples import COSTS_WITH_INCOME, LIFE
from pmxl.functions.readers.interval_arguments import (
    Age,
    CostsGiven,
    DegradedLife,
    DegradesAt,
    Horizon,
    LifeGiven,
    Tau,
)
from pmxl.functions.results import interval_cells


@worksheet_function(
    "PM_TAU_HORIZON", category="PM interval", example=(LIFE, COSTS_WITH_INCOME, 1000.0), broadcasts=True
)
def best_for_project(
    life: LifeGiven,
    costs: CostsGiven,
    horizon: Horizon,
    degrades_at: DegradesAt = NEVER,
    age: Age = 0.0,
    degraded_life: DegradedLife = None,
) -> Sequence[object]:
    """The PM interval that earns most, or costs least, until a project ends, from the unit's present age.
    Gives Run to failure if no PM before the end pays.

    One interval holds for the whole project. If it is at or below `age`, do a PM now. The best interval is
    often one at which the last PM would fall exactly at the end, and so is not done. Rounding it down would
    bring that PM back, so check a round figure with `PM_RETURN_HORIZON`. For a long project the result
    approaches `PM_TAU_RATE`.
    """
    best = best_horizon_interval(life, costs, horizon, degrades_at, age, degraded_life)
    # Raising would have the other cells' searches repeated.
    return [cell or PmxlError(*STANDING_IS_CHEAPER) for cell in interval_cells(best)]


@worksheet_function(
    "PM_RETURN_HORIZON",
    category="PM interval",
    example=(600.0, LIFE, COSTS_WITH_INCOME, 2000.0),
    broadcasts=True,
)
def project_return(
    tau: Tau,
    life: LifeGiven,
    costs: CostsGiven,
    horizon: Horizon,
    degrades_at: DegradesAt = NEVER,
    age: Age = 0.0,
    degraded_life: DegradedLife = None,
) -> Real:
    """Expected income less costs until a project ends, from the unit's present age. Income stops at the
    end, a job that starts before it is paid in full, and nothing has salvage value.

    A unit at or past `tau` has its PM at once. A unit past `degrades_at` is already degraded, and does not
    pay the `Degradation cost` again. Money is not discounted.
    """
    return horizon_return(tau, life, costs, horizon, degrades_at, age, degraded_life)
