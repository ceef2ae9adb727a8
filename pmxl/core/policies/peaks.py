"""The highest peaks of a costly function that jumps upward at known places, like the teeth of a saw."""

from collections.abc import Callable, Generator, Iterable, Iterator
from itertools import pairwise

_WIDTHS = (2e-4, 4e-3, 1e-2, 1e-2)
"""The relative widths to which the leading peaks are narrowed down, best first."""
_TEETH_FROM = 0.04
"""Once the leader is this narrow, the teeth beside it are searched too."""
_FINEST_TOOTH = 2e-5
_RETURNED = 2
_MAX_ROUNDS = 40


def highest_peaks(
    points: Iterable[float], jumps_around: Callable[[float], list[float]]
) -> Generator[list[float], list[float], list[float]]:
    """Return the positions of the highest peaks, best first, starting from a scan of positive points.

    It yields the points that it needs, and is sent their heights, so that many searches can run in step.
    The scan gains a jump in each gap that has one. Then the gaps beside the leading peaks are split again
    and again, at a jump as long as they hold any, so that teeth are compared at their tops.
    """

    def jump_inside(low: float, high: float) -> float | None:
        if high < low * (1 + _FINEST_TOOTH):
            return None
        middle = (low + high) / 2
        inside = [jump for jump in jumps_around(middle) if low < jump < high]
        return min(inside, key=lambda jump: abs(jump - middle), default=None)

    def splits(ordered: list[float], peaks: list[int]) -> Iterator[float]:
        for peak, width in zip(peaks, _WIDTHS, strict=False):
            position, near = ordered[peak], ordered[max(peak - 1, 0) : peak + 2]
            for low, high in pairwise(near):
                if (jump := jump_inside(low, high)) or high - low > width * position:
                    yield jump or (low + high) / 2
            if peak == peaks[0] and near[-1] - near[0] < _TEETH_FROM * position:
                yield from _teeth(jumps_around(position))

    values: dict[float, float] = {}
    wanted = set(points)
    wanted |= {jump for gap in pairwise(sorted(wanted)) if (jump := jump_inside(*gap))}
    for _ in range(_MAX_ROUNDS):
        asked = list(wanted)
        values.update(zip(asked, (yield asked), strict=True))
        ordered = sorted(values)
        peaks = _peaks([values[point] for point in ordered])
        wanted = set(splits(ordered, peaks)) - values.keys()
        if not wanted:
            break
    return [ordered[peak] for peak in peaks[:_RETURNED]]


def _teeth(jumps: list[float]) -> Iterator[float]:
    """Yield the jumps, and a point inside each tooth, since a tooth may go on rising after its jump."""
    for low, high in pairwise(jumps):
        if high > low * (1 + _FINEST_TOOTH):
            yield from (low, low + (high - low) / 4, high)


def _peaks(heights: list[float]) -> list[int]:
    padded = [-float("inf"), *heights, -float("inf")]
    tops = [i for i, height in enumerate(heights) if padded[i] <= height > padded[i + 2]]
    return sorted(tops, key=lambda i: -heights[i]) or [0]
