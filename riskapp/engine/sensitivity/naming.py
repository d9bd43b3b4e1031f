"""Numbers that are typed into a risk or an event tree, given names so that they can be varied like parameters."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from typing import Literal

from riskapp.engine.expressions import Expression, reference_to
from riskapp.engine.study.assessments import AmountConsequence, NumberLikelihood
from riskapp.engine.study.document import Study
from riskapp.engine.study.event_trees import Branch, Damage, EventTree
from riskapp.engine.study.fault_trees import Parameter
from riskapp.engine.study.quantities import Quantity
from riskapp.engine.study.risks import Risk

# Takes a place within an item and what is typed there, and gives what is to stand there.
_Replace = Callable[[str, Quantity], Quantity]


@dataclass(frozen=True)
class Place:
    collection: Literal["parameters", "events", "risks", "event_trees"]
    item: str
    place: str = ""
    is_probability: bool = False


def is_own(quantity: Quantity | None) -> bool:
    """Whether it is an input itself, and not worked out from others."""
    return quantity is not None and not (isinstance(quantity, Expression) and quantity.names)


class Naming:
    """A study with these risks alone, whose typed numbers are parameters. ``only`` limits those to some names."""

    def __init__(self, study: Study, risks: Iterable[Risk], only: Collection[str] | None = None) -> None:
        self.places = {each.name: Place("parameters", each.name) for each in study.parameters}
        for event in study.events:
            self.places[event.name] = Place("events", event.name, is_probability=event.kind == "condition")
        self._only = only
        self._made: list[Parameter] = []
        self.event_trees = {tree.name: _in_tree(tree, self._namer("event_trees", tree)) for tree in study.event_trees}
        self.risks = {risk.name: _in_risk(risk, self._namer("risks", risk)) for risk in risks}
        self.study = study.model_copy(update={"parameters": (*study.parameters, *self._made)})

    def _namer(self, collection: Literal["risks", "event_trees"], item: Risk | EventTree) -> _Replace:
        likelihood = getattr(item, "likelihood", None)
        once = isinstance(likelihood, NumberLikelihood) and likelihood.unit == "probability"

        def replace(place: str, quantity: Quantity) -> Quantity:
            if not is_own(quantity):
                return quantity
            name = f"{item.name}: {place}"
            while name in self.places:
                name += "*"
            is_probability = place.endswith("probability") or (once and place == "likelihood")
            self.places[name] = Place(collection, item.name, place, is_probability)
            if self._only is not None and name not in self._only:
                return quantity
            self._made.append(Parameter.model_construct(name=name, value=quantity))
            return Expression(reference_to(name))

        return replace


def _in_damage(damage: Damage, prefix: str, replace: _Replace) -> Damage:
    return damage.model_copy(update={kind: replace(prefix + kind, each) for kind, each in damage.entries()})


def _in_risk(risk: Risk, replace: _Replace) -> Risk:
    likelihood, consequence = risk.likelihood, risk.consequence
    if isinstance(likelihood, NumberLikelihood):
        likelihood = likelihood.model_copy(update={"value": replace("likelihood", likelihood.value)})
    if isinstance(consequence, AmountConsequence):
        consequence = consequence.model_copy(update={"damage": _in_damage(consequence.damage, "", replace)})
    return risk.model_copy(update={"likelihood": likelihood, "consequence": consequence})


def _in_tree(tree: EventTree, replace: _Replace) -> EventTree:
    def in_branch(branch: Branch, prefix: str) -> Branch:
        given = branch.probability
        probability = None if given is None else replace(f"{prefix}probability", given)
        damage = branch.damage and _in_damage(branch.damage, prefix, replace)
        return branch.model_copy(update={"probability": probability, "damage": damage})

    forks = tuple(
        fork.model_copy(
            update={"branches": tuple(in_branch(each, f"{fork.name}={each.name} ") for each in fork.branches)}
        )
        for fork in tree.forks
    )
    return tree.model_copy(update={"forks": forks})
