"""From one component's lives to all that is plausible about them, mode by mode where the modes are named."""

from dataclasses import dataclass

import numpy as np

from pmxl.core.advice.plausible.departures import Bunch, mended
from pmxl.core.advice.plausible.library import Kind
from pmxl.core.advice.plausible.lives import DRAWS, PlausibleLives
from pmxl.core.advice.plausible.spans import Spans
from pmxl.core.advice.plausible.weighing import Drawn, draw
from pmxl.core.arrays import Bools
from pmxl.core.lives.life_data import LifeData
from pmxl.core.lives.weibull import Weibull
from pmxl.core.terms import NOTHING_EXPECTED, Expected

FEWEST_OF_A_MODE, MOST_MODES = 5, 6
"""A mode with fewer failures, or past so many commoner ones, is weighed together with the others."""
_MODES_OVERRULE = 20
"""An expected figure is for the whole part. From so many failures on, the named modes say more than it."""


@dataclass(frozen=True)
class Cause:
    """The failures of one mode, or of several rare ones, with all other lives as suspensions."""

    names: tuple[str, ...]
    """An empty name stands for the failures whose mode is not known."""
    failures: int
    lives: PlausibleLives


@dataclass(frozen=True)
class Survey:
    lives: PlausibleLives
    drawn: Drawn
    """The library's curves for all failures together."""
    departs: bool
    """Whether the lives clearly depart from those curves somewhere."""
    bunch: Bunch | None
    found_every: float | None
    """The step of the failure ages, where they look like the dates of a regular test."""
    causes: tuple[Cause, ...] = ()
    """Two or more, if `lives` are the sum of theirs."""

    @property
    def weibull_weight(self) -> float:
        return float(self.drawn.kinds[Kind.WEIBULL])


def survey(data: LifeData, fitted: Weibull | None, expected: Expected = NOTHING_EXPECTED) -> Survey:
    """`fitted` is the two-parameter likelihood fit, if there is one."""
    data = data if data.time.all() else data.take(data.time > 0)
    spans = Spans.of(data)
    drawn = draw(spans, fitted, expected)
    pooled = mended(drawn, spans)
    causes = []
    if not expected or data.failures >= _MODES_OVERRULE:
        for names, rows in _modes(data):
            own = spans.only(rows)
            curves = draw(own, None, NOTHING_EXPECTED)
            causes.append(Cause(names, int(own.failures), mended(curves, own).lives))
    lives = _competing([cause.lives for cause in causes]) if causes else pooled.lives
    return Survey(lives, drawn, pooled.departs, pooled.bunch, spans.found_every, tuple(causes))


def mode_counts(data: LifeData) -> dict[str, int]:
    """Return the failures of each mode, the commonest first."""
    counts: dict[str, int] = {}
    if data.mode is not None:
        for name, count in zip(
            data.mode[data.failed].tolist(), data.count[data.failed].tolist(), strict=True
        ):
            counts[name] = counts.get(name, 0) + int(count)
    return dict(sorted(counts.items(), key=lambda item: (-item[1], item[0])))


def _modes(data: LifeData) -> list[tuple[tuple[str, ...], Bools]]:
    """Return the names and the rows of each set of failures to weigh apart, if there are several."""
    counts = mode_counts(data)
    common = [name for name, count in counts.items() if name and count >= FEWEST_OF_A_MODE][:MOST_MODES]
    sets: list[tuple[str, ...]] = [(name,) for name in common]
    if rest := tuple(name for name in counts if name not in common):
        sets.append(rest)
    if data.mode is None or len(sets) < 2:
        return []
    return [(names, data.failed & np.isin(data.mode, names)) for names in sets]


def _competing(modes: list[PlausibleLives]) -> PlausibleLives:
    """The likelihood is a product over the modes, so their lives are independent, and the hazards add."""
    ages = np.unique(np.concatenate([mode.ages for mode in modes]))
    ages = ages[np.append(True, ages[1:] > ages[:-1] * (1 + 1e-9))]
    shuffle = np.random.default_rng(0).permutation
    return PlausibleLives(ages, np.sum([mode.hazard_at(ages)[:, shuffle(DRAWS)] for mode in modes], axis=0))
