"""The life argument: one distribution, or a table of them."""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from pmxl.core.arrays import Bools, Floats, Indices, Real
from pmxl.core.lives.life import Life
from pmxl.core.lives.names import DISTRIBUTIONS, MODES, WEIBULL
from pmxl.core.policies.workings import NEEDS_WEIBULL
from pmxl.errors import PmxlError
from pmxl.functions import life_cells
from pmxl.functions.life_cells import IN_TIME, NUMBERED, PLAIN_ITEMS
from pmxl.functions.readers.base import Context, Reader, Spread
from pmxl.functions.readers.life_items import (
    DISTRIBUTION,
    REASON,
    TREND,
    distribution_in,
    life_items,
    unit_of,
)
from pmxl.functions.readers.values import Number
from pmxl.inputs.items import Items
from pmxl.notation.cells import Cells, error_in, is_blank, text_in

MAX_COMBINED_ROWS = 50
_FIRST_COMBINED = DISTRIBUTIONS.index(MODES)


@dataclass(frozen=True)
class LifeItems(Reader):
    """Gives a Life."""

    help: str = (
        "Weibull shape, scale and optional location, as a row or column such as WEIBULL_MLE gives. Or "
        "labelled values with a Distribution, such as LIFE_FIT gives. Or a table with those labels as its "
        "header."
    )
    from_defect_fit: ClassVar[str] = "Defect"
    """Which of CBM_FIT's two lives this argument takes."""

    def read(self, cells: Cells, context: Context) -> Spread:
        items = life_items(cells, self.from_defect_fit)
        context.groups, context.unit = items.groups(), unit_of(items)
        return _spread(items, context)


@dataclass(frozen=True)
class WeibullItems(LifeItems):
    """Gives a Weibull."""

    help: str = (
        "Weibull shape, scale and optional location: a row or column such as WEIBULL_MLE gives, "
        "labelled values, or a table headed Shape, Scale, Location."
    )

    def read(self, cells: Cells, context: Context) -> Spread:
        spread = super().read(cells, context)
        others = np.flatnonzero(spread.fields[DISTRIBUTION] > 0).tolist()
        return replace(spread, faults=dict.fromkeys(others, PmxlError(*NEEDS_WEIBULL)) | spread.faults)


@dataclass(frozen=True)
class TrendItems(LifeItems):
    """Gives a Life, and the verdict of PM_TREND if that is where it comes from, or else None."""

    def read(self, cells: Cells, context: Context) -> Spread:
        spread, trend = (
            super().read(cells, context),
            life_items(cells, self.from_defect_fit).by_key.get(TREND),
        )
        return replace(spread, build=lambda **fields: (_life(**fields), trend and text_in(trend.cells[0])))


@dataclass(frozen=True)
class DegradedLifeItems(LifeItems):
    """Gives a second Life, in the unit of the first."""

    help: str = (
        "A second life, in any form that life takes, counted from the moment of degradation. Default: the "
        "chance of failure does not change at degrades_at."
    )

    def read(self, cells: Cells, context: Context) -> Spread:
        items = life_items(cells, self.from_defect_fit)
        spread, unit = _spread(items, context), unit_of(items)
        if items.groups() not in (None, context.groups or items.groups()):
            raise PmxlError("has other groups than life", "List the same groups in the same order")
        if unit is None:
            return spread
        if context.unit is None:
            raise PmxlError(
                f"is in {unit.name}, but life names no unit",
                'Label the life and give it a "Time unit", or give both lives as plain numbers in one unit',
            )
        factor = unit.in_terms_of(context.unit)
        ages = {key: values * factor for key, values in spread.fields.items() if key.startswith(IN_TIME)}
        return replace(spread, fields=spread.fields | ages)


@dataclass(frozen=True)
class WarningItems(DegradedLifeItems):
    """Gives a second Life or a number. If only this life names a unit, that is the unit of the ages."""

    help: str = (
        "The time from a defect that can be seen to the failure: one fixed P-F time, or a life in any form, "
        "or the result of CBM_FIT."
    )
    from_defect_fit: ClassVar[str] = "Warning"

    def read(self, cells: Cells, context: Context) -> Spread:
        if sum(not is_blank(cell) for line in cells for cell in line) == 1:
            fixed: Spread = Number(self.help, above=0).read(cells, context)
            return fixed
        context.unit = context.unit or unit_of(life_items(cells, self.from_defect_fit))
        return super().read(cells, context)


def _spread(items: Items, context: Context) -> Spread:
    notes = enumerate(items.by_key[REASON].cells) if REASON in items.by_key else ()
    faults = {row: error for row, note in notes if (error := error_in(note))}
    keys = [key for key in items.by_key if key in PLAIN_ITEMS or NUMBERED.fullmatch(key)]
    fields = {key: items.numbers(key, faults) for key in keys}
    blank, codes = items.blank(), _distributions(items, faults)
    # A table may list more parts than a row uses.
    parts = np.full(items.size, 2)
    for key in keys:
        if match := NUMBERED.fullmatch(key):
            parts = np.where(np.isnan(fields[key]), parts, np.maximum(parts, int(match[2])))
    forms = np.where(blank, -1, codes * 100 + parts)
    for form in np.unique(forms[~blank]).tolist():
        _check_items(items, fields, DISTRIBUTIONS[form // 100], form % 100, forms == form, faults)
    combined = codes >= _FIRST_COMBINED
    if combined.sum() > MAX_COMBINED_ROWS:
        raise PmxlError(
            f"has {combined.sum():,} rows of competing modes or mixtures",
            f"Give at most {MAX_COMBINED_ROWS} at a time",
        )
    kinds = np.where(combined, -1 - np.arange(items.size), codes)
    unlike = np.unique(kinds[~blank]).size > 1
    fields[DISTRIBUTION] = codes.astype(float)
    shape = (items.size, 1)
    return Spread(shape, fields, _life, blank, faults, items.first_row, kinds=kinds if unlike else None)


def _distributions(items: Items, faults: dict[int, PmxlError]) -> Indices:
    """Return each row's position in DISTRIBUTIONS."""
    codes = np.zeros(items.size, dtype=np.intp)
    for row, cell in enumerate(items.by_key[DISTRIBUTION].cells if DISTRIBUTION in items.by_key else ()):
        try:
            codes[row] = DISTRIBUTIONS.index(distribution_in(cell))
        except PmxlError as error:
            faults.setdefault(row, error.at(items.place(DISTRIBUTION, row)))
    return codes


def _check_items(
    items: Items, fields: dict[str, Floats], name: str, parts: int, rows: Bools, faults: dict[int, PmxlError]
) -> None:
    """Add a fault for each item that the rows' distribution lacks, or has no use for."""
    needed, allowed = life_cells.items_of(name, parts)
    for key in [key for key in fields if key not in needed + allowed] + needed:
        if key not in needed:
            wrong = np.abs(fields[key]) > 0
            remedy = f"Its items are {', '.join(needed)}" + ". Name any other Distribution" * (
                name == WEIBULL
            )
            fault = PmxlError(f'is no item of the distribution "{name}"', remedy)
        elif key in fields:
            wrong, fault = np.isnan(fields[key]), PmxlError("the cell is blank", "Enter a number")
        else:
            wrong, fault = rows, PmxlError(f"{key} is missing", f'Add "{key}" and its value')
            if DISTRIBUTION not in items.by_key and (items.size > 1 or not faults):
                raise fault
        for row in np.flatnonzero(rows & wrong).tolist():
            faults.setdefault(row, fault.at(items.place(key, row)) if key in fields else fault)


def _life(**fields: Real) -> Life:
    code = np.ravel(fields.pop(DISTRIBUTION))[0]
    return life_cells.life_from(DISTRIBUTIONS[int(code)], fields)
