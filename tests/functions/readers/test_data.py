import math

import numpy as np
import pytest

from pmxl.errors import PmxlError
from pmxl.functions.readers.base import Context
from pmxl.functions.readers.data import Data, GroupedData, Suspensions

AGES = [54, 187, 216, 240, 244, 335, 361, 373, 375, 386]


def read(cells, reader=None):
    return (reader or Data()).read(cells, Context())


def column(*cells):
    return [[cell] for cell in cells]


def table(header, *statuses):
    return [header, *([age, status] for age, status in zip((10, 20, 30), statuses, strict=True))]


def ages(lives):
    return sorted(lives.time[lives.failed]), sorted(lives.time[~lives.failed])


@pytest.mark.parametrize(
    "cells",
    [
        column(10, 25, 40, 70),
        [[10, 25, 40, 70]],
        [["Hours", 10, 25, 40, 70]],
        column("Pump P-101", 10, None, 25, "", 40, " ", 70),
        column("Seal study", "Hours", 10, 25, 40, 70),
        column("10", " 25 ", "40,0", "70.0"),
        [[10, 25, 40], [70, None, None]],
        [["Ages", None, None], [10, 25, 40], [70, None, None]],
        [[None, None], [None, 10], [None, 25], [None, 40], [None, 70]],
        [["Serial no", "Life"], *([f"A{age}", age] for age in (10, 25, 40, 70))],
    ],
)
def test_every_layout_of_failure_ages_gives_the_same_lives(cells):
    assert ages(read(cells)) == ([10, 25, 40, 70], [])


@pytest.mark.parametrize(
    "cells",
    [
        table(["Time", "Status"], "F", "S", "F"),
        table([" AGE ", "event"], "Breakdown", "running", "corrective"),
        table(["Betriebsstunden", "Zustand"], "Ausfall", "zensiert", "ausfall"),
        table(["Horas", "Estado"], "Fallo", "censurado", "Avería"),
        table(["Time", "Status"], "F", "C", "F"),
        table(["Time", "Status"], "C", "P", "C"),
        table(["Time", "Failed"], 1, 0, 1),
        table(["Time", "Failed"], True, False, True),
        table(["Time", "Censored"], 0, 1, 0),
        table(["Time", "Censored"], "F", "T", "F"),
        table(["Tiempo", "Fallo"], "S", "N", "S"),
        table(["time", "fail"], "F", "S", "F"),
        table(["Time", "Stauts"], "F", "S", "F"),
        table(["Time", "Event"], True, False, True),
        table(["Time", "Status (0 = failed)"], 0, 1, 0),
        table(["Time", "Status (F/S)"], "F", "S", "F"),
        [["Status", "Time"], ["F", 10], [None, None], ["S", 20], ["Status", "Time"], ["F", 30]],
        [["Seal study", None], *table(["Time", "Status"], "F", "S", "F")],
        [[10, "F"], [20, "S"], [30, "F"]],
        [["Time", 10, 20, 30], ["Status", "F", "S", "F"]],
        [["Failures", "Suspensions"], [10, 20], [30, None]],
        [["Failure times", "Censored times"], [10, 20], [30, None]],
        table(["Time", "Failed?"], "yes", "no", "yes"),
        table(["Time", "Running"], 0, 1, 0),
        column(10, "20+", 30),
        column("Failures and censored (+)", 10, "20+", 30),
        column("Failures", 10, "20 +", 30),
    ],
)
def test_every_way_to_mark_a_suspension_gives_the_same_lives(cells):
    assert ages(read(cells)) == ([10, 30], [20])


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("Time (days)", "days"),
        ("time_days", "days"),
        ("Hours to failure", "hours"),
        ("Betriebsstunden", "hours"),
        ("Life [km]", "km"),
        ("Cycles", "cycles"),
        ("Pump 3, weeks run", "weeks"),
        ("Time (shots)", "shots"),
        ("LifeDays", "days"),
        ("Mileage", "meter units"),
        ("Laufleistung", "km"),
    ],
)
def test_the_heading_gives_the_unit(heading, unit):
    assert read(column(heading, 10, 20)).unit.name == unit


@pytest.mark.parametrize("order", ["random", "C", "F"])
@pytest.mark.parametrize("shape", [0.7, 3, 8])
def test_blocks_of_real_ages_are_hardly_ever_taken_for_tables(shape, order):
    rng = np.random.default_rng(1)
    asked = 0
    for _ in range(100):
        values = np.ceil(1000 * rng.weibull(shape, 48))
        block = values.reshape(8, 6) if order == "random" else np.sort(values).reshape(8, 6, order=order)
        try:
            read(block.tolist())
        except PmxlError:
            asked += 1
    assert asked <= 2


def test_a_row_of_units_below_the_header_gives_the_unit():
    lives = read([["Time", "Status"], ["[days]", None], [10, "F"]])
    assert (lives.time.tolist(), lives.unit.name) == ([10], "days")


def test_a_unit_after_the_ages_is_their_unit():
    lives = read(column("6000H", "7000 h", 8000))
    assert (lives.time.tolist(), lives.unit.name) == ([6000, 7000, 8000], "hours")


def test_counts_entry_ages_and_inspections_are_read_in_the_unit_of_the_ages():
    header = ["Count", "Time (days)", "Entry (weeks)", "Last good", "Status"]
    lives = read([header, [2, 30, 1, 20, "F"], [None, 40, None, None, "F"], [5, 50, 2, None, "S"]])
    assert (lives.count.tolist(), lives.entry.tolist()) == ([2, 1, 5], [7, 0, 14])
    assert lives.last_good.tolist() == pytest.approx([20, math.nan, math.nan], nan_ok=True)


def test_a_table_of_lives_from_work_orders_keeps_what_advice_needs():
    header = ["Time", "Status", "Asset", "Position", "End"]
    lives = read(
        [header, [5, "Preventive", 7.0, "L", "2024-01-01"], [6, "Running", 7.0, "R", "2024-01-02 12:00"]]
    )
    assert (lives.preventive.tolist(), lives.running.tolist()) == ([True, False], [False, True])
    assert (lives.asset.tolist(), lives.end_date.tolist()) == (["7 L", "7 R"], [45292, 45293.5])


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (table(["Time", "Status"], 1, 0, 1), "Does 1 mean failed or censored"),
        (table(["Time", "Censoring flag"], True, False, True), "Does 1 mean failed or censored"),
        ([[10, 1], [20, 0], [30, 1]], "Does 1 mean failed or censored"),
        ([[10, 20, 35], [1, 0, 1]], "row 2.*Does 1 mean"),
        ([[10, 3], [25, 8], [30, 2]], "age and count, or ID and age"),
        ([[1, 300, 410], [2, 350, 520], [3, 900, 70]], "column 1: looks like IDs"),
        (table(["Time", "Status"], "F", "C", "P"), "censored or corrective"),
        (table(["Time", "Status"], "F", "Faliure", "S"), 'row 3, Status: "Faliure".*"Failure"'),
        (table(["Time", "Status"], "F", None, "S"), "row 3, Status: the status is blank"),
        (table(["Time", "Failures"], 1, 3, 2), '"Failures" holds 3, which is not a status'),
        (table(["Time", "Hours"], 1, 2, 3), "both headings of ages"),
        (table(["Time", "Unit"], "hours", "km", "km"), "several units"),
        (table(["Time", "Start"], 0, 5, 12), 'Head it "Entry"'),
        (table(["Time", "Group"], "a", "b", "a"), "holds 2 groups"),
        ([["Time", "Status"], [None, "F"]], "row 2: the age is blank"),
        ([["Time", "Status"], ["20+", "F"]], "has a \\+ but the row is a failure"),
        (column(10, "about 20", 30), 'row 2: "about 20" is not a number'),
        (column("12O0", 20, 30), 'row 1: "12O0" is not a number'),
        (column("n/a", 20, 30), 'row 1: "n/a" is not a number'),
        (column("#DIV/0!", 20, 30), "row 1: the cell holds the error #DIV/0!"),
        (column(10, True, 30), "row 2: TRUE is not a number"),
        (column("Hours", 10, -4), "row 3: the age is -4"),
        (column(0, 10), "row 1: a failure at age 0"),
        (column("1,733", 950), "could mean 1.733 or 1733"),
        (column("10 h", "3 days"), "may not be in the unit of the others"),
        (column(10, 20, "3 days"), "row 3: .* may not be in the unit of the others"),
        (column("approx 500", 20, 30), 'row 1: "approx 500" is not a number'),
        (column("Hours without failure", 20, 30), "suggests units that did not fail"),
        ([[10004711 + 13 * i, age, age + 7] for i, age in enumerate(AGES)], "column 1: looks like IDs"),
        ([[101 + i // 2, age, age + 7] for i, age in enumerate(AGES)], "column 1: looks like IDs"),
        ([[age, 45300 + 17 * i, age + 7] for i, age in enumerate(AGES)], "column 2: looks like IDs"),
        ([[age, age + 7, 1 + i % 3] for i, age in enumerate(AGES)], "column 3: looks like IDs"),
        ([AGES, [3, 1, 2, 5, 1, 2, 4, 1, 1, 2]], "row .: looks like IDs"),
        (column("Hours", "2024-03-05"), "is not a number"),
    ],
)
def test_doubtful_data_get_a_message_that_names_the_place(cells, message):
    with pytest.raises(PmxlError, match=message):
        read(cells)


def test_a_list_of_suspensions_holds_no_failures():
    assert ages(read(column(10, 20), Suspensions())) == ([], [10, 20])
    with pytest.raises(PmxlError, match="marked as failures"):
        read(table(["Time", "Status"], "F", "S", "S"), Suspensions())


def test_a_bad_row_costs_only_its_own_group():
    fleet = read(
        [["Group", "Time"], ["Seal", 5], ["Belt", "x"], ["seal ", 7], ["Belt", 9], [None, None]],
        GroupedData(),
    )
    assert fleet.names == ("Seal", "Belt")
    assert {name: lives.time.tolist() for name, lives in fleet.lives.by_group().items()} == {"Seal": [5, 7]}
    assert str(fleet.faults["Belt"]).startswith('row 3, Time: "x" is not a number')
