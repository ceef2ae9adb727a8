import openpyxl
import pytest

from pmxl.functions import call, examples
from pmxl.hosts.actions.fitting import fit_selection
from pmxl.hosts.actions.jobs import Job
from pmxl.hosts.actions.opening import new_from_template
from pmxl.hosts.actions.places import unused_path
from pmxl.hosts.actions.planning import import_work_orders, read_cells_for_plan, read_files_for_plan
from pmxl.hosts.actions.repairing import repair_formula
from tests.hosts.actions.samples import UNCLEAR_ORDERS, cells_in, numbers_in, write_csv

FLEET = [
    ["Group", "Hours"],
    *([name, age * size] for name, size in (("=1+1", 1), ("@B", 2)) for [age] in examples.AGES),
]


def test_several_groups_get_a_table_of_fits_with_room_for_all_of_it():
    block = fit_selection(FLEET, "A1:B17", "Lives", []).block
    fits = call("WEIBULL_FLEET", FLEET)
    assert [entry.content for entry in block.entries if entry.is_array] == ["=WEIBULL_FLEET(A1:B17)"]
    assert (block.rows, len(block.widths)) == (1 + len(fits), len(fits[0]))


def test_a_plot_takes_a_free_name_and_names_the_sheet_before_each_area():
    plot = fit_selection(examples.LIVES, "($A:$A,$C:$C)", "Ann's", ["Ann's", "PMXL plot 1"]).block.plot
    assert plot.name == "pmxl plot 2"
    assert any("WEIBULL_POINTS(('Ann''s'!$A:$A,'Ann''s'!$C:$C))" in str(e.content) for e in plot.workings)


def test_lives_with_too_many_failures_to_plot_get_the_fit_and_the_reason():
    outcome = fit_selection([[float(age)] for age in range(1, 5002)], "A1:A5001", "Lives", [])
    assert outcome.block.entries and outcome.block.plot is None
    assert "no probability plot" in outcome.message


def test_every_action_turns_bad_input_into_a_plain_message(tmp_path):
    outcomes = {
        "selection is empty": fit_selection([[None]], "A1", "Lives", []),
        "Select the lives": read_cells_for_plan([[""]], tmp_path),
        "Failure cst": read_cells_for_plan(examples.LIVES, tmp_path).with_costs(
            [["Failure cst", 5.0], ["PM cost", 1.0]], print
        ),
        "gone.csv": read_files_for_plan([tmp_path / "gone.csv"]),
        "web address": import_work_orders(["https://example.com/orders.xlsx"]),
        "No file": import_work_orders([]),
        "not installed": new_from_template("../../secret"),
    }
    for words, outcome in outcomes.items():
        assert outcome.failed
        assert words in outcome.message
    assert list(tmp_path.iterdir()) == []


def test_a_job_that_breaks_still_ends_with_a_message():
    assert "internal error (ZeroDivisionError" in Job(lambda progress: 1 / 0).wait(60).message


def test_a_second_report_takes_a_new_name_reports_progress_and_keeps_names_as_text(tmp_path):
    (tmp_path / "PM plan.xlsx").write_text("mine")
    steps = []
    outcome = read_cells_for_plan(FLEET, tmp_path).with_costs(examples.COSTS, steps.append)
    assert outcome.path == tmp_path / "PM plan (2).xlsx"
    assert (tmp_path / "PM plan.xlsx").read_text() == "mine"
    assert {cell.data_type for cell in cells_in(outcome.path) if cell.value == "=1+1"} == {"s"}
    assert steps


@pytest.mark.parametrize("folder", ["", None, "https://example.com/sites/plant", "/no/such/folder"])
def test_without_a_usable_folder_a_file_goes_to_the_users_documents(tmp_path, monkeypatch, folder):
    monkeypatch.setattr("pathlib.Path.home", lambda: tmp_path)
    (tmp_path / "Documents").mkdir()
    assert unused_path("plan.xlsx", folder) == tmp_path / "Documents" / "plan.xlsx"


def test_orders_of_unknown_meaning_give_questions_and_the_answered_file_gives_lives(tmp_path):
    export = write_csv(tmp_path / "export.csv", UNCLEAR_ORDERS)
    asked = import_work_orders([export])
    assert asked.path == tmp_path / "export mapping.xlsx"
    mapping = openpyxl.load_workbook(asked.path)
    [question] = [cell for row in mapping.active.iter_rows() for cell in row if cell.value == "?"]
    question.value = "Failure"
    mapping.save(asked.path)
    imported = import_work_orders([asked.path, export])
    assert imported.path == tmp_path / "export lives.xlsx"
    assert {100, 150, 120} <= set(numbers_in(imported.path))
    planned = read_files_for_plan([asked.path, export]).with_costs(examples.COSTS, print)
    assert planned.path == tmp_path / "export plan.xlsx"


@pytest.mark.parametrize(
    ("saved", "plain"),
    [
        (r"='C:\Users\O''Neil\XLSTART\pmxl.xlam'!PM_TAU(A1,B1)", "=PM_TAU(A1,B1)"),
        (
            r"=1+@'\\host\it\PMXL.XLAM'!pm_get(pmxl.xlam!PM_ADVICE(A:A,C),D1)",
            "=1+@PM_GET(PM_ADVICE(A:A,C),D1)",
        ),
        ("=[1]!PM_TAU('My sheet'!A1,[2]Costs!B1)", "=PM_TAU('My sheet'!A1,[2]Costs!B1)"),
        ("=_xludf.PM_NUMBER(1)", "=PM_NUMBER(1)"),
        ('=PM_GET(A1,"pmxl.xlam!PM_TAU(")', '=PM_GET(A1,"pmxl.xlam!PM_TAU(")'),
        ('="[1]!PM_TAU("', None),
        (r"='C:\other.xlam'!PM_TAU(1)+other.xlam!PM_TAU(1)+MY_PM_TAU(1)", None),
        ("=SUM(A1:A3)", None),
    ],
)
def test_repair_changes_only_the_calls_of_pmxl(saved, plain):
    assert repair_formula(saved) == plain
