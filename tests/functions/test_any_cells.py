"""Whatever the cells hold, every function gives a result or a message, and never an internal error."""

import math
import os
from copy import deepcopy

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pmxl.functions import call, catalog
from pmxl.functions.calling import INTERNAL_ERROR
from pmxl.functions.readers.life import LifeItems
from pmxl.functions.readers.values import Number
from pmxl.inputs.costs.labels import ITEMS
from pmxl.notation.vocabulary.lookup import words

EXAMPLES = int(os.environ.get("PMXL_FUZZ_EXAMPLES", "40"))
FUNCTIONS = pytest.mark.parametrize("function", catalog().values(), ids=catalog())

WORDS = [
    *(listed[0] for listed in words("LIFE_HEADINGS").values()),
    *("Lower", "Upper", "Hours at install", "Hours at removal", "Total", "No. of units", "Vendor", "12:30"),
    *ITEMS,
    *("Shape", "Scale", "Location", "Time unit", "days", "km", "Time (days)", "R12", "R1", "B"),
    *("F", "S", "C", "P", "Failure", "Running", "Preventive", "1200+", "1,733", "155,22-", "6000H", "1e400"),
    *("Run to failure", "Any interval", "#N/A", "#PMXL! x", "=1+1", "2024-02-30", "2024-03-05", "", " "),
]
EDGES = [
    0.0,
    -1.0,
    0.5,
    1.0,
    2.0,
    3.0,
    5e-324,
    1e-300,
    1e-9,
    1e9,
    1e15,
    1e99,
    1e308,
    math.inf,
    math.nan,
    10**400,
]
cell = st.one_of(
    st.sampled_from(EDGES),
    st.floats(0, 3000),
    st.sampled_from(WORDS),
    st.none(),
    st.booleans(),
    st.floats(),
    st.text(max_size=6),
)
grid = st.integers(1, 4).flatmap(
    lambda width: st.lists(st.lists(cell, min_size=width, max_size=width), max_size=5)
)
argument = st.one_of(cell, grid)


def assert_shown_well(result):
    rows = result if isinstance(result, list) else [[result]]
    assert len({len(row) for row in rows}) == 1 and rows[0]
    assert not isinstance(result, list) or len(rows) * len(rows[0]) > 1
    for value in (value for row in rows for value in row):
        assert type(value) in (float, str)
        assert math.isfinite(value) if isinstance(value, float) else INTERNAL_ERROR not in value


def messages(result):
    rows = result if isinstance(result, list) else [[result]]
    return [value for row in rows for value in row if str(value).startswith("#PMXL!")]


@FUNCTIONS
def test_the_example_works_is_repeatable_and_leaves_its_arguments_alone(function):
    arguments = deepcopy(function.example)
    result = call(function.name, *arguments)
    assert_shown_well(result)
    assert not messages(result)
    assert (call(function.name, *arguments), arguments) == (result, function.example)


@FUNCTIONS
@settings(max_examples=EXAMPLES)
@given(st.data())
def test_an_example_with_some_cells_changed_gives_a_result_or_a_message(function, data):
    arguments = [*deepcopy(function.example), *[None] * (len(function.arguments) - len(function.example))]
    for index in data.draw(st.lists(st.integers(0, len(arguments) - 1), min_size=1, max_size=3)):
        rows = arguments[index]
        if isinstance(rows, list) and rows and data.draw(st.integers(0, 4)):
            row = rows[data.draw(st.integers(0, len(rows) - 1))]
            row[data.draw(st.integers(0, len(row) - 1))] = data.draw(cell)
        else:
            arguments[index] = data.draw(argument)
    assert_shown_well(call(function.name, *arguments))


@FUNCTIONS
@settings(max_examples=EXAMPLES // 4)
@given(st.lists(argument, max_size=7))
def test_any_arguments_give_a_result_or_a_message(function, arguments):
    assert_shown_well(call(function.name, *arguments))


@pytest.mark.parametrize("shape", [0.1, 1.0, 100.0])
@pytest.mark.parametrize("scale", [1e-9, 1e12])
@pytest.mark.parametrize(
    "name",
    [
        name
        for name, each in catalog().items()
        if any(isinstance(a.reader, LifeItems) for a in each.arguments)
    ],
)
def test_extreme_lives_give_results(name, shape, scale):
    """The example, moved to another shape and to a unit of time in which the scale is extreme."""
    function = catalog()[name]
    given = dict(zip((each.name for each in function.arguments), deepcopy(function.example), strict=False))
    stretch = scale / given["life"][0][1]
    given["life"] = [[shape, scale]]
    for row in given.get("costs", ()):
        row[1] *= stretch if row[0].endswith("time") else 1 / stretch if " per " in row[0] else 1
    for key in given.keys() & {"tau", "horizon", "degrades_at", "age", "running_time"}:
        value = given[key]
        given[key] = (
            [[each * stretch for each in row] for row in value]
            if isinstance(value, list)
            else value and value * stretch
        )
    result = call(name, *given.values())
    assert_shown_well(result)
    assert not messages(result)


@FUNCTIONS
def test_each_number_argument_takes_the_smallest_and_the_largest_numbers(function):
    arguments = [*function.example, *[None] * (len(function.arguments) - len(function.example))]
    for index, each in enumerate(function.arguments):
        for edge in (5e-324, 1e99) if isinstance(each.reader, Number) else ():
            assert_shown_well(call(function.name, *arguments[:index], edge, *arguments[index + 1 :]))
