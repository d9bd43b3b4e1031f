"""Rewriting formulas into equivalent ones that have smaller diagrams and more independent modules.

The rules are stated for AND. They hold for OR as well, because an OR is stored as a negated AND.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence

from riskapp.engine.boolean.budget import Allowance
from riskapp.engine.boolean.logic import FALSE, TRUE, Logic, negate
from riskapp.engine.boolean.modules import independent_gates

_MAX_ROUNDS = 10
_WORTHWHILE_SHRINKAGE = 0.98
_MOST_FACTS = 10_000
"""Only so many shared nodes are propagated, because the memory for them grows with the square of their number."""


def simplify(logic: Logic, roots: Sequence[int], allowance: Allowance) -> tuple[Logic, list[int]]:
    """A copy of the graph, and in it roots that are equivalent to the given ones. It stops early if time is up."""
    grace = allowance.with_grace()
    graph = _merge(_Graph(logic.copy(), list(roots)))
    for _ in range(_MAX_ROUNDS):
        if not grace.seconds_left:
            return graph.logic, graph.roots
        size = graph.uses.total()
        graph = _merge(_factor(_propagate(graph)))
        if graph.uses.total() >= _WORTHWHILE_SHRINKAGE * size:
            break
    graph = _gather_independent(_group_companions(graph))
    return graph.logic, graph.roots


class _Graph:
    """The gates under some roots, with the number of times that each node is used."""

    def __init__(self, logic: Logic, roots: list[int]) -> None:
        self.logic = logic
        self.roots = roots
        self.gates = logic.gates_under(roots)
        self.uses = Counter([child >> 1 for gate in self.gates.values() for child in gate.inputs])
        self.uses.update({root >> 1 for root in roots})
        self.private_ands = {node for node, gate in self.gates.items() if self.uses[node] == 1 and gate.is_and}
        self._rewritten: dict[int, int] = {}

    def rewrite(self, rule: Callable[[int], list[int] | None]) -> "_Graph":
        """Rebuild every gate, inputs first.

        `rule` gives a gate's new inputs, or None to keep them. Only an AND may change their number.
        """
        rewritten = self._rewritten = {}
        for node, gate in self.gates.items():
            inputs = rule(node)
            if inputs is None and rewritten.keys().isdisjoint(gate.inputs):
                continue
            inputs = self.current(gate.inputs) if inputs is None else inputs
            literal = self.logic.all_of(inputs) if gate.is_and else self.logic.at_least(gate.threshold, inputs)
            rewritten[2 * node], rewritten[2 * node + 1] = literal, negate(literal)
        roots = self.current(self.roots)
        return self if roots == self.roots else _Graph(self.logic, roots)

    def current(self, literals: Sequence[int]) -> list[int]:
        """What the literals have become in the rewriting that is under way."""
        return [self._rewritten.get(literal, literal) for literal in literals]


def _merge(graph: _Graph) -> _Graph:
    """a and (b and c) = a and b and c, where nothing else uses the inner gate."""
    ands = [gate for gate in graph.gates.values() if gate.is_and]
    inner = {2 * node for node in graph.private_ands} & {child for gate in ands for child in gate.inputs}

    def rule(node: int) -> list[int] | None:
        if 2 * node in inner or inner.isdisjoint(graph.gates[node].inputs):
            return None
        inputs, pending = [], list(graph.gates[node].inputs)
        while pending:
            child = pending.pop()
            if child in inner:
                pending += graph.gates[child >> 1].inputs
            else:
                inputs.append(child)
        return graph.current(inputs)

    return graph.rewrite(rule) if inner else graph


def _propagate(graph: _Graph) -> _Graph:
    """a and f(a) = a and f(true). A gate may assume the literals that stand beside every way down to it."""
    shared = [node for node, uses in graph.uses.items() if uses > 1][:_MOST_FACTS]
    bit = {2 * node + negated: 1 << (2 * i + negated) for i, node in enumerate(shared) for negated in (0, 1)}
    assumed = {root >> 1: 0 for root in graph.roots}
    decided: dict[int, dict[int, int]] = defaultdict(dict)
    for node, gate in reversed(graph.gates.items()):
        facts = assumed.pop(node)
        beside = 0
        for child in bit.keys() & gate.inputs:
            beside |= bit[child]
            if facts & (bit[child] | bit[child ^ 1]):
                decided[node][child] = TRUE if facts & bit[child] else FALSE
        if gate.is_and:
            facts |= beside
        for child in gate.inputs:
            if child >> 1 in graph.gates:
                assumed[child >> 1] = assumed.get(child >> 1, facts) & facts

    def rule(node: int) -> list[int] | None:
        if node not in decided:
            return None
        return graph.current([decided[node].get(child, child) for child in graph.gates[node].inputs])

    return graph.rewrite(rule) if decided else graph


def _factor(graph: _Graph) -> _Graph:
    """(a or b) and (a or c) = a or (b and c), the most common input first, where nothing else uses the ORs."""
    logic = graph.logic
    private_ors = {2 * node + 1 for node in graph.private_ands}

    def rule(node: int) -> list[int] | None:
        gate = graph.gates[node]
        ors = sorted(private_ors.intersection(gate.inputs))
        if len(ors) < 2 or not gate.is_and:
            return None
        terms = {child: set(graph.current(graph.gates[child >> 1].inputs)) for child in ors}
        holders = defaultdict(list)
        for child, term in terms.items():
            for literal in term:
                holders[literal].append(child)
        factored = []
        for candidates in sorted(holders.values(), key=len, reverse=True):
            group = [child for child in candidates if child in terms]
            if len(group) > 1:
                alike = [terms.pop(child) for child in group]
                common = set.intersection(*alike)
                rest = logic.any_of([logic.all_of(term - common) for term in alike])
                factored.append(negate(logic.all_of([*common, rest])))
        if not factored:
            return None
        return factored + graph.current([child for child in gate.inputs if child in terms or child not in private_ors])

    return graph.rewrite(rule)


def _group_companions(graph: _Graph) -> _Graph:
    """Inputs that always appear together, in the same several ANDs, get one gate of their own."""
    parents = defaultdict(list)
    for node, gate in graph.gates.items():
        if gate.is_and:
            for child in gate.inputs:
                parents[child].append(node)
    companions = defaultdict(list)
    for child, nodes in parents.items():
        if len(nodes) == graph.uses[child >> 1] > 1:
            companions[tuple(nodes)].append(child)
    groups = defaultdict(list)
    for shared_by, group in companions.items():
        if len(group) > 1:
            for node in shared_by:
                groups[node].append(group)
    return graph.rewrite(lambda node: _bracket(graph, node, groups[node]) if node in groups else None)


def _gather_independent(graph: _Graph) -> _Graph:
    """The inputs of an AND that share nothing with the rest of the graph get one gate, which is then a module."""
    dependent = graph.gates.keys() - independent_gates(graph.gates, graph.roots)

    def rule(node: int) -> list[int] | None:
        gate = graph.gates[node]
        own = [child for child in gate.inputs if graph.uses[child >> 1] == 1 and child >> 1 not in dependent]
        return _bracket(graph, node, [own]) if gate.is_and and 1 < len(own) < len(gate.inputs) else None

    return graph.rewrite(rule)


def _bracket(graph: _Graph, node: int, groups: list[list[int]]) -> list[int]:
    """The inputs of an AND, with each group of them replaced by its conjunction."""
    rest = set(graph.gates[node].inputs).difference(*groups)
    return graph.current(list(rest)) + [graph.logic.all_of(graph.current(group)) for group in groups]
