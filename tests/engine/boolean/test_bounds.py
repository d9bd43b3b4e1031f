import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskapp.engine.boolean import Budget, negate, solve
from riskapp.engine.boolean.budget import Allowance
from riskapp.engine.boolean.diagram import assemble
from riskapp.engine.boolean.evaluation import Evaluator
from riskapp.engine.boolean.modules import TOP, cut_out
from riskapp.engine.boolean.program import write_program
from riskapp.engine.boolean.truncation import truncate
from tests.engine.boolean.formulas import formulas, tangle, with_variables


def truncated_tables(case, width):
    """The lower and the upper functions (2, roots, states), evaluated at every assignment."""
    allowance = Allowance.start(Budget())
    module = cut_out(case.logic, TOP, case.roots, ())
    p = case.p[[case.logic.variables[leaf] for leaf in module.leaves]]
    fragment = truncate(write_program(module, module.leaves, allowance), np.column_stack([1 - p, p]), width, allowance)
    evaluator = Evaluator(assemble({TOP: fragment}, case.logic.variables))
    return evaluator.probabilities(case.states.T.astype(float, order="C")).reshape(2, len(case.roots), -1)


@settings(max_examples=300)
@given(formulas(max_variables=10), st.integers(1, 3))
def test_narrow_diagrams_enclose_the_function_at_every_assignment(case, width):
    lower, upper = truncated_tables(case, width)
    assert np.all(lower <= case.tables)
    assert np.all(upper >= case.tables)


@given(formulas())
def test_wide_diagrams_are_exact(case):
    assert np.all(truncated_tables(case, 1000) == case.tables)


@pytest.mark.parametrize("budget", [Budget(seconds=0), Budget(memory_bytes=200_000), Budget(0, 0)], ids=str)
def test_bounds_under_a_tiny_budget_hold_at_any_probabilities(budget):
    logic, (a, b, *variables) = with_variables(36)
    hard, _ = tangle(logic, variables, terms=80)
    roots = [logic.all_of([logic.any_of([a, b]), hard]), negate(hard), logic.odd_of([hard, variables[0]])]
    p = np.random.default_rng(0).random((36, 30)) ** np.arange(1, 31)
    exact = solve(logic, roots, typical=p[:, 5], budget=Budget())
    bounded = solve(logic, roots, typical=p[:, 5], budget=budget)
    (truth, _), (low, high) = exact.bounds(p), bounded.bounds(p)
    assert all(exact.exact)
    assert not any(bounded.exact)
    assert np.all((low >= 0) & (low <= truth) & (truth <= high) & (high <= 1))


def test_bounds_on_rare_events_are_close():
    logic, variables = with_variables(100)
    p = np.full(100, 1e-4)
    root, triples = tangle(logic, variables, terms=150)
    low, high = solve(logic, [root], typical=p, budget=Budget(memory_bytes=20_000_000)).bounds(p[:, None])
    rare_event_sum = len({frozenset(triple) for triple in triples}) * 1e-12
    assert 0.99 * rare_event_sum < low.item() < high.item() < 1.5 * rare_event_sum
