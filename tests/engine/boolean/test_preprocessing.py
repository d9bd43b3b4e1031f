import numpy as np
from hypothesis import given, settings

from riskapp.engine.boolean.preprocessing import simplify
from tests.engine.boolean.formulas import ample, formulas, truth_table, with_variables


@settings(max_examples=1000)
@given(formulas())
def test_simplified_roots_keep_their_truth_tables(case):
    gates_before = dict(case.logic.gates)
    logic, roots = simplify(case.logic, case.roots, ample())
    for root, table in zip(roots, case.tables, strict=True):
        assert np.array_equal(truth_table(logic, root, case.states), table)
    assert case.logic.gates == gates_before


def test_a_common_input_is_factored_out():
    logic, (a, b, c) = with_variables(3)
    simple, roots = simplify(logic, [logic.all_of([logic.any_of([a, b]), logic.any_of([a, c])])], ample())
    assert roots == [simple.any_of([a, simple.all_of([b, c])])]


def test_an_input_is_absorbed_at_any_depth():
    logic, (a, b, c, d) = with_variables(4)
    root = logic.all_of([a, logic.any_of([b, logic.all_of([c, logic.any_of([a, d])])])])
    simple, roots = simplify(logic, [root], ample())
    assert roots == [simple.all_of([a, simple.any_of([b, c])])]


def test_inputs_that_always_appear_together_get_a_gate():
    logic, (a, b, c, d) = with_variables(4)
    simple, roots = simplify(logic, [logic.any_of([a, b, c]), logic.any_of([a, b, d])], ample())
    assert roots == [simple.any_of([simple.any_of([a, b]), other]) for other in (c, d)]
