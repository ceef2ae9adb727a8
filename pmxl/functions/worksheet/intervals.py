"""The PM interval over a number of transitions, as in the papers, and in the long run."""

from typing import Annotated

from pmxl.core.arrays import Real
from pmxl.core.policies import long_run
from pmxl.core.policies import transitions as papers
from pmxl.core.policies.cycle import NEVER
from pmxl.core.policies.states import State
from pmxl.core.policies.workings import Roots, StateWorkings, transition_workings
from pmxl.errors import PmxlError
from pmxl.functions.catalog import worksheet_function
from pmxl.functions.examples import COSTS, COSTS_WITH_INCOME, LIFE
from pmxl.functions.readers.interval_arguments import (
    CostsGiven,
    DegradedLife,
    DegradesAt,
    LifeGiven,
    Start,
    Tau,
    Transitions,
    TransitionsOrMany,
    TransitionTau,
    WeibullGiven,
)
from pmxl.functions.readers.values import Interval
from pmxl.functions.results import ResultRows, interval_cells
from pmxl.notation.values import Value, interval_cell


@worksheet_function(
    "PM_TAU", category="PM interval", example=(LIFE, COSTS_WITH_INCOME, 10.0), broadcasts=True
)
def best_over_transitions(
    life: LifeGiven,
    costs: CostsGiven,
    transitions: TransitionsOrMany = papers.MANY,
    degrades_at: DegradesAt = NEVER,
    start: Start = State.RUNNING,
    degraded_life: DegradedLife = None,
) -> list[Value]:
    """The papers' PM interval: the best return over a number of transitions. Needs an income. For a plant
    that runs to a calendar, use PM_TAU_RATE. Returns on the two sides of degrades_at are not compared.

    A longer interval makes the same transitions last longer and so collects more income. That is why this
    interval is usually longer than the one that earns most per hour.

    The result is `Run to failure` if no PM pays, and `Any interval` if the interval has no effect within so
    few transitions. If the four-state optimum falls below `degrades_at`, the unit would never degrade, and
    the result is the smaller of the three-state optimum and `degrades_at`. A cycle has two transitions below
    that age and up to three above it, so the returns on its two sides cannot be compared.

    A column of transitions gives the interval as a function of them. A table of lives that differ only in
    `Shape` shows how much the interval depends on the shape.
    """
    return interval_cells(
        papers.best_transition_interval(life, costs, transitions, degrades_at, start, degraded_life)
    )


@worksheet_function(
    "PM_RETURN", category="PM interval", example=(600.0, LIFE, COSTS_WITH_INCOME, 10.0), broadcasts=True
)
def return_over_transitions(
    tau: TransitionTau,
    life: LifeGiven,
    costs: CostsGiven,
    transitions: Transitions,
    degrades_at: DegradesAt = NEVER,
    start: Start = State.RUNNING,
    degraded_life: DegradedLife = None,
) -> Real:
    """Expected income less costs over a number of transitions. At or below degrades_at a cycle has two
    transitions, and above it up to three, so returns on the two sides of that age cannot be compared.

    To compare intervals over the same length of time, use `PM_RATE` or `PM_RETURN_HORIZON`. A unit that
    starts degraded has just reached `degrades_at`; if `tau` is no later, it goes to PM at once.
    """
    return papers.accumulated_return(tau, life, costs, transitions, degrades_at, start, degraded_life)


@worksheet_function(
    "PM_TAU_RAW", category="PM interval", example=(LIFE, COSTS_WITH_INCOME, 10.0, 1500.0), broadcasts=True
)
def raw_optimum(
    life: WeibullGiven,
    costs: CostsGiven,
    transitions: TransitionsOrMany = papers.MANY,
    degrades_at: DegradesAt = NEVER,
) -> list[Value]:
    """The optimum as the engine paper's formula gives it, even below degrades_at, where it is outside the
    model. For checking against the paper; for a decision use PM_TAU or PM_TAU_RATE.
    """
    return interval_cells(papers.raw_transition_interval(life, costs, transitions, degrades_at))


@worksheet_function(
    "PM_RETURN_RAW",
    category="PM interval",
    example=(1200.0, LIFE, COSTS_WITH_INCOME, 10.0, 1500.0),
    broadcasts=True,
)
def raw_return(
    tau: TransitionTau,
    life: WeibullGiven,
    costs: CostsGiven,
    transitions: Transitions,
    degrades_at: DegradesAt = NEVER,
) -> Real:
    """The return as the engine paper's formula gives it, even for an interval below degrades_at, where it
    is no real return. For checking against the paper; otherwise use PM_RETURN.
    """
    return papers.raw_accumulated_return(tau, life, costs, transitions, degrades_at)


@worksheet_function("PM_MODEL", category="PM interval", example=(LIFE, COSTS_WITH_INCOME, 10.0, 500.0))
def workings(
    life: WeibullGiven,
    costs: CostsGiven,
    transitions: Transitions,
    degrades_at: DegradesAt = NEVER,
    tau: Annotated[float | None, Interval("The interval to work out. Default: that of PM_TAU.")] = None,
) -> ResultRows:
    """The workings behind PM_TAU and PM_RETURN, from the running state: probabilities, roots, mean stays,
    one-step returns and elapsed time, with the long-run optimum beside them and any cautions.

    | Label | Meaning |
    |---|---|
    | `Interval` | `tau`, or else the optimum. The other rows are for this interval |
    | `Return`, `Elapsed time` | What the transitions earn, and how long they take |
    | `States` | 4 if the unit can degrade before its PM, else 3 |
    | `Optimum` | As `PM_TAU` |
    | `Raw optimum`, `Raw return` | The formula's optimum and its return, even below `degrades_at` |
    | `Failure before degradation` | The papers' p1 |
    | `Failure before PM` | The papers' p2 |
    | `Discriminant`, `Root case`, `Root 1`, `Root 2` | 4 p1 - 3; `Real`, `Complex` or `Double`; the roots |
    | `Running to repair` ... `Degraded to PM` | The transition probabilities |
    | `Stay running` ... `Stay degraded` | The mean time in each state |
    | `Step return running` ... | The expected return of one transition out of each state |
    | `Long-run rate` | As `PM_RATE`, at this interval |
    | `Long-run interval`, `Best long-run rate` | As `PM_TAU_RATE`, and `PM_RATE` there |
    | `Cautions` | Where the model is used outside its assumptions |

    Rows that do not apply are blank.
    """
    found = transition_workings(life, costs, transitions, degrades_at, tau)
    return [
        ("Interval", interval_cell(found.interval)),
        ("Return", found.accumulated_return),
        ("Elapsed time", found.elapsed_time),
        ("States", len(found.states)),
        ("Optimum", _interval_or_reason(found.optimum)),
        ("Raw optimum", _interval_or_reason(found.raw_optimum)),
        ("Raw return", found.raw_return),
        ("Failure before degradation", found.roots and found.roots.p1),
        ("Failure before PM", found.failure_chance),
        *_root_rows(found.roots),
        *_state_rows(found.states),
        ("Long-run rate", found.long_run_rate),
        ("Long-run interval", interval_cell(found.long_run_interval) or None),
        ("Best long-run rate", found.best_long_run_rate),
        ("Cautions", " ".join(found.cautions)),
    ]


@worksheet_function("PM_TAU_RATE", category="PM interval", example=(LIFE, COSTS), broadcasts=True)
def best_in_long_run(
    life: LifeGiven, costs: CostsGiven, degrades_at: DegradesAt = NEVER, degraded_life: DegradedLife = None
) -> list[Value]:
    """The PM interval that earns most, or costs least, per unit of calendar time in the long run. Gives Run
    to failure if no PM pays.

    With only a `PM cost` and a `Failure cost` this is the textbook age-replacement interval. Downtime,
    income and degradation count if you give them. The best interval may be exactly the location or exactly
    `degrades_at`: a PM at that age comes before degradation.

    It takes any life. One that is not Weibull may have several dips in its cost, and this is the lowest.
    """
    best = long_run.best_interval(life, costs, degrades_at, degraded_life)
    long_run.require_running(best)
    return interval_cells(best)


@worksheet_function("PM_RATE", category="PM interval", example=(500.0, LIFE, COSTS), broadcasts=True)
def long_run_return(
    tau: Tau,
    life: LifeGiven,
    costs: CostsGiven,
    degrades_at: DegradesAt = NEVER,
    degraded_life: DegradedLife = None,
) -> Real:
    """Long-run income less costs per unit of calendar time, downtime included. A negative result is a cost.

    The difference between two intervals' rates, times the hours in a year, is the yearly saving per unit.
    """
    return long_run.return_rate(tau, life, costs, degrades_at, degraded_life)


@worksheet_function(
    "PM_AVAILABILITY", category="PM interval", example=(500.0, LIFE, COSTS_WITH_INCOME), broadcasts=True
)
def share_running(tau: Tau, life: LifeGiven, costs: CostsGiven) -> Real:
    """Long-run share of time that the unit runs, from 0 to 1. It uses Repair time and PM time."""
    return long_run.availability(tau, life, costs)


def _interval_or_reason(interval: float | PmxlError) -> object:
    return interval if isinstance(interval, PmxlError) else interval_cell(interval)


def _root_rows(roots: Roots | None) -> ResultRows:
    labels = "Discriminant", "Root case", "Root 1", "Root 2"
    if roots is None:
        return [(label, None) for label in labels]
    values = [f"{z.real:g} {'+-'[z.imag < 0]} {abs(z.imag):.6f}i" if z.imag else z.real for z in roots.values]
    return list(zip(labels, (roots.discriminant, roots.case, *values), strict=True))


def _state_rows(states: dict[State, StateWorkings]) -> ResultRows:
    names = {State.RUNNING: "running", State.REPAIR: "repair", State.PM: "PM", State.DEGRADED: "degraded"}
    moves = [
        *((State.RUNNING, to) for to in (State.REPAIR, State.PM, State.DEGRADED)),
        *((State.DEGRADED, to) for to in (State.REPAIR, State.PM)),
    ]
    rows = {state: states.get(state) for state in State}
    return [
        *(
            (f"{names[s].capitalize()} to {names[to]}", states[s].chances[to] if s in states else None)
            for s, to in moves
        ),
        *((f"Stay {names[state]}", row and row.stay) for state, row in rows.items()),
        *((f"Step return {names[state]}", row and row.step_return) for state, row in rows.items()),
    ]
