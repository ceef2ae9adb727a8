"""A small version of advice_study.py. With 540 plants the share captured moves by about 2 points."""

from functools import cache

import pytest

from tests.validation.advice_study import (
    FAILURES,
    captured,
    cell,
    harmed,
    roughly_right_shape,
    share,
    sure_and_wrong,
)
from tests.validation.plants import LISTED, OTHERS


@cache
def outcomes(kind, failures):
    return cell(kind, failures, 30)


def test_the_advice_captures_most_of_the_saving_and_seldom_harms():
    every = [each for kind in LISTED for failures in FAILURES for each in outcomes(kind, failures)]
    assert captured(every) >= 0.78
    assert harmed(every) <= 0.02
    assert sure_and_wrong(every) <= 0.03


@pytest.mark.parametrize("kind", [kind for kind in LISTED | OTHERS if "no wear" not in kind.lower()])
def test_a_hundred_failures_capture_nine_tenths_for_every_kind_that_wears_out(kind):
    assert captured(outcomes(kind, 100)) >= 0.9


@pytest.mark.parametrize("watch", ["from new", "tests"])
def test_pm_is_seldom_started_at_a_shape_of_1(watch):
    assert share(cell("Shape 1", 8, 120, watch=watch, pm_share=0), "started") <= 0.1


def test_two_failures_and_a_roughly_right_shape_capture_three_quarters():
    assert captured(cell("Shape 2 to 4", 2, 120, expected=roughly_right_shape)) >= 0.75


def test_the_ranges_of_the_saving_and_of_the_interval_hold_the_truth_nine_times_in_ten():
    every = [each for kind in LISTED for failures in FAILURES for each in outcomes(kind, failures)]
    assert share(every, "saving_held") == pytest.approx(0.9, abs=0.04)
    weibull = cell("Weibull", 100, 300)
    assert share(weibull, "saving_held") == pytest.approx(0.9, abs=0.04)
    assert share(weibull, "interval_held") == pytest.approx(0.9, abs=0.04)
