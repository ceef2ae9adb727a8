"""Measures an asset's use between two moments: by the calendar, by running hours a day, or by its meter."""

import math
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from pmxl.errors import PmxlError, quoted
from pmxl.inputs.mapping import settings
from pmxl.inputs.mapping.interview import Interview
from pmxl.inputs.orders.lives.meters import Leap, Metered, Pace, cumulative_use, daily_rises, usual_pace
from pmxl.inputs.orders.read import headers
from pmxl.inputs.orders.read.log import Log
from pmxl.notation.columns import Bools, Codes, Floats, grouped
from pmxl.notation.dates import DAY
from pmxl.notation.event_words import Event
from pmxl.notation.labels import fold
from pmxl.notation.units import DAYS, HOURS, YEARS, split_brackets, unit_named
from pmxl.notation.wording import counted, listing

_Readings: TypeAlias = tuple[Floats, Floats]
_UNNAMED = "meter units"
_DAYS_PER_YEAR = YEARS.in_terms_of(DAYS)


@dataclass(frozen=True, eq=False)
class Clock:
    unit: str | None
    use: Floats
    """At each row. The difference of two, divided by the asset's `per_unit`, is an age."""
    per_unit: Floats
    """By asset."""
    use_per_year: float | None = None
    readings: dict[int, _Readings] | None = None
    """With a meter, each asset's moments and its use at them, across resets."""
    read_rows: Codes = field(default_factory=lambda: np.zeros(0, dtype=np.intp))

    def use_at(self, asset: int, moment: float, before: float = math.nan) -> float:
        """Return the use at any moment: `before` ahead of the asset's readings, and NaN after them."""
        if self.readings is None:
            return moment
        if asset not in self.readings:
            return math.nan
        return float(np.interp(moment, *self.readings[asset], left=before, right=math.nan))

    def known_until(self, asset: int) -> float:
        return float(self.readings[asset][0][-1]) if self.readings and asset in self.readings else math.inf


def make_clock(log: Log, orders: Bools, events: Codes, assets: Codes, interview: Interview) -> Clock:
    """Return the clock that the columns and settings ask for. `assets` are those that have lives."""
    hours = interview.mapping.every(settings.HOURS_PER_DAY)
    ones = np.ones(len(log.asset.names))
    if hours and (not log.is_dated or log.has(settings.METER).any()):
        raise hours[0].refused(
            "cannot be used with a meter or an age column", "Clear it, or answer None for that column"
        )
    if not log.is_dated:
        unit = unit_of_use(log, interview)
        _confirm_ages(log, orders, interview)
        if (metered := log.has(settings.METER) & ~log.has(settings.AGE)).any():
            _refuse_undated_resets(log, orders & metered, events)
            unit = unit or _UNNAMED
        interview.assumptions.append(f"Lives are differences of the assets' ages, in {unit or 'their unit'}.")
        return Clock(unit, log.moment, ones)
    if log.has(settings.METER).any():
        return _meter_clock(log, orders, events, assets, interview)
    if hours:
        return _running_clock(log, assets, interview)
    if (answer := interview.mapping.get(settings.UNIT)) and unit_named(answer.text) != DAYS:
        raise answer.refused(
            "does not apply, since lives from dates are in days", "Clear it, or give Hours per day or a meter"
        )
    interview.assumptions.append("Lives are in calendar days.")
    return Clock(DAYS.name, log.moment, ones * DAY)


def _steps(log: Log, orders: Bools) -> tuple[Codes, Floats]:
    """Return the rows by part as the file has them, and the rise in age from each to its part's next."""
    keys = np.array([log.asset.codes, log.component.codes, log.position.codes])
    rows = np.lexsort(keys)
    rows = rows[orders[rows]]
    return rows, np.diff(log.moment[rows]) * (np.diff(keys[:, rows]) == 0).all(axis=0)


def _confirm_ages(log: Log, orders: Bools, interview: Interview) -> None:
    """A column of lives has the same headings as a column of the asset's ages, but does not keep rising."""
    for index, layout in enumerate(log.layouts):
        if settings.AGE in layout.columns and not interview.mapping.every(settings.AGE):
            steps = _steps(log, orders & (log.table == index))[1]
            if (steps < 0).any() or not steps.any():
                question = (
                    f"Is {quoted(layout.label(settings.AGE))} the asset's total age at each row? Then answer "
                    "with that heading. If it holds each part's own life, leave the mapping out."
                )
                matter = f"whether {quoted(layout.label(settings.AGE))} holds lives, and not the asset's age"
                interview.ask(
                    settings.AGE, layout.subject, question, choices=layout.sheet.labels, matter=matter
                )


def _refuse_undated_resets(log: Log, orders: Bools, events: Codes) -> None:
    """Without dates the readings give the sequence, and a reset would shuffle it."""
    rows, steps = _steps(log, orders)
    falls = rows[1:][steps < 0] if (steps > 0).sum() >= 2 * (steps < 0).sum() else rows[:0]
    if (resets := np.union1d(falls, rows[events[rows] == Event.METER_RESET])).size:
        raise PmxlError(
            f"the meter seems to be reset in {log.places(resets)}, and there are no dates to bridge that",
            "Add a Date column. If it was never reset, sort the rows by the meter",
            log.label(settings.METER),
        )


def unit_of_use(log: Log, interview: Interview) -> str | None:
    """Return the unit of the meter or age column, if the mapping or a heading names it."""
    if answer := interview.mapping.get(settings.UNIT):
        if not fold(answer.text).replace(" ", "").isalpha():
            raise answer.refused("is not a unit", "Give a word such as hours, km or cycles")
        named = unit_named(answer.text)
        return named.name if named else split_brackets(answer.text)[0]
    labels = [
        layout.label(role)
        for layout in log.layouts
        for role in (settings.METER, settings.AGE)
        if role in layout.columns
    ]
    units = {unit.name for unit in map(headers.unit_of, labels) if unit}
    if len(units) > 1:
        raise PmxlError(f"the tables count in {' and '.join(sorted(units))}", "Import each on its own")
    return units.pop() if units else None


def _running_clock(log: Log, assets: Codes, interview: Interview) -> Clock:
    hours = np.ones(len(log.asset.names))
    for asset in assets.tolist():
        name = log.asset.names[asset]
        answer = interview.mapping.applying_to(settings.HOURS_PER_DAY, name)
        if answer is None:
            question = (
                "How many hours a day does this asset run? A row with nothing under For answers for all."
            )
            interview.ask(settings.HOURS_PER_DAY, name, question)
        elif not 1e-3 <= (number := answer.number()) <= 24:
            raise answer.refused("is not a number of hours in a day", "Give a number above 0, up to 24")
        else:
            hours[asset] = number
    given = interview.mapping.every(settings.HOURS_PER_DAY)
    stated = listing((f"{each.text} for {each.subject or 'all assets'}" for each in given), 12)
    interview.assumptions.append(f"Lives are in running hours. Hours a day: {stated}.")
    per_year = float(hours[assets].mean()) * _DAYS_PER_YEAR if assets.size else None
    return Clock(HOURS.name, log.moment, DAY / hours, per_year)


def _meter_clock(log: Log, orders: Bools, events: Codes, assets: Codes, interview: Interview) -> Clock:
    unit = unit_of_use(log, interview) or _UNNAMED
    use = np.full(orders.size, np.nan)
    resets = events == Event.METER_RESET
    by_date = np.argsort(log.moment, kind="stable")
    wanted = orders & np.isin(log.asset.codes, assets)
    readings = {}
    fallen, leapt = [], []
    by_asset = grouped(log.asset.codes, by_date[wanted[by_date]])
    is_read = wanted & (np.isfinite(log.meter) | resets)
    reads = {asset: rows[is_read[rows]] for asset, rows in by_asset.items()}
    rises = {asset: daily_rises(log.moment[read], log.meter[read]) for asset, read in reads.items()}
    fleet_pace = usual_pace(np.concatenate([np.zeros(0), *rises.values()]))
    for asset, rows in by_asset.items():
        name, read = log.asset.names[asset], reads[asset]
        pace = Pace(max(usual_pace(rises[asset]), fleet_pace), unit == HOURS.name)
        fall = interview.mapping.applying_to(settings.METER_FALLS, name)
        leap = interview.mapping.applying_to(settings.METER_LEAPS, name)
        on_fall = fall.text if fall else settings.RESET_TO_ZERO
        on_leap = leap.text if leap else settings.REAL_USE
        metered = cumulative_use(
            log.moment[read], log.meter[read], resets[read], pace, on_fall=on_fall, on_leap=on_leap
        )
        use[read] = metered.use
        is_read[read] = np.isfinite(metered.use)
        if metered.falls:
            places = log.places(read[[later for _, later in metered.falls]])
            fallen.append(f"{name or 'the asset'} ({places}: {on_fall})")
        if metered.leaps:
            places = log.places(read[[(each.suspects or [each.after])[0] for each in metered.leaps]])
            leapt.append(f"{name or 'the asset'} ({places}: {on_leap})")
        # A wrong reading often makes both a fall and a leap, and one answer settles both.
        if metered.falls and fall is None:
            question = _fall_question(log, read, metered)
            interview.ask(settings.METER_FALLS, name, question, orders=len(metered.falls))
        elif metered.leaps and leap is None:
            question = _leap_question(log, read, metered.leaps[0], pace)
            interview.ask(settings.METER_LEAPS, name, question, orders=len(metered.leaps))
        if (known := read[np.isfinite(use[read])]).size:
            known = known[np.lexsort((use[known], log.moment[known]))]
            readings[asset] = log.moment[known], use[known]
            unread = rows[np.isnan(use[rows])]
            use[unread] = np.interp(log.moment[unread], *readings[asset], left=np.nan, right=np.nan)
    interview.assumptions.append(f"Lives are in {unit}, from the column {log.label(settings.METER)}.")
    if fallen:
        interview.cautions.append(
            f"The meter falls on {listing(fallen, 3)}. Lives across a fall are estimates."
        )
    if leapt:
        interview.cautions.append(f"The meter leaps on {listing(leapt, 3)}.")
    estimated = log.kept & (events <= Event.OTHER_REPLACEMENT) & np.isnan(log.meter) & np.isfinite(use)
    if estimated.any():
        interview.cautions.append(
            f"The meter is interpolated by date for {counted(int(estimated.sum()), 'replacement')} with no "
            f"reading: {log.places(estimated)}."
        )
    days = sum(np.ptp(moments) for moments, _ in readings.values()) / DAY
    total = sum(np.ptp(uses) for _, uses in readings.values())
    per_year = float(total / days * _DAYS_PER_YEAR) if days and total else None
    return Clock(unit, use, np.ones(len(log.asset.names)), per_year, readings, np.flatnonzero(is_read))


def _reading(log: Log, row: int) -> str:
    return f"{np.nan_to_num(log.meter[row]):,.10g} in {log.place(row)}"


def _fall_question(log: Log, read: Codes, metered: Metered) -> str:
    before, after = metered.falls[0]
    question = f"The meter falls from {_reading(log, read[before])} to {_reading(log, read[after])}."
    for leap in metered.leaps:
        if before in leap.suspects or after in leap.suspects:
            how = "It had leapt there from" if before in leap.suspects else "It then leaps to"
            other = leap.before if before in leap.suspects else leap.after
            suspect = log.places(read[leap.suspects])
            question += f" {how} {_reading(log, read[other])}, so the suspect is {suspect}."
            break
    return f"{question} Was it reset, or is a reading wrong?"


def _leap_question(log: Log, read: Codes, leap: Leap, pace: Pace) -> str:
    before, after = read[[leap.before, leap.after]].tolist()
    seconds = log.moment[after] - log.moment[before]
    why = f"where up to {float(f'{pace.usual:.2g}'):,.10g} a day is usual"
    if pace.is_impossible(log.meter[after] - np.nan_to_num(log.meter[before]), seconds):
        why = "which is over 24 hours a day"
    wrong = (
        f"Is {log.places(read[leap.suspects])} a {settings.WRONG_READING}"
        if leap.suspects
        else f"Later readings carry on from there. Is the step a {settings.WRONG_READING}, to be estimated"
    )
    return (
        f"The meter leaps from {_reading(log, before)} to {_reading(log, after)} in "
        f"{counted(round(seconds / DAY), 'day')}, {why}. {wrong}, or is this {settings.REAL_USE}?"
    )
