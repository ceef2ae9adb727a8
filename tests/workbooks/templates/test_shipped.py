import io
import subprocess
import sys

import openpyxl
import pytest

from pmxl.functions import catalog
from pmxl.workbooks.kit.evaluation import Formula, resolve
from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.syntax import Call, Name
from pmxl.workbooks.templates.shelf import shipped_templates
from tests.workbooks.templates.books import KEYS, book_of, shipped_path
from tests.workbooks.templates.stored import first_difference, stored_values


@pytest.mark.parametrize("key", KEYS)
def test_the_committed_template_is_what_its_builder_writes(key):
    difference = first_difference(shipped_path(key), io.BytesIO(book_of(key).as_bytes()))
    assert difference is None, f"stale: run python -m pmxl.workbooks.templates.build {key}"


@pytest.mark.parametrize("key", KEYS)
def test_every_template_has_an_about_sheet(key):
    assert "About" in [page.name for page in book_of(key).canvas.pages]


@pytest.mark.parametrize("key", sorted(set(KEYS) - {"self_test"}))
def test_no_formula_shows_a_text_that_excel_would_cut(key):
    """Excel cuts a long text in a pmxl table, and only a pmxl function gives it back whole."""
    book_of(key).calculate()  # The kit adds its own names only then.
    canvas = book_of(key).canvas
    formulas = {place: held for place, held in canvas.contents.items() if isinstance(held, Formula)}
    stored = stored_values(shipped_path(key))
    cut = {p for p, held in formulas.items() if not held.area.is_cell and len(str(stored.get(p))) > 255}

    def read_directly(node):
        if isinstance(node, Ref | Name):
            area = resolve(node, canvas.names)
            return area.is_cell and (area.sheet, area.top, area.left) in cut
        return (
            isinstance(node, Call)
            and node.function not in (*catalog(), "=", "<>")
            and any(map(read_directly, node.arguments))
        )

    assert [str(formula.area) for formula in set(formulas.values()) if read_directly(formula.tree)] == []
    assert {sheet for sheet, _, _ in cut} <= {"Workings"}


@pytest.mark.parametrize("key", KEYS)
def test_no_sheet_prints_pages_of_spare_rows_or_is_cut_without_a_notice(key):
    for sheet in openpyxl.load_workbook(shipped_path(key)):
        if sheet.sheet_state == "hidden":
            assert not sheet.print_area, "Calc would print it"
            continue
        last_printed = int(sheet.print_area.rpartition("$")[2])
        assert last_printed <= 120, sheet.title
        if sheet.max_row > last_printed:
            assert f"rows below {last_printed} print only" in getattr(
                sheet["B3"].value, "text", sheet["B3"].value
            )


def test_the_shelf_holds_one_file_for_each_builder_under_its_title():
    assert {item.key: item.title for item in shipped_templates()} == {key: book_of(key).title for key in KEYS}


def test_the_shelf_begins_with_start_here_and_ends_with_the_self_test():
    keys = [item.key for item in shipped_templates()]
    assert (keys[0], keys[-1]) == ("start_here", "self_test")


def test_listing_the_templates_imports_no_builder():
    code = (
        "import sys; from pmxl.workbooks.templates.shelf import shipped_templates; "
        "assert shipped_templates() and 'xlsxwriter' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", code], timeout=60).returncode == 0
