"""Save a values-only copy: the same workbook, charts and all, with results in place of formulas.

The package is edited as text, because every library that rewrites a workbook drops some part of it.
"""

import html
import re
import zipfile
from pathlib import Path
from urllib.parse import unquote
from xml.etree.ElementTree import fromstring

from pmxl.errors import PmxlError
from pmxl.hosts.actions.outcome import Outcome, action
from pmxl.hosts.actions.places import PathText, unused_path
from pmxl.hosts.actions.repairing import repair_formula
from pmxl.inputs.files.table import MAX_UNPACKED_BYTES
from pmxl.workbooks.saving import saved_whole

_WORKBOOK = "xl/workbook.xml"
_INDEXES = ("[Content_Types].xml", "xl/_rels/workbook.xml.rels")
_FORMULA = re.compile(rb"<f(?: [^>]*)?/>|<f(?: [^>]*)?>[^<]*</f>")
_SPILL_MARK = re.compile(rb'(<c [^>]*?) cm="\d+"')
_COLUMN_FORMULA = re.compile(rb"<calculatedColumnFormula\b[^>]*>[^<]*</calculatedColumnFormula>")
_NAME = re.compile(rb"<definedName [^>]*>([^<]*)</definedName>")
_SPILLED_RANGE = re.compile(rb"_xlfn\.ANCHORARRAY\(('(?:[^']|'')+'|[^'!()]+)!\$?([A-Z]+)\$?(\d+)\)")
_LINK_IN_USE = re.compile(rb">[^<]*\[[1-9]\d*\]|macro=\"\[[1-9]")


@action
def save_values_copy(source: PathText, target: PathText, *, overwrite: bool = False) -> Outcome:
    """Write the target from a workbook that the host has just calculated and saved as .xlsx or .xlsm."""
    remark = ""
    if "://" in str(target):
        # A dialog gives a web address for a folder in OneDrive or SharePoint, even a synced one.
        target = unused_path(unquote(str(target)).replace("\\", "/").rpartition("/")[2])
        remark = " pmxl cannot write to a web address, so move the copy there yourself."
    source, target = Path(source), Path(target)
    if target.exists() and target.samefile(source):
        raise PmxlError("The copy would replace the workbook and its formulas", "Choose another name")
    parts = _read(source)
    suffix = ".xlsm" if b"sheet.macroEnabled.main" in parts[_INDEXES[0]] else ".xlsx"
    if target.suffix.lower() != suffix:
        raise PmxlError(f"The copy of this workbook must be an {suffix} file", f"End its name with {suffix}")
    parts[_WORKBOOK] = _SPILLED_RANGE.sub(lambda use: _fixed_range(use, parts), parts[_WORKBOOK])
    formulas = unknown = 0
    for name, xml in parts.items():
        if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
            xml, count = _FORMULA.subn(b"", xml)
            parts[name] = _SPILL_MARK.sub(rb"\1", xml)
            formulas += count
            unknown += xml.count(b"<v>#NAME?</v>")
        elif name.startswith("xl/tables/"):
            parts[name] = _COLUMN_FORMULA.sub(b"", xml)
    parts[_WORKBOOK] = _NAME.sub(_name_unless_pmxl, parts[_WORKBOOK]).replace(
        b"<definedNames></definedNames>", b""
    )
    _drop(parts, "calcChain")
    _drop_unused_links(parts)
    with saved_whole(target, overwrite) as draft, zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as copy:
        for name, content in parts.items():
            copy.writestr(name, content)
    message = f"Saved {target}. Formulas replaced by their values: {formulas:,}.{remark}"
    if unknown:
        message += f" Cells that show #NAME?: {unknown:,}. Use Repair formulas, and save the copy again."
    return Outcome(message)


def _read(source: Path) -> dict[str, bytes]:
    unusable = PmxlError(
        "A values-only copy needs an .xlsx or .xlsm workbook that is not encrypted",
        "Save it as one, and try again",
    )
    try:
        with zipfile.ZipFile(source) as package:
            if sum(part.file_size for part in package.infolist()) > MAX_UNPACKED_BYTES:
                raise PmxlError("The workbook is too large to copy", "Remove the sheets that are not needed")
            parts = {name: package.read(name) for name in package.namelist()}
    except zipfile.BadZipFile:
        raise unusable from None
    if not {_WORKBOOK, *_INDEXES} <= parts.keys():
        raise unusable
    return parts


def _name_unless_pmxl(name: re.Match[bytes]) -> bytes:
    return b"" if repair_formula(html.unescape(name[1].decode())) else name[0]


def _fixed_range(use: re.Match[bytes], parts: dict[str, bytes]) -> bytes:
    """Return the cells that Sheet1!$A$1# stands for now, since nothing spills without its formula."""
    title = html.unescape(use[1].decode()).removeprefix("'").removesuffix("'").replace("''", "'")
    sheet = _element(parts[_WORKBOOK], "name", title)
    link = next((value for key, value in sheet.items() if key.endswith("}id")), "")
    target = _element(parts[_INDEXES[1]], "Id", link).get("Target", "")
    xml = parts.get(f"xl/{target.removeprefix('/xl/')}", b"")
    spill = re.search(rb'<f [^>]*ref="%s%s:([A-Z]+)(\d+)"' % (use[2], use[3]), xml)
    return b"%s!$%s$%s" % use.groups() + (b":$%s$%s" % spill.groups() if spill else b"")


def _element(xml: bytes, attribute: str, value: str) -> dict[str, str]:
    return next((item.attrib for item in fromstring(xml).iter() if item.get(attribute) == value), {})


def _drop_unused_links(parts: dict[str, bytes]) -> None:
    """Without this, the reader is asked to update links to an add-in that they do not have."""
    users = (
        xml
        for name, xml in parts.items()
        if name.endswith(".xml") and not name.startswith(("xl/externalLinks/", "xl/sharedStrings"))
    )
    if not any(map(_LINK_IN_USE.search, users)):
        parts[_WORKBOOK] = re.sub(rb"(?s)<externalReferences>.*</externalReferences>", b"", parts[_WORKBOOK])
        _drop(parts, "externalLinks/")


def _drop(parts: dict[str, bytes], stem: str) -> None:
    for name in [name for name in parts if name.startswith(f"xl/{stem}")]:
        del parts[name]
    mention = re.compile(rb"<(?:Override|Relationship) [^>]*" + stem.encode() + rb"[^>]*/>")
    for index in _INDEXES:
        parts[index] = mention.sub(b"", parts[index])
