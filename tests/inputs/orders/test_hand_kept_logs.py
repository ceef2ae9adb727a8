"""One log, kept in several ways. Each gives the lives of its plain form."""

from datetime import date, timedelta

import pytest

import pmxl
from pmxl.functions import call
from tests.inputs.reading import ages_in, answered, asked, read

ORDERS = [(f"P{n % 3}", date(2019, 1, 7) + timedelta(47 * n + 7 * n * n % 23), n % 4 != 1) for n in range(18)]
WORDS = {True: "Failure", False: "PM"}


def log(header, row):
    return [header, *(row(asset, day, failed) for asset, day, failed in ORDERS)]


PLAIN = log(["Asset", "Date", "Event"], lambda asset, day, failed: [asset, str(day), WORDS[failed]])


def beside(heading, cells):
    return [[*row, cell] for row, cell in zip(PLAIN, [heading, *cells], strict=True)]


@pytest.mark.parametrize(
    ("heading", "part"),
    [
        ("Year", lambda day: day.year),
        ("Month", lambda day: day.month),
        ("Woche", lambda day: day.isocalendar().week),
        ("Day", lambda day: day.day),
    ],
)
def test_a_part_of_the_date_is_no_life(heading, part):
    assert read(beside(heading, [part(day) for _, day, _ in ORDERS])) == read(PLAIN)


@pytest.mark.parametrize("headings", [["Day", "Month", "Year"], ["Tag", "Monat", "Jahr"]])
def test_a_date_may_be_in_three_columns(headings):
    table = log(["Asset", *headings, "Event"], lambda a, day, f: [a, day.day, day.month, day.year, WORDS[f]])
    assert read(table) == read(PLAIN)


def test_failures_and_pms_may_each_have_a_column_of_dates():
    table = log(
        ["Asset", "PM date", "Failure date"],
        lambda a, day, f: [a, None, str(day)] if f else [a, str(day), None],
    )
    assert read(table) == read(PLAIN)


@pytest.mark.parametrize(
    ("heading", "failed", "planned"),
    [
        ("Unplanned", "x", None),
        ("Planned", "no", "yes"),
        ("No failure", None, "x"),
        ("Failure mode", "Leak", None),
    ],
)
def test_a_flag_says_what_kind_an_order_is(heading, failed, planned):
    table = log(["Asset", "Date", heading], lambda a, day, f: [a, str(day), failed if f else planned])
    assert asked(table, "order type") == read(PLAIN)


def test_positions_under_any_heading_are_asked_about():
    corners = {"P0": "LF", "P1": "RF", "P2": "LR"}
    table = log(["Asset", "Wheel", "Date", "Event"], lambda a, day, f: ["T1", corners[a], str(day), WORDS[f]])
    plan, message = answered(table)
    assert "Wheel" in message
    assert ages_in(plan.components[0]) == read(PLAIN)


def test_an_assets_age_in_years_is_no_life_to_pm_lives():
    lives = call("PM_LIVES", beside("Age", [3, 12, 5] * 6))
    assert [row[1] for row in lives] == [row[1] for row in call("PM_LIVES", PLAIN)]


def test_months_written_as_numbers_are_no_lives():
    with pytest.raises(pmxl.OpenQuestionsError, match="look like dates"):
        pmxl.plan([["Month", "Status"], *([202300 + month, "F"] for month in (1, 3, 4, 9, 11))])


def test_an_export_that_is_sorted_by_type_has_no_mistyped_years():
    days = [str(date(2015, 1, 5) + timedelta(100 * n)) for n in range(20)]
    rows = [["P1", day, "Failure"] for day in days[:9] + days[10:]]
    rows += [["P1", days[8], "Inspection"], ["P1", days[9], "PM"], ["P1", days[10], "Inspection"]]
    assert "Check the date" not in " ".join(pmxl.plan([PLAIN[0], *rows]).notes)


def test_beside_a_list_of_failures_another_list_is_likely_pm(tmp_path):
    paths = [tmp_path / "jobs.csv", tmp_path / "breakdowns.csv"]
    for path, word in zip(paths, ("PM", "Failure"), strict=True):
        path.write_text("Asset,Date\n" + "".join(f"{a},{day}\n" for a, day, kind in PLAIN if kind == word))
    assert ages_in(answered(paths)[0].components[0]) == read(PLAIN)
