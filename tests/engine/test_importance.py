import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskapp.engine import Options, Result, analyze, parse_study, with_value
from tests.engine.brute_force import is_true, probability, random_gates
from tests.studies import cave_in, close, conditions, event_tree, fork, gate, initiators, result, risk, study, tunnel

RANK = {"importance": True}


@given(random_gates("abcd"), st.fixed_dictionaries(dict.fromkeys("abcd", st.floats(0.05, 0.95))))
def test_random_trees_agree_with_enumeration(gates, values):
    for tree in result(RANK, events=conditions(**values), gates=list(gates.values())).fault_trees:

        def top(values, name=tree.top):
            return probability(lambda state: is_true(name, gates, state), values)

        p = top(values)
        for name in values:
            p1, p0 = top(values | {name: 1}), top(values | {name: 0})
            if name not in tree.importance:
                assert p1 == pytest.approx(p0)
                continue
            found = tree.importance[name]
            assert found.birnbaum == pytest.approx(p1 - p0, abs=1e-12)
            assert found.fussell_vesely == (pytest.approx((p - p0) / p, abs=1e-9) if p else None)
            assert found.criticality == (pytest.approx((p1 - p0) * values[name] / p, abs=1e-9) if p else None)
            assert found.raw == (close(p1 / p) if p else None)
            assert found.rrw == (close(p / p0) if p0 else "Infinity" if p else None)


def test_birnbaum_is_negative_under_a_not_gate():
    gates = [gate("O", "or", "A", "B"), gate("N", "not", "O"), gate("X", "and", "N", "C"), gate("Y", "and", "N", "D")]
    events = conditions(**dict.fromkeys("ABCD", 0.1))
    (tree,) = result(RANK, events=events, gates=[*gates, gate("T", "or", "X", "Y")]).fault_trees
    assert (tree.probability, tree.importance["A"].birnbaum) == close((0.1539, -0.171))


def test_an_infinite_rrw_sorts_first_and_survives_json():
    gates = [gate("T", "and", "B1", "G"), gate("G", "or", "B2", "B3")]
    found = result(RANK, events=conditions(B3=1e-30, B2=0.1, B1=0.1), gates=gates)
    data = json.loads(json.dumps(found.model_dump(mode="json"), allow_nan=False))
    ranked = [(name, each["rank"], each["rrw"]) for name, each in data["fault_trees"][0]["importance"].items()]
    assert ranked == [("B1", 1, "Infinity"), ("B2", 2, close(1e29)), ("B3", 3, close(1))]
    assert Result.model_validate(data) == found
    schema = Result.model_json_schema(mode="serialization")["$defs"]["Importance"]
    assert {"const": "Infinity", "type": "string"} in schema["properties"]["rrw"]["anyOf"]


def test_a_top_that_cannot_happen_has_an_infinite_raw_and_no_other_ratio():
    (tree,) = result(RANK, events=conditions(A=0, B=0.5), gates=[gate("T", "and", "A", "B")]).fault_trees
    found = tree.importance["A"]
    assert (found.birnbaum, found.raw, found.rrw, found.fussell_vesely) == (0.5, "Infinity", None, None)


def test_importance_is_on_the_intensity_of_the_chosen_section():
    (tree,) = result(
        RANK | {"section": "S1"},
        **tunnel(0, 100),
        events=conditions(C=0.9) + initiators(I=4, J=1),
        overrides=[{"section": "S1", "input": "C", "value": 0.5}],
        gates=[gate("T", "or", "G", "J"), gate("G", "and", "C", "I")],
    ).fault_trees
    measures = {
        name: (each.birnbaum, each.fussell_vesely, each.raw, each.rrw) for name, each in tree.importance.items()
    }
    assert measures["C"] == close((4, 2 / 3, 5 / 3, 3))
    assert measures["I"] == (0.5, close(2 / 3), None, 3)
    assert measures["J"] == (1, close(1 / 3), None, 1.5)


def test_common_cause_events_are_ranked_under_readable_names():
    found = result(
        RANK,
        events=conditions(A=0.1, B=0.1),
        gates=[gate("T", "and", "A", "B")],
        common_cause_groups=[{"name": "pumps", "model": "beta", "members": ["A", "B"], "factors": [0.2]}],
    )
    assert list(found.fault_trees[0].importance) == ["pumps[A, B]", "pumps[A]", "pumps[B]"]
    assert found.fault_trees[0].importance["pumps[A, B]"].birnbaum == close(1 - 0.08**2)
    assert found.common_cause_events["pumps[A, B]"].members == ["A", "B"]


def mixed_register():
    """R1's trees share an event and R2's do not. R3 is an opportunity, and R4 has no tree."""
    outcome = fork(
        "f", fails={"top": "guard", "damage": {"repair": 900}}, holds={"rest": True, "damage": {"repair": 7}}
    )
    return study(
        **tunnel(0, 10, 40),
        events=[
            *conditions(A=0.1, B=0.2, C=0.3, D=0.4),
            *initiators(I=0.01, J=0.02),
            {"name": "H", "kind": "house", "value": 0},
        ],
        overrides=[{"section": "S2", "input": "A", "value": 0.6}, {"section": "S1", "input": "H", "value": 1}],
        gates=[
            *(gate("start", "or", "AI", "J"), gate("AI", "and", "A", "I")),
            *(gate("guard", "or", "A", "BH"), gate("BH", "and", "B", "H"), gate("other", "or", "C", "D")),
        ],
        event_trees=[event_tree("E", outcome)],
        risks=[
            risk("R1", top="start", event_tree="E"),
            risk("R2", top="other", event_tree="E", sections=["S1"]),
            risk("R3", top="C", damage={"repair": -50}),
            risk("R4", count=2, damage={"repair": 10}),
        ],
    )


@pytest.mark.parametrize("made", [mixed_register(), parse_study(cave_in())], ids=["mixed", "cave-in"])
def test_importance_to_the_loss_agrees_with_setting_each_event_in_turn(made):
    found = analyze(made, Options(**RANK)).risk
    assert found.importance.keys() == {event.name for event in made.events if event.kind != "house"}
    for event in made.events:
        true, false = (analyze(with_value(made, event.name, value)).risk for value in (1, 0))
        for own, one, zero in zip(*([each, *each.risks] for each in (found, true, false)), strict=True):
            if event.name not in own.importance:
                assert event.kind == "house" or one.expected_loss == close(zero.expected_loss)
                continue
            measures, (loss, loss1, loss0) = own.importance[event.name], (x.expected_loss for x in (own, one, zero))
            assert measures.birnbaum == close(loss1 - loss0, rel=1e-8)
            if loss < 0:
                assert (measures.fussell_vesely, measures.raw, measures.rrw) == (None, None, None)
                continue
            assert measures.fussell_vesely == close(1 - loss0 / loss, rel=1e-8)
            assert measures.raw == (close(loss1 / loss) if event.kind == "condition" else None)
            assert measures.rrw == (close(loss / loss0) if loss0 else "Infinity")


def test_importance_to_the_loss_says_that_it_keeps_to_the_count():
    found = analyze(parse_study(cave_in() | {"weighting": "at_least_one"}), Options(**RANK))
    assert "weighted by the expected count" in found.warnings[0].message
    assert found.risk.importance == analyze(parse_study(cave_in()), Options(**RANK)).risk.importance
