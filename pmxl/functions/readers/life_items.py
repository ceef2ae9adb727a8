"""Finding a life's items in a range: bare numbers, labelled values, a table, or another function's result."""

import re

from pmxl.core.lives.names import DISTRIBUTIONS, MODES, WEIBULL
from pmxl.errors import PmxlError
from pmxl.functions.life_cells import IN_TIME, NUMBERED, PLAIN_ITEMS
from pmxl.inputs.items import NOTE, Item, Items, is_word, key_finder, read_items
from pmxl.notation.cells import Cell, Cells, error_in, is_blank, text_in
from pmxl.notation.labels import fold, unknown_label
from pmxl.notation.units import Unit, split_unit, unit_or_own

DISTRIBUTION, UNIT, REASON, TREND = "Distribution", "Time unit", "Reason", "Trend"
_BARE = ("Shape", "Scale", "Location")
_spelled = key_finder(
    {
        DISTRIBUTION: ("verteilung", "distribucion"),
        "Shape": ("weibull shape", "shape parameter", "form", "formparameter", "forma"),
        "Scale": ("weibull scale", "scale parameter", "characteristic life", "eta", "skala", "escala"),
        "Location": ("location parameter", "threshold", "gamma", "lage", "localizacion"),
        "Mean": ("mean life", "mtbf", "mttf"),
        "Median": ("median life",),
        "Sigma": (),
        "Share": (),
        UNIT: ("unit",),
        NOTE: ("failures", "suspensions"),
        REASON: ("note",),
    }
)
_named = key_finder(
    dict.fromkeys(DISTRIBUTIONS, ())
    | {"Lognormal": ("log-normal", "log normal"), MODES: ("competing risks", "competing")}
)
_WITH_NUMBER = re.compile(r"(.+?) ?([1-9]\d?)")
_OF_RESULTS = {"Log-likelihood", TREND, "Warning scale"}
"""Labels by which the results of LIFE_FIT, PM_TREND and CBM_FIT are known."""


def life_items(cells: Cells, from_defect_fit: str) -> Items:
    """Return the items of a life. Of CBM_FIT's result they are those whose labels begin with a word."""
    labels = {line[0] for line in cells[:100] if isinstance(line[0], str)} if len(cells[0]) == 2 else set()
    if labels & _OF_RESULTS:
        return _of_result(cells, f"{from_defect_fit} " if "Warning scale" in labels else "")
    words = {fold(str(cell)) for line in cells[:20] for cell in line if is_word(cell)}
    if not words:
        return _unlabelled(cells)
    has_distribution = DISTRIBUTION in map(_spelled, words)

    def key_of(label: str) -> str | None:
        # Gamma is a distribution, and some books' letter for the location.
        return None if has_distribution and fold(label) == "gamma" else _key_of(label)

    return read_items(cells, key_of, (*PLAIN_ITEMS, DISTRIBUTION, UNIT, "Shape 1", "Scale 1", "Share 1"))


def _key_of(label: str) -> str | None:
    stem = split_unit(label)[0]
    if stem in ("alpha", "beta"):
        raise PmxlError(
            f'"{stem}" is the shape in some books and the scale in others', "Label them Shape and Scale"
        )
    if match := _WITH_NUMBER.fullmatch(stem):
        key = f"{_spelled(match[1])} {match[2]}"
        return key if NUMBERED.fullmatch(key) else NOTE if match[1] == "mode" else None
    return None if stem == "share" else _spelled(stem)


def _of_result(cells: Cells, prefix: str) -> Items:
    """Return the life in a labelled result, whose other rows describe the fit."""
    wanted = {f"{prefix}{key.lower()}" if prefix else key: key for key in (_BARE if prefix else PLAIN_ITEMS)}
    wanted |= {key: key for key in (DISTRIBUTION, UNIT, TREND)}
    rows = [(text_in(label), value) for label, value in cells]
    found = {
        wanted.get(label, label): Item(label, [value])
        for label, value in rows
        if label in wanted or NUMBERED.fullmatch(label)
    }
    return Items(found, 1, None)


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
    return Items({key: Item(key, [cell]) for key, cell in zip(_BARE, values, strict=False)}, 1, None)


def distribution_in(cell: Cell) -> str:
    """Return the distribution that a cell names. A blank is Weibull."""
    name = WEIBULL if is_blank(cell) else _named(text_in(cell))
    if name is None:
        raise error_in(cell) or unknown_label(cell, DISTRIBUTIONS, "distribution")
    return name


def unit_of(items: Items) -> Unit | None:
    """Return the unit of time that the labels or the Time unit item name."""
    units = {split_unit(item.label)[1] for key, item in items.by_key.items() if key.startswith(IN_TIME)}
    if UNIT in items.by_key:
        units |= {unit_or_own(text_in(cell)) for cell in set(items.by_key[UNIT].cells) if is_word(cell)}
    units.discard(None)
    if len(units) > 1:
        raise PmxlError(
            "names several units of time", 'Give all in one unit, or head a column of names "Group"'
        )
    return units.pop() if units else None
