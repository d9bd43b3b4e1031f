import numpy as np
import pytest
from hypothesis import assume, given

from riskapp.engine.boolean import negate
from riskapp.engine.boolean.annealing import Crossing, anneal
from riskapp.engine.boolean.budget import Allowance, Budget, BudgetExceededError
from riskapp.engine.boolean.modules import TOP, cut_out
from riskapp.engine.boolean.ordering import by_influence, heaviest_first, nearest_first, outline
from tests.engine.boolean.formulas import ample, formulas, tangle, with_variables


@given(formulas())
def test_every_order_lists_each_leaf_once(case):
    module = outline(cut_out(case.logic, TOP, case.roots, ()))
    assume(module.gates)
    orders = [anneal(module, module.leaves, crossing, 2000, ample()) for crossing in Crossing]
    orders += [arrange(module, ample()) for arrange in (nearest_first, heaviest_first, by_influence)]
    for order in orders:
        assert sorted(order) == module.leaves


@pytest.mark.parametrize(
    "arrange",
    [
        nearest_first,
        heaviest_first,
        *(lambda module, allowance, c=c: anneal(module, module.leaves, c, 10**6, allowance) for c in Crossing),
    ],
)
def test_the_inputs_of_a_gate_are_brought_together(arrange):
    logic, variables = with_variables(20)
    pairs = list(zip(variables[:10], variables[10:], strict=True))
    order = arrange(cut_out(logic, TOP, [logic.any_of(logic.all_of(pair) for pair in pairs)], ()), ample())
    assert np.mean([abs(order.index(a >> 1) - order.index(b >> 1)) for a, b in pairs]) == 1


def test_sequences_over_the_same_tops_count_as_one_gate():
    logic, (a, b, c) = with_variables(3)
    x, y = logic.any_of([a, b]), logic.any_of([b, c])
    sequences = [logic.all_of([first, second]) for first in (x, negate(x)) for second in (y, negate(y))]
    shape = outline(cut_out(logic, TOP, sequences, ()))
    assert (len(shape.roots), len(shape.gates)) == (1, 3)


@pytest.mark.parametrize("budget", [Budget(seconds=0), Budget(memory_bytes=500_000)], ids=str)
def test_ordering_a_large_module_keeps_to_the_budget(budget, monkeypatch):
    monkeypatch.setattr("riskapp.engine.boolean.ordering._VISITS_A_SLICE", 1000)
    logic, variables = with_variables(2000)
    root, _ = tangle(logic, variables, terms=4000)
    with pytest.raises(BudgetExceededError):
        nearest_first(cut_out(logic, TOP, [root], ()), Allowance.start(budget))
