"""Which of several tables hold orders, and what the names of their sheets stand for."""

from dataclasses import replace

import numpy as np

from pmxl.errors import PmxlError
from pmxl.inputs.files.table import Table
from pmxl.inputs.lives.headings import cues_in
from pmxl.inputs.mapping import settings
from pmxl.inputs.mapping.answers import answer_for_table
from pmxl.inputs.mapping.interview import Interview
from pmxl.inputs.mapping.settings import SHEET_NAME, Setting
from pmxl.inputs.orders.read import headers
from pmxl.inputs.orders.read.sheets import Sheet, is_part
from pmxl.notation.columns import name_in
from pmxl.notation.dates import is_date, read_dates
from pmxl.notation.event_words import event_named
from pmxl.notation.status import status_suggested
from pmxl.notation.wording import listing


def sorted_out(tables: list[Table], interview: Interview) -> tuple[list[Table], list[tuple[Table, str]]]:
    """Return the tables to read, and the others with the reason why not."""
    readable, unread = [], []
    mapped = {
        headers.squashed(each.text) for role in settings.TIMELINES for each in interview.mapping.every(role)
    }
    for table in tables:
        answer = answer_for_table(interview.mapping, settings.TABLE, table.source)
        if answer and answer.subject and answer.value == settings.LEAVE_OUT:
            unread.append((table, "Its table is left out in the mapping"))
        elif not table.rows or not (sheet := Sheet.of(table, mapped)).body:
            unread.append((table, "Its table holds no orders"))
        elif len(tables) == 1 or _has_timeline(sheet, mapped):
            readable.append(sheet)
        else:
            unread.append((table, "Its table holds no orders"))
            interview.cautions.append(f"{table.source} has no dates or ages, and is left out.")
    if not readable:
        raise PmxlError(
            "holds no orders",
            "Give a table with a header row and a row for each order: Asset, Component, Date, Event",
            listing(table.source for table in tables),
        )
    for sheet in _registers(readable, interview):
        question = "It lists each asset once. Is it a register of assets, and no orders?"
        matter = f"whether {sheet.source} is a register of assets"
        interview.ask(settings.TABLE, sheet.source, question, matter=matter, likely=settings.LEAVE_OUT)
        readable.remove(sheet)
    return _with_names(readable, interview), unread


def _has_timeline(sheet: Sheet, mapped: set[str]) -> bool:
    top = sheet.body[:50]
    return (
        any(sheet.candidates[role] for role in settings.TIMELINES)
        or any(headers.squashed(label) in mapped for label in sheet.labels)
        or 2 * sum(any(map(is_date, row)) for row in top) > len(top)
    )


def _column(sheet: Sheet, role: Setting) -> list[str]:
    ranks = sheet.candidates[role]
    return list(map(name_in, sheet.sample(min(ranks, key=ranks.__getitem__)))) if ranks else []


def _registers(sheets: list[Sheet], interview: Interview) -> list[Sheet]:
    """Return the tables that have a row for each asset, beside tables that have several."""
    assets = {sheet: _column(sheet, settings.ASSET) for sheet in sheets} if len(sheets) > 1 else {}
    once = [sheet for sheet, names in assets.items() if len(set(names)) == len(names) > 1]

    def is_register(sheet: Sheet) -> bool:
        kinds = set(_column(sheet, settings.TYPE))
        is_known = [
            event_named(each) is not None or interview.mapping.get(settings.ORDER_TYPE, each)
            for each in kinds
        ]
        is_fitted = any("fitted" in cues_in(sheet.labels[index]) for index in sheet.candidates[settings.DATE])
        is_bare = not any(
            sheet.candidates[role] for role in (settings.COMPONENT, settings.TEXT, settings.NUMBER)
        )
        is_settled = answer_for_table(interview.mapping, settings.TABLE, sheet.source) or any(is_known)
        return not is_settled and (is_fitted or (is_bare and bool(kinds)))

    return list(filter(is_register, once)) if len(once) < len(assets) else []


def _with_names(sheets: list[Sheet], interview: Interview) -> list[Table]:
    """Return the tables, each with its name in a first column if that names the asset or the component."""
    are_alike = len(sheets) > 1 and len({tuple(map(headers.squashed, each.labels)) for each in sheets}) == 1
    if are_alike and all(each.table.title for each in sheets):
        found, mapping = sheets[0].candidates, interview.mapping
        naming = (settings.COMPONENT, settings.TEXT)
        has_parts = any(found[role] or mapping.every(role) for role in naming) or mapping.every(
            settings.WORDS
        )
        if not has_parts and all(is_part(each.table.title) for each in sheets):
            _propose_names(settings.COMPONENT, sheets, interview, is_sure=False)
        elif not found[settings.ASSET] and not mapping.every(settings.ASSET):
            _propose_names(settings.ASSET, sheets, interview, is_sure=_are_assets(sheets))
    answers = [each.text for role in settings.ROLES for each in interview.mapping.every(role)]
    if SHEET_NAME.lower() not in map(str.lower, answers):
        return [sheet.table for sheet in sheets]
    return [sheet.table if sheet.column_called(SHEET_NAME) is not None else _named(sheet) for sheet in sheets]


def _propose_names(role: Setting, sheets: list[Sheet], interview: Interview, is_sure: bool) -> None:
    if not is_sure:
        names = listing((sheet.table.title for sheet in sheets), 3, quote=True)
        what = role.name.removesuffix(" column").lower()
        question = (
            f"Is each sheet or file ({names}) one {what}? Then answer {SHEET_NAME}, or else {settings.NONE}."
        )
        choices = (SHEET_NAME, *sheets[0].labels)
        interview.ask(
            role, "", question, choices=choices, matter=f"whether each sheet is one {what}", likely=SHEET_NAME
        )
    interview.mapping = interview.mapping.with_answer(role, SHEET_NAME, "the sheets' names")


def _are_assets(sheets: list[Sheet]) -> bool:
    """Sheets of periods follow one another, and sheets of failures and of PMs say so."""
    titles = [sheet.table.title for sheet in sheets]
    are_names = all("asset" in cues_in(title) or any(map(str.isdigit, title)) for title in titles)
    if len(set(titles)) < len(titles) or not are_names or not sheets[0].candidates[settings.TYPE]:
        return False
    days = [read_dates(_column(sheet, settings.DATE)).readings[:, 0] for sheet in sheets]
    if any(status_suggested(title) is not None for title in titles) or any(
        np.isnan(own).all() for own in days
    ):
        return False
    return bool(min(map(np.nanmax, days)) > max(map(np.nanmin, days)))


def _named(sheet: Sheet) -> Table:
    table = sheet.table
    above = [[None, *row] for row in table.rows[: sheet.header]]
    body = [
        [table.title if len(row) - row.count(None) > 1 or is_date(row[0]) else None, *row]
        for row in sheet.body
    ]
    return replace(table, rows=[*above, [SHEET_NAME, *table.rows[sheet.header]], *body])
