import shutil

import pytest

from pmxl.core.markov.policies import markov_policies
from pmxl.workbooks.templates.bag_filter import CAPACITY
from tests.core.markov.chains import wearing_problem
from tests.workbooks.templates.books import book_of, shipped_path


def test_a_larger_pasted_chain_gives_a_new_ranking(calc, tmp_path):
    names = book_of("bag_filter").canvas.names
    run, action, states, actions = problem = wearing_problem(CAPACITY - 1)
    costs = zip(states.tolist(), [*actions.tolist(), 0.0], strict=True)
    calc.open(shutil.copy(shipped_path("bag_filter"), tmp_path))
    calc.write_all(
        [
            (str(names["Own_states"]), [[f"Grade {number}", *pair] for number, pair in enumerate(costs)]),
            (str(names["Own_run"]), run.matrix.tolist()),
            (str(names["Own_action"]), action.matrix.tolist()),
        ]
    )
    shown = [cost for (cost,) in calc.read(str(names["Own_costs"]))]
    assert shown == pytest.approx(markov_policies(*problem).costs[: len(shown)])
    assert calc.read(str(names["Own_answer"]))[0][0].startswith("Repair the unit")
