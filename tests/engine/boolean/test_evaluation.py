import numpy as np
import pytest

from riskapp.engine.boolean import Budget, negate, solve
from tests.engine.boolean.formulas import probability, with_variables


def close_to(expected, rel=1e-12):
    return pytest.approx(expected, rel=rel, abs=0)


def test_a_shared_event_counts_once():
    logic, (a, b, c) = with_variables(3)
    assert probability(logic, logic.all_of([logic.any_of([a, b]), logic.any_of([a, c])]), 0.1) == close_to(0.109)


@pytest.mark.parametrize(("k", "expected"), [(2, 6e-10), (3, 4e-15), (4, 1e-20)])
def test_votes_of_rare_events(k, expected):
    logic, variables = with_variables(4)
    assert probability(logic, logic.at_least(k, variables), 1e-5) == close_to(expected, rel=2e-5)


def test_tiny_probabilities_add():
    logic, variables = with_variables(2)
    assert probability(logic, logic.any_of(variables), 1e-18) == close_to(2e-18)


def test_the_complement_of_a_near_certainty_keeps_its_precision():
    logic, variables = with_variables(2)
    p = 1 - 1e-9
    assert probability(logic, negate(logic.any_of(variables)), p) == close_to((1 - p) ** 2)


def test_forty_redundant_pairs():
    logic, variables = with_variables(80)
    root = logic.all_of(logic.any_of(variables[i : i + 2]) for i in range(0, 80, 2))
    assert probability(logic, root, 0.5) == close_to(0.75**40)


@pytest.mark.parametrize("cases", [0, 1, 1000])
def test_each_case_gets_its_own_answer(cases):
    logic, (a, b, c) = with_variables(3)
    roots = [logic.at_least(2, [a, b, c]), negate(b)]
    x, y, z = p = np.random.default_rng(1).random((cases, 3)).T
    low, _ = solve(logic, roots, typical=np.full(3, 0.5), budget=Budget()).bounds(p)
    np.testing.assert_allclose(low, [x * y + y * z + x * z - 2 * x * y * z, 1 - y], rtol=1e-12)
