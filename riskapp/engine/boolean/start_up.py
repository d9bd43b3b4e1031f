"""Loading the compiled code ahead of its first use."""

import numpy as np

from riskapp.engine.boolean.annealing import Crossing, anneal
from riskapp.engine.boolean.bounds import enclose
from riskapp.engine.boolean.budget import Allowance, Budget
from riskapp.engine.boolean.logic import Logic
from riskapp.engine.boolean.minimal_sets import cut_sets
from riskapp.engine.boolean.modules import TOP, cut_out
from riskapp.engine.boolean.node_table import NodeTable
from riskapp.engine.boolean.solution import solve
from riskapp.engine.boolean.witnesses import witness


def warm_up() -> None:
    """Load every kernel from the cache or compile it, so that no later call spends its budget on that."""
    logic, budget = Logic(), Budget(seconds=3600)
    root = logic.at_least(2, [logic.variable() for _ in range(3)])
    p = np.full(3, 0.5)

    solution = solve(logic, [root], typical=p, budget=budget)
    solution.bounds(p[:, None])
    solution.conditionals(p[:, None], np.ones((1, 1)))
    witness(logic, root, budget=budget)
    cut_sets(logic, root, budget=budget).min_cut_upper_bound(p)

    allowance = Allowance.start(budget)
    module = cut_out(logic, TOP, [root], ())
    anneal(module, module.leaves, Crossing.OPEN_GATES, 10, allowance)
    enclose(logic, {0: root}, {}, p, allowance)
    NodeTable(1).make_room(1, [], allowance)
