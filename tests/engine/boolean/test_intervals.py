from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskapp.engine.boolean import Budget, solve
from riskapp.engine.boolean.intervals import Intervals
from tests.engine.boolean.formulas import formulas, tangle, with_variables


@settings(max_examples=400)
@given(st.booleans().flatmap(lambda monotone: formulas(monotone=monotone, max_variables=6)))
def test_bounds_hold_the_probability_in_exact_arithmetic(case):
    roots = zip(case.roots, case.tables, strict=True)
    sides = [(root ^ negated, table ^ bool(negated)) for root, table in roots for negated in (0, 1)]
    low, high = Intervals.of(case.logic, [root for root, _ in sides]).bounds(case.p[:, None])
    for row, (_, table) in enumerate(sides):
        assert Fraction(low[row, 0]) <= case.probability(table) <= Fraction(high[row, 0])


def test_bounds_meet_in_a_tree_with_no_repeated_event():
    logic, (a, b, c) = with_variables(3)
    root = logic.all_of([a, logic.any_of([b, c])])
    for bound in Intervals.of(logic, [root]).bounds(np.array([[0.1, 0.5], [0.1, 1e-18], [0.1, 1e-18]])):
        assert bound[0] == pytest.approx([0.019, 1e-18], rel=1e-13, abs=0)


def test_with_no_budget_at_all_rare_events_are_still_bounded_by_their_sum():
    logic, variables = with_variables(100)
    p = np.full(100, 1e-4)
    root, triples = tangle(logic, variables, terms=150)
    low, high = solve(logic, [root], typical=p, budget=Budget(0, 0)).bounds(p[:, None])
    assert low.item() > 1e-12
    assert high.item() == pytest.approx(len({frozenset(triple) for triple in triples}) * 1e-12, rel=1e-3, abs=0)
