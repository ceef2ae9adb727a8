"""The column headings of SAP, Maximo and hand-made logs."""

import re
from enum import IntEnum
from functools import lru_cache

from pmxl.inputs.mapping import settings
from pmxl.inputs.mapping.settings import Setting
from pmxl.notation.labels import fold
from pmxl.notation.units import Unit, split_brackets, split_unit, unit_named
from pmxl.notation.vocabulary.lookup import meanings, mentions, words


class Rank(IntEnum):
    """How sure a heading makes a column's role. The lowest wins."""

    MAPPED = 0
    PLAIN = 1
    USUAL = 2
    DOUBTFUL = 3
    """Worth a question, and never used without one."""


_SIGNS = re.compile(r"[\W_]+")
_BY_NAME = {role.name.removesuffix(" column"): role for role in settings.ROLES}
_ROLES = {
    _SIGNS.sub("", word): (_BY_NAME[role], rank)
    for rank in (Rank.USUAL, Rank.PLAIN)
    for word, role in meanings(f"{rank.name}_ORDER_HEADINGS").items()
}
STATUS_OR_TYPE, TYPE_OR_COMPONENT, CLOCK_OR_AGE, _AGES = map(frozenset, words("OPEN_ORDER_HEADINGS").values())
_PHRASED_AGE = re.compile(
    r"(?<!date)((to|at|until|between)(failures?|removal)|inservice|(hours|days|km)run|zumausfall|hastaelfallo)$"
)
_BY_CONTENT = STATUS_OR_TYPE | TYPE_OR_COMPONENT | CLOCK_OR_AGE | _AGES


def squashed(heading: str) -> str:
    """Return a heading's letters and digits, so that "Bas. start date" and "BAS_START_DATE" are equal."""
    return _SIGNS.sub("", fold(heading)) or heading


def stem_of(heading: str) -> str:
    """Return a squashed heading without its unit or its note in brackets."""
    return squashed(split_unit(split_brackets(heading)[0])[0])


def unit_of(heading: str) -> Unit | None:
    return split_unit(heading)[1] or unit_named(meanings("METER_HEADINGS").get(stem_of(heading), heading))


def names_an_age(heading: str) -> bool:
    if stem_of(heading) in _AGES | CLOCK_OR_AGE or unit_named(heading) is not None:
        return True
    return bool(_PHRASED_AGE.search(stem_of(heading)))


@lru_cache(maxsize=4096)
def role_named(heading: str) -> tuple[Setting, Rank] | None:
    """Return the role that a heading names by itself. Headings such as Status and Time need their cells."""
    if len(heading) > 80:
        return None
    known = _ROLES.get(squashed(heading)) or _ROLES.get(stem_of(heading))
    if known or stem_of(heading) in _BY_CONTENT:
        return known
    hinted = mentions("DOUBTFUL_ORDER_HEADINGS", squashed(heading).replace("update", ""))
    return next(((role, Rank.DOUBTFUL) for name, role in reversed(_BY_NAME.items()) if name in hinted), None)


def is_known(heading: str) -> bool:
    """Return whether a text is surely a column's heading."""
    role = role_named(heading)
    if role:
        return role[1] < Rank.DOUBTFUL or len(heading) < 5
    return 1 < len(heading) < 80 and (stem_of(heading) in _BY_CONTENT or names_an_age(heading))
