"""The bulk readers of long columns give what the readers of single cells give."""

import math
from datetime import datetime, timedelta

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from pmxl.notation.columns import Names, key_of, name_in
from pmxl.notation.dates import DAY_FIRST, iso_dates, read_dates

TEXTS = st.none() | st.text(" aA0-1é\t\u200b\xa0", max_size=3) | st.sampled_from(["N/A", "null"])
NUMBERS = st.sampled_from([0.0, 1.0, -2.0, 2.5, 4000123.0, 1e22, math.inf])


@settings(derandomize=True, deadline=None)
@given(st.lists(TEXTS, max_size=4) | st.lists(NUMBERS, max_size=3) | st.lists(TEXTS | NUMBERS, max_size=4))
def test_each_name_is_the_first_spelling_of_its_key(cells):
    first = {}
    assert Names.of(cells).listed() == [first.setdefault(key_of(name), name) for name in map(name_in, cells)]


@settings(derandomize=True, deadline=None, max_examples=50)
@given(st.lists(st.integers(0, 10**9), min_size=1, max_size=5))
def test_dates_come_back_the_same_from_every_form(seconds):
    stamps = [datetime(1990, 1, 1) + timedelta(seconds=each) for each in seconds]
    forms = [form for stamp in stamps for form in (stamp, f"{stamp:%d.%m.%Y %X}", f"{stamp:%d %b %Y %X}")]
    moments = read_dates([*forms, None]).under(DAY_FIRST)
    assert np.isnan(moments[-1])
    assert iso_dates(moments) == [*(str(s).removesuffix(" 00:00:00") for s in stamps for _ in range(3)), ""]
