"""Whether the best policy for a fitted chain holds across the chains that the inspections allow."""

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import require
from pmxl.core.markov.chain import MarkovChain, as_chain, checked_costs
from pmxl.core.markov.costing import Stages, long_run
from pmxl.core.markov.fitting import GradeFit
from pmxl.core.markov.policies import markov_policies, policy_name
from pmxl.core.sensitivity import Sensitivity

MAX_COMPARED = 64


def markov_sensitivity(
    fit: GradeFit,
    step: float,
    action: MarkovChain | ArrayLike,
    state_costs: ArrayLike,
    action_costs: ArrayLike,
) -> Sensitivity:
    """Cost the policies of `markov_policies`, up to the best 64, on 1,000 chains that the fit allows.

    Parameters
    ----------
    fit : from `fit_grades`.
    step : the length of a stage, in the unit of the ages.
    action : the matrix with each row as it is when you act. A row that is a copy of a fitted row varies
        with that row, and any other is taken as certain.
    state_costs, action_costs : as for `markov_policies`.

    Examples
    --------
    >>> found = "good good worn failed good worn worn good good good worn failed".split()
    >>> log = pmxl.EventLog(list("AAAABBBCCCCC"), [0, 1, 2, 3, 0, 1, 2, 0, 1, 2, 3, 4], grades=found)
    >>> fit = pmxl.fit_grades(log, ["good", "worn", "failed"])
    >>> renewing = fit.chain(1).matrix[[0, 0, 2]]
    >>> result = pmxl.markov_sensitivity(fit, 1, renewing, [0, 0, 5000], [0, 2500])
    >>> result.policies[0], result.holds
    ('No action', False)
    """
    require(isinstance(fit, GradeFit), "is not a GradeFit", "Give what fit_grades returns", "fit")
    run, acting = fit.chain(step), as_chain(action, "action_matrix")
    ranking = markov_policies(run, acting, state_costs, action_costs)
    states, actions = checked_costs(run, state_costs, action_costs)
    drawn = fit.drawn_matrices(step)
    drawn_acting = np.repeat(acting.matrix[None], len(drawn), axis=0)
    for state, row in enumerate(acting.matrix):
        for copied in np.flatnonzero(np.isclose(run.matrix, row, rtol=1e-6, atol=1e-12).all(axis=1))[:1]:
            drawn_acting[:, state] = drawn[:, copied]
    running = Stages.of(drawn, run.failed, states, np.zeros(run.size))
    other = Stages.of(drawn_acting, run.failed, states, actions)
    policies = ranking.acts[:MAX_COMPARED]
    with np.errstate(all="ignore"):
        costs = [long_run(running.switched(other, acts[~run.failed]))[0][:, 0] for acts in policies]
    names = [policy_name(run, acts) for acts in policies]
    return Sensitivity.of(names, ranking.costs[:MAX_COMPARED], np.column_stack(costs))
