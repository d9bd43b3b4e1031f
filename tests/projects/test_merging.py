"""The three-way merge by itself, on gates and event trees."""

from copy import deepcopy

import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskapp.engine.study.common_cause import CommonCauseGroup
from riskapp.engine.study.event_trees import EventTree
from riskapp.engine.study.fault_trees import Gate, Parameter
from riskapp.engine.study.risks import Risk
from riskapp.studies.merging import merge
from tests.studies import event_tree, fork, gate, named


def merged(item_type, base, theirs, yours):
    """The item if you prevail, the item if they do, and the paths of the clashes."""
    base, theirs, yours = (item_type.model_validate(side) for side in (base, theirs, yours))
    result = merge(theirs, base=dict(base), yours=dict(yours))
    return item_type(**result.mine), item_type(**result.theirs), [".".join(clash.path) for clash in result.clashes]


def agreed(item_type, *sides):
    mine, theirs, clashes = merged(item_type, *sides)
    assert (mine, clashes) == (theirs, [])
    return mine


def inputs(*sides):
    mine, theirs, clashes = merged(Gate, *(gate("g", "or", *side) for side in sides))
    return "".join(mine.inputs), "".join(theirs.inputs), clashes


@pytest.mark.parametrize(
    ("base", "theirs", "yours", "expected"),
    [
        ("ab", "abx", "aby", "abxy"),
        ("", "x", "y", "xy"),
        ("ab", "xab", "ayb", "xayb"),
        ("ab", "abx", "abyx", "abyx"),
        ("abc", "ac", "abyc", "ayc"),
        ("abc", "bc", "ab", "b"),
        ("abc", "cab", "abcy", "caby"),
        ("abc", "ac", "cba", "ca"),
        ("abcd", "bacd", "abdc", "badc"),
        ("a", "ax", "y", "yx"),
        ("a", "x", "ya", "yx"),
    ],
)
def test_lists_of_names_merge_as_ordered_sets(base, theirs, yours, expected):
    assert inputs(base, theirs, yours) == (expected, expected, [])


@pytest.mark.parametrize(("theirs", "yours"), [("bca", "bac"), ("bac", "acb")])
def test_two_rearrangements_of_the_same_names_clash_and_keep_the_additions(theirs, yours):
    assert inputs("abc", theirs + "x", yours + "y") == (yours + "xy", theirs + "xy", ["inputs"])


names = st.lists(st.sampled_from("abcdefg"), unique=True).map("".join)


@given(names, names, names)
def test_a_name_is_kept_unless_one_side_took_it_out_and_nothing_is_doubled(base, theirs, yours):
    removed = set(base) - (set(theirs) & set(yours))
    for result in inputs(base, theirs, yours)[:2]:
        assert sorted(result) == sorted(set(theirs + yours) - removed)


@given(names, names, st.integers(0, 7))
def test_an_addition_never_clashes_nor_disturbs_the_other_sides_order(base, other, place):
    added = base[:place] + "x" + base[place:]
    for sides in ((other, added), (added, other)):
        mine, _, clashes = inputs(base, *sides)
        assert (mine.replace("x", ""), mine.count("x"), clashes) == (other, 1, [])


TREE = event_tree("t", *(fork(name, yes={"probability": 0.5}, no={"rest": True}) for name in "ABC"))
# Each is a place that no other entry touches.
PLACES = [
    *((name, "yes", field) for name in "AB" for field in ("probability", "label")),
    *((name, "no", "damage", kind) for name in "AB" for kind in ("repair", "deaths")),
    *(("A", "yes", "houses", house) for house in ("kind", "wet")),
    ("A", "add"),
    ("B", "reverse"),
    ("C", "remove"),
]
changes = st.dictionaries(st.sampled_from(PLACES), st.sampled_from([0.1, 0.2]))


def edited(changes):
    """The tree with these changes, made directly."""
    tree = deepcopy(TREE)
    for (name, what, *path), number in changes.items():
        branches = named(tree["forks"], name)["branches"]
        if what == "remove":
            tree["forks"].pop()
        elif what == "reverse":
            branches.reverse()
        elif what == "add":
            branches.append({"name": "maybe", "probability": number})
        elif len(path) == 1:
            named(branches, what)[path[0]] = str(number) if path == ["label"] else number
        else:
            named(branches, what).setdefault(path[0], {})[path[1]] = number > 0.1 if path[0] == "houses" else number
    return tree


def without(changes, others):
    return {place: number for place, number in changes.items() if place not in others}


@given(changes, changes)
def test_a_side_that_did_nothing_or_the_same_leaves_the_other_as_it_is(first, second):
    base, other = edited(first), edited(second)
    for theirs, yours in ((base, other), (other, base), (other, other)):
        assert agreed(EventTree, base, theirs, yours) == EventTree(**other)


@given(changes, changes)
def test_edits_to_different_places_both_land_in_either_order(first, second):
    second = without(second, first)
    for theirs, yours in ((first, second), (second, first)):
        assert agreed(EventTree, TREE, edited(theirs), edited(yours)) == EventTree(**edited(first | second))


@given(changes, changes)
def test_an_inverse_edit_undoes_only_its_own_change(own, later):
    later = without(later, own)
    assert agreed(EventTree, edited(own), edited(own | later), TREE) == EventTree(**edited(later))


@given(changes, changes)
def test_exactly_the_places_with_two_new_values_clash_and_either_side_can_prevail(theirs, yours):
    disputed = [place for place in theirs if place[1] not in {"remove", "reverse"} and place in yours]
    paths = [
        f"forks.{name}.branches.{'.'.join(rest).replace('add', 'maybe')}"
        for name, *rest in disputed
        if theirs[name, *rest] != yours[name, *rest]
    ]
    mine, others, clashes = merged(EventTree, TREE, edited(theirs), edited(yours))
    assert sorted(clashes) == sorted(paths)
    assert (mine, others) == (EventTree(**edited(theirs | yours)), EventTree(**edited(yours | theirs)))


def test_removing_a_part_that_the_other_side_changed_clashes():
    removed, changed = edited({("C", "remove"): 1}), edited({("C", "yes", "probability"): 0.1})
    assert merged(EventTree, TREE, changed, removed) == (EventTree(**removed), EventTree(**changed), ["forks.C"])
    assert merged(EventTree, TREE, removed, changed) == (EventTree(**changed), EventTree(**removed), ["forks.C"])


def test_changes_that_do_not_fit_in_one_branch_clash_as_that_branch():
    base, theirs, yours = (event_tree("t", fork("A", yes=each)) for each in ({}, {"rest": True}, {"probability": 1}))
    assert merged(EventTree, base, theirs, yours) == (EventTree(**yours), EventTree(**theirs), ["forks.A.branches.yes"])


def test_two_inputs_for_a_not_gate_clash():
    base, theirs, yours = (gate("g", "not", name) for name in "axy")
    assert merged(Gate, base, theirs, yours) == (Gate(**yours), Gate(**theirs), ["inputs"])


@pytest.mark.parametrize(
    ("item_type", "field", "value"),
    [
        (Parameter, "value", lambda a, b: {"kind": "normal", "mean": a, "standard_deviation": b}),
        (Risk, "consequence", lambda a, b: {"kind": "amount", "damage": {"repair": a, "deaths": b}}),
        (CommonCauseGroup, "factors", lambda a, b: [f"first_{a}", f"second_{b}"]),
    ],
)
def test_a_law_a_consequence_and_a_list_of_factors_stay_whole(item_type, field, value):
    more = {"model": "mgl"} if item_type is CommonCauseGroup else {}
    sides = ({"name": "n", field: value(*pair), **more} for pair in ((1, 1), (2, 1), (1, 2)))
    assert merged(item_type, *sides)[2] == [field]
