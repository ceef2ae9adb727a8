"""Two spellings of one asset or part, and positions that only the texts tell apart."""

from datetime import datetime

import pytest

from pmxl.errors import PmxlError
from tests.inputs.orders.logs import SAP, SAP_ANSWERS, ages, questions, run

ONE = [(10, "F")] * 2
TWO = [(20, "F"), (10, "R")]


def log(column, *values):
    """Return a failure every ten days, with these values in one more column."""
    rows = [
        {"Asset": "A", "Date": 45292.0 + 10 * n, "Event": "Failure", column: v} for n, v in enumerate(values)
    ]
    return [list(rows[0]), *(list(row.values()) for row in rows)]


def assets(usual, other):
    return log("Asset", usual, other, usual)


@pytest.mark.parametrize(
    "names", [("Bomba 1", "Bomba1"), ("P-101", "p.101"), ("Feed pump", "Feedpump"), ("K1-11", "K 1/11")]
)
def test_assets_that_differ_only_in_separators_are_one_with_a_note(names):
    assert ages(assets(*names)) == ONE
    assert f'"{names[1]}" as "{names[0]}"' in run(assets(*names)).cautions[0]
    assert ages(assets(*names), ("Asset", names[1], "Own asset")) == TWO


@pytest.mark.parametrize("names", [("1-11", "11-1"), ("P111", "P1.11"), ("AB-C", "A-BC"), ("=A1", "+A1")])
def test_assets_whose_signs_may_matter_are_asked_about(names):
    orders = assets(*names)
    assert set(questions(orders)) == {("Asset", names[1])}
    assert ages(orders, ("Asset", names[1], names[0])) == ages(orders, ("Asset", *names)) == ONE
    assert ages(orders, ("Asset", names[1], "Own asset")) == TWO


def test_asset_rows_may_form_a_chain_or_a_ring():
    orders = log("Asset", "Old 1", "Old1", "New")
    assert ages(orders, ("Asset", "Old 1", "Mid"), ("Asset", "Mid", "New")) == ONE
    assert ages(orders, ("Asset", "Old 1", "New"), ("Asset", "New", "Old 1")) == ONE


def test_answers_for_any_spelling_hold_for_the_asset():
    orders = assets("P 1", "P1")
    assert ages(orders, ("End date", "P1", "2024-01-26")) == [*ONE, (5, "R")]
    assert ages(orders, ("Order", "P1 / 2024-01-11 / Failure", "Ignore")) == [(20, "F")]
    with pytest.raises(PmxlError, match="for the same asset"):
        run(orders, ("End date", "P1", "2024-01-26"), ("End date", "P 1", "2024-01-27"))


@pytest.mark.parametrize(
    "names",
    [
        ("Rodamiento", "Rodamientos"),
        ("Sello mecánico", "Sellos mecanicos"),
        ("O-ring", "Oring"),
        ("Bearing", "Baering"),
    ],
)
def test_near_identical_components_are_cautioned_until_a_row_settles_them(names):
    orders = log("Component", *[names[0]] * 2, names[1], *[names[0]] * 2)
    assert all(words in run(orders).cautions[0] for words in (*names, "Component row"))
    assert ages(orders, ("Component", names[1], names[0])) == ONE * 2
    assert not run(orders, ("Component", names[1], names[1])).cautions


@pytest.mark.parametrize(
    "names", [("comp1", "comp2"), ("Bearing DE", "Bearing NDE"), ("Bearing", "Gearing"), ("Belt", "Bolt")]
)
def test_different_components_are_not_cautioned(names):
    assert not run(log("Component", *[names[0]] * 2, names[1], *[names[0]] * 2)).cautions


def proposed(history):
    lines = [line for line in history.mapping.lines if line.setting == "Position words" and line.subject]
    return [(line.setting, line.subject, line.note.partition("answer: ")[2]) for line in lines]


PAIRS = "AS BS,DE NDE,links rechts,left right,LH RH,L/H R/H,izq. der.,LA LOA,front rear,inboard outboard"


@pytest.mark.parametrize(
    "positions", [*map(str.split, PAIRS.split(",")), ["front LH", "front RH", "rear LH", "rear RH"]], ids=str
)
def test_pooled_positions_are_cautioned_and_the_proposed_rows_part_them(positions):
    orders, words = log("Text", *[f"Lager {each}" for each in positions] * 3), ("Words", "Lager", "lager")
    pooled = run(orders, words)
    assert "Position words" in pooled.cautions[0]
    parted = run(orders, words, *proposed(pooled))
    assert {life[1] for life in parted.lives if life[2] == "Failure"} == {10 * len(positions)}
    assert not parted.cautions


@pytest.mark.parametrize(
    "texts", [["seal as planned"] * 30 + ["seal to BS 1806"], ["seal der Pumpe", "seal links"] * 3]
)
def test_common_words_are_not_taken_for_positions(texts):
    assert not run(log("Text", *texts), ("Words", "Seal", "seal")).cautions


def test_very_short_lives_point_to_positions_as_well_as_to_the_merge_window():
    orders = [*log("Asset", *"AAAA"), ["A", 45292.01, "Failure"]]
    assert all(words in run(orders).cautions[0] for words in ("Merge window", "Position words"))


def test_assets_with_no_order_for_a_component_are_stated_unless_retired():
    orders = "Asset|Component|Date|Event\nA|Seal|2024-01-01|F\nB|Seal|2024-01-02|F\nA|Belt|2024-01-03|F"
    orders += "\nA|Seal|2024-02-01|F"
    (stated,) = [each for each in run(orders).assumptions if "Units in service" in each]
    assert ("Belt has orders on 1 of 2 assets (1 running)" in stated, "Seal" in stated) == (True, False)
    assert "Units in service" not in " ".join(run(orders + "\nB||2024-01-20|Retired").assumptions)


def test_the_audit_has_the_type_and_the_component_of_an_order_left_out_for_its_type():
    history = run(SAP, *SAP_ANSWERS)
    (row,) = [row for row in history.audit if row[-1] == "Not a replacement"]
    assert (row[4], row[6]) == ("Seal", "PM03")
    assert "Failure: Order Type PM01 (2 orders), counting the chosen components only." in history.assumptions


def test_summe_istkosten_is_a_cost_column():
    assert run(log("Summe Istkosten", 5.0, 5.0)).booked_costs["All"].failure == 5


def test_sample_dates_have_no_microseconds():
    history = run(log("Date", *(datetime(2024, 1, day, 5, 28, 23, 656000) for day in (1, 2))))
    (note,) = [line.note for line in history.mapping.lines if line.setting == "Date column"]
    assert '"2024-01-01 05:28:23"' in note
