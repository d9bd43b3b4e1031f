"""The Boolean solver: probabilities, importance and minimal sets of formulas over independent variables.

A formula (`logic`) is simplified (`preprocessing`) and split into independent `modules`. Each module gets a variable
order (`ordering`, `annealing`), is spelled out as a `program` of conjunctions and is run (`conjunction`, on a
`node_table`), with several orders racing (`construction`). The `diagram` that results gives probabilities
(`evaluation`), `importance`, `witnesses` and `minimal_sets` (`minimisation`, `family`, `ranking`). What is too hard for
the `budget` gets `bounds` from diagrams of limited width (`truncation`) and from `intervals` worked out gate by gate. A
`solution` ties these together, with one `part` for each diagram.
"""

from riskapp.engine.boolean.budget import Budget, BudgetExceededError, Progress
from riskapp.engine.boolean.importance import Conditionals
from riskapp.engine.boolean.logic import FALSE, TRUE, Logic, negate
from riskapp.engine.boolean.minimal_sets import SetFamily, cut_sets, path_sets
from riskapp.engine.boolean.solution import Solution, solve
from riskapp.engine.boolean.start_up import warm_up
from riskapp.engine.boolean.witnesses import witness

__all__ = [
    "FALSE",
    "TRUE",
    "Budget",
    "BudgetExceededError",
    "Conditionals",
    "Logic",
    "Progress",
    "SetFamily",
    "Solution",
    "cut_sets",
    "negate",
    "path_sets",
    "solve",
    "warm_up",
    "witness",
]
