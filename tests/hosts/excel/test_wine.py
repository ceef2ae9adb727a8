"""The bundle's whole life under Wine. The tests share one installation, so run them in one process.

PMXL_TEST_BUNDLE names a zip to test in place of a fresh one.
"""

import json
import os
import re
import shutil
import zipfile
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pytest

from pmxl.functions import call, catalog, examples
from pmxl.hosts.cli.main import main
from pmxl.workbooks.templates.shelf import shipped_templates
from tests.hosts.excel.simulated import expected
from tests.hosts.excel.wine import USER, Wine
from tests.hosts.programs import require

DECOY = "raise SystemExit('code beside a workbook was run')\n"
RUN_SCRIPT = (
    "import runpy, sys; sys.path.append(sys.argv[1]); runpy.run_module('under_wine', run_name='__main__')"
)


@pytest.fixture(scope="module")
def bundle(tmp_path_factory):
    require(".ci/setup-wine", "wine", "wineserver", "micromamba")
    if given := os.environ.get("PMXL_TEST_BUNDLE"):
        yield Path(given)
        return
    path = tmp_path_factory.mktemp("bundle") / "pmxl.zip"
    assert main(["bundle", "--out", str(path)]) == 0
    yield path
    path.unlink()


@pytest.fixture(scope="module")
def life(bundle, tmp_path_factory):
    """Upgrade an older version, use the new one, and remove it. Keep what happened at each step."""
    root = tmp_path_factory.mktemp("wine")
    wine = Wine(root / "prefix")
    try:
        wine.boot()
        yield _live(wine, bundle)
    finally:
        wine.stop()
        shutil.rmtree(root)


def _live(wine, bundle):
    unpacked, work = wine.profile / "unpacked here", wine.profile / "work"
    home = wine.profile / "AppData/Local/pmxl"
    addin = wine.profile / "AppData/Roaming/Microsoft/Excel/XLSTART/pmxl.xlam"
    with zipfile.ZipFile(bundle) as packed:
        packed.extractall(unpacked)
    older = {home / "python/pmxl-bundle.txt": "0.9", home / "python/Lib/older.py": "", addin: "older"}
    decoys = {
        work / "decoys" / name: DECOY for name in ("xlwings.py", "pmxl/__init__.py", "sitecustomize.py")
    }
    lives = {work / "lives.csv": "\n".join(f"{age},{status}" for age, status in examples.LIVES)}
    for path, text in (older | decoys | lives | {unpacked / "someone else's.txt": ""}).items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
    for name in ("simulated.py", "under_wine.py"):
        shutil.copy(Path(__file__).with_name(name), work)

    life = SimpleNamespace(work=work, install=wine.double_click(unpacked / "Install.cmd"))
    assert life.install[0] == 0, life.install[1]
    life.installed, life.addin = _listing(home.parent), addin.read_bytes()
    status, output = wine.run(home / "python/python.exe", "-I", "-c", RUN_SCRIPT, work)
    assert status == 0, output
    life.seen = json.loads((work / "seen.json").read_text())
    life.after_refusals = _listing(home.parent), addin.read_bytes()
    # A binary that will not load stands for one that Windows blocks.
    next(unpacked.glob("python/**/_multiarray_umath*.pyd")).write_text("blocked")
    life.blocked = [wine.double_click(unpacked / name) for name in ("Install.cmd", "Plan.cmd")]
    shutil.rmtree(unpacked)
    life.plan = wine.double_click(home / "Plan.cmd", work / "lives.csv", typed="5000\r\n1000\r\n")
    policy = r"HKCU\Software\Policies\Microsoft\Office\16.0\Excel\Security"
    wine.run("reg", "add", policy, "/v", "RequireAddinSig", "/t", "REG_DWORD", "/d", "1", "/f")
    life.check = wine.double_click(home / "Check.cmd")
    life.uninstall = wine.double_click(home / "Uninstall.cmd")
    # Wine's cmd holds the script open, so its folder stays, empty.
    life.left = [*home.parent.glob("pmxl*/*"), *addin.parent.iterdir()]
    return life


def _listing(folder):
    paths = (path.relative_to(folder).as_posix() for path in folder.glob("pmxl*/**/*"))
    return {path for path in paths if "__pycache__" not in path}


def _flat(result):
    return [cell for row in result for cell in row] if isinstance(result, list) else [result]


def test_the_bundle_holds_the_scripts_the_templates_and_a_licence_for_each_package(bundle):
    with zipfile.ZipFile(bundle) as packed:
        names = packed.namelist()
        scripts = [packed.read(name) for name in ("Install.cmd", "Uninstall.cmd", "Plan.cmd", "Check.cmd")]
    assert all(script.count(b"\n") == script.count(b"\r\n") for script in scripts)
    assert {f"Templates/{template.path.name}" for template in shipped_templates()} <= set(names)
    packages = set(re.findall(r"site-packages/([^/]+)\.dist-info/METADATA", "\n".join(names)))
    licensed = set(re.findall(r"(?m)^Licences/([^/]+)/.*[^/]$", "\n".join(names)))
    assert [name for name in packages - licensed if not name.startswith("pmxl-")] == []
    assert {"python", "ucrt", "xlwings"} <= {name.rpartition("-")[0] for name in licensed}


def test_the_bundle_serves_both_kinds_of_excel_and_leaves_out_the_paid_part_of_xlwings(bundle):
    with zipfile.ZipFile(bundle) as packed:
        names = packed.namelist()
    assert len([name for name in names if re.fullmatch(r"python/xlwings(32|64)-.*\.dll", name)]) == 2
    assert not [name for name in names if "xlwings/pro/" in name or "xlwingslib" in name]
    assert len({name.lower() for name in names}) == len(names)
    # Windows' 260 characters must leave room for the user's own folders.
    assert max(map(len, names)) < 140


def test_installing_replaces_an_older_version_whole_and_copies_nothing_else(life):
    assert life.addin.startswith(b"PK")
    assert {path.partition("/")[0] for path in life.installed} == {"pmxl"}
    assert "pmxl/python/python.exe" in life.installed
    assert not {"pmxl/python/Lib/older.py", "pmxl/someone else's.txt"} & life.installed


@pytest.mark.parametrize("name", catalog())
def test_each_function_gives_on_windows_what_it_gives_here(life, name):
    here, there = expected(call(name, *catalog()[name].example)), life.seen["examples"][name]
    assert isinstance(here, list) == isinstance(there, list)
    assert not isinstance(here, list) or len(here) == len(there)
    assert _flat(there) == [
        cell if isinstance(cell, str) else pytest.approx(cell, rel=1e-9, abs=1e-12) for cell in _flat(here)
    ]


def test_errors_dates_accents_and_several_areas_cross_com(life):
    assert life.seen["cells"] == [["Öl β", 45356.5], ["#DIV/0!", 2.0]]
    assert "2024-03-05 12:00:00" in life.seen["date"]
    assert life.seen["not_available"] == [["<#N/A>", 45356.5]]


def test_one_python_serves_every_workbook_and_imports_nothing_from_beside_them(life):
    assert life.seen["processes"] == 1
    assert "site-packages" in life.seen["import_path"]
    assert not re.search("decoys|''", life.seen["import_path"])


def test_a_python_that_was_ended_starts_again(life):
    assert life.seen["restart"] == [2.0, 2.0]


def test_the_ribbon_works_through_com(life):
    assert life.seen["fit"] == "=WEIBULL_MLE($A$1:$B$12)"
    assert life.seen["opened"] == ["gearbox.xlsx", "pmxl-help.html"]
    assert "lives plan.xlsx" in life.seen["books"]
    saved, _question = life.seen["said"]
    assert saved.startswith(rf"Saved C:\users\{USER}\work\copy.xlsx")


def test_stock_xlwings_can_import_every_function(life):
    assert set(re.findall(r"(?m)^Function (\w+)\(", life.seen["stock"])) == set(catalog())


@pytest.mark.parametrize("sign", ["with_window", "with_dll"])
def test_installing_with_excel_open_stops_and_changes_nothing(life, sign):
    status, output = life.seen[sign]
    assert status == 2
    assert "Excel is open, so nothing was changed" in output
    assert life.after_refusals == (life.installed, life.addin)


def test_a_file_dropped_on_the_launcher_gives_a_report_and_replaces_none(life):
    assert life.plan[0] == 0, life.plan[1]
    reports = [
        openpyxl.load_workbook(life.work / name) for name in ("lives plan.xlsx", "lives plan (2).xlsx")
    ]
    assert reports[0].sheetnames == reports[1].sheetnames


def test_a_python_that_windows_blocks_gives_the_remedy_and_no_traceback(life):
    for status, output in life.blocked:
        assert status != 0
        assert "Smart App Control" in output and "Traceback" not in output


def test_the_doctor_finds_the_one_thing_that_is_wrong(life):
    status, output = life.check
    assert status == 1
    assert "Python answers through xlwings" in output
    assert ["signed add-ins" in line for line in output.splitlines() if "PROBLEM" in line] == [True]


def test_uninstalling_leaves_only_the_users_files(life):
    assert life.uninstall[0] == 0, life.uninstall[1]
    assert life.left == []
    assert (life.work / "lives.csv").exists()
