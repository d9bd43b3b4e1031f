"""The three-way merge, on random trees that a project and a library each change in their own way."""

from copy import deepcopy

from hypothesis import given, settings
from hypothesis import strategies as st

from riskapp.engine import check
from riskapp.formats.libraries import Fragment
from riskapp.library.fragments.names import MODEL, keyed, library_items, translated
from riskapp.library.fragments.upgrading import upgraded
from riskapp.library.plans import Plan
from tests.studies import gate, study, tunnel

BASE = {
    "events": {name: {"name": name, "value": 0.5} for name in "abcde"},
    "gates": {
        each["name"]: each
        for each in (
            gate("top", "or", "g", "h", "e"),
            gate("g", "and", "a", "b", "k"),
            gate("h", "or", "b", "c"),
            gate("k", "or", "d", "c"),
        )
    },
}
NODES = st.sampled_from([*BASE["events"], *BASE["gates"]])
STEPS = st.lists(
    st.tuples(
        st.sampled_from(["value", "value", "label", "source", "add", "cut", "develop"]), NODES, st.integers(1, 3)
    ),
    max_size=5,
)
SIDES = st.dictionaries(NODES, st.sampled_from(["project", "library"]))


def changed(steps, side):
    model = deepcopy(BASE)
    events, gates = model["events"], model["gates"]
    for step, name, number in steps:
        item, new = events.get(name) or gates[name], f"{side}{number}"
        if step == "label":
            item["label"] = f"Label {number}"
        elif name in events and step in {"value", "source"}:
            item[step] = number / 10 if step == "value" else side
        elif name in events and step == "develop":
            events.setdefault(new, {"name": new, "value": 0.01})
            gates[name] = gate(events.pop(name)["name"], "or", new)
        elif name in gates and step == "add" and new not in item["inputs"]:
            events.setdefault(new, {"name": new, "value": 0.01})
            item["inputs"].append(new)
        elif name in gates and step == "cut" and len(item["inputs"]) > 1:
            del item["inputs"][number % len(item["inputs"])]
    used = under(lambda name: gates.get(name, {}).get("inputs", ()))
    return {kind: [item for name, item in items.items() if name in used] for kind, items in model.items()}


def under(inputs_of, name="top"):
    return {name}.union(*(under(inputs_of, each) for each in inputs_of(name)))


def items(model):
    return keyed(Fragment(top="top", **model).items())


def merged(mine, new, keep=None, base=None, **more):
    project = study(**mine, **more)
    sides = {(MODEL, name): side for name, side in (keep or {}).items()}
    found = upgraded(project, base=items(base or changed([], "")), new=items(new), roots=[(MODEL, "top")], keep=sides)
    after = Plan(project, found.changes).after()
    return after, {each.name: each for each in found.incoming if each.outcome == "conflict"}


def in_tree(after):
    return under(lambda name: after.gate_inputs.get(name, ()))


@settings(max_examples=50)
@given(STEPS)
def test_a_library_merge_with_one_side_unchanged_or_both_alike_gives_the_other_side(steps):
    same, other = changed([], ""), changed(steps, "x")
    for mine, new in ((same, other), (other, same), (other, other)):
        after, conflicts = merged(mine, new)
        assert (library_items(after), conflicts) == (items(other), {})


@settings(max_examples=120)
@given(STEPS, STEPS, SIDES)
def test_a_library_merge_is_a_valid_study_whichever_sides_are_chosen(ours, theirs, keep):
    after, _ = merged(changed(ours, "p"), changed(theirs, "l"), keep)
    assert [problem for problem in check(after) if problem.severity == "invalid"] == []


@settings(max_examples=120)
@given(STEPS, STEPS)
def test_a_library_merge_loses_no_value_unseen(ours, theirs):
    mine, new = changed(ours, "p"), changed(theirs, "l")
    after, conflicts = merged(mine, new)
    result, library = {event.name: event for event in after.events}, {each["name"]: each for each in new["events"]}
    for event in mine["events"]:
        name, other = event["name"], library.get(event["name"])
        if event["value"] != 0.5:
            assert (result[name].value, result[name].source) == (event["value"], event.get("source", ""))
        if other and other["value"] not in {0.5, event["value"]}:
            is_ours = event["value"] != 0.5 or "source" in event
            assert name in conflicts if is_ours else result[name].value == other["value"]
            if name in conflicts:
                settled, _ = merged(mine, new, {name: "library"})
                assert library_items(settled)[MODEL, name].value == other["value"]


def test_an_event_that_the_library_drops_keeps_its_place_if_a_section_has_its_own_value():
    mine, new = changed([], ""), changed([("cut", "g", 2)], "")  # Without k, and so without d.
    own = {"overrides": [{"section": "S1", "input": "d", "value": 0.9}], **tunnel(0, 10)}
    after, conflicts = merged(mine, new, **own)
    assert [each.field for each in conflicts["d"].disputed] == ["section_values"]
    assert ("d" in in_tree(after), len(after.overrides)) == (True, 1)
    after, _ = merged(mine, new, {"d": "library"}, **own)
    assert (library_items(after), after.overrides) == (items(new), ())


def test_library_names_can_be_swapped_in_one_go():
    model = {"parameters": [{"name": "x", "value": 1}, {"name": "y", "value": 2}, {"name": "z", "value": "x / y"}]}
    swapped = translated(library_items(study(**model)).values(), {(MODEL, "x"): "y", (MODEL, "y"): "x"})
    assert {name: item.value for (_, name), item in swapped.items()} == {"y": 1, "x": 2, "z": "y / x"}
