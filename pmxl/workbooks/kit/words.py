"""Words that follow the inputs. In any label, heading or chart title, ``{=formula}`` shows its value."""

import re
from collections.abc import Mapping

from pmxl.errors import PREFIX
from pmxl.workbooks.kit.syntax import MAX_TEXT_IN_FORMULA, literal

_LIVE = re.compile(r"\{=(.*?)\}", re.DOTALL)
_LIVE_UNIT = re.compile(r"\s\([^()]*\{=.*\)$")


def live(formula: object) -> str:
    """Return the mark that shows a formula's value inside a text."""
    return f"{{={formula}}}"


UNITS, UNIT, MONEY = live("Time_unit"), live("One_unit"), live("Currency")
"""As in "days", "day" and "EUR". The inputs of `units.py` define them."""
RATE = f"{MONEY} per {UNIT}"


def is_live(text: object) -> bool:
    return isinstance(text, str) and not text.startswith("=") and _LIVE.search(text) is not None


def said(text: str) -> str:
    """Return a text of any length, with its marks, as a piece of formula."""
    pieces = []
    for index, part in enumerate(_LIVE.split(text)):
        starts = range(0, len(part), MAX_TEXT_IN_FORMULA // 2)
        if index % 2:
            pieces.append(part)
        elif len(literal(part)) <= MAX_TEXT_IN_FORMULA:
            pieces += [literal(part)] * bool(part)
        else:
            pieces += [literal(part[start : start + starts.step]) for start in starts]
    joined = "&".join(pieces) or '""'
    return joined + '&""' * (len(pieces) == 1 and is_live(text))


def without_unit(header: str) -> str:
    """Return "Age" for a header such as "Age (days)" whose unit is live."""
    return _LIVE_UNIT.sub("", header)


def figure(number: object) -> str:
    """Return the mark of a number of any size: whole from 100, else to three digits. A text passes."""
    small = f'ROUND({number},2-INT(LOG10(ABS({number})+({number}=0))))&""'
    return live(f'IF(ISNUMBER({number}),IF(ABS({number})>=100,FIXED({number},0),{small}),{number}&"")')


def age(number: object) -> str:
    """Return the mark of a time with its unit. A text, such as Run to failure, passes."""
    return figure(number) + live(f'IF(ISNUMBER({number})," "&IF({number}=1,One_unit,Time_unit),"")')


def amount(number: object) -> str:
    """Return the mark of a sum of money: a sign such as $ goes before it, and a code after it."""
    before, after = 'IF(LEN(Currency)=1,Currency,"")', 'IF(LEN(Currency)>1," "&Currency,"")'
    cents = f"AND(ABS({number})>=1,ABS({number})<100)"
    return live(before) + only_if(cents, live(f"FIXED({number},2)"), figure(number)) + live(after)


def only_if(test: str, text: str, otherwise: str = "") -> str:
    """Return the mark of a text that shows while a test holds."""
    return live(f"IF({test},{said(text)},{said(otherwise)})")


def message(cell: object) -> str:
    """Return the mark of pmxl's message in a cell, without its prefix."""
    return live(f'TRIM(SUBSTITUTE({cell},"{PREFIX.strip()}",""))')


def reworded(text: object, words: Mapping[str, str]) -> str:
    """Return the piece of formula for a text with other words in place of some."""
    for theirs, ours in words.items():
        text = f'SUBSTITUTE({text},"{theirs}","{ours}")'
    return str(text)


def is_message(cell: object) -> str:
    return f'LEFT({cell},{len(PREFIX.strip())})="{PREFIX.strip()}"'


def first_of(*cases: tuple[str, str], otherwise: str = "") -> str:
    """Return the formula for the text of the first test that holds."""
    formula = said(otherwise)
    for test, text in reversed(cases):
        formula = f"IF({test},{said(text)},{formula})"
    return f"={formula}"


def reason(cell: object) -> tuple[str, str]:
    """Return the case, for `first_of`, that passes on another cell's text if it has one."""
    return f'{cell}<>""', live(cell)
