"""A small set of variables that makes a formula true."""

from collections import defaultdict
from itertools import chain

import numpy as np

from riskapp.engine.boolean.budget import Allowance, Budget, BudgetExceededError
from riskapp.engine.boolean.construction import build
from riskapp.engine.boolean.diagram import Diagram
from riskapp.engine.boolean.kernels import Floats, kernel
from riskapp.engine.boolean.logic import Logic


def witness(logic: Logic, root: int, *, budget: Budget) -> frozenset[int] | None:
    """A minimal set of variables whose truth, with all others false, makes `root` true; None if there is none.

    Only a formula with negation can be too hard for the budget, and raise BudgetExceededError.
    """
    allowance = Allowance.start(budget)
    if logic.involves_negation(root):
        return _shortest_path(build(logic, [root], allowance))
    try:
        return _shortest_path(build(logic, [root], allowance.lasting(0.0)))
    except BudgetExceededError:
        return _pare_down(logic, root)


def _pare_down(logic: Logic, root: int) -> frozenset[int]:
    """For a formula without negation: start with every variable true, and make false each that the root can spare."""
    parents = defaultdict(list)
    spare = {root >> 1: 0}
    polarity = {root >> 1: root & 1}
    for node, (threshold, inputs) in reversed(logic.gates_under([root]).items()):
        spare[node] = threshold - 1 if polarity[node] else len(inputs) - threshold
        for child in inputs:
            polarity[child >> 1] = polarity[node] ^ (child & 1)
            parents[child >> 1].append(node)

    needed = set()
    for leaf in sorted(polarity.keys() & logic.variables.keys()):
        fallen = [leaf]
        for node in fallen:
            for parent in parents[node]:
                spare[parent] -= 1
                if spare[parent] == -1:
                    fallen.append(parent)
        if root >> 1 in fallen:
            needed.add(logic.variables[leaf])
            for parent in chain.from_iterable(parents[node] for node in fallen):
                spare[parent] += 1
    return frozenset(needed)


def _shortest_path(diagram: Diagram) -> frozenset[int] | None:
    """The true variables on the way to true that has fewest of them."""
    cost, test_cost = np.empty(2 * len(diagram.level)), np.empty((len(diagram.tested), 2))
    _fewest_true_variables(diagram, cost, test_cost)
    if cost[diagram.roots[0]] == np.inf:
        return None
    chosen = set()
    pending = [int(diagram.roots[0])]
    while pending:
        node, negated = divmod(pending.pop(), 2)
        if node == 0:
            continue
        level = diagram.level[node]
        children = [int(diagram.low[node]) ^ negated, int(diagram.high[node]) ^ negated]
        branch = int(np.argmin(test_cost[level] + cost[children]))
        pending.append(children[branch])
        tested = int(diagram.tested[level])
        if tested < 0:
            pending.append(int(diagram.module_root[-tested]) ^ 1 ^ branch)
        elif branch:
            chosen.add(tested)
    return frozenset(chosen)


@kernel
def _fewest_true_variables(diagram: Diagram, cost: Floats, test_cost: Floats) -> None:
    """Fill `cost` (edges,) for making each edge true, and `test_cost` (levels, 2) for taking each branch."""
    cost[0], cost[1] = np.inf, 0.0
    for edge in range(2, len(cost)):
        node, negated = edge >> 1, edge & 1
        level = diagram.level[node]
        false, true = 0.0, 1.0
        if diagram.tested[level] < 0:
            module = diagram.module_root[-diagram.tested[level]]
            false, true = cost[module ^ 1], cost[module]
        test_cost[level, 0], test_cost[level, 1] = false, true
        cost[edge] = min(false + cost[diagram.low[node] ^ negated], true + cost[diagram.high[node] ^ negated])
