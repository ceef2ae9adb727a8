import math
import re

import numpy as np
import pytest
from scipy.linalg import expm

import pmxl
from pmxl.core.markov.gaps import STILL_WORKING
from tests.validation.plant_records import GRADES, STEP_BY_STEP, WITH_JUMPS, inspections


def fitted(rows, grades=GRADES, **options):
    """Rows are (asset, age, grade) or (asset, age, grade, event)."""
    assets, ages, found, events = zip(*((*row, None)[:4] for row in rows), strict=True)
    return pmxl.fit_grades(pmxl.EventLog(assets, ages, events, grades=found), grades, **options)


def log_likelihood(fit, rates):
    """By a matrix exponential for each gap."""
    total = 0.0
    for start, end, length in zip(fit.gaps.start, fit.gaps.end, fit.gaps.length, strict=True):
        chances = expm((rates - np.diag(rates.sum(axis=1))) * length)[start]
        if end == STILL_WORKING:
            total += math.log(chances[:3].sum())
        else:
            total += math.log(chances @ rates[:, 3] if fit.dated_failures and end == 3 else chances[end])
    return total


def test_two_grades_at_even_gaps_give_the_share_that_failed():
    rows = [(unit, age, "ok" if age == 0 or unit > 2 else "out") for unit in range(10) for age in (0, 5)]
    fit = fitted(rows, ["ok", "out"])
    assert fit.chain(5).matrix[0] == pytest.approx([0.7, 0.3])
    assert fit.chain(10).matrix[0, 0] == pytest.approx(0.49)


def test_dated_failures_of_two_grades_give_failures_over_time():
    rows = [
        ("A", 0, "ok"),
        ("A", 30, "out"),
        ("B", 0, "ok"),
        ("B", 50, "ok"),
        ("B", 90, None, "End of record"),
    ]
    assert fitted(rows, ["ok", "out"], dated_failures=True).times_to_failure() == pytest.approx([120])
    # Found by looking, the end of B's record tells nothing: exp(-50 r) (1 - exp(-30 r)) peaks here.
    found = fitted(rows, ["ok", "out"], dated_failures=False)
    assert found.times_to_failure() == pytest.approx([30 / math.log(80 / 50)])


@pytest.mark.parametrize(("rates", "dated"), [(WITH_JUMPS, False), (STEP_BY_STEP, False), (WITH_JUMPS, True)])
def test_the_fit_is_the_peak_of_a_likelihood_worked_gap_by_gap(rates, dated):
    fit = fitted(inspections(np.random.default_rng(2), rates, 150, dated=dated)[1:], dated_failures=dated)
    best = np.triu(fit.rates, 1)
    peak = log_likelihood(fit, best)
    assert fit.log_likelihood == pytest.approx(peak, abs=1e-4)
    for move in zip(*np.triu_indices(3, 1, 4), strict=True):
        for change in (-2e-4, 2e-4):
            other = best.copy()
            other[move] = max(other[move] + change, 0)
            assert log_likelihood(fit, other) <= peak + 1e-9


@pytest.mark.parametrize("dated", [False, True])
def test_known_rates_are_recovered_and_the_gaps_show_how_failures_were_logged(dated):
    fit = fitted(inspections(np.random.default_rng(3), WITH_JUMPS, 8000, dated=dated)[1:])
    assert fit.dated_failures == dated
    truth = expm(30 * (WITH_JUMPS - np.diag(WITH_JUMPS.sum(axis=1))))
    assert fit.chain(30).matrix == pytest.approx(truth, abs=0.03)


def test_the_range_of_two_grades_is_that_of_a_binomial_share():
    rows = [(unit, age, "ok" if age == 0 or unit >= 60 else "out") for unit in range(400) for age in (0, 1)]
    low, high = fitted(rows, ["ok", "out"]).matrix_range(1)
    error = 1.645 * math.sqrt(0.15 * 0.85 / 400)
    assert [low[0, 1], high[0, 1]] == pytest.approx([0.15 - error, 0.15 + error], abs=0.005)


def test_the_unit_and_the_order_of_the_rows_do_not_matter():
    rows = inspections(np.random.default_rng(4), WITH_JUMPS, 200)[1:]
    in_hours = fitted([(asset, 24 * age, grade) for asset, age, grade in reversed(rows)])
    assert in_hours.chain(720).matrix == pytest.approx(fitted(rows).chain(30).matrix, abs=1e-6)


@pytest.mark.parametrize(
    ("between", "gaps"),
    [
        ([], [(1, 1, 20)]),
        ([("A", 50, None, "Repaired")], []),
        ([("A", 50, "repariert")], []),
        ([("A", 50, None, "Installed")], [(0, 1, 10)]),
        ([("A", 50, "Good", "Repaired")], [(0, 1, 10)]),
        ([("A", 50, "Worn", "Repaired")], [(1, 1, 10)]),
        ([("A", 50, "Good")], [(0, 1, 10)]),
        ([("A", 50, "Good"), ("A", 50, None, "Repaired"), ("A", 50, "Worn")], [(1, 1, 10), (0, 1, 10)]),
        ([("A", 50, None, "Failure")], [(1, 2, 10)]),
    ],
)
def test_a_repair_starts_a_new_record(between, gaps):
    others = [("B", 0, "Good"), ("B", 1, "Worn"), ("B", 2, "Out")]
    found = fitted([("A", 40, "Worn"), *between, ("A", 60, "Worn"), *others], ["Good", "Worn", "Out"]).gaps
    assert list(zip(found.start, found.end, found.length, strict=True))[:-2] == gaps


def test_two_kinds_of_failure_share_the_failures_as_they_were_seen():
    endings = ["worn"] * 3 + ["broken"] + ["ok"] * 6
    rows = [(unit, age, grade if age else "ok") for unit, grade in enumerate(endings) for age in (0, 1)]
    fit = fitted(rows, ["ok", "worn", "broken"], failed_grades=2)
    assert fit.chain(1).matrix == pytest.approx(np.array([[0.6, 0.3, 0.1], [0, 1, 0], [0, 0, 1]]))


def test_a_grade_that_never_outlasts_a_gap_gets_a_caution():
    pairs = [("ok", "ok")] * 20 + [("ok", "out")] * 8 + [("bad", "out")] * 6
    rows = [(unit, age, grade) for unit, pair in enumerate(pairs) for age, grade in enumerate(pair)]
    assert '"bad" is left much faster' in " ".join(fitted(rows, ["ok", "bad", "out"]).cautions)


@pytest.mark.parametrize(
    ("last", "grades", "message"),
    [
        (
            ("A", 3, "Fial"),
            ["Good", "Worn", "Fail"],
            'row 3 (A): "Fial" is not a known grade. Did you mean "Fail"',
        ),
        (("A", 3, "Worn"), ["Good", "Worn", "Fail"], 'the grade "Worn" is never seen to change'),
        (("A", 3, "Fail"), ["Good", "Fair", "Worn", "Fail"], 'the grade "Fair" is never seen to change'),
        (("A", 3, "Fail"), ["Fail", "Worn", "Good"], "list the grades from new to failed"),
        (("A", 3, None), ["Good", "Worn", "Fail"], "row 3 (A): has no grade"),
        (("A", 3, "Fail"), ["Good", "Worn", "worn", "Fail"], 'grades: has "worn" twice'),
    ],
)
def test_bad_inspections_are_refused_with_the_place(last, grades, message):
    with pytest.raises(pmxl.PmxlError, match=re.escape(message)):
        fitted([("A", 1, "Good"), ("A", 2, "Worn"), last], grades)


def test_each_drawn_cost_is_what_markov_policies_gives_for_that_matrix():
    fit = fitted(inspections(np.random.default_rng(5), WITH_JUMPS, 100)[1:])
    states, actions = [0, 20, 60, 3000], [0, 900, 600]
    found = pmxl.markov_sensitivity(fit, 30, fit.chain(30).matrix[[0, 0, 0, 3]], states, actions)
    rankings = [
        pmxl.markov_policies(each, each[[0, 0, 0, 3]], states, actions) for each in fit.drawn_matrices(30)
    ]
    wins = np.mean([each.acts[0].tolist() == [False, True, True, False] for each in rankings])
    assert found.chance_best[found.policies.index("Act in Fair and Poor")] == pytest.approx(wins)
    assert 0.05 < wins < 0.95
    idle = np.quantile([each.cost_without_action for each in rankings], 0.95)
    assert found.cost_high[found.policies.index("No action")] == pytest.approx(idle)


def test_ages_that_start_again_are_refused_and_any_order_of_a_running_clock_is_not():
    lives = inspections(np.random.default_rng(6), WITH_JUMPS, 60)[1:]
    with pytest.raises(pmxl.PmxlError, match="starts again"):
        fitted([("Bay 1", age + 5, grade) for _, age, grade in lives])
    clock = [("Bay 1", 400 * int(unit[1:]) + age, grade) for unit, age, grade in lives]
    for order in (clock[::-1], sorted(clock, key=lambda row: GRADES.index(row[2]))):
        assert fitted(order).rates == pytest.approx(fitted(clock).rates)


def test_a_mistyped_age_is_refused():
    rows = [
        *inspections(np.random.default_rng(6), WITH_JUMPS, 30)[1:],
        ("X", 0, "Good"),
        ("X", 36500, "Fair"),
    ]
    with pytest.raises(
        pmxl.PmxlError, match=f"row {len(rows)} .X.: the gap from row {len(rows) - 1} is over"
    ):
        fitted(rows)
