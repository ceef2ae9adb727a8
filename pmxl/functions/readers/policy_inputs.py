"""The arguments of the policies that solve one case: its costs, and what is known of a hidden failure."""

from dataclasses import dataclass

import numpy as np

from pmxl.core.policies.failure_finding import HiddenFailure
from pmxl.core.terms import Terms
from pmxl.errors import PmxlError
from pmxl.functions.readers.base import Context, Reader
from pmxl.functions.readers.costs import CostBookItems
from pmxl.inputs.costs.book import stated_unit
from pmxl.inputs.costs.labels import TIME_UNIT, cost_label
from pmxl.inputs.items import key_finder, read_items
from pmxl.notation.cells import Cells
from pmxl.notation.units import HOURS, Unit, split_unit

_FAILED_RATE = "Cost per hour failed"
_FIELDS = {
    "Allowed unavailability": "allowed_unavailability",
    "Test cost": "test_cost",
    _FAILED_RATE: "failed_cost_rate",
    "Repair cost": "repair_cost",
    "Repair time": "repair_time",
    "Test time": "test_time",
    "Detection chance": "detection_chance",
}
_TIMES = ("Repair time", "Test time")
_spelled = key_finder(dict.fromkeys((*_FIELDS, TIME_UNIT), ()) | {"Test cost": ("inspection cost",)})


@dataclass(frozen=True)
class TermsItems(CostBookItems):
    """Gives the Terms of one component."""

    def read(self, cells: Cells, context: Context) -> Terms:  # type: ignore[override]
        try:
            return super().read(cells, context).single()
        except PmxlError as error:
            error.place = error.place.removeprefix("costs").removeprefix(", ")
            raise


@dataclass(frozen=True)
class HiddenFailureItems(Reader):
    """Gives a HiddenFailure, and the unit of time that it is in."""

    help: str = (
        "Label and value: Allowed unavailability, or Test cost and Cost per hour failed, or all three. "
        "Optionally Repair cost, Repair time, Test time, Detection chance and Time unit."
    )

    def read(self, cells: Cells, context: Context) -> tuple[HiddenFailure, Unit]:
        items = read_items(cells, lambda label: _label(label)[0], (*_FIELDS, TIME_UNIT))
        if items.size > 1:
            raise PmxlError(f"has {items.size} rows", "Give one row, or two columns of label and value")
        faults: dict[int, PmxlError] = {}
        read = {key: float(items.numbers(key, faults)[0]) for key in _FIELDS}
        for fault in faults.values():
            raise fault
        given = {key: amount for key, amount in read.items() if not np.isnan(amount)}
        named = {key: own for key in given if given[key] and (own := _label(items.by_key[key].label)[1])}
        unit = _unit_of_ages(context.unit, stated_unit(items), set(named.values()))
        for key, amount in given.items():
            place = items.by_key[key].label
            if amount < 0:
                raise PmxlError("is negative", "Give a positive amount", place)
            if key in named:
                factor = named[key].in_terms_of(unit)
                given[key] = amount * factor if key in _TIMES else amount / factor
            elif key in _TIMES and amount and (other := named.get(_FAILED_RATE, unit)) != unit:
                remedy = f'Label it "{key} ({other.name})" or "{key} ({unit.name})"'
                raise PmxlError(f"could be in {other.name} or in {unit.name}", remedy, place)
        return HiddenFailure(**{_FIELDS[key]: amount for key, amount in given.items()}), unit


def _label(text: str) -> tuple[str | None, Unit | None]:
    """Return a label's key, and the unit that it names."""
    if (label := cost_label(text)) and label.item.label == _FAILED_RATE:
        return _FAILED_RATE, label.unit
    stem, unit = split_unit(text)
    key = _spelled(stem)
    return (key, unit) if unit is None or key in _TIMES else (None, None)


def _unit_of_ages(of_life: Unit | None, stated: Unit | None, named: set[Unit]) -> Unit:
    if of_life and stated and of_life != stated:
        raise PmxlError(f"is {stated.name}, but the ages are in {of_life.name}", "Make them agree", TIME_UNIT)
    if not (of_life or stated) and len(named) > 1:
        raise PmxlError(
            "the labels name several units, so that of the ages is unclear", f'Add a "{TIME_UNIT}" item'
        )
    return of_life or stated or next(iter(named), HOURS)
