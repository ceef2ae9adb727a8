"""A log of defects, repairs and failures as spells, each from a good unit to its next renewal."""

from dataclasses import dataclass, field
from itertools import groupby, pairwise

import numpy as np

from pmxl.core.event_log import EventLog
from pmxl.errors import PmxlError
from pmxl.notation.log_words import Logged
from pmxl.notation.wording import counted, listing

_INSTALLED, _START, _LOOK, _DEFECT, _IN_VAIN, _FAILURE, _REPAIRED, _END = Logged
_EXPECTED = (_INSTALLED, _DEFECT, _FAILURE, _REPAIRED, _IN_VAIN, _END, _LOOK)
_WHEN_GOOD = (_START, _LOOK, _DEFECT, _FAILURE, _INSTALLED, _REPAIRED, _IN_VAIN, _END)
_WHEN_DEFECTIVE = (_LOOK, _IN_VAIN, _FAILURE, _REPAIRED, _INSTALLED, _DEFECT, _START, _END)
_WHEN_SEEN_AGAIN = (_LOOK, _DEFECT, *_WHEN_DEFECTIVE)
_WHEN_UNKNOWN = (_FAILURE, _INSTALLED, *_WHEN_GOOD)
"""The order in which the events of one day are taken."""
_LONGEST_DOWNTIME = 0.25
"""Of the mean spell. A repair that comes later than this after a failure is not that failure's."""
_MOST_UNANNOUNCED = 0.2
"""The share of a monitored unit's failures that may come with no defect before them."""


@dataclass
class Spell:
    """The times are the log's own."""

    start: float
    new: bool
    """Whether the unit was as new at the start, and not only known to be good."""
    clear: list[float] = field(default_factory=list)
    """The looks that found nothing."""
    found: float | None = None
    end: float = np.nan
    failed: bool = False


@dataclass(frozen=True)
class Spells:
    spells: list[Spell]
    by_looking: bool
    repairs: int
    repairs_in_vain: int
    notes: tuple[str, ...]


def counts(spells: list[Spell]) -> tuple[int, int]:
    """Return the defects and the failures."""
    return sum(each.failed or each.found is not None for each in spells), sum(each.failed for each in spells)


def times(spells: list[Spell]) -> tuple[float, float]:
    """Return the time with no known defect, and the time with one."""
    defective = sum(each.end - each.found for each in spells if each.found is not None)
    return sum(each.end - each.start for each in spells) - defective, defective


def spells_of(log: EventLog) -> Spells:
    """Follow each asset through its events. Any Inspection means that defects are only found by looking."""
    event = log.meanings(_EXPECTED)
    histories = log.histories()
    renewals = int(np.isin(event, (_FAILURE, _REPAIRED)).sum()) + len(histories)
    mean_spell = sum(float(np.ptp(log.ages[rows])) for rows in histories) / renewals
    walk = _Walk(log, list(map(Logged, event.tolist())), _LONGEST_DOWNTIME * mean_spell)
    for rows in histories:
        walk.follow(rows.tolist())
    if len(walk.unannounced) > _MOST_UNANNOUNCED * (event == _FAILURE).sum():
        raise walk.out_of_order(
            walk.unannounced[0],
            "no Defect comes before it",
            "Add the Defect, on the same date if there was no warning. If defects are only found by looking, "
            "add an Inspection row for each look",
        )
    return Spells(walk.spells, walk.by_looking, walk.repairs, walk.repairs_in_vain, walk.notes())


class _Walk:
    def __init__(self, log: EventLog, events: list[Logged], downtime: float) -> None:
        self.log, self.events, self.downtime = log, events, downtime
        self.by_looking = _LOOK in events
        self.spells: list[Spell] = []
        self.repairs = self.repairs_in_vain = 0
        self.unannounced: list[int] = []
        self.unborn: list[str] = []
        self.unended: list[str] = []
        self.spell: Spell | None = None
        """None until the unit is known to be good, and after its record ends."""
        self.defective = False
        self.next_look = np.inf
        """The first look since the last Defect. If that did not find it again, a repair is missing."""
        self.last: int | None = None
        """The asset's row before this one."""

    def follow(self, rows: list[int]) -> None:
        self.spell, self.defective, self.last = None, False, None
        opening = None
        for _, same_day in groupby(rows, self.log.ages.__getitem__):
            waiting: dict[Logged, list[int]] = {}
            for row in same_day:
                waiting.setdefault(self.events[row], []).append(row)
            while any(waiting.values()):
                row = next(waiting[event] for event in self._order() if waiting.get(event)).pop()
                opening = row if opening is None else opening
                self._take(row)
                self.last = row
        assert opening is not None and self.last is not None
        self._close(float(self.log.ages[rows[-1]]))
        self.unended += [self.log.assets.at(opening)] * (self.events[self.last] != _END)
        if self.events[opening] not in (_INSTALLED, _START):
            self.unborn.append(self.log.assets.at(opening))
            installed = [self.events[row] for row in rows].count(_INSTALLED)
            if installed == 1 and not any(self._follows_failure(*pair) for pair in pairwise(rows)):
                remedy = "Correct the date, or add an Installed or Start of record for the unit before"
                raise self.out_of_order(opening, "it comes before the asset was Installed", remedy)

    def _order(self) -> tuple[Logged, ...]:
        if self.defective:
            return _WHEN_SEEN_AGAIN if self.by_looking else _WHEN_DEFECTIVE
        return _WHEN_GOOD if self.spell else _WHEN_UNKNOWN

    def _follows_failure(self, earlier: int, row: int) -> bool:
        """Return whether a row puts in the replacement for a unit that has just failed."""
        soon = bool(self.log.ages[row] - self.log.ages[earlier] <= self.downtime)
        return soon and {self.events[earlier], self.events[row]} == {_FAILURE, _INSTALLED}

    def _take(self, row: int) -> None:
        event, now = self.events[row], float(self.log.ages[row])
        before = None if self.last is None else self.events[self.last]
        if before == _END and event not in (_INSTALLED, _START):
            raise self.out_of_order(row, "it comes after the End of record", "Correct one of the two dates")
        if event in (_REPAIRED, _IN_VAIN) and not self.defective and before is not None:
            self._mend(row, now)
        elif event == _IN_VAIN:
            self.repairs_in_vain += 1
            self.defective, self.next_look = True, np.inf
        elif event == _DEFECT:
            self._find(row, now, before)
        elif event in (_LOOK, _START):
            if self.spell is None and not self.defective:
                self.spell = Spell(now, new=False)
            elif self.spell and not self.defective and event == _LOOK:
                self.spell.clear.append(now)
            elif self.defective:
                self.next_look = min(self.next_look, now)
        else:
            if event == _FAILURE and self.spell and not self.defective and not self.by_looking:
                self.unannounced.append(row)
                self.spell.found = now
            self.repairs += event == _REPAIRED and self.defective
            if event != _INSTALLED or self.last is None or not self._follows_failure(self.last, row):
                self._close(now, failed=event == _FAILURE)
            self.spell, self.defective = None if event == _END else Spell(now, new=True), False

    def _find(self, row: int, now: float, before: Logged | None) -> None:
        if self.defective:
            if before != _IN_VAIN and not (self.by_looking and now <= self.next_look):
                remedy = "Add the Repaired or Failure that ended it, or delete this row"
                raise self.out_of_order(row, "the last defect has not been repaired", remedy)
        elif self.spell and (self.spell.new or now > self.spell.start):
            self.spell.found = now
        else:
            self.spell = None
        self.defective, self.next_look = True, np.inf

    def _mend(self, row: int, now: float) -> None:
        """Take the repair of a failure, which is no PM. The unit's next spell starts when it succeeds."""
        assert self.last is not None
        down = self.events[self.last] in (_FAILURE, _IN_VAIN)
        if not down or now - self.log.ages[self.last] > self.downtime:
            remedy = "Correct the date, or add the Defect. For a planned replacement write Installed"
            raise self.out_of_order(row, "there is no Defect to repair", remedy)
        self.spell = Spell(now, new=True)

    def _close(self, now: float, *, failed: bool = False) -> None:
        if self.spell:
            self.spell.end, self.spell.failed = now, failed
            self.spells.append(self.spell)

    def out_of_order(self, row: int, problem: str, remedy: str) -> PmxlError:
        return PmxlError(f"{self.events[row].label} is out of order: {problem}", remedy, self.log.place(row))

    def notes(self) -> tuple[str, ...]:
        notes = []
        clear = sum(look != spell.found for spell in self.spells for look in spell.clear)
        if self.by_looking and clear < counts(self.spells)[0] / 2:
            notes.append(
                "Few looks found nothing. If such looks are missing from the log, the warning time is too "
                "long: add them. If a monitor finds the defects, delete the Inspection rows."
            )
        if self.unannounced:
            rows = listing(sorted(self.log.rows[row] for row in self.unannounced))
            notes.append(
                f"{counted(len(self.unannounced), 'failure')} had no Defect before, and so no warning at "
                f"all: see row {rows}."
            )
        if self.unborn:
            notes.append(
                f"No Installed row opens the record of {listing(self.unborn, 3)}, so it counts from the "
                "first row that shows the unit good."
            )
        if self.unended:
            notes.append(
                f"No End of record closes the record of {listing(self.unended, 3)}, so it ends at the last "
                "row. If a unit ran on, the rates are too high: add the end."
            )
        return tuple(notes)
