"""A caution where a column that was not used, such as the vendor, splits a component's lives."""

import numpy as np

from pmxl.core.arrays import Indices
from pmxl.core.cautions.caution import Caution
from pmxl.core.fitting.log_rank import log_rank
from pmxl.core.lives.life_data import LifeData
from pmxl.errors import quoted
from pmxl.notation.columns import Names

MOST_KINDS = 6
_FEWEST_FAILURES = 10
_FALSE_ALARMS = 0.02
"""The share of components that get this caution although no column matters."""


def split_cautions(lives: LifeData, rows: Indices, columns: dict[str, Names]) -> list[Caution]:
    """Return the caution on the column that splits the lives most clearly, if any does.

    `columns` are by their quoted headings, and `rows` are the lives' places in them.
    """
    if lives.failures < _FEWEST_FAILURES:
        return []
    found: list[tuple[float, str, str, str]] = []
    for heading, names in columns.items():
        codes = names.codes[rows]
        named = codes > 0
        kinds, sets = np.unique(codes[named], return_inverse=True)
        if 1 < kinds.size <= MOST_KINDS and lives.failed[named].any():
            chance, pace = log_rank(lives.take(named), sets)
            # A column that says who failed, such as the cause, is no cause of failing.
            if np.bincount(sets, lives.failed[named]).all():
                sooner, later = names.names[kinds[pace.argmax()]], names.names[kinds[pace.argmin()]]
                found.append((chance, heading, sooner, later))
    if not found or min(found)[0] > _FALSE_ALARMS / len(found):
        return []
    _, heading, sooner, later = min(found)
    return [Caution("split_by_column", column=heading, sooner=quoted(sooner), later=quoted(later))]
