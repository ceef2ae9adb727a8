"""Binding and repair, in the VBA interpreter, on the real templates. Excel's events are raised by hand."""

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula
from pyopenvba.apps.excel import _model as model
from pyopenvba.interpreter import _values as vba

from pmxl.functions import catalog
from tests.hosts.calc.test_saved_workbooks import SAVED
from tests.workbooks.templates.books import KEYS, shipped_path

ELSEWHERE = r"C:\Users\Bob\AppData\Roaming\Microsoft\Excel\XLSTART\pmxl.xlam"


def pmxl_formulas(path):
    """Return the text of each formula that names a pmxl function, by its first cell."""
    found = {}
    for sheet in openpyxl.load_workbook(path, read_only=True):
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
            text = cell.value.text if isinstance(cell.value, ArrayFormula) else cell.value
            if any(f"{name}(" in text for name in catalog()):
                found[sheet.title, cell.row - 1, cell.column - 1] = text
    return found


def formulas_in(book):
    """Return every formula as the simulation holds it, with the extent of every fixed array."""
    return [
        ({at: cell.formula for at, cell in sheet.cells_.items() if cell.formula}, dict(sheet.array_formulas))
        for sheet in book.sheets_
    ]


def load(excel, path):
    return excel.app.application.vba_get("Workbooks").Open(str(path))


def entered(excel):
    return sorted(place[:3] for place in excel.entered)


@pytest.mark.parametrize(
    "path",
    [*map(shipped_path, KEYS), *(path for path in SAVED if path.stem in ("fleet", "start_here"))],
    ids=lambda path: f"{path.parent.name}/{path.stem}",
)
def test_opening_a_template_enters_each_pmxl_formula_again_once_and_unchanged(excel, path):
    book = load(excel, path)
    before = formulas_in(book)
    excel.app.run("ThisWorkbook.host_WorkbookOpen", book)
    assert excel.messages == []
    assert entered(excel) == sorted(pmxl_formulas(path)) != []
    assert formulas_in(book) == before
    assert book.saved


def test_every_way_of_opening_binds(excel):
    path = shipped_path("bag_filter")
    wanted = sorted(pmxl_formulas(path))
    excel.click("template:bag_filter")
    book = excel.app.workbooks()[-1]
    assert (excel.templates, entered(excel)) == ([str(path)], wanted)
    for event, *arguments in (["Workbook_Open"], ["host_NewWorkbook", book]):
        excel.entered.clear()
        excel.app.run(f"ThisWorkbook.{event}", *arguments)
        assert entered(excel) == wanted


@pytest.mark.parametrize("first_use", ["WorkbookActivate", "SheetSelectionChange"])
def test_after_enable_editing_a_workbook_is_bound_at_its_first_use_and_only_then(excel, first_use):
    book = load(excel, shipped_path("bag_filter"))
    excel.protected_views = 1
    excel.app.run("ThisWorkbook.host_WorkbookOpen", book)
    excel.app.run("ThisWorkbook.host_WorkbookActivate", excel.book)
    assert excel.entered == []
    arguments = [book] if first_use == "WorkbookActivate" else [book.sheets_[0], excel.range("A1")]
    for _ in range(2):
        excel.app.run(f"ThisWorkbook.host_{first_use}", *arguments)
    assert entered(excel) == sorted(pmxl_formulas(shipped_path("bag_filter")))


def test_a_template_that_excel_has_saved_with_this_addin_is_left_alone(excel):
    book = load(excel, shipped_path("bag_filter"))
    excel.links = [excel.app.evaluate("ThisWorkbook.FullName")]
    excel.app.run("ThisWorkbook.host_WorkbookOpen", book)
    assert excel.entered == excel.system.started == []


@pytest.mark.parametrize("author", ["Ann", "pmxl"])
def test_a_workbook_without_pmxl_formulas_is_left_alone(excel, author):
    """The second stands for a report, a mapping or a values-only copy."""
    plain = openpyxl.Workbook()
    plain.properties.creator = author
    plain.active.append([2, "=A1*3"])
    plain.save(excel.folder / "plain.xlsx")
    book = load(excel, excel.folder / "plain.xlsx")
    excel.app.run("ThisWorkbook.host_WorkbookOpen", book)
    assert excel.entered == excel.system.started == excel.messages == []
    assert book.saved
    assert author == "pmxl" or excel.statuses == []


def test_repair_takes_out_another_computers_path_and_touches_nothing_else(excel):
    broken = f"='{ELSEWHERE}'!WEIBULL_MEAN(C1:D1)"
    excel.range("A1").vba_set("Formula2", broken, [], {})
    excel.range("A3:A4").vba_set("FormulaArray", broken, [], {})
    excel.sheet.set_value("A6", "=OTHER_ADDIN(1)")
    excel.put("A7", [[broken]])
    excel.click("repair")
    assert excel.range("A1").vba_get("Formula2") == excel.sheet.formula("A4") == "=WEIBULL_MEAN(C1:D1)"
    assert excel.range("A3").vba_get("CurrentArray").vba_get("Address") == "$A$3:$A$4"
    assert not excel.range("A1").vba_get("HasArray")
    assert (excel.sheet.formula("A6"), excel.sheet.value("A7")) == ("=OTHER_ADDIN(1)", broken)
    assert excel.messages == ["Formulas repaired: 2."]


def test_repair_counts_what_a_protected_sheet_refuses(excel, monkeypatch):
    def refuse(*_):
        raise vba.error(1004, "The cell is on a protected sheet.")

    excel.sheet.set_value("A1", f"='{ELSEWHERE}'!WEIBULL_MEAN(C1:D1)")
    monkeypatch.setattr(model.Range._vba_members["formula2"], "setter", refuse)
    excel.click("repair")
    assert "Not repaired: 1 (Sheet1!A1). Unprotect" in excel.messages[0]


def test_a_colleagues_workbook_is_repaired_on_opening_only_if_it_links_to_their_addin(excel):
    excel.sheet.set_value("A1", f"='{ELSEWHERE}'!WEIBULL_MEAN(C1:D1)")
    excel.links = [r"C:\data\costs.xlsx", r"C:\data\not pmxl.xlam"]
    excel.app.run("ThisWorkbook.Workbook_Open")
    assert excel.system.started == excel.relinked == []
    excel.links.append(ELSEWHERE)
    excel.app.run("ThisWorkbook.host_WorkbookOpen", excel.book)
    assert excel.relinked == [(ELSEWHERE, excel.book.vba_get("FullName"))]
    assert excel.sheet.formula("A1") == "=WEIBULL_MEAN(C1:D1)"
    assert excel.messages == []


def test_repair_also_enters_formulas_whose_name_error_is_hidden_and_restores_calculation(excel):
    excel.sheet.set_value("A1", "=WEIBULL_MEAN(C1:D1)")
    excel.sheet.set_value("A2", "=IFERROR(WEIBULL_MEAN(C1:D1),0)")
    mode = excel.app.evaluate("Application.Calculation")
    excel.click("repair")
    assert excel.messages == ["Formulas repaired: 2."]
    excel.system.crash = "gone"
    excel.click("repair")
    assert excel.messages[-1].startswith("Python stopped")
    assert excel.app.evaluate("Application.Calculation") == mode
