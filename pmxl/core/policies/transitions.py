"""The best return over a number of transitions (Sanchez-Herguedas and others, 2022 and 2024).

V(m) = V(1) + P V(m - 1) over the states running, repair, PM and degraded. A cycle has two transitions, or
three if the unit degrades. With U(n) the expected number of cycles begun in n transitions,

    V_running(m) = first U(m) + second U(m - 1) + third U(m - 2),

where first, second and third are the expected returns of a cycle's transitions. The three-state model is
the case in which no cycle has a third.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Real, real, require
from pmxl.core.costs import Costs
from pmxl.core.lives.life import Life
from pmxl.core.policies.cycle import NEVER, Cycle, check_case, check_interval
from pmxl.core.policies.states import State, check_start, check_transitions
from pmxl.core.policies.transition_peak import UNREACHED, transition_peak

MANY = float("inf")
"""The number of transitions that asks for the limit."""


class Amounts(NamedTuple):
    """What is added up along the way: money or time."""

    per_early_time: Real
    per_late_time: Real
    repair: Real
    pm: Real
    on_early_failure: Real = 0.0
    on_early_pm: Real = 0.0
    on_degradation: Real = 0.0
    on_late_failure: Real = 0.0
    on_late_pm: Real = 0.0

    @classmethod
    def money(cls, costs: Costs) -> "Amounts":
        return cls(
            costs.income,
            costs.income_when_degraded,
            -costs.repair_job,
            -costs.pm_job,
            -costs.failure_cost,
            -costs.pm_cost,
            -costs.degradation_cost,
            -costs.failure_cost_when_degraded,
            -costs.pm_cost_when_degraded,
        )

    @classmethod
    def time(cls, costs: Costs) -> "Amounts":
        return cls(1.0, 1.0, costs.repair_time, costs.pm_time)

    def by_transition(self, cycle: Cycle) -> tuple[Real, Real, Real]:
        """Return the expected amounts of a cycle's first, second and third transition."""
        return (
            self.per_early_time * cycle.early_time
            + self.on_early_failure * cycle.early_failure
            + self.on_early_pm * cycle.early_pm
            + self.on_degradation * cycle.degradation,
            self.repair * cycle.early_failure
            + self.pm * cycle.early_pm
            + self.per_late_time * cycle.late_time
            + self.on_late_failure * cycle.late_failure
            + self.on_late_pm * cycle.late_pm,
            self.repair * cycle.late_failure + self.pm * cycle.late_pm,
        )


def accumulated_return(
    interval: ArrayLike,
    life: Life,
    costs: Costs,
    transitions: ArrayLike,
    degrades_at: ArrayLike = NEVER,
    start: ArrayLike = State.RUNNING,
    degraded_life: Life | None = None,
) -> Real:
    """Return the expected return over a number of transitions (Sanchez-Herguedas and others, 2022).

    An interval at or below `degrades_at` gives the three-state return. A unit that starts degraded has just
    reached `degrades_at`, so with such an interval it goes to PM at once.

    Parameters
    ----------
    interval, life, costs, degrades_at, degraded_life : as in `return_rate`.
    transitions : changes of state. A run and its repair or PM are two, and degrading is one more.
    start : the first `State`.

    >>> costs = pmxl.Costs(failure_cost=5000, pm_cost=1000, income=12)
    >>> float(pmxl.accumulated_return(float("inf"), pmxl.Exponential(1000), costs, 10))
    35000.0
    """
    case = _checked(interval, life, costs, transitions, degrades_at, start, degraded_life)
    return _accumulated(Amounts.money(costs), *case)


def elapsed_time(
    interval: ArrayLike,
    life: Life,
    costs: Costs,
    transitions: ArrayLike,
    degrades_at: ArrayLike = NEVER,
    start: ArrayLike = State.RUNNING,
    degraded_life: Life | None = None,
) -> Real:
    """Return the expected calendar time that the transitions take.

    Parameters
    ----------
    interval, life, costs, transitions, degrades_at, start, degraded_life : as in `accumulated_return`.

    >>> costs = pmxl.Costs(failure_cost=5000, pm_cost=1000, repair_time=24)
    >>> float(pmxl.elapsed_time(float("inf"), pmxl.Exponential(1000), costs, 10))
    5120.0
    """
    case = _checked(interval, life, costs, transitions, degrades_at, start, degraded_life)
    return _accumulated(Amounts.time(costs), *case)


def raw_accumulated_return(
    interval: Real, life: Life, costs: Costs, transitions: Real, degrades_at: Real = NEVER
) -> Real:
    """Return the four-state formula's value from the running state, even below `degrades_at`.

    There it holds negative chances and is no real return; the engine paper prints it in italics.
    """
    _checked(interval, life, costs, transitions, degrades_at)
    degrades = degrades_at < NEVER
    cycle = Cycle.split(interval, life, np.where(degrades, degrades_at, interval), degrades)
    return _from_running(Amounts.money(costs), cycle, transitions)


def best_transition_interval(
    life: Life,
    costs: Costs,
    transitions: ArrayLike = MANY,
    degrades_at: ArrayLike = NEVER,
    start: ArrayLike = State.RUNNING,
    degraded_life: Life | None = None,
) -> Real:
    """Return the papers' interval: infinity if no PM pays, NaN if the interval has no effect yet.

    A four-state optimum below `degrades_at` is outside its model, and gives way to the smaller of the
    three-state optimum and `degrades_at`. Returns on the two sides of that age cover different numbers of
    cycles, so they are not compared. The source is Sanchez-Herguedas and others (2022 and 2024).

    Parameters
    ----------
    life, degrades_at, start, degraded_life : as in `accumulated_return`.
    costs : with an income, since without one the best runs have no length.
    transitions : changes of state. The default is the limit for many.

    >>> costs = pmxl.Costs(failure_cost=5000, pm_cost=1000, income=12)
    >>> round(float(pmxl.best_transition_interval(pmxl.Weibull(2, 1000), costs, 10)))
    1500
    """
    transitions, start = real(transitions, "transitions"), real(start, "start")
    whole, degrades_at = check_case(life, costs, degrades_at, degraded_life, transitions, start)
    raw = raw_transition_interval(whole, costs, transitions, degrades_at, start)
    inside = np.fmin(_three_state_optimum(life, costs, transitions - _lead(start)), degrades_at)
    best: Real = np.where(raw <= degrades_at, inside, raw)[()]
    require(best != 0, *_NO_INCOME)
    return best


def raw_transition_interval(
    life: Life,
    costs: Costs,
    transitions: Real = MANY,
    degrades_at: Real = NEVER,
    start: Real = State.RUNNING,
) -> Real:
    """Return the optimum that the papers' formula gives, even where it lies below `degrades_at`."""
    check_transitions(np.where(transitions == MANY, 1.0, transitions))
    check_case(life, costs, degrades_at)
    check_start(start, degrades_at)
    starts_degraded = start == State.DEGRADED
    used = life.cumulative_hazard(degrades_at)
    degrades = (used < UNREACHED) | starts_degraded
    require((costs.income > 0) | (degrades & (costs.income_when_degraded > 0)), *_NO_INCOME)
    left = transitions - _lead(start)
    three_states = _three_state_optimum(life, costs, left)
    if not np.any(degrades):
        return (three_states + np.zeros(np.shape(degrades)))[()]

    # Count the degraded stays that end within the transitions, and those whose job ends within them too.
    chance = np.exp(-used)
    weight = np.where(starts_degraded, chance, 1.0)
    stays = starts_degraded + weight * cycles_begun(left - 1, chance)
    jobs = (starts_degraded & (transitions > 1)) + weight * cycles_begun(left - 2, chance)
    penalty = costs.failure_cost_when_degraded - costs.pm_cost_when_degraded
    four_states = _optimum(life, costs, costs.income_when_degraded, penalty, stays, jobs)
    return np.where(degrades, four_states, three_states)[()]


def cycles_begun(transitions: Real, degradation: Real) -> Real:
    """Return U(n): the expected number of visits to the running state in n transitions from it.

    With q the chance of degrading, U(n) + U(n - 1) + q U(n - 2) = n. So U is a straight line plus a
    transient in the roots of z^2 + z + q. Raising z to a power modulo that quadratic takes log n steps, and
    is the same for real, complex and double roots. MANY gives a huge U, for use in ratios.
    """
    q = degradation
    n = np.where(transitions == MANY, 2.0**60, np.maximum(transitions, 0.0))
    steps = np.where(transitions == MANY, 0, n).astype(np.int64)
    constant: Real = 1.0
    linear: Real = 0.0
    for bit in reversed(range(int(steps.max(initial=0)).bit_length())):
        constant, linear = constant**2 - q * linear**2, (2 * constant - linear) * linear
        odd = (steps >> bit) & 1
        constant, linear = np.where(odd, -q * linear, constant), np.where(odd, constant - linear, linear)
    per_cycle = 2 + q
    shift = (1 + 2 * q) / per_cycle
    transient = linear * (per_cycle - 1 - shift) - constant * shift
    return np.where(n > 0, (n + shift + transient) / per_cycle, 0.0)


def degraded_stay(interval: Real, life: Life, degrades_at: Real) -> Cycle:
    """Return the rest of the cycle of a unit that has just degraded."""
    until = np.maximum(interval, degrades_at)
    survival = life.reliability(until - degrades_at, degrades_at)
    return Cycle(0.0, life.mean_further(degrades_at, until), 0.0, 1 - survival, 0.0, survival)


def _accumulated(
    amounts: Amounts, interval: Real, life: Life, transitions: Real, degrades_at: Real, start: Real
) -> Real:
    opening: Real = np.where(
        start == State.REPAIR, amounts.repair, np.where(start == State.PM, amounts.pm, 0)
    )
    degraded = start == State.DEGRADED
    if np.any(degraded):
        _, stay, job = amounts.by_transition(
            degraded_stay(interval, life, np.where(degraded, degrades_at, 0))
        )
        opening = np.where(degraded, stay + job * (transitions > 1), opening)
    cycle = Cycle.of(interval, life, degrades_at)
    return opening + _from_running(amounts, cycle, transitions - _lead(start))


def _from_running(amounts: Amounts, cycle: Cycle, transitions: Real) -> Real:
    first, second, third = (
        amount * cycles_begun(transitions - before, cycle.degradation)
        for before, amount in enumerate(amounts.by_transition(cycle))
    )
    return first + second + third


def _lead(start: Real) -> Real:
    """Return the number of transitions before the unit first runs as new."""
    return np.where(start == State.DEGRADED, 2.0, start != State.RUNNING)


def _three_state_optimum(life: Life, costs: Costs, transitions: Real) -> Real:
    stays, jobs = cycles_begun(transitions, 0.0), cycles_begun(transitions - 1, 0.0)
    return _optimum(life, costs, costs.income, costs.failure_cost - costs.pm_cost, stays, jobs)


def _optimum(life: Life, costs: Costs, income: Real, penalty: Real, stays: Real, jobs: Real) -> Real:
    with np.errstate(all="ignore"):
        risk = penalty + (costs.repair_job - costs.pm_job) * np.divide(jobs, stays)
        best = transition_peak(life, income, risk)
    return np.where(stays > 0, np.where(risk > 0, best, NEVER), np.nan)


def _checked(
    interval: ArrayLike,
    life: Life,
    costs: Costs,
    transitions: ArrayLike,
    degrades_at: ArrayLike,
    start: ArrayLike = State.RUNNING,
    degraded_life: Life | None = None,
) -> tuple[Real, Life, Real, Real, Real]:
    interval, start = check_interval(interval), real(start, "start")
    transitions = check_transitions(transitions)
    life, degrades_at = check_case(life, costs, degrades_at, degraded_life, interval, transitions, start)
    check_start(start, degrades_at)
    return interval, life, transitions, degrades_at, start


_NO_INCOME = (
    "with no income, the best return over a number of transitions comes from never running",
    "Add Income per hour, or use PM_TAU_RATE for the interval with the lowest cost per hour",
    "costs",
)
