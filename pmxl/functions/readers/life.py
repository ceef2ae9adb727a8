"""The life argument: one Weibull distribution, or a table of them."""

from dataclasses import dataclass

import numpy as np

from pmxl.core.arrays import Real, require
from pmxl.core.lives.weibull import Weibull
from pmxl.errors import PmxlError
from pmxl.functions.readers.base import Context, Reader, Spread
from pmxl.inputs.items import NOTE, Item, Items, is_word, key_finder, read_items
from pmxl.notation.cells import Cells, error_in, is_blank, text_in
from pmxl.notation.units import split_unit, unit_or_own

_PARAMETERS = ("Shape", "Scale", "Location")
_spelled = key_finder(
    {
        "Shape": ("weibull shape", "shape parameter", "form", "formparameter", "forma"),
        "Scale": ("weibull scale", "scale parameter", "characteristic life", "eta", "skala", "escala"),
        "Location": ("location parameter", "threshold", "gamma", "lage", "localizacion"),
        "Unit": ("time unit",),
        NOTE: ("failures", "suspensions"),
        "Reason": ("note",),
    }
)


@dataclass(frozen=True)
class LifeItems(Reader):
    """Gives a Weibull."""

    help: str = (
        "Shape, scale and optional location: a row or column such as WEIBULL_MLE gives, "
        "labelled values, or a table headed Shape, Scale, Location."
    )

    def read(self, cells: Cells, context: Context) -> Spread:
        labelled = any(is_word(cell) for line in cells[:20] for cell in line)
        items = read_items(cells, _key_of, _PARAMETERS) if labelled else _unlabelled(cells)
        notes = enumerate(items.by_key["Reason"].cells) if "Reason" in items.by_key else ()
        faults = {row: error for row, note in notes if (error := error_in(note))}
        fields = {
            key.lower(): items.numbers(key, faults, context.decimal, required=key != "Location")
            for key in _PARAMETERS
        }
        fields["location"] = np.nan_to_num(fields["location"])
        context.groups = items.groups()
        units = {split_unit(items.by_key[key].label)[1] for key in _PARAMETERS[1:] if key in items.by_key}
        if "Unit" in items.by_key:
            units |= {unit_or_own(text_in(cell)) for cell in set(items.by_key["Unit"].cells) if is_word(cell)}
        units.discard(None)
        if len(units) > 1:
            raise PmxlError(
                "names several units of time", 'Give all in one unit, or head a column of names "Group"'
            )
        context.unit = units.pop() if units else None
        return Spread((items.size, 1), fields, _weibull, items.blank(), faults, items.first_row)


def _key_of(label: str) -> str | None:
    stem = split_unit(label)[0]
    if stem in ("alpha", "beta"):
        raise PmxlError(
            f'"{stem}" is the shape in some books and the scale in others', "Label them Shape and Scale"
        )
    return _spelled(stem)


def _unlabelled(cells: Cells) -> Items:
    lines = [line for line in cells if not all(map(is_blank, line))]
    columns = [column for column in zip(*cells, strict=True) if not all(map(is_blank, column))]
    values = list(lines[0] if len(lines) == 1 else columns[0])
    while is_blank(values[-1]):
        values.pop()
    if min(len(lines), len(columns)) > 1 or not 2 <= len(values) <= 3:
        raise next(filter(None, map(error_in, values)), None) or PmxlError(
            "is not a row or column of shape, scale and optional location",
            "For several lives add the header Shape, Scale; for failure ages use WEIBULL_MLE(ages) here",
        )
    return Items({key: Item(key, [cell]) for key, cell in zip(_PARAMETERS, values, strict=False)}, 1, None)


def _weibull(shape: Real, scale: Real, location: Real) -> Weibull:
    require(
        (shape <= 100) | (scale < 0.3) | (scale > 10),
        "the shape is above 100 and the scale looks like a shape",
        "Give the shape first, then the scale",
    )
    return Weibull(shape, scale, location)
