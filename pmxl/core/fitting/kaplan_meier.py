"""The Kaplan-Meier estimate: reliability with no assumed distribution."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from pmxl.core.arrays import Floats, Real, real
from pmxl.core.cautions.caution import Caution
from pmxl.core.fitting.fit import check_confidence, one_group
from pmxl.core.lives.life_data import LifeData
from pmxl.errors import NoEstimateError


@dataclass(frozen=True)
class SurvivalCurve:
    """A step curve, with one element for each age at which a life ended."""

    time: Floats
    at_risk: Floats
    failures: Floats
    suspensions: Floats
    reliability: Floats
    """Just after that age."""
    standard_error: Floats
    """Greenwood's. This and the bounds are NaN where the reliability is 0; the bounds also where it is 1."""
    lower: Floats
    upper: Floats
    cautions: tuple[Caution, ...] = ()

    def at(self, time: ArrayLike) -> Real:
        """Return the reliability at any age. Past the oldest life it stays at its last value."""
        steps = np.concatenate([[1.0], self.reliability])
        result: Real = steps[np.searchsorted(self.time, real(time, "time"), side="right")]
        return result

    def mean_up_to(self, time: ArrayLike) -> Real:
        """Return the area under the curve: the mean running time when survivors are stopped at `time`."""
        time = real(time, "time")
        ages, steps = np.concatenate([[0.0], self.time]), np.concatenate([[1.0], self.reliability])
        areas = np.concatenate([[0.0], np.cumsum(steps[:-1] * np.diff(ages))])
        last = np.searchsorted(self.time, time, side="right")
        result: Real = areas[last] + steps[last] * np.where(steps[last] > 0, time - ages[last], 0.0)
        return result


def kaplan_meier(data: LifeData | ArrayLike, *, confidence: float = 0.9) -> SurvivalCurve:
    """Return the product-limit estimate, with two-sided bounds on the ln(-ln) scale.

    A unit is at risk after its entry age, up to and including its last age.

    Parameters
    ----------
    data : the lives of one component, or a list of failure ages.
    confidence : two-sided, from 0.5 to 0.9999.

    >>> curve = pmxl.kaplan_meier(pmxl.LifeData.of([10, 30], suspensions=[20, 40]))
    >>> curve.at([15, 35]).round(3).tolist()
    [0.75, 0.375]
    """
    data = one_group(data)
    check_confidence(confidence)
    if data.last_good is not None:
        raise NoEstimateError(
            "Kaplan-Meier needs exact failure ages, and some are known only to lie between two inspections",
            "Use WEIBULL_MLE, which allows for that",
        )
    if data.entry is not None:
        data = data.take(data.time > data.entry)
    if not data.time.size:
        raise NoEstimateError("no unit was watched for any time", "Give the ages of some units")
    time, index = np.unique(data.time, return_inverse=True)
    ended = np.bincount(index, data.count).astype(float)
    failures = np.bincount(index, data.count * data.failed).astype(float)
    at_risk = np.cumsum(ended[::-1])[::-1]
    if data.entry is not None:
        first_at_risk = np.searchsorted(time, data.entry, side="right")
        at_risk = at_risk - (data.count.sum() - np.cumsum(np.bincount(first_at_risk, data.count, time.size)))
    with np.errstate(all="ignore"):
        log_reliability = np.cumsum(np.log1p(-failures / at_risk))
        deviation = np.sqrt(np.cumsum(failures / (at_risk * (at_risk - failures))))
        widening = np.exp(special.ndtri(0.5 + confidence / 2) * deviation / -log_reliability)
        reliability = np.exp(log_reliability)
        error = reliability * deviation
        lower, upper = np.exp(log_reliability * widening), np.exp(log_reliability / widening)
    cautions = _entry_cautions(data, time, reliability)
    return SurvivalCurve(
        time, at_risk, failures, ended - failures, reliability, error, lower, upper, cautions
    )


def _entry_cautions(data: LifeData, time: Floats, reliability: Floats) -> tuple[Caution, ...]:
    if data.entry is None:
        return ()
    cautions = []
    order = np.argsort(data.entry)
    begins = data.entry[order]
    watched_to = np.concatenate([[0.0], np.maximum.accumulate(data.time[order])[:-1]])
    if (gaps := np.flatnonzero(begins > watched_to)).size:
        cautions.append(Caution("unwatched_ages", start=watched_to[gaps[0]], end=begins[gaps[0]]))
    if reliability[:-1].size and reliability[-2] == 0:
        cautions.append(Caution("curve_ends_early", age=time[np.argmax(reliability == 0)]))
    return tuple(cautions)
