"""Building exact diagrams: simplify, split into modules, and in each module let several variable orders race.

A diagram's size can differ a thousandfold between orders, and no rule picks the best in advance. So each round
doubles the steps that every order may have taken, lets a new order in and drops those that are furthest behind. An
easy module ends in the first round and pays for none of this. Rounds are counted in steps, never in seconds, so how
fast the machine is decides only whether a diagram is finished, not which one.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from riskapp.engine.boolean.annealing import Crossing, anneal
from riskapp.engine.boolean.budget import Allowance, BudgetExceededError
from riskapp.engine.boolean.conjunction import Attempt
from riskapp.engine.boolean.diagram import Diagram, Fragment, assemble
from riskapp.engine.boolean.logic import Logic
from riskapp.engine.boolean.modules import Module, split
from riskapp.engine.boolean.ordering import heaviest_first, nearest_first, outline
from riskapp.engine.boolean.preprocessing import simplify
from riskapp.engine.boolean.program import write_program

_FIRST_STEPS = 1 << 16
_STEPS_AN_INSTRUCTION = 2
"""What a program needs even in a perfect order."""
_OPEN_ROUNDS = 8
"""After these rounds no new order enters, and the leader goes on alone."""
_SURVIVORS = 2
_VISITS_A_STEP = 40
"""Annealing visits about this many inputs in the time that a diagram takes for one step."""


def build(logic: Logic, roots: Sequence[int], allowance: Allowance) -> Diagram:
    """The exact diagram of the roots. Raises BudgetExceededError if the allowance is too small."""
    logic, roots = simplify(logic, roots, allowance)
    fragments = {}
    for module in split(logic, roots):
        fragments[module.node] = race(module, allowance)
        allowance = allowance.without(fragments[module.node].size_bytes)
    return assemble(fragments, logic.variables)


def build_what_fits(logic: Logic, roots: Sequence[int], allowance: Allowance) -> dict[int, Fragment]:
    """The diagram of each module of simplified roots, but for those that are too hard and those that use them."""
    fragments: dict[int, Fragment] = {}
    grace = allowance.with_grace()
    for module in split(logic, roots):
        if not grace.seconds_left:
            break
        if all(leaf in logic.variables or leaf in fragments for leaf in module.leaves):
            with suppress(BudgetExceededError):
                fragments[module.node] = race(module, allowance)
                allowance = allowance.without(fragments[module.node].size_bytes)
    return fragments


def race(module: Module, allowance: Allowance, inner: Sequence[int] = ()) -> Fragment:
    """The module's diagram in whichever order finishes first. `inner` are further roots, with no say in the order."""
    orders = _orders(module, allowance)
    module = replace(module, roots=[*module.roots, *inner]) if inner else module
    field = [Attempt(write_program(module, next(orders), allowance))]
    step_limit = _FIRST_STEPS + _STEPS_AN_INSTRUCTION * field[0].instructions_left
    while not (winner := _run_round(field, step_limit, allowance)):
        step_limit *= 2
        field.sort(key=lambda attempt: attempt.instructions_left)
        if order := next(orders, None):
            field = [Attempt(write_program(module, order, allowance)), *field[:_SURVIVORS]]
        else:
            field = field[:1]
    fragment = winner.finish()
    allowance.check_memory(fragment.size_bytes)
    return fragment


def _run_round(field: list[Attempt], step_limit: int, allowance: Allowance) -> Attempt | None:
    """The first attempt to finish within the limit, if any. One that runs out of memory leaves the field."""
    for attempt in list(field):
        others = sum(other.table.size_bytes for other in field if other is not attempt)
        try:
            attempt.advance(step_limit, allowance.without(others))
        except BudgetExceededError:
            field.remove(attempt)
            if not field or not allowance.seconds_left:
                raise
        if not attempt.instructions_left:
            return attempt
    return None


def _orders(module: Module, allowance: Allowance) -> Iterator[list[int]]:
    """One order for each round, found with about as much work as that round gives to its diagram."""
    if len(module.gates) < 2:
        yield module.leaves
        return
    shape = outline(module)
    nearest = nearest_first(shape, allowance)
    yield nearest
    heaviest = heaviest_first(shape, allowance)
    yield heaviest
    for round_number in range(2, _OPEN_ROUNDS):
        crossing = Crossing.OPEN_GATES if round_number % 3 == 0 else Crossing.SETTLED_INPUTS
        start = heaviest if round_number % 2 else nearest
        yield anneal(shape, start, crossing, _VISITS_A_STEP * (_FIRST_STEPS << round_number), allowance)
