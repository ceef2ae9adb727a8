import zipfile
from datetime import datetime

import pytest
import xlsxwriter
import xlwt
from hypothesis import given
from hypothesis import strategies as st

from pmxl.errors import PmxlError
from pmxl.inputs.files import table, tables, workbook
from pmxl.inputs.files.tables import read_tables


@pytest.fixture
def read(tmp_path):
    def read(content, name="export.csv"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_tables(tmp_path / name)[0]

    return read


@pytest.fixture
def xlsx(tmp_path):
    def xlsx(fill, **options):
        with xlsxwriter.Workbook(tmp_path / "export.xlsx", options) as book:
            fill(book, book.add_worksheet("Lives"))
        return tmp_path / "export.xlsx"

    return xlsx


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t", "|"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_delimiters_and_line_ends_give_the_same_rows(read, encoding, delimiter, newline):
    rows = [["Gerät", "Horas"], ["Bomba ñ", "12"], ["€", "15"]]
    assert read(newline.join(map(delimiter.join, rows)).encode(encoding)).rows == rows


def test_rows_keep_their_line_numbers_past_empty_lines_and_quoted_line_breaks(read):
    found = read('sep=;\na;b\n\n;\n"two\nlines";\n----------\nc;d\n')
    assert (found.rows, found.row_numbers) == ([["a", "b"], ["two\nlines", None], ["c", "d"]], [2, 5, 8])


def test_a_stray_quote_swallows_no_other_line(read):
    found = read('text,cost\n"6 inch pipe,10\nhose,20\n"a, b",30\n')
    assert found.rows[1:] == [["6 inch pipe", "10"], ["hose", "20"], ["a, b", "30"]]


def test_decimal_commas_split_no_column(read):
    assert read("Stunden\n155,22\n80\n").rows == [["Stunden"], ["155,22"], ["80"]]
    assert read("155,22;F\n80,5;S\n").rows == [["155,22", "F"], ["80,5", "S"]]


@pytest.mark.parametrize(
    ("text", "mark"),
    [
        ("a,b\n1.733,F\n", "."),
        ("a;b\n1.733;2,5\n", ","),
        ("a;b\n1.733;F\n", None),
        ('a,b\n"1,733",F\n', None),
    ],
)
def test_the_decimal_mark_is_known_only_where_the_file_shows_it(read, text, mark):
    assert read(text).decimal == mark


@pytest.mark.parametrize("date_1904", [False, True])
def test_a_workbook_keeps_errors_dates_and_merged_names(xlsx, date_1904):
    def fill(book, sheet):
        sheet.merge_range("B2:B3", "Seal")
        sheet.write_row("C2", [5, True])
        sheet.write_formula("C3", "=1/0", None, "#DIV/0!")
        sheet.write_datetime("D3", datetime(2024, 3, 5), book.add_format({"num_format": "dd.mm.yyyy"}))
        sheet.write_formula("C5", "=2+2", None, "")
        hidden = book.add_worksheet()
        hidden.write("A1", "old")
        hidden.hide()

    (found,) = read_tables(xlsx(fill, date_1904=date_1904))
    assert found.rows[:2] == [[None, "Seal", 5, True], [None, "Seal", "#DIV/0!", datetime(2024, 3, 5)]]
    assert (found.row_numbers, found.rows[2][2]) == ([2, 3, 5], "#UNCALCULATED!")


def test_a_legacy_workbook_keeps_errors_and_dates(tmp_path):
    book = xlwt.Workbook()
    row = book.add_sheet("Lives").row(0)
    row.write(0, 5)
    row.set_cell_error(1, "#N/A!")
    row.write(2, datetime(2024, 3, 5), xlwt.easyxf(num_format_str="yyyy-mm-dd"))
    book.save(tmp_path / "old.xls")
    assert read_tables(tmp_path / "old.xls")[0].rows == [[5, "#N/A", datetime(2024, 3, 5)]]


def test_a_file_is_read_by_its_content_not_its_extension(read):
    assert read("a\tb\n1\t2\n".encode("utf-16"), "from SAP.xls").rows == [["a", "b"], ["1", "2"]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"<html><table>", "no table in it"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "neither CSV nor a workbook"),
        (b"PK\x03\x04 cut short", "is damaged"),
        (b"\xd0\xcf\x11\xe0 locked", "protected by a password"),
    ],
)
def test_an_unreadable_file_is_named(read, content, message):
    with pytest.raises(PmxlError, match=f"export.csv: .*{message}"):
        read(content)


def test_a_missing_file_and_a_folder_are_named(tmp_path):
    with pytest.raises(PmxlError, match=r"gone\.csv: was not found"):
        read_tables(tmp_path / "gone.csv")
    with pytest.raises(PmxlError, match="is a folder"):
        read_tables(tmp_path)


def test_a_stray_cell_in_the_far_corner_is_refused_before_the_sheet_is_allocated(xlsx):
    path = xlsx(lambda book, sheet: (sheet.write("A1", 1), sheet.write("XFD1048576", 1)))
    with pytest.raises(PmxlError, match="Lives: spans more than"):
        read_tables(path)


def test_sizes_past_the_limits_are_refused(read, xlsx, monkeypatch):
    path = xlsx(lambda book, sheet: sheet.write("A1", 1))
    with zipfile.ZipFile(path) as archive:
        unpacked = sum(item.file_size for item in archive.infolist())
    monkeypatch.setattr(workbook, "MAX_UNPACKED_BYTES", unpacked - 1)
    with pytest.raises(PmxlError, match="unpacks to more than"):
        read_tables(path)
    monkeypatch.setattr(table, "MAX_ROWS", 3)
    with pytest.raises(PmxlError, match="more than 3 rows"):
        read("1\n" * 10)
    monkeypatch.setattr(tables, "MAX_FILE_BYTES", 5)
    with pytest.raises(PmxlError, match="is larger than"):
        read("1,2,3,4")


@given(st.one_of(st.binary(max_size=200), st.text(',;\t|"\r\n 1.a', max_size=80).map(str.encode)))
def test_any_bytes_give_numbered_rows_or_a_message(tmp_path_factory, content):
    path = tmp_path_factory.getbasetemp() / "fuzz.csv"
    path.write_bytes(content)
    try:
        (found,) = read_tables(path)
    except PmxlError as error:
        assert str(error).startswith("fuzz.csv")
    else:
        assert len(found.rows) == len(set(found.row_numbers)) > 0
