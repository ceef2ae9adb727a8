"""The other policies through `call`. The figures were computed apart from pmxl, by quadrature."""

import numpy as np
import pytest
from pytest import approx

from pmxl.functions import call, catalog
from tests.functions.readers.test_life import block

LIFE, DEFECTS, WARNING = [[2.5, 1000]], [[2, 1000]], block("Exponential", Mean=120)
RANDOM = block("Exponential", Mean=10)


def costs(pm, failure, *more):
    return [["PM cost", pm], ["Failure cost", failure], *more]


LOOKING = costs(1000, 8000, ["Inspection cost", 50])


def get(name, *arguments, labels=("Interval", "Cost rate")):
    result = dict(call(name, *arguments))
    return [result[label] for label in labels]


def test_the_best_intervals_are_those_found_by_quadrature():
    assert get("PM_BLOCK", LIFE, costs(1, 5)) == approx([478.413, 0.00364352], rel=2e-6)
    assert get("PM_OVERHAUL", LIFE, costs(5, 1)) == approx([1618.645, 0.00514834], rel=1e-6)
    interval, rate = get("PM_INSPECTION", DEFECTS, WARNING, LOOKING)
    assert (interval, rate) == (approx(45.72, abs=0.005), approx(3.49156, abs=5e-6))
    found = get(
        "PM_FAILURE_FINDING",
        RANDOM,
        [["Allowed unavailability", "1%"]],
        labels=["Interval", "Unavailability"],
    )
    assert found == approx([0.201345, 0.01], abs=5e-7)


def test_a_given_interval_is_costed():
    assert get("PM_INSPECTION", DEFECTS, WARNING, LOOKING, 100) == approx([100, 4.0038], abs=5e-5)
    assert get("PM_OVERHAUL", [[2, 100]], costs(5, 1), 300) == approx([300, (5 + 9) / 300])
    assert get("PM_BLOCK", RANDOM, costs(1, 5), 20) == approx([20, (1 + 5 * 2) / 20])
    assert get("PM_BLOCK", RANDOM, costs(1, 5), "Run to failure")[1] == approx(0.5)
    target = [["Allowed unavailability", 0.01]]
    share, answer = get("PM_FAILURE_FINDING", [[2, 10]], target, 1, labels=["Unavailability", "Answer"])
    assert share == approx(0.053406, abs=5e-7)
    assert "misses the target" in answer and "no conformity" in answer


def test_looks_no_further_apart_than_a_fixed_warning_catch_every_defect():
    for interval, share in (60, 1), (120, 1), (240, approx(0.5, abs=0.01)):
        assert get("PM_INSPECTION", DEFECTS, 120, LOOKING, interval, labels=["Share caught"]) == [share]
    sloppy = [*LOOKING, ["Detection chance", 0.7]]
    assert get("PM_INSPECTION", DEFECTS, 120, sloppy, 60, labels=["Share caught"]) == approx([1 - 0.3**2])


@pytest.mark.parametrize(
    ("name", "arguments", "rate"),
    [
        ("PM_BLOCK", (RANDOM, costs(1, 5)), 0.5),
        ("PM_BLOCK", (LIFE, costs(4, 5)), 0.0056353),
        ("PM_OVERHAUL", (RANDOM, costs(5, 1)), 0.1),
        ("PM_OVERHAUL", (block("Gamma", Shape=0.5, Scale=10), costs(5, 1)), 0.1),
        ("PM_OVERHAUL", ([[0.7, 10]], costs(5, 1)), 0),
        ("PM_INSPECTION", (RANDOM, 2, costs(9, 12, ["Inspection cost", 5])), 1),
        ("PM_FAILURE_FINDING", (RANDOM, [["Test cost", 50], ["Cost per hour failed", 2]]), 2),
    ],
)
def test_each_says_so_when_doing_nothing_is_best(name, arguments, rate):
    interval, found, answer = get(name, *arguments, labels=["Interval", "Cost rate", "Answer"])
    assert (interval, found) == ("Run to failure", approx(rate, rel=1e-5))
    assert answer.startswith("Doing nothing")


def test_the_policies_stand_cheapest_first_with_the_figures_of_their_own_functions():
    header, *rows = call("PM_POLICIES", LIFE, costs(1, 5))
    assert header[:3] == ["Policy", "Interval", "Cost rate"]
    assert [row[0] for row in rows] == ["Age replacement", "Block replacement", "Run to failure"]
    assert [row[2] for row in rows] == approx([0.003462042738789, 0.00364352, 0.00563530248993], rel=2e-6)
    inspection, *_, nothing = call("PM_POLICIES", DEFECTS, LOOKING, WARNING)[1:]
    assert inspection[:3] == ["Inspection", *get("PM_INSPECTION", DEFECTS, WARNING, LOOKING)]
    assert nothing[2] == approx(8000 / (500 * np.sqrt(np.pi) + 120))
    unpriced = call("PM_POLICIES", DEFECTS, LOOKING[:2], WARNING)
    assert len(unpriced) == 4 and "Add Inspection cost" in unpriced[1][-1]
    assert call("PM_POLICIES", RANDOM, costs(1, 5))[1][:3] == [
        "Run to failure",
        "Run to failure",
        approx(0.5),
    ]


def test_repairs_that_patch_allow_only_an_overhaul():
    patching = costs(5, 1, ["Repair", "patches"])
    overhaul, nothing = call("PM_POLICIES", LIFE, patching)[1:]
    assert overhaul[:3] == ["Overhaul", *get("PM_OVERHAUL", LIFE, patching)]
    assert nothing[:3] == ["Run to failure", "Run to failure", "No limit"]
    for name in ("PM_BLOCK", "PM_TAU_RATE"):
        assert "Repair: is Patches, but here a repair renews" in call(name, LIFE, patching)
    assert call("PM_BLOCK", LIFE, costs(1, 5, ["Repair", "Renews"])) == call("PM_BLOCK", LIFE, costs(1, 5))


def events(ages, end):
    return [
        ["Asset", "Age (days)", "Event"],
        *(["A", age, "Failure"] for age in ages),
        ["A", end, "End of record"],
    ]


def test_a_trend_is_the_life_of_an_overhaul():
    trend = call("PM_TREND", events((100 * np.arange(1, 40) ** (1 / 3)).tolist(), 341))
    shape, scale = (dict(trend)[label] for label in ("Shape", "Scale"))
    found = get("PM_OVERHAUL", trend, costs(5, 1), labels=["Interval", "Time unit", "Cautions"])
    assert found == [approx(scale * (5 / (shape - 1)) ** (1 / shape)), "days", ""]
    assert call("PM_POLICIES", trend, costs(5, 1))[1][:2] == ["Overhaul", found[0]]
    unclear = call("PM_TREND", events([130, 220, 310, 390, 480], 500))
    assert "may gain nothing" in dict(call("PM_OVERHAUL", unclear, costs(5, 1)))["Cautions"]


def test_a_fitted_log_gives_both_the_life_and_the_warning_of_an_inspection():
    fit = call("CBM_FIT", *catalog()["CBM_FIT"].example)
    life, warning = (
        [[dict(fit)[f"{part} {item}"] for item in ("shape", "scale")]] for part in ("Defect", "Warning")
    )
    labels = "Interval", "Cost rate", "Share caught"
    assert get("PM_INSPECTION", fit, fit, LOOKING, labels=labels) == get(
        "PM_INSPECTION", life, warning, LOOKING, labels=labels
    )
    assert get("PM_INSPECTION", fit, fit, LOOKING, labels=["Time unit"]) == ["days"]


def test_units_are_converted():
    in_hours = get("PM_INSPECTION", DEFECTS, WARNING, LOOKING)
    life, warning = (
        [["Shape", 2], ["Scale (hours)", 1000]],
        [["Distribution", "Exponential"], ["Mean (days)", 5]],
    )
    assert get("PM_INSPECTION", life, warning, LOOKING) == approx(in_hours)
    inputs = [["Test cost", 100], ["Cost per hour failed", 2], ["Test time (minutes)", 90]]
    interval, rate = get("PM_FAILURE_FINDING", [[2, 24_000]], [*inputs, ["Time unit", "hours"]])
    assert get("PM_FAILURE_FINDING", [["Shape", 2], ["Scale (days)", 1000]], inputs) == approx(
        [interval / 24, rate * 24]
    )


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("PM_INSPECTION", (LIFE, 50, costs(1, 5)), "costs: Inspection cost is missing"),
        ("PM_INSPECTION", (LIFE, 50, costs(1, 5, ["Inspection cost", 0])), "the more looks the better"),
        (
            "PM_INSPECTION",
            (LIFE, 50, [*LOOKING, ["Detection chance", 90]]),
            "Detection chance: is not from 0.01 to 1",
        ),
        ("PM_INSPECTION", (LIFE, -5, LOOKING), "warning: is -5"),
        ("PM_BLOCK", (LIFE, costs(1, -5)), "#PMXL! costs, Failure cost: is negative"),
        ("PM_BLOCK", (LIFE, costs(1, 5, ["Repair", 500])), "Use one of: Renews, Patches"),
        ("PM_BLOCK", ([[0.8, 100]], costs(10, 5000, ["PM time", 50])), "Add Income per hour"),
        ("PM_OVERHAUL", (LIFE, costs(500, 1, ["Repair time", 900])), "Add Income per hour"),
        (
            "PM_FAILURE_FINDING",
            (LIFE, [["Allowed unavailability", 0]]),
            "Allowed unavailability: is not from",
        ),
        ("PM_FAILURE_FINDING", (LIFE, [["Allowed unavailability", 5]]), "Give 0.01 or 1%"),
        ("PM_FAILURE_FINDING", (LIFE, [["Test cost", 5]]), "neither a target nor both costs"),
        ("PM_FAILURE_FINDING", (LIFE, [["Test cost", -5]]), "inputs, Test cost: is negative"),
        (
            "PM_FAILURE_FINDING",
            (LIFE, [["Allowed unavailability", 0.01], ["Test time", 4]]),
            "no interval can meet it",
        ),
    ],
)
def test_bad_input_names_the_place_and_the_remedy(name, arguments, message):
    assert message in call(name, *arguments)
