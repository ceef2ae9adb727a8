"""The built templates, found without importing their builders."""

import re
import zipfile
from dataclasses import dataclass
from html import unescape
from pathlib import Path

FIRST, LAST = ("start_here", "fleet", "which_policy"), ("self_test",)
"""Menus list these keys first and last, and the others between them by title."""


@dataclass(frozen=True)
class ShippedTemplate:
    key: str
    """The name of its builder's module, and of its file."""
    title: str
    path: Path


def template_folder() -> Path:
    """Return the folder inside an installed package, or the one at the top of a checkout."""
    package = Path(__file__).resolve().parents[2]
    packed = package / "workbook_templates"
    return packed if packed.is_dir() else package.parent / "workbook_templates"


def shipped_templates() -> list[ShippedTemplate]:
    """Return every built template, in the order of a menu."""
    paths = template_folder().glob("[a-z]*.xlsx")
    return sorted((ShippedTemplate(path.stem, _title(path), path) for path in paths), key=_position)


def _title(path: Path) -> str:
    with zipfile.ZipFile(path) as package:
        match = re.search("<dc:title>(.*?)</dc:title>", package.read("docProps/core.xml").decode())
    return unescape(match[1]) if match else path.stem


def _position(template: ShippedTemplate) -> tuple[int, str]:
    key = template.key
    return FIRST.index(key) if key in FIRST else len(FIRST) + (key in LAST), template.title
