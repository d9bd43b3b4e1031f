from hypothesis import given

from riskapp.engine.boolean.modules import independent_gates
from tests.engine.boolean.formulas import formulas


@given(formulas())
def test_a_gate_is_independent_when_nothing_else_uses_its_descendants(case):
    gates = case.logic.gates_under(case.roots)

    def is_independent(node):
        inside = set(case.logic.nodes_under([2 * node]))
        used_outside = [child for other, gate in gates.items() if other not in inside for child in gate.inputs]
        return all(literal >> 1 not in inside - {node} for literal in [*used_outside, *case.roots])

    assert independent_gates(gates, case.roots) == set(filter(is_independent, gates))
