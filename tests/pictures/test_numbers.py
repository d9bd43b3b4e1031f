import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskapp.pictures.drawing.numbers import written


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0, "0"),
        (1.0, "1"),
        (0.9999, "0.9999"),
        (1 - 2**-53, "0.9999999999999999"),
        (1.0004, "1.0004"),
        (1e-18, "1e-18"),
        (5e-324, "5e-324"),
        (0.00012345, "1.23e-4"),
        (0.001, "0.001"),
        (0.03, "0.03"),
        (175.0, "175"),
        (999.7, "1,000"),
        (2_447_730.4, "2,447,730"),
        (-2e6, "−2,000,000"),
        (2.5e20, "2.5e20"),
    ],
)
def test_a_figure_is_written_as_in_the_browser(value, text):
    assert written(value) == text


@given(st.floats(0, 1, exclude_min=True, exclude_max=True))
def test_what_may_happen_never_reads_as_certain_or_impossible(probability):
    read = float(written(probability))
    assert 0 < read < 1
    assert read == pytest.approx(probability, rel=0.0051, abs=0)
