from itertools import permutations

import numpy as np
import pytest
from hypothesis import given

from riskapp.engine.boolean import Budget, Conditionals, negate, solve
from riskapp.engine.boolean.budget import Allowance
from riskapp.engine.boolean.conjunction import Attempt
from riskapp.engine.boolean.diagram import assemble
from riskapp.engine.boolean.importance import add_conditionals
from riskapp.engine.boolean.modules import TOP, cut_out
from riskapp.engine.boolean.program import write_program
from tests.engine.boolean.formulas import formulas, probability, with_variables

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


def conditionals_of(logic, root, p):
    p = np.array(p, float).reshape(logic.variable_count, -1)
    return solve(logic, [root], typical=p[:, 0], budget=Budget()).conditionals(p, np.ones((1, p.shape[1])))


def test_birnbaum_is_negative_under_a_not_gate():
    logic, (a, b, c, d) = with_variables(4)
    neither = negate(logic.any_of([a, b]))
    root = logic.any_of([logic.all_of([neither, c]), logic.all_of([neither, d])])
    assert probability(logic, root, 0.1) == pytest.approx(0.1539)
    assert conditionals_of(logic, root, [0.1] * 4).birnbaum[0, 0] == pytest.approx(-0.171)


def test_nothing_is_left_without_an_event_that_is_in_every_cut_set():
    logic, (b1, b2, b3) = with_variables(3)
    found = conditionals_of(logic, logic.all_of([b1, logic.any_of([b2, b3])]), [[0.1, 1], [0.2, 0], [0.3, 1e-30]])
    np.testing.assert_allclose(found.given_false, [[0, 0], [0.03, 1e-30], [0.02, 0]], rtol=1e-12, atol=0)


def test_birnbaum_far_below_the_top_probability_in_every_variable_order():
    allowance = Allowance.start(Budget())
    logic, (a, b, c, d) = with_variables(4)
    module = cut_out(logic, TOP, [logic.any_of([logic.all_of([a, d]), logic.all_of([b, c])])], ())
    for order in permutations(module.leaves):
        attempt = Attempt(write_program(module, list(order), allowance))
        attempt.advance(1000, allowance)
        found = Conditionals(*np.zeros((3, 4, 1)))
        diagram = assemble({TOP: attempt.finish()}, logic.variables)
        add_conditionals(found, diagram, np.array([[0.3], [0.2], [1e-200], [0.4]]), np.ones((1, 1)))
        assert found.birnbaum[1, 0] == pytest.approx(0.88e-200, rel=1e-12, abs=0)
