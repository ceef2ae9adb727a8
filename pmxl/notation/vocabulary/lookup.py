"""The words of all languages together.

A topic gives words for each meaning, separated by commas, in lower case and without accents. In the topics
that `mentions` searches, * stands for a word's beginning or end.
"""

import re
from functools import cache, lru_cache

from pmxl.notation.labels import fold
from pmxl.notation.vocabulary import dutch, english, french, german, italian, portuguese, spanish

LANGUAGES = (english, german, spanish, french, portuguese, italian, dutch)
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
_WORD = re.compile(r"[^\W\d_]+|\d+")


@cache
def words(topic: str) -> dict[str, tuple[str, ...]]:
    """Return a topic's words by their meaning."""
    found: dict[str, tuple[str, ...]] = {}
    for language in LANGUAGES:
        for meaning, listed in getattr(language, topic, {}).items():
            found[meaning] = (*found.get(meaning, ()), *listed.split(", "))
    return found


@cache
def meanings(topic: str) -> dict[str, str]:
    """Return a topic's meanings by word."""
    return {word: meaning for meaning, listed in words(topic).items() for word in listed}


def words_in(text: str) -> list[str]:
    """Return the folded words of a text such as "Date_Panne" or "HoursAtInstall"."""
    return _WORD.findall(fold(_HUMP.sub(" ", text[:200])))


@lru_cache(maxsize=8192)
def mentions(topic: str, text: str) -> frozenset[str]:
    """Return the meanings of a topic whose words stand in a text."""
    padded = f" {' '.join(words_in(text))} "
    return frozenset(meaning for needle, meaning in _needles(topic) if needle in padded)


@cache
def _needles(topic: str) -> list[tuple[str, str]]:
    return [
        (f" {word} ".replace(" *", "").replace("* ", ""), meaning)
        for meaning, listed in words(topic).items()
        for word in listed
    ]
