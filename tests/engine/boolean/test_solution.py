import numpy as np
import pytest
from hypothesis import given

from riskapp.engine.boolean import Budget, solve
from tests.engine.boolean.formulas import formulas


@given(formulas())
def test_probabilities_match_enumeration(case):
    solution = solve(case.logic, case.roots, typical=case.p, budget=Budget())
    low, high = solution.bounds(case.p[:, None])
    assert all(solution.exact)
    assert np.array_equal(low, high)
    assert low[:, 0] == pytest.approx([float(case.probability(table)) for table in case.tables], rel=1e-13, abs=0)
