"""Workbooks edited in a window that repaints, against a second Calc that has no window.

A window calculates the cells in view whenever it is told that data have changed, so it orders the work
differently from a recalculation. Nothing here recalculates it or stops it from painting.
"""

import os
import shutil
import subprocess

import openpyxl
import pytest
import xlsxwriter

from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.style import INPUT_FILL
from tests.hosts.actions.samples import UNCLEAR_ORDERS
from tests.hosts.calc.real_calc import install_into, visible_calc
from tests.hosts.calc.test_saved_workbooks import SAVED
from tests.workbooks.templates.books import KEYS, shipped_path
from tests.workbooks.templates.stored import differences

EDITS = 4
RUN = 4
"""So many inputs of one column take part, or a long list would take every turn."""


@pytest.fixture(scope="module")
def window(calc, tmp_path_factory):
    folder = tmp_path_factory.mktemp("window")
    install_into(folder)
    with visible_calc(folder) as running:
        yield running


def edits_of(path):
    """Return addresses and new values for some of the cells that are filled as inputs and hold a number."""
    found = []
    for sheet in openpyxl.load_workbook(path, read_only=True):
        numbers = {
            (cell.row - 1, cell.column - 1): cell.value
            for row in sheet.iter_rows()
            for cell in row
            if type(cell.value) in (int, float) and str(cell.fill.fgColor.rgb).endswith(INPUT_FILL[1:])
        }
        found += [
            (str(Ref(sheet.title, row, column)), type(value)(value * (1.6 if value > 1 else 0.8)))
            for (row, column), value in numbers.items()
            if value not in (0, 1) and (row - RUN, column) not in numbers
        ]
    assert len(found) >= EDITS
    return found[:: len(found) // EDITS][:EDITS]


def cells_of(calc):
    return {
        (sheet, row, column): value
        for sheet, rows in calc.everything().items()
        for row, values in enumerate(rows)
        for column, value in enumerate(values)
    }


def assert_edits_follow(window, calc, path, edits, folder):
    window.open(shutil.copy(path, folder / "in view.xlsx"))
    calc.open(shutil.copy(path, folder / "clean.xlsx"))
    states = []
    for address, value in edits:
        window.type_in_view(address, value)
        calc.write_all([(address, [[value]])])
        calc.recalculate()
        states.append(cells_of(calc))
        assert differences(states[-1], cells_of(window)) == [], f"after {value} in {address}"
    assert states[0] != states[-1]


@pytest.mark.parametrize("key", [key for key in KEYS if key != "self_test"])
def test_every_cell_of_a_template_follows_each_edit(window, calc, tmp_path, key):
    """The self-test has no inputs."""
    assert_edits_follow(window, calc, shipped_path(key), edits_of(shipped_path(key)), tmp_path)


@pytest.mark.parametrize("key", ["engine", "gearbox", "o_rings", "valve"])
def test_every_cell_of_a_workbook_of_release_1_follows_each_edit(window, calc, tmp_path, key):
    """These four have cells in view that read a table from a function that may also give one value."""
    (path,) = (path for path in SAVED if path.stem == key)
    assert_edits_follow(window, calc, path, edits_of(path)[:2], tmp_path)


def test_a_users_own_chain_of_array_formulas_follows_each_edit(window, calc, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "own.xlsx") as workbook:
        inputs, results, workings = map(workbook.add_worksheet, ("Inputs", "Results", "Workings"))
        inputs.write_row("A1", [2, 250])
        inputs.write_column("A3", [100, 200, 300])
        workings.write_array_formula("A1:A3", "=PM_NUMBER(Inputs!A3:A5*WEIBULL_MEAN(Inputs!A1:B1))")
        for row in range(1, 4):
            results.write_formula(f"A{row}", f"=Workings!A{row}*2")
            results.write_formula(f"B{row}", f"=A{row}+SUM(A1:A3)")
    edits = [("Inputs!B1", 900), ("Inputs!A1", 3)]
    assert_edits_follow(window, calc, tmp_path / "own.xlsx", edits, tmp_path)


def test_the_message_of_build_plan_belongs_to_the_window_that_it_has_opened(window, tmp_path):
    """A window manager keeps a dialog in front of its owner, but not of a newer window."""

    def run(*command):
        screen = os.environ | {"DISPLAY": window.display}
        return subprocess.run(command, env=screen, capture_output=True, text=True, timeout=120).stdout.split()

    with xlsxwriter.Workbook(tmp_path / "orders.xlsx") as workbook:
        workbook.add_worksheet()
    window.open(tmp_path / "orders.xlsx")
    window.write("A1", UNCLEAR_ORDERS)
    window.choose_from_menu("plan_selection")
    workbooks = run("xdotool", "search", "--sync", "--onlyvisible", "--name", "mapping")
    dialog = run("xdotool", "search", "--sync", "--onlyvisible", "--name", "^pmxl$")[0]
    owner = run("xprop", "-id", dialog, "WM_TRANSIENT_FOR")[-1]
    run("xdotool", "windowfocus", dialog, "key", "Escape")
    assert [owner] == [hex(int(workbook)) for workbook in workbooks]
