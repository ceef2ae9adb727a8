import pytest

from pmxl.functions import call
from pmxl.papers.bag_filter import ACTION_COSTS, ACTION_MATRIX, RUN_MATRIX, STATE_COSTS

COSTS = [STATE_COSTS], [ACTION_COSTS]


def records(table):
    return [dict(zip(table[0], row, strict=True)) for row in table[1:]]


def test_the_absorption_table_has_a_row_for_each_working_state():
    first, *others = records(call("MARKOV_ABSORPTION", RUN_MATRIX))
    assert [row["State"] for row in others] == ["State 2", "State 3"]
    assert first["Time to failure"] == pytest.approx(35 / 3)
    assert first["Visits to State 2"] == pytest.approx(10 / 3)
    assert first["Ends in State 5"] == pytest.approx(5 / 6)


def test_the_bag_filters_policies_are_ranked_in_words():
    rows = records(call("MARKOV_POLICY", RUN_MATRIX, ACTION_MATRIX, *COSTS))
    words = ["Act in State 2", "Act in State 2 and State 3", "No action", "Act in State 3"]
    assert [row["Policy"] for row in rows] == words
    assert [row["Cost"] for row in rows] == pytest.approx([232.195, 234.775, 237.143, 256.8], abs=5e-4)
    assert rows[0]["Saving per stage"] == pytest.approx(237.143 - 232.195, abs=1e-3)
    assert (rows[0]["In State 2"], rows[0]["In State 3"], "In State 1" in rows[0]) == ("Act", "Run", False)


def test_a_costing_that_is_not_the_long_run_cost_says_so():
    best = records(call("MARKOV_POLICY", RUN_MATRIX, ACTION_MATRIX, *COSTS, " Published"))[0]
    assert best["Cost"] == pytest.approx(253.171, abs=5e-4)
    assert "charges an action once" in best["Note"]


def test_the_list_can_be_cut_short():
    arguments = RUN_MATRIX, ACTION_MATRIX, *COSTS
    assert call("MARKOV_POLICY", *arguments, None, 2) == call("MARKOV_POLICY", *arguments)[:3]


def test_equal_matrices_leave_one_policy():
    (only,) = records(call("MARKOV_POLICY", RUN_MATRIX, RUN_MATRIX, *COSTS))
    assert "matrices are equal" in only["Note"]


def test_a_policy_that_never_absorbs_is_named_in_its_own_row():
    run, action = [[0.9, 0.1, 0], [0, 0.5, 0.5], [0, 0, 1]], [[0.9, 0.1, 0], [1, 0, 0], [0, 0, 1]]
    arguments = run, action, [[1, 2, 1000]], [[0, 30]]
    assert "never absorbs" in records(call("MARKOV_POLICY", *arguments))[0]["Note"]
    good, bad = records(call("MARKOV_POLICY", *arguments, "limiting"))
    assert good["Cost"] == pytest.approx(1014 / 12)
    assert bad["Cost"].startswith("#PMXL! under this policy the chain never absorbs")


def test_the_simulated_check_stands_beside_the_model():
    found = dict(call("MARKOV_SIMULATE", ACTION_MATRIX, *COSTS))
    assert found["Model"] == pytest.approx(234.775, abs=5e-4)
    assert abs(found["Mean"] - found["Model"]) < 3 * found["Standard error"] < 2


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        (
            [[0.9, 0.1, 0], [0, 0.5, 0.45], [0, 0, 1]],
            "matrix: row 2 adds up to 0.95. Make each row add up to 1.",
        ),
        ([[0.5, 0.5], [0.5, 0.5]], "matrix: the chain never absorbs, because no state is a failure"),
        (
            [[0, 0.5, 0, 0.5], [0, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 1]],
            "never absorbs from State 2 and State 3",
        ),
        ([[1.2, -0.2], [0, 1]], "row 1, column 1 is 1.2"),
        ([[90.5, 9.5], [0, 100]], "such as 0.85 or 85%"),
        ([[0.9, 0.1, 0], [0, 0.5, 0.5]], "has 2 rows and 3 columns"),
        ([[1.0] + [0.0] * 600] * 601, "at most 500 states"),
    ],
)
def test_a_faulty_chain_is_named(matrix, message):
    assert message in call("MARKOV_ABSORPTION", matrix)
    assert message in call("MARKOV_COST", matrix, [[1] * len(matrix)])
    assert message in call("MARKOV_POLICY", matrix, matrix, [[1] * len(matrix)], [[0] * len(matrix)])


@pytest.mark.parametrize(
    ("action", "states", "actions", "message"),
    [
        (ACTION_MATRIX, STATE_COSTS[:3], ACTION_COSTS, "state_costs: has 3 costs for 5 states"),
        (ACTION_MATRIX, STATE_COSTS, (500, 1000), "action_costs: has 2 costs for 5 states"),
        (ACTION_MATRIX, STATE_COSTS, (0, 0, 500, 1000), "a failed state has one (State 4)"),
        (ACTION_MATRIX, STATE_COSTS, (0, -500, 1000), "an action has a negative cost (State 2)"),
        (ACTION_MATRIX, (1, 1, 1, 1, -1500), ACTION_COSTS, "a failure has a negative cost (State 5)"),
        ([[0.5, 0.5], [0, 1]], STATE_COSTS, ACTION_COSTS, "action_matrix: has 2 states and run_matrix has 5"),
        ([*ACTION_MATRIX[:4], (1, 0, 0, 0, 0)], STATE_COSTS, ACTION_COSTS, "moves on from State 5"),
    ],
)
def test_arguments_that_do_not_fit_the_chain_are_named(action, states, actions, message):
    assert message in call("MARKOV_POLICY", RUN_MATRIX, action, [states], [actions])
