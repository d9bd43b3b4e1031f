import pytest

from tests.formats.tables.tables import made, read, states
from tests.ground.models import borehole, rock
from tests.studies import tunnel

STUDY = {**tunnel(100, 900), "ground_models": [rock()]}


@pytest.mark.parametrize(
    "table",
    [
        "Borehole|Chainage|Class\nB1|0+150|good\nB2|0+420|Poor",
        "BH no.|Station (km)|Rock class\nB1|0,150|good\nB2|0,420|poor",
        "Vrt|Staničení|rock\nB1|150|good\nB2|420|poor",
        "B1|150|good\nB2|420|poor",
        "150|good\n420|poor",
    ],
)
def test_markov_boreholes_are_read_in_any_layout(table):
    found = made(read("boreholes", table, STUDY), "boreholes", "name", "tube", "chainage", "found")
    assert found == [("B1", None, 150, {"rock": "good"}), ("B2", None, 420, {"rock": "poor"})]


def test_classes_may_be_numbers():
    study = STUDY | {"ground_models": [rock(names=("1", "2", "3"))]}
    assert made(read("boreholes", "Chainage|Class\n150|3", study), "boreholes", "found") == [({"rock": "3"},)]


def test_a_borehole_is_known_again_by_its_name_or_its_place():
    study = STUDY | {"boreholes": [borehole("B1", 150, "good"), borehole("B2", 420, "poor")]}
    reading = read("boreholes", "Name|Chainage|Class\nb1|150|fair\n|420|poor\n|500|good", study)
    assert states(reading) == {2: "changed", 3: "same", 4: "new"}
    assert made(reading, "boreholes", "name", "found") == [("B1", {"rock": "fair"}), ("B3", {"rock": "good"})]


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("Date|Face\n2.3.2026|112\n16.3.2026|131", [(100, 112, "2026-03-02"), (100, 131, "2026-03-16")]),
        ("Chainage|Class\n880|good\n860|fair", [(900, 880, None), (900, 860, None)]),
        ("From|To|Class\n300|303|good\n303|306|poor", [(300, 303, None), (303, 306, None)]),
    ],
)
def test_a_drive_begins_where_the_table_says_or_at_the_end_that_it_runs_from(table, expected):
    assert made(read("faces", table, STUDY), "faces", "start", "chainage", "on") == expected


def test_the_order_of_a_date_is_never_guessed():
    table = "Date|Face\n02/03/2026|112"
    assert "can be two days" in read("faces", table, STUDY).obstacles()[0].message
    assert made(read("faces", table, STUDY, options={"date_order": "mdy"}), "faces", "on") == [("2026-02-03",)]


@pytest.mark.parametrize(
    ("rows", "study", "message"),
    [
        ("150|bad", STUDY, "Row 2: “rock” has no class “bad”. It has “good”, “fair” and “poor”."),
        ("150|good", {}, "the project has no Markov model"),
        ("150-170|good", STUDY, "not a stretch"),
        ("150|good\n150|poor", STUDY, "Row 3: Borehole “B2” found “poor” at 150 m, where"),
    ],
)
def test_a_row_that_does_not_fit_is_refused_with_its_cause(rows, study, message):
    assert message in read("boreholes", f"Chainage|Class\n{rows}", study).obstacles()[0].message
