"""Each machine's failures by its age: what a trend is fitted to."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pmxl.core.arrays import Floats, Indices, real, require, single
from pmxl.core.event_log import EventLog
from pmxl.errors import PmxlError
from pmxl.notation.log_words import Logged
from pmxl.notation.wording import counted, listing

_EXPECTED = (Logged.FAILURE, Logged.END_OF_RECORD, Logged.INSTALLED, Logged.START_OF_RECORD)
_TIES = {Logged.FAILURE: 0, Logged.INSTALLED: 1, Logged.START_OF_RECORD: 2, Logged.END_OF_RECORD: 3}


@dataclass(frozen=True, init=False, eq=False)
class MachineRecord:
    """The failures of one machine, by its age since it was new or last overhauled.

    Parameters
    ----------
    failures : its age at each, in any order.
    end : its age when the record ends. By default the record ends at the last failure.
    start : its age when the record begins, if earlier failures are not known.
    name : for your own use, such as a legend.

    Examples
    --------
    >>> record = pmxl.MachineRecord.from_gaps([400, 250, 90], running=60, name="Crusher 1")
    >>> record.failures.tolist(), record.end
    ([400.0, 650.0, 740.0], 800.0)
    """

    failures: Floats
    end: float
    start: float
    name: str

    def __init__(
        self, failures: ArrayLike, end: float | None = None, start: float = 0.0, name: str = ""
    ) -> None:
        ages, first = np.array(real(failures, "failures"), dtype=float).ravel(), single(start, "start")
        ages.sort()
        soonest, latest = (float(ages[0]), float(ages[-1])) if ages.size else (np.inf, first)
        last = latest if end is None else single(end, "end")
        require(0 <= first < np.inf, "is not a number from 0 up", "Give an age", "start")
        problem = "holds something that is not an age after the start"
        require(first < soonest and latest < np.inf, problem, "Give ages above it", "failures")
        remedy = "Give the age at the end of the record"
        require(latest <= last < np.inf, "lies before a failure or the start", remedy, "end")
        vars(self).update(failures=ages, end=last, start=first, name=str(name))

    @classmethod
    def from_gaps(
        cls, gaps: ArrayLike, running: float = 0.0, start: float = 0.0, name: str = ""
    ) -> "MachineRecord":
        """Return the record of a machine's lives in their order, and of the time run since the last."""
        lives, first = np.ravel(real(gaps, "gaps")), single(start, "start")
        require(lives >= 0, "holds a time that is not a number from 0 up", "Give 0 or more", "gaps")
        ages = first + np.cumsum(lives)
        return cls(ages, float(ages.max(initial=first)) + single(running, "running"), first, name)


@dataclass(frozen=True)
class Pooled:
    """All machines' records in flat arrays. The failures come by machine, and then by age."""

    spans: Floats
    """A row for each machine: its start and its end."""
    counts: Indices
    owner: Indices
    """The machine of each failure."""
    age: Floats
    earlier: Floats
    """The age at the failure before, or at the start."""

    @classmethod
    def of(cls, records: Sequence[MachineRecord]) -> "Pooled":
        spans = np.array([[record.start, record.end] for record in records])
        counts = np.array([record.failures.size for record in records])
        owner, age = np.repeat(np.arange(counts.size), counts), np.concatenate([r.failures for r in records])
        earlier = np.where(np.diff(owner, prepend=-1) > 0, spans[owner, 0], np.roll(age, 1))
        return cls(spans, counts, owner, age, earlier)


def machine_records(log: EventLog) -> tuple[list[MachineRecord], tuple[str, ...]]:
    """Return a record for each machine, and for each overhaul of one, with what had to be assumed."""
    event = log.meanings(_EXPECTED, blank=None if log.events.filled.any() else Logged.FAILURE)
    ties = np.array([_TIES.get(each, -1) for each in Logged])[event]
    records: list[MachineRecord] = []
    unborn, unended = [], []
    for history in log.histories(ties):
        rows = history[ties[history] >= 0]
        if rows.size:
            kinds, name = event[rows], log.assets.at(int(rows[0]))
            unborn += [name] * bool(
                log.dated and Logged.INSTALLED not in kinds[log.ages[rows] == log.ages[rows[0]]]
            )
            unended += [name] * bool(kinds[-1] != Logged.END_OF_RECORD)
            records += _records(log, rows.tolist(), kinds.tolist())
    notes = []
    if unborn:
        notes.append(
            f"No Installed row opens the record of {listing(unborn, 3)}, so the age counts from the first "
            "row. If a machine was older by then, the shape is too near 1: add the date when it was new."
        )
    if unended:
        notes.append(
            f"No End of record closes the record of {listing(unended, 3)}, so it ends at the last row. If "
            "a machine ran on without failing, the shape is too high: add the end."
        )
    if at_start := int((event == Logged.FAILURE).sum()) - sum(each.failures.size for each in records):
        notes.append(f"Not counted: {counted(at_start, 'failure')} at the very start of a record.")
    if (ties < 0).any():
        others = sorted({Logged(each).label for each in event[ties < 0].tolist()})
        notes.append(f"Not used: {counted(int((ties < 0).sum()), 'row')} of {listing(others)}.")
    return records, tuple(notes)


def _records(log: EventLog, rows: list[int], kinds: list[int]) -> Iterator[MachineRecord]:
    """Follow one machine's rows. An Installed row sets its age to 0."""
    name, ages = log.assets.at(rows[0]), log.ages[rows].tolist()
    born = start = ages[0] if log.dated else 0.0
    failures: list[float] = []
    ended = None

    def record(end: float) -> Iterator[MachineRecord]:
        if end > start:
            yield MachineRecord([age - born for age in failures], end - born, start - born, name)

    for row, kind, age in zip(rows, kinds, ages, strict=True):
        if kind == Logged.INSTALLED:
            if ended is None and row != rows[0]:
                yield from record(age)
            born, start, failures, ended = age, age, [], None
        elif kind == Logged.START_OF_RECORD and (ended is not None or not failures):
            start, failures, ended = age, [], None
        elif ended is not None or kind == Logged.START_OF_RECORD:
            earlier = "a failure" if ended is None else f"the End of record in row {log.rows[ended]}"
            raise PmxlError(
                f"{Logged(kind).label} is out of order: it comes after {earlier}",
                "Correct the date or age of one of them. An age counts from new, not from the last failure",
                log.place(row),
            )
        elif kind == Logged.END_OF_RECORD:
            yield from record(age)
            ended = row
        elif age > start:
            failures.append(age)
    if ended is None:
        yield from record(ages[-1])
