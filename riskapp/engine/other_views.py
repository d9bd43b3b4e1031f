"""Which other views a fault tree has, and the tree as its success tree and as a Petri net (Prívara, 3.2)."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import combinations
from math import comb
from typing import Literal, NamedTuple

from riskapp.engine.dynamic.modules import couplings
from riskapp.engine.graphs import bottom_up, reached
from riskapp.engine.inputs.values import Values
from riskapp.engine.live.excerpt import column_of, require_known
from riskapp.engine.problems import StudyError, quoted
from riskapp.engine.study.document import Study
from riskapp.engine.study.fault_trees import NEGATING, Event, Gate

View = Literal["success_tree", "block_diagram", "petri_net"]
_NOUNS: dict[View, str] = {
    "success_tree": "success tree",
    "block_diagram": "reliability block diagram",
    "petri_net": "Petri net",
}
TITLES = {view: noun[0].upper() + noun[1:] for view, noun in _NOUNS.items()}
MAX_TRANSITIONS = 20_000


def nodes_for(view: View, study: Study, top: str) -> dict[str, Gate | Event]:
    """The top and all under it. Raises StudyError, with the reason, if the view does not apply."""
    nodes = study.nodes
    require_known(top, nodes, noun="gate or event", field="top")
    under, acting = reached(study.gate_inputs, [top]), couplings(study)
    for name in (name for name in nodes if name in under):
        node, cause = nodes[name], None
        if name in acting or (isinstance(node, Gate) and node.is_dynamic):
            dynamic = acting[name][0] if name in acting else name
            cause = f"{quoted(dynamic)} is a dynamic gate, and this view cannot show an order of events"
        elif isinstance(node, Gate) and len(node.inputs) < node.fewest_inputs:
            cause = f"{quoted(name)} lacks inputs"
        elif node.kind in NEGATING and (view, node.kind) != ("success_tree", "not"):
            cause = f"under the {node.kind.upper()} gate {quoted(name)} a further failure can undo the top"
        if cause:
            raise StudyError.because(f"This tree has no {_NOUNS[view]}: {cause}.")
    return {name: node for name, node in nodes.items() if name in under}


def failures_needed(gate: Gate) -> int:
    return len(gate.inputs) if gate.kind in {"and", "inhibit"} else gate.fewest_inputs


def success_gate(gate: Gate) -> Gate:
    """De Morgan's dual: it holds when the gate does not, over inputs that hold when the gate's do not."""
    if gate.kind == "at_least":
        return gate.model_copy(update={"minimum": len(gate.inputs) - failures_needed(gate) + 1})
    return gate.model_copy(update={"kind": {"or": "and", "not": "not"}.get(gate.kind, "or")})


class Place(NamedTuple):
    node: str
    is_copy: bool = False
    is_marked: bool = False


class Transition(NamedTuple):
    takes: tuple[int, ...]
    gives: tuple[int, ...]


@dataclass
class PetriNet:
    """With a token on each failed event's place, one reaches the last place just if the top happens."""

    places: list[Place] = field(default_factory=list)
    transitions: list[Transition] = field(default_factory=list)  # Each after those that give to it.

    def add(self, place: Place) -> int:
        self.places.append(place)
        return len(self.places) - 1


def petri_net(study: Study, top: str, section: str | None = None) -> PetriNet:
    """A gate has a transition for each least set of its inputs. What several gates use is first copied for each."""
    nodes, net = nodes_for("petri_net", study, top), PetriNet()
    gates = {name: node for name, node in nodes.items() if isinstance(node, Gate)}
    if sum(comb(len(gate.inputs), failures_needed(gate)) for gate in gates.values()) > MAX_TRANSITIONS:
        raise StudyError.because(
            f"The Petri net of {quoted(top)} would pass the limit of {MAX_TRANSITIONS:,} transitions."
        )
    uses = Counter(name for gate in gates.values() for name in gate.inputs)
    values, column = Values(study), column_of(section, study)
    unused: dict[str, list[int]] = {}
    for name in bottom_up({name: getattr(node, "inputs", ()) for name, node in nodes.items()}, [top]):
        is_true = nodes[name].kind == "house" and values.spread(values.named[name])[column] == 1
        own = net.add(Place(name, is_marked=bool(is_true)))
        if gate := gates.get(name):
            inputs = [unused[each].pop(0) for each in gate.inputs]
            net.transitions += [Transition(each, (own,)) for each in combinations(inputs, failures_needed(gate))]
        unused[name] = [net.add(Place(name, is_copy=True)) for _ in range(uses[name])] if uses[name] > 1 else [own]
        if uses[name] > 1:
            net.transitions.append(Transition((own,), tuple(unused[name])))
    return net
