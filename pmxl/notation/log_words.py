"""What a row in a log of inspections, defects and repairs can say."""

from enum import IntEnum

from pmxl.notation.event_words import Event, event_named
from pmxl.notation.labels import fold
from pmxl.notation.status import Status, status_named
from pmxl.notation.vocabulary.lookup import meanings


class Logged(IntEnum):
    INSTALLED = 0
    """A new unit, or one overhauled to as new."""
    START_OF_RECORD = 1
    INSPECTION = 2
    DEFECT = 3
    REPAIR_FAILED = 4
    FAILURE = 5
    REPAIRED = 6
    END_OF_RECORD = 7

    @property
    def label(self) -> str:
        return self.name.replace("_", " ").capitalize()


_BY_LABEL = {each.label: each for each in Logged}
_WORDS = {word: Logged.INSPECTION for word, meant in meanings("EVENTS").items() if meant == "Inspection"} | {
    word: _BY_LABEL[meant] for word, meant in meanings("LOG_EVENTS").items()
}
_FROM_ORDERS: dict[Event | None, Logged] = {
    Event.FAILURE: Logged.FAILURE,
    Event.OTHER_REPLACEMENT: Logged.INSTALLED,
    Event.RETIRED: Logged.END_OF_RECORD,
    Event.END_OF_RECORD: Logged.END_OF_RECORD,
}


def logged_named(word: str) -> Logged | None:
    """Return what a word says happened. "PM" says too little: it may renew a unit, mend it or only oil it."""
    if fold(word) in _WORDS:
        return _WORDS[fold(word)]
    if status_named(word) is Status.SUSPENSION:
        return Logged.END_OF_RECORD
    return _FROM_ORDERS.get(event_named(word))
