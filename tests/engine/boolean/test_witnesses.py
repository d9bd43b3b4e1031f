from hypothesis import given

from riskapp.engine.boolean import Budget, witness
from tests.engine.boolean.formulas import formulas


@given(formulas(max_roots=1))
def test_witness_is_a_smallest_satisfying_set(case):
    satisfying = [frozenset(state.nonzero()[0]) for state in case.states[case.tables[0]]]
    found = witness(case.logic, case.roots[0], budget=Budget())
    if satisfying:
        assert found in satisfying
        assert len(found) == min(map(len, satisfying))
    else:
        assert found is None
