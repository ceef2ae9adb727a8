"""The add-in's VBA: the modules in vba/, and two that are generated from the catalog and the settings."""

import importlib.metadata
import itertools
from pathlib import Path

from pmxl.functions import catalog
from pmxl.functions.catalog import CATEGORIES, Function
from pmxl.hosts.excel.settings import Settings
from pmxl.workbooks.block import PLOT_STEM

BUILT_IN_CATEGORIES = 19
"""The Function Wizard numbers a workbook's own categories after these."""

_SOURCES = Path(__file__).with_name("vba")
_BUNDLE_REMEDIES = {
    "INSTALL": "run Install.cmd from the pmxl zip",
    "CHECK": "run Check.cmd in pmxl's folder",
    "WAY_ROUND": "drop your data file on Plan.cmd",
}
_OWN_PYTHON_REMEDIES = {
    "INSTALL": "run the command pmxl install",
    "CHECK": "run the command pmxl doctor",
    "WAY_ROUND": "use the command pmxl plan",
}


def vba_modules(settings: Settings) -> dict[str, str]:
    """Return each module's source by its name."""
    xlwings = importlib.metadata.version("xlwings")
    written = {
        path.stem: path.read_text(encoding="ascii").replace("{xlwings}", xlwings)
        for path in sorted([*_SOURCES.glob("*.bas"), *_SOURCES.glob("*.cls")])
    }
    wrappers = "\n".join(["Option Explicit\n", *map(_wrapper, catalog().values())])
    return written | {"pmxl_functions": wrappers, "pmxl_settings": _settings_module(settings)}


def _wrapper(function: Function) -> str:
    """Every argument is Optional, so that a missing one gets pmxl's message and not a bare #VALUE!."""
    name = function.name
    names = [argument.name for argument in function.arguments]
    parameters = ", ".join(f"Optional {argument} As Variant" for argument in names)
    category = BUILT_IN_CATEGORIES + 1 + CATEGORIES.index(function.category)
    # The helpers hand their cells back, and a date must then still be the workbook's own number.
    marks_dates = function.category != "Helpers"
    return (
        f"Public Function {name}({parameters}) As Variant\n"
        f"Attribute {name}.VB_Description = {_text(function.help)}\n"
        f'Attribute {name}.VB_ProcData.VB_Invoke_Func = " \\n{category}"\n'
        f'    {name} = PmxlCall("{name}", {marks_dates}, {", ".join(names)})\n'
        "End Function\n"
    )


def _settings_module(settings: Settings) -> str:
    constants = {
        "PYTHON_ARGUMENTS": settings.python_arguments,
        "UDF_MODULE": settings.udf_module,
        "STEMS": " ".join(sorted({"".join(name.partition("_")[:2]) for name in catalog()})),
        "PLOT_STEM": PLOT_STEM,
        "MACRO_MODULE": "pmxl.hosts.excel.macros",
        **(_BUNDLE_REMEDIES if settings.bundled else _OWN_PYTHON_REMEDIES),
    }
    lines = [
        "Option Explicit",
        "Option Private Module",
        "",
        *(f"Public Const PMXL_{name} As String = {_text(value)}" for name, value in constants.items()),
        *_path_function("PmxlInterpreter", settings.interpreter),
        *_path_function("PmxlDllFolder", settings.dll_folder),
    ]
    return "\n".join(lines) + "\n"


def _path_function(name: str, path: str) -> list[str]:
    return [
        "",
        f"Public Function {name}() As String",
        "    Dim path As String",
        *(f"    path = path & {piece}" for piece in _pieces(path)),
        f"    {name} = path",
        "End Function",
    ]


def _text(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _pieces(text: str) -> list[str]:
    """Spell any text in ASCII, since Excel reads VBA source in the computer's own code page."""
    encoded = text.encode("utf-16-le")
    units = [int.from_bytes(encoded[at : at + 2], "little") for at in range(0, len(encoded), 2)]
    pieces = []
    for is_ascii, run in itertools.groupby(units, lambda unit: unit < 128):
        codes = list(run)
        pieces += [_text("".join(map(chr, codes)))] if is_ascii else [f"ChrW({code})" for code in codes]
    return pieces
