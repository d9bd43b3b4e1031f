from collections import Counter
from math import comb, expm1, log1p, prod

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from riskapp.engine.boolean import Budget, BudgetExceededError, cut_sets, negate, path_sets, solve
from tests.engine.boolean.formulas import formulas, tangle, with_variables

ANY_FORMULA = formulas(max_variables=9) | formulas(max_variables=9, monotone=True)


def minimal(states):
    sets = [frozenset(state.nonzero()[0].tolist()) for state in states]
    return sorted(tuple(sorted(one)) for one in sets if not any(other < one for other in sets))


def listed(family, p, **filters):
    return [members for members, _ in family.most_probable(p, limit=1000, **filters)]


@settings(max_examples=300)
@given(ANY_FORMULA, st.booleans())
def test_cut_sets_and_path_sets_match_enumeration(case, reuse):
    solution = solve(case.logic, case.roots, typical=case.p, budget=Budget()) if reuse else None
    table = case.tables[0]
    for find, expected in ((cut_sets, minimal(case.states[table])), (path_sets, minimal(~case.states[~table]))):
        family = find(case.logic, case.roots[0], budget=Budget(), solution=solution)
        assert sorted(listed(family, case.p)) == expected
        assert family.count == len(expected)
        assert family.by_order == Counter(map(len, expected))
        assert family.singles == tuple(members[0] for members in expected if len(members) == 1)


@settings(max_examples=300)
@given(ANY_FORMULA, st.none() | st.integers(0, 3), st.sampled_from([None, 0, 1]), st.sampled_from([0, 0.0123]))
def test_filtered_sets_come_most_probable_first_and_in_pages(case, max_order, containing, cut_off):
    weights = 3 * case.p
    family = cut_sets(case.logic, case.roots[0], budget=Budget())
    matching = [
        members
        for members in minimal(case.states[case.tables[0]])
        if (max_order is None or len(members) <= max_order) and containing in (None, *members)
    ]
    products = {members: prod(weights[list(members)]) for members in matching}
    expected = {members: product for members, product in products.items() if product >= cut_off}
    filters = {"max_order": max_order, "containing": containing}

    found = family.most_probable(weights, limit=1000, cut_off=cut_off, **filters)
    assert dict(found) == pytest.approx(expected, rel=1e-12, abs=0)
    assert [product for _, product in found] == pytest.approx(sorted(expected.values())[::-1], rel=1e-12, abs=0)
    assert family.most_probable(weights, offset=1, limit=2, cut_off=cut_off, **filters) == found[1:3]
    assert family.count_matching(**filters) == len(matching)


@settings(max_examples=300)
@given(ANY_FORMULA)
def test_approximations_match_their_definitions(case):
    family = cut_sets(case.logic, case.roots[0], budget=Budget())
    products = [prod(case.p[list(members)]) for members in minimal(case.states[case.tables[0]])]
    upper_bound = 1 if 1 in products else -expm1(sum(log1p(-product) for product in products))
    assert family.rare_event_sum(case.p) == pytest.approx(sum(products), rel=1e-12, abs=0)
    assert family.min_cut_upper_bound(case.p) == pytest.approx(upper_bound, rel=1e-12, abs=0)


@pytest.mark.parametrize("pairs", [40, 70])
def test_astronomically_many_tied_sets_are_counted_and_paged(pairs):
    logic, variables = with_variables(2 * pairs)
    root = logic.all_of(logic.any_of(variables[i : i + 2]) for i in range(0, 2 * pairs, 2))
    family, p = cut_sets(logic, root, budget=Budget()), np.full(2 * pairs, 0.5)
    assert family.by_order == {pairs: 2**pairs}
    assert family.count_matching(containing=3) == 2 ** (pairs - 1)
    assert len(dict(family.most_probable(p, offset=100, limit=50))) == 50
    assert family.min_cut_upper_bound(p) == pytest.approx(-expm1(-1))


def test_a_wide_vote_has_binomially_many_sets():
    logic, variables = with_variables(5000)
    root = logic.at_least(3, variables)
    assert cut_sets(logic, root, budget=Budget()).by_order == {3: comb(5000, 3)}
    assert path_sets(logic, root, budget=Budget()).by_order == {4998: comb(5000, 2)}


@pytest.mark.parametrize("with_negation", [False, True])
def test_sets_survive_the_growth_of_their_table(with_negation):
    logic, (switch, *variables) = with_variables(31)
    root, triples = tangle(logic, variables, terms=80)
    family = cut_sets(logic, logic.all_of([root, negate(switch)]) if with_negation else root, budget=Budget())
    assert set(listed(family, np.ones(31))) == {tuple(sorted(triple + 1)) for triple in triples}


def test_sets_are_refused_when_the_budget_is_too_small():
    logic, variables = with_variables(150)
    with pytest.raises(BudgetExceededError):
        cut_sets(logic, tangle(logic, variables, terms=300)[0], budget=Budget(seconds=0))
