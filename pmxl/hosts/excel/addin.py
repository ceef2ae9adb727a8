"""Builds pmxl.xlam. The empty add-in that xlwings ships, which Excel itself saved, gives the container."""

import importlib.metadata
import io
import re
import struct
import tempfile
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

from pyopenvba import ExcelFile
from pyopenvba.cfb import CFB
from pyopenvba.vba import compress, decompress

from pmxl.functions import catalog
from pmxl.functions.catalog import CATEGORIES, Function
from pmxl.hosts.excel.modules import BUILT_IN_CATEGORIES, vba_modules
from pmxl.hosts.excel.ribbon import ribbon_xml
from pmxl.hosts.excel.settings import Settings

_PROJECT = "pmxl_addin"
_CONTAINER = "xlwings/quickstart_addin_ribbon.xlam"
_CONTAINER_PROJECT = "MyAddin"
# xlwings' own VBA lets a workbook choose the interpreter, so none of it stays.
_CONTAINER_MODULES = ("xlwings", "Dictionary", "RibbonMyAddin")
_FIXED_TIME = (2020, 1, 1, 0, 0, 0)
_ARGUMENT_HELP = (
    '<ext uri="{8193D73E-4604-4355-AFF4-8A2333D13BE4}" '
    'xmlns:x14="http://schemas.microsoft.com/office/spreadsheetml/2009/9/main">'
)


def build_addin(settings: Settings) -> bytes:
    """Return the add-in. The same settings, catalog and templates always give the same bytes."""
    parts = _with_modules(vba_modules(settings))
    parts["xl/vbaProject.bin"] = _renamed(parts["xl/vbaProject.bin"])
    parts["customUI/customUI.xml"] = ribbon_xml()
    _edit(parts, "xl/workbook.xml", "<mc:AlternateContent.*</mc:AlternateContent>", "")
    _edit(parts, "xl/workbook.xml", r"_myaddin\.conf", "pmxl")
    _edit(parts, "xl/workbook.xml", "<definedNames ?/>", _categories())
    _edit(parts, "xl/workbook.xml", "<extLst>.*</extLst>", f"<extLst>{_argument_help()}</extLst>")
    _edit(parts, "xl/worksheets/sheet1.xml", "<sheetData>.*</sheetData>", "<sheetData/>")
    _edit(parts, "xl/worksheets/sheet1.xml", '<dimension ref="[^"]*"', '<dimension ref="A1"')
    _edit(parts, "xl/sharedStrings.xml", r' (count|uniqueCount)="\d+"|<si>.*</si>', "")
    _edit(parts, "docProps/core.xml", "<dc:title.*</dcterms:modified>", "<dc:title>pmxl</dc:title>")
    built = io.BytesIO()
    with zipfile.ZipFile(built, "w") as package:
        for name, content in parts.items():
            package.writestr(zipfile.ZipInfo(name, _FIXED_TIME), content, zipfile.ZIP_DEFLATED)
    return built.getvalue()


def _with_modules(modules: dict[str, str]) -> dict[str, bytes]:
    container = importlib.metadata.distribution("xlwings").locate_file(_CONTAINER)
    with tempfile.TemporaryDirectory() as folder, ExcelFile(str(container)) as book:
        project = book.vba_project()
        for name in _CONTAINER_MODULES:
            project.delete_module(name)
        book.remove_reference("MSForms")
        for name, source in modules.items():
            store = book.set_module if name in book.module_names() else project.add_module
            store(name, source.replace("\n", "\r\n"))
        saved = Path(folder, "pmxl.xlam")
        book.save(saved)
        with zipfile.ZipFile(saved) as package:
            return {name: package.read(name) for name in package.namelist()}


def _renamed(project: bytes) -> bytes:
    """Rename the VBA project in both places that MS-OVBA keeps its name. pyOpenVBA has no call for it."""

    def record(name: str) -> bytes:
        return struct.pack("<HI", 0x0004, len(name)) + name.encode()

    storage = CFB.from_bytes(project)
    directory = decompress(storage.get_stream_in_storage("VBA", "dir"))
    directory = directory.replace(record(_CONTAINER_PROJECT), record(_PROJECT), 1)
    storage.write_stream_in_storage("VBA", "dir", compress(directory))
    summary = storage.get_stream("PROJECT")
    storage.write_stream(
        "PROJECT", summary.replace(f'"{_CONTAINER_PROJECT}"'.encode(), f'"{_PROJECT}"'.encode())
    )
    return bytes(storage.to_bytes())


def _edit(parts: dict[str, bytes], name: str, pattern: str, replacement: str) -> None:
    xml, count = re.subn(pattern, lambda _: replacement, parts[name].decode(), flags=re.DOTALL)
    if not count:
        raise LookupError(f"{name} in xlwings' add-in has no {pattern}")
    parts[name] = xml.encode()


def _categories() -> str:
    groups = "".join(f"<functionGroup name={quoteattr(f'pmxl {name}')}/>" for name in CATEGORIES)
    return f'<functionGroups builtInGroupCount="{BUILT_IN_CATEGORIES}">{groups}</functionGroups>'


def _argument_help() -> str:
    """Return what Excel saves after Application.MacroOptions, which fails while an add-in is loading."""
    names = "".join(map(_described, catalog().values()))
    return f"{_ARGUMENT_HELP}<x14:definedNames>{names}</x14:definedNames></ext>"


def _described(function: Function) -> str:
    descriptions = "".join(
        f'<x14:argumentDescription index="{index}">{escape(argument.help)}</x14:argumentDescription>'
        for index, argument in enumerate(function.arguments)
    )
    return (
        f'<x14:definedName name="{function.name}">'
        f'<x14:argumentDescriptions count="{len(function.arguments)}">'
        f"{descriptions}</x14:argumentDescriptions></x14:definedName>"
    )
