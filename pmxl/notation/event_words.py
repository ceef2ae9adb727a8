"""What an order can mean, and the event words and system statuses whose meaning is certain."""

from enum import IntEnum

from pmxl.notation.labels import fold
from pmxl.notation.status import Status, status_named
from pmxl.notation.vocabulary.lookup import meanings


class Event(IntEnum):
    """Of merged replacements, the lowest wins."""

    FAILURE = 0
    PREVENTIVE = 1
    OTHER_REPLACEMENT = 2
    RETIRED = 3
    END_OF_RECORD = 4
    METER_RESET = 5
    IGNORE = 6
    UNKNOWN = 7

    @property
    def label(self) -> str:
        return self.name.replace("_", " ").capitalize()


EVENTS = {event.label: event for event in Event if event is not Event.UNKNOWN}
DONE, OPEN, CANCELLED, NO_EFFECT = STATES = ("Done", "Open", "Cancelled", "No effect")

_EVENTS = {fold(label): event for label, event in EVENTS.items()} | {
    word: EVENTS.get(meaning, Event.IGNORE) for word, meaning in meanings("EVENTS").items()
}
_FROM_STATUS = {
    Status.FAILURE: Event.FAILURE,
    Status.PREVENTIVE: Event.PREVENTIVE,
    Status.RUNNING: Event.END_OF_RECORD,
}
_STATES = {fold(state): state for state in STATES} | meanings("ORDER_STATES")


def event_named(word: str) -> Event | None:
    """Return what a plain event word means. A local code such as PM02 means nothing until it is mapped."""
    status = status_named(word)
    return _EVENTS.get(fold(word)) if status is None else _FROM_STATUS.get(status)


def state_named(word: str) -> str | None:
    """Return which of STATES a system status stands for."""
    return _STATES.get(fold(word).rstrip("."))


def status_words(status: str) -> list[str]:
    """Return the codes in a cell such as "TECO CNF PRC". A phrase such as "Waiting for parts" stays whole."""
    codes = status.replace(",", " ").split()
    if state_named(status) or not any(map(state_named, codes)) or max(map(len, codes)) > 6:
        return [status]
    return codes
