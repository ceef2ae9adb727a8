"""Reads the tables' columns into one log, with dates and numbers settled a column at a time."""

import math
import re
from itertools import chain

import numpy as np

from pmxl.errors import PmxlError, quoted
from pmxl.inputs.files.table import FileCell
from pmxl.inputs.mapping import settings
from pmxl.inputs.mapping.answers import answer_for_table
from pmxl.inputs.mapping.blanks import names_filled
from pmxl.inputs.mapping.date_order import date_order
from pmxl.inputs.mapping.interview import Interview
from pmxl.inputs.mapping.settings import Setting
from pmxl.inputs.orders.read.layout import Layout
from pmxl.inputs.orders.read.log import Log
from pmxl.inputs.orders.read.screening import screen
from pmxl.notation.cells import LARGEST_NUMBER
from pmxl.notation.columns import Bools, Floats, Names, distinct, name_in
from pmxl.notation.dates import DAY, read_clock_times, read_dates
from pmxl.notation.numbers import decimal_mark, readings
from pmxl.notation.units import unit_named
from pmxl.notation.wording import counted

_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,15}(?:([.,])[0-9]{1,2})?")
_GROUPED_NUMBER = re.compile(r"-?[1-9][0-9]{0,2}([.,])[0-9]{3}(?!\1)([.,])[0-9]{1,2}")
"""These two common forms have one reading each, and skip the general reader, which is ten times slower."""
_BLOCKS = {settings.ASSET: (settings.UNREADABLE,), settings.COMPONENT: (settings.WORDS, settings.RENAME)}
"""The names that may stand once for a block, each with the answers that give its blanks another meaning."""
_WITH_UNIT = re.compile(r"(.{0,40}?[0-9]) ?([^\W\d]{1,20}\.?)")


def read_log(layouts: list[Layout], interview: Interview) -> Log:
    """Return the log, with the rows that are no orders left out and the unreadable ones marked."""
    dated = [settings.DATE in layout.columns for layout in layouts]
    if any(dated) and not all(dated):
        raise PmxlError(
            f"has no dates, and {layouts[dated.index(True)].sheet.source} has",
            "Name its Date column in the mapping, or import it on its own",
            layouts[dated.index(False)].sheet.source,
        )

    def names(role: Setting) -> Names:
        if not any(role in layout.columns for layout in layouts):
            return Names([""], [""], np.zeros(sum(len(layout.sheet.body) for layout in layouts), np.intp))
        cells = list(chain.from_iterable(_names(layout, role, interview) for layout in layouts))
        return Names.of(cells, str) if role is settings.TEXT else Names.of(cells)

    def joined(parts: list[tuple[Floats, Bools]]) -> tuple[Floats, Bools]:
        return np.concatenate([part[0] for part in parts]), np.concatenate([part[1] for part in parts])

    cost, no_cost = joined([_numbers(layout, settings.COST, interview) for layout in layouts])
    if dated[0]:
        moment, no_moment = joined([_moments(layout, interview) for layout in layouts])
        meter, no_meter = joined([_numbers(layout, settings.METER, interview) for layout in layouts])
    else:
        roles = [settings.AGE if settings.AGE in layout.columns else settings.METER for layout in layouts]
        moment, no_moment = joined([_numbers(*pair, interview) for pair in zip(layouts, roles, strict=True)])
        moment[moment < 0] = np.nan
        meter, no_meter = np.full(moment.size, np.nan), np.ones(moment.size, dtype=bool)
    log = Log(
        layouts,
        np.repeat(np.arange(len(layouts)), [len(layout.sheet.body) for layout in layouts]),
        np.concatenate(
            [np.array(each.sheet.table.row_numbers[each.sheet.header + 1 :], np.intp) for each in layouts]
        ),
        asset=names(settings.ASSET),
        kind=names(settings.TYPE),
        status=names(settings.STATUS),
        component=names(settings.COMPONENT),
        position=names(settings.POSITION),
        text=names(settings.TEXT),
        number=names(settings.NUMBER),
        moment=moment,
        meter=meter,
        cost=cost,
        is_dated=dated[0],
    )
    screen(log, no_moment)
    log.blame(log.kept & ~no_meter & ~(meter >= 0), "The meter reading cannot be read", settings.METER)
    if (unread := log.kept & log.sound & ~no_cost & np.isnan(cost)).any():
        interview.cautions.append(
            f"The cost of {counted(int(unread.sum()), 'order')} cannot be read and counts as not booked: "
            f"{log.places(unread)}."
        )
    return log


def _names(layout: Layout, role: Setting, interview: Interview) -> list[FileCell]:
    """Return a column's cells. An asset or a component may stand only on the first row of its block."""
    cells = layout.cells(role)
    if role not in _BLOCKS or role not in layout.columns or not (None in cells or "" in cells):
        return cells
    is_settled = any(map(interview.mapping.every, _BLOCKS[role]))
    if is_settled and not interview.mapping.get(settings.BLANKS, layout.label(role)):
        return cells
    timeline = layout.cells(next(each for each in settings.TIMELINES if each in layout.columns))
    return names_filled(
        cells, [cell is not None and cell != "" for cell in timeline], layout.label(role), interview
    )


def _moments(layout: Layout, interview: Interview) -> tuple[Floats, Bools]:
    cells, sheet = layout.cells(settings.DATE), layout.sheet
    column, label = read_dates(cells), quoted(layout.label(settings.DATE))

    def cell(index: int) -> str:
        return f"{quoted(cells[index])} in row {sheet.table.row_numbers[sheet.header + 1 + index]}"

    try:
        moments = column.under(date_order(column, label, sheet.source, layout.subject, cell, interview))
    except PmxlError as error:
        raise error.at(sheet.source) from None
    if settings.CLOCK in layout.columns:
        clock = read_clock_times(layout.cells(settings.CLOCK))
        moments = np.where(clock == 0, moments, moments // DAY * DAY + clock)
    return moments, column.blank


def _numbers(layout: Layout, role: Setting, interview: Interview) -> tuple[Floats, Bools]:
    """Return a column's numbers, NaN where there is none, and its blanks."""
    values, codes = distinct(layout.cells(role))
    numbers = [math.nan] * len(values)
    blank = np.zeros(len(values), dtype=bool)
    texts = {}
    marks = set()
    for index, value in enumerate(values):
        if isinstance(value, float) or type(value) is int:
            numbers[index] = value if abs(value) <= LARGEST_NUMBER else math.nan
        elif isinstance(value, str) and (plain := _PLAIN_NUMBER.fullmatch(value)):
            numbers[index] = float(value.replace(",", "."))
            marks.add(plain[1])
        elif isinstance(value, str) and (grouped := _GROUPED_NUMBER.fullmatch(value)):
            numbers[index] = float(value.replace(grouped[1], "").replace(",", "."))
            marks.add(grouped[2])
        elif text := name_in(value):
            suffixed = _WITH_UNIT.fullmatch(text)
            texts[index] = suffixed[1] if suffixed and unit_named(suffixed[2]) else text
        else:
            blank[index] = True
    answer = answer_for_table(interview.mapping, settings.DECIMAL_MARK, layout.sheet.source)
    proven = decimal_mark([*texts.values(), *(f"0{mark}5" for mark in marks if mark)])
    mark = proven or (settings.DECIMAL_MARKS[answer.text] if answer else layout.sheet.table.decimal)
    for index, text in texts.items():
        found = readings(text)
        if mark is None and len(set(found.values())) > 1 and not interview.asks(settings.DECIMAL_MARK):
            question = (
                f"{quoted(layout.label(role))} holds {quoted(text)}, which is {found['.']:g} with a decimal "
                f"Point and {found[',']:g} with a decimal Comma. Which is it?"
            )
            interview.ask(settings.DECIMAL_MARK, layout.subject, question)
        number = found.get(mark or ".", next(iter(found.values()), np.nan))
        numbers[index] = number if abs(number) <= LARGEST_NUMBER else np.nan
    return np.array(numbers, dtype=float)[codes], blank[codes]
