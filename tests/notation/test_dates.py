import math
from datetime import date, datetime, time, timedelta

import pytest

from pmxl.errors import PmxlError
from pmxl.notation.dates import DAY_FIRST, iso_dates, read_clock_times, read_dates
from tests.inputs.orders.logs import ages, questions, run, table


def log(*dates):
    return [["Asset", "Date", "Event"], *(["A", each, "Failure"] for each in dates)]


@pytest.mark.parametrize(
    "cell",
    [
        *("2026-04-13", "2026/4/13", "13.04.2026", "13/4/26", "13-04-2026", "20260413", "13042026", "46125"),
        *("13-Apr-26", "13APR2026", "April 13th, 2026", "Mon, 13 Apr 2026", "13. April 2026", "46125,0"),
        *("13 de abril de 2026", "\u200b2026-04-13 ", "2026-04-12 24:00:00", "2026-04-13 12:00 AM"),
        *(46125.0, 20260413.0, date(2026, 4, 13), datetime(2026, 4, 13)),
    ],
)
def test_every_form_of_a_day_is_that_day(cell):
    assert iso_dates(read_dates([cell]).under(DAY_FIRST)) == ["2026-04-13"]


@pytest.mark.parametrize(
    "cell",
    [
        *("2026-04-13T14:30:00Z", "2026-04-13T14:30:00.000+02:00", "13.04.2026 14:30", "13/4/26 2:30 p. m."),
        *("2026-04-13-14.30.00.000000", "13-APR-26 02.30.00.000000 PM", "20260413143000", 46125 + 14.5 / 24),
    ],
)
def test_a_time_of_day_beside_the_date_is_kept(cell):
    assert iso_dates(read_dates([cell]).under(DAY_FIRST)) == ["2026-04-13 14:30:00"]


@pytest.mark.parametrize("cell", ["31.02.2026", "9999-12-31", "April 2026", "2026-04-13 25:00", True, 7.0])
def test_what_is_no_date_is_not_read_as_one(cell):
    assert math.isnan(read_dates([cell, "2026-04-13"]).under(DAY_FIRST)[0])


def test_a_column_of_years_is_not_taken_for_serial_numbers():
    assert iso_dates(read_dates([2019.0, 2021.0]).under(DAY_FIRST)) == ["", ""]


@pytest.mark.parametrize(
    "cell", ["14:30", "2:30:00 PM", "143000", 1430.0, 14.5, 14.5 / 24, time(14, 30), timedelta(hours=14.5)]
)
def test_every_form_of_a_time_of_day_is_that_time(cell):
    assert read_clock_times([cell, None]).tolist() == [14.5 * 3600, 0]


def test_a_separate_time_column_is_added_and_24_00_is_the_next_midnight():
    orders = "Asset|Date|Time|Event\nA|2024-01-01|06:00|Failure\nA|2024-01-02|24:00:00|Failure"
    assert ages(orders) == [(1.75, "F")]


def test_one_date_that_tells_the_order_settles_the_whole_column():
    assert ages(log("01/02/2024", "01/03/2024", "13/03/2024")) == [(29, "F"), (12, "F")]
    assert ages(log("01/02/2024", "01/03/2024", "01/13/2024")) == [(1, "F"), (10, "F")]


def test_a_column_that_cannot_tell_is_asked_about():
    orders = log("01/02/2024", "01/03/2024")
    assert '"01/02/2024" in row 2' in questions(orders)["Date order", ""].note
    assert ages(orders, ("Date order", "Day first")) == [(29, "F")]
    assert ages(orders, ("Date order", "month first")) == [(1, "F")]


def test_two_digit_years_that_may_come_first_are_asked_about():
    orders = log("24-01-05", "24-02-20", "24-03-11")
    assert "Year first" in questions(orders)["Date order", ""].note
    assert ages(orders, ("Date order", "Year first")) == [(46, "F"), (20, "F")]


def test_a_column_in_two_orders_is_never_read_row_by_row():
    orders = log("13/01/2024", "02/14/2024", "15/03/2024")
    assert "mixes two orders" in questions(orders)["Date order", ""].note
    assert "row 3" in questions(orders, ("Date order", "Day first"))["Unreadable rows", ""].note


def test_a_saved_order_that_the_export_contradicts_is_asked_again():
    asked = questions(log("01/13/2024", "02/01/2024"), ("Date order", "Day first"))
    assert "no longer Day first" in asked["Date order", ""].note


def test_dates_that_a_spreadsheet_half_converted_are_refused():
    swapped = [datetime(2024, month, day) for month, day in ((5, 1), (3, 2), (9, 4))]
    with pytest.raises(PmxlError, match="swapped day and month"):
        run(log(*swapped, "13/01/2024", "25/03/2024"))


def test_two_tables_may_have_two_orders():
    tables = (table(log("13/01/2024"), "europe"), table(log("01/23/2024"), "america"))
    assert set(questions(tables, ("Date order", "Day first"))) == {("Date order", "america")}
    assert ages(tables, ("Date order", "Day first"), ("Date order", "america", "Month first")) == [(10, "F")]
