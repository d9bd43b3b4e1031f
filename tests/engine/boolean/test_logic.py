import numpy as np
from hypothesis import given

from riskapp.engine.boolean import FALSE, TRUE, negate
from tests.engine.boolean.formulas import formulas, truth_table, with_variables


@given(formulas())
def test_gates_mean_what_they_say(case):
    for root, table in zip(case.roots, case.tables, strict=True):
        assert np.array_equal(truth_table(case.logic, root, case.states), table)


def test_equal_gates_are_one_literal():
    logic, (a, b) = with_variables(2)
    assert logic.all_of([a, b]) == logic.all_of([b, a, b]) == negate(logic.any_of([negate(a), negate(b)]))


def test_constants_fold_at_once():
    logic, (a, b) = with_variables(2)
    assert logic.all_of([]) == logic.any_of([a, TRUE]) == logic.at_least(2, [TRUE, a, TRUE]) == TRUE
    assert logic.any_of([]) == logic.all_of([a, negate(a)]) == logic.at_least(3, [a, b, FALSE]) == FALSE
    assert logic.odd_of([TRUE, a, FALSE]) == negate(a)
    assert not logic.gates


def test_support_holds_the_numbers_of_variables_made_between_gates():
    logic, (a, b) = with_variables(2)
    logic.all_of([a, b])
    assert logic.support(logic.any_of([b, logic.variable()])) == {1, 2}
    assert logic.support(TRUE) == frozenset()


def test_negation_is_found_only_where_it_reaches_a_variable():
    logic, (a, b, c) = with_variables(3)
    assert not logic.involves_negation(logic.at_least(2, [a, logic.any_of([a, b]), c]))
    assert not logic.involves_negation(negate(logic.all_of([negate(a), negate(b)])))
    assert not logic.involves_negation(TRUE)
    assert logic.involves_negation(logic.all_of([a, negate(logic.any_of([b, c]))]))
    assert logic.involves_negation(logic.odd_of([a, b]))
