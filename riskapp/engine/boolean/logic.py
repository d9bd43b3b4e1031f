"""Boolean formulas as one shared graph, in which equal gates are stored once.

A literal is twice a node's number, plus one when it is negated. Every gate is a threshold gate: AND needs all of
its inputs, OR is a negated AND of negated inputs, and parity is spelled out in ANDs. A gate's inputs always have
lower numbers than the gate, so counting upwards visits inputs first.
"""

from collections.abc import Iterable
from typing import NamedTuple

FALSE = 0
TRUE = 1


def negate(literal: int) -> int:
    return literal ^ 1


class Gate(NamedTuple):
    """True when at least `threshold` of the literals in `inputs` are."""

    threshold: int
    inputs: tuple[int, ...]

    @property
    def is_and(self) -> bool:
        return self.threshold == len(self.inputs)


class Logic:
    """Builds formulas over numbered variables. Constants fold at once.

    `gates` maps a node to its gate, and `variables` a node to its variable's number.
    """

    def __init__(self) -> None:
        self.gates: dict[int, Gate] = {}
        self.variables: dict[int, int] = {}
        self._literal_of: dict[Gate, int] = {}

    @property
    def variable_count(self) -> int:
        return len(self.variables)

    def variable(self) -> int:
        """The literal of a new variable. Variables are numbered from 0 in order of creation."""
        node = self._next_node()
        self.variables[node] = len(self.variables)
        return 2 * node

    def all_of(self, literals: Iterable[int]) -> int:
        inputs = set(literals)
        inputs.discard(TRUE)
        if FALSE in inputs or not inputs.isdisjoint([literal ^ 1 for literal in inputs]):
            return FALSE
        if len(inputs) < 2:
            return inputs.pop() if inputs else TRUE
        return self._gate(len(inputs), inputs)

    def any_of(self, literals: Iterable[int]) -> int:
        return negate(self.all_of([literal ^ 1 for literal in literals]))

    def at_least(self, k: int, literals: Iterable[int]) -> int:
        """True when `k` or more of the literals are. A literal that is given twice counts twice."""
        given = list(literals)
        inputs = [literal for literal in given if literal > TRUE]
        k -= given.count(TRUE)
        if k <= 0:
            return TRUE
        if k > len(inputs):
            return FALSE
        if k == 1:
            return self.any_of(inputs)
        if k == len(inputs):
            return self.all_of(inputs)
        return self._gate(k, inputs)

    def odd_of(self, literals: Iterable[int]) -> int:
        """True when an odd number of the literals are: exclusive or."""
        terms = list(literals) or [FALSE]
        while len(terms) > 1:
            if len(terms) % 2:
                terms.append(FALSE)
            terms = [
                self.any_of([self.all_of([a, negate(b)]), self.all_of([negate(a), b])])
                for a, b in zip(terms[::2], terms[1::2], strict=True)
            ]
        return terms[0]

    def support(self, literal: int) -> frozenset[int]:
        """The numbers of the variables that appear in the formula."""
        return frozenset(self.variables[node] for node in self.nodes_under([literal]) if node in self.variables)

    def involves_negation(self, literal: int) -> bool:
        """Whether some variable appears negated once all negations are pushed down to the variables."""
        seen = {literal}
        pending = [literal]
        while pending:
            node, negated = divmod(pending.pop(), 2)
            if node in self.gates:
                unseen = {child ^ negated for child in self.gates[node].inputs} - seen
                seen |= unseen
                pending += unseen
            elif negated and node in self.variables:
                return True
        return False

    def nodes_under(self, literals: Iterable[int]) -> list[int]:
        """Every node that the literals depend on, their own included, with inputs before their gates."""
        seen = {literal >> 1 for literal in literals}
        pending = list(seen)
        while pending:
            if gate := self.gates.get(pending.pop()):
                for child in gate.inputs:
                    if child >> 1 not in seen:
                        seen.add(child >> 1)
                        pending.append(child >> 1)
        return sorted(seen)

    def gates_under(self, literals: Iterable[int]) -> dict[int, Gate]:
        """The gates among `nodes_under`, in the same order."""
        return {node: self.gates[node] for node in self.nodes_under(literals) if node in self.gates}

    def copy(self) -> "Logic":
        """A graph in which every literal means the same, and that can grow without changing this one."""
        twin = Logic()
        twin.gates, twin.variables, twin._literal_of = dict(self.gates), dict(self.variables), dict(self._literal_of)
        return twin

    def _gate(self, threshold: int, inputs: Iterable[int]) -> int:
        gate = Gate(threshold, tuple(sorted(inputs)))
        literal = self._literal_of.get(gate)
        if literal is None:
            node = self._next_node()
            self.gates[node] = gate
            literal = self._literal_of[gate] = 2 * node
        return literal

    def _next_node(self) -> int:
        return 1 + len(self.gates) + len(self.variables)
