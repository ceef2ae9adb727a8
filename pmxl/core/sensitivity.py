"""Whether the best policy holds across the inputs that the records allow."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pmxl.core.arrays import Floats
from pmxl.notation.wording import chance, percent

DRAWS = 1000
TAIL = 0.05
"""On each side of a fitted input's range, which is so a 90% range."""
SMALL_EXTRA = 0.05


@dataclass(frozen=True, eq=False)
class Sensitivity:
    """How each policy fares across the inputs that the records allow, the cheapest at the fit first.

    `markov_sensitivity` and `cbm_sensitivity` return it.

    Attributes
    ----------
    policies : their names. Each array has an element for each.
    chance_best : the share of the plausible inputs under which it is the best.
    cost, cost_low, cost_high : its cost at the fitted inputs, and the 90% range of that.
    extra_cost : the share by which it costs more than the best policy for the true inputs, at most,
        19 times in 20.

    Examples
    --------
    >>> found = pmxl.Sensitivity.of(["Run", "Act"], [10, 8], [[9, 8], [11, 8], [12, 9], [8, 8.2]])
    >>> found.policies, found.chance_best.tolist(), found.holds
    (('Act', 'Run'), [0.75, 0.25], True)
    """

    policies: tuple[str, ...]
    chance_best: Floats
    cost: Floats
    cost_low: Floats
    cost_high: Floats
    extra_cost: Floats

    @classmethod
    def of(
        cls, policies: Sequence[str], cost: Floats, drawn: Floats, retuned: Floats | None = None
    ) -> "Sensitivity":
        """Sum up costs that have a row for each draw. Of equal policies the first counts as the best.

        `retuned` are the costs where a policy has a setting, and that is chosen afresh for each draw.
        """
        cost, drawn = np.asarray(cost, dtype=float), np.asarray(drawn, dtype=float)
        rivals = drawn if retuned is None else retuned
        least = rivals.min(axis=1, keepdims=True)
        best = (rivals <= least + 1e-9 * np.abs(least)).argmax(axis=1)
        extra = np.maximum(drawn - least, 0) / np.maximum(np.abs(least), 1e-100)
        columns = (
            np.bincount(best, minlength=cost.size) / len(drawn),
            cost,
            *range_around(cost, drawn),
            np.quantile(extra, 1 - TAIL, axis=0),
        )
        order = np.argsort([float(f"{each:.10g}") for each in cost], kind="stable")
        return cls(tuple(policies[each] for each in order), *(column[order] for column in columns))

    @property
    def holds(self) -> bool:
        """Whether the first policy is the best, or within 5% of it, 19 times in 20."""
        return bool(self.extra_cost[0] <= SMALL_EXTRA)

    @property
    def verdict(self) -> str:
        """That in words."""
        sure, extra = chance(self.chance_best[0]), float(self.extra_cost[0])
        if self.holds:
            cost = f", and is unlikely to cost over {extra:.1%} more than the best" * (extra >= 0.0005)
            return f"It holds: this policy is the best with a chance of {sure}{cost}."
        return (
            f"It may not hold: this policy is the best with a chance of {sure}, and could cost "
            f"{percent(extra)} more than the best. More records would settle it."
        )


def range_around(estimate: Floats, drawn: Floats) -> tuple[Floats, Floats]:
    """Return the 90% range of the draws along their first axis, widened to hold the estimate."""
    low, high = np.quantile(drawn, [TAIL, 1 - TAIL], axis=0)
    return np.minimum(low, estimate), np.maximum(high, estimate)
