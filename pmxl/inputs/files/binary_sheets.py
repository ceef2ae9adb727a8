"""What calamine does not report of an .xlsb file: error cells, merged cells and the extent.

The records are those of Microsoft's specification MS-XLSB.
"""

import struct
import zipfile
from collections.abc import Iterator

from pmxl.errors import PmxlError
from pmxl.inputs.files.table import check_extent
from pmxl.inputs.files.unreadable_cells import Errors, Merges, linked_parts

_ROW, _SHEET, _MERGE = 0, 156, 176
_FILLED_CELLS, _ERROR_CELLS = range(2, 12), (3, 11)
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}


def scan_xlsb(archive: zipfile.ZipFile) -> tuple[Errors, Merges]:
    """Refuse sheets that span too much, and return the error cells and the merged ones."""
    errors: Errors = {}
    merges: Merges = {}
    cells = 0
    for title, part in _visible_sheets(archive):
        content = archive.read(part)
        errors[title], merges[title] = {}, []
        row = height = width = 0
        for kind, start in _records(content):
            if kind in _FILLED_CELLS:
                (column,) = struct.unpack_from("<I", content, start)
                height, width = max(height, row + 1), max(width, column + 1)
                if kind in _ERROR_CELLS:
                    errors[title][row, column] = _ERRORS.get(content[start + 8], "#ERROR")
            elif kind == _ROW:
                (row,) = struct.unpack_from("<I", content, start)
            elif kind == _MERGE:
                merges[title].append(struct.unpack_from("<3I", content, start))
        cells += height * width
        try:
            check_extent(height, cells)
        except PmxlError as error:
            raise error.at(title) from None
    return errors, merges


def _visible_sheets(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    linked, content = linked_parts(archive, "workbook.bin"), archive.read("xl/workbook.bin")
    for kind, start in _records(content):
        if kind == _SHEET and not content[start]:
            link, end = _text(content, start + 8)
            yield _text(content, end)[0], linked[link]


def _text(content: bytes, start: int) -> tuple[str, int]:
    end = start + 4 + 2 * struct.unpack_from("<I", content, start)[0]
    return content[start + 4 : end].decode("utf-16-le"), end


def _records(content: bytes) -> Iterator[tuple[int, int]]:
    """Yield each record's kind, and where its fields start. Kind and size hold seven bits in each byte."""
    at = 0
    while at < len(content):
        numbers = [0, 0]
        for index in (0, 1):
            for shift in (0, 7, 14, 21):
                numbers[index] |= (content[at] & 127) << shift
                at += 1
                if content[at - 1] < 128:
                    break
        yield numbers[0], at
        at += numbers[1]
