"""What a phase's tree cannot hold."""

from collections.abc import Iterator

from riskapp.engine.checks.dynamic import Unfit
from riskapp.engine.dynamic.modules import couplings
from riskapp.engine.graphs import reached
from riskapp.engine.inputs.values import Values
from riskapp.engine.problems import Problem, quoted
from riskapp.engine.study.fault_trees import Event, Gate


def mission_problems(values: Values) -> Iterator[Problem]:
    study = values.study
    if not study.missions:
        return
    nodes = study.nodes
    unfit, acted_on, inputs = Unfit(values), couplings(study), study.gate_inputs

    def cause_of(node: Event | Gate) -> str | None:
        if node.name in acted_on or (isinstance(node, Gate) and node.is_dynamic):
            return "which is dynamic"
        return "which has no value yet" if isinstance(node, Event) and node.value is None else unfit.of(node)

    for mission in study.missions:
        used = sorted(reached(inputs, [phase.top for phase in mission.phases]))
        for name, cause in [(name, cause) for name in used if (cause := cause_of(nodes[name]))][:1]:
            yield mission.problem(f"cannot follow {quoted(name)}, {cause}", field="phases", severity="unfinished")
        for phase in mission.phases:
            for name in (each.event for each in phase.rates):
                subject = f"gives {quoted(name)} a rate in phase {quoted(phase.name)}"
                if nodes[name].kind == "house":
                    yield mission.problem(
                        f"{subject}, but that is a house event", field="phases", severity="unfinished"
                    )
                elif name not in used:
                    yield mission.problem(f"{subject}, but no phase's tree has it", field="phases", severity="warning")
