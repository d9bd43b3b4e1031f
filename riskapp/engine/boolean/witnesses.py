"""The smallest set of variables that makes a formula true."""

import numpy as np

from riskapp.engine.boolean.budget import Allowance, Budget
from riskapp.engine.boolean.construction import build
from riskapp.engine.boolean.diagram import Diagram
from riskapp.engine.boolean.kernels import Floats, kernel
from riskapp.engine.boolean.logic import Logic


def witness(logic: Logic, root: int, *, budget: Budget) -> frozenset[int] | None:
    """A smallest set of variables whose truth, with all others false, makes `root` true; None if there is none.

    It is the path through the diagram that takes the fewest true branches.
    """
    diagram = build(logic, [root], Allowance(budget))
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
