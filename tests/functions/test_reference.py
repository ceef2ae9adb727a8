from pathlib import Path

from pmxl.functions import catalog
from pmxl.functions.reference import reference_html, reference_markdown
from pmxl.inputs.costs.labels import KNOWN


def test_the_reference_in_the_docs_shows_what_the_examples_give_today():
    stored = (Path(__file__).parents[2] / "docs" / "functions.md").read_text(encoding="utf-8")
    assert stored == reference_markdown(), "Run: python -m pmxl.functions.reference > docs/functions.md"


def test_the_help_page_links_every_function_and_explains_every_cost_label():
    page = reference_html()
    assert [
        name for name in catalog() if page.count(f'"#{name.lower()}"') != page.count(f'id="{name.lower()}"')
    ] == []
    assert page.count("<h3 id=") == len(catalog())
    assert [label for label in KNOWN if f"<code>{label}</code>" not in page] == []
