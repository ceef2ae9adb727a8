"""Small files that are easily misread. expected.json has each one's counts and likelihood fit."""

import csv
import json
import re
from contextlib import suppress
from pathlib import Path

import pytest

import pmxl
from pmxl.functions import call
from pmxl.hosts.cli.main import main
from pmxl.inputs.files.tables import read_tables
from tests.inputs.reading import answered

SAMPLES = Path(__file__).with_name("samples")
CASES = json.loads((SAMPLES / "expected.json").read_text(encoding="utf-8"))
each_case = pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])


def check(found, case):
    found = sorted(found, key=lambda each: each[3])
    for own, (*counts, shape, scale) in zip(
        found, sorted(case["components"], key=lambda c: c[3]), strict=True
    ):
        assert list(own[:2]) == counts
        assert shape is None or list(own[2:]) == pytest.approx([shape, scale], rel=1e-4)


@each_case
def test_the_command_line_gives_the_result_or_names_the_doubt(case, capsys):
    status = main(["plan", str(SAMPLES / case["file"]), "--json"])
    printed = capsys.readouterr()
    if status:
        assert case["must"] != "read"
        assert re.search(case["naming"], printed.err)
    else:
        found = json.loads(printed.out)["components"]
        check([[each[key] for key in ("failures", "suspensions", "shape", "scale")] for each in found], case)
        assert found[0]["unit"] == case.get("unit", found[0]["unit"])


@each_case
def test_one_round_of_the_likely_answers_gives_the_result(case):
    plan, _ = answered(SAMPLES / case["file"], Order_type="Failure")
    check(
        [[c.lives.failures, c.lives.suspensions, c.life.shape, c.life.scale] for c in plan.components], case
    )


def as_a_sheet_has_it(path):
    if path.suffix != ".csv":
        return read_tables(path)[0].cells()
    text = path.read_text(encoding="utf-8")
    rows = list(csv.reader(text.splitlines(), delimiter=";" if ";" in text else ","))
    for row in rows:
        for index, cell in enumerate(row):
            with suppress(ValueError):
                row[index] = cell if cell == "inf" else float(cell)
    return rows


@each_case
@pytest.mark.parametrize("through_lives", [False, True])
def test_cells_give_the_same_result_or_a_message(case, through_lives):
    cells = as_a_sheet_has_it(SAMPLES / case["file"])
    found = call(
        "PM_PLAN", call("PM_LIVES", cells) if through_lives else cells, [["Failure cost", 9], ["PM cost", 1]]
    )
    if isinstance(found, str) or str(found[1][1]).startswith("#PMXL!"):
        assert "internal error" not in str(found)
        assert not through_lives or case["must"] != "read" or case["file"] == "merged_assets.ods"
    else:
        columns = [found[0].index(label) for label in ("Failures", "Suspensions", "Shape", "Scale")]
        check([[row[index] for index in columns] for row in found[1:]], case)


def test_a_vendor_that_splits_the_lives_gets_a_caution_and_can_be_compared():
    (pooled,) = pmxl.plan(SAMPLES / "two_vendors.csv").components
    assert 'differ by "Vendor": those of "A" end sooner' in " ".join(pooled.cautions)
    compared = call(
        "PM_COMPARE", as_a_sheet_has_it(SAMPLES / "two_vendors.csv"), [["Failure cost", 9], ["PM cost", 1]]
    )
    assert [row[0] for row in compared[1:]] == ["B", "A"]


def test_relief_valves_that_fail_at_random_between_tests_get_no_pm():
    costs = {"Failure cost": 20, "PM cost": 1}
    (valves,) = pmxl.plan(SAMPLES / "relief_valves.csv", costs).components
    (as_dated,) = pmxl.plan(
        SAMPLES / "relief_valves.csv", costs, mapping={"Failures found": "At once"}
    ).components
    assert valves.advice.verdict == "Run to failure"
    assert "found at a test" in " ".join(valves.cautions)
    assert as_dated.lives.last_good is None
    assert as_dated.life.shape > valves.life.shape
