"""In which states to act: every policy ranked where they are few, the best one where they are many."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Bools, Floats, require
from pmxl.core.markov.chain import MarkovChain, as_chain, checked_costs
from pmxl.core.markov.costing import Costing, Stages, check_costing, cost_per_stage, long_run
from pmxl.core.markov.search import iterate_policy, search_policies
from pmxl.errors import PmxlError, placed

MAX_TRIED_CELLS = 2_000_000
"""Every policy is tried while their matrices hold no more elements than this in all."""
MAX_LISTED = 1024


@dataclass(frozen=True)
class PolicyRanking:
    """Policies, cheapest first. Of two that cost the same, the one with fewer actions comes first."""

    choices: Bools
    """Which of the chain's states have an action."""
    acts: Bools
    """A row for each policy: the states in which it acts."""
    costs: Floats
    """Per stage. NaN where the unit may never fail and the costing needs it to."""
    time_to_failure: Floats
    """In stages, from the first state. Infinite where the unit may never fail."""
    cost_without_action: float
    tried_all: bool
    proven: bool
    """Whether the first policy is certainly the cheapest."""
    cautions: tuple[str, ...]


def markov_policies(
    run: MarkovChain | ArrayLike,
    action: MarkovChain | ArrayLike,
    state_costs: ArrayLike,
    action_costs: ArrayLike,
    method: Costing = "exact",
) -> PolicyRanking:
    """Rank the policies that take each state's row either from `run` or, at a cost, from `action`.

    This is the choice of Fallah Nezhad and Kargar Shouroki (2025). Where the policies are too many to try,
    the ranking holds the best one found, and never acting and always acting for comparison.

    Parameters
    ----------
    run, action : each a `MarkovChain` or its matrix. A state whose two rows are equal has no action.
    state_costs : for each state, the cost of one stage in it, or of one failure if it is a failed state.
    action_costs : of acting once in each state, with 0 where there is no action.
    method : as for `markov_cost`.

    Examples
    --------
    >>> run = [[0.9, 0.1, 0], [0, 0.75, 0.25], [0, 0, 1]]
    >>> action = [[0.9, 0.1, 0], [0.8, 0.15, 0.05], [0, 0, 1]]
    >>> ranking = pmxl.markov_policies(run, action, [100, 150, 5400], [0, 600])
    >>> ranking.acts[0].tolist(), ranking.costs.round().tolist()
    ([False, True, False], [197.0, 500.0])
    """
    run, action = as_chain(run, "run_matrix"), as_chain(action, "action_matrix")
    check_costing(method)
    choices = _choices(run, action)
    failed = run.failed
    states, actions = checked_costs(run, state_costs, action_costs)
    running = Stages.of(run.matrix, failed, states, np.zeros(run.size))
    acting = Stages.of(action.matrix, failed, states, actions)
    free = choices[~failed]
    tried_all = proven = 2 ** int(free.sum()) * running.moves.size <= MAX_TRIED_CELLS
    with np.errstate(all="ignore"):
        if tried_all:
            policies = _all_policies(free)
        else:
            if method == "exact":
                found, proven = iterate_policy(running, acting, free)
            else:
                found = search_policies(running, acting, free, method)
            policies = np.unique(np.vstack([np.zeros_like(free), free, found]), axis=0)
        stages = running.switched(acting, policies)
        visits = stages.visits()
        costs = cost_per_stage(stages, visits, method)
        if method == "exact" and (endless := np.isnan(costs)).any():
            costs[endless] = long_run(running.switched(acting, policies[endless]))[0][:, 0]
        lives = np.nan_to_num(visits[:, 0].sum(axis=1), nan=np.inf, posinf=np.inf)
    order = np.lexsort((policies.sum(axis=1), _without_noise(costs)))[:MAX_LISTED]
    acts = np.zeros((order.size, run.size), dtype=bool)
    acts[:, ~failed] = policies[order]
    cautions = _cautions(method, proven)
    return PolicyRanking(
        choices, acts, costs[order], lives[order], float(costs[0]), tried_all, proven, cautions
    )


def policy_name(chain: MarkovChain, acts: Bools) -> str:
    return f"Act in {chain.listed(acts)}" if acts.any() else "No action"


def _choices(run: MarkovChain, action: MarkovChain) -> Bools:
    with placed("run_matrix"):
        run.check_absorbs()
    same = "Give both the same states in the same order"
    place = "action_matrix"
    require(action.size == run.size, f"has {action.size} states and run_matrix has {run.size}", same, place)
    for mine, theirs in zip(action.names, run.names, strict=False):
        require(mine.casefold() == theirs.casefold(), f'has "{mine}" for "{theirs}"', same, place)
    if (revived := run.failed & ~action.failed).any():
        raise PmxlError(
            f"a failed unit moves on from {run.listed(revived)}",
            "Copy a failed state's row from run_matrix: its replacement is already counted",
            place,
        )
    differs: Bools = (~np.isclose(run.matrix, action.matrix, rtol=1e-12, atol=0)).sum(axis=1) > 0
    return differs


def _all_policies(choices: Bools) -> Bools:
    count = int(choices.sum())
    policies = np.zeros((2**count, choices.size), dtype=bool)
    policies[:, choices] = np.arange(2**count)[:, None] >> np.arange(count) & 1
    return policies


def _without_noise(costs: Floats) -> Floats:
    """Return the costs with each run of nearly equal ones made equal."""
    ordered = np.sort(costs)
    starts = ordered[np.r_[True, ~np.isclose(ordered[1:], ordered[:-1], rtol=1e-12, atol=0)]]
    return starts[np.searchsorted(starts, costs, side="right") - 1]


def _cautions(method: Costing, proven: bool) -> tuple[str, ...]:
    cautions = []
    if not proven:
        cautions.append("This is the best policy that a search found: a cheaper one may exist.")
    if method != "exact":
        cautions.append(
            f'The "{method}" costing charges an action once, however often it is done. Decide on "exact".'
        )
    return tuple(cautions)
