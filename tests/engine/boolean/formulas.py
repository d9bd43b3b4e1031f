"""Random formulas with truth tables that are worked out apart from the solver."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import prod
from random import Random

import numpy as np
from hypothesis import strategies as st

from riskapp.engine.boolean import FALSE, TRUE, Budget, Logic, negate, solve
from riskapp.engine.boolean.budget import Allowance

PROBABILITIES = [0.0, 1.0, 0.5, 0.1, 0.37, 0.9, 1e-3, 1e-9, 1e-18, 1 - 1e-9]


@dataclass
class Formulas:
    logic: Logic
    roots: list[int]
    states: np.ndarray
    """(states, variables): every assignment."""
    tables: list[np.ndarray]
    """For each root (states,): whether it is true."""
    p: np.ndarray

    def probability(self, table, given=None):
        """The exact probability, as a fraction, with some variables' probabilities replaced."""
        p = [Fraction((given or {}).get(i, x)) for i, x in enumerate(self.p)]
        return sum(prod(x if on else 1 - x for x, on in zip(p, state, strict=True)) for state in self.states[table])


@st.composite
def formulas(draw, *, monotone=False, max_roots=4, max_variables=7):
    """Gates mostly take inputs that nothing has used yet, so that both modules and shared events are common."""
    random = draw(st.integers(0, 2**32).map(Random))
    count = random.randint(1, max_variables)
    states = np.array(list(product([False, True], repeat=count)))
    logic = Logic()
    made = [(logic.variable(), states[:, i]) for i in range(count)]
    constants = [(FALSE, np.zeros(len(states), bool)), (TRUE, np.ones(len(states), bool))]
    unused = list(made)
    sharing = random.choice([0.1, 0.4, 0.8])

    def pick():
        if random.random() < 0.03:
            literal, table = random.choice(constants)
        elif unused and random.random() > sharing:
            literal, table = unused.pop(random.randrange(len(unused)))
        else:
            literal, table = random.choice(made)
        return (negate(literal), ~table) if not monotone and random.random() < 0.2 else (literal, table)

    for _ in range(random.randint(1, 12)):
        literals, tables = zip(*[pick() for _ in range(random.choice([2, 2, 3, 4]))], strict=True)
        true, k = np.sum(tables, axis=0), random.randint(1, len(tables))
        gates = [(logic.all_of(literals), true == len(tables)), (logic.any_of(literals), true > 0)] * 3
        gates.append((logic.at_least(k, literals), true >= k))
        if not monotone:
            gates.append((logic.odd_of(literals), true % 2 == 1))
        made.append(random.choice(gates))
        unused.append(made[-1])

    roots, tables = zip(made[-1], *[pick() for _ in range(random.randrange(max_roots))], strict=True)
    p = np.array([random.choice(PROBABILITIES) for _ in range(count)])
    return Formulas(logic, list(roots), states, list(tables), p)


def truth_table(logic, literal, states):
    """(states,) The literal's value at each assignment, straight from the gates."""
    values = {0: np.zeros(len(states), bool)} | {node: states[:, i] for node, i in logic.variables.items()}
    for node, gate in logic.gates_under([literal]).items():
        values[node] = sum(values[child >> 1] ^ bool(child & 1) for child in gate.inputs) >= gate.threshold
    return values[literal >> 1] ^ bool(literal & 1)


def ample():
    return Allowance.start(Budget())


def with_variables(count):
    logic = Logic()
    return logic, [logic.variable() for _ in range(count)]


def probability(logic, root, p):
    """The solver's exact answer, for one value of `p` or one for each variable."""
    p = np.broadcast_to(p, logic.variable_count)
    solution = solve(logic, [root], typical=p, budget=Budget())
    assert solution.exact == (True,)
    return solution.bounds(p[:, None])[0].item()


def tangle(logic, variables, *, terms, seed=0):
    """An OR of random triples, for which no variable order is good. Returns its literal and the triples."""
    random = np.random.default_rng(seed)
    triples = np.array([random.choice(len(variables), 3, replace=False) for _ in range(terms)])
    return logic.any_of(logic.all_of(variables[i] for i in triple) for triple in triples), triples
