"""Reads the tables' columns into one log, with dates and numbers settled a column at a time."""

import math
import re
from itertools import chain

import numpy as np

from pmxl.errors import PmxlError, quoted
from pmxl.inputs.mapping import settings
from pmxl.inputs.mapping.interview import Interview
from pmxl.inputs.mapping.settings import Setting
from pmxl.inputs.orders.read.layout import Layout, answer_for_table
from pmxl.inputs.orders.read.log import Log
from pmxl.inputs.orders.read.screening import screen
from pmxl.notation.cells import LARGEST_NUMBER
from pmxl.notation.columns import Bools, Floats, Names, distinct, name_in
from pmxl.notation.dates import DATE_ORDERS, DAY, DAY_FIRST, DateColumn, read_clock_times, read_dates
from pmxl.notation.numbers import DecimalMark, decimal_mark, readings
from pmxl.notation.units import unit_named
from pmxl.notation.wording import counted

_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,15}(?:([.,])[0-9]{1,2})?")
_GROUPED_NUMBER = re.compile(r"-?[1-9][0-9]{0,2}([.,])[0-9]{3}(?!\1)([.,])[0-9]{1,2}")
"""These two common forms have one reading each, and skip the general reader, which is ten times slower."""
_WITH_UNIT = re.compile(r"(.{0,40}?[0-9]) ?([^\W\d]{1,20}\.?)")
_MARKS: dict[object, DecimalMark] = {settings.POINT: ".", settings.COMMA: ","}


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
        cells = list(chain.from_iterable(layout.cells(role) for layout in layouts))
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


def _moments(layout: Layout, interview: Interview) -> tuple[Floats, Bools]:
    column = read_dates(layout.cells(settings.DATE))
    if column.is_half_converted():
        raise PmxlError(
            "holds real dates only up to the 12th and text for later days, so a spreadsheet has probably "
            "swapped day and month in the real ones",
            "Use the export as it came from the system, without opening and saving it first",
            f"{layout.sheet.source}, {layout.label(settings.DATE)}",
        )
    moments = column.under(_date_order(column, layout, interview))
    if settings.CLOCK in layout.columns:
        clock = read_clock_times(layout.cells(settings.CLOCK))
        moments = np.where(clock == 0, moments, moments // DAY * DAY + clock)
    return moments, column.blank


def _date_order(column: DateColumn, layout: Layout, interview: Interview) -> str:
    undecided = np.flatnonzero(column.undecided())
    if not undecided.size:
        return DAY_FIRST
    label, possible = quoted(layout.label(settings.DATE)), column.possible_orders()
    valid = ~np.isnan(column.readings[undecided])
    likeliest = possible[0] if possible else DATE_ORDERS[int(valid[:, :2].sum(axis=0).argmax())]

    def example(index: int) -> str:
        row = layout.sheet.header + 1 + int(undecided[index])
        cell = layout.sheet.table.rows[row][layout.columns[settings.DATE]]
        return f"{quoted(cell)} in row {layout.sheet.table.row_numbers[row]}"

    answer = answer_for_table(interview.mapping, settings.DATE_ORDER, layout.sheet.source)
    subject = answer.subject if answer else layout.subject
    fits = valid[:, DATE_ORDERS.index(answer.text if answer else likeliest)]
    if answer and possible and not fits.all():
        question = (
            f"{label} is no longer {answer.text}: see {example(int(fits.argmin()))}. Is it {likeliest}?"
        )
    elif not answer and not possible:
        question = (
            f"{label} mixes two orders: see {example(int(fits.argmax()))} and {example(int(fits.argmin()))}."
        )
        question += " Which is right? Dates that do not fit it will be unreadable."
    elif not answer and len(possible) > 1:
        question = f"{label} holds dates such as {example(0)}. Is that {' or '.join(possible)}?"
    else:
        order = answer.text if answer else likeliest
        if not interview.asks(settings.DATE):
            interview.show(settings.DATE_ORDER, subject, order)
        interview.assumptions.append(f"Dates in {layout.sheet.source} are read {order.lower()}.")
        return order
    interview.ask(settings.DATE_ORDER, layout.subject or subject, question)
    return likeliest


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
    mark = proven or (_MARKS[answer.value] if answer else layout.sheet.table.decimal)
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
