import itertools
import random
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from riskapp.engine import parse_study
from riskapp.engine.other_views import petri_net, success_gate
from riskapp.formats.pnml import write_pnml
from tests.dynamic.trees import document, rates
from tests.library.libraries import publish, take
from tests.studies import close

EVENTS = ["A", "B", "C", "D"]
GATES = ["G", "H", "I", "T"]


@st.composite
def trees(draw):
    text = rates(**dict.fromkeys(EVENTS, 1))
    for at, name in enumerate(GATES):
        inputs = draw(st.lists(st.sampled_from(EVENTS + GATES[:at]), min_size=1, max_size=4, unique=True))
        text += f"{name} {draw(st.sampled_from(['and', 'or', f'vot{1 + len(inputs) // 2}']))} {' '.join(inputs)};"
    return parse_study(document(text))


def holds(gates, name, true):
    if not (gate := next((each for each in gates if each.name == name), None)):
        return name in true
    count = sum(holds(gates, each, true) for each in gate.inputs)
    return count >= {"and": len(gate.inputs), "or": 1}.get(gate.kind, gate.minimum)


def marked_after_playing(pnml, failed, choose):
    root = etree.fromstring(pnml)
    names = {place.get("id"): place.findtext("{*}name/{*}text") for place in root.iter("{*}place")}
    arcs = [(arc.get("source"), arc.get("target")) for arc in root.iter("{*}arc")]
    tokens = Counter(place for place, name in names.items() if name in failed)
    transitions = [each.get("id") for each in root.iter("{*}transition")]
    while enabled := [each for each in transitions if all(tokens[source] for source, to in arcs if to == each)]:
        fired = choose(enabled)
        tokens.subtract(source for source, to in arcs if to == fired)
        tokens.update(to for source, to in arcs if source == fired)
    return {names[place] for place in +tokens}


@settings(max_examples=40)
@given(trees(), st.integers())
def test_the_exported_net_marks_its_top_and_the_success_tree_fails_in_exactly_the_failing_states(study, seed):
    pnml, dual = write_pnml(petri_net(study, "T")), list(map(success_gate, study.gates))
    for failed in (set(each) for size in range(5) for each in itertools.combinations(EVENTS, size)):
        fails = holds(study.gates, "T", failed)
        assert ("T" in marked_after_playing(pnml, failed, random.Random(seed).choice)) == fails
        assert holds(dual, "T", set(EVENTS) - failed) != fails


@pytest.mark.parametrize("view", ["success_tree", "block_diagram", "petri_net"])
def test_a_view_is_drawn_or_says_why_not(team, view):
    owner, path = team.owner, f"pictures/fault-tree/?view={view}&top="
    assert owner.call("GET", f"{path}cave_in&type=pdf").content.startswith(b"%PDF")
    for kind, words in (("xor", "under the XOR gate “xor”"), ("priority_and", "“priority_and” is a dynamic gate")):
        owner.expect(201, "POST", "gates/", {"name": kind, "kind": kind, "inputs": ["G"]})
        assert words in owner.expect(400, "GET", path + kind)["message"]


def test_a_library_keeps_the_gates_that_act_on_a_tree_from_outside(team):
    owner = team.owner
    owner.project = owner.expect(
        201, "POST", "/projects/import/", document("T or A; F fdep C A;" + rates(A=1e-5, C=2e-5))
    )["project"]["id"]
    library = owner.expect(201, "POST", "/libraries/", {"name": "Ours"})["id"]
    entry = publish(owner, top="T", library=library, new_entry={"name": "T"})["entry"]
    owner.project = owner.expect(201, "POST", "/projects/", {"name": "Next"})["id"]
    take(owner, entry)
    found = owner.expect(200, "POST", "figures/fault-tree/", {"top": "T"})
    assert found["nodes"]["T"]["value"] == close(0.231104, 1e-5)  # 1 - exp(-3e-5 × 8760)
