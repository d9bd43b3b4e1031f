"""What each branch of a fork collects.

SCRAM takes numbers or formulas in an event tree, never both. Where a tree has both, each number becomes a helper event.
"""

from copy import deepcopy

from riskapp.engine.event_trees import branch_number
from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.distributions import SUM_TOLERANCE
from riskapp.engine.inputs.values import BASE
from riskapp.engine.study.event_trees import Branch, EventTree, Fork
from riskapp.formats.open_psa.carried import HELPER, Element
from riskapp.formats.open_psa.writer.fault_trees import FaultTrees
from riskapp.formats.open_psa.writer.markup import Identifiers, carry, constant, node
from riskapp.formats.open_psa.writer.quantities import ABOVE_ZERO, Quantities, clipped, number


class Branches:
    def __init__(self, identifiers: Identifiers, fault_trees: FaultTrees, quantities: Quantities) -> None:
        self._identifiers, self._fault_trees, self._quantities = identifiers, fault_trees, quantities
        self.helper_events: list[Element] = []

    def instructions(self, tree: EventTree, fork: Fork, *, as_formulas: bool) -> list[list[Element]]:
        """One list for each branch."""
        collected = self._formulas(tree, fork) if as_formulas else self._numbers(tree, fork)
        if fork is tree.forks[0]:
            # SCRAM passes over a path on which nothing at all is collected.
            collected = [own or [constant(True) if as_formulas else number(1.0)] for own in collected]
        tag = "collect-formula" if as_formulas else "collect-expression"
        return [
            self._rest_of_tops(fork, branch)
            if branch.rest and any(other.top for other in fork.branches)
            else [*self._set(branch.houses), *(node(tag, one) for one in own)]
            for branch, own in zip(fork.branches, collected, strict=True)
        ]

    def _rest_of_tops(self, fork: Fork, rest: Branch) -> list[Element]:
        """Each other branch's top is read under that branch's house events, which then return to their base state."""
        steps = []
        for other in fork.branches:
            if other.top:
                base = {name: self._base_value(self._quantities.values.named[name]) == 1 for name in other.houses}
                opposite = node("collect-formula", self._literal(other.top, holds=other.negated))
                steps += [*self._set(other.houses), opposite, *self._set(base)]
        return steps + self._set(rest.houses)

    def _set(self, houses: dict[str, bool]) -> list[Element]:
        return [
            node("set-house-event", constant(state), name=self._identifiers[name]) for name, state in houses.items()
        ]

    def _numbers(self, tree: EventTree, fork: Fork) -> list[list[Element]]:
        others = [branch for branch in fork.branches if not branch.rest]
        return [
            [self._left_by(tree, others)] if branch.rest else [self._number(tree, branch)] if branch.is_numeric else []
            for branch in fork.branches
        ]

    def _formulas(self, tree: EventTree, fork: Fork) -> list[list[Element]]:
        others = [branch for branch in fork.branches if not branch.rest]
        if not any(branch.top for branch in others) and sum(map(self._point, others)) <= 1 + SUM_TOLERANCE:
            return self._exclusive(tree, fork, others)
        formulas = []
        for branch in fork.branches:
            own = [self._literal(branch.top, holds=not branch.negated)] if branch.top else []
            if branch.is_numeric:
                own.append(self._helper(fork, branch, clipped(self._number(tree, branch))))
            formulas.append(own)
        return formulas

    def _exclusive(self, tree: EventTree, fork: Fork, others: list[Branch]) -> list[list[Element]]:
        """A branch is taken when its event happens and none of the earlier ones did, so that paths can add.

        The least likely branches come first, which keeps the digits of their probabilities.
        """
        if len(fork.branches) == 1 and not fork.branches[0].is_numeric:
            return [[]]
        ordered = sorted(others, key=self._point)
        formulas: dict[str, list[Element]] = {}
        none_so_far: list[Element] = []
        for position, branch in enumerate(ordered):
            chance = self._number(tree, branch)
            if position:
                chance = node("div", chance, node("max", self._left_by(tree, ordered[:position]), number(ABOVE_ZERO)))
            event = self._helper(fork, branch, clipped(chance))
            formulas[branch.name] = [*map(deepcopy, none_so_far), event]
            none_so_far.append(node("not", deepcopy(event)))
        return [formulas.get(branch.name, none_so_far) for branch in fork.branches]

    def _literal(self, top: str, *, holds: bool) -> Element:
        reference = self._fault_trees.reference(top)
        return reference if holds else node("not", reference)

    def _helper(self, fork: Fork, branch: Branch, probability: Element) -> Element:
        name = self._identifiers.new(f"{fork.name} {branch.name}")
        self.helper_events.append(node("define-basic-event", probability, name=name))
        carry(self.helper_events[-1], HELPER, {"fork": fork.name, "branch": branch.name})
        return node("basic-event", name=name)

    def _number(self, tree: EventTree, branch: Branch) -> Element:
        if branch.probability is None:
            return number(self._point(branch))
        return self._quantities.expression(branch.probability, tree)

    def _left_by(self, tree: EventTree, branches: list[Branch]) -> Element:
        if not any(branch.probability is not None and not isinstance(branch.probability, float) for branch in branches):
            return number(max(1.0 - sum(map(self._point, branches)), 0.0))
        return node("sub", number(1.0), *(self._number(tree, branch) for branch in branches))

    def _point(self, branch: Branch) -> float:
        return self._base_value(branch_number(branch, self._quantities.values))

    def _base_value(self, value: Floats) -> float:
        return float(self._quantities.values.spread(value)[BASE])
