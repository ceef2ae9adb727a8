"""Meters that leap. Unless a test says otherwise they gain 10 a day, so the right lives are known."""

import random

import pytest

from tests.inputs.orders.logs import ages, questions, reasons, run

WRONG = ("Meter leaps", "Wrong reading")
HEADER = ["Asset", "Date", "Meter", "Event"]


def rows(asset, readings, every=10):
    return [[asset, 45292.0 + every * n, float(reading), "Failure"] for n, reading in enumerate(readings)]


def log(*readings):
    return [HEADER, *rows("A", readings)]


def test_a_typo_in_the_last_reading_is_asked_about_by_its_row():
    orders = log(1000, 1100, 1200, 13000)
    note = questions(orders)["Meter leaps", "A"].note
    assert "from 1,200 in row 4 to 13,000 in row 5 in 10 days" in note
    assert "Is row 5 a Wrong reading" in note
    assert ages(orders, WRONG) == [(100, "F")] * 2
    assert "A (row 5: Wrong reading)" in run(orders, WRONG).cautions[0]
    assert ages(orders, ("Meter leaps", "A", "Real use"))[-1] == (11800, "F")


def test_a_typo_that_the_orders_of_one_visit_repeat_is_dropped_from_all():
    typo = ["A", 45322.0, 13000.0, "Reading"]
    history = run([*log(1000, 1100, 1200), typo, typo], WRONG)
    assert [life[1] for life in history.lives[1:]] == [100, 100]
    assert reasons(history)[5] != "Gives a meter reading"


def test_a_first_reading_that_is_too_low_is_the_suspect():
    orders = log(100, 10100, 10200, 10300)
    assert "Is row 2 a" in questions(orders)["Meter leaps", "A"].note
    assert ages(orders, WRONG) == [(100, "F")] * 2


def test_a_leap_that_later_readings_carry_on_from_is_estimated():
    orders = log(1000, 1100, 9200, 9300, 9400)
    assert "carry on" in questions(orders)["Meter leaps", "A"].note
    assert [age for age, _ in ages(orders, WRONG)] == pytest.approx([100] * 4)


@pytest.mark.parametrize("typo", [120, 12000])
def test_a_fall_beside_a_leap_is_one_question_that_names_the_suspect(typo):
    orders = log(1000, 1100, typo, 1300, 1400, 1500)
    (line,) = questions(orders).values()
    assert (line.setting, "the suspect is row 4" in line.note) == ("Meter falls", True)
    assert set(questions(orders, ("Meter falls", "Reset to 0"))) == {("Meter leaps", "A")}
    assert ages(orders, WRONG) == [(100, "F")] * 5


def test_an_hour_meter_cannot_gain_more_than_the_hours_that_pass():
    header = ["Asset", "Date", "Hour meter", "Event"]
    assert ages([header, *rows("A", [0, 240, 504])]) == [(240, "F"), (264, "F")]
    assert "over 24 hours a day" in questions([header, *rows("A", [0, 240, 505])])["Meter leaps", "A"].note


def test_an_asset_is_judged_by_its_own_pace_and_by_the_fleets():
    fleet = log(*range(0, 2000, 100))
    assert ages(fleet + rows("Busy", [0, 2000, 4000]))[-1] == (2000, "F")
    assert ages(fleet + rows("Standby", [0, 1, 2, 3, 150]))[-1] == (147, "F")
    assert set(questions(fleet + rows("New", [500, 6000]))) == {("Meter leaps", "New")}


def test_uneven_use_raises_no_question_and_an_extra_digit_anywhere_does():
    for seed in range(40):
        draw, readings = random.Random(seed), [2000]
        for _ in range(15):
            readings.append(readings[-1] + draw.randint(1, 240))
        assert len(ages(log(*readings))) == 15
        readings[draw.randrange(16)] *= 10
        assert len(questions(log(*readings))) == 1
        assert max(ages(log(*readings), WRONG, ("Meter falls", "Wrong reading")))[0] <= 240


def test_a_running_life_far_longer_than_all_others_names_its_last_reading():
    orders = log(*range(0, 1000, 100))
    late = [*orders, ["A", 45292.0 + 200, 2000.0, "Reading"]]
    caution = run(late).cautions[0]
    assert all(words in caution for words in ("row 12", "1,100 meter units, against 100"))
    assert not run([*orders, ["A", 45292.0 + 100, 1000.0, "Reading"]]).cautions
