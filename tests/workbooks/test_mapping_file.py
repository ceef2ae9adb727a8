"""The questions on an export stay in one file, and no answer or note of the user's is lost."""

from pathlib import Path

import openpyxl
import pytest

from pmxl.hosts.cli.main import main

NAME = "lives mapping.xlsx"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    export("Accident")


def export(*reasons):
    rows = ["Hours,Reason", "410,Failure", "780,Failure", "620,Failure", *(f"900,{each}" for each in reasons)]
    Path("lives.csv").write_text("\n".join(rows))


def answer(value, note=None):
    book = openpyxl.load_workbook(NAME)
    for cell in [cell for row in book.active.iter_rows() for cell in row if cell.value == "?"]:
        cell.value = value
        cell.offset(column=5).value = note
    book.save(NAME)


def run(*more):
    return main(["plan", "lives.csv", "--overwrite", *more])


def mappings():
    return sorted(path.name for path in Path().glob("*mapping*"))


@pytest.mark.parametrize("more", [(), ("--mapping", NAME), (NAME,)])
def test_new_questions_go_into_the_same_file_beside_the_old_answers(more, capsys):
    def again():
        return main(["plan", "lives.csv", *more, "--overwrite"])

    assert run() == 2
    answer("Suspension")
    assert again() == 0
    export("Accident", "Worn")
    assert again() == 2
    answer("Failure")
    assert again() == 0
    assert "Failures: 4. Suspensions: 1" in " ".join(capsys.readouterr().out.split())
    assert mappings() == [NAME]


def test_a_file_that_is_open_may_stay_open_until_there_is_a_new_question(capsys):
    run()
    Path(f"~${NAME}").touch()
    assert run() == 2
    assert "replace each" in capsys.readouterr().err.splitlines()[-1]
    export("Accident", "Worn")
    assert run() == 2
    assert "is open in Excel or Calc. Save it and close it" in capsys.readouterr().err


def test_a_mapping_with_the_users_own_column_is_not_written_over(capsys):
    run()
    answer("Suspension", note="Agreed with the workshop")
    before = Path(NAME).read_bytes()
    export("Accident", "Worn")
    assert run() == run() == 2
    assert Path(NAME).read_bytes() == before
    assert mappings() == ["lives mapping questions.xlsx", NAME]
    assert '--mapping "lives mapping questions.xlsx"' in capsys.readouterr().err


def test_a_mapping_that_does_not_exist_is_proposed_with_every_column():
    export()
    assert run("--mapping", NAME) == 2
    rows = [row[1:4] for row in openpyxl.load_workbook(NAME).active.iter_rows(values_only=True)]
    assert {("Column", "Hours", "Life"), ("Column", "Reason", "Status")} <= set(rows)
