import pytest

from tests.formats.tables.tables import made, read, reasons, states
from tests.studies import close

RANKS = ("severity", "occurrence", "detection")
PUMP = {
    "elements": [{"name": "d", "label": "Drainage"}, {"name": "p", "label": "Pump", "parent": "d"}],
    "failure_modes": [{"name": "F7", "label": "Stalls", "element": "p", "severity": 4}],
}


def lines(text, study=None, **plan):
    return read("failure_modes", text, study, **plan)


def test_the_twelve_columns_are_read_under_their_groups():
    reading = lines(
        "Description of unit|||Description of failure|||Effect of failure|||||\n"
        "Ref.|Function|Operational mode|Failure mode|Failure cause or mechanism|Detection of failure|On the subsystem|"
        "On the system function|Failure rate (1/h)|Severity ranking|Risk reducing measures|Comments\n"
        "1.1|Lift water|Running|Stalls|Silt|Level alarm|No flow|Flooding|2e-5|8|Second pump|Check"
    )
    fields = "name function operational_mode label cause detected_by local_effect system_effect failure_rate severity"
    assert made(reading, "failure_modes", *fields.split(), "measures", "notes") == [
        (
            *("1.1", "Lift water", "Running", "Stalls", "Silt", "Level alarm", "No flow", "Flooding"),
            *(2e-5, 8, "Second pump", "Check"),
        )
    ]


def test_columns_of_subsystems_and_components_make_the_breakdown_and_later_ranks_are_left_out():
    reading = lines(
        "Subsystem|Component|Potential failure mode|S|O|D|RPN|S|O|D\n"
        "Drainage|Pump|Leaks|5|4|3|60|5|1|1\nFire main|Pump|Stalls|9|2|6|108|9|1|2\nFire main||||||1|||",
        PUMP,
    )
    assert made(reading, "elements", "name", "parent") == [("Fire main", None), ("Pump", "Fire main")]
    assert made(reading, "failure_modes", "name", "element", *RANKS) == [("F8", "p", 5, 4, 3), ("F9", "Pump", 9, 2, 6)]
    assert reasons(reading) == {4: "no_values"}


def test_a_line_without_a_reference_is_known_by_its_words():
    reading = lines("Item|Failure mode|Severity|Detection\npump|Stalls|6|Flow meter", PUMP)
    assert made(reading, "failure_modes", "name", "severity", "detected_by") == [("F7", 6, "Flow meter")]


@pytest.mark.parametrize(
    ("heading", "per", "rate"),
    [
        ("Failure rate, per hour", "heading", 4.38),
        ("Failure rate (1/yr)", "heading", 5e-4),
        ("Failure rate per year", "heading", 5e-4),
        ("Failure rate", "million_hours", 4.38e-6),
    ],
)
def test_a_rate_becomes_one_per_hour(heading, per, rate):
    reading = lines(f"Failure mode|{heading}\nStalls|4.38", options={"rate_per": per})
    assert made(reading, "failure_modes", "failure_rate") == [(close(rate),)]


@pytest.mark.parametrize(
    ("heading", "cell", "cause"),
    [
        ("Failure rate", "2", "not plainly per hour"),
        ("Failure rate (1e-6/h)", "2", "not plainly per hour"),
        ("Failure rate (10⁻⁶/h)", "2", "not plainly per hour"),
        ("Failure rate (per million hours)", "2", "not plainly per hour"),
        ("Failure rate (1/h)", "2 FIT", "not plainly per hour"),
        ("Failure rate (1/h)", "-2", "negative"),
        ("Severity", "11", "not a rank"),
        ("Severity", "7.5", "not a rank"),
        ("Severity", "7 to 9", "not one number"),
        ("Redundant", "partly", "neither yes nor no"),
    ],
)
def test_what_is_in_doubt_refuses_its_row(heading, cell, cause):
    reading = lines(f"Ref.|Failure mode|{heading}\nF1|Stalls|{cell}")
    assert states(reading) == {2: "refused"}
    assert cause in reading.obstacles()[0].message
