"""A transition matrix from graded inspections at uneven gaps, and how sure it is."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from pmxl.core.arrays import Floats, require, single
from pmxl.core.event_log import EventLog, check_log
from pmxl.core.markov.chain import MarkovChain
from pmxl.core.markov.drawing import draw_roots
from pmxl.core.markov.gaps import Gaps, failures_look_dated, gaps_between, grade_names
from pmxl.core.markov.likelihood import GapLikelihood
from pmxl.core.sensitivity import range_around
from pmxl.errors import placed, quoted
from pmxl.notation.units import Unit
from pmxl.notation.wording import counted

_FEW_CHANGES = 5
_TOO_FAST = 10
"""Moves in a mean gap."""


@dataclass(frozen=True, eq=False)
class GradeFit:
    """How fast units move from grade to grade. `fit_grades` returns it, and has an example.

    Attributes
    ----------
    grades : from new to failed. The first `working` of them are not failures.
    rates : the moves per unit of age from each grade (row) to each worse one. Rows add up to 0.
    dated_failures : whether a failure's age was taken as exact, and not as the look that found it.
    log_likelihood, unit, cautions : of the fit, of the ages, and what could overturn it.

    Examples
    --------
    >>> log = pmxl.EventLog("A A A B B".split(), [0, 1, 2, 0, 1], grades="ok ok failed ok ok".split())
    >>> pmxl.fit_grades(log, ["ok", "failed"]).chain(1).matrix.round(3).tolist()
    [[0.667, 0.333], [0.0, 1.0]]
    """

    grades: tuple[str, ...]
    working: int
    rates: Floats
    dated_failures: bool
    log_likelihood: float
    unit: Unit | None
    cautions: tuple[str, ...]
    gaps: Gaps = field(repr=False)

    def chain(self, step: float) -> MarkovChain:
        """Return the chain whose stage lasts `step`, in the unit of the ages."""
        return MarkovChain(_chances(self.rates, step), self.grades)

    def drawn_matrices(self, step: float) -> Floats:
        """Return a stack of matrices for that stage, each as often as the inspections make it likely."""
        return _chances(self._drawn_rates, step)

    def matrix_range(self, step: float) -> tuple[Floats, Floats]:
        """Return the low and the high end of each chance's 90% range. Their rows do not add up to 1."""
        return range_around(_chances(self.rates, step), self.drawn_matrices(step))

    def times_to_failure(self) -> Floats:
        """Return the mean time to failure from each working grade, if nothing is done."""
        return _times_to_failure(self.rates, self.working)

    def times_range(self) -> tuple[Floats, Floats]:
        """Return the low and the high end of the 90% range of those times."""
        return range_around(self.times_to_failure(), _times_to_failure(self._drawn_rates, self.working))

    @cached_property
    def _drawn_rates(self) -> Floats:
        likelihood = GapLikelihood(
            self.gaps, len(self.grades), self.working, dated=self.dated_failures, resolution=0.05
        )
        roots = draw_roots(likelihood)
        drawn: Floats = likelihood.generators(roots) / likelihood.mean_gap
        return drawn


def fit_grades(
    inspections: EventLog,
    grades: Iterable[object],
    *,
    failed_grades: int = 1,
    dated_failures: bool | None = None,
) -> GradeFit:
    """Fit a chain in continuous time to graded inspections at any gaps, by likelihood.

    A unit may move to any worse grade, at a rate that depends on its grade alone (Kalbfleisch and Lawless,
    1985). A better grade than at the look before, or a Repaired or Installed event, starts a new record.

    Parameters
    ----------
    inspections : a log with grades.
    grades : their names, from new to failed.
    failed_grades : how many at the end of that list are failures.
    dated_failures : True if a failure is logged when it happens, and False if at the look that finds it.
        By default the gaps decide.

    Examples
    --------
    >>> found = "good good worn failed good worn worn good good good worn failed".split()
    >>> ages = [0, 30, 75, 100, 0, 50, 70, 0, 20, 60, 95, 140]
    >>> log = pmxl.EventLog(list("AAAABBBCCCCC"), ages, grades=found, unit="days")
    >>> fit = pmxl.fit_grades(log, ["good", "worn", "failed"])
    >>> fit.chain(30).matrix.round(2).tolist()
    [[0.56, 0.34, 0.1], [0.0, 0.6, 0.4], [0.0, 0.0, 1.0]]
    """
    check_log(inspections, "inspections")
    names = grade_names(grades)
    remedy = f"Give a whole number from 1 to {len(names) - 1}"
    failed = single(failed_grades, "failed_grades")
    require(failed in range(1, len(names)), f"is {quoted(failed)}", remedy, "failed_grades")
    working = len(names) - int(failed)
    with placed("inspections"):
        gaps = gaps_between(inspections, names, working)
    dated = (
        failures_look_dated(gaps.between_looks(), working) if dated_failures is None else bool(dated_failures)
    )
    gaps = gaps if dated else gaps.between_looks()
    likelihood = GapLikelihood(gaps, len(names), working, dated=dated, resolution=0.002)
    roots, log_likelihood = likelihood.peak()
    rates = likelihood.generators(roots[None])[0]
    too_fast = -rates.diagonal() > min(_TOO_FAST, 0.9 * likelihood.fastest)
    densities = dated * int((gaps.end >= working).sum())
    return GradeFit(
        names,
        working,
        rates / likelihood.mean_gap,
        dated,
        float(log_likelihood - densities * np.log(likelihood.mean_gap)),
        inspections.unit,
        _cautions(gaps, names[:working], too_fast.tolist()),
        gaps,
    )


def _cautions(gaps: Gaps, working: tuple[str, ...], too_fast: list[bool]) -> tuple[str, ...]:
    found = []
    if gaps.improvements:
        found.append(
            f"{counted(gaps.improvements, 'gap')} in which the grade got better "
            f"{'was' if gaps.improvements == 1 else 'were'} taken for a repair and left out. If failures "
            "between two looks are not on record, the lives come out too long."
        )
    for grade, name in enumerate(working):
        changes = int(((gaps.start == grade) & (gaps.end > grade)).sum())
        if too_fast[grade]:
            found.append(f"{quoted(name)} is left much faster than the looks come, so its row is unsure.")
        elif changes < _FEW_CHANGES:
            found.append(f"The row of {quoted(name)} rests on only {counted(changes, 'change')}.")
    return tuple(found)


def _chances(rates: Floats, step: float) -> Floats:
    from scipy.linalg import expm

    length = single(step, "step")
    require(0 < length < np.inf, f"is {quoted(length)}", "Give a time above 0", "step")
    remedy = "Give the time between two decisions, in the unit of the ages"
    require(1e-12 < length * -rates.min() < 1e9, "is out of all proportion to the gaps", remedy, "step")
    chances: Floats = np.triu(np.clip(expm(rates * length), 0, 1))
    return chances


def _times_to_failure(rates: Floats, working: int) -> Floats:
    times = np.zeros(rates.shape[:-1])
    for grade in reversed(range(working)):
        onward = (rates[..., grade, :] * times).sum(axis=-1)
        times[..., grade] = (1 + onward) / -rates[..., grade, grade]
    return times[..., :working]
