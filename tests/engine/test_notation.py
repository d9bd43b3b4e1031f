import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskapp.engine.notation import read_chainage, read_fraction, read_number


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("3e-5", 3e-5),
        ("0,03", 0.03),
        ("0,030", 0.03),
        ("1,5e-3", 0.0015),
        ("3 %", 0.03),
        ("7%", 0.07),
        ("2 ‰", 0.002),
        ("2.5M", 2_500_000),
        ("2,5 M", 2_500_000),
        ("300k", 300_000),
        (" −4 ", -4),
        ("1.200", 1.2),
        ("1 200", 1200),
        ("1\u00a0200\u00a0000,5", 1_200_000.5),
        ("2,000,000", 2_000_000),
        ("1,200.5", 1200.5),
        ("1.200,5", 1200.5),
        ("1.200.000", 1_200_000),
        ("1'200", 1200),
    ],
)
def test_numbers_are_read_as_engineers_type_them(text, value):
    assert read_number(text) == value


@pytest.mark.parametrize("text", ["", ".", "abc", "1/1000", "1 2", "1,2,3", "1.2.3", "1e", "nan", "3 m", "1,200,5"])
def test_anything_else_is_not_a_number(text):
    assert read_number(text) is None


def test_a_comma_that_could_be_either_mark_is_refused_with_both_readings():
    with pytest.raises(ValueError, match=r"write 1200 or 1\.200"):
        read_number("1,200")


def test_a_number_too_small_to_store_is_not_read_as_zero():
    with pytest.raises(ValueError, match="too small"):
        read_number("1e-400")


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_every_float_reads_back_from_its_own_text(value):
    assert read_number(repr(value)) == value


@pytest.mark.parametrize(
    ("text", "metres"),
    [("K244+885", 244_885), ("12+345.6", 12_345.6), ("km 1+020,5", 1020.5), ("1400 m", 1400), ("1.4 km", 1400)],
)
def test_chainages_are_read_as_stations_or_metres(text, metres):
    assert read_chainage(text) == metres


def test_a_station_with_two_digits_after_the_plus_is_not_taken_for_kilometres():
    with pytest.raises(ValueError, match="not a chainage"):
        read_chainage("12+50")


@pytest.mark.parametrize(
    ("text", "value"), [("1/8", 0.125), ("1 / 1k", 0.001), ("3 %", 0.03), ("1/0", None), ("1/2/3", None)]
)
def test_a_field_without_formulas_takes_a_fraction(text, value):
    assert read_fraction(text) == value
