"""A checked transition matrix, its costs, and what it says about the time to failure."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Bools, Floats, real, require
from pmxl.core.markov.matrices import expected_visits, leading_to
from pmxl.errors import PmxlError, placed, quoted

MAX_STATES = 500
ROW_TOLERANCE = 1e-6


@dataclass(frozen=True, init=False)
class MarkovChain:
    """The chance of moving from each state (row) to each state (column) in one stage.

    A new unit is in the first state. A state that is never left is a failure. This is the absorbing chain
    of Fallah Nezhad and Kargar Shouroki (2025).

    Parameters
    ----------
    matrix : chances whose rows add up to 1, or whole counts of the moves seen in one stage. Among counts,
        the failed states come last, and their rows may be all 0. For uneven stages use `fit_grades`.
    names : of the states, if they have any.

    Examples
    --------
    >>> chain = pmxl.MarkovChain([[45, 4, 1], [0, 14, 6], [0, 0, 0]], ["Good", "Worn", "Failed"])
    >>> chain.matrix.tolist()
    [[0.9, 0.08, 0.02], [0.0, 0.7, 0.3], [0.0, 0.0, 1.0]]
    """

    matrix: Floats
    names: tuple[str, ...]
    """Empty if the states are only numbered."""

    def __init__(self, matrix: ArrayLike, names: Iterable[str] = ()) -> None:
        chances = np.array(real(matrix, ""), dtype=float, ndmin=2)
        size = len(chances)
        require(np.iterable(names), "the names are not a list", "Name each state")
        names = tuple(map(str, names))
        require(
            chances.shape == (size, size),
            f"has {size} rows and {chances.shape[-1]} columns of probabilities",
            "Give a row and a column for every state. A failed state's row has 1 in its own column",
        )
        require(size <= MAX_STATES, f"has {size:,} states", f"Merge them into at most {MAX_STATES}")
        require(len(names) in (0, size), f"has {size} states and {len(names)} names", "Name each state")
        object.__setattr__(self, "names", names)
        if 1 < chances.max() < np.inf and (chances == np.abs(np.floor(chances))).all():
            chances = self._shares(chances)
        for row, line in enumerate(chances):
            _check_row(line, f"row {row + 1}" + (f" ({names[row]})" if self.names else ""))
        object.__setattr__(self, "matrix", chances / chances.sum(axis=1, keepdims=True))

    def _shares(self, counts: Floats) -> Floats:
        """Return the chances that counts give."""
        totals = counts.sum(axis=1)
        if (
            len(counts) > 2
            and (totals == 2 * counts[:, -1]).all()
            and (counts.sum(axis=0) == 2 * counts[-1]).all()
        ):
            raise PmxlError("the last row and column are totals", "Select the counts without them")
        if (totals == 100).sum() > 1:
            for row in np.flatnonzero((totals != 100) & (np.abs(totals - 100) <= 10))[:1].tolist():
                raise PmxlError(
                    f"row {row + 1} adds up to {totals[row]:g}, and others to 100",
                    "Make percentages add up to 100, or divide each count by its row's total",
                )
        stays = counts.diagonal()
        never_left = totals == stays
        last_failed = np.logical_and.accumulate(never_left[::-1])[::-1]
        # If the last failed state has no counts, a state that has some was watched as a working one.
        for state in np.flatnonzero(never_left & (~last_failed | ((stays > 1) & (stays[-1] <= 1))))[
            :1
        ].tolist():
            raise PmxlError(
                f"{self.name(state)} is never seen to change",
                "Add more counts, or merge it with a neighbour. Put failed states last, with rows of 0",
            )
        return np.where(never_left[:, None], np.eye(len(counts)), counts / np.maximum(totals, 1)[:, None])

    @property
    def size(self) -> int:
        return len(self.matrix)

    @property
    def failed(self) -> Bools:
        """Which states are absorbing."""
        absorbing: Bools = (self.matrix * ~np.eye(self.size, dtype=bool)).sum(axis=1) == 0
        return absorbing

    def name(self, state: int) -> str:
        """Return the name of a state, counted from 0."""
        return self.names[state] if self.names else f"State {state + 1}"

    def listed(self, states: Bools) -> str:
        """Return some states in words, with four or more neighbours as a range."""
        chosen = np.flatnonzero(states)
        parts: list[str] = []
        for run in np.split(chosen, np.flatnonzero(np.diff(chosen) > 1) + 1):
            named = [self.name(state) for state in run.tolist()]
            parts += named if len(named) < 4 else [f"{named[0]} through {named[-1]}"]
        return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))

    def check_absorbs(self) -> None:
        """Raise unless a new unit works, and every state leads to a failure in the end."""
        failed = self.failed
        require(
            failed.any(),
            "the chain never absorbs, because no state is a failure",
            "Give each failed state a row with 1 in its own column",
        )
        require(not failed[0], "the first state is absorbing", "Put the state of a new unit first")
        stuck = ~leading_to(self.matrix, failed)
        if stuck.any():
            raise PmxlError(
                f"the chain never absorbs from {self.listed(stuck)}",
                "Give at least one of them a chance of reaching a failed state",
            )


@dataclass(frozen=True)
class Absorption:
    """Each array has a row for each working state that a unit may start from, in the matrix's order."""

    visits: Floats
    """N = (I - Q)^-1: the expected number of stages in each working state."""
    time_to_failure: Floats
    """In stages."""
    failure_chances: Floats
    """N R: the chance of ending in each failed state."""


def as_chain(chain: MarkovChain | ArrayLike, place: str) -> MarkovChain:
    """Return a caller's chain, or the chain of a caller's matrix."""
    with placed(place):
        return chain if isinstance(chain, MarkovChain) else MarkovChain(chain)


def markov_absorption(chain: MarkovChain | ArrayLike) -> Absorption:
    """Return the expected visits, the time to failure and the chance of each kind of failure.

    With Q the moves between working states and R those into failed ones, the visits are N = (I - Q)^-1 and
    the chances N R, as in Fallah Nezhad and Kargar Shouroki (2025).

    Parameters
    ----------
    chain : a `MarkovChain`, or its matrix.

    Examples
    --------
    >>> found = pmxl.markov_absorption([[0.9, 0.1, 0], [0, 0.75, 0.25], [0, 0, 1]])
    >>> found.time_to_failure.round(6).tolist()
    [14.0, 4.0]
    """
    chain = as_chain(chain, "chain")
    chain.check_absorbs()
    failed = chain.failed
    rows = chain.matrix[~failed]
    with np.errstate(all="ignore"):
        visits = expected_visits(rows[:, ~failed], rows[:, failed].sum(axis=1))
        stages = visits.sum(axis=1)
    require(np.isfinite(stages), "failure is too rare to compute", "Check the smallest probabilities")
    return Absorption(visits, stages, visits @ rows[:, failed])


def checked_costs(
    chain: MarkovChain, state_costs: ArrayLike, action_costs: ArrayLike | None
) -> tuple[Floats, Floats]:
    """Return both lists with one cost for each state. Action costs may stop at the last working state."""
    failed = chain.failed
    states = np.ravel(real(state_costs, "state_costs")).astype(float)
    actions = (
        np.zeros(chain.size) if action_costs is None else 1.0 * np.ravel(real(action_costs, "action_costs"))
    )
    last_working = int(np.flatnonzero(~failed)[-1])
    for place, costs, least, remedy in (
        ("state_costs", states, chain.size, "failed states too"),
        ("action_costs", actions, last_working + 1, "with 0 where there is no action"),
    ):
        require(
            least <= costs.size <= chain.size,
            f"has {costs.size} costs for {chain.size} states",
            f"Give one for each state in the matrix's order, {remedy}",
            place,
        )
        require(np.isfinite(costs), "holds something that is not a number", "Give numbers", place)
    actions = np.pad(actions, (0, chain.size - actions.size))
    positive = "Give what it costs as a positive amount"
    for place, wrong, problem, remedy in (
        ("state_costs", failed & (states < 0), "a failure has a negative cost", positive),
        ("action_costs", actions < 0, "an action has a negative cost", positive),
        ("action_costs", failed & (actions > 0), "a failed state has one", "Add it to that state's cost"),
    ):
        if wrong.any():
            raise PmxlError(f"{problem} ({chain.listed(wrong)})", remedy, place)
    return states, actions


def _check_row(line: Floats, row: str) -> None:
    for column in np.flatnonzero(~((line >= 0) & (line <= 1 + ROW_TOLERANCE)))[:1].tolist():
        raise PmxlError(
            f"{row}, column {column + 1} is {quoted(float(line[column]))}",
            "Give probabilities from 0 to 1, such as 0.85 or 85%",
        )
    total = float(line.sum())
    if abs(total - 1) > ROW_TOLERANCE:
        raise PmxlError(f"{row} adds up to {quoted(total)}", "Make each row add up to 1")
