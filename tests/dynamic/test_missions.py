import itertools
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskapp.engine import StudyError
from tests.dynamic.trees import computed, document, rates
from tests.studies import close

TREES = "T and A B C; Any or A B C; Two 2of3 A B C;" + rates(A=0.2, B=0.5, C=1)
LOGIC = {"T": all, "Any": any, "Two": lambda failed: sum(failed) >= 2, "A": lambda failed: failed[0]}
PHASES = st.lists(
    st.tuples(st.sampled_from(sorted(LOGIC)), st.floats(0, 2), st.none() | st.floats(0, 3)), min_size=1, max_size=3
)


def mission(phases, text=TREES):
    own = [
        {
            "name": f"P{at}",
            "top": top,
            "duration": hours,
            "rates": [] if rate is None else [{"event": "A", "rate": rate}],
        }
        for at, (top, hours, rate) in enumerate(phases)
    ]
    return document(text, missions=[{"name": "M", "phases": own}])


@settings(max_examples=40)
@given(PHASES)
def test_each_phases_share_is_that_of_brute_force(phases):
    def chance(event, when):
        hazards = [hours * (0.2 if rate is None else rate, 0.5, 1)[event] for _, hours, rate in phases]
        return math.exp(-sum(hazards[:when])) * (-math.expm1(-hazards[when]) if when < len(phases) else 1)

    expected = [0.0] * (len(phases) + 1)
    for whens in itertools.product(range(len(phases) + 1), repeat=3):
        failing = (at for at, (top, _, _) in enumerate(phases) if LOGIC[top]([when <= at for when in whens]))
        expected[next(failing, -1)] += math.prod(chance(event, when) for event, when in enumerate(whens))
    (found,) = computed(mission(phases)).missions
    assert [phase.probability for phase in found.phases] == pytest.approx(expected[:-1], abs=1e-12)
    assert found.probability == pytest.approx(sum(expected[:-1]), abs=1e-12)


def test_what_failed_unnoticed_fails_a_later_phase_at_once():
    (found,) = computed(mission([("B", 1, None), ("A", 0, None)])).missions
    assert found.phases[1].probability == close(math.exp(-0.5) * -math.expm1(-0.2))
    assert sum(phase.share for phase in found.phases) == close(1)


@pytest.mark.parametrize(
    ("study", "words"),
    [
        (mission([("T", 1, -1)]), "rate for “A” in phase “P0” that is -1"),
        (mission([("T", 1, None)], "T pand A B;" + rates(A=1, B=1)), "cannot follow “T”, which is dynamic"),
    ],
)
def test_refusals_name_the_cause(study, words):
    with pytest.raises(StudyError, match=words):
        computed(study)
