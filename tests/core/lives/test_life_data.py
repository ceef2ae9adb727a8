import math

import pandas as pd
import pytest

from pmxl.core.lives.life_data import LifeData
from pmxl.errors import PmxlError


def test_counts_multiply_their_rows():
    data = LifeData.from_columns([5, 7, 9], [True, False, True], count=[2, 10, 0])
    assert (data.failures, data.suspensions, data.time.tolist()) == (2, 10, [5, 7])


def test_dataframe_columns_split_into_groups_in_order_of_appearance():
    frame = pd.DataFrame({"age": [5, 7, 9], "failed": [True, False, True], "part": ["seal", "belt", "seal"]})
    groups = LifeData.from_columns(frame.age, frame.failed, group=frame.part).by_group()
    assert {name: lives.time.tolist() for name, lives in groups.items()} == {"seal": [5, 9], "belt": [7]}


def test_joining_fills_a_column_that_only_one_list_has():
    late = LifeData.from_columns([5], [True], entry=[2])
    assert late.joined(LifeData.of([], [8])).entry.tolist() == [2, 0]


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"time": [4, -1]}, "row 2: the age is -1"),
        ({"time": [4, math.nan]}, "row 2: the age is nan"),
        ({"time": [0, 4]}, "row 1: a failure at age 0"),
        ({"count": [1, 1.5]}, "row 2: the count is 1.5"),
        ({"entry": [4, 0]}, "row 1: the entry age 4"),
        ({"last_good": [1, 7]}, "row 2: the last good age 7"),
        ({"failed": [1, 2]}, "failed: holds other values"),
        ({"count": [1]}, "count: has 1 rows and time has 2"),
        ({"time": ["a", 1]}, "time: is not a list of numbers"),
    ],
)
def test_an_impossible_row_is_named(columns, message):
    with pytest.raises(PmxlError, match=message):
        LifeData.from_columns(**({"time": [4, 6], "failed": [True, True]} | columns))
