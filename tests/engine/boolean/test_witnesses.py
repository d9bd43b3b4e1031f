from hypothesis import given

from riskapp.engine.boolean import Budget, witness
from tests.engine.boolean.formulas import formulas, tangle, with_variables


@given(formulas(max_roots=1))
def test_witness_is_a_smallest_satisfying_set(case):
    satisfying = [frozenset(state.nonzero()[0]) for state in case.states[case.tables[0]]]
    found = witness(case.logic, case.roots[0], budget=Budget())
    if satisfying:
        assert found in satisfying
        assert len(found) == min(map(len, satisfying))
    else:
        assert found is None


def test_a_monotone_formula_too_hard_for_a_diagram_has_a_minimal_witness():
    logic, variables = with_variables(300)
    (first, first_triples), (second, second_triples) = (
        tangle(logic, half, terms=300) for half in (variables[:150], variables[150:])
    )
    found = sorted(witness(logic, logic.all_of([first, second]), budget=Budget(seconds=0)))
    assert found[:3] in [sorted(triple) for triple in first_triples]
    assert found[3:] in [sorted(triple + 150) for triple in second_triples]
