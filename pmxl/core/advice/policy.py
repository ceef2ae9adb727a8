"""A replacement policy, the average cycle that it gives, and what that cycle costs."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pmxl.core.arrays import Floats, Real
from pmxl.core.costs import Costs
from pmxl.core.lives.life import Life
from pmxl.core.policies.cycle import Cycle


def plain_cycle(running_time: Real, failed: Real) -> Cycle:
    """Return the cycle of a unit that does not degrade, from its mean running time and chance of failing."""
    return Cycle(running_time, 0.0, failed, 0.0, 1 - failed, 0.0)


class Jobs(NamedTuple):
    """The same cost rate in four numbers, for costing many lives at once. Lost income is in the amounts."""

    pm: Real
    extra: Real
    """What a failure costs more than a PM."""
    pm_time: Real
    extra_time: Real

    @classmethod
    def of(cls, costs: Costs) -> "Jobs":
        pm = costs.pm_total + costs.income * costs.pm_time
        failure = costs.failure_total + costs.income * costs.repair_time
        return cls(pm, failure - pm, costs.pm_time, costs.repair_time - costs.pm_time)

    def cost_rate(self, running_time: Real, failed: Real) -> Real:
        return (self.pm + self.extra * failed) / (running_time + self.pm_time + self.extra_time * failed)


@dataclass(frozen=True, eq=False)
class Policy:
    """Each share of the units is due for PM at its age. Real sites scatter around their interval."""

    ages: Floats
    """Rising. Infinity stands for units that are left to fail."""
    shares: Floats

    @classmethod
    def every(cls, interval: float) -> "Policy":
        return cls(np.array([interval]), np.ones(1))

    @property
    def has_pm(self) -> bool:
        return bool(np.isfinite(self.ages[0]))

    def cycle(self, life: Life) -> Cycle:
        """Return the average cycle."""
        return self.averaged(life.mean_up_to(self.ages), life.unreliability(self.ages))

    def averaged(self, running_time: Real, failed: Real) -> Cycle:
        """Return the average cycle, given those of the units due at each age."""
        return plain_cycle(np.dot(self.shares, running_time), np.dot(self.shares, failed))

    def coarsened(self, most: int) -> "Policy":
        """Return about the same policy with neighbouring ages merged, to cost it on many lives quickly."""
        if self.ages.size <= most:
            return self
        finite = np.isfinite(self.ages)
        middles = (np.cumsum(self.shares) - self.shares / 2) / self.shares[finite].sum()
        bins = np.where(finite, (middles * most).astype(np.intp), most)
        shares = np.bincount(bins, self.shares).astype(float)
        totals = np.bincount(bins, self.shares * self.ages)
        return Policy(totals[shares > 0] / shares[shares > 0], shares[shares > 0])
