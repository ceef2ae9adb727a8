"""Failures that are only found at a test. Each lies between the test that found it and the one before."""

from bisect import bisect_left
from collections import defaultdict
from itertools import pairwise
from statistics import median

import numpy as np
from scipy import special

from pmxl.core.cautions.caution import Caution
from pmxl.inputs.mapping import settings
from pmxl.inputs.mapping.interview import Interview
from pmxl.inputs.orders.classify.components import Picks
from pmxl.inputs.orders.lives.clocks import Clock
from pmxl.inputs.orders.lives.walking import PartLife, Walk
from pmxl.inputs.orders.read.log import USED, Log
from pmxl.notation.columns import Bools, Codes, Floats, key_of
from pmxl.notation.event_words import Event
from pmxl.notation.labels import fold
from pmxl.notation.vocabulary.lookup import meanings

Tests = dict[tuple[str, int], list[int]]
"""Rows, by the key of their component and the code of their asset."""

_NEAR = 0.12
"""A failure is on a test date if it comes within this share of the usual gap after the last test."""
_BY_CHANCE, _SURE, _MOST = 0.2, 1e-3, 0.6
_SHORTEST_GAP = 6
"""In days. More frequent tests say no more than the failure's own date."""


def tests_among(idle: Picks, log: Log, orders: Bools, events: Codes) -> Tests:
    """Return the rows that may be tests, by component and asset. A blank component is the whole asset."""
    known = [meanings("EVENTS").get(fold(name)) for name in log.kind.names]
    may_be = np.array([meaning != Event.IGNORE.label for meaning in known])[log.kind.codes]
    may_be &= orders & (events == Event.IGNORE)
    named = np.array([meaning == "Inspection" for meaning in known])[log.kind.codes]
    whole = np.flatnonzero(may_be & named & log.has(settings.COMPONENT) & ~idle.mask(orders.size))
    idle = idle.take(may_be[idle.rows])
    keys = [*(idle.component.keys[code] for code in idle.component.codes.tolist()), *[""] * whole.size]
    tests: Tests = defaultdict(list)
    rows = np.concatenate([idle.rows, whole])
    for key, asset, row in zip(keys, log.asset.codes[rows].tolist(), rows.tolist(), strict=True):
        tests[key, asset].append(row)
    return tests


def last_good_ages(
    walk: Walk, tests: Tests, picks: Picks, log: Log, clock: Clock, interview: Interview
) -> tuple[Floats, dict[str, tuple[Caution, ...]]]:
    """Return each life's age at the last test that it passed, or NaN, and the components' cautions."""
    last_good = np.full(len(walk.lives), np.nan)
    by_component: dict[int, list[int]] = defaultdict(list)
    tested = {key for key, _ in tests}
    for index, life in enumerate(walk.lives if tests else ()):
        if "" in tested or picks.component.keys[life.part[0]] in tested:
            by_component[life.part[0]].append(index)
    cautions: dict[str, tuple[Caution, ...]] = {}
    passes = _Passes(tests, picks, log)
    for code, indices in by_component.items():
        name, lives = picks.component.names[code], [walk.lives[index] for index in indices]
        answer = interview.mapping.applying_to(settings.FAILURES_FOUND, name)
        found = _found_at_tests(lives, passes, log, answer.text if answer else "")
        for at, row in found.items():
            life = lives[at]
            age = 0.0 if row is None else (clock.use[row] - life.start.use) / clock.per_unit[life.part[1]]
            last_good[indices[at]] = max(age, life.entry) if age < life.age else np.nan
            if row is not None:
                walk.record(row, USED, "The last test that the part passed")
        if found:
            failures = sum(life.end.event == Event.FAILURE for life in lives)
            interview.show(settings.FAILURES_FOUND, answer.subject if answer else name, settings.AT_TESTS)
            cautions[name] = (Caution("inspection_rows_used", found=len(found), failures=failures),)
            interview.assumptions.append(f"{name}: {cautions[name][0]}")
    return last_good, cautions


class _Passes:
    """The tests of each part, in sequence."""

    def __init__(self, tests: Tests, picks: Picks, log: Log) -> None:
        self.tests, self.picks, self.log = tests, picks, log
        self.moments = log.moment.tolist() if tests else []
        self._rows: dict[tuple[int, int, int], list[int]] = {}

    def within(self, life: PartLife) -> list[int]:
        """Return the tests after a life's first day and before its last."""
        component, asset, position = life.part
        if life.part not in self._rows:
            rows = [
                row
                for key in (self.picks.component.keys[component], "")
                for row in self.tests.get((key, asset), ())
            ]
            places = ("", key_of(self.picks.position.names[position]))
            own = [row for row in rows if key_of(self.log.position.at(row)) in places]
            self._rows[life.part] = sorted(own, key=self.moments.__getitem__)
        rows, margin = self._rows[life.part], self.log.step * self.log.is_dated or 1e-9
        first, last = (
            bisect_left(rows, moment, key=self.moments.__getitem__)
            for moment in (life.start.moment + margin, life.end.moment - margin)
        )
        return rows[first:last]


def _found_at_tests(lives: list[PartLife], passes: _Passes, log: Log, answer: str) -> dict[int, int | None]:
    """Return, by their place among the lives, the failures found at a test, each with the test before it."""
    if answer == settings.AT_ONCE:
        return {}
    tests = [passes.within(life) for life in lives]
    failed = [at for at, life in enumerate(lives) if life.end.event == Event.FAILURE]
    before = {at: tests[at][-1] if tests[at] else None for at in failed}
    if answer:
        return before
    gaps: dict[int, list[float]] = defaultdict(list)
    for life, rows in zip(lives, tests, strict=True):
        moments = [life.start.moment, *(passes.moments[row] for row in rows)]
        gaps[life.part[1]] += [later - earlier for earlier, later in pairwise(moments) if later > earlier]
    every = [gap for own in gaps.values() for gap in own]
    if len(every) < 3 or (log.is_dated and median(every) < _SHORTEST_GAP * log.step):
        return {}
    usual = {asset: median(own) for asset, own in gaps.items() if len(own) > 2}
    common = median(every)
    found = {}
    for at, row in before.items():
        gap = lives[at].end.moment - (lives[at].start.moment if row is None else passes.moments[row])
        if abs(gap / usual.get(lives[at].part[1], common) - 1) <= _NEAR:
            found[at] = row
    is_shown = (
        len(found) >= _MOST * len(failed) > 0
        and special.bdtrc(len(found) - 1, len(failed), _BY_CHANCE) < _SURE
    )
    return found if is_shown else {}
