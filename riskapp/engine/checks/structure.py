"""What a tree still lacks before it can be computed, and units that do not go together."""

from collections.abc import Iterator

from riskapp.engine.checks.dynamic import dynamic_problems
from riskapp.engine.checks.register import register_problems
from riskapp.engine.dynamic.modules import logic_gates
from riskapp.engine.initiators import Initiators
from riskapp.engine.inputs.values import Values
from riskapp.engine.problems import Problem, listed, quoted
from riskapp.engine.study.document import Study
from riskapp.engine.study.references import references


def structure_problems(values: Values) -> Iterator[Problem]:
    study = values.study
    initiators = Initiators(study)
    yield from _missing_values(study)
    yield from _gate_problems(study, initiators)
    yield from dynamic_problems(values)
    yield from _branch_problems(study, initiators)
    yield from register_problems(values, initiators)


def _missing_values(study: Study) -> Iterator[Problem]:
    empty = [event for event in study.events if event.value is None]
    users = (*study.gates, *study.common_cause_groups, *study.event_trees, *study.risks) if empty else ()
    used = {reference.name for item in users for reference in references(item) if "events" in reference.collections}
    for event in empty:
        if event.name in used:
            yield event.problem("has no value yet", field="value", severity="unfinished")


def _gate_problems(study: Study, initiators: Initiators) -> Iterator[Problem]:
    for gate in logic_gates(study).values():
        if len(gate.inputs) < gate.fewest_inputs:
            cause = f"needs at least {gate.fewest_inputs} inputs, and has {len(gate.inputs)}"
            yield gate.problem(cause if gate.inputs else "has no inputs yet", field="inputs", severity="unfinished")
        units = initiators.by_unit(gate.name) if initiators.exist else {}
        if len(units) > 1 and all(len(initiators.by_unit(name)) <= 1 for name in gate.inputs):
            cause = (
                f"adds intensities per metre ({listed(units['per_metre'])}) and per year ({listed(units['per_year'])})"
            )
            yield gate.problem(cause, field="inputs", severity="unfinished")


def _branch_problems(study: Study, initiators: Initiators) -> Iterator[Problem]:
    houses = {event.name for event in study.events if event.kind == "house"}
    for tree in study.event_trees:
        for fork in tree.forks:
            for branch in fork.branches:
                place = f"branch {quoted(branch.name)} of fork {quoted(fork.name)}"
                if branch.top and (below := initiators.below(branch.top)):
                    cause = f"needs a probability on {place}, but {quoted(branch.top)} is an intensity, through"
                    yield tree.problem(f"{cause} {listed(below)}", field="forks", severity="unfinished")
                for name in sorted(branch.houses.keys() - houses):
                    yield tree.problem(f"sets {quoted(name)} on {place}, but that is no house event", field="forks")
