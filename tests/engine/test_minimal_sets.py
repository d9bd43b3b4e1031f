from collections import Counter
from itertools import combinations
from math import prod

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.engine.brute_force import is_true, random_gates
from tests.studies import close, conditions, gate, initiators, result, tunnel

SETS = {"cut_sets": True, "path_sets": True}


def minimal(is_enough, names):
    enough = [
        set(chosen) for size in range(len(names) + 1) for chosen in combinations(names, size) if is_enough(chosen)
    ]
    return {frozenset(chosen) for chosen in enough if not any(other < chosen for other in enough)}


@given(random_gates("abcde"), st.fixed_dictionaries(dict.fromkeys("abcde", st.floats(0.01, 0.99))))
def test_random_trees_agree_with_enumeration(gates, values):
    for tree in result(SETS, events=conditions(**values), gates=list(gates.values())).fault_trees:
        for found, fails in ((tree.cut_sets, True), (tree.path_sets, False)):

            def is_enough(chosen, top=tree.top, fails=fails):
                return is_true(top, gates, {name: (name in chosen) == fails for name in values}) == fails

            sets = minimal(is_enough, values)
            chances = {each: prod(values[name] if fails else 1 - values[name] for name in each) for each in sets}
            assert {frozenset(each.events): each.probability for each in found.sets} == close(chances)
            assert [each.probability for each in found.sets] == close(sorted(chances.values(), reverse=True))
            assert (found.count, found.by_order, found.more) == (len(sets), Counter(map(len, sets)), False)
            assert set(found.single_points) == {name for each in sets if len(each) == 1 for name in each}
            if fails:
                assert found.rare_event_sum == close(sum(chances.values()))
                assert found.min_cut_upper_bound == close(1 - prod(1 - p for p in chances.values()), rel=1e-6)


@pytest.mark.parametrize(("pairs", "count"), [(40, "1099511627776"), (70, "1180591620717411303424")])
def test_an_and_of_many_ors_is_counted_without_listing_its_sets(pairs, count):
    events = conditions(**{f"{side}{n}": 0.5 for n in range(pairs) for side in "ab"})
    ors = [gate(f"g{n}", "or", f"a{n}", f"b{n}") for n in range(pairs)]
    (tree,) = result(SETS, events=events, gates=[*ors, gate("T", "and", *(each["name"] for each in ors))]).fault_trees
    assert tree.probability == close(0.75**pairs)
    found = tree.cut_sets
    assert (found.count, found.count_text, found.by_order_text) == (2**pairs, count, {pairs: count})
    assert (len(found.sets), found.more, tree.path_sets.by_order) == (100, True, {2: pairs})


@pytest.mark.parametrize(
    ("filters", "listed", "more"),
    [
        ({}, ["AB", "AC", "BCD", "E"], False),
        ({"limit": 2}, ["AB", "AC"], True),
        ({"offset": 2, "limit": 2}, ["BCD", "E"], False),
        ({"max_order": 2}, ["AB", "AC", "E"], False),
        ({"cut_off": 0.1, "limit": 2}, ["AB", "AC"], False),
        ({"containing": "C"}, ["AC", "BCD"], False),
        ({"containing": "unused"}, [], False),
    ],
)
def test_filters_choose_the_page_and_leave_the_counts(filters, listed, more):
    ands = [gate(name, "and", *name) for name in ("AB", "AC", "BCD")]
    events = conditions(A=0.5, B=0.4, C=0.3, D=0.2, E=0.01, unused=None)
    found = result(SETS | filters, events=events, gates=[*ands, gate("T", "or", "AB", "AC", "BCD", "E")])
    sets = found.fault_trees[0].cut_sets
    assert (["".join(each.events) for each in sets.sets], sets.more) == (listed, more)
    assert (sets.by_order, sets.single_points, sets.negations_dropped) == ({1: 1, 2: 2, 3: 1}, ["E"], False)


def test_sets_say_when_negated_events_were_dropped():
    gates = [gate("N", "not", "A"), gate("T", "and", "N", "B")]
    sets = result(SETS, events=conditions(A=0.1, B=0.2), gates=gates).fault_trees[0].cut_sets
    assert ([each.events for each in sets.sets], sets.negations_dropped) == ([["B"]], True)


def test_an_intensity_trees_sets_hold_its_initiators_and_follow_the_sections_house_events():
    fields = {
        **tunnel(0, 1),
        "events": [*conditions(C=0.25), *initiators(I=8, J=3), {"name": "H", "kind": "house", "value": 0}],
        "overrides": [{"section": "S1", "input": "H", "value": 1}],
        "gates": [gate("T", "or", "CI", "HJ"), gate("CI", "and", "C", "I"), gate("HJ", "and", "H", "J")],
    }
    base, local = (result(SETS | {"section": section}, **fields).fault_trees[0] for section in (None, "S1"))
    assert [(each.events, each.intensity, each.probability) for each in base.cut_sets.sets] == [(["C", "I"], 2, None)]
    assert [(each.events, each.intensity) for each in local.cut_sets.sets] == [(["J"], 3), (["C", "I"], 2)]
    assert (local.cut_sets.rare_event_sum, local.cut_sets.min_cut_upper_bound) == (5, None)
    assert [(each.events, each.probability) for each in local.path_sets.sets] == [(["I", "J"], 1), (["C", "J"], 0.75)]


def test_common_cause_events_stand_in_the_sets_and_can_be_filtered_by():
    (tree,) = result(
        SETS | {"containing": "pumps[A, B]"},
        events=conditions(**dict.fromkeys("ABCD", 0.05)),
        gates=[gate("T", "at_least", *"ABCD", minimum=3)],
        common_cause_groups=[{"name": "pumps", "model": "mgl", "members": list("ABCD"), "factors": [0.1, 0.2, 0.3]}],
    ).fault_trees
    assert tree.cut_sets.count == 36  # As SCRAM counts them.
    assert {frozenset(each.events) for each in tree.cut_sets.sets[:2]} == {
        frozenset({"pumps[A, B]", other}) for other in ("pumps[C]", "pumps[D]")
    }
