"""A test for trend that holds however widely the gaps scatter, and however the machines differ.

With no trend, a machine's gaps between failures are as likely in any other order, whatever their
distribution and wherever the record ends. So the order that was seen is compared with shuffles within each
machine. Tests that assume random failures, such as Laplace's, take scatter or regularity for a trend.
"""

from collections.abc import Sequence

import numpy as np
from scipy import special

from pmxl.core.arrays import Floats
from pmxl.core.trend.records import MachineRecord

_SHUFFLES = 3999
_MOST_SHUFFLED = 200
"""With more gaps than this, the shuffles follow a normal curve."""


def trend_test(records: Sequence[MachineRecord]) -> tuple[float, bool]:
    """Return the two-sided p-value, and whether the later gaps are the shorter ones.

    The statistic sums each gap's exponential score times the log of its place in the order, which is how
    a power law changes the gaps.
    """
    machines = [gaps for record in records if (gaps := record.gaps()).size > 1]
    pairs = sorted(((_scores(gaps), _places(gaps.size)) for gaps in machines), key=lambda p: p[0].tolist())
    seen = sum(float(scores @ places) for scores, places in pairs)
    variance = sum(float(scores @ scores * (places @ places)) / (scores.size - 1) for scores, places in pairs)
    if variance < 1e-12:
        return 1.0, False
    if sum(gaps.size for gaps in machines) > _MOST_SHUFFLED:
        return float(2 * special.ndtr(-abs(seen) / np.sqrt(variance))), seen < 0
    random = np.random.default_rng(0)
    shuffled = np.zeros(_SHUFFLES)
    for scores, places in pairs:
        shuffled += random.permuted(np.tile(scores, (_SHUFFLES, 1)), axis=1) @ places
    as_extreme = int((np.sign(seen) * (shuffled - seen) >= -1e-9).sum())
    return min(1.0, 2 * (as_extreme + 1) / (_SHUFFLES + 1)), seen < 0


def _scores(gaps: Floats) -> Floats:
    """Return Savage's scores less their mean: for each gap, what an exponential one of its rank would be."""
    rounded = np.round(gaps / (gaps.max() or 1.0), 9)
    _, tie, count = np.unique(rounded, return_inverse=True, return_counts=True)
    expected = np.cumsum(1 / np.arange(gaps.size, 0, -1))
    scores: Floats = (np.add.reduceat(expected, np.cumsum(count) - count) / count)[tie] - 1
    return scores


def _places(count: int) -> Floats:
    places: Floats = np.log(np.arange(1, count + 1))
    return places - float(places.mean())
