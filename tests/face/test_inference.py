import json

import numpy as np
import pyagrum
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskapp.cli import main
from riskapp.engine import StudyError
from riskapp.engine.face.assessment import assess_face
from riskapp.engine.face.clouds import state_probabilities
from riskapp.formats.xmlbif import write_xmlbif
from tests.face.models import YUTANGXI, model, seen, small_model, yutangxi
from tests.reference import REFERENCE
from tests.studies import close, named

ALL = [f"X{at}" for at in range(1, 25)]


def factor(result, name):
    return next(each for each in result.factors if each.name == name)


def reference():
    return json.loads((REFERENCE / "tunnel" / "face.json").read_text(encoding="utf-8"))


@pytest.mark.reference
@pytest.mark.parametrize("case", ["nothing_observed", "all_worst", "all_best", "fault_zone_in_rain"])
def test_the_command_gives_each_reference_case(case, capsys):
    expected = reference()[case]
    flags = [f"--set={name}={state}" for name, state in expected["observed"].items()]
    assert main(["analyze", str(YUTANGXI), "--json", *flags]) == 0
    face = json.loads(capsys.readouterr().out)["face"]
    assert face["collapse_state"] == close(expected["collapse_state"], 1e-9)
    assert [hour for hour, _ in face["risk_curve"]] == list(range(70))
    assert [face["risk_curve"][hour][1] for hour, _ in expected["risk_curve"]] == close(
        [y for _, y in expected["risk_curve"]]
    )


@pytest.mark.reference
def test_the_diagnosis_is_the_references():
    found = assess_face(model())
    for name, states in reference()["diagnosis_given_T_IV"].items():
        assert factor(found, name).given_collapse == close(states, 1e-9)


def test_26_marks_give_table_2_of_the_paper():
    states = factor(assess_face(model(), seen(X1={"value": 26})), "X1").states
    assert [round(each, 2) for each in states] == [0, 0, 0.81, 0.19]


@given(st.lists(st.floats(0.01, 100), min_size=4, max_size=4), st.sampled_from([1, -1]), st.floats(-1, 5))
def test_a_value_is_likeliest_in_its_own_band_and_beyond_them_in_the_last(widths, sign, place):
    edges = sign * np.cumsum([0, *widths])
    band = min(max(int(place // 1), 0), 3)
    states = state_probabilities(edges[band] + sign * widths[band] * (place - band), edges)
    assert states.sum() == close(1)
    assert states[band] >= states.max() - 1e-9


def test_an_open_band_takes_its_neighbours_width_and_far_values_are_not_refused():
    found = assess_face(model(), seen(X12={"value": 0}, X11={"value": 1e9}))
    assert factor(found, "X12").states[2:] == close([0.5, 0.5])
    assert factor(found, "X11").states == [0, 0, 0, 1]


def test_the_two_formulas_give_their_factors_value():
    blast = {"distance": 30, "charge": 27, "allowed_velocity": 10, "coefficient": 250, "attenuation": 2}
    found = assess_face(model(), seen(X14={"velocities": {"rock_mass": 3, "intact_rock": 5}}, X24={"blast": blast}))
    assert factor(found, "X14").value == close(0.36)
    assert (factor(found, "X24").safe_distance, factor(found, "X24").value) == close((15, 2))


WEIGHTS = st.lists(st.lists(st.floats(0.01, 1), min_size=1, max_size=4), min_size=1, max_size=4)
SHARES = st.lists(st.floats(0.01, 1), min_size=4, max_size=4).map(lambda own: [each / sum(own) for each in own])


def peer(face_model, observed, folder):
    """pyAgrum's junction tree over the exported network, as a function from evidence and a node to its states."""
    (path := folder / "network.bifxml").write_bytes(write_xmlbif(face_model, observed))
    network = pyagrum.loadBN(str(path))
    return lambda node, evidence: pyagrum.getPosterior(network, evs=evidence, target=node).tolist()


@settings(max_examples=25)
@given(WEIGHTS, st.data())
def test_inference_agrees_with_pyagrum_forward_and_backward(tmp_path_factory, groups, data):
    own = model(small_model(groups))
    kinds = st.one_of(st.integers(2, 4), SHARES.map(lambda each: {"probabilities": each}))
    observed = seen(**data.draw(st.dictionaries(st.sampled_from([each.name for each in own.factors]), kinds)))
    found, ask = assess_face(own, observed), peer(own, observed, tmp_path_factory.mktemp("peer"))
    assert found.collapse_state == pytest.approx(ask("collapse", {}), abs=1e-6)
    for node in (*found.factors, *found.groups) if found.collapse_state[3] > 1e-20 else ():
        assert node.given_collapse == pytest.approx(ask(node.name, {"collapse": "IV"}), abs=1e-6)


def test_evidence_on_the_exported_example_gives_the_same_in_pyagrum(tmp_path):
    ask, found = peer(model(), {}, tmp_path), assess_face(model(), seen(X11=4, X14=3, X17=1))
    evidence = {"X11": "IV", "X14": "III", "X17": "I"}
    assert found.collapse_state == pytest.approx(ask("collapse", evidence), abs=1e-6)
    rain = next(each for each in found.causes if each.factor == "X11")
    assert rain.relief == close(1 - ask("collapse", evidence | {"X11": "I"})[3] / ask("collapse", evidence)[3], 1e-5)


def test_any_names_make_a_network_that_can_be_read(tmp_path):
    document = small_model()
    for each, name in zip(document["factors"], ["塌方", "collapse", "<a> & b"], strict=True):
        each["name"] = each["label"] = name
    assert peer(model(document), {}, tmp_path)("collapse", {}) == pytest.approx(
        assess_face(model(document)).collapse_state, abs=1e-6
    )


def test_the_index_follows_equation_12_with_the_loss_of_equation_16():
    document = small_model([[3], [1]], indicator_weights=[4, 3, 1, 1, 1], scale=1)
    document["groups"][0] = {"name": "B1", "indicators": [5, 3, 1, 1, 1]}
    document["factors"][1]["exposure"] = [4.5, 4.5, 4.5, 10]
    found = assess_face(model(document), seen(X1=2, X2=4), hour=6)
    first, second = 3 * 3.2 * 0.75, 7 * 2 * 0.25
    assert [(each.name, each.score) for each in found.at_hour.factors] == [
        ("X1", close(first / 2)),
        ("X2", close(second * 4 / 5.5)),
    ]
    assert (found.peak_hour, found.peak) == (4.5, close(first * 3.5 / 4 + second))
    assert [sum(each) for each in zip(*(own.scores for own in found.factors), strict=True)] == close(
        [y for _, y in found.risk_curve]
    )


def test_an_improvement_is_what_assessing_again_gives():
    states = dict.fromkeys(ALL, 3) | {"X11": 4, "X1": 1}
    found = assess_face(model(), seen(**states))
    assert {"X1", "X22"}.isdisjoint(each.factor for each in found.improvements)
    assert found.improvements[0].factor == "X11"
    for each in found.improvements:
        again = assess_face(model(), seen(**states | {each.factor: states[each.factor] - 1}))
        assert (each.peak, *each.collapse_state) == close((again.peak, *again.collapse_state))


@pytest.mark.parametrize(
    ("observed", "words"),
    [
        ({"X11": {"value": -1}}, "“Rainfall” .X11. cannot be -1 mm"),
        ({"X14": {"value": 1.2}}, "X14. cannot be 1.2: it is never more than 1"),
        ({"X1": {"value": 101}}, "X1. cannot be 101 marks"),
        ({"X11": {"velocities": {"rock_mass": 1, "intact_rock": 2}}}, "X11. does not follow from wave"),
        ({"X99": 1}, "no factor “X99”"),
    ],
)
def test_an_impossible_observation_names_its_factor(observed, words):
    with pytest.raises(StudyError, match=words):
        assess_face(model(), seen(**observed))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"exposure": [1, 9, 6, 20]}, "factor “X11”: its exposure must be four hours in order"),
        ({"bands": [0, 50, 25, 100, 200]}, "factor “X11”: the edges of its bands must all rise or all fall"),
        ({"bands": [0, None, 50, 100, 200]}, "factor “X11”: its bands need five edges"),
        ({"group": "B9"}, "X11. is in the group “B9”"),
        ({"influenced_by": ["X11"]}, "X11. can be influenced only by other factors"),
        ({"weight": 0}, "factor “X11”, weight"),
    ],
)
def test_a_faulty_factor_is_named(change, words):
    document = yutangxi()["face_models"][0]
    named(document["factors"], "X11").update(change)
    with pytest.raises(StudyError, match=words):
        model(document)


def test_a_group_of_15_factors_is_refused_with_the_limit():
    with pytest.raises(StudyError, match="group “B1” has 15 factors, and the limit is 9"):
        model(small_model([[1] * 15]))


@pytest.mark.parametrize(
    ("typed", "status"),
    [("X11=IV", 0), ("X11=80 mm", 0), ("X14=value 0.4", 0), ("X11=80", 2), ("X11=-3mm", 2), ("X11@a=1", 2)],
)
def test_a_bare_number_on_the_command_line_is_a_state_and_a_value_needs_its_unit(typed, status, capsys):
    assert main(["analyze", str(YUTANGXI), "--set", typed]) == status
    out, error = capsys.readouterr()
    assert "Rainfall" in error if status else "23 factors are not observed" in out
