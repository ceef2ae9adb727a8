import doctest
from pathlib import Path

import pytest

from pmxl.functions import call
from tests.compatibility import surface, values

CALLS = values.calls(surface.recorded()["examples"])
RECORDED = values.recorded()


@pytest.mark.parametrize("key", CALLS)
def test_a_released_call_gives_the_numbers_and_fixed_texts_that_it_gave(key):
    assert values.changes(CALLS[key][0], RECORDED[key], call(*CALLS[key])) == []


@pytest.mark.parametrize("text", values.FIXED_TEXTS)
def test_the_record_holds_each_fixed_text(text):
    assert f"'{text}" in repr(RECORDED[f"text {text}"])


@pytest.mark.parametrize(
    ("old", "new", "is_change"),
    [
        ([[2.5, 1000.0]], [[1000.0, 2.5]], True),
        ([[2.5, 1000.0]], [[2.5, 1000.0 + 1e-7]], False),
        ("Run to failure", "No PM", True),
        ("Run to failure", 1e9, True),
        ("#PMXL! life: is wrong. Mend it.", "#PMXL! life: is bad. Mend it.", False),
        ("Start PM, every 500 hours.", "#PMXL! life: is bad. Mend it.", True),
        ("Start PM, every 500 hours.", "Replace it every 500 hours.", False),
    ],
)
def test_swapped_numbers_and_renamed_texts_are_breaks_and_reworded_sentences_are_not(old, new, is_change):
    assert bool(values.changes("F", old, new)) == is_change


def test_a_program_written_against_release_1_prints_what_it_printed():
    program = Path(__file__).with_name("release_1_0") / "program.txt"
    failed, tried = doctest.testfile(str(program), module_relative=False)
    assert (failed, tried > 10) == (0, True)
