"""Life data as the terms of a likelihood, for the lives that have no likelihood equation of their own."""

from dataclasses import dataclass

import numpy as np

from pmxl.core.arrays import Floats, Indices
from pmxl.core.lives.life import Life
from pmxl.core.lives.life_data import LifeData

UNKNOWN = -1
"""The mode of a failure that has none."""
_ROUGH, _FINE = (400, 0.02), (20_000, 0.001)
"""Above so many rows, ages are rounded to this step in the log of a Weibull's cumulative hazard."""


@dataclass(frozen=True)
class Evidence:
    """Each array has a column for each different row of the data, and its last row is their count."""

    exact: Floats
    """The age and the mode of failures at known ages."""
    reached: Floats
    """Ages that units outlived. An entry age counts negatively, since the unit was bound to outlive it."""
    between: Floats
    """The last good age, the age when found, and the mode of failures between inspections."""

    @classmethod
    def of(cls, data: LifeData, modes: Indices | None = None, step: float = 0.0) -> "Evidence":
        """Return the terms, with the logarithms of the ages rounded to a step if one is given."""

        def rounded(ages: Floats) -> Floats:
            with np.errstate(divide="ignore"):
                return np.exp(np.round(np.log(ages) / step) * step) if step else ages

        time, count = rounded(data.time), data.count
        mode = np.full(time.size, UNKNOWN if modes is None else modes, dtype=float)
        last_good = time if data.last_good is None else np.fmin(rounded(data.last_good), time)
        inexact = last_good < time
        reached = np.array([time, count])[:, ~data.failed]
        if data.entry is not None:
            reached = np.column_stack([reached, [rounded(data.entry), -count]])
        return cls(
            _merged(np.array([time, mode, count])[:, data.failed & ~inexact]),
            _merged(reached[:, reached[0] > 0]),
            _merged(np.array([last_good, time, mode, count])[:, inexact]),
        )

    @classmethod
    def for_climbing(cls, data: LifeData, shape: float, modes: Indices | None = None) -> list["Evidence"]:
        """Return a rough and a fine version, whose size is bounded however long the data are."""
        versions = []
        for most, step in _ROUGH, _FINE:
            version = cls.of(data, modes, step / shape * (data.time.size > most))
            # Intervals have two ends, so rounding merges fewer of them.
            if (excess := version.between.shape[1] / (2 * most)) > 1:
                version = cls.of(data, modes, step / shape * min(2 * excess**0.5, 10))
            versions.append(version)
        return versions

    def log_likelihood(self, life: Life) -> float:
        """Return the log-likelihood of the ages, whatever the modes, with densities in their unit."""
        (ages, _, count), (last_good, found, _, found_count) = self.exact, self.between
        with np.errstate(all="ignore"):
            total = count @ (np.log(life.hazard(ages)) - life.cumulative_hazard(ages))
            total -= self.reached[1] @ np.asarray(life.cumulative_hazard(self.reached[0]))
            if found.size:
                within = np.log(-np.expm1(-life.added_hazard(found - last_good, last_good)))
                total += found_count @ (within - life.cumulative_hazard(last_good))
        return float(total)

    def failure_ages(self, count: int) -> Floats:
        """Return so many evenly spaced quantiles of the failures. One between inspections is taken midway."""
        ages = np.r_[self.exact[0], (self.between[0] + self.between[1]) / 2]
        order = np.argsort(ages)
        so_far = np.r_[self.exact[-1], self.between[-1]][order].cumsum()
        quantiles: Floats = ages[order][so_far.searchsorted((np.arange(count) + 0.5) / count * so_far[-1])]
        return quantiles


def _merged(rows: Floats) -> Floats:
    if not rows.size:
        return rows
    rows = rows[:, np.lexsort(rows[:-1])]
    starts = np.flatnonzero(np.r_[True, (rows[:-1, 1:] != rows[:-1, :-1]).any(axis=0)])
    return np.vstack([rows[:-1, starts], np.add.reduceat(rows[-1], starts)])
