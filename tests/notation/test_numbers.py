import pytest
from hypothesis import given
from hypothesis import strategies as st

from pmxl.errors import PmxlError
from pmxl.notation.numbers import decimal_mark, parse_number


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("155,22", 155.22),
        ("155,22-", -155.22),
        ("1.733,5", 1733.5),
        ("1,733.5", 1733.5),
        ("1,733,000", 1733000),
        ("1 733", 1733),
        ("1\u00a0733,25", 1733.25),
        ("1'733", 1733),
        ("0.733", 0.733),
        ("1733.125", 1733.125),
        ("\u200b12 ", 12),
        ("$1,200.00", 1200),
        ("40 EUR", 40),
        ("(40)", -40),
        ("90%", 0.9),
        ("\uff14\uff11\uff0e\uff15", 41.5),
        ("1,5E3", 1500),
    ],
)
def test_a_number_with_one_reading_is_read(text, value):
    assert parse_number(text) == pytest.approx(value, rel=1e-15)


@pytest.mark.parametrize(
    "text", ["", "abc", "12O0", "nan", "inf", "1e999", "1_000", "13.04.2026", "1,2,3", "12 34"]
)
def test_other_text_is_no_number(text):
    assert parse_number(text) is None


@pytest.mark.parametrize("text", ["1,733", "1.733"])
def test_a_number_with_two_readings_is_not_guessed(text):
    with pytest.raises(PmxlError, match=r"could mean 1\.733 or 1733"):
        parse_number(text)
    assert {parse_number(text, "."), parse_number(text, ",")} == {1.733, 1733}


def test_a_column_proves_its_decimal_mark_only_if_it_is_of_one_mind():
    assert decimal_mark(["1.733", "12,5"]) == ","
    assert decimal_mark(["1.733", "12.5"]) == "."
    assert decimal_mark(["1.733", "950"]) is None
    assert decimal_mark(["12.5", "12,5"]) is None


@given(st.floats(-1e12, 1e12), st.integers(0, 6))
def test_english_and_german_formatting_read_back(number, decimals):
    english = f"{number:,.{decimals}f}"
    german = english.translate(str.maketrans(".,", ",."))
    assert parse_number(english, ".") == parse_number(german, ",") == float(english.replace(",", ""))


@pytest.mark.parametrize("text", ["€6.000", "6.000 €", "6.000,-", "$6,000", "6'000.-", "EUR 6.000,--"])
def test_a_price_in_thousands_is_neither_six_nor_negative(text):
    assert parse_number(text, ".") == parse_number(text) == 6000
