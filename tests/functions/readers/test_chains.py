import pytest

from pmxl.functions import call
from pmxl.papers.bag_filter import ACTION_COSTS, ACTION_MATRIX, RUN_MATRIX, STATE_COSTS, STATES

COST = pytest.approx(234.775, abs=5e-4)
NUMBERS = (1, 2, 3, 4, 5)
BLANKS = [[chance or "" for chance in row] for row in ACTION_MATRIX]


def beside(names, matrix=ACTION_MATRIX):
    return [[name, *row] for name, row in zip(names, matrix, strict=False)]


def upright(rows):
    return [list(column) for column in zip(*rows, strict=True)]


def padded(rows):
    return [[None] * (len(rows[0]) + 3), *([None, *row, None, None] for row in rows), []]


NAMED = [["From / to", *STATES], *beside(STATES)]
MATRICES = {
    "plain": ACTION_MATRIX,
    "blanks for zeros": BLANKS,
    "percentages as text": [[f"{chance:.0%}" for chance in row] for row in ACTION_MATRIX],
    "decimal commas": [[str(chance).replace(".", ",") for chance in row] for row in ACTION_MATRIX],
    "names all round": NAMED,
    "blank corner": [[None, *STATES], *beside(STATES, BLANKS)],
    "names above": [STATES, *ACTION_MATRIX],
    "names beside": beside(STATES),
    "numbers all round": [[None, *NUMBERS], *beside(NUMBERS)],
    "numbers from 0": [["State", *range(5)], *beside(range(5))],
    "numbers above": [NUMBERS, *ACTION_MATRIX],
    "numbers beside": beside(NUMBERS),
}


@pytest.mark.parametrize("margin", [False, True])
@pytest.mark.parametrize("layout", MATRICES)
def test_every_layout_of_a_matrix_gives_the_same_cost(layout, margin):
    matrix = padded(MATRICES[layout]) if margin else MATRICES[layout]
    assert call("MARKOV_COST", matrix, [STATE_COSTS], [ACTION_COSTS]) == COST


def test_a_blank_first_column_is_a_state_that_is_never_entered():
    matrix = [[None, 0.5, 0.5], [None, 0.5, 0.5], [None, None, 1]]
    assert call("PM_GET", call("MARKOV_ABSORPTION", matrix), "Time to failure") == [[2], [2]]


def test_zeros_and_ones_are_chances_and_not_names():
    assert call("PM_GET", call("MARKOV_ABSORPTION", [[None, 1], [0, 1]]), "Time to failure") == 1


@pytest.mark.parametrize("turn", [list, upright])
@pytest.mark.parametrize(
    ("states", "actions"),
    [
        ([STATE_COSTS], [(*ACTION_COSTS, 0, 0)]),
        ([("Cost ($)", *STATE_COSTS, None)], [("Action cost", None, 500, 1000, None, None, None)]),
        ([STATES, STATE_COSTS], [STATES[1:3], ACTION_COSTS[1:]]),
        ([("State", *STATES[::-1]), ("Cost", *STATE_COSTS[::-1])], [("poor ", "MEDIUM"), (1000, 500)]),
    ],
)
def test_every_layout_of_the_costs_gives_the_same_cost(states, actions, turn):
    assert call("MARKOV_COST", NAMED, turn(states), turn(actions)) == COST


def test_costs_beside_state_numbers_are_matched_by_number():
    states = upright([NUMBERS[::-1], STATE_COSTS[::-1]])
    assert call("MARKOV_COST", ACTION_MATRIX, states, [["State 3", 1000], ["State 2", 500]]) == COST


def test_the_names_reach_the_results_from_either_matrix():
    table = call("MARKOV_POLICY", RUN_MATRIX, NAMED, [STATE_COSTS], [ACTION_COSTS])
    assert table[1][0] == "Act in Medium"


@pytest.mark.parametrize(
    ("matrix", "states", "actions", "message"),
    [
        ([["", *STATES[::-1]], *beside(STATES)], [STATE_COSTS], None, "same order across and down"),
        (beside(["Good", "good", *STATES[2:]]), [STATE_COSTS], None, "two states are named"),
        ([["", *STATES], *beside(["Good", "", *STATES[2:]])], [STATE_COSTS], None, "a state has no name"),
        ([[0.5, "#REF!"], [0, 1]], [[1, 2]], None, "row 1, column 2: the cell holds the error #REF!"),
        ([[0.5, "half"], [0, 1]], [[1, 2]], None, '"half" is not a number'),
        ([["", "A", "B"], ["A", 0.5, 0.4], ["B", 0, 1]], [[1, 2]], None, "row 1 (A) adds up to 0.9"),
        (NAMED, [(100, None, 150, 1000, 1500)], None, "has no cost for Medium"),
        (NAMED, [STATE_COSTS], [["Meduim", 500], ["Poor", 1000]], 'Did you mean "Medium"?'),
        (NAMED, [STATE_COSTS], [("none", 500, 1000, 0, 0)], '"none" is not a number'),
        (NAMED, [STATE_COSTS, STATE_COSTS], None, "has 2 rows and 5 columns"),
    ],
)
def test_a_layout_that_could_be_misread_is_refused(matrix, states, actions, message):
    assert message in call("MARKOV_COST", matrix, states, actions)


def test_matrices_whose_states_are_in_different_orders_are_refused():
    swapped = beside(["Good", "Poor", "Medium", *STATES[3:]])
    assert "same order" in call(
        "MARKOV_POLICY", beside(STATES, RUN_MATRIX), swapped, [STATE_COSTS], [ACTION_COSTS]
    )


COUNTS = [[34, 4, 2], [1, 14, 5], [0, 0, 0]]


@pytest.mark.parametrize(
    "counts",
    [
        COUNTS,
        [["", "A", "B", "C"], *beside("ABC", COUNTS[:2]), ["C", None, None, None]],
        [[None, 1, 2, 3], *beside((1, 2, 3), COUNTS)],
        [[85, 10, 5], [5, 70, 25], [0, 0, 100]],
    ],
)
def test_counts_of_moves_are_a_matrix(counts):
    chances = [[0.85, 0.1, 0.05], [0.05, 0.7, 0.25], [0, 0, 1]]
    assert call("MARKOV_COST", counts, [[1, 2, 50]]) == pytest.approx(
        call("MARKOV_COST", chances, [[1, 2, 50]])
    )


@pytest.mark.parametrize(
    ("counts", "message"),
    [
        ([[30, 4, 2], [0, 9, 0], [0, 0, 0]], "State 2 is never seen to change"),
        ([[30, 4, 2, 0], [0, 0, 0, 0], [0, 0, 5, 3], [0, 0, 0, 0]], "State 2 is never seen to change"),
        ([[30, 4, 34], [0, 2, 2], [30, 6, 36]], "are totals"),
        ([[85, 10, 5], [5, 70, 20], [0, 0, 100]], "row 2 adds up to 95"),
        (COUNTS[:2], "has 2 rows and 3 columns"),
        ([[30.5, 4], [0, 1]], "Give probabilities from 0 to 1"),
    ],
)
def test_counts_that_could_be_misread_are_refused(counts, message):
    assert message in call("MARKOV_ABSORPTION", counts)
