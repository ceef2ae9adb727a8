import pytest

from pmxl.papers import gearbox as paper
from tests.workbooks.templates.books import book_of
from tests.workbooks.templates.own_assets import PUMP
from tests.workbooks.templates.shown import asset


def read(name, changes=None):
    return book_of("gearbox").read(name, changes)


def table_2_checks(changes=None):
    values = book_of("gearbox").values(changes)
    return [value for (sheet, _, column), value in values.items() if sheet == "Table 2" and column == 15]


def test_as_shipped_it_gives_the_papers_answer_and_all_of_table_2():
    assert read("Cost_rate") == [[pytest.approx(8468.87, abs=0.005)]]
    assert table_2_checks() == ["agrees"] * len(paper.TABLE_2)


def test_table_2_follows_the_users_inputs_unless_a_value_is_typed():
    shown = asset("gearbox", "90 days")
    assert shown["Visit_intervals_in_use"] == [7.5, 15, 30]
    assert shown["Opportunistic_costs_in_use"] == [120, 180, 240]
    # The fourth row, with a visit every 30 days, is the user's own case.
    assert shown["Table_2_costs"][3 * 14 + 12] == pytest.approx(shown["Cost_rate"])
    assert read("Visit_intervals_in_use", PUMP | {"Visit_intervals": [[None, 21, None]]}) == [[7.5, 21, 30]]


def test_mean_times_become_rates():
    # By hand: with no PM a unit fails once in 70 + 20 days, at a cost of 600.
    shown = asset("gearbox", "90 days")
    assert shown["Cost_rate"] + shown["Saving_rate"] == pytest.approx(600 / 90)
    assert asset("gearbox", "hours, no opportunities")["Wind_Opportunity_rate"] == 0


def test_the_papers_other_examples_keep_their_years():
    words = " ".join(asset("gearbox", "90 days").words("Examples"))
    assert "years" in words and "EUR" in words
    assert "day" not in words and "CHF" not in words


def test_the_deferral_switch_reaches_the_answer():
    assert read("Cost_rate", {"Defer": "Yes"}) == [[pytest.approx(8569.88, abs=0.005)]]


def test_where_no_pm_pays_it_says_so_and_no_cell_shows_an_error():
    costs = zip(paper.LABELS[5:], paper.LITHOGRAPHY[5:], strict=True)
    changes = {f"Wind_{label.replace(' ', '_')}": cost for label, cost in costs}
    assert read("Headline", changes)[0][0].startswith("Run to failure")
    assert read("Cost_rate", changes) == [[pytest.approx(11_702.50)]]
    for value in book_of("gearbox").values(changes).values():
        assert isinstance(value, float | str)
        assert not str(value).startswith("#")
