"""Web pages, Excel 2003 XML, .xlsb and code pages, each written here by the format's own rules."""

import struct
import zipfile
from datetime import datetime, timedelta

import pytest
import xlwt

from pmxl.errors import PmxlError
from pmxl.inputs.files.tables import read_tables


def rows_in(tmp_path, content, name="export.xls"):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    (table,) = read_tables(tmp_path / name)
    return table.rows


PAGE = """<!DOCTYPE html><html><body><table><tr><td><TABLE border=1>
<TR><TH colspan="2">Asset &amp; part<TH>Hours
<tr><td rowspan=2>Pump&nbsp;1</td><td>Seal<br>DE</td><td>410</td></tr>
<tr><td></td><td><b>620</b></td></tr></TABLE></td></tr></table></body></html>"""
PAGE_ROWS = [["Asset & part", None, "Hours"], ["Pump 1", "Seal DE", "410"], ["Pump 1", None, "620"]]


def test_a_web_page_is_read_with_its_spans_and_without_its_frame(tmp_path):
    assert rows_in(tmp_path, PAGE) == rows_in(tmp_path, PAGE.encode("utf-16")) == PAGE_ROWS
    archive = 'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n--b\n'
    archive += f"Content-Type: text/html\n\n{PAGE}\n--b--"
    assert rows_in(tmp_path, archive) == PAGE_ROWS


def test_excel_2003_xml_keeps_its_types_places_and_errors(tmp_path):
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    text = f"""<?xml version="1.0"?>
    <Workbook xmlns="{space}" xmlns:ss="{space}"><Worksheet ss:Name="A"><Table>
    <Row><Cell ss:MergeDown="1"><Data ss:Type="String">P1</Data></Cell>
      <Cell ss:Index="3"><Data ss:Type="Number">1.733</Data></Cell></Row>
    <Row><Cell ss:Index="2"><Data ss:Type="DateTime">2024-03-05T00:00:00.000Z</Data></Cell>
      <Cell><Data ss:Type="Error">#N/A</Data></Cell></Row>
    <Row ss:Index="9"><Cell><Data ss:Type="DateTime">1900-01-02T06:00:00.000</Data></Cell></Row>
    </Table></Worksheet></Workbook>"""
    assert rows_in(tmp_path, text) == [
        ["P1", None, 1.733],
        ["P1", datetime(2024, 3, 5), "#N/A"],
        [timedelta(hours=54)],
    ]
    assert read_tables(tmp_path / "export.xls")[0].row_numbers == [1, 2, 9]
    with pytest.raises(PmxlError, match="damaged XML"):
        rows_in(tmp_path, text[:-20])


def record(kind, fields=b""):
    head = bytes([kind]) if kind < 128 else bytes([kind & 127 | 128, kind >> 7])
    return head + bytes([len(fields)]) + fields


def wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def test_a_binary_workbook_is_read_with_its_errors_and_merged_cells(tmp_path):
    sheet = record(129) + record(148, struct.pack("<4I", 0, 2, 0, 1)) + record(145)
    for row, cells in enumerate([["Asset", "Hours"], ["P1", 410.0], [None, 42]]):
        sheet += record(0, struct.pack("<I", row) + bytes(13))
        for column, cell in enumerate(cells):
            place = struct.pack("<II", column, 0)
            if isinstance(cell, str):
                sheet += record(6, place + wide(cell))
            elif cell:
                sheet += (
                    record(5, place + struct.pack("<d", cell))
                    if type(cell) is float
                    else record(3, place + bytes([cell]))
                )
    sheet += record(146) + record(176, struct.pack("<4I", 1, 2, 0, 0)) + record(130)
    book = record(131) + record(143) + record(156, struct.pack("<II", 0, 1) + wide("rId1") + wide("Lives"))
    link = '<Relationship Id="rId1" Type="x/worksheet" Target="worksheets/sheet1.bin"/>'
    with zipfile.ZipFile(tmp_path / "export.xlsb", "w") as file:
        file.writestr("xl/workbook.bin", book + record(144) + record(157, bytes(26)) + record(132))
        file.writestr("xl/_rels/workbook.bin.rels", f"<Relationships>{link}</Relationships>")
        file.writestr("xl/worksheets/sheet1.bin", sheet)
    assert read_tables(tmp_path / "export.xlsb")[0].rows == [
        ["Asset", "Hours"],
        ["P1", 410.0],
        ["P1", "#N/A"],
    ]


def test_hours_and_minutes_in_an_old_workbook_are_a_length(tmp_path):
    book = xlwt.Workbook()
    book.add_sheet("A").write(0, 0, 566.1 / 24, xlwt.easyxf(num_format_str="[h]:mm"))
    book.save(tmp_path / "old.xls")
    assert read_tables(tmp_path / "old.xls")[0].rows == [[timedelta(hours=566, minutes=6)]]


@pytest.mark.parametrize(
    ("page", "text"),
    [
        ("cp1250", "Łożysko pompy;Uszczelnienie wału"),
        ("cp1250", "Ložisko čerpadla;Těsnění hřídele"),
        ("cp1250", "Tömítés;Szűrő cső"),
        ("cp1252", "Müller, Größe 5 m³;Muñoz"),
        ("cp1252", "Søren;Vedação à água"),
        ("cp1252", "Pièce usée;£40 per m³"),
    ],
)
def test_the_code_page_is_the_one_that_makes_words(tmp_path, page, text):
    assert rows_in(tmp_path, text.encode(page), "export.csv") == [text.split(";")]
