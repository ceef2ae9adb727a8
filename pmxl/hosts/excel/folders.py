"""Where the add-in and the bundle live on a Windows computer, and what a bundle holds."""

import os
import sys
from pathlib import Path, PureWindowsPath

from pmxl.errors import PmxlError

ADDIN = "pmxl.xlam"
MARKER = "python/pmxl-bundle.txt"
"""Tells the bundle's Python from a user's own, and pmxl's folder from another of the same name."""
INSTALLED = (
    "python",
    "Templates",
    "Licences",
    ADDIN,
    "Plan.cmd",
    "Check.cmd",
    "Uninstall.cmd",
    "ReadMe.txt",
    "Blocked.txt",
)
"""What is copied from a bundle, which may have been unpacked among other files."""


def addin_path() -> Path:
    """Excel loads what is in XLSTART, and trusts that folder unless a policy says otherwise."""
    return _profile("APPDATA") / "Microsoft" / "Excel" / "XLSTART" / ADDIN


def home() -> Path:
    return _profile("LOCALAPPDATA") / "pmxl"


def running_bundle() -> Path | None:
    """Return the unpacked or installed bundle to which this Python belongs, if any."""
    folder = Path(sys.prefix).parent
    return folder if (folder / MARKER).exists() else None


def runs_from_home() -> bool:
    bundle = running_bundle()
    return bundle is not None and home().exists() and bundle.samefile(home())


def refuse_store_python() -> None:
    """Windows gives a Python from the Store a private copy of AppData, where Excel never looks."""
    if "windowsapps" in map(str.lower, PureWindowsPath(sys.base_prefix).parts):
        raise PmxlError(
            "This Python is from the Microsoft Store, and Windows hides what it installs from Excel",
            "Use the pmxl zip, or install Python from python.org and pmxl in that",
        )


def _profile(variable: str) -> Path:
    if not os.environ.get(variable):
        raise PmxlError(f"Windows has not set {variable}", "Sign in as an ordinary user, and try again")
    return Path(os.environ[variable])
