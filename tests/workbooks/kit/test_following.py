"""Words, inputs and results that follow what the user types."""

import io

import openpyxl
import pytest

from pmxl.workbooks.kit.book import Book
from pmxl.workbooks.kit.charts import Axis, Chart, Series
from pmxl.workbooks.kit.digits import rectangles
from pmxl.workbooks.kit.inputs import Input
from pmxl.workbooks.kit.references import BuildError, Ref
from pmxl.workbooks.kit.style import WHOLE
from pmxl.workbooks.kit.units import currency, time_unit
from pmxl.workbooks.kit.words import RATE, UNITS, age, amount, first_of


def seal():
    book = Book("Seal")
    sheet = book.sheet("Answer", "Seal", unless="Problem")
    sheet.input(time_unit("hours", ""))
    sheet.input(currency("EUR"))
    sheet.input(Input("Scale", 1000, UNITS, name="Scale"))
    sheet.input(Input("Interval", None, UNITS, name="Interval", follows="Scale/2"))
    sheet.step("Problem", first_of(("LEN(Scale)=0", "Type a scale.")), name="Problem")
    survive = sheet.result(
        "Survive", "=WEIBULL_RELIABILITY(Interval_in_use,IF({1,0},1,Scale))", name="Survive"
    )
    sheet.result("Half", "=Scale/2", RATE, WHOLE, name="Half")
    sheet.note(f"{age('Half')} for {amount('Half')}", name="Sentence")
    sheet.charts(Chart("Seal", Axis(f"Age ({UNITS})"), Axis(RATE), [Series("One", survive, survive)]))
    return book


def read(name, changes=None):
    return seal().read(name, changes)[0][0]


@pytest.mark.parametrize(
    ("changes", "sentence"),
    [
        ({"Scale": 24_691}, "12,346 hours for 12,346 EUR"),
        ({"Scale": 2, "Time_unit": "days", "Currency": "£"}, "1 day for £1.00"),
        ({"Scale": 0.012_345, "Time_unit": "years", "Currency": None}, "0.00617 years for 0.00617"),
    ],
)
def test_a_sentence_follows_the_size_the_unit_and_the_currency(changes, sentence):
    assert read("Sentence", changes) == sentence


def test_a_charts_axes_follow_them():
    chart = seal().canvas.pages[0].charts[0].chart
    changes = {"Time_unit": "days", "Currency": "CHF"}
    assert [read(axis.title, changes) for axis in (chart.x, chart.y)] == ["Age (days)", "CHF per day"]


def test_an_input_follows_and_says_so_unless_it_is_overridden():
    beside = Ref("Answer", 6, 3)
    assert [read(name, {"Scale": 90}) for name in ("Interval_in_use", beside)] == [45, "hours; if blank, 45"]
    assert [read(name, {"Interval": 7}) for name in ("Interval_in_use", beside)] == [7, "hours"]


def test_a_known_problem_blanks_the_results_and_any_other_is_said_whole_at_the_top():
    banner = Ref("Answer", 2, 1)
    assert [read(name, {"Scale": None}) for name in (banner, "Survive", "Half")] == ["Type a scale.", "", ""]
    found = read("Survive", {"Interval": "soon"})
    assert found.startswith("#PMXL!")
    assert read(banner, {"Interval": "soon"}) == found.removeprefix("#PMXL! ")


def test_a_small_figure_gets_decimals_and_a_message_in_a_narrow_cell_points_to_the_top():
    formats = openpyxl.load_workbook(io.BytesIO(seal().as_bytes()))["Answer"].conditional_formatting
    rules = [rule for area in formats for rule in area.rules if "C9" in area.sqref and rule.dxf.numFmt]
    numbers = {rule.formula[0].partition(",")[0]: rule.dxf.numFmt.formatCode for rule in rules}
    assert [numbers[f"AND(ABS(C9)<{below}"] for below in (100, 10, 0.01)] == ["0.0", "0.00", "0.00000"]
    assert sum("see top" in number for number in numbers.values()) == 1


def test_rectangles_cover_exactly_their_cells():
    places = [("S", row, column) for row in range(9) for column in range(7) if (row * row + column) % 5]
    assert sorted(("S", *at) for area in rectangles(places) for at in area.positions()) == places


@pytest.mark.parametrize(
    ("formula", "span", "fault"),
    [("=SUM(2*{1,2})", 2, "merged"), ("=WEIBULL_MEAN(2*{1,250})" + "+0" * 120, 1, "too long")],
)
def test_an_array_formula_that_excel_could_not_enter_again_stops_the_build(formula, span, fault):
    book = Book("Seal")
    book.sheet("Answer", "Seal").result("Result", formula, span=span)
    with pytest.raises(BuildError, match=fault):
        book.as_bytes()
