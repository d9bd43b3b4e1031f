import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskapp.engine import Options, StudyError, analyze, parse_study
from riskapp.engine.boolean import Budget
from riskapp.engine.live.fault_tree import fault_tree_figures
from riskapp.engine.live.figures import FaultTreeQuery
from tests.engine.brute_force import PROBABILITIES, is_true, probability, random_gates
from tests.servers import hard_study
from tests.studies import cave_in, close, conditions, document, gate, initiators, tunnel

LEAVES = ["a", "b", "c", "d", "e"]


def figures(source, top="top", seconds=60, **query):
    return fault_tree_figures(parse_study(source), FaultTreeQuery(top=top, **query), Budget(seconds=seconds))


def values(found):
    return {name: node.value for name, node in found.nodes.items()}


def places(found):
    return [(problem.severity, problem.item) for problem in found.problems]


def under(name, gates):
    return {name}.union(*(under(child, gates) for child in gates.get(name, {}).get("inputs", ())))


@given(
    random_gates(LEAVES, most=8),
    st.fixed_dictionaries(dict.fromkeys(LEAVES, PROBABILITIES)),
    st.dictionaries(st.sampled_from([*LEAVES, "g0", "g1", "g2"]), st.booleans(), max_size=2),
)
def test_every_node_matches_brute_force_under_any_assumptions(gates, p, assume):
    top = list(gates)[-1]
    found = figures(document(events=conditions(**p), gates=list(gates.values())), top, assume=assume)
    assert found.state == "computed"
    assert values(found) == {
        name: close(probability(lambda state, name=name: is_true(name, gates, state | assume), p))
        for name in under(top, gates)
    }
    for name, measures in found.importance.items():
        true, false = (probability(lambda state: is_true(top, gates, state | assume), p | {name: x}) for x in (1, 0))
        assert measures.birnbaum == pytest.approx(true - false, abs=1e-12)


@given(random_gates([*LEAVES[:3], "i", "j"], kinds=("and", "or", "at_least")))
def test_a_gate_has_an_intensity_just_where_each_cut_set_has_one_initiator(gates):
    p, rates, top = {"a": 0.1, "b": 0.2, "c": 0.3}, {"i": 0.01, "j": 2.0}, list(gates)[-1]
    found = figures(document(events=conditions(**p) + initiators(**rates), gates=list(gates.values())), top)
    for name in under(top, gates) & gates.keys():

        def holds(state, *true, name=name):
            return is_true(name, gates, state | {each: each in true for each in rates})

        if not under(name, gates) & rates.keys():
            assert (found.nodes[name].value, found.nodes[name].unit) == (close(probability(holds, p)), None)
        elif probability(lambda s: holds(s) or holds(s, "i", "j") > (holds(s, "i") or holds(s, "j")), p):
            assert name not in found.nodes
            assert found.problems
        else:
            expected = sum(rate * probability(lambda s, i=i: holds(s, i), p) for i, rate in rates.items())
            assert (found.nodes[name].value, found.nodes[name].unit) == (close(expected), "per_metre")


def cave_in_intensity(g, d=0.02, x=0.05):
    return 0.001 * g + 0.0005 * d + 0.0002 * x + 0.1 * g * d + 0.02 * g * x + 0.01 * d * x + 0.5 * g * d * x


def test_the_worked_case_in_one_section_and_a_node_in_each():
    found = figures(cave_in(), "cave_in", section="Main drive", node="cave_in")
    assert (found.nodes["ground"].value, found.nodes["ground_design"].value) == (close(3e-5), close(6e-5))
    assert (found.nodes["cave_in"].unit, found.nodes["G"].unit) == ("per_metre", None)
    assert [(row.section, row.value) for row in found.sections] == [
        (name, close(cave_in_intensity(g)))
        for name, g in {"Portal": 0.15, "Main drive": 0.03, "Fault zone": 0.06}.items()
    ]
    assert (found.problems, found.cut_sets) == ([], None)


def test_importance_and_cut_sets_are_those_of_a_run():
    found = figures(cave_in(), "cave_in", section="Portal", cut_sets=3)
    options = Options(section="Portal", importance=True, cut_sets=True, limit=3)
    (run,) = analyze(parse_study(cave_in()), options).fault_trees
    assert (found.importance, found.cut_sets) == (run.importance, run.cut_sets)


def test_a_section_overrides_a_node_through_whatever_it_uses():
    source = document(
        **tunnel(0, 10, 20),
        parameters=conditions(p=0.1),
        overrides=[{"section": "S2", "input": "p", "value": 0.2}],
        events=conditions(a="2 * p", b=0.5),
        gates=[gate("top", "and", "a", "b")],
    )

    def rows(node):
        return [(row.value, row.overridden) for row in figures(source, node=node).sections]

    assert rows("top") == [(close(0.1), False), (close(0.2), True)]
    assert rows("b") == [(0.5, False), (0.5, False)]
    assert rows("deleted") == []


def test_an_initiator_that_cannot_happen_adds_nothing():
    found = figures(cave_in(), "cave_in", section="Portal", assume={"cave_in_GD": False}, cut_sets=10)
    assert found.nodes["cave_in"].value == close(cave_in_intensity(0.15) - 0.1 * 0.15 * 0.02)
    assert (found.nodes["ground_design"].value, found.nodes["ground_design"].unit) == (0, "per_metre")
    assert found.cut_sets.count == 6


def test_an_initiator_that_happens_gives_the_gates_above_it_a_probability():
    found = figures(cave_in(), "cave_in", section="Portal", assume={"cave_in_GD": True}, cut_sets=10)
    for name, expected in {"cave_in_GD": 1, "ground_design": 0.003, "cave_in": 0.003}.items():
        assert (found.nodes[name].value, found.nodes[name].unit) == (close(expected), None)
    assert (found.nodes["ground"].value, found.nodes["ground"].unit) == (close(1.5e-4), "per_metre")
    assert [(sorted(each.events), each.probability) for each in found.cut_sets.sets] == [(["D", "G"], close(0.003))]
    assert found.importance.keys() == {"G", "D"}


def test_an_assumed_gate_warns_of_the_events_that_it_shares():
    gates = [gate("top", "and", "both", "a"), gate("both", "and", "a", "b")]
    found = figures(document(events=conditions(a=0.1, b=0.2), gates=gates), assume={"both": True, "gone": True})
    assert values(found) == {"top": close(0.1), "both": 1, "a": 0.1, "b": 0.2}
    assert places(found) == [("warning", "both")]
    assert "“a”" in found.problems[0].message


def pumps(*factors):
    return document(
        events=conditions(A=0.1, B=0.1, C=0.1, power=0.5),
        gates=[gate("top", "and", "A", "B"), gate("other", "not", "power"), gate("all", "or", "top", "other")],
        common_cause_groups=[{"name": "pumps", "model": "beta", "members": ["A", "B", "C"], "factors": list(factors)}],
    )


def test_a_common_cause_is_counted_and_named_with_its_members():
    found = figures(pumps(0.2), cut_sets=1)
    assert values(found) == {"top": close(0.02 + 0.98 * 0.08**2), "A": 0.1, "B": 0.1}
    assert found.common_cause_events[found.cut_sets.sets[0].events[0]].members == ["A", "B", "C"]


def test_an_assumed_member_leaves_the_others_as_they_were_and_says_so():
    found = figures(pumps(0.2), assume={"A": True})
    assert found.nodes["top"].value == close(1 - 0.98 * 0.92)
    assert places(found) == [("warning", "A")]


def test_an_unfinished_group_stops_only_the_gates_above_its_members():
    found = figures(pumps(), "all")
    assert values(found) == {"A": 0.1, "B": 0.1, "power": 0.5, "other": 0.5}
    assert places(found) == [("unfinished", "pumps")]


UNFINISHED = document(
    events=[*conditions(a=0.1, b=0.2), {"name": "blank"}, {"name": "blank elsewhere"}],
    gates=[
        gate("top", "or", "done", "waiting", "empty"),
        gate("done", "or", "a", "b"),
        gate("waiting", "and", "a", "blank"),
        gate("empty", "not"),
        gate("elsewhere", "and", "blank elsewhere"),
    ],
)


def test_an_unfinished_tree_has_figures_on_its_finished_parts_and_only_its_own_problems():
    found = figures(UNFINISHED, cut_sets=5)
    assert (found.state, found.importance, found.cut_sets) == ("computed", {}, None)
    assert values(found) == {"a": 0.1, "b": 0.2, "done": close(0.28)}
    assert places(found) == [("unfinished", "blank"), ("unfinished", "empty")]
    assert figures(UNFINISHED, "done").problems == []
    assert values(figures(UNFINISHED, "empty")) == {}


def test_an_assumed_event_needs_no_value():
    assert values(figures(UNFINISHED, "waiting", assume={"blank": True})) == {"waiting": 0.1, "a": 0.1, "blank": 1}


def test_two_initiators_at_once_are_a_problem_of_the_gate_where_they_meet():
    gates = [gate("top", "or", "both", "sound"), gate("both", "and", "i", "j"), gate("sound", "and", "a", "k")]
    found = figures(document(events=conditions(a=0.5) + initiators(i=1, j=2, k=3), gates=gates))
    assert values(found) == {"i": 1, "j": 2, "k": 3, "a": 0.5, "sound": 1.5}
    assert places(found) == [("unfinished", "both")]


def test_a_house_event_follows_the_section():
    source = document(
        **tunnel(0, 10, 20),
        events=[*conditions(a=0.1, b=0.2), {"name": "wet", "kind": "house", "value": 0}],
        overrides=[{"section": "S2", "input": "wet", "value": 1}],
        gates=[gate("top", "or", "a", "if wet"), gate("if wet", "and", "wet", "b")],
    )
    assert values(figures(source)) == {"top": 0.1, "if wet": 0, "wet": 0, "a": 0.1, "b": 0.2}
    assert values(figures(source, section="S2")) == {"top": close(0.28), "if wet": 0.2, "wet": 1, "a": 0.1, "b": 0.2}


def test_small_probabilities_keep_their_precision_in_inner_gates():
    gates = [gate("top", "and", "either", "c"), gate("either", "or", "inner", "c"), gate("inner", "or", "a", "b")]
    assert figures(document(events=conditions(a=1e-18, b=1e-18, c=1e-18), gates=gates)).nodes["inner"].value == close(
        2e-18
    )


def test_a_chain_of_two_thousand_gates_has_a_figure_on_each():
    gates = [gate(f"g{n}", "or", f"e{n}", *([f"g{n - 1}"] if n else [])) for n in range(2000)]
    found = figures(document(events=conditions(**{f"e{n}": 1e-3 for n in range(2000)}), gates=gates), "g1999")
    assert [found.nodes[f"g{n}"].value for n in range(2000)] == [close(1 - 0.999 ** (n + 1)) for n in range(2000)]


def test_a_tree_that_is_too_hard_keeps_the_nodes_that_are_exactly_known():
    source = hard_study()
    source["gates"] += [gate("roof", "or", "top", "easy"), gate("easy", "and", "e0", "e1")]
    found = figures(source, "roof", seconds=1, cut_sets=5)
    assert (found.state, found.importance, found.cut_sets) == ("too_hard", {}, None)
    assert not {"roof", "top"} & found.nodes.keys()
    assert (found.nodes["easy"].value, found.nodes["g7"].value) == (close(0.01), close(1e-4))


@pytest.mark.parametrize(
    ("query", "field"), [({"top": "cave_inn"}, "top"), ({"top": "G", "section": "Port"}, "section")]
)
def test_an_unknown_name_is_refused(query, field):
    with pytest.raises(StudyError, match="did you mean") as refusal:
        figures(cave_in(), **query)
    assert refusal.value.problems[0].field == field
