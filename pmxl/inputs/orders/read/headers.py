"""The column headings of SAP, Maximo and hand-made logs, in English, German and Spanish."""

import re
from enum import IntEnum
from functools import lru_cache

from pmxl.inputs.mapping import settings
from pmxl.inputs.mapping.settings import Setting
from pmxl.notation.labels import fold
from pmxl.notation.units import Unit, split_brackets, split_unit, unit_named


class Rank(IntEnum):
    """How sure a heading makes a column's role. The lowest wins."""

    MAPPED = 0
    PLAIN = 1
    USUAL = 2
    DOUBTFUL = 3
    """Worth a question, and never used without one."""


_PLAIN = {
    settings.ASSET: "asset",
    settings.DATE: "date, datum, fecha",
    settings.TYPE: "event, order type, auftragsart, clase de orden, worktype",
    settings.STATUS: "system status, status del sistema",
    settings.COMPONENT: "component",
    settings.POSITION: "position",
    settings.TEXT: "short text, kurztext, texto breve",
    settings.COST: "total act costs, acttotalcost, gesamtkosten ist, cst tot reales",
    settings.NUMBER: "order, auftrag, orden, wonum",
    settings.METER: "meter",
}
_USUAL = {
    settings.ASSET: (
        "equipment, equip, equipment id, equipment no, equipment number, equnr, functional loc, func loc, "
        "functional location, funct location, floc, tplnr, assetnum, asset id, asset no, asset number, "
        "asset name, asset tag, location, machine, machine id, machine no, unit id, unit no, vehicle, "
        "vehicle id, tag no, techn platz, technischer platz, anlage, maschine, fahrzeug, equipo, "
        "ubicacion tecnica, ubicac tecnica, ubic tecn, activo, maquina, vehiculo"
    ),
    settings.DATE: (
        "datetime, timestamp, event date, order date, work date, failure date, replacement date, "
        "date replaced, date completed, completion date, bas start date, bscstartdate, bsc start, "
        "basic start date, basic start, basic fin date, basic finish date, actual finish, "
        "actual finish date, actual start, actual start date, act finish, act start, notif date, "
        "notification date, malfunct start, malfunction start, reference date, created on, reportdate, "
        "reported date, eckstarttermin, eckendtermin, eckstart, storungsbeginn, stoerungsbeginn, "
        "meldungsdatum, istende, iststart, bezugsdatum, erfassungsdatum, fe inic extrema, fe fin extrema, "
        "fecha inicio extrema, fecha de inicio extrema, fecha de aviso, inicio de averia, inicio averia, "
        "fin real, fecha fin real, fecha de entrada"
    ),
    settings.CLOCK: (
        "time of day, clock time, start time, bas start time, basic start time, notif time, "
        "notification time, actual finish time, act finish time, malfunction start time, uhrzeit, "
        "eckstartzeit, meldezeit, hora de inicio, hora inicio, hora del aviso, hora de aviso"
    ),
    settings.TYPE: (
        "type, event type, pmtype, wo type, work order type, maintenance type, job type, auart, "
        "notification type, notifictn type, notif type, preventive, planned, ereignis, art, typ, aufart, "
        "meldungsart, evento, tipo, clase de aviso, cl orden, tipo de orden, tipo de mantenimiento"
    ),
    settings.STATUS: (
        "sys status, order status, wo status, work order status, status sistema, estado del sistema, "
        "auftragsstatus"
    ),
    settings.COMPONENT: (
        "comp, part, part name, component name, group, assembly, object part, komponente, bauteil, "
        "baugruppe, objektteil, teil, componente, pieza, conjunto, repuesto, parte objeto"
    ),
    settings.POSITION: "side, seite, einbauort, posicion, lado",
    settings.TEXT: (
        "description, text, originalshorttext, short description, order description, work description, "
        "work done, ktext, beschreibung, descripcion, texto"
    ),
    settings.COST: (
        "cost, costs, total cost, total costs, actual cost, actual costs, total actual costs, totsum actual, "
        "actual total cost, kosten, istkosten, summe istkosten, summe ist, gesamtkosten, gesamtistkosten, "
        "coste, costo, costes, coste real, costo real, coste total"
    ),
    settings.NUMBER: (
        "order no, order number, order id, work order, work order no, work order number, wo, wo no, "
        "wo number, aufnr, notification, auftragsnummer, auftragsnr, meldung, aviso, orden de trabajo, ot"
    ),
    settings.METER: (
        "meter reading, reading, hour meter, odometer, smu, counter, counter reading, zahlerstand, "
        "zaehlerstand, kilometerstand, km stand, betriebsstundenzahler, horometro, odometro, contador, "
        "lectura"
    ),
}
_DOUBTFUL = {
    settings.ASSET: r"^(id|unit|tag|serial.*)$|asset|equip|machine|maschine|anlage|maquina",
    settings.DATE: r"(?<!up)date|datum|fecha|termin$|^(when|day|start|finish)$",
    settings.TYPE: r"^(failed|breakdown|corrective|reason|action|kind|category|outcome|grund|motivo)$",
    settings.STATUS: r"status|estado",
    settings.COMPONENT: r"[ck]omponent|^(item|partno|partnumber|partreplaced|material)$",
    settings.POSITION: r"position|posicion|^pos$",
    settings.TEXT: r"^desc|descri|text|beschreib|^(failurecode|problemcode|bezeichnung|denominacion)$",
    settings.METER: r"^(meter|odo)|(hours?|hr|run)meter$|zahler",
}
_ROLES = {
    word.replace(" ", ""): (role, rank)
    for rank, table in ((Rank.USUAL, _USUAL), (Rank.PLAIN, _PLAIN))
    for role, words in table.items()
    for word in words.split(", ")
}
_SIGNS = re.compile(r"[\W_]+")

STATUS_OR_TYPE = frozenset({"status", "state", "estado", "estatus", "zustand"})
TYPE_OR_COMPONENT = frozenset({"failure", "fail", "ausfall", "fallo", "falla", "averia"})
CLOCK_OR_AGE = frozenset({"time", "zeit", "hora", "tiempo"})
_AGE_WORDS = (
    "age ages assetage failureage life lives lifetime servicelife ttf tbf runtime runningtime operatingtime "
    "mileage distance usage alter lebensdauer standzeit laufzeit betriebszeit betriebsdauer laufleistung "
    "edad vida vidautil kilometraje tiempodeoperacion"
)
_AGES = frozenset(_AGE_WORDS.split())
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
    stem = stem_of(heading)
    if stem in ("smu", "hourmeter", "horometro", "betriebsstundenzahler"):
        return split_unit(heading)[1] or unit_named("hours")
    if stem in ("kilometerstand", "kmstand"):
        return unit_named("km")
    return split_unit(heading)[1] or unit_named(heading)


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
    doubtful = (
        role for role, pattern in reversed(_DOUBTFUL.items()) if re.search(pattern, squashed(heading))
    )
    return next(((role, Rank.DOUBTFUL) for role in doubtful), None)


def is_known(heading: str) -> bool:
    """Return whether a text is surely a column's heading."""
    role = role_named(heading)
    if role:
        return role[1] < Rank.DOUBTFUL or len(heading) < 5
    return 1 < len(heading) < 80 and (stem_of(heading) in _BY_CONTENT or names_an_age(heading))
