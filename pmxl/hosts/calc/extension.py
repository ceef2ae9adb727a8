"""Generates the .oxt extension from the catalog and the list of commands."""

import json
import sys
import zipfile
import zlib
from collections.abc import Iterable
from importlib import metadata, resources
from itertools import groupby
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

from pmxl.errors import PREFIX
from pmxl.functions import catalog
from pmxl.functions.catalog import Function
from pmxl.hosts.actions.commands import COMMANDS, Command
from pmxl.hosts.actions.opening import list_templates

IDENTIFIER = "org.pmxl"
FUNCTIONS_SERVICE = "org.pmxl.Functions"
"""An .ods file stores this with each function's name, so it must never change."""
MENU_SERVICE = "org.pmxl.Commands"
PACKAGE = "pythonpath/pmxl_office"

_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_SPREADSHEETS = "com.sun.star.sheet.SpreadsheetDocument"


def worker_command() -> list[str]:
    """-E and -P keep the environment and the working folder from choosing what is imported."""
    return [sys.executable, "-E", "-P", "-m", "pmxl.hosts.calc.worker"]


def extension_version() -> str:
    """Return pmxl's version and a checksum, which tells an extension of another Python or catalog."""
    return f"{metadata.version('pmxl')}.{zlib.crc32(json.dumps(_files()).encode())}"


def write_extension(path: Path) -> None:
    """Write an extension that starts its worker with the Python that runs now."""
    description = (
        f'{_XML}<description xmlns="http://openoffice.org/extensions/description/2006">'
        f'<identifier value="{IDENTIFIER}"/><version value="{extension_version()}"/>'
        '<display-name><name lang="en">pmxl</name></display-name></description>'
    )
    with zipfile.ZipFile(path, "w") as package:
        for name, text in (_files() | {"description.xml": description}).items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            package.writestr(entry, text, zipfile.ZIP_DEFLATED)


def _files() -> dict[str, str]:
    functions = catalog().values()
    registered = {
        "types.idl": ("uno-typelibrary;type=RDB", _interface(functions)),
        "pmxl_component.py": (
            "uno-component;type=Python",
            "from pmxl_office.component import g_ImplementationHelper\n",
        ),
        "CalcAddIns.xcu": ("configuration-data", _function_help(functions)),
        "Addons.xcu": ("configuration-data", _menu()),
    }
    manifest = "".join(
        f'<m:file-entry m:full-path="{name}" m:media-type="application/vnd.sun.star.{kind}"/>\n'
        for name, (kind, _) in registered.items()
    )
    settings = {
        "command": worker_command(),
        "functions": list(catalog()),
        "functions_service": FUNCTIONS_SERVICE,
        "menu_service": MENU_SERVICE,
        "error_prefix": PREFIX,
    }
    sources = sorted(resources.files("pmxl.hosts.calc.office").iterdir(), key=lambda source: source.name)
    return {
        "META-INF/manifest.xml": (
            f'{_XML}<m:manifest xmlns:m="http://openoffice.org/2001/manifest">\n{manifest}</m:manifest>'
        ),
        **{name: text for name, (_, text) in registered.items()},
        **{
            f"{PACKAGE}/{file.name}": file.read_text("utf-8") for file in sources if file.name.endswith(".py")
        },
        f"{PACKAGE}/settings.json": json.dumps(settings, indent=1),
    }


def _interface(functions: Iterable[Function]) -> str:
    """An argument of type any may be left out."""
    methods = "".join(
        f"any {function.name}("
        + ", ".join(f"[in] any {_parameter(index)}" for index in range(len(function.arguments)))
        + ");\n"
        for function in functions
    )
    return f"module org {{ module pmxl {{ interface XFunctions {{\n{methods}}}; }}; }};\n"


def _parameter(index: int) -> str:
    return f"p{index:02}"


def _function_help(functions: Iterable[Function]) -> str:
    def entry(function: Function) -> str:
        parameters = (
            _item(_parameter(index), _words(DisplayName=argument.name, Description=argument.help))
            for index, argument in enumerate(function.arguments)
        )
        # The compatibility name is the one that Calc reads from and writes to an .xlsx file.
        words = _words(DisplayName=function.name, Description=function.help, CompatibilityName=function.name)
        return _item(function.name, words, _values(Category="Add-In"), _node("Parameters", *parameters))

    add_in = _item(FUNCTIONS_SERVICE, _node("AddInFunctions", *map(entry, functions)))
    return _configuration("CalcAddIns", _node("AddInInfo", add_in))


def _menu() -> str:
    def choice(title: str, command: str) -> str:
        return _words(Title=title) + _values(URL=f"service:{MENU_SERVICE}?{command}", Target="_self")

    def submenu(title: str, entries: list[str]) -> str:
        items = (_item(f"m{position:02}", entry) for position, entry in enumerate(entries))
        return _words(Title=title) + _node("Submenu", *items)

    def entry(command: Command) -> str:
        if command.key == "template":
            return submenu(
                command.label, [choice(title, f"template={key}") for key, title in list_templates()]
            )
        return choice(command.label, command.key)

    entries = []
    for _, commands in groupby(COMMANDS, lambda command: command.group):
        entries += [_values(URL="private:separator"), *map(entry, commands)]
    menu = _item(f"{IDENTIFIER}.menu", _values(Context=_SPREADSHEETS), submenu("~pmxl", entries[1:]))
    return _configuration("Addons", _node("AddonUI", _node("OfficeMenuBar", menu)))


def _configuration(name: str, content: str) -> str:
    return (
        f'{_XML}<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" '
        f'oor:name="{name}" oor:package="org.openoffice.Office">\n{content}</oor:component-data>'
    )


def _node(name: str, *children: str) -> str:
    return f"<node oor:name={quoteattr(name)}>\n{''.join(children)}</node>\n"


def _item(name: str, *children: str) -> str:
    return f'<node oor:name={quoteattr(name)} oor:op="replace">\n{"".join(children)}</node>\n'


def _values(language: str = "", /, **properties: str) -> str:
    return "".join(
        f'<prop oor:name="{name}"><value{language}>{escape(value)}</value></prop>\n'
        for name, value in properties.items()
    )


def _words(**properties: str) -> str:
    return _values(' xml:lang="en-US"', **properties)
