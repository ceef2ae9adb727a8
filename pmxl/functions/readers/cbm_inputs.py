"""The inputs of the condition-based model, and its policy: one case, or a table of them."""

import re
from dataclasses import dataclass, fields
from functools import lru_cache
from itertools import chain

import numpy as np

from pmxl.core.arrays import Floats
from pmxl.core.condition_based.inputs import CbmInputs
from pmxl.errors import PmxlError, quoted
from pmxl.functions.readers.base import Context, Reader, Spread, cell_place
from pmxl.functions.readers.values import Option
from pmxl.inputs.costs.book import stated_unit
from pmxl.inputs.costs.labels import TIME_UNIT, cost_key, cost_label
from pmxl.inputs.items import Items, key_finder, read_items
from pmxl.notation.cells import Cells, is_blank
from pmxl.notation.labels import fold
from pmxl.notation.units import Unit, split_brackets, split_unit, unit_named

_SPELLINGS = {
    "Defect rate": ("mu2", "mu 2", "\u03bc2"),
    "Failure rate": ("mu1", "mu 1", "\u03bc1"),
    "Opportunity rate": ("lambda", "\u03bb"),
    "Visit interval": ("tau", "\u03c4"),
    "PM success probability": ("p", "success probability"),
    "Scheduled PM cost": ("c_so", "cso", "c_pm_so"),
    "Opportunistic PM cost": ("c_uso", "cuso", "c_pm_uso", "unscheduled pm cost"),
    "Failure cost": ("c_cm", "ccm", "corrective cost"),
}
_FIELDS = dict(zip(_SPELLINGS, (field.name for field in fields(CbmInputs)), strict=True))
_RATES = ("Defect rate", "Failure rate", "Opportunity rate")
_INTERVAL = "Visit interval"
_ONE_UNIT = "Give the rates and the interval in one unit, or name the unit in each label"
_PER = re.compile(r"(.*?) ?(?:\bper |\b1/|/) ?(.+)")
_spelled = key_finder(_SPELLINGS)


@dataclass(frozen=True)
class CbmCase:
    inputs: CbmInputs
    unit: Unit | None
    """Of the rates, the interval, the threshold and the cost rate. None if no label names one."""


@dataclass(frozen=True)
class CbmItems(Reader):
    """Gives a CbmCase."""

    help: str = (
        "Label and value, or a table with these headings: Defect rate, Failure rate, Opportunity rate, Visit "
        "interval, PM success probability, Scheduled PM cost, Opportunistic PM cost, Failure cost. Rates and "
        "interval share one time unit."
    )

    def read(self, cells: Cells, context: Context) -> Spread:
        items = read_items(cells, _key_of, (*_SPELLINGS, TIME_UNIT))
        faults: dict[int, PmxlError] = {}
        amounts = {key: _amounts(items, key, context, faults) for key in _SPELLINGS}
        unit, named = _units(items)
        for key, own in named.items():
            try:
                size = own.in_terms_of(unit or own)
            except PmxlError as error:
                raise error.at(items.by_key[key].label) from None
            amounts[key] = amounts[key] * (size if key == _INTERVAL else 1 / size)
        return Spread(
            (items.size, 1),
            {_FIELDS[key]: values for key, values in amounts.items()},
            lambda **values: CbmCase(CbmInputs(**values), unit),
            items.blank(),
            faults,
        )


@dataclass(frozen=True)
class OptionNumbers(Option):
    """One of a few words, or a range of them, as positions among the options."""

    def read(self, cells: Cells, context: Context) -> Spread:  # type: ignore[override]
        shape = (len(cells), len(cells[0]))
        flat = list(chain.from_iterable(cells))
        blank = np.array([is_blank(cell) for cell in flat])
        positions, faults = np.zeros(len(flat)), {}
        for index in np.flatnonzero(~blank).tolist():
            try:
                positions[index] = self.options.index(super().read([[flat[index]]], context))
            except PmxlError as error:
                faults[index] = error.at(cell_place(*divmod(index, shape[1]), shape))
        return Spread(shape, {"position": positions}, lambda position: position, blank, faults)


def _key_of(label: str) -> str | None:
    return TIME_UNIT if cost_key(label) == TIME_UNIT else _meaning(label)[0]


@lru_cache(maxsize=256)
def _meaning(label: str) -> tuple[str | None, Unit | None]:
    """Return the key and the unit of a label such as "Defect rate (mu2)" or "Visit interval (months)"."""
    stem, note = split_brackets(label)
    if note and (key := _spelled(note)):
        found = _meaning(stem)
        return found if found[0] == key else (None, None)
    if (key := _spelled(stem)) and (not note or (key.endswith("cost") and _is_money(note))):
        return key, None
    if (per := _PER.fullmatch(f"{stem} {note}".strip())) and (key := _spelled(per[1])) in _RATES:
        unit = unit_named(per[2])
        return (key, unit) if unit else (None, None)
    stem, unit = split_unit(fold(label))
    return (_INTERVAL, unit) if _spelled(stem) == _INTERVAL else (None, None)


def _is_money(note: str) -> bool:
    return cost_label(f"Failure cost ({note})") is not None


def _amounts(items: Items, key: str, context: Context, faults: dict[int, PmxlError]) -> Floats:
    values = items.numbers(key, faults, context.decimal, required=True)
    if key == "Opportunity rate":
        wrong, remedy = values < 0, "Give a positive rate, or 0 if there are no opportunities"
    elif key == "PM success probability":
        wrong, remedy = (
            (values <= 0) | (values > 1),
            "Give a chance above 0 and at most 1, such as 0.6 or 60%",
        )
    else:
        wrong, remedy = values <= 0, "Give a number above 0"
    for row in np.flatnonzero(wrong).tolist():
        faults.setdefault(row, PmxlError(f"is {quoted(float(values[row]))}", remedy, items.place(key, row)))
    return values


def _units(items: Items) -> tuple[Unit | None, dict[str, Unit]]:
    """Return the unit of the results, and the units that labels name."""
    timed = (*_RATES, _INTERVAL)
    named = {key: unit for key in timed if (unit := _meaning(items.by_key[key].label)[1])}
    stated = stated_unit(items)
    if not stated and len(set(named.values())) > 1:
        for key in timed:
            if key not in named:
                raise PmxlError("names no unit, and the other labels differ in theirs", _ONE_UNIT, key)
    return stated or next(iter(named.values()), None), named
