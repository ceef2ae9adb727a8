"""What holds for every template once it has a user's asset in it."""

import re

import openpyxl
import pytest

from pmxl.workbooks.kit.references import Ref
from pmxl.workbooks.kit.style import ROW_HEIGHT
from tests.workbooks.templates.books import book_of, shipped_path
from tests.workbooks.templates.own_assets import ASSETS
from tests.workbooks.templates.shown import Shown, asset

CASES = [(key, case) for key, cases in ASSETS.items() for case in cases]
PAPERS = ("engine", "valve", "o_rings", "gearbox", "bag_filter")
PROBLEMS = {
    ("which_policy", "two failures"): "Too few failures on Lives",
    ("which_policy", "a word for an age"): '"ask Jo" is not a number',
    ("which_policy", "a word for a cost"): "the cost of one planned replacement, as a number",
    ("which_policy", "a warning longer than the life"): "shorter than 460 days",
    ("which_policy", "hidden, and no more"): "For a hidden failure, type",
    ("which_policy", "half a loss"): "how often it is needed, as a number",
    ("which_policy", "dates for km"): "Patches is in days",
    ("fleet", "a word for a date"): "last week",
    ("engine", "three failures"): "Too few failures",
    ("engine", "a word for a cost"): '"ask Finance" is not a number',
    ("valve", "three failures"): "Too few failures",
    ("o_rings", "two failures"): "Too few failures",
    ("gearbox", "no warning time"): "from defect to failure, as a number",
    ("gearbox", "a word for a cost"): '"ask Finance" is not a number',
    ("bag_filter", "a row that does not add up"): "adds up to 0.97",
}
SCREEN = 1265, 465
"""The pixels that either host leaves for cells at 1366 x 768, with its toolbars and a task bar."""
WIDER_IN_CALC = 1.12


@pytest.mark.parametrize(("key", "case"), CASES)
def test_no_cell_shows_an_error_or_a_piece_of_a_message(key, case):
    assert asset(key, case).faults() == {}


@pytest.mark.parametrize(("key", "case"), [each for each in CASES if each[0] in PAPERS])
def test_the_papers_units_figures_and_checks_have_left_the_page(key, case):
    shown = asset(key, case)
    sheets = [
        page.name for page in shown.canvas.pages if not page.hidden and page.name not in ("About", "Examples")
    ]
    units = {"hour", "year", "stage"} - {shown["One_unit"]}
    unit = rf"(?<!a )(?<!Use per )\b({'|'.join(units)})s?\b(?!\) away)"
    stale = rf"EUR|\$|\(h\)|Printed|agrees|changed|Note \d|{unit}"
    assert [text for text in shown.words(*sheets) if re.search(stale, text)] == []
    assert shown.cells(roles=("printed", "verdict")) == {}


@pytest.mark.parametrize("key", ["start_here", "fleet"])
def test_the_example_is_called_synthetic_and_in_euros_only_while_it_is_there(key):
    shipped, own = (" ".join(asset(key, case).words()) for case in ("", "90 days"))
    assert [word in shipped for word in ("synthetic", "EUR", "CHF")] == [True, True, False]
    assert [word in own for word in ("synthetic", "EUR", "CHF")] == [False, False, True]


@pytest.mark.parametrize("key", PAPERS)
def test_they_come_back_with_the_papers_inputs(key):
    shipped = asset(key, "")
    retyped = Shown(key, {"Currency": shipped["Currency"], "Time_unit": shipped["Time_unit"]})
    checks = list(retyped.cells(roles=("verdict",)).values())
    assert len(retyped.cells(roles=("printed",))) >= 8
    assert checks == list(shipped.cells(roles=("verdict",)).values()) != []
    assert "differs" not in checks


@pytest.mark.parametrize(("key", "case"), PROBLEMS)
def test_a_problem_stands_once_and_whole_at_the_top_of_a_sheet_with_no_results(key, case):
    shown = asset(key, case)
    places = [
        at
        for at, text in shown.cells().items()
        if PROBLEMS[key, case] in str(text) and at.sheet not in ("Data", "Orders")
    ]
    assert places[0] == Ref(shown.canvas.pages[0].name, 3, 1)
    assert {(at.top, at.left) for at in places[1:]} == (set() if key == "which_policy" else {(2, 1)})
    assert len({at.sheet for at in places}) == len(places)
    assert all(shown[at].endswith(".") for at in places)
    emptied = [at.sheet for at in places[1:]]
    assert [at for at, figure in shown.cells(*emptied, roles=("key",)).items()] == []


@pytest.mark.parametrize("key", ASSETS)
def test_the_first_sheets_inputs_and_the_diagram_are_on_the_first_screen(key):
    canvas = book_of(key).canvas
    page, sheet = (
        canvas.pages[0],
        openpyxl.load_workbook(shipped_path(key)).worksheets[0],
    )

    def corner(rows, columns):
        down = sum(sheet.row_dimensions[row + 1].height or ROW_HEIGHT for row in range(rows)) / 0.75
        return sum(7 * page.width(column) + 5 for column in range(columns)), down

    corners = [
        corner(i.area.bottom + 1, i.area.right + 1) for i in canvas.inputs if i.area.sheet == page.name
    ]
    diagrams = [placed for placed in page.charts if any(each.look == "state" for each in placed.chart.series)]
    assert len(diagrams) == (key in PAPERS)
    for placed in diagrams:
        x, y = corner(placed.row, placed.column)
        corners.append((x + placed.offset + placed.chart.width, y + placed.chart.height))
    zoom = sheet.sheet_view.zoomScale / 100
    assert [(x, y) for x, y in corners if WIDER_IN_CALC * zoom * x > SCREEN[0] or zoom * y > SCREEN[1]] == []


@pytest.mark.parametrize("key", ASSETS)
def test_no_chart_covers_a_cell(key):
    canvas, workbook = book_of(key).canvas, openpyxl.load_workbook(shipped_path(key))
    for page in canvas.pages:
        for chart in workbook[page.name]._charts:
            start, end = chart.anchor._from, chart.anchor.to
            area = Ref(page.name, start.row, start.col, end.row - start.row + 1, end.col - start.col + 1)
            assert [
                str(cell) for cell in area.cells() if (page.name, cell.top, cell.left) in canvas.contents
            ] == []
