"""A life that changes at the age of degradation: the next step that the O-ring paper names."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Floats, Real, real
from pmxl.core.lives.life import Life


@dataclass(frozen=True)
class Degrading(Life):
    """`first` up to and including the age `at`. Beyond it, S(t) = S_first(at) S_second(t - at)."""

    first: Life
    at: Real
    second: Life

    def _split(self, time: ArrayLike) -> tuple[Real, Real]:
        time = real(time, "time")
        with np.errstate(invalid="ignore"):
            return np.minimum(time, self.at), np.fmax(time - self.at, 0.0)

    def cumulative_hazard(self, time: ArrayLike) -> Real:
        early, late = self._split(time)
        return self.first.cumulative_hazard(early) + self.second.cumulative_hazard(late)

    def added_hazard(self, time: Real, age: Real) -> Real:
        early = np.clip(self.at - age, 0.0, time)
        with np.errstate(invalid="ignore"):
            late = np.fmax(time - early, 0.0)
        return self.first.added_hazard(early, age) + self.second.added_hazard(late, self._split(age)[1])

    def hazard(self, time: ArrayLike) -> Real:
        early, late = self._split(time)
        return np.where(late > 0, self.second.hazard(late), self.first.hazard(early))[()]

    def age_at(self, cumulative_hazard: Real) -> Real:
        with np.errstate(invalid="ignore"):
            left = cumulative_hazard - self.first.cumulative_hazard(self.at)
        later = self.at + self.second.age_at(np.fmax(left, 0.0))
        return np.where(left >= 0, later, self.first.age_at(cumulative_hazard))[()]

    def mean_up_to(self, time: ArrayLike) -> Real:
        early, late = self._split(time)
        return self.first.mean_up_to(early) + self.first.reliability(self.at) * self.second.mean_up_to(late)

    def mean_further(self, age: Real, until: Real) -> Real:
        turn = np.clip(self.at, age, until)
        with np.errstate(invalid="ignore"):
            reached = self.first.reliability(np.fmax(turn - age, 0.0), age)
        late = self.second.mean_further(self._split(age)[1], self._split(until)[1])
        return self.first.mean_further(age, turn) + reached * late

    def landmarks(self) -> Floats:
        both = np.minimum(self.first.landmarks(), self.at), self.at + self.second.landmarks()
        columns = max(marks.shape[1] for marks in both)
        return np.concatenate([np.broadcast_to(marks, (len(marks), columns)) for marks in both])

    def kinks(self) -> tuple[Real, ...]:
        return *self.first.kinks(), self.at, *(self.at + kink for kink in self.second.kinks())

    def draw(self, rng: np.random.Generator, count: int, age: float = 0.0) -> Floats:
        late = self.at + self.second.draw(rng, count, float(self._split(age)[1]))
        if age >= self.at:
            return late
        early = self.first.draw(rng, count, age)
        return np.where(early <= self.at, early, late)
