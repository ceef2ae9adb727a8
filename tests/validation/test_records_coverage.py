"""A quick, seeded slice of records_coverage.py. Each limit is about 2.5 standard errors of its sample."""

import numpy as np
import pytest

from tests.validation.plant_records import WITH_JUMPS
from tests.validation.records_coverage import defect_coverage, false_trends, grade_coverage, trend_coverage


def test_the_ranges_of_fitted_chances_hold_the_truth_nine_times_in_ten():
    assert grade_coverage(30, WITH_JUMPS, 150)[0] == pytest.approx(0.9, abs=0.07)


@pytest.mark.parametrize("every", [None, 90])
def test_the_ranges_from_a_log_of_defects_hold_the_truth_nine_times_in_ten(every):
    assert np.mean(defect_coverage(50, 3, every=every)) == pytest.approx(0.9, abs=0.06)


@pytest.mark.parametrize("spread", [0, 0.5])
def test_the_ranges_of_a_trend_hold_the_truth_nine_times_in_ten_and_the_trend_is_found(spread):
    shape, scale, found, _ = trend_coverage(200, 10, 25, spread=spread)
    assert (shape, scale, found) == pytest.approx((0.9, 0.9, 1), abs=0.055)


def test_a_trend_is_seldom_found_where_there_is_none():
    assert 0.015 < np.mean(false_trends(100, 4, 8)) < 0.075
