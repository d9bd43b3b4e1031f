from datetime import date, datetime

import pytest

from riskapp.formats.grids.amounts import AmbiguousError, decimal_mark_of, read_amount, read_stretch
from riskapp.formats.grids.dates import date_order_of, read_date


@pytest.mark.parametrize(
    ("text", "points", "unit"),
    [
        ("1,2", (1.2,), None),
        ("7 %", (0.07,), "%"),
        ("3e-5", (3e-5,), None),
        ("1/1000", (0.001,), None),
        ("1 in 200", (0.005,), None),
        ("50% to 75%", (0.5, 0.75), "%"),
        ("10–20 %", (0.1, 0.2), "%"),
        ("< 5%", (None, 0.05), "%"),
        ("> 6 months", (6, None), "months"),
        ("1,300,000 CHF", (1.3e6,), "CHF"),
        ("CHF 300'000.–", (3e5,), "CHF"),
        ("1.234.567,50 €", (1234567.5,), "EUR"),
        ("1\u00a0200 Kč", (1200,), "CZK"),
        ("2,5 mil. Kč", (2.5e6,), "CZK"),
        ("£1-2m", (1e6, 2e6), "GBP"),
        ("500 - 2k", (500, 2000), None),
        ("-$40k", (-4e4,), "$"),
        ("(2 500)", (-2500,), None),
        ("-5 to -2", (-5, -2), None),
        ("300万元", (3e6,), "CNY"),
        ("2 / 5 / 12 wks", (2, 5, 12), "weeks"),
    ],
)
def test_an_amount_is_read_as_people_write_it(text, points, unit):
    assert read_amount(text, None)[:2] == (points, unit)


@pytest.mark.parametrize(
    "text", ["about", "3 pumps", "1,2,3", "2 days - 3 weeks", "1e999", "2026-04-03", "5 mil", "3/5"]
)
def test_anything_else_is_no_amount(text):
    assert read_amount(text, ".") is None


@pytest.mark.parametrize(
    ("other", "expected"),
    [("1,5", 1.2), ("0,125", 1.2), ("2.5", 1200), ("1,000,000", 1200), ("1.000,50", 1.2), ("300,000 CHF", 1200)],
)
def test_the_column_settles_a_number(other, expected):
    assert read_amount("1,200", decimal_mark_of(["1,200", other])).points == (expected,)


@pytest.mark.parametrize("column", [["1,200", "35"], ["1.200", "3.400"], ["1,200", "1,5", "2.5"], ["1.000 M€"]])
def test_a_number_that_its_column_leaves_open_is_not_guessed(column):
    with pytest.raises(AmbiguousError):
        read_amount(column[0], decimal_mark_of(column))


@pytest.mark.parametrize(
    "cell",
    [
        *("2026-04-23", "2026/4/23", "20260423", "2026-04-23T10:00:00Z", "23.4.2026", "23. 4. 2026", "4/23/26"),
        *(
            "23-Apr-26",
            "April 23rd, 2026",
            "Thursday, 23 April 2026",
            "23. dubna 2026",
            "23 avril 2026",
            "2026年4月23日",
        ),
        *("martes, 23 de abril de 2026", "23 kwietnia 2026", "4/23/2026 9:30 AM", 46135.0, datetime(2026, 4, 23, 9)),
    ],
)
def test_a_date_is_read_in_any_spelling(cell):
    assert read_date(cell, None) == date(2026, 4, 23)


def test_each_english_month_is_known_by_three_letters():
    days = [date(2026, month, 4) for month in range(1, 13)]
    assert [read_date(f"{day:%d %b %Y}", None) for day in days] == days


@pytest.mark.parametrize("cell", ["31/02/2026", "April 2026", "Q3", "monthly", 3.0, 1e300, float("inf")])
def test_anything_else_is_no_date(cell):
    assert read_date(cell, "dmy") is None


@pytest.mark.parametrize(("other", "expected"), [("25/12/2026", date(2026, 4, 3)), ("12/25/2026", date(2026, 3, 4))])
def test_the_column_settles_a_date(other, expected):
    assert read_date("03/04/2026", date_order_of(["03/04/2026", other])) == expected


@pytest.mark.parametrize("others", [[], ["2026-12-25"], ["25/12/2026", "12/25/2026"]])
def test_a_date_that_its_column_leaves_open_is_not_guessed(others):
    with pytest.raises(AmbiguousError):
        read_date("03/04/2026", date_order_of(["03/04/2026", *others]))


@pytest.mark.parametrize(
    ("text", "metres"),
    [
        ("1+200 - 1+400", (1200, 1400)),
        ("K244+885~K245+010", (244885, 245010)),
        ("km 1,2 to 1,45", (1200, 1450)),
        ("Ch. 350 m", (350,)),
        ("whole tunnel", None),
    ],
)
def test_a_stretch_is_read_in_metres(text, metres):
    assert read_stretch(text, None) == metres
