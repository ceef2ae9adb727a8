from dataclasses import replace

import pytest

from pmxl.functions import call
from pmxl.workbooks.templates.bag_filter import CAPACITY
from tests.core.markov.chains import wearing_problem
from tests.workbooks.templates.books import book_of
from tests.workbooks.templates.shown import asset


def column(name, changes=None):
    return [row[0] for row in book_of("bag_filter").read(name, changes)]


def test_as_shipped_it_gives_the_three_costings():
    assert column("Filter_answer") == [
        "Repair the unit when an inspection finds it in the state Medium, and otherwise leave it running. "
        "That saves $4.95 per stage against never repairing, and costs $232."
    ]
    assert column("Table_1") == pytest.approx([298.571, 253.171, 322.200, 269.017], abs=5e-4)
    assert column("Table_2") == pytest.approx([237.143, 210.244, 286.800, 254.017], abs=5e-4)
    assert column("Exact") == pytest.approx([237.143, 232.195, 256.800, 234.775], abs=5e-4)


def test_a_dearer_repair_changes_the_answer_and_the_tables():
    changes = {book_of("bag_filter").canvas.names["Filter_states"].cell(1, 2): 600}
    assert column("Filter_answer", changes) == ["Run to failure: no repair pays. That costs $237 per stage."]
    # By hand: policy 2 spends 4 / 41 of its stages in the medium state.
    assert column("Exact", changes)[1] == pytest.approx(232.195 + 100 * 4 / 41, abs=5e-4)


def test_a_row_that_does_not_add_up_is_named_in_the_answer():
    changes = {book_of("bag_filter").canvas.names["Filter_run"].cell(1, 1): 0.75}
    assert "row 2 (Medium) adds up to 0.95" in column("Filter_answer", changes)[0]


@pytest.mark.parametrize("size", [3, CAPACITY])
def test_a_pasted_chain_of_any_size_is_ranked(size):
    run, action, states, actions = wearing_problem(size - 1)
    rows = [[f"Grade {n}", *costs] for n, costs in enumerate(zip(states, [*actions, None], strict=True))]
    changes = {"Own_states": rows, "Own_run": run.matrix.tolist(), "Own_action": action.matrix.tolist()}
    best = call("MARKOV_POLICY", run.matrix, action.matrix, states, actions)[1]
    assert column("Own_costs", changes)[0] == best[1]


def test_a_state_past_the_capacity_raises_a_warning():
    book = book_of("bag_filter")
    last = book.canvas.names["Own_states"].cell(-1)
    warning = f"Too many states: there is room for {CAPACITY}."
    assert warning in column("Own_answer", {replace(last, top=last.top + 1): "One more"})[0]


def test_a_three_state_belt_gets_its_cost_by_hand_on_either_sheet():
    shown = asset("bag_filter", "three states")
    # A cycle is 10 weeks tight and one slack, with a repair. One in 20 then snaps, which takes no week.
    assert shown["Filter_costs"][0] == shown["Own_costs"][0] == pytest.approx((4 + 30 + 400 / 20) / 11)
    assert shown["Filter_choices"] == ["", "Repair", "", "", ""]
    assert shown.banner("Four policies").startswith("Not in use")
    assert "synthetic" not in " ".join(shown.words("Answer", "Your own chain"))
    assert "synthetic" in " ".join(asset("bag_filter", "five states").words("Your own chain"))
