import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.engine.brute_force import PROBABILITIES, is_true, probability, random_gates
from tests.studies import conditions, event_tree, fork, gate, initiators, result, risk, tunnel


def close(value):
    return pytest.approx(value, rel=1e-10, abs=0)


def yes_or_no(name, top, then=None, **on_yes):
    return fork(name, yes={"top": top, "next": then, **on_yes}, no={"rest": True, "next": then})


@given(random_gates("abcd"), st.fixed_dictionaries(dict.fromkeys("abcd", PROBABILITIES)), st.data())
def test_sequences_are_exact_when_the_top_and_the_branches_share_events(gates, values, data):
    cause, first, second = (data.draw(st.sampled_from([*gates, *values])) for _ in range(3))
    found = result(
        **tunnel(0, 100),
        events=conditions(**values) + initiators(I=0.02),
        gates=[*gates.values(), gate("top", "and", "I", cause)],
        event_trees=[
            event_tree(
                "E", yes_or_no("p", first, "q", damage={"repair": 1}), yes_or_no("q", second, damage={"repair": 10})
            )
        ],
        risks=[risk(top="top", event_tree="E")],
    )
    (row,) = found.risk.risks
    for outcome, (p, q) in zip(row.outcomes, [(1, 1), (1, 0), (0, 1), (0, 0)], strict=True):
        wanted = [True, p, q]
        joint = probability(lambda s, w=wanted: [is_true(n, gates, s) for n in (cause, first, second)] == w, values)
        assert outcome.probability * row.expected_count == close(2 * joint)
        assert outcome.expected_loss == close(2 * joint * (p + 10 * q))
    assert sum(found.event_trees[0].sequences.values()) == close(1)


def test_a_branch_of_the_fault_tree_is_charged_with_the_outcomes_that_it_makes_likely():
    found = result(
        **tunnel(0, 1),
        events=conditions(wet=0.1) + initiators(I=1, J=1),
        gates=[gate("top", "or", "in_water", "J"), gate("in_water", "and", "wet", "I")],
        event_trees=[event_tree("E", yes_or_no("floods", "wet", damage={"repair": 1000}))],
        risks=[risk(top="top", event_tree="E")],
    )
    losses = {branch.names[0]: branch.expected_loss for branch in found.risk.risks[0].branches}
    assert losses == close({"in_water": 0.1 * 1000, "J": 0.1 * 1000})


def test_paths_that_end_in_one_sequence_add_and_a_partial_fork_may_miss_one():
    tree = event_tree(
        "E",
        fork("a", x={"probability": 0.2, "sequence": "bad"}, y={"rest": True, "next": "b"}),
        fork("b", partial=True, only={"probability": 0.5, "sequence": "bad"}),
    )
    (found,) = result(event_trees=[tree]).event_trees
    assert (found.initiating_event, found.sequences) == ("E", close({"bad": 0.6}))


def test_a_tree_continues_in_another_under_the_house_events_set_on_the_way():
    first = fork(
        "power",
        lost={"probability": 0.25, "houses": {"H": True}, "continues_in": "second"},
        kept={"rest": True, "continues_in": "second"},
    )
    second = fork(
        "pump", fails={"top": "G", "sequence": "flood"}, works={"top": "G", "negated": True, "sequence": "dry"}
    )
    (found,) = result(
        events=[*conditions(A=0.1), {"name": "H", "kind": "house", "value": 0}],
        gates=[gate("G", "or", "A", "H")],
        event_trees=[event_tree("first", first), event_tree("second", second)],
    ).event_trees
    assert found.sequences == close({"flood": 0.25 + 0.75 * 0.1, "dry": 0.75 * 0.9})


def test_surface_shares_count_only_the_strips_over_the_sections_own_tube():
    fields = tunnel(0, 100, 200)
    fields["tubes"].append({"name": "other"})
    strips = [("T", 0, 130, "town"), ("T", 130, 200, "field"), ("other", 0, 200, "town")]
    found = result(
        **fields,
        surface_categories=[{"name": "town"}, {"name": "field"}],
        surface_strips=[dict(zip(("tube", "start", "end", "category"), strip, strict=True)) for strip in strips],
        event_trees=[event_tree("E", fork("above", town={"surface": "town"}, field={"surface": "field"}))],
        risks=[risk(count=1, event_tree="E")],
    )
    assert found.risk.risks[0].outcomes[0].probability_by_section == close([1, 0.3])
    assert found.event_trees[0].sequences == close({"above=town": 0.65, "above=field": 0.35})


def test_rounding_leaves_no_rest_when_the_others_take_everything():
    branches = {name: {"probability": p} for name, p in zip("abc", (0.7, 0.2, 0.1), strict=True)}
    (found,) = result(event_trees=[event_tree("E", fork("f", **branches, d={"rest": True}))]).event_trees
    assert found.sequences["f=d"] == 0


def test_the_rest_is_what_a_branch_leaves_under_that_branchs_own_house_events():
    ways = fork("pump", fails={"top": "G", "houses": {"H": True}, "sequence": "flood"}, works={"rest": True})
    (found,) = result(
        events=[*conditions(A=0.1), {"name": "H", "kind": "house", "value": 0}],
        gates=[gate("G", "and", "A", "H")],
        event_trees=[event_tree("E", ways)],
    ).event_trees
    assert found.sequences == close({"flood": 0.1, "pump=works": 0.9})


def test_branches_that_read_one_tree_under_different_house_events_are_pointed_out():
    ways = fork("pump", fails={"top": "G", "houses": {"H": True, "K": True}}, works={"top": "G", "negated": True})
    (warning,) = result(
        events=[*conditions(A=0.1), *({"name": name, "kind": "house", "value": 0} for name in "HK")],
        gates=[gate("G", "and", "A", "H")],
        event_trees=[event_tree("E", ways)],
    ).warnings
    assert "different values of “H”, so they need not add to 1" in warning.message
