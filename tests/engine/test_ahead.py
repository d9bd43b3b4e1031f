from math import exp

import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskapp.engine import analyze, parse_study
from tests.studies import cave_in, close, result, risk, tunnel


def face(start, chainage, name="F", tube="T", **more):
    return {"name": name, "tube": tube, "start": start, "chainage": chainage, **more}


def test_with_no_face_there_is_no_separate_figure():
    assert analyze(parse_study(cave_in())).ahead is None


def test_the_risk_ahead_takes_the_surface_above_what_is_left():
    found = analyze(parse_study(cave_in() | {"faces": [face(0, 1800, tube="main")]}))
    # 200 m of the fault zone at 3e-4 a metre, all under open ground. Half of the cave-ins reach the surface.
    surface, underground = 2e6 + 3e5 + 175e4 + 0.2 * 5e5, 6e5 + 1e5 + 40e4 + 0.05 * 5e5
    assert found.ahead.risk.expected_loss == close(200 * 3e-4 * (surface + underground) / 2)
    assert [each.intensity_per_metre for each in found.ahead.risk.sections] == close([0, 0, 3e-4])
    assert (found.ahead.length, found.risk.expected_loss) == (200, close(2_447_730))


@given(st.integers(1, 2000), st.integers(0, 2000))
def test_the_risk_ahead_is_that_of_a_tunnel_cut_down_to_what_is_left(forward, backward):
    whole = cave_in()
    left = [
        each | {"start": max(each["start"], forward), "end": min(each["end"], backward)} for each in whole["sections"]
    ]
    left = [each for each in left if each["start"] < each["end"]]
    overrides = [each for each in whole["overrides"] if each["section"] in {section["name"] for section in left}]
    faces = [face(0, forward, "A", "main"), face(2000, backward, "B", "main")]
    ahead = analyze(parse_study(whole | {"faces": faces})).ahead.risk
    if not left:
        assert (ahead.expected_loss, ahead.fn_curve) == (0, [])
        return
    cut = analyze(parse_study(whole | {"sections": left, "overrides": overrides})).risk
    assert (ahead.expected_loss, ahead.expected_fatalities) == close((cut.expected_loss, cut.expected_fatalities))


@pytest.mark.parametrize(
    ("fields", "part"),
    [
        ({}, 0.7),
        ({"sections": ["S1"]}, 0.25),
        ({"chainage": {"start": 20, "end": 60}}, 0.75),
        ({"chainage": {"start": 10, "end": 10}}, 0),
        ({"chainage": {"start": 35, "end": 35}}, 1),
        ({"phase": "operation"}, 1),
    ],
)
def test_a_plain_row_keeps_the_part_that_lies_ahead(fields, part):
    row = risk(count=0.5, damage={"repair": 100}, likelihood_after={"kind": "number", "value": 0.1, "unit": "count"})
    ahead = result(**tunnel(0, 40, 100), faces=[face(0, 30)], risks=[row | fields]).ahead
    assert (ahead.risk.expected_loss, ahead.after_measures.expected_loss) == close((50 * part, 10 * part))


def test_the_markov_ground_at_the_face_changes_the_risk_ahead():
    classes = [
        {"name": "good", "mean_length": 100, "next": {"poor": 1}},
        {"name": "poor", "mean_length": 25, "next": {"good": 1}},
    ]
    poor = {"kind": "ground", "model": "M", "gives": "share", "classes": ["poor"]}
    ahead = result(
        **tunnel(0, 100),
        ground_models=[{"name": "M", "model": {"kind": "markov", "classes": classes}}],
        faces=[face(0, 60, found={"M": "poor"})],
        risks=[risk(count=poor, unit="per_metre", damage={"repair": 1})],
    ).ahead
    # With two classes, P(poor) x metres on is 0.2 + 0.8 exp(-0.05 x).
    assert ahead.risk.expected_loss == close(0.2 * 40 + 0.8 * (1 - exp(-0.05 * 40)) / 0.05, rel=1e-8)
