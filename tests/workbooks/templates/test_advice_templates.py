import numpy as np
import pytest

from pmxl.core.advice.result import Verdict
from pmxl.functions.calling import evaluate
from pmxl.workbooks.templates.fleet import COMPONENTS
from pmxl.workbooks.templates.synthetic_plant import PARTS, lives_of, work_orders
from tests.core.advice.histories import ideal
from tests.workbooks.templates.books import book_of
from tests.workbooks.templates.own_assets import ASSETS, PRESS_SHOP
from tests.workbooks.templates.shown import Shown, asset


def shown(key, changes, *names):
    book = book_of(key)
    calculation = book.calculate(changes)
    return [[cell for (cell,) in calculation.grid(book.canvas.names[name]) if cell != ""] for name in names]


def failures(shape, size):
    return [[age, "Failure"] for age in ideal(shape, size).tolist()]


def test_start_here_follows_a_full_list_new_costs_and_another_unit():
    changes = {"Lives": failures(3, 1000), "Time_unit": "hours", "PM_cost": 5000, "Current_interval": 1500}
    costs = [["Failure cost", 21_000], ["PM cost", 5000]]
    expected = dict(evaluate("PM_ADVICE", [["Hours", "Status"], *changes["Lives"]], costs, 1500))
    found = shown("start_here", changes, "Action", "Interval", "Saving")
    assert found == [
        [expected["Action"] + " See the cautions below." * bool(expected["Cautions"])],
        [expected["Interval"]],
        [float(f"{expected['Saving']:.3g}")],
    ]


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"Lives": failures(0.7, 20)}, "Run to failure"),
        ({"Lives": failures(3, 3)}, "Too little data"),
        ({"Time_unit": "km"}, "Shorten"),
        ({"Income": 90, "Repair_time": 24, "PM_time": 4}, "Shorten"),
    ],
)
def test_start_here_has_no_error_cell_whatever_the_verdict(changes, verdict):
    assert shown("start_here", changes, "Verdict") == [[verdict]]
    assert Shown("start_here", changes).faults() == {}


def drawn(shown, chart, name):
    """Return the points of one series of one of Start here's charts."""
    for series in shown.canvas.pages[0].charts[chart].chart.series:
        if (series.name if isinstance(series.name, str) else shown[series.name]) == name:
            pairs = zip(*(np.ravel([shown[area]]) for area in (series.x, series.y)), strict=True)
            return np.array([pair for pair in pairs if isinstance(pair[1], float)]).reshape(-1, 2).T
    return None


@pytest.mark.parametrize("case", ["90 days", "early failures", "two failures and a shape", "no failure"])
def test_start_heres_cost_curve_is_lowest_at_the_advised_interval(case):
    shown = asset("start_here", case)
    ages, costs = drawn(shown, 1, "With PM")
    (best,), (least,) = drawn(shown, 1, "Best interval")
    assert shown["Verdict"] == "Start PM"
    assert ages[0] < best == shown["Interval"] < ages[-1]
    # With no failure the plausible lives differ widely, and the interval that is best on average over them
    # is only near the best for their average, which is what is drawn.
    assert least == pytest.approx(costs.min(), rel=0.02 if case == "no failure" else 2e-3)


def test_start_heres_plot_bends_with_the_points_where_one_weibull_curve_does_not_serve():
    assert drawn(asset("start_here", "90 days"), 0, "Curve used") is None
    shown = asset("start_here", "early failures")
    x, y = drawn(shown, 0, "Failures")[:, :75]
    used, fit = (
        np.abs(np.interp(x, *drawn(shown, 0, name)) - y).mean() for name in ("Curve used", "Weibull fit")
    )
    assert used < 0.02 < 0.05 < fit


def test_start_here_shows_no_interval_and_no_saving_on_two_failures():
    shown = asset("start_here", "two failures")
    assert [shown[name] for name in ("Verdict", "Round_interval", "Interval", "Saving")] == [
        "Too little data",
        "",
        "",
        "",
    ]
    assert drawn(shown, 1, "With PM").size == drawn(shown, 1, "Best interval").size == 0


def test_start_here_shows_no_saving_beside_keep():
    shown = Shown("start_here", ASSETS["start_here"]["90 days"] | {"Current_interval": 42})
    assert (shown["Verdict"], shown["Saving"]) == ("Keep", "")


def test_an_expected_shape_gives_the_fleet_a_verdict_on_two_failures():
    def clutch(shown):
        return shown["Verdicts"][shown["Components"].index("Clutch")]

    costs = [PRESS_SHOP["Costs"][0], [*PRESS_SHOP["Costs"][1], None, None, 3]]
    assert clutch(asset("fleet", "90 days")) == "Too little data"
    assert clutch(Shown("fleet", PRESS_SHOP | {"Costs": costs})) == "Start PM"


def test_observed_from_gives_the_fleets_earlier_lives_an_entry_age():
    header, *lives = book_of("fleet").read("Lives", PRESS_SHOP | {"Observed_from": 44_100})
    assert [life[header.index("Entry")] for life in lives if life[:2] == ["Clutch", 520]] == [100]


def test_start_here_says_what_is_wrong_in_place_of_an_answer():
    verdict, action, saving = shown(
        "start_here", {"Lives": [["n/a", "Failure"]]}, "Verdict", "Action", "Saving"
    )
    assert (verdict, saving) == (["No answer yet"], [])
    assert "row 2" in action[0]


def test_the_fleet_example_shows_every_verdict_and_totals_only_the_changes():
    verdicts, savings, (total,) = shown("fleet", {}, "Verdicts", "Savings", "Total_saving")
    assert sorted(verdicts) == sorted(Verdict)
    assert savings == sorted(savings, reverse=True)
    header, *rows = book_of("fleet").read("Plan")
    steps, whole = (
        [row[header.index(label)] for row in rows[:3]] for label in ("First-step saving", "Saving")
    )
    assert steps[:2] == ["", ""] and 0 < steps[2] < whole[2]
    exact = [*whole[:2], steps[2]]
    assert [*savings, total] == [float(f"{saving:.3g}") for saving in (*exact, sum(exact))]


def test_the_two_examples_are_one_history():
    header, *rows = evaluate("PM_LIVES", [["Date", "Asset", "Component", "Event"], *work_orders()])
    ended = sorted(row[1] for row in rows if row[0] == "Bearing" and row[header.index("Status")] != "Running")
    assert ended == sorted(age for age, status, _ in lives_of("Bearing") if status != "Running")


def test_the_fleet_marks_a_component_without_costs_and_plans_the_rest():
    costs = [[part.name, part.failure_cost, part.pm_cost] for part in PARTS[1:]]
    components, verdicts, (headline,) = shown("fleet", {"Costs": costs}, "Components", "Verdicts", "Headline")
    assert (components[0], components[-1], verdicts[-1]) == ("Bearing", "Mechanical seal", "See Findings")
    assert "1 without advice" in headline


def test_the_fleet_warns_of_more_components_than_it_has_room_for():
    orders = [[45_000 + day, "P-1", f"Part {n}", "Failure"] for n in range(COMPONENTS + 1) for day in (0, 90)]
    ((headline,),) = shown("fleet", {"Orders": orders, "Costs": [["Default", 5, 1]]}, "Headline")
    assert f"more than {COMPONENTS} components" in headline
