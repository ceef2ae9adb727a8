import numpy as np
import pytest
from pytest import approx

from pmxl.core.fitting.batch import fit_groups, fit_samples
from pmxl.core.fitting.likelihood import fit_likelihood
from pmxl.core.lives.life_data import LifeData
from pmxl.errors import NoEstimateError, PmxlError


def assert_same_as_alone(fits, index, data):
    assert (fits.failures[index], fits.suspensions[index]) == (data.failures, data.suspensions)
    batched = (fits.shape[index], fits.scale[index], fits.log_likelihood[index])
    try:
        alone = fit_likelihood(data)
    except NoEstimateError as error:
        assert str(fits.refusals[index]) == str(error)
        assert np.isnan(batched).all()
    else:
        assert index not in fits.refusals
        assert batched == approx((alone.life.shape, alone.life.scale, alone.log_likelihood), rel=1e-7)


@pytest.mark.parametrize("late", [False, True])
def test_each_row_gets_the_fit_or_the_refusal_that_it_gets_alone(late):
    random = np.random.default_rng(1)
    shapes, scales = 10 ** random.uniform(-1, 2, (300, 1)), 10 ** random.uniform(-9, 12, (300, 1))
    time = scales * random.weibull(shapes, (300, 5))
    failed, count = random.random(time.shape) < 0.6, random.integers(0, 4, time.shape)
    entry = time * random.uniform(0.3, 0.99, time.shape) if late else None
    fits = fit_samples(time, failed, count=count, entry=entry)
    assert 100 < fits.found.sum() < 290
    for row in range(300):
        own = entry[row] if late else None
        assert_same_as_alone(
            fits, row, LifeData.from_columns(time[row], failed[row], count=count[row], entry=own)
        )


def test_a_bootstrap_may_give_one_list_of_ages_and_rows_of_counts():
    fits = fit_samples([10, 20, 35, 900], count=[[2, 1, 1, 0], [1, 1, 1, 1]])
    assert_same_as_alone(fits, 0, LifeData.of([10, 10, 20, 35]))
    assert_same_as_alone(fits, 1, LifeData.of([10, 20, 35, 900]))


def test_shuffled_groups_of_any_size_and_kind_get_their_own_fits():
    random = np.random.default_rng(2)
    time, group = 100 * random.weibull(2, 200), random.integers(0, 50, 200)
    failed = random.random(200) < 0.7
    data = LifeData.from_columns(
        time,
        failed,
        count=random.integers(0, 3, 200) * (group % 9 > 0),
        entry=time * 0.3 * (group % 3 == 0),
        last_good=np.where(failed & (group % 5 == 0), time / 2, np.nan),
        group=group.tolist(),
    )
    fits = fit_groups(data)
    assert fits.shape.size == len(data.group_names)
    for index, own in enumerate(data.by_group().values()):
        assert_same_as_alone(fits, index, own)


@pytest.mark.parametrize(
    "arguments",
    [
        {"time": [1.0, 2.0]},
        {"time": [[1.0, -2.0]]},
        {"time": [[1.0, np.nan]]},
        {"time": [[0.0, 2.0]]},
        {"time": [[1.0, 2.0]], "failed": [1, 2]},
        {"time": [[1.0, 2.0]], "count": [1, -1]},
        {"time": [[1.0, 2.0]], "count": [1, 1, 1]},
        {"time": [[1.0, 2.0]], "entry": [0, 2]},
    ],
)
def test_impossible_samples_are_refused(arguments):
    with pytest.raises(PmxlError):
        fit_samples(**arguments)
