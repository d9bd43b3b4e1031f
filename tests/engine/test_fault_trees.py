import math
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskapp.engine import StudyError
from tests.engine.brute_force import PROBABILITIES, is_true, probability, random_gates
from tests.studies import close, conditions, gate, initiators, result, tunnel

FIVE = st.fixed_dictionaries(dict.fromkeys("abcde", PROBABILITIES))


@given(random_gates("abcdeH"), FIVE, st.booleans(), PROBABILITIES)
def test_random_trees_agree_with_enumeration_in_every_section(gates, values, house, local):
    found = result(
        **tunnel(0, 10),
        events=[*conditions(**values), {"name": "H", "kind": "house", "value": int(house)}],
        gates=list(gates.values()),
        overrides=[
            {"section": "S1", "input": "a", "value": local},
            {"section": "S1", "input": "H", "value": int(not house)},
        ],
    )
    used = {name for each in gates.values() for name in each["inputs"]}
    assert {tree.top for tree in found.fault_trees} == gates.keys() - used
    for tree in found.fault_trees:

        def expected(values, house, top=tree.top):
            return close(probability(lambda state: is_true(top, gates, state | {"H": house}), values))

        assert tree.probability == expected(values, house)
        assert tree.sections[0].probability == expected(values | {"a": local}, not house)


@given(
    random_gates("abcij", kinds=("and", "or", "at_least")), st.fixed_dictionaries(dict.fromkeys("abc", PROBABILITIES))
)
def test_random_intensity_trees_agree_with_enumeration_or_are_refused_with_reason(gates, values):
    gates["top"] = gate("top", "or", *(gates.keys() - {name for each in gates.values() for name in each["inputs"]}))
    rates = {"i": 0.25, "j": 3.0}
    subsets = [set(chosen) for size in range(6) for chosen in combinations("abcij", size)]
    failing = [chosen for chosen in subsets if is_true("top", gates, {name: name in chosen for name in "abcij"})]
    minimal = [chosen for chosen in failing if not any(other < chosen for other in failing)]
    fields = {"events": conditions(**values) + initiators(**rates), "gates": list(gates.values())}
    if not any(name in rates for each in gates.values() for name in each["inputs"]):
        assert result(**fields).fault_trees[0].intensity is None
    elif any(len(chosen & rates.keys()) != 1 for chosen in minimal):
        with pytest.raises(StudyError, match="initiator"):
            result(**fields)
    else:
        expected = sum(
            rate * probability(lambda state, i=i: is_true("top", gates, state | {j: j == i for j in rates}), values)
            for i, rate in rates.items()
        )
        assert result(**fields).fault_trees[0].intensity == close(expected)


@pytest.mark.parametrize(
    ("values", "gates", "expected"),
    [
        (0.1, [gate("T", "and", "X", "Y"), gate("X", "or", "A", "B"), gate("Y", "or", "A", "C")], 0.109),
        (1e-18, [gate("T", "or", "A", "B")], 2e-18),
        (1e-5, [gate("T", "at_least", *"ABCD", minimum=2)], 6e-10 - 8e-15 + 3e-20),
        (1e-5, [gate("T", "at_least", *"ABCD", minimum=3)], 4e-15 - 3e-20),
        (1e-5, [gate("T", "at_least", *"ABCD", minimum=4)], 1e-20),
        (0.1, [gate("T", "inhibit", "A", "B")], 0.01),
        (0.1, [gate("T", "xor", "A", "B")], 0.18),
    ],
)
def test_small_cases_have_their_closed_forms(values, gates, expected):
    (tree,) = result(events=conditions(**dict.fromkeys("ABCD", values)), gates=gates).fault_trees
    assert tree.probability == close(expected)
    assert tree.exact


def test_a_chain_five_thousand_gates_deep_computes():
    events = conditions(**{f"e{n}": 1e-4 for n in range(5001)})
    gates = [gate(f"g{n}", "or", f"e{n}", f"g{n + 1}" if n < 4999 else "e5000") for n in range(5000)]
    assert result(events=events, gates=gates).fault_trees[0].probability == close(1 - (1 - 1e-4) ** 5001)


def test_a_section_shows_its_count_and_the_chance_of_at_least_one_even_for_an_intensity_above_one():
    events = conditions(C=0.5) + initiators(I=4)
    (tree,) = result(**tunnel(0, 3), events=events, gates=[gate("T", "and", "C", "I")]).fault_trees
    assert (tree.intensity, tree.unit, tree.probability) == (2, "per_metre", None)
    assert tree.sections[0].expected_count == close(6)
    assert tree.sections[0].probability_at_least_one == close(1 - math.exp(-6))


@pytest.mark.parametrize(
    ("gates", "message"),
    [
        ([gate("T", "or", "I", "G"), gate("G", "and", "A", "B")], "“T” .* from “A” and “B” alone"),
        ([gate("T", "and", "A", "I", "J")], "“T” needs the initiators “I” and “J” at once"),
        ([gate("T", "not", "I")], "“T” .* when no event does"),
        ([gate("T", "or", "I", "Y")], r"“T” adds intensities per metre \(“I”\) and per year \(“Y”\)"),
    ],
)
def test_an_intensity_that_has_no_meaning_is_refused_with_its_events(gates, message):
    events = conditions(A=0.1, B=0.1) + initiators(I=1, J=1) + initiators("per_year", Y=1)
    with pytest.raises(StudyError, match=message):
        result(events=events, gates=gates)
