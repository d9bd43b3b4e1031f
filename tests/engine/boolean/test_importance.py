import numpy as np
import pytest
from hypothesis import given

from riskapp.engine.boolean import Budget, solve
from tests.engine.boolean.formulas import formulas

WEIGHTS = [3, 0, 1, 1000]


def conditionals_and_truth(case):
    weights = WEIGHTS[: len(case.roots)]
    solution = solve(case.logic, case.roots, typical=case.p, budget=Budget())
    true, false = (
        np.array(
            [
                sum(w * case.probability(table, {i: value}) for w, table in zip(weights, case.tables, strict=True))
                for i in range(len(case.p))
            ]
        )
        for value in (1, 0)
    )
    return solution.conditionals(case.p[:, None], np.array(weights, float)[:, None]), true, false


@given(formulas(max_variables=6))
def test_conditionals_match_enumeration(case):
    found, true, false = conditionals_and_truth(case)
    assert found.given_true[:, 0] == pytest.approx(true.astype(float), rel=1e-13, abs=0)
    assert found.given_false[:, 0] == pytest.approx(false.astype(float), rel=1e-13, abs=0)
    assert found.birnbaum[:, 0] == pytest.approx((true - false).astype(float), rel=1e-10, abs=1e-12)


@given(formulas(monotone=True, max_variables=6))
def test_birnbaum_keeps_relative_precision(case):
    found, true, false = conditionals_and_truth(case)
    assert found.birnbaum[:, 0] == pytest.approx((true - false).astype(float), rel=1e-10, abs=0)
