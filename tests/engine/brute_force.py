"""Random small models, and their figures by listing every state. Nothing here uses the engine."""

from itertools import product
from math import prod

from hypothesis import strategies as st

PROBABILITIES = st.sampled_from([0.0, 1.0, 0.5, 1e-7]) | st.floats(0.001, 0.999)


def is_true(name, gates, state):
    if name in state:
        return state[name]
    gate = gates[name]
    true = sum(is_true(child, gates, state) for child in gate["inputs"])
    return {
        "and": true == len(gate["inputs"]),
        "inhibit": true == 2,
        "or": true >= 1,
        "at_least": true >= gate.get("minimum", 0),
        "xor": true % 2 == 1,
        "not": true == 0,
    }[gate["kind"]]


def probability(predicate, probabilities):
    total = 0.0
    for bits in product([False, True], repeat=len(probabilities)):
        state = dict(zip(probabilities, bits, strict=True))
        if predicate(state):
            total += prod(p if state[name] else 1 - p for name, p in probabilities.items())
    return total


@st.composite
def random_gates(draw, leaves, kinds=("and", "or", "at_least", "not", "xor", "inhibit"), most=6):
    """Gates by name. Each may use any leaf or earlier gate, so events and gates repeat."""
    gates = {}
    for number in range(draw(st.integers(1, most))):
        kind = draw(st.sampled_from(kinds))
        size = {"not": 1, "inhibit": 2}.get(kind)
        choices = st.sampled_from([*gates, *leaves])
        inputs = draw(st.lists(choices, min_size=size or 2, max_size=size or 4, unique=True))
        gates[f"g{number}"] = {"name": f"g{number}", "kind": kind, "inputs": inputs}
        if kind == "at_least":
            gates[f"g{number}"]["minimum"] = draw(st.integers(1, len(inputs)))
    return gates
