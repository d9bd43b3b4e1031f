import pytest

from tests.spreadsheets import preview, value, xlsx


def column(heading, *cells):
    read = preview(xlsx({"S": [["Risk", heading], *(["Water breaks in", cell] for cell in cells)]}))
    assert read.questions == []
    return [value(assessment) for row in read.rows for assessment in row.before.values()]


@pytest.mark.parametrize(
    ("heading", "cell", "expected"),
    [
        ("Likelihood", "Likely", {"class_number": 4}),
        ("Likelihood", " very UNLIKELY ", {"class_number": 1}),
        ("Likelihood", "3 - Possible", {"class_number": 3}),
        ("Likelihood", "Now and then (2)", {"class_number": 2}),
        ("Likelihood", "H", {"class_number": 4}),
        ("Likelihood", "A - Almost certain", {"class_number": 5}),
        ("Likelihood", "Low to medium", {"class_number": 3}),
        ("Likelihood", "Medium/High", {"class_number": 4}),
        ("Likelihood", "Low - the ground is known", {"class_number": 2}),
        ("Likelihood", "High (it happened twice on the lot next to ours)", {"class_number": 4}),
        ("Likelihood", "20%", {"number": 0.2}),
        ("Likelihood", "50% to 75%", {"minimum": 0.5, "maximum": 0.75}),
        ("Probability (%)", 7, {"number": 0.07}),
        ("Probability (%)", 0.07, {"number": 0.07}),
        ("Frequency per year", "1,2", {"number": 1.2, "unit": "per year"}),
        ("Impact", "300,000 CHF", {"number": 300_000, "unit": "CHF"}),
        ("Cost", -40_000, {"number": -40_000}),
        ("Cost (£m)", "1,2", {"number": 1.2e6, "unit": "GBP"}),
        ("Cost (kEUR)", "2 M€", {"number": 2e6, "unit": "EUR"}),
        ("Náklady [tis. Kč]", 3, {"number": 3000, "unit": "CZK"}),
        ("损失（万元）", 3, {"number": 30_000, "unit": "CNY"}),  # noqa: RUF001
        ("Kosten [T€]", 3, {"number": 3000, "unit": "EUR"}),
        ("Kosten", "150 T€", {"number": 150_000, "unit": "EUR"}),
        ("Omkostning (t.kr.)", 3, {"number": 3000, "unit": "kr"}),
        ("Kosten (€ x 1000)", 3, {"number": 3000, "unit": "EUR"}),
        ("Cost (1,000,000 EUR)", 3, {"number": 3e6, "unit": "EUR"}),
        ("Cost (EUR, only if it is over 5,000)", 6000, {"number": 6000, "unit": "EUR"}),
        ("Cost (2026 EUR)", 300, {"number": 300, "unit": "EUR"}),
        ("Cost (INR crore)", 3, {"number": 3e7, "unit": "INR"}),
        ("費用 (百万円)", 3, {"number": 3e6, "unit": "JPY"}),
        ("비용 (백만원)", 3, {"number": 3e6, "unit": "KRW"}),
        ("Verzug [Wo.]", 3, {"number": 3, "unit": "weeks"}),
        ("Cost impact (1-5)", 3, {"class_number": 3}),
        ("Delay (d)", 3, {"number": 3, "unit": "days"}),
        ("Delay (weeks)", "2 months", {"number": 2, "unit": "months"}),
        ("Fatalities", 2, {"number": 2}),
        ("Konsekvens (K)", 9, {"class_number": 9}),
    ],
)
def test_an_assessment_is_a_class_a_number_or_a_range(heading, cell, expected):
    assert column(heading, cell) == [expected]


@pytest.mark.parametrize(
    ("heading", "cells", "classes"),
    [
        ("Impact (1-10)", ["Low", "Medium", "High", 10], [3, 5, 7, 10]),
        ("Impact (1-3)", ["Low", "Medium", "High"], [1, 2, 3]),
        ("Impact (1-4)", ["Low", "Medium", "High", "Critical"], [1, 2, 3, 4]),
        ("Impact", ["Negligible", "Marginal", "Critical", "Catastrophic"], [1, 2, 4, 5]),
        ("Impact", ["2 - High", "high"], [2, 2]),
    ],
)
def test_words_are_placed_on_the_columns_scale(heading, cells, classes):
    assert [found["class_number"] for found in column(heading, *cells)] == classes


def test_one_scale_serves_before_and_after_measures():
    (row,) = preview("Risk | Severity | Residual severity\nFlood | 9 | 3").rows
    assert row.after["consequence"].class_count == 10


def test_three_points_and_a_class_make_one_assessment():
    (row,) = preview("Risk | Cost class | Min cost | Most likely cost | Max cost\nFlood | 3 | 100 | 250 | 900").rows
    assert value(row.before["cost"]) == {"class_number": 3, "minimum": 100, "likely": 250, "maximum": 900}


@pytest.mark.parametrize("middle", ["Kosten wahrsch. [T€]", "Kosten Mittel"])
def test_between_a_minimum_and_a_maximum_stands_the_likely_value(middle):
    (row,) = preview(f"Risiko|Kosten min [T€]|{middle}|Kosten max [T€]\nVerbruch|100|250|900").rows
    assert value(row.before["cost"]) == {"minimum": 1e5, "likely": 2.5e5, "maximum": 9e5, "unit": "EUR"}


@pytest.mark.parametrize("heading", ["Custo (R$ mil)", "Cost (þús. ISK)", "Cost (10^3 EUR)"])
def test_an_unknown_word_beside_the_currency_is_asked_about(heading):
    read = preview(f"Risk|{heading}\nFlood|250")
    assert ([question.setting for question in read.questions], read.rows[0].before) == (["power_of_ten"], {})


def test_a_span_of_several_classes_is_asked_about():
    read = preview("Risk|Likelihood\nFlood|Low to high\nFire|Low\nSlip|High")
    assert [question.word for question in read.questions] == ["Low to high"]


def test_three_points_out_of_order_are_flagged():
    (row,) = preview("Risk | Min cost | Likely cost | Max cost\nFlood | 100 | 950 | 900").rows
    assert row.warnings == ("The minimum, likely and maximum cost before measures are not in order.",)


def test_bare_per_cents_are_read_with_a_warning():
    read = preview("Risk | Probability\nFlood | 5\nFire | 40")
    assert [row.before["likelihood"].number for row in read.rows] == [0.05, 0.4]
    assert read.warnings == ["The numbers in column B are read as per cent."]


def test_a_cell_that_cannot_be_read_is_kept_with_its_place_and_cause():
    read = preview("""
Risk  | Probability | Impact (1-5) | Review date
Flood | 120%        | 7            | soon
Fire  | 5%          | n/a          | 2026-04-03
Leak  | 5%          | 2            | 2026-04-03
""")
    assert [(cell.cell, cell.text, cell.cause) for row in read.rows for cell in row.unread] == [
        ("B2", "120%", "It is not a probability from 0 to 1."),
        ("C2", "7", "It is not a class from 1 to 5."),
        ("D2", "soon", "It is not a whole date."),
    ]
