"""Settles which column says how a life ended. One that might is asked about, and never dropped."""

import re

import numpy as np

from pmxl.core.cautions.caution import Caution
from pmxl.errors import quoted
from pmxl.inputs.lives.casting import AGE_ROLES, STATUS_ROLES, Casting
from pmxl.inputs.lives.column import Column, is_status
from pmxl.inputs.lives.headings import column_named, cues_in, says_only
from pmxl.inputs.lives.statuses import legend_in, may_not_be_failure
from pmxl.inputs.mapping import column_roles as roles
from pmxl.notation.cells import text_in
from pmxl.notation.event_words import state_named
from pmxl.notation.labels import fold, nearest
from pmxl.notation.status import Status, status_named, status_suggested, yes_or_no
from pmxl.notation.units import unit_named
from pmxl.notation.vocabulary.lookup import mentions, words, words_in

_HEAD_IT = 'Head it "Status" or "Note"'
_MOST_STATUSES = 4
_MOST_MODES = 30
_MOST_SEARCHED = 2000
_FEWEST_TIED = 3
_NUMBER_OF = re.compile(r"no(\.| of )")
_HARMLESS = frozenset({"attribute", "asset", "id", "part", "item", "date", "job"})


def judge_statuses(casting: Casting) -> None:
    _mode(casting)
    if casting.get(*STATUS_ROLES) or _numbers_of_units(casting):
        return
    _set_whereabouts_aside(casting)
    telling = [column for column in casting.free if _tells(column)]
    if telling:
        _best_of(casting, telling)
    elif named := casting.named(*STATUS_ROLES):
        _named_without_known_words(casting, named[0])
    if not casting.get(*STATUS_ROLES):
        for column in list(casting.free):
            if not casting.get(*STATUS_ROLES):
                _suspect(casting, column)


def _mode(casting: Casting) -> None:
    hinted = [each for each in casting.free if each.role is None and "mode" in each.cues]
    hinted = [each for each in hinted if len(each.counts) <= _MOST_MODES and not each.is_numbers]
    for column in casting.named(roles.MODE) + hinted:
        if not casting.get(roles.MODE) and (column.status_share < 1 or casting.named(*STATUS_ROLES)):
            casting.take(column, roles.MODE)


def _set_whereabouts_aside(casting: Casting) -> None:
    """Removed or Running says only where a part is. A reason beside each removal says how its life ended."""
    for column in [each for each in casting.free if each.status_share == 1]:
        removed = {cell for cell in column.counts if "removed" in cues_in(text_in(cell))}
        if not removed or any(
            status_named(text_in(each)) != Status.RUNNING for each in column.counts.keys() - removed
        ):
            continue
        rows = np.array([cell in removed for cell in column.cells])
        reasons = [
            each for each in casting.free if each is not column and (_tells(each) or "status" in each.cues)
        ]
        if any(each and not each.blank[rows].all() for each in (*reasons, casting.get(roles.MODE))):
            casting.take(column, roles.NOT_USED)


def _numbers_of_units(casting: Casting) -> bool:
    """At each age, how many failed and how many did not. Or ages that failed beside ages that did not."""
    life = casting.get(roles.LIFE)
    numeric = [each for each in casting.free if each.is_numbers]
    failed = [each for each in numeric if _flag_role(each, "count", "things") == roles.FAILED]
    censored = [each for each in numeric if _flag_role(each, "count", "things") == roles.CENSORED]
    if life and censored and not failed and "failed" in life.cues and len(casting.free) == 1:
        if any(yes_or_no(cell) is not None for cell in censored[0].counts):
            return False
        failed = [life]
    elif not (life and failed and censored and failed[0].is_whole and censored[0].is_whole):
        return False
    casting.take(failed[0], roles.FAILED)
    casting.take(censored[0], roles.CENSORED)
    return True


def _flag_role(column: Column, *fillers: str) -> str | None:
    """Return what a yes means under a heading such as "Still in service", if that is sure."""
    if (legend := legend_in(column.label)) is not None:
        return roles.FAILED if legend == Status.FAILURE else roles.CENSORED
    if column.role in (roles.FAILED, roles.CENSORED):
        return column.role
    found = words_in(column.label)
    status = status_named(" ".join(found)) if len(column.label) > 2 else None
    is_denied = len(found) > 1 and "not" in cues_in(found[0]) and not _NUMBER_OF.match(fold(column.label))
    if is_denied and not fillers:
        return roles.CENSORED if status == Status.SUSPENSION else None
    # Books disagree on what a "censoring indicator" of 1 is.
    rest = " ".join(word for word in found if not cues_in(word) & {"filler", "flagged", *fillers})
    role = None if fillers == () and rest.startswith("censoring") else column_named(rest)[0]
    if role in (roles.FAILED, roles.CENSORED):
        return role
    if status == Status.RUNNING or status_named(rest) == Status.RUNNING:
        return roles.CENSORED
    is_event = not fillers and rest and all("event" in cues_in(word) for word in rest.split())
    return roles.FAILED if is_event else None


def _tells(column: Column) -> bool:
    """Return whether a column surely says how the lives ended."""
    if column.role in STATUS_ROLES and (column.status_share > 0 or column.is_flags):
        return True
    if column.is_numbers or column.is_flags:
        return column.is_flags and _flag_role(column) is not None
    if not column.status_share:
        return False
    known = [text_in(cell) for cell in column.counts if is_status(cell)]
    has_failure = any(status_named(word) == Status.FAILURE for word in known)
    is_hinted = "status" in column.cues or _flag_role(column) is not None
    are_letters = max(map(len, known)) == 1
    if are_letters:
        return is_hinted or (column.status_share == 1 and has_failure and "attribute" not in column.cues)
    return is_hinted or (has_failure and (column.status_share >= 0.5 or len(column.counts) <= _MOST_STATUSES))


def _best_of(casting: Casting, telling: list[Column]) -> None:
    def certainty(column: Column) -> tuple[float, float, int]:
        known = float(_flag_role(column) is not None) if column.is_flags else column.status_share
        return known, column.filled, len(column.counts)

    best = max(telling, key=certainty) if len(telling) > 1 else telling[0]
    role = _flag_role(best) if best.is_flags else best.role if best.role in STATUS_ROLES else roles.STATUS
    if role is None:
        _ask_flags(casting, best)
        return
    if best.is_flags and fold(best.label) in words("MARKS")["either way"]:
        if _oldest_are_unflagged(casting, best):
            _ask_flags(casting, best, roles.FAILED)
            return
        casting.cautions.append(Caution("one_as_censored", column=str(best)))
    if clash := next((each for each in telling if each is not best and _disagree(best, each)), None):
        problem = f"and {clash} each say how a life ended, and they disagree. Is this the one to go by?"
        casting.ask(best, problem, "Keep one, and put numbers of units under Count", role)
    else:
        casting.take(best, role)


def _oldest_are_unflagged(casting: Casting, flags: Column) -> bool:
    """Lives that tie at the greatest age were stopped together, so their flag is that of a suspension."""
    ages = casting.get(*AGE_ROLES)
    if ages is None or not ages.numbers.size:
        return False
    oldest = np.flatnonzero(ages.ages.values == ages.numbers.max()).tolist()
    is_mixed = any(map(yes_or_no, flags.counts))
    return is_mixed and len(oldest) >= _FEWEST_TIED and not any(yes_or_no(flags.cells[row]) for row in oldest)


def _disagree(one: Column, other: Column) -> bool:
    def failed(column: Column) -> list[bool | None]:
        role = _flag_role(column) if column.is_flags else None
        known = {cell: _failed(cell, role) for cell in column.counts}
        return [known.get(cell) for cell in column.cells]

    return any({a, b} == {True, False} for a, b in zip(failed(one), failed(other), strict=True))


def _failed(cell: object, flag_role: str | None) -> bool | None:
    if flag_role:
        flag = yes_or_no(cell)
        return None if flag is None else flag == (flag_role == roles.FAILED)
    status = status_named(text_in(cell))
    # "Removed" says that a life ended, and beside another column not how.
    return None if status is None or "removed" in cues_in(text_in(cell)) else status == Status.FAILURE


def _ask_flags(casting: Casting, column: Column, likely: str = "") -> None:
    yes = next((text_in(cell) for cell in column.counts if yes_or_no(cell) and cell is not True), "1")
    casting.ask(
        column,
        f"holds flags such as {column.examples()}. Does {yes} mean failed or censored?",
        'Head the column "Failed" or "Censored" to say which, or "Note" if it says neither',
        likely or (roles.CENSORED if may_not_be_failure(column.label) else roles.FAILED),
    )


def _named_without_known_words(casting: Casting, column: Column) -> None:
    """A column headed Type or State may hold something else. If it does not, its words are asked about."""
    is_count = column.is_whole and column.numbers.max() > 1
    if column.role != roles.STATUS and is_count and not casting.get(roles.COUNT):
        problem = (
            f"holds {quoted(float(column.numbers.max()))}, which is not a status. Is it a number of units?"
        )
        casting.ask(column, problem, 'Head it "Count", or write F and S', roles.COUNT)
    elif column.share(
        lambda cell: mentions("PARTS", text_in(cell)) and not may_not_be_failure(cell)
    ) == 1 and not any(status_suggested(text_in(cell)) is not None for cell in column.counts):
        problem = f"holds {column.examples()}. Are those components, and no statuses?"
        casting.ask(column, problem, 'Head it "Group" or "Note"', roles.COMPONENT)
    elif column.share(lambda cell: state_named(text_in(cell))) == 1:
        problem = f"holds {column.examples()}. Is that the state of an order, and not of the part?"
        casting.ask(column, problem, 'Head it "Note", or write F and S', roles.NOT_USED)
    else:
        casting.take(column, column.role or roles.STATUS)


def _suspect(casting: Casting, column: Column) -> None:
    """With no status in sight, ask about a column that could be one under another heading."""
    mode = casting.get(roles.MODE)
    is_told_by_mode = mode is not None and any(map(may_not_be_failure, mode.counts))
    if column.role not in (None, roles.NOT_USED, roles.ASSET) or not column.filled or is_told_by_mode:
        return
    is_open = column.role != roles.ASSET and not column.cues & _HARMLESS
    is_hinted = column.role is None and bool(column.cues & {"status", "failed", "running", "suspended"})
    is_hinted = is_hinted or (column.role is None and bool(nearest(column.label, STATUS_ROLES, cutoff=0.75)))
    varies = len(column.counts) > 1 or (column.role is None and column.filled < casting.size)
    is_few = varies and len(column.counts) <= _MOST_STATUSES and 2 * len(column.counts) <= casting.size
    if column.is_flags:
        if is_hinted or (varies and is_open and "checked" not in column.cues):
            _ask_flags(casting, column)
    elif column.is_numbers:
        is_code = "code" in column.cues and says_only(column.label, "code")
        if is_few and column.is_whole and (is_code or "status" in column.cues):
            problem = f"holds codes such as {column.examples()}. Is it the status?"
            casting.ask(column, problem, _HEAD_IT, roles.STATUS)
    elif not column.is_dates:
        texts = [text_in(cell) for cell in list(column.counts)[:_MOST_SEARCHED]]
        well_too = is_open and (is_few or column.role is None)
        hints = [text for text in texts if 1 < len(text) < 40 and may_not_be_failure(text, well_too=well_too)]
        is_unknown = is_open and is_few and _are_strange_words(texts, is_note=column.role is not None)
        # Bounds already say how each life ended.
        is_unknown = is_unknown and not casting.get(roles.UPPER)
        if (hints and "attribute" not in column.cues) or is_hinted or is_unknown:
            problem = (
                f"holds {quoted(hints[0]) if hints else column.examples()}. Does it say how each life ended?"
            )
            casting.ask(column, problem, _HEAD_IT, roles.STATUS)


def _are_strange_words(texts: list[str], is_note: bool) -> bool:
    """Return whether texts could be statuses in words that pmxl lacks, and are no names, parts or faults."""
    if all(len(text) == 1 and not text.isalnum() and text != "?" for text in texts):
        return True
    if any(len(text) < 2 or any(map(str.isdigit, text)) or unit_named(text) for text in texts):
        return False
    if is_note:
        return all(
            len(text.split()) < 3 and not cues_in(text) and not mentions("PARTS", text) for text in texts
        )
    return not all(mentions("PARTS", text) or status_suggested(text) == Status.FAILURE for text in texts)
