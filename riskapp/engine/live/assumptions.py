"""What if: events and gates that are set true or false, as a house event is. Only the gates above them change."""

from collections.abc import Iterator, Mapping

from riskapp.engine.graphs import reached
from riskapp.engine.problems import Problem, listed
from riskapp.engine.study.document import Study
from riskapp.engine.study.fault_trees import Event


def stand_in(name: str) -> str:
    """The name of an assumed node's house event. No user's name holds a backtick."""
    return f"`{name}"


def assuming(study: Study, assumed: Mapping[str, bool]) -> Study:
    """The study with a house event in each place of an assumed node. The nodes stay, for what lies under them."""
    if not assumed:
        return study
    houses = [
        Event.model_construct(name=stand_in(name), kind="house", value=float(state)) for name, state in assumed.items()
    ]
    gates = [
        gate.model_copy(update={"inputs": tuple(stand_in(name) if name in assumed else name for name in gate.inputs)})
        for gate in study.gates
    ]
    return study.model_copy(update={"events": (*study.events, *houses), "gates": tuple(gates)})


def caveats(study: Study, top: str, assumed: Mapping[str, bool]) -> Iterator[Problem]:
    """Where setting a node is not the same as learning that it has happened, or that it has not."""
    inputs = study.gate_inputs
    in_effect = reached({name: below for name, below in inputs.items() if name not in assumed}, [top])
    chances = {event.name for event in study.events if event.kind != "house" and event.name not in assumed} & in_effect
    fellows = {member: group.members for group in study.common_cause_groups for member in group.members}
    for node in (*study.events, *study.gates):
        if node.name in assumed and node.name in in_effect:
            under = reached(inputs, [node.name])
            if shared := sorted(chances & under.union(*(fellows.get(name, ()) for name in under))):
                cause = f"is set by an assumption, which leaves {listed(shared)} unchanged elsewhere in the tree"
                yield node.problem(f"{cause}, although they are not independent of it", severity="warning")
