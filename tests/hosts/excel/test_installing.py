"""The installer's decisions, on folders that stand for a Windows profile. test_wine.py runs it whole."""

import atexit
import sys
from types import SimpleNamespace

import pytest

from pmxl.errors import PmxlError
from pmxl.hosts.excel import checking, folders, installing
from pmxl.hosts.excel.exposing import free_xlwings
from pmxl.hosts.excel.runtime import runtime_requirements


@pytest.fixture(autouse=True)
def profile(tmp_path, monkeypatch):
    monkeypatch.setenv("APPDATA", str(tmp_path / "Roaming"))
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path / "Local"))
    monkeypatch.setattr(installing, "excel_is_open", lambda: False)
    return tmp_path


@pytest.fixture
def unpack(tmp_path, monkeypatch):
    """Make a bundle whose every file holds its version, and whose Python is never started."""
    monkeypatch.setattr(installing, "_try_python", lambda folder: None)

    def make(version):
        bundle = tmp_path / version
        for name in (
            folders.MARKER,
            *(name for name in folders.INSTALLED if "." in name),
            "Templates/a",
            "Licences/a",
        ):
            (bundle / name).parent.mkdir(parents=True, exist_ok=True)
            (bundle / name).write_text(version)
        return bundle

    return make


def versions(profile):
    paths = [*profile.glob("Local/**/*"), *profile.glob("Roaming/**/*")]
    return {path.read_text() for path in paths if path.is_file()}


def test_an_upgrade_leaves_nothing_of_the_old_version_and_uninstalling_nothing_at_all(profile, unpack):
    installing.install_bundle(unpack("one"))
    (folders.home() / "python" / "dropped.py").write_text("one")
    installing.install_bundle(unpack("two"))
    assert versions(profile) == {"two"}
    assert installing.uninstall_addin() == "Excel: removed the add-in."
    assert versions(profile) == set()
    assert "not installed" in installing.uninstall_addin()


@pytest.mark.parametrize("step", ["_try_python", "_place"])
def test_an_upgrade_that_fails_at_any_step_leaves_the_old_version(profile, unpack, monkeypatch, step):
    def fail(_):
        raise PmxlError("the disk is full", "Free some space")

    installing.install_bundle(unpack("one"))
    monkeypatch.setattr(installing, step, fail)
    with pytest.raises(PmxlError, match="disk is full"):
        installing.install_bundle(unpack("two"))
    assert versions(profile) == {"one"}
    assert (folders.home() / folders.MARKER).exists()


def test_a_zip_that_was_unpacked_in_part_changes_nothing(profile, unpack):
    installing.install_bundle(unpack("one"))
    bundle = unpack("two")
    (bundle / folders.ADDIN).unlink()
    with pytest.raises(PmxlError, match="unpack the whole zip"):
        installing.install_bundle(bundle)
    assert versions(profile) == {"one"}


def test_with_excel_open_nothing_is_installed_or_removed(profile, unpack, monkeypatch):
    installing.install_bundle(unpack("one"))
    monkeypatch.setattr(installing, "excel_is_open", lambda: True)
    for step in (
        installing.install_addin,
        installing.uninstall_addin,
        lambda: installing.install_bundle(unpack("2")),
    ):
        with pytest.raises(PmxlError, match="Excel is open"):
            step()
    assert versions(profile) == {"one"}


def test_a_folder_of_the_users_own_called_pmxl_is_neither_replaced_nor_removed(profile, unpack):
    (folders.home() / "python").mkdir(parents=True)
    (folders.home() / "python" / "notes.txt").write_text("mine")
    with pytest.raises(PmxlError, match="did not put there"):
        installing.install_bundle(unpack("one"))
    installing.uninstall_addin()
    assert versions(profile) == {"mine"}


def test_the_doctor_tells_a_missing_addin_from_a_stale_and_a_current_one():
    assert "there is no add-in" in next(checking.check_excel())[1]
    installing.install_addin()
    assert next(checking.check_excel())[0]
    folders.addin_path().write_bytes(b"older")
    assert "another version" in next(checking.check_excel())[1]


@pytest.mark.parametrize(("mode", "blocks"), [("1", True), ("2", False)], ids=["block", "audit"])
@pytest.mark.parametrize(
    "rule", ["D4F940AB-401B-4EFC-AADC-AD5F3C50688A", "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b"]
)
def test_the_doctor_names_defenders_rule_when_it_blocks(monkeypatch, rule, mode, blocks):
    rules = f"{rule}={mode}|3b576869-a4ec-4529-8536-b80a7769e899=1"
    monkeypatch.setattr(checking, "_registry", lambda hive, key, name: rules if name == "ASRRules" else "")
    assert any("Defender" in finding for _, finding in checking.check_excel()) == blocks


def test_the_bundle_takes_pmxls_own_requirements_without_the_extras():
    requirements = " ".join(runtime_requirements())
    assert all(name in requirements for name in ("numpy", "xlwings==", "pywin32"))
    assert "pytest" not in requirements


def test_xlwings_is_stopped_from_ending_hidden_excels_when_python_exits(monkeypatch):
    free_xlwings()
    unregistered = []
    monkeypatch.setitem(sys.modules, "xlwings._xlwindows", SimpleNamespace(cleanup="ends Excel"))
    monkeypatch.setattr(atexit, "unregister", unregistered.append)
    free_xlwings.__wrapped__()
    assert unregistered == ["ends Excel"]


def test_a_python_from_the_microsoft_store_installs_nothing_and_the_doctor_says_why(profile, monkeypatch):
    store = (
        r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.12_3.12.2800.0_x64__qbz5n2kfra8p0"
    )
    monkeypatch.setattr(sys, "base_prefix", store)
    with pytest.raises(PmxlError, match=r"Microsoft Store.*pmxl zip"):
        installing.install_addin()
    assert versions(profile) == set()
    ((is_well, finding),) = checking.check_excel()
    assert not is_well and "Microsoft Store" in finding
