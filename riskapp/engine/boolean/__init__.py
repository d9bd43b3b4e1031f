"""The Boolean solver: probabilities and importance of formulas over independent variables."""

from riskapp.engine.boolean.budget import Budget, BudgetExceededError, Progress
from riskapp.engine.boolean.importance import Conditionals
from riskapp.engine.boolean.logic import FALSE, TRUE, Logic, negate
from riskapp.engine.boolean.solution import Solution, solve
from riskapp.engine.boolean.witnesses import witness

__all__ = [
    "FALSE",
    "TRUE",
    "Budget",
    "BudgetExceededError",
    "Conditionals",
    "Logic",
    "Progress",
    "Solution",
    "negate",
    "solve",
    "witness",
]
