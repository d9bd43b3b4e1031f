"""Which inputs measures change, and which risks feel that."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from riskapp.engine.dynamic.modules import couplings
from riskapp.engine.graphs import reached
from riskapp.engine.inputs.values import dependencies, names_in
from riskapp.engine.study.document import MODEL_COLLECTIONS, Study
from riskapp.engine.study.items import Part
from riskapp.engine.study.measures import InputChange, Measure
from riskapp.engine.study.references import references
from riskapp.engine.study.risks import Risk

# A measure's position among those given, and what it does.
Changes = list[tuple[int, InputChange]]


def changes_by_input(study: Study, measures: Sequence[Measure]) -> dict[tuple[str, ...], Changes]:
    """The members of a common-cause group have one value, so they go together and a change to one is to all."""
    alike = {member: group.members for group in study.common_cause_groups for member in group.members}
    found: dict[tuple[str, ...], Changes] = defaultdict(list)
    for position, measure in enumerate(measures):
        for change in measure.changes:
            found[alike.get(change.input, (change.input,))].append((position, change))
    return dict(found)


def dependencies_with_measures(study: Study) -> dict[str, list[str]]:
    """The parameters that each input uses, as it stands or under any measure."""
    uses = dependencies(study)
    for names, changes in changes_by_input(study, study.measures).items():
        for name in names:
            uses.setdefault(name, []).extend(used for _, change in changes for used in names_in(change.value))
    return uses


def model_names(part: Part) -> list[str]:
    """The parameters, events, gates and event trees that the part refers to."""
    return [reference.name for reference in references(part) if reference.collections[0] in MODEL_COLLECTIONS]


def model_uses(study: Study, of_inputs: dict[str, list[str]]) -> dict[str, list[str]]:
    """What each name of the model uses, given what its inputs do."""
    uses = of_inputs | {gate.name: list(gate.inputs) for gate in study.gates}
    uses |= {tree.name: model_names(tree) for tree in study.event_trees}
    for event, gates in couplings(study).items():
        uses[event] = [*uses.get(event, ()), *gates]
    for group in study.common_cause_groups:
        for member in group.members:
            uses.setdefault(member, []).append(group.members[0])
        if group.members:
            uses[group.members[0]] += model_names(group)
    return uses


class Reach:
    """For each name of the model, the measures that can move it."""

    def __init__(self, study: Study, measures: Sequence[Measure]) -> None:
        self._measures: dict[str, set[int]] = defaultdict(set)
        users: dict[str, list[str]] = defaultdict(list)
        for user, names in model_uses(study, dependencies_with_measures(study)).items() if measures else ():
            for name in names:
                users[name].append(user)
        for inputs, changes in changes_by_input(study, measures).items():
            for name in reached(users, inputs):
                self._measures[name] |= {position for position, _ in changes}

    def of_names(self, names: Iterable[str]) -> set[int]:
        return {position for name in names for position in self._measures.get(name, ())}

    def of_risk(self, risk: Risk) -> set[int]:
        """As it is assessed before measures."""
        sides = (side for side in (risk.likelihood, risk.consequence) if side and self._measures)
        return self.of_names(name for side in sides for name in model_names(side))
