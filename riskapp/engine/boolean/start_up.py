"""Loading the compiled code ahead of its first use."""

from collections.abc import Callable
from functools import partial

import numpy as np

from riskapp.engine.boolean.annealing import Crossing, anneal
from riskapp.engine.boolean.bounds import enclose
from riskapp.engine.boolean.budget import Allowance, Budget, Progress
from riskapp.engine.boolean.intervals import Intervals
from riskapp.engine.boolean.logic import Logic
from riskapp.engine.boolean.minimal_sets import cut_sets
from riskapp.engine.boolean.modules import TOP, cut_out
from riskapp.engine.boolean.node_table import NodeTable
from riskapp.engine.boolean.solution import solve
from riskapp.engine.boolean.witnesses import witness


def warm_up(progress: Progress | None = None) -> None:
    """Load every kernel from the cache or compile it, so that no later call spends its budget on that."""
    logic, budget = Logic(), Budget(seconds=3600)
    root = logic.at_least(2, [logic.variable() for _ in range(3)])
    p = np.full(3, 0.5)
    allowance = Allowance.start(budget)
    module = cut_out(logic, TOP, [root], ())
    solved = partial(solve, logic, [root], typical=p, budget=budget)
    steps: list[Callable[[], object]] = [
        lambda: NodeTable(1).make_room(1, [], allowance),
        lambda: solved().bounds(p[:, None]),
        lambda: solved().conditionals(p[:, None], np.ones((1, 1))),
        lambda: witness(logic, root, budget=budget),
        lambda: cut_sets(logic, root, budget=budget).min_cut_upper_bound(p),
        lambda: anneal(module, module.leaves, Crossing.OPEN_GATES, 10, allowance),
        lambda: Intervals.of(logic, [root]).bounds(p[:, None]),
        lambda: enclose(logic, {0: root}, {}, p, allowance),
    ]
    for done, step in enumerate(steps):
        if progress:
            progress(done / len(steps), "Loading the solver (the first run compiles it)")
        step()
