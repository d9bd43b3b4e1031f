from itertools import pairwise

import numpy as np
import pytest
from scipy.stats import binom

from riskapp.engine.boolean import Budget, BudgetExceededError, construction
from riskapp.engine.boolean.budget import Allowance
from tests.engine.boolean.formulas import probability, tangle, with_variables


@pytest.mark.parametrize("first_steps", [1, 1 << 16], ids=["many rounds", "one round"])
def test_a_diagram_that_outgrows_its_table_matches_enumeration(monkeypatch, first_steps):
    monkeypatch.setattr(construction, "_FIRST_STEPS", first_steps)
    logic, variables = with_variables(18)
    root, triples = tangle(logic, variables, terms=60)
    p = np.linspace(0.05, 0.4, 18)
    states = (np.arange(2**18)[:, None] >> np.arange(18) & 1).astype(bool)
    expected = np.where(states, p, 1 - p).prod(axis=1) @ states[:, triples].all(axis=2).any(axis=1)
    assert probability(logic, root, p) == pytest.approx(expected, rel=1e-12)


def test_a_chain_of_5000_gates_computes():
    logic, (root, *variables) = with_variables(5001)
    expected = 0.3
    for depth, variable in enumerate(variables):
        root = logic.all_of([root, variable]) if depth % 2 else logic.any_of([root, variable])
        expected = expected * 0.3 if depth % 2 else expected + 0.3 - expected * 0.3
    assert probability(logic, root, 0.3) == pytest.approx(expected, rel=1e-12)


def test_a_chain_of_5000_gates_without_modules_computes():
    logic, variables = with_variables(5001)
    root = logic.all_of(variables[:2])
    for pair in pairwise(variables[1:]):
        root = logic.at_least(2, [root, root, logic.all_of(pair), logic.all_of(pair)])
    p = 0.01
    no_two_in_a_row = np.linalg.matrix_power(np.array([[1 - p, p], [1 - p, 0]]), 5001)[0].sum()
    assert probability(logic, root, p) == pytest.approx(1 - no_two_in_a_row, rel=1e-9)


@pytest.mark.parametrize("k", [1, 3, 4999, 5000])
def test_a_gate_of_5000_inputs_computes(k):
    logic, variables = with_variables(5000)
    p = k / 5001
    assert probability(logic, logic.at_least(k, variables), p) == pytest.approx(binom.sf(k - 1, 5000, p), rel=1e-9)


@pytest.mark.parametrize(("budget", "cause"), [(Budget(seconds=0), "time"), (Budget(memory_bytes=1_000_000), "memory")])
def test_a_hard_formula_stops_at_its_budget(budget, cause):
    logic, variables = with_variables(150)
    with pytest.raises(BudgetExceededError, match=cause):
        construction.build(logic, [tangle(logic, variables, terms=300)[0]], Allowance.start(budget))
