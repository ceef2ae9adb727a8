"""Workbooks as release 1.0 wrote them. They are never rebuilt: users have copies like them."""

from pathlib import Path

import pytest

from pmxl.workbooks.kit.references import Ref
from tests.workbooks.templates.stored import differences, plant_wrong_values, stored_values

SAVED = sorted((Path(__file__).parents[2] / "compatibility" / "release_1_0").glob("*.xlsx"))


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
    assert differences(numbers, found) == []
    assert [place for place in places if _is_error(found[place]) and not _is_error(stored.get(place))] == []


def _is_error(value):
    return isinstance(value, dict) or str(value).startswith("#")
