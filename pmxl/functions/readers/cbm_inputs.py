"""The inputs of the condition-based model, and its policy: one case, or a table of them."""

import re
from dataclasses import dataclass, fields
from functools import lru_cache
from itertools import chain
from typing import Any

import numpy as np

from pmxl.core.arrays import Floats, require
from pmxl.core.condition_based.inputs import CbmInputs
from pmxl.errors import PmxlError, placed, quoted
from pmxl.functions.readers.base import Context, Reader, Spread, cell_place
from pmxl.functions.readers.values import Option
from pmxl.inputs.costs.book import stated_unit
from pmxl.inputs.costs.labels import TIME_UNIT, cost_key, cost_label
from pmxl.inputs.items import Items, key_finder, read_items
from pmxl.notation.cells import NOT_KNOWN, Cell, Cells, all_blank, is_blank, number_in, text_in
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
_FITTED = ("Defect rate", "Failure rate", "PM success probability")
_MEANS = ("Mean time to defect", "Mean warning time")
_FIT_ONLY = frozenset(
    map(
        fold,
        (
            *(f"{label} {end}" for label in (*_FITTED, *_MEANS) for end in ("low", "high")),
            *(*_MEANS, "Defect shape", "Defect scale", "Warning shape", "Warning scale"),
            *("Defects", "Failures", "Repairs tried", "Defects found", "Cautions"),
        ),
    )
)
"""The labels of CBM_FIT that the model has no use for."""
_INTERVAL = "Visit interval"
_LABELLED_ROWS = 200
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
        items = read_items(_without_fit_rows(cells), _key_of, (*_SPELLINGS, TIME_UNIT))
        faults: dict[int, PmxlError] = {}
        amounts = {key: _amounts(items, key, context, faults) for key in _SPELLINGS}
        unit, named = _units(items)
        for key, own in named.items():
            with placed(items.by_key[key].label):
                size = own.in_terms_of(unit or own)
            amounts[key] = amounts[key] * (size if key == _INTERVAL else 1 / size)
        return Spread(
            (items.size, 1),
            {_FIELDS[key]: values for key, values in amounts.items()},
            lambda **values: CbmCase(CbmInputs(**values), unit),
            items.blank(),
            faults,
        )


@dataclass(frozen=True)
class CbmRanges(CbmItems):
    """Gives one CbmCase, and the ends of the ranges by the input's name."""

    help: str = (
        "The inputs of CBM_POLICY as label and value, with rows such as Defect rate low and Defect rate high "
        "for the 90% range of the Defect rate, Failure rate or PM success probability. CBM_FIT gives these."
    )

    def read(self, cells: Cells, context: Context) -> Any:
        case = super().read(cells, context).single()
        items = read_items(_without_fit_rows(cells), _key_of, _SPELLINGS)
        given = {fold(text_in(pair[0])): pair[1] for pair in map(_filled, cells) if len(pair) > 1}
        ranges = {}
        for key in _FITTED:
            labels = [f"{key} low", f"{key} high"]
            if any(fold(label) in given for label in labels):
                # The ends are in the unit of the value, and are converted as it was.
                size = getattr(case.inputs, _FIELDS[key]) / items.numbers(key, {})[0]
                ends = []
                for label in labels:
                    with placed(label):
                        require(fold(label) in given, "is missing", "Give both ends of the range")
                        ends.append(size * number_in(given[fold(label)]))
                require(
                    ends[0] <= getattr(case.inputs, _FIELDS[key]) <= ends[1],
                    f"is not between {labels[0]} and {labels[1]}",
                    "Correct it, or clear those two rows to take it as certain",
                    key,
                )
                ranges[_FIELDS[key]] = ends
        remedy = 'Add rows such as "Defect rate low" and "Defect rate high", or the result of CBM_FIT'
        require(bool(ranges), "has no range", remedy)
        return case, ranges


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


def _filled(row: list[Cell]) -> list[Cell]:
    return [cell for cell in row if not is_blank(cell)]


def _without_fit_rows(cells: Cells) -> Cells:
    """Blank the rows of CBM_FIT that are no inputs, and those for which it has no value."""

    def is_spare(row: list[Cell]) -> bool:
        label, *values = _filled(row) or [None]
        is_empty = values == [NOT_KNOWN] or (label == TIME_UNIT and not values)
        return isinstance(label, str) and (is_empty or fold(label) in _FIT_ONLY)

    top: Cells = [[None] * len(row) if is_spare(row) else row for row in cells[:_LABELLED_ROWS]]
    kept = top + cells[_LABELLED_ROWS:]
    return cells if all_blank(kept) else kept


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
    values = items.numbers(key, faults, required=True)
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
