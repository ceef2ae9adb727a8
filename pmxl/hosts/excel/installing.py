"""Installs and removes the add-in for one Windows user. A step that fails leaves what was there."""

import ctypes
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from pmxl.errors import PmxlError
from pmxl.hosts.excel.folders import (
    ADDIN,
    INSTALLED,
    MARKER,
    addin_path,
    home,
    refuse_store_python,
    running_bundle,
    runs_from_home,
)
from pmxl.hosts.excel.settings import Settings
from pmxl.workbooks.saving import saved_whole

START_SECONDS = 300
RENAME_TRIES = 10
_LOAD_ALL = "import pmxl.hosts.excel.udfs, scipy.linalg, scipy.optimize"
"""Windows judges each unsigned binary as it loads, and pmxl loads some only when it needs them."""


def wanted_addin() -> bytes:
    """Return the add-in that belongs to this Python."""
    if bundle := running_bundle():
        return (bundle / ADDIN).read_bytes()
    from pmxl.hosts.excel.addin import build_addin

    return build_addin(Settings.read().for_this_python())


def install_addin() -> str:
    refuse_store_python()
    _refuse_if_in_use()
    _place(wanted_addin())
    return f"Excel: installed {addin_path()}. Open Excel, and click Self-test on the pmxl tab."


def install_bundle(bundle: Path) -> Path:
    """Put an unpacked bundle in the place of any older one, and return the Python that is then installed."""
    target = home()
    fresh, old = target.with_name("pmxl.new"), target.with_name("pmxl.old")
    _refuse_if_in_use()
    if target.exists() and any(target.iterdir()) and not _is_ours(target):
        raise PmxlError("holds files that pmxl did not put there", "Move them, and try again", str(target))
    try:
        _remove(fresh)
        _copy(bundle, fresh)
        _try_python(fresh)
        _refuse_if_in_use()
        _swap(fresh, target, old)
    finally:
        shutil.rmtree(fresh, ignore_errors=True)
    shutil.rmtree(old, ignore_errors=True)
    return target / "python" / "python.exe"


def uninstall_addin() -> str:
    """Uninstall.cmd deletes the folder if this Python runs from it."""
    _refuse_if_in_use()
    found = addin_path().exists() or _is_ours(home())
    if _is_ours(home()) and not runs_from_home():
        old = home().with_name("pmxl.old")
        _remove(old)
        _rename(home(), old)
        shutil.rmtree(old, ignore_errors=True)
    addin_path().unlink(missing_ok=True)
    return "Excel: removed the add-in." if found else "Excel: the add-in was not installed."


def excel_is_open() -> bool:
    """Every Excel in this user's session, even a hidden one, has a window of the class XLMAIN."""
    if sys.platform == "win32":
        return bool(ctypes.windll.user32.FindWindowW("XLMAIN", None))
    return False


def _is_ours(folder: Path) -> bool:
    # An interrupted removal may have taken the marker and left the rest.
    return (folder / MARKER).exists() or any(folder.glob("python/xlwings*.dll"))


def _refuse_if_in_use() -> None:
    python = home() / "python"
    files = [addin_path(), *python.glob("xlwings*.dll")]
    if excel_is_open() or any(map(_is_locked, files)):
        remedy = "Close every Excel window and try again. If none is open, end Excel in Task Manager"
        raise PmxlError("Excel is open, so nothing was changed", remedy)
    if not runs_from_home() and _is_locked(python / "python.exe"):
        raise PmxlError("pmxl is in use, so nothing was changed", "Close Excel, LibreOffice and Plan.cmd")


def _is_locked(path: Path) -> bool:
    try:
        path.open("r+b").close()
    except OSError as error:
        return isinstance(error, PermissionError)
    return False


def _copy(bundle: Path, folder: Path) -> None:
    """Copy contents only, so that Windows' mark on downloaded files stays behind."""
    folder.mkdir(parents=True)
    try:
        for name in INSTALLED:
            if (bundle / name).is_dir():
                shutil.copytree(bundle / name, folder / name, copy_function=shutil.copyfile)
            else:
                shutil.copyfile(bundle / name, folder / name)
    except OSError as error:
        raise PmxlError(
            f"The files could not be copied ({str(error)[:200]}), so nothing was changed",
            "Check that 400 MB are free, and unpack the whole zip again in a folder with a short path",
        ) from None


def _try_python(folder: Path) -> None:
    """This also compiles the modules, so that the first formula does not wait for that."""
    command = [str(folder / "python" / "python.exe"), "-I", "-c", _LOAD_ALL]
    try:
        # A file, since anything that Python starts would hold a pipe open and defeat the timeout.
        with tempfile.TemporaryFile() as log:
            run = subprocess.run(
                command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, timeout=START_SECONDS
            )
            log.seek(0)
            lines = log.read().decode(errors="replace").strip().splitlines()
        cause = (lines[-1] if lines else f"exit status {run.returncode}") if run.returncode else ""
    except (OSError, subprocess.TimeoutExpired) as error:
        cause = str(error)
    if cause:
        raise PmxlError(
            f"pmxl's Python does not start ({cause[:200]}), so nothing was changed",
            "Unpack the whole zip again. If Windows has blocked a file, Blocked.txt says what to do",
        )


def _swap(fresh: Path, target: Path, old: Path) -> None:
    if target.exists():
        _remove(old)
        _rename(target, old)
    try:
        _rename(fresh, target)
        _place((target / ADDIN).read_bytes())
    except BaseException:
        if target.exists():
            _rename(target, fresh)
        if old.exists():
            _rename(old, target)
        raise


def _place(addin: bytes) -> None:
    addin_path().parent.mkdir(parents=True, exist_ok=True)
    # Excel leaves this lock file behind when it crashes, and it is known not to be running.
    addin_path().with_name(f"~${ADDIN}").unlink(missing_ok=True)
    with saved_whole(addin_path(), overwrite=True) as draft:
        draft.write_bytes(addin)


def _remove(folder: Path) -> None:
    if folder.exists():
        shutil.rmtree(folder)


def _rename(source: Path, target: Path) -> None:
    """A virus scanner holds new files for a moment, and Windows will not rename their folder meanwhile."""
    for _ in range(RENAME_TRIES):
        try:
            source.rename(target)
        except PermissionError:
            time.sleep(1)
        else:
            return
    raise PmxlError(
        "is in use", "Close Excel and any window that shows this folder, and try again", str(source)
    )
