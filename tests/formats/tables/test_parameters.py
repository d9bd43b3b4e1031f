import pytest

from tests.formats.tables.tables import made, read, reasons, states

PROJECT = {
    "tubes": [{"name": "main"}],
    "sections": [{"name": "Portal", "tube": "main", "start": 0, "end": 9}],
    "parameters": [{"name": "d", "label": "Diameter", "value": 10, "source": "Drawing 4", "illustrative": True}],
    "events": [{"name": "inrush", "value": 0.1}],
}
PERT = {"kind": "pert", "minimum": 2, "mode": 5, "maximum": 12}


@pytest.mark.parametrize(
    ("cell", "value", "unit"),
    [
        ("3e-5", 3e-5, ""),
        ("0,03", 0.03, ""),
        ("3 %", 0.03, ""),
        ("1/1000", 0.001, ""),
        ("2.5M", 2.5e6, ""),
        ("25 m", 25, "m"),
        ("12 mm", 12, "mm"),
        ("40 kN/m2", 40, "kN/m2"),
        ("£1.5m", 1.5e6, "GBP"),
        ("300,000 CHF", 300_000, "CHF"),
        ("3 weeks", 3, "weeks"),
        ("2 - d", "2 - d", ""),
        ("=2*3", "2*3", ""),
        ("1/3", "1/3", ""),
        ("2 / 5 / 12", PERT, ""),
        ("2 to 5", {"kind": "uniform", "minimum": 2, "maximum": 5}, ""),
    ],
)
def test_a_value_is_read_as_engineers_write_it(cell, value, unit):
    assert made(read("parameters", f"Name|Value\nx|{cell}", PROJECT), "parameters", "value", "unit") == [(value, unit)]


@pytest.mark.parametrize(
    "text",
    [
        "wait|Standstill|2|5|12|days|Site diary",
        "Symbol|Parameter|Min|Most likely|Max|Unit|Source\nwait|Standstill|2|5|12|days|Site diary",
        "Parametr|Popis|Hodnota|Minimum|Maximum|Jednotka|Zdroj\nwait|Standstill|5|2|12|days|Site diary",
        "Quelle|Einheit|Wert|Name|Beschreibung\nSite diary|days|2 / 5 / 12|wait|Standstill",
    ],
)
def test_the_columns_are_found_with_or_without_a_header(text):
    assert made(read("parameters", text), "parameters", "name", "label", "value", "unit", "source") == [
        ("wait", "Standstill", PERT, "days", "Site diary")
    ]


def test_a_new_value_drops_the_source_of_the_old_one_and_the_same_value_keeps_it():
    reading = read("parameters", "diameter|11\ninrush|0.1\nD|3", PROJECT)
    assert states(reading) == {1: "changed", 2: "same", 3: "new"}
    assert made(reading, "parameters", "name", "value", "source", "illustrative")[0] == ("d", 11, "", False)
    assert read("parameters", "d|10", PROJECT).changes == []


@pytest.mark.parametrize(
    "text",
    ["Name|Section|Value\nload|portal|7\nload||5\ninrush|Portal|0.2", "Name|Value|Portal\nload|5|7\ninrush||0.2"],
)
def test_a_section_is_named_in_a_cell_or_heads_a_column(text):
    reading = read("parameters", text, PROJECT)
    assert made(reading, "parameters", "name", "value", "illustrative") == [("load", 5, False)]
    assert made(reading, "overrides", "section", "input", "value") == [("Portal", "load", 7), ("Portal", "inrush", 0.2)]


def test_a_column_names_the_distribution_of_three_points():
    reading = read("parameters", "Name|Min|Mode|Max|Distribution\nx|2|5|12|Triangular\ny||||")
    assert made(reading, "parameters", "value") == [(PERT | {"kind": "triangular"},)]
    assert reasons(reading) == {3: "note"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Name|Value\nx|2 * absent", "absent"),
        ("Name|Value\nx|10/20/5", "not a number, a range, three points or a formula"),
        ("Name|Value\nx|< 5", "not a number"),
        ("Name|Value\nx|1,200", "two ways"),
        ("Name|Value\ninrush|2", "Row 2: Event “inrush”"),
        ("Name|Value|Min\nx|2|1", "both a minimum and a maximum"),
        ("Name|Value|Section\nd|2|Shaft", "no section “Shaft”"),
        ("Name|Value|Distribution\nx|2|lognormal", "do not make the distribution “lognormal”"),
    ],
)
def test_a_value_that_cannot_be_taken_stops_the_import(text, cause):
    assert cause in read("parameters", text, PROJECT).obstacles()[0].message
