"""Fit selection in the VBA interpreter. The chart is a stand-in that keeps what it is told."""

import re

import pytest
from pyopenvba.apps.excel import _model as model
from pyopenvba.interpreter import _values as vba

from pmxl.functions import call, examples
from pmxl.hosts.actions.fitting import fit_selection
from tests.hosts.excel.simulated import CANCEL, NO, YES

NAVY = 0x5F3A1F


@pytest.mark.parametrize(
    ("selection", "corner", "reference"),
    [
        ("A1:B12", "D3", "$A$1:$B$12"),
        ("B5", "D3", "$A$1:$B$12"),
        ("A:B", "D3", "$A:$B"),
        ("1:12", "D3", "$A$1:$B$12"),
        ("A1:A12,B1:B12", "D3", "($A$1:$A$12,$B$1:$B$12)"),
    ],
)
def test_fit_selection_writes_live_formulas_beside_it(excel, selection, corner, reference):
    excel.put("A1", examples.LIVES)
    excel.click("fit_selection", select=selection)
    assert excel.messages == []
    assert excel.range(corner).vba_get("Formula2") == f"=WEIBULL_MLE({reference})"
    assert excel.range("D5").vba_get("Formula2") == f"=WEIBULL_REPORT({reference})"
    assert excel.sheet.value("D2") == "Shape"


def test_fit_selection_enters_array_formulas_in_an_excel_that_does_not_spill(excel, monkeypatch):
    def unknown(*_):
        raise vba.error(438)

    monkeypatch.setattr(model.Range._vba_members["formula2"], "getter", unknown)
    monkeypatch.setattr(model.Range._vba_members["formula2"], "setter", unknown)
    excel.put("A1", examples.LIVES)
    excel.click("fit_selection", select="A1")
    rows = len(call("WEIBULL_REPORT", examples.LIVES))
    assert excel.range("D3").vba_get("CurrentArray").vba_get("Address") == "$D$3:$F$3"
    assert excel.range("D5").vba_get("CurrentArray").vba_get("Rows").vba_get("Count") == rows


@pytest.mark.parametrize(
    ("answer", "kept", "corner"), [(YES, False, "D3"), (NO, True, "G3"), (CANCEL, True, None)]
)
def test_fit_selection_asks_before_it_overwrites_even_under_a_spill(excel, answer, kept, corner):
    excel.put("A1", examples.LIVES)
    excel.put("E9", [["mine"]])
    excel.click("fit_selection", select="A1:B12", answers=[answer])
    assert "not empty" in excel.messages[0]
    assert (excel.sheet.value("E9") == "mine") == kept
    assert [cell for cell in ("D3", "G3") if excel.sheet.formula(cell)] == [corner] * bool(corner)


def test_fit_selection_explains_bad_data_and_writes_nothing(excel):
    excel.put("A1", [[100.0], ["=HYPERLINK(1)"], [300.0]])
    excel.click("fit_selection", select="A1:A3")
    assert excel.messages == [
        call("WEIBULL_REPORT", [[100.0], ["=HYPERLINK(1)"], [300.0]]).removeprefix("#PMXL! ")
    ]
    assert excel.book.sheets_[0].vba_get("UsedRange").vba_get("Address") == "$A$1:$A$3"
    assert excel.statuses[-1] is False


def test_a_formula_is_live_even_in_cells_formatted_as_text(excel):
    excel.put("A1", examples.LIVES)
    excel.range("D1:F9").vba_set("NumberFormat", "@", [], {})
    excel.click("fit_selection", select="A1:B12")
    assert excel.range("D3").vba_get("HasFormula")


def shortened(formula):
    """Excel keeps 15 digits of a number."""
    return re.sub(r"(\.\d{12})\d+", r"\1", formula)


def sheets(excel):
    return {sheet.name: bool(sheet.vba_get("Visible")) for sheet in excel.book.sheets_}


def test_the_block_is_formatted_and_its_plot_reads_hidden_workings_that_hold_every_formula(excel):
    excel.book.sheets_[0].vba_set("Name", "Ann's, 2025")
    excel.put("A1", examples.LIVES)
    excel.click("fit_selection", select="A1")
    assert excel.messages == []
    assert excel.range("D2").vba_get("Interior").vba_get("Color") == NAVY
    assert excel.range("E8").vba_get("NumberFormat") == "0%"
    assert sheets(excel) == {"Ann's, 2025": True, "pmxl plot 1": False}

    plot, workings = (
        fit_selection(examples.LIVES, "$A$1:$B$12", "Ann's, 2025", []).block.plot,
        excel.book.sheets_[1],
    )
    for entry in plot.workings:
        cell = workings.vba_get("Cells", [entry.row + 1, entry.column + 1])
        if str(entry.content).startswith("="):
            assert shortened(cell.vba_get("Formula")) == shortened(entry.content)
            assert cell.vba_get("HasArray") == entry.is_array
    (holder,) = excel.charts.items
    drawn = holder["Chart.SeriesCollection"].items
    assert [[one[part] for part in ("Name", "XValues", "Values")] for one in drawn] == [
        [f"='pmxl plot 1'!{at}" for at in (line.name, line.x, line.y)] for line in plot.lines
    ]
    assert drawn[0]["Points1.DataLabel.ShowSeriesName"]
    assert holder["Chart.Axes2.MaximumScale"] == plot.ends[3]


def test_a_second_fit_in_the_same_place_takes_the_place_of_the_plot_and_its_workings(excel):
    excel.put("A1", examples.LIVES)
    excel.click("fit_selection", select="A1")
    excel.charts.items[0].kept["topleftcell"] = excel.range("G6")
    excel.click("fit_selection", select="A1", answers=[YES])
    assert [holder["Name"] for holder in excel.charts.items] == ["pmxl plot 2"]
    assert sheets(excel) == {"Sheet1": True, "pmxl plot 2": False}


def test_a_protected_workbook_is_refused_before_anything_is_written(excel):
    excel.put("A1", examples.LIVES)
    excel.book.vba_get("Protect", named={"Structure": True})
    excel.click("fit_selection", select="A1")
    assert "Unprotect" in excel.messages[0]
    assert excel.entered == []
