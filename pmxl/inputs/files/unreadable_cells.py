"""A look at a workbook's XML before calamine reads it.

Calamine is several times faster than openpyxl, but it reads an error cell, and a formula that was never
calculated, as a blank. It also allocates the whole rectangle around the cells, however far apart they are.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from pmxl.errors import PmxlError
from pmxl.inputs.files.table import check_extent

Errors = dict[str, dict[tuple[int, int], str]]
"""By sheet, the error cells by row and column from 0."""
Merges = dict[str, list[tuple[int, int, int]]]
"""By sheet, the top row, bottom row and column of each merged cell."""
UNCALCULATED = "#UNCALCULATED!"

_FILLED = re.compile(rb""" r=["']([A-Z]{1,3})([0-9]+)["'][^<>/]*>""")
_FAR_OUT = re.compile(rb""" r=["'][A-Z](?:[A-Z]|[0-9]{7})""")
_CELL = re.compile(rb"<(?:\w+:)?c( [^<>]*[^/]|)>(.*?)</(?:\w+:)?c>", re.DOTALL)
_VALUE = re.compile(rb"<(?:\w+:)?v(?: [^<>]*)?>([^<]+)<")
_SUSPECT = re.compile(rb"""t=["']e["']|<(?:\w+:)?f[ >/]""")
_ROW_END = re.compile(rb"</(?:\w+:)?row>")
_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_PIECE = 4_000_000


def scan_xlsx(archive: zipfile.ZipFile) -> Errors:
    """Refuse sheets that span too much, and return the error cells."""
    found = {}
    cells = 0
    for title, part in _sheet_parts(archive).items():
        errors: dict[tuple[int, int], str] = {}
        height = width = 0
        for piece in _whole_rows(archive, part):
            # Rows are in order, so unless a cell lies far out the last ones show the extent well enough.
            if addresses := _FILLED.findall(piece if _FAR_OUT.search(piece) else piece[-100_000:]):
                height = max(height, *map(int, {row for _, row in addresses}))
                width = max(width, *map(_column_number, {letters for letters, _ in addresses}))
            try:
                check_extent(height, cells + height * width)
                if _may_be_suspect(piece) and _SUSPECT.search(piece):
                    errors.update(_error_cells(piece))
            except PmxlError as error:
                raise error.at(title) from None
        cells += height * width
        found[title] = errors
    return found


def _may_be_suspect(piece: bytes) -> bool:
    """Looking for plain texts is ten times faster than the full search."""
    return b'"e"' in piece or b"'e'" in piece or bool(re.search(rb"f[ >/]", piece))


def check_ods(archive: zipfile.ZipFile) -> None:
    """Refuse an .ods file that has error cells, since calamine does not say where they are."""
    with archive.open("content.xml") as part:
        tail = b""
        while piece := part.read(_PIECE):
            if b'value-type="error"' in tail + piece:
                raise PmxlError("holds a cell with an error", "Correct it, or save the file as .xlsx")
            tail = piece[-20:]


def ods_merges(archive: zipfile.ZipFile) -> Merges:
    """Calamine does not report the merged cells of an .ods file."""
    content = archive.read("content.xml")
    found: Merges = {}
    spans: list[tuple[int, int, int]] = []
    row = column = 0
    if not re.search(rb'rows-spanned="(?!1")', content):
        return found
    for event, element in ElementTree.iterparse(io.BytesIO(content), ("start", "end")):
        kind = element.tag.removeprefix(_ODS)
        if event == "start" and kind == "table":
            row, spans = 0, found.setdefault(element.get(f"{_ODS}name", ""), [])
        elif event == "end" and kind == "table-row":
            row, column = row + int(element.get(f"{_ODS}number-rows-repeated", 1)), 0
            element.clear()
        elif event == "end" and kind in ("table-cell", "covered-table-cell"):
            if (down := int(element.get(f"{_ODS}number-rows-spanned", 1))) > 1:
                spans.append((row, row + down - 1, column))
            column += int(element.get(f"{_ODS}number-columns-repeated", 1))
    return found


def linked_parts(archive: zipfile.ZipFile, workbook: str) -> dict[str | None, str]:
    """Return the parts of the package that a workbook links to, by the link's name."""
    names = {name.lower(): name for name in archive.namelist()}
    links = ElementTree.fromstring(archive.read(f"xl/_rels/{workbook}.rels"))
    paths = {
        link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))) for link in links
    }
    return {link: names.get(path.lstrip("/").lower(), path) for link, path in paths.items()}


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    linked, parts = linked_parts(archive, "workbook.xml"), {}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet"):
        if sheet.get("state", "visible") == "visible":
            link = next(value for key, value in sheet.items() if key.endswith("}id"))
            parts[sheet.get("name", "")] = linked[link]
    return parts


def _whole_rows(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    with archive.open(name) as part:
        rest = b""
        while piece := part.read(_PIECE):
            end = _ROW_END.search(piece, max(len(piece) - 100_000, 0))
            cut = end.end() if end else len(piece)
            yield rest + piece[:cut]
            rest = piece[cut:]
        yield rest


def _error_cells(piece: bytes) -> Iterator[tuple[tuple[int, int], str]]:
    for attributes, inner in _CELL.findall(piece):
        is_error = re.search(rb""" t=["']e["']""", attributes)
        if not is_error and not _SUSPECT.match(inner):
            continue
        value = _VALUE.search(inner)
        if is_error or not (value or re.search(rb""" t=["'](str|inlineStr)["']""", attributes)):
            address = _FILLED.search(attributes + b">")
            if address is None:
                raise PmxlError(
                    "holds a cell with an error", "Open it in Excel, correct the cell and save it"
                )
            place = (int(address[2]) - 1, _column_number(address[1]) - 1)
            yield place, value[1].decode() if value else UNCALCULATED


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))
