"""What happened to which asset, and when: what the fits of grades, defects and trend start from."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Floats, Indices, real, require
from pmxl.errors import PmxlError, quoted
from pmxl.notation.columns import Names, grouped
from pmxl.notation.labels import unknown_label
from pmxl.notation.log_words import Logged, logged_named
from pmxl.notation.units import DAYS, Unit, as_unit


@dataclass(frozen=True, init=False, eq=False)
class EventLog:
    """Events or graded inspections, one for each row, in any order. `read_events` makes one from a table.

    Parameters
    ----------
    assets : the asset of each row, as names or numbers.
    ages : when each row happened, on a clock that does not restart: the asset's age, or a day's number.
    events : Installed, Start of record, Inspection, Defect, Repair failed, Failure, Repaired or End of
        record, or another word for one of these. Each fit says which it uses.
    grades : the condition found, for `fit_grades`.
    unit : of the ages, such as "hours".
    dated : True if the ages count calendar days, so that 0 is not when an asset was new.
    rows : the numbers by which messages name the rows. They count from 1 by default.

    Examples
    --------
    >>> log = pmxl.EventLog(["A", "B", "A"], [900, 400, 350], ["End of record", "Failure", "Failure"])
    >>> [rows.tolist() for rows in log.histories()]
    [[2, 0], [1]]
    """

    assets: Names
    ages: Floats
    events: Names
    grades: Names
    unit: Unit | None
    dated: bool
    rows: Sequence[int]

    def __init__(
        self,
        assets: Iterable[object],
        ages: ArrayLike,
        events: Iterable[object] | None = None,
        *,
        grades: Iterable[object] | None = None,
        unit: Unit | str | None = None,
        dated: bool = False,
        rows: Sequence[int] | None = None,
    ) -> None:
        times = np.ravel(real(ages, "ages")).astype(float)
        require(times.size > 0, "is empty", "Give at least one row", "ages")
        numbers = range(1, times.size + 1) if rows is None else listed(rows, "rows", times.size)
        vars(self).update(ages=times, unit=DAYS if dated else as_unit(unit), dated=dated, rows=numbers)
        for name, column in (("assets", assets), ("events", events), ("grades", grades)):
            cells = [None] * times.size if column is None else listed(column, name, times.size)
            vars(self)[name] = Names.of(cells)
        for row in np.flatnonzero(~self.assets.filled)[:1].tolist():
            raise PmxlError("names no asset", "Name the asset in every row", self.place(row))
        for row in np.flatnonzero(~((times >= 0) & (times < np.inf)))[:1].tolist():
            raise PmxlError(f"the age is {quoted(float(times[row]))}", "Give 0 or more", self.place(row))

    def place(self, row: int) -> str:
        """Return how a message names a row, counted from 0."""
        asset = self.assets.at(row)
        return f"row {self.rows[row]}" + (f" ({asset})" if asset else "")

    def histories(self, ties: ArrayLike = 0) -> list[Indices]:
        """Return each asset's rows in order of age, and of `ties` at one age. Assets come by name."""
        order = np.lexsort((np.broadcast_to(ties, self.ages.shape), self.ages))
        found = grouped(self.assets.codes, order)
        return [found[code] for code in sorted(found, key=self.assets.keys.__getitem__)]

    def meanings(self, expected: Collection[Logged], blank: Logged | None = None) -> Indices:
        """Return each row's event as a `Logged`. A message lists the `expected` ones."""
        meant = [blank, *map(logged_named, self.events.names[1:])]
        codes = np.array([-1 if each is None else each for each in meant])[self.events.codes]
        for row in np.flatnonzero(codes < 0)[:1].tolist():
            labels = [each.label for each in expected]
            if word := self.events.at(row):
                raise unknown_label(word, labels, "event").at(self.place(row))
            raise PmxlError("names no event", f"Give one of: {', '.join(labels)}", self.place(row))
        return codes


def listed(values: Iterable[object], name: str, size: int | None = None) -> list[object]:
    """Return a caller's list, array or Series of names as a list, with None for what is missing."""
    require(np.iterable(values) and not isinstance(values, str), "is not a list", "Give a list", name)
    cells = [each.item() if isinstance(each, np.generic) else each for each in values]
    plain = [each if isinstance(each, str | float | int | None) else str(each) for each in cells]
    problem = f"has {len(plain)} rows and ages has {size}"
    require(size in (None, len(plain)), problem, "Give equally long lists", name)
    return [None if each == "<NA>" else each for each in plain]


def check_log(log: object, name: str) -> None:
    require(isinstance(log, EventLog), "is not an EventLog", "Make one with EventLog or read_events", name)
