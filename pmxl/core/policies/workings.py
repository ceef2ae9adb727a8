"""The workings of the papers' model for one case, as their tables show them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from pmxl.core.arrays import real, require, single
from pmxl.core.costs import Costs
from pmxl.core.lives.weibull import Weibull
from pmxl.core.policies import transitions as model
from pmxl.core.policies.cycle import NEVER, Cycle, check_case, check_single
from pmxl.core.policies.long_run import best_interval, return_rate
from pmxl.core.policies.states import State
from pmxl.errors import PmxlError

NEEDS_WEIBULL = (
    "the papers' closed form needs a Weibull life",
    "Give Shape and Scale, or use PM_TAU or PM_TAU_RATE, which take any life",
)
_DOUBLE_ROOT = 1e-6
"""A discriminant this close to 0 is 0 to the digits in which an age is given."""
_NOTABLE_GAIN = 0.01
_RARE = 0.001


@dataclass(frozen=True)
class StateWorkings:
    """One row of the transition matrix, with the mean stay and the return of that one transition."""

    chances: dict[State, float]
    stay: float
    step_return: float


@dataclass(frozen=True)
class Roots:
    """The roots of z^2 + z + 1 - p1, where p1 is the chance of failing before degradation."""

    p1: float

    @property
    def discriminant(self) -> float:
        return 4 * self.p1 - 3

    @property
    def case(self) -> Literal["Real", "Complex", "Double"]:
        if abs(self.discriminant) < _DOUBLE_ROOT:
            return "Double"
        return "Real" if self.discriminant > 0 else "Complex"

    @property
    def values(self) -> tuple[complex, complex]:
        spread = 0 if self.case == "Double" else math.sqrt(abs(self.discriminant))
        offset = complex(0, spread) if self.case == "Complex" else complex(spread)
        return (-1 + offset) / 2, (-1 - offset) / 2


@dataclass(frozen=True)
class TransitionWorkings:
    interval: float
    """The interval at which the rest is worked out: the one given, or else the optimum."""
    accumulated_return: float
    elapsed_time: float
    failure_chance: float
    states: dict[State, StateWorkings]
    """Without the degraded state if the interval ends first."""
    roots: Roots | None
    optimum: float | PmxlError
    raw_optimum: float | PmxlError
    raw_return: float | None
    long_run_rate: float
    long_run_interval: float
    best_long_run_rate: float | None
    cautions: tuple[str, ...]


def transition_workings(
    life: Weibull, costs: Costs, transitions: float, degrades_at: float = NEVER, interval: float | None = None
) -> TransitionWorkings:
    """Return the workings of the papers' model from the running state, as their tables show them.

    Parameters
    ----------
    life : one Weibull life, which the papers' formulas need.
    costs, transitions, degrades_at : one case, as in `accumulated_return`.
    interval : the interval to work out. The default is the optimum.

    >>> costs = pmxl.Costs(failure_cost=5000, pm_cost=1000, income=12)
    >>> found = pmxl.transition_workings(pmxl.Weibull(2, 1000), costs, 10)
    >>> round(found.optimum), round(found.long_run_interval)
    (1500, 511)
    """
    check_single(costs, *check_case(life, costs, degrades_at), real(transitions, "transitions"))
    require(isinstance(life, Weibull), *NEEDS_WEIBULL, "life")
    interval = None if interval is None else single(interval, "interval")
    optimum: float | PmxlError
    raw: float | PmxlError
    try:
        optimum = float(model.best_transition_interval(life, costs, transitions, degrades_at))
        raw = float(model.raw_transition_interval(life, costs, transitions, degrades_at))
        shown = optimum if interval is None else interval
    except PmxlError as error:
        if interval is None:
            raise
        optimum, raw, shown = error, error, interval
    raw_return = None
    if isinstance(raw, float) and raw != 0:
        raw_return = float(model.raw_accumulated_return(_usable(raw), life, costs, transitions, degrades_at))
    used = _usable(shown)
    rate = float(return_rate(used, life, costs, degrades_at))
    long_run = float(best_interval(life, costs, degrades_at))
    best_rate = float(return_rate(long_run, life, costs, degrades_at)) if long_run else None
    return TransitionWorkings(
        interval=shown,
        accumulated_return=float(model.accumulated_return(used, life, costs, transitions, degrades_at)),
        elapsed_time=float(model.elapsed_time(used, life, costs, transitions, degrades_at)),
        failure_chance=float(life.unreliability(used)),
        states=_states(used, life, costs, degrades_at),
        roots=Roots(float(life.unreliability(degrades_at))) if degrades_at < NEVER else None,
        optimum=optimum,
        raw_optimum=raw,
        raw_return=raw_return,
        long_run_rate=rate,
        long_run_interval=long_run,
        best_long_run_rate=best_rate,
        cautions=(*_model_cautions(shown, raw, life, degrades_at), *_calendar_caution(rate, best_rate)),
    )


def _usable(interval: float) -> float:
    return NEVER if math.isnan(interval) else interval


def _states(interval: float, life: Weibull, costs: Costs, degrades_at: float) -> dict[State, StateWorkings]:
    money = model.Amounts.money(costs)
    cycle = Cycle.of(interval, life, degrades_at)
    leaving = {State.REPAIR: cycle.early_failure, State.PM: cycle.early_pm, State.DEGRADED: cycle.degradation}
    back = {State.RUNNING: 1.0}
    states = {
        State.RUNNING: StateWorkings(
            {state: float(chance) for state, chance in leaving.items()},
            float(cycle.early_time),
            float(money.by_transition(cycle)[0]),
        ),
        State.REPAIR: StateWorkings(back, float(costs.repair_time), float(money.repair)),
        State.PM: StateWorkings(back, float(costs.pm_time), float(money.pm)),
    }
    if interval > degrades_at:
        late = model.degraded_stay(interval, life, degrades_at)
        states[State.DEGRADED] = StateWorkings(
            {State.REPAIR: float(late.late_failure), State.PM: float(late.late_pm)},
            float(late.late_time),
            float(money.by_transition(late)[1]),
        )
    return states


def _model_cautions(interval: float, raw: object, life: Weibull, degrades_at: float) -> Iterator[str]:
    if math.isnan(interval):
        yield "The interval has no effect within so few transitions; the workings are for no PM."
    if degrades_at < NEVER and isinstance(raw, float) and raw <= degrades_at:
        yield "The raw optimum comes before degradation, so it and its return are outside the model."
    if interval <= degrades_at < NEVER:
        yield "The unit never degrades at this interval: do not compare its return with a four-state one."
    if life.shape <= 1:
        yield "The shape is not above 1, so the unit does not wear out as the model assumes."
    if interval < NEVER and life.reliability(interval) < _RARE:
        yield "Fewer than 1 unit in 1,000 reaches this interval, so it is much the same as run to failure."


def _calendar_caution(rate: float, best_rate: float | None) -> Iterator[str]:
    if best_rate is not None and best_rate - rate > _NOTABLE_GAIN * abs(rate):
        yield "Transitions are not a fixed time: in calendar time the long-run interval earns more."
