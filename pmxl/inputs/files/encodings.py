"""Bytes as text: Unicode by its marks, and otherwise the Windows code page that makes words of them."""

import codecs
import re

from pmxl.errors import PmxlError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ALPHABETS = {
    "cp1252": ("äöüß", "áéíóúñü", "àâçéèêëîïôùûüœ", "áàâãçéêíóôõú", "àèéìòù", "æøåé", "åäöé", "áðéíóúýþæö"),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"),
}
"""The accented letters of each language that uses a code page."""
_IN_A_WORD = re.compile(rb"(?<=[A-Za-z\x80-\xff])[\x80-\xff]|[\x80-\xff](?=[A-Za-z])")
_CUBIC_METRES = re.compile(rb"\b[Ncdm]?m\xb3(?![a-z])")


def decoded(content: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    head = content[:400]
    if encoding is None and head.count(0) > len(head) / 3:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        return content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            raise PmxlError("is damaged or cut short", "Export it again") from None
    try:
        return content.decode(_code_page(content))
    except UnicodeDecodeError:
        return content.decode("latin-1")


def _code_page(content: bytes) -> str:
    """Central European only if one of its languages explains more of the letters than any western one."""
    signs = bytes({sign[0] for sign in _IN_A_WORD.findall(_CUBIC_METRES.sub(b"", content[:2_000_000]))})

    def unexplained(page: str) -> int:
        letters = set(signs.decode(page, "replace").lower())
        return min(len(letters - set(alphabet)) for alphabet in _ALPHABETS[page])

    return "cp1250" if unexplained("cp1250") < min(unexplained("cp1252"), 3) else "cp1252"
