"""A Windows Python with pmxl in it, put together on any system from conda-forge and pip's index."""

import importlib.metadata
import json
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from pmxl.errors import PmxlError
from pmxl.hosts.excel.settings import PACKAGE, conf_path
from pmxl.workbooks.templates.shelf import template_folder

PYTHON_VERSION = "3.11"
FETCH_SECONDS = 1800

# pip reads a requirement's marker for the system that it runs on, so it would miss this one of xlwings'.
_WINDOWS_REQUIREMENTS = ("pywin32",)
_LIBRARIES = ("ffi*", "libbz2", "libcrypto*", "libexpat", "liblzma", "libssl*", "sqlite3", "zlib*")
"""The standard library's DLLs, which conda keeps where only an activated environment finds them."""
_UNUSED = (
    *(
        "Library",
        "Scripts",
        "Tools",
        "bin",
        "conda-meta",
        "etc",
        "include",
        "libs",
        "share",
        "DLLs/_tkinter.pyd",
    ),
    *(f"Lib/{name}" for name in ("ensurepip", "idlelib", "lib2to3", "test", "tkinter", "turtledemo", "venv")),
    *(f"Lib/site-packages/{name}" for name in ("*.chm", "*.whl", "adodbapi", "bin", "isapi", "pythonwin")),
    # The paid part of xlwings, which may not be passed on.
    "Lib/site-packages/xlwings/pro",
    "Lib/site-packages/xlwings/xlwingslib*",
    "Lib/site-packages/win32*/[Dd]emos",
    "Lib/site-packages/win32*/test",
    *("**/tests", "**/__pycache__", "**/*.pdb", "**/*.lib", "**/*.a", "**/*.pyi", "**/direct_url.json"),
)
_LICENCE_WORDS = ("licen", "copying", "notice", "authors")


def runtime_requirements() -> list[str]:
    """pandas serves only the Python API, which the zip is not for."""
    needed = [line for line in importlib.metadata.requires("pmxl") or [] if "extra ==" not in line]
    return [*(line for line in needed if not line.startswith("pandas")), *_WINDOWS_REQUIREMENTS]


def assemble_runtime(python: Path, licences: Path, progress: Callable[[str], None]) -> None:
    """Fill the first folder with Python, and the second with the licence of each part."""
    packages = python / "Lib" / "site-packages"
    progress(f"Fetching Python {PYTHON_VERSION} for Windows")
    _fetch_python(python)
    progress("Fetching its packages")
    _fetch_packages(packages)
    for dll in packages.glob("xlwings*.dll"):
        dll.rename(python / dll.name)
    for name in _LIBRARIES:
        for dll in python.glob(f"Library/bin/{name}.dll"):
            shutil.copyfile(dll, python / "DLLs" / dll.name)
    _add_pmxl(packages)
    _collect_licences(python, packages, licences)
    for pattern in _UNUSED:
        for path in list(python.glob(pattern)):
            _delete(path)


def _fetch_python(folder: Path) -> None:
    micromamba = shutil.which("micromamba")
    if micromamba is None:
        raise PmxlError(
            "Building the bundle needs micromamba, which is not on the PATH",
            "Install micromamba, or add --addin-only",
        )
    options = ["--yes", "--quiet", "--platform", "win-64", "--override-channels", "--channel", "conda-forge"]
    _run("micromamba", [micromamba, "create", *options, "--prefix", str(folder), f"python={PYTHON_VERSION}"])
    # pip and its helpers come along. Away from Windows they land in lib, which Windows cannot tell from Lib.
    for path in folder.iterdir():
        if path.name == "lib":
            _delete(path)
    _delete(folder / "Lib" / "site-packages")


def _fetch_packages(folder: Path) -> None:
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-compile"]
    windows = ["--platform", "win_amd64", "--python-version", PYTHON_VERSION, "--only-binary", ":all:"]
    _run("pip", [*pip, *windows, "--target", str(folder), *runtime_requirements()])


def _run(tool: str, command: list[str]) -> None:
    remedy = f"Check that {tool} is installed and can reach its packages"
    try:
        run = subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, timeout=FETCH_SECONDS)
    except subprocess.TimeoutExpired:
        raise PmxlError(f"{tool} did not finish in {FETCH_SECONDS // 60} minutes", remedy) from None
    if run.returncode:
        said = " ".join((run.stderr or run.stdout).decode(errors="replace").split())
        raise PmxlError(f"{tool} failed ({said[-400:]})", remedy)


def _add_pmxl(packages: Path) -> None:
    """Copy the pmxl that is running, laid out as its wheel is."""
    target = packages / "pmxl"
    shutil.copytree(PACKAGE, target, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copytree(template_folder(), target / "workbook_templates", dirs_exist_ok=True)
    shutil.copyfile(conf_path(), target / "xlwings.conf")
    distribution = importlib.metadata.distribution("pmxl")
    for file in distribution.files or []:
        if file.parts[0].endswith(".dist-info") and (file.name == "METADATA" or "licenses" in file.parts):
            (packages / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file.locate(), packages / file)


def _collect_licences(python: Path, packages: Path, licences: Path) -> None:
    for record in python.glob("conda-meta/*.json"):
        package = json.loads(record.read_text(encoding="utf-8"))
        if package.get("subdir") != "noarch":
            folder = licences / f"{package['name']}-{package['version']}"
            texts = Path(package["extracted_package_dir"], "info", "licenses")
            if texts.is_dir():
                shutil.copytree(texts, folder)
            else:
                _name_licence(folder, package.get("license", ""))
    for info in packages.glob("*.dist-info"):
        distribution = importlib.metadata.PathDistribution(info)
        for file in distribution.files or []:
            if _is_licence(Path(file)) and (packages / file).is_file():
                copy = licences / info.stem / "-".join(file.parts[-2:])
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(packages / file, copy)


def _is_licence(path: Path) -> bool:
    return path.suffix not in (".py", ".pyi") and any(word in path.name.lower() for word in _LICENCE_WORDS)


def _name_licence(folder: Path, licence: str) -> None:
    folder.mkdir(parents=True)
    (folder / "LICENSE.txt").write_text(f"Its package names this licence: {licence}\n", encoding="utf-8")


def _delete(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)
