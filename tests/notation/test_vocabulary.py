from collections import Counter

import pytest

from pmxl.notation.labels import fold
from pmxl.notation.vocabulary import english
from pmxl.notation.vocabulary.lookup import LANGUAGES, mentions, words

TOPICS = [name for name in vars(english) if name.isupper()]


@pytest.mark.parametrize("topic", sorted(set(TOPICS) - {"CUES", "MARKS"}))
def test_no_word_has_two_meanings_in_any_two_languages(topic):
    counts = Counter(word for listed in words(topic).values() for word in listed)
    assert [word for word, count in counts.items() if count > 1] == []


@pytest.mark.parametrize("language", LANGUAGES, ids=lambda module: module.__name__.rpartition(".")[2])
def test_a_language_has_known_topics_and_words_in_the_form_that_is_looked_up(language):
    topics = {name: found for name, found in vars(language).items() if name.isupper()}
    assert {"LIFE_HEADINGS", "CUES", "STATUSES", "EVENTS", "UNITS"} <= set(topics) <= set(TOPICS)
    listed = [word for found in topics.values() for each in found.values() for word in each.split(", ")]
    assert [word for word in listed if fold(word) != word or not word] == []


@pytest.mark.parametrize(
    ("text", "cue", "is_found"),
    [
        ("HoursAtInstall", "fitted", True),
        ("Date_Panne", "failed", True),
        ("Stundenzähler", "meter", True),
        ("Department", "part", False),
        ("Voltage", "age", False),
    ],
)
def test_a_cue_is_a_whole_word_unless_it_has_a_star(text, cue, is_found):
    assert (cue in mentions("CUES", text)) == is_found
