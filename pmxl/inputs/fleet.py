"""Typed lives by component: what every reader gives, and every plan starts from."""

from dataclasses import dataclass

import numpy as np

from pmxl.core.lives.life_data import UNGROUPED, LifeData
from pmxl.errors import PmxlError


@dataclass(frozen=True)
class Fleet:
    """Lives by group. A group with a bad row has a fault in place of its lives."""

    lives: LifeData
    names: tuple[str, ...]
    """All groups, in order of first appearance."""
    faults: dict[str, PmxlError]

    @classmethod
    def of(cls, lives: LifeData) -> "Fleet":
        return cls(lives, (UNGROUPED,) if lives.group is None else lives.group_names, {})

    def called(self, name: str) -> "Fleet":
        """Return a fleet of one group under a name."""
        lives = self.lives.grouped(np.zeros(self.lives.time.size, dtype=np.intp), [name] * (not self.faults))
        return Fleet(lives, (name,), {name: self.faults[self.names[0]]} if self.faults else {})
