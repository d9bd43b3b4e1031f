import numpy as np
import pytest
from hypothesis import assume, given

from riskapp.engine.boolean import negate
from riskapp.engine.boolean.annealing import Crossing, anneal
from riskapp.engine.boolean.budget import Allowance, Budget
from riskapp.engine.boolean.modules import TOP, cut_out
from riskapp.engine.boolean.ordering import by_influence, heaviest_first, nearest_first, outline
from tests.engine.boolean.formulas import formulas, with_variables


@given(formulas())
def test_every_order_lists_each_leaf_once(case):
    module = outline(cut_out(case.logic, TOP, case.roots, ()))
    assume(module.gates)
    orders = [anneal(module, module.leaves, crossing, 2000, Allowance.start(Budget())) for crossing in Crossing]
    for order in (nearest_first(module), heaviest_first(module), by_influence(module), *orders):
        assert sorted(order) == module.leaves


@pytest.mark.parametrize(
    "arrange",
    [
        nearest_first,
        heaviest_first,
        *(lambda module, c=c: anneal(module, module.leaves, c, 10**6, Allowance.start(Budget())) for c in Crossing),
    ],
)
def test_the_inputs_of_a_gate_are_brought_together(arrange):
    logic, variables = with_variables(20)
    pairs = list(zip(variables[:10], variables[10:], strict=True))
    order = arrange(cut_out(logic, TOP, [logic.any_of(logic.all_of(pair) for pair in pairs)], ()))
    assert np.mean([abs(order.index(a >> 1) - order.index(b >> 1)) for a, b in pairs]) == 1


def test_sequences_over_the_same_tops_count_as_one_gate():
    logic, (a, b, c) = with_variables(3)
    x, y = logic.any_of([a, b]), logic.any_of([b, c])
    sequences = [logic.all_of([first, second]) for first in (x, negate(x)) for second in (y, negate(y))]
    shape = outline(cut_out(logic, TOP, sequences, ()))
    assert (len(shape.roots), len(shape.gates)) == (1, 3)
