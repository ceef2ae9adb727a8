"""What Excel must be able to enter again when the add-in binds a template."""

import html
import re
import zipfile

import pytest

from pmxl.hosts.actions.repairing import repair_formula
from tests.workbooks.templates.books import KEYS, shipped_path

LONGEST_ARRAY_FORMULA = 255


@pytest.mark.parametrize("key", KEYS)
def test_no_array_formula_is_merged_or_too_long_and_no_name_calls_pmxl(key):
    with zipfile.ZipFile(shipped_path(key)) as package:
        parts = {name: package.read(name).decode() for name in package.namelist() if name.endswith(".xml")}
    arrays = 0
    for name, xml in parts.items():
        merged = re.findall(r'<mergeCell ref="(\w+):', xml)
        for cell, text in re.findall(r'<f t="array" ref="(\w+)[:\w]*">([^<]*)', xml):
            formula, arrays = f"={html.unescape(text)}", arrays + 1
            assert cell not in merged, (name, formula)
            assert len(formula) <= LONGEST_ARRAY_FORMULA or not repair_formula(formula), (name, formula)
    assert arrays
    names = re.findall(r"<definedName [^>]*>([^<]*)", parts["xl/workbook.xml"])
    assert not any(repair_formula(html.unescape(text)) for text in names)
