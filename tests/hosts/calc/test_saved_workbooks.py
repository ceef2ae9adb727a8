"""Workbooks as release 1.0 wrote them. They are never rebuilt: users have copies like them."""

from pathlib import Path

import pytest

from pmxl.workbooks.kit.references import Ref
from tests.compatibility.values import ADVICE_FIGURES
from tests.workbooks.templates.stored import differences, plant_wrong_values, stored_values

SAVED = sorted((Path(__file__).parents[2] / "compatibility" / "release_1_0").glob("*.xlsx"))
SHOWN_AS = {"fleet": ("Saving\na year", "Chance\nof a loss")}
"""The templates' own headings for those figures."""
TOTALS = {"fleet": [("Plan", 5, 2)], "start_here": [("Answer", 6, 10), ("Answer", 8, 10)]}
"""The same figures as headlines: the saving of all changes; the saving and the chance of loss."""


def test_all_eight_templates_of_release_1_are_kept():
    assert len(SAVED) == 8


@pytest.mark.parametrize("saved", SAVED, ids=lambda path: path.stem)
def test_a_saved_workbook_recalculates_to_its_numbers_with_no_new_error(calc, tmp_path, saved):
    """Sentences may be reworded. The labels are held by tests/compatibility."""
    # The self-test's first sheet counts equal sentences too, and reads the clock. Its Cases are compared.
    places = [each for each in plant_wrong_values(saved, tmp_path / saved.name) if each[0] != "Self-test"]
    calc.open(tmp_path / saved.name)
    calc.recalculate()
    found = {}
    for sheet in {place[0] for place in places}:
        own = [place for place in places if place[0] == sheet]
        grid = calc.read(str(Ref(sheet, 0, 0, *(1 + max(place[axis] for place in own) for axis in (1, 2)))))
        found |= {place: grid[place[1]][place[2]] for place in own}
    stored = stored_values(saved)
    numbers = {place: stored[place] for place in places if isinstance(stored.get(place), int | float)}
    assert len(numbers) > 15
    corrected = _corrected(saved.stem, stored, numbers)
    assert differences({place: numbers[place] for place in numbers.keys() - corrected}, found) == []
    assert [place for place in corrected if not isinstance(found[place], int | float)] == []
    assert [place for place in places if _is_error(found[place]) and not _is_error(stored.get(place))] == []


def _corrected(book, stored, numbers):
    """Return the cells that stand beside or under the label of a corrected advice figure."""
    labels = {*ADVICE_FIGURES, *SHOWN_AS.get(book, ())}
    headings = [place for place, value in stored.items() if isinstance(value, str) and value in labels]
    found = {place for place in TOTALS.get(book, ()) if place in numbers}
    for sheet, row, column in headings:
        if (sheet, row, column + 1) in numbers:
            found.add((sheet, row, column + 1))
            continue
        while (sheet, (row := row + 1), column) in stored and stored[sheet, row, column] not in labels:
            found |= {(sheet, row, column)} & numbers.keys()
    return found


def _is_error(value):
    return isinstance(value, dict) or str(value).startswith("#")
