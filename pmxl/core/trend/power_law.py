"""The power law of Crow (1974): by the age t a machine has (t / scale)^shape failures, on average."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from pmxl.core.arrays import Floats
from pmxl.core.lives.weibull import Weibull
from pmxl.core.sensitivity import TAIL
from pmxl.core.trend.records import Pooled
from pmxl.errors import NoEstimateError

_SHAPES = (0.05, 100.0)
_END_LESS_START = np.array([-1.0, 1.0])


@dataclass(frozen=True)
class PowerLaw:
    life: Weibull
    shape_range: tuple[float, float]
    scale_range: tuple[float, float]
    machines_differ: bool


def fit_power_law(pooled: Pooled) -> PowerLaw:
    """Fit one law to all the machines by likelihood.

    The 90% ranges allow for gaps that scatter more than the law has them, and for machines whose rates
    differ, each as far as the records show it.
    """
    from scipy.optimize import brentq

    oldest = float(pooled.spans.max())
    spans, counts = pooled.spans / oldest, pooled.counts.astype(float)
    logs = np.log(np.where(spans > 0, spans, 1))
    mean_log = float(np.log(pooled.age / oldest).mean())

    def moment(shape: float, power: int) -> Floats:
        """Return a derivative by the shape of each machine's end^shape - start^shape."""
        moments: Floats = (spans**shape * logs**power) @ _END_LESS_START
        return moments

    def slope(shape: float) -> float:
        return float(1 / shape + mean_log - moment(shape, 1).sum() / moment(shape, 0).sum())

    if not slope(_SHAPES[0]) > 0 > slope(_SHAPES[1]):
        raise NoEstimateError(
            "the failures crowd at one end of the records, so no power law fits them",
            "Check the ages. If a record began when the machine was already old, add its Start of record",
        )
    shape = brentq(slope, *_SHAPES, xtol=1e-14)
    level = counts.sum() / moment(shape, 0).sum()
    log_scale = -np.log(level) / shape
    # The parameters are the logs of the level and of the shape.
    expected = level * moment(shape, 0)
    gradients = np.column_stack([expected, level * shape * moment(shape, 1)])
    cross = gradients[:, 1].sum()
    curvature = counts.sum() + level * shape**2 * moment(shape, 2).sum()
    inverse = np.linalg.pinv(np.array([[counts.sum(), cross], [cross, curvature]]))
    scatter = _scatter(pooled, shape, oldest)
    spread = _spread(counts, expected, scatter)
    within, between = scatter * inverse, spread * inverse @ gradients.T @ gradients @ inverse

    def around(centre: float, gradient: Floats) -> tuple[float, float]:
        own, shared = float(gradient @ within @ gradient), float(gradient @ between @ gradient)
        # Satterthwaite's degrees of freedom: few machines say little about how machines differ.
        freedom = max(counts.size - 1, 1) * ((own + shared) / max(shared, 1e-9 * own, 1e-100)) ** 2
        width = special.stdtrit(freedom, 1 - TAIL) * np.sqrt(own + shared)
        return float(np.exp(centre - width)), float(np.exp(centre + width))

    return PowerLaw(
        Weibull(shape, oldest * float(np.exp(log_scale))),
        around(np.log(shape), np.array([0.0, 1.0])),
        around(log_scale + np.log(oldest), np.array([-1 / shape, -log_scale])),
        _differ(counts, expected, scatter) and spread > 0.1,
    )


def _scatter(pooled: Pooled, shape: float, oldest: float) -> float:
    """Return the squared coefficient of variation of the gaps on the law's own clock, but at least 1.

    The time since a machine's last failure counts as a gap.
    """
    gaps = (pooled.age / oldest) ** shape - (pooled.earlier / oldest) ** shape
    total, machines = (pooled.spans / oldest) ** shape @ _END_LESS_START, len(pooled.spans)
    shares = gaps / np.maximum(total, 1e-300)[pooled.owner]
    rest = 1 - np.bincount(pooled.owner, shares, machines)
    count = pooled.counts + (rest > 1e-9)
    squares = count * (np.bincount(pooled.owner, shares**2, machines) + rest**2) - 1
    expected = float(count @ ((count - 1) / (count + 1)))
    return max(1.0, float(count @ squares) / expected) if expected else 1.0


def _spread(counts: Floats, expected: Floats, scatter: float) -> float:
    """Return the squared coefficient of variation of the machines' own rates, by its moment estimate."""
    share = expected / expected.sum()
    chance = scatter * float(expected @ (1 - share))
    weight = float(expected**2 @ (1 - 2 * share + share @ share))
    return max(0.0, float(((counts - expected) ** 2).sum()) - chance) / weight if weight > 1e-9 else 0.0


def _differ(counts: Floats, expected: Floats, scatter: float) -> bool:
    """Return whether Pearson's test, on the machines with enough failures for it, is sure that they do."""
    enough = expected >= 2
    pearson = ((counts - expected)[enough] ** 2 / expected[enough]).sum() / scatter
    return bool(enough.sum() > 1 and special.chdtrc(enough.sum() - 1, pearson) < 0.01)
