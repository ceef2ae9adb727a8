"""What `pmxl doctor` finds out about Excel on Windows. Each finding says whether all is well, and why."""

import ctypes
import os
import sys
from collections.abc import Iterator
from pathlib import Path

from pmxl.errors import PmxlError
from pmxl.hosts.excel.activating import START, STOP, activate, call_udf, dll_name
from pmxl.hosts.excel.folders import addin_path, refuse_store_python, running_bundle
from pmxl.hosts.excel.installing import wanted_addin
from pmxl.hosts.excel.settings import Settings

Finding = tuple[bool, str]

_CHILD_PROCESS_RULE = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"
_WIN32_CALL_RULE = "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b"
_DEFENDER = r"SOFTWARE\Policies\Microsoft\Windows Defender"
_BLOCKING = ("1", "6")
"""The rule's modes Block and Warn."""
_TRUST_CENTER = (
    ("", "DisableAllAddins", "disables all add-ins"),
    ("", "RequireAddinSig", "accepts only signed add-ins"),
    (r"\Trusted Locations", "AllLocationsDisabled", "disables trusted locations, XLSTART among them"),
)


def check_excel() -> Iterator[Finding]:
    try:
        refuse_store_python()
    except PmxlError as error:
        yield False, f"Excel: {error}"
        return
    bundled = running_bundle() is not None
    settings = Settings.read() if bundled else Settings.read().for_this_python()
    remedy = "Close Excel and run " + ("Install.cmd." if bundled else "pmxl install.")
    addin = addin_path()
    if not addin.exists():
        yield False, f"Excel: there is no add-in at {addin}. {remedy}"
    elif addin.read_bytes() != wanted_addin():
        yield False, f"Excel: the add-in belongs to another version of pmxl or another Python. {remedy}"
    else:
        yield True, f"Excel: the add-in is at {addin}."
    yield _check_server(settings, remedy)
    yield from _check_policies()


def _check_server(settings: Settings, remedy: str) -> Finding:
    python = Path(os.path.expandvars(settings.interpreter))
    folder = Path(os.path.expandvars(settings.dll_folder))
    if missing := [dll_name(bits) for bits in (32, 64) if not (folder / dll_name(bits)).exists()]:
        return False, f"Excel: {folder} lacks {' and '.join(missing)}. {remedy}"
    dll = folder / dll_name()
    command_line = f'"{_short(python)}" {settings.python_arguments}'
    try:
        answer = call_udf(activate(dll, command_line, START), settings.udf_module, "PM_NUMBER", [1.5])
        activate(dll, command_line, STOP)
    except Exception as error:
        answer = " ".join(str(error).split())[:300]
    if answer != 1.5:
        return False, f"Excel: Python does not answer through xlwings ({answer}). {remedy}"
    return True, "Excel: Python answers through xlwings."


def _check_policies() -> Iterator[Finding]:
    by_intune = _registry("HKEY_LOCAL_MACHINE", rf"{_DEFENDER}\Policy Manager", "ASRRules").lower()
    for rule, effect, file in (
        (_CHILD_PROCESS_RULE, "Office from starting programs", sys.executable),
        (_WIN32_CALL_RULE, "macros from calling Windows", addin_path()),
    ):
        rules = rf"{_DEFENDER}\Windows Defender Exploit Guard\ASR\Rules"
        by_group_policy = _registry("HKEY_LOCAL_MACHINE", rules, rule)
        if by_group_policy in _BLOCKING or any(f"{rule}={mode}" in by_intune for mode in _BLOCKING):
            remedy = f"Ask your IT department to exclude {file}. Until then, use Plan.cmd or pmxl plan."
            yield False, f"Excel: a Microsoft Defender rule stops {effect}. {remedy}"
    for key, name, effect in _TRUST_CENTER:
        roots = (
            rf"{root}\Microsoft\Office\16.0\Excel\Security{key}"
            for root in ("Software", r"Software\Policies")
        )
        if any(_registry("HKEY_CURRENT_USER", root, name) == "1" for root in roots):
            yield (
                False,
                f"Excel: the Trust Center {effect}. Ask your IT department, or use Plan.cmd or pmxl plan.",
            )


def _registry(hive: str, key: str, name: str) -> str:
    if sys.platform == "win32":
        import winreg

        try:
            with winreg.OpenKey(getattr(winreg, hive), key) as opened:
                return str(winreg.QueryValueEx(opened, name)[0])
        except OSError:
            pass
    return ""


def _short(path: Path) -> str:
    """Return the path as the add-in gives it to the DLL."""
    buffer = ctypes.create_unicode_buffer(str(path), 2048)
    if sys.platform == "win32" and not str(path).isascii():
        ctypes.windll.kernel32.GetShortPathNameW(str(path), buffer, len(buffer))
    return buffer.value
