from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings

from riskapp.engine.boolean import FALSE, TRUE, Budget, BudgetExceededError, Logic, negate, solve
from tests.engine.boolean.formulas import formulas, tangle, with_variables


@settings(max_examples=300)
@given(formulas())
def test_probabilities_match_enumeration(case):
    solution = solve(case.logic, case.roots, typical=case.p, budget=Budget())
    low, high = solution.bounds(case.p[:, None])
    assert all(solution.exact)
    assert np.array_equal(low, high)
    assert low[:, 0] == pytest.approx([float(case.probability(table)) for table in case.tables], rel=1e-13, abs=0)


@pytest.mark.parametrize("roots", [[], [TRUE, FALSE, TRUE]])
def test_constants_need_no_variables(roots):
    solution = solve(Logic(), roots, typical=np.empty(0), budget=Budget())
    assert solution.bounds(np.empty((0, 2)))[0].tolist() == [[root, root] for root in roots]
    assert solution.conditionals(np.empty((0, 2)), np.ones((len(roots), 2))).birnbaum.shape == (0, 2)


def test_a_thousand_sequences_over_shared_support():
    logic, (support, *trains) = with_variables(11)
    tops = [logic.any_of([support, train]) for train in trains]
    failures = list(product([False, True], repeat=10))
    roots = [logic.all_of(t if failed else negate(t) for t, failed in zip(tops, f, strict=True)) for f in failures]
    p = np.full(11, 0.1)
    low, _ = solve(logic, roots, typical=p, budget=Budget()).bounds(p[:, None])
    expected = [0.1 * all(f) + 0.9 * 0.1 ** sum(f) * 0.9 ** (10 - sum(f)) for f in failures]
    np.testing.assert_allclose(low[:, 0], expected, rtol=1e-12)


def test_too_few_probabilities_are_refused():
    logic, variables = with_variables(3)
    solution = solve(logic, [logic.any_of(variables)], typical=np.zeros(3), budget=Budget())
    with pytest.raises(ValueError, match=r"shape \(3, cases\)"):
        solution.bounds(np.zeros((2, 1)))


class TestAHardRootAmongEasyOnes:
    p = np.full((150, 1), 0.01)

    @pytest.fixture(scope="class")
    @staticmethod
    def reports():
        return []

    @pytest.fixture(scope="class")
    @classmethod
    def solution(cls, reports):
        logic, variables = with_variables(150)
        roots = [logic.all_of(variables[:2]), tangle(logic, variables, terms=300)[0], negate(variables[0])]
        budget = Budget(seconds=30, memory_bytes=3_000_000)
        return solve(logic, roots, typical=cls.p[:, 0], budget=budget, progress=lambda *report: reports.append(report))

    def test_only_it_is_bounded(self, solution):
        low, high = solution.bounds(self.p)
        assert solution.exact == (True, False, True)
        assert low[::2, 0].tolist() == high[::2, 0].tolist() == pytest.approx([1e-4, 0.99])
        assert 0 < low[1, 0] < high[1, 0] < 1

    def test_the_others_still_have_importance(self, solution):
        found = solution.conditionals(self.p, np.array([[1.0], [0.0], [2.0]]))
        assert found.given_true[:3, 0] == pytest.approx([0.01, 1.99, 1.9801])
        assert found.birnbaum[:3, 0] == pytest.approx([-1.99, 0.01, 0])

    def test_its_importance_is_refused(self, solution):
        with pytest.raises(BudgetExceededError):
            solution.conditionals(self.p, np.ones((3, 1)))

    def test_progress_rises_to_one(self, solution, reports):
        fractions = [fraction for fraction, _ in reports]
        assert fractions == sorted(fractions)
        assert 0 <= fractions[0] < fractions[-1] == 1
