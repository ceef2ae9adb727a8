"""The cost per stage of a chain, by the three costings, for a whole stack of policies at once.

A failed unit is replaced at once by a new one. With N the expected visits and T the sum of its first
row, each costing divides the cost of one life by T. They differ in what they count:

    exact       running costs by the first row of N, an action's cost at every visit
    limiting    running costs by the first row of N, an action's cost once
    published   running costs by the diagonal of N, an action's cost once

The last two are equations 10 to 14 and 6 to 9 of Fallah Nezhad and Kargar Shouroki (2025).
"""

from dataclasses import dataclass
from typing import Literal, Self, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Bools, Floats, require
from pmxl.core.markov.chain import MarkovChain, as_chain, checked_costs, markov_absorption
from pmxl.core.markov.matrices import expected_visits, leading_to, reachable, times

Costing: TypeAlias = Literal["exact", "limiting", "published"]
COSTINGS: tuple[Costing, ...] = get_args(Costing)


@dataclass(frozen=True)
class Stages:
    """What one stage brings in each working state. Leading axes, if any, run over policies."""

    moves: Floats
    """The chances of moving between working states."""
    failure_chance: Floats
    failure_cost: Floats
    """The cost of each kind of failure times its chance, summed."""
    running_cost: Floats
    action_cost: Floats

    @classmethod
    def of(cls, matrix: Floats, failed: Bools, state_costs: Floats, action_costs: Floats) -> Self:
        rows = matrix[..., ~failed, :]
        failing = rows[..., failed]
        return cls(
            rows[..., ~failed],
            failing.sum(axis=-1),
            failing @ state_costs[failed],
            state_costs[~failed],
            action_costs[~failed],
        )

    def switched(self, other: "Stages", acts: Bools) -> "Stages":
        """Return a policy for each row of `acts`: the other's stage where it is true, else this one's."""
        return Stages(
            np.where(acts[..., None], other.moves, self.moves),
            np.where(acts, other.failure_chance, self.failure_chance),
            np.where(acts, other.failure_cost, self.failure_cost),
            np.where(acts, other.running_cost, self.running_cost),
            np.where(acts, other.action_cost, self.action_cost),
        )

    @property
    def cost(self) -> Floats:
        return self.running_cost + self.action_cost + self.failure_cost

    def renewed(self) -> Floats:
        """Return the moves with each failure leading back to the first state."""
        moves = self.moves.copy()
        moves[..., 0] += self.failure_chance
        return moves

    def visits(self) -> Floats:
        """Return N. The row of a state from which the unit may never fail is infinite."""
        stuck = ~leading_to(self.moves, self.failure_chance > 0)
        visits = expected_visits(self.moves, self.failure_chance + stuck)
        visits[leading_to(self.moves, stuck)] = np.inf
        return visits


def markov_cost(
    chain: MarkovChain | ArrayLike,
    state_costs: ArrayLike,
    action_costs: ArrayLike | None = None,
    method: Costing = "exact",
) -> float:
    """Return the cost per stage of a unit that starts in the first state.

    Parameters
    ----------
    chain : a `MarkovChain` or its matrix, as it is under the policy. A failed unit is replaced at once.
    state_costs : for each state, the cost of one stage in it, or of one failure if it is a failed state.
    action_costs : of acting once in each state, with 0 where the policy does not act.
    method : "exact" is the long-run cost per stage. "limiting" and "published" are equations 10 to 14 and
        6 to 9 of Fallah Nezhad and Kargar Shouroki (2025), which charge an action once in a life.

    Examples
    --------
    >>> round(pmxl.markov_cost([[0.9, 0.1, 0], [0, 0.75, 0.25], [0, 0, 1]], [100, 150, 5400]), 6)
    500.0
    """
    chain = as_chain(chain, "chain")
    check_costing(method)
    visits = markov_absorption(chain).visits
    stages = Stages.of(chain.matrix, chain.failed, *checked_costs(chain, state_costs, action_costs))
    return float(cost_per_stage(stages, visits, method))


def cost_per_stage(stages: Stages, visits: Floats, method: Costing) -> Floats:
    """Return the cost of a life over its length. It is NaN where that is not defined."""
    life = visits[..., 0, :].sum(axis=-1, keepdims=True)
    shares = visits[..., 0, :] / life
    running = np.diagonal(visits, axis1=-2, axis2=-1) / life if method == "published" else shares
    acting = shares if method == "exact" else 1 / life
    parts = running * stages.running_cost + acting * stages.action_cost + shares * stages.failure_cost
    cost = parts.sum(axis=-1)
    return np.where(np.isfinite(cost), cost, np.nan)


def long_run(stages: Stages) -> tuple[Floats, Floats]:
    """Return the long-run cost per stage from each state, and each state's relative cost.

    This is the exact costing, in a form that also holds for a policy under which the unit never
    fails. Each closed set of states is cut into cycles at its most visited state, which keeps the
    cycles short and so keeps the relative costs precise.
    """
    moves = stages.renewed()
    size = moves.shape[-1]
    reach = reachable(moves)
    recurrent = (reach <= reach.mT).all(axis=-1)
    crowding = np.linalg.solve(np.eye(size) - (1 - 1e-9) * moves.mT, np.ones((size, 1))).mT
    anchors = recurrent & (np.where(reach, crowding, -np.inf).argmax(axis=-1) == np.arange(size))
    arrivals = moves * anchors[..., None, :]
    visits = expected_visits(moves - arrivals, arrivals.sum(axis=-1))
    cycle_rate = times(visits, stages.cost) / visits.sum(axis=-1)
    gain = times(visits, times(arrivals, cycle_rate))
    return gain, times(visits, stages.cost - gain)


def check_costing(method: str) -> None:
    require(str(method) in COSTINGS, f'"{method}" is not a costing', f"Use {', '.join(COSTINGS)}", "method")
