"""Every heading, label and word that release 1.0 knew still means what it meant, tried through `call`."""

import json
from pathlib import Path

import pytest

from pmxl.functions import call

WORDS = json.loads((Path(__file__).with_name("release_1_0") / "words.json").read_text(encoding="utf-8"))
AGES = [410.0, 1190.0, 780.0, 1610.0, 620.0, 905.0, 1340.0, 1030.0]
COSTS = [["Failure cost", 5000.0], ["PM cost", 1000.0]]
FLAGS = [1.0, 1.0, 0.0, 1.0, 1.0, 0.0, 1.0, 1.0]
LIVES = {
    "Status": list("FFSFFSFF"),
    "Count": [1.0, 2.0, 3.0, 1.0, 1.0, 4.0, 1.0, 2.0],
    "Entry": [age / 4 for age in AGES],
    "Last good": [age - 100 for age in AGES],
    "Failed": FLAGS,
    "Censored": FLAGS,
    "Group": list("ABABABAB"),
    "Asset": ["P1", "P2"] * 4,
    "Position": ["Left", "Right"] * 4,
    "Start": [f"2015-0{month}-01" for month in range(1, 9)],
    "End": [f"2021-0{month}-01" for month in range(1, 9)],
    "Note": [f"Seen by shift {letter}" for letter in "ABCDEFGH"],
}
ORDERS = {
    "Asset column": ["P1", "P1", "P1", "P2", "P2"],
    "Date column": ["2024-01-10", "2024-06-28", "2025-01-14", "2024-03-01", "2024-11-06"],
    "Time of day column": ["06:00", "14:30", "08:15", "22:00", "09:45"],
    "Type column": ["Preventive", "Failure", "Preventive", "Failure", "Failure"],
    "Status column": ["TECO"] * 5,
    "Component column": ["Seal"] * 5,
    "Position column": ["Left"] * 5,
    "Text column": ["Seal changed"] * 5,
    "Cost column": [900.0, 4000.0, 950.0, 3800.0, 4100.0],
    "Order column": [4001.0, 4002.0, 4003.0, 4004.0, 4005.0],
    "Meter column": [100.0, 2000.0, 4100.0, 500.0, 3300.0],
}
PLAIN = {"Asset": "Asset column", "Component": "Component column", "Date": "Date column"}
PLAIN["Event"] = "Type column"


def table(columns):
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


def orders(role=None, heading=None, cells=None):
    columns = {name: ORDERS[own] for name, own in PLAIN.items() if own != role}
    return table(columns | ({heading: cells or ORDERS[role]} if role else {}))


def answer(mapping, setting, subject=""):
    return next(row[2] for row in mapping if row[:2] == [setting, subject])


def same(meaning, words, result):
    """Return the words that do not give what their meaning's own name gives."""
    expected = result(meaning)
    assert "#PMXL!" not in repr(expected)
    return [word for word in words if result(word) != expected]


@pytest.mark.parametrize(("role", "words"), WORDS["headings of lives"].items())
def test_a_heading_of_lives_keeps_its_role(role, words):
    def result(heading):
        columns = {heading: AGES} if role == "Time" else {"Hours": AGES, heading: LIVES[role]}
        columns |= {"Status": LIVES["Status"]} if role in ("Time", "Start", "End") else {}
        return [row[:5] for row in call("WEIBULL_FLEET", table(columns))]

    # A failure mode was wrongly taken for a component.
    assert same(role, words, result) == (["mode", "failure mode"] if role == "Group" else [])


@pytest.mark.parametrize(("status", "words"), WORDS["statuses"].items())
def test_a_status_word_keeps_its_meaning(status, words):
    def result(word):
        return call("PM_PLAN", table({"Hours": AGES, "Status": ["Failure"] * 5 + [word] * 3}), COSTS)

    assert same(status, words, result) == []


@pytest.mark.parametrize(("flag", "words"), WORDS["flags"].items())
def test_a_flag_keeps_its_meaning(flag, words):
    def result(word):
        return call("WEIBULL_MLE", table({"Hours": AGES, "Failed": [1.0] * 5 + [word] * 3}))

    assert same(flag, words, result) == []


@pytest.mark.parametrize(("unit", "words"), WORDS["units"].items())
def test_a_unit_keeps_its_spellings(unit, words):
    assert {call("WEIBULL_FLEET", table({f"Time ({word})": AGES}))[1][-1] for word in words} == {unit}


@pytest.mark.parametrize(("label", "words"), WORDS["cost labels"].items())
def test_a_cost_label_keeps_its_meaning(label, words):
    def result(word):
        costs = [row for row in COSTS if row[0] != label] + [[word, 2000.0 if "cost" in label else 20.0]]
        return call("PM_ADVICE", table({"Hours": AGES}), costs)

    assert same(label, words, result) == []


def test_the_papers_symbols_keep_their_meaning():
    amounts = {label: 3.0 + number for number, label in enumerate(WORDS["cost symbols"])}
    signed = [
        [symbol, -amounts[label] if "cost" in label else amounts[label]]
        for label, (symbol,) in WORDS["cost symbols"].items()
    ]
    rates = [call("PM_RATE", 80.0, [[2.5, 90.0]], each, 40.0) for each in (signed, [*amounts.items()])]
    assert rates[0] == pytest.approx(rates[1])
    assert isinstance(rates[0], float)


@pytest.mark.parametrize(("role", "words"), WORDS["headings of orders"].items())
def test_a_heading_of_orders_keeps_its_role(role, words):
    assert [answer(call("PM_MAPPING", orders(role, word)), role) for word in words] == words


@pytest.mark.parametrize(("event", "words"), WORDS["events"].items())
def test_an_event_word_keeps_its_meaning(event, words):
    def meaning(word):
        log = orders("Type column", "Event", [*ORDERS["Type column"][:4], word])
        return next(row[2] for row in call("PM_MAPPING", log) if row[1].lower() == word)

    assert set(map(meaning, words)) == {event}


@pytest.mark.parametrize(("state", "words"), WORDS["order statuses"].items())
def test_an_order_status_keeps_its_meaning(state, words):
    def meaning(word):
        cell = f"TECO {word}" if state == "No effect" and " " not in word else word
        log = orders("Status column", "System status", [*["CLSD"] * 4, cell])
        return next(row[2] for row in call("PM_MAPPING", log) if row[1].lower() == word)

    assert set(map(meaning, set(words) - {"no effect"})) == {state}


@pytest.mark.parametrize(("month", "words"), WORDS["months"].items())
def test_a_month_keeps_its_names(month, words):
    def result(word):
        return call("PM_LIVES", orders("Date column", "Date", [f"13 {word} {2015 + n}" for n in range(5)]))

    assert {result(word)[1][6] for word in words} == {f"2015-{int(month):02}-13"}


@pytest.mark.parametrize(("setting", "choices"), WORDS["settings"].items())
def test_a_setting_and_its_answers_are_still_known(setting, choices):
    for choice in choices or [None]:
        results = [call("PM_MAPPING", orders(), [[setting + about, choice]]) for about in ("", ": P1")]
        assert not any("is not a known" in str(result) for result in results)
