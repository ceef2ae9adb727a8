"""What an order can mean, and the event words and system statuses whose meaning is certain."""

from enum import IntEnum

from pmxl.notation.labels import fold
from pmxl.notation.status import Status, status_named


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

_EVENT_WORDS = {
    Event.FAILURE: "corrective maintenance, korrektive instandhaltung, mantenimiento correctivo",
    Event.PREVENTIVE: (
        "preventive maintenance, preventative maintenance, preventive replacement, planned replacement, "
        "vorbeugende instandhaltung, mantenimiento preventivo"
    ),
    Event.OTHER_REPLACEMENT: (
        "installed, install, installation, commissioned, einbau, eingebaut, inbetriebnahme, "
        "instalado, instalacion, puesta en marcha"
    ),
    Event.RETIRED: "decommissioned, sold, stillgelegt, stilllegung, verkauft, dado de baja, vendido",
    Event.END_OF_RECORD: "end, end of observation, beobachtungsende, fin del registro",
    Event.METER_RESET: "meter change, meter replaced, zahlerwechsel, zahlertausch, cambio de contador",
    Event.IGNORE: (
        "not a replacement, inspection, reading, meter reading, lubrication, cleaning, inspektion, "
        "ablesung, schmierung, reinigung, inspeccion, lectura, lubricacion, limpieza"
    ),
}
_EVENTS = {
    word: event for event, words in _EVENT_WORDS.items() for word in (fold(event.label), *words.split(", "))
}
_FROM_STATUS = {
    Status.FAILURE: Event.FAILURE,
    Status.PREVENTIVE: Event.PREVENTIVE,
    Status.RUNNING: Event.END_OF_RECORD,
}

# SAP's order and notification statuses in three languages, Maximo's, and plain words.
_STATE_WORDS = {
    DONE: (
        "teco, clsd, cnf, noco, tabg, abgs, ruck, mmab, ctec, cerr, noti, mece, comp, close, closed, "
        "complete, completed, finished, technically completed, erledigt, abgeschlossen, fertig, "
        "cerrado, cerrada, terminado, terminada, completado, completada, finalizado, finalizada"
    ),
    OPEN: (
        "crtd, rel, pcnf, osno, nopr, erof, frei, truc, moff, miar, abie, lib, notp, meab, metr, wappr, "
        "appr, wsch, wmatl, wpcond, inprg, in progress, released, created, approved, pending, on hold, "
        "offen, in arbeit, in bearbeitung, freigegeben, abierto, abierta, pendiente, en curso, liberada"
    ),
    CANCELLED: (
        "dlfl, dlt, ncmp, lovm, lokz, ptbo, neje, can, canceled, rejected, deleted, not done, "
        "storniert, geloscht, abgelehnt, cancelado, cancelada, anulado, anulada"
    ),
    NO_EFFECT: (
        "prc, prt, pprt, nmat, setc, manc, macm, mspt, gmps, cser, estc, ntup, jbfi, jipr, oras, "
        "vokl, abrv, nmvp, wabe, druc, kkmp, prec, nliq, kmat, movm, impr"
    ),
}
_STATES = {word: state for state, words in _STATE_WORDS.items() for word in (fold(state), *words.split(", "))}


def event_named(word: str) -> Event | None:
    """Return what a plain event word means. A local code such as PM02 means nothing until it is mapped."""
    status = status_named(word)
    return _EVENTS.get(fold(word)) if status is None else _FROM_STATUS.get(status)


def state_named(word: str) -> str | None:
    """Return which of STATES a system status stands for."""
    return _STATES.get(fold(word).rstrip("."))


def status_words(status: str) -> list[str]:
    """Return the codes in a cell such as "TECO CNF PRC". A phrase such as "Waiting for parts" stays whole."""
    words = status.replace(",", " ").split()
    if state_named(status) or not any(map(state_named, words)) or max(map(len, words)) > 6:
        return [status]
    return words
