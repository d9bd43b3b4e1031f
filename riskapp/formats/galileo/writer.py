"""From one fault tree to a Galileo file."""

from collections.abc import Iterator

from riskapp.engine import Problem, Study, StudyError
from riskapp.engine.dynamic.machine import dormancy
from riskapp.engine.graphs import reached
from riskapp.engine.inputs.values import Values
from riskapp.engine.live.excerpt import column_of, excerpt, own_problems, require_known
from riskapp.engine.problems import figure, listed, quoted
from riskapp.engine.study.fault_trees import NEGATING, SPARES, Event
from riskapp.formats.drafts import free_name
from riskapp.formats.files import Export
from riskapp.formats.galileo.reader import KINDS

_WORDS = {kind: word for word, kind in KINDS.items()} | {"inhibit": "and"}
_UNQUOTABLE = str.maketrans('"“”', "'''")


def write_galileo(study: Study, *, top: str | None = None, section: str | None = None) -> Export:
    """Raises StudyError if the format cannot hold the tree. Without a top, the study must have just one."""
    if top is None and len(study.tops) != 1:
        raise StudyError.because(
            f"A Galileo file holds one tree. Name its top: {listed(study.tops) or 'there is none'}."
        )
    top, column = top or study.tops[0], column_of(section, study)
    require_known(top, study.nodes, noun="gate", field="top")
    study = excerpt(study, [top])
    if faults := [each for each in own_problems(study) if each.severity != "warning"] or list(_obstacles(study)):
        raise StudyError(faults)
    values, inputs = Values(study), study.gate_inputs
    taken = set(study.nodes)

    names = {
        name: name if (plain := name.translate(_UNQUOTABLE)) == name else free_name(plain, taken)
        for name in sorted(taken)
    }
    waiting = {
        event.name: dormancy(gate, event)
        for gate in study.gates
        if gate.kind in SPARES
        for under in [reached(inputs, gate.inputs[1:])]
        for event in study.events
        if event.name in under
    }
    lines, frozen = [f'toplevel "{names[top]}";'], []
    for gate in study.gates:
        word = _WORDS.get(gate.kind) or f"{gate.minimum}of{len(gate.inputs)}"
        lines.append(" ".join([f'"{names[gate.name]}"', word, *(f'"{names[name]}"' for name in gate.inputs)]) + ";")
    for event in study.events:
        law, is_frozen = _law(event, values, column)
        frozen += [event.name] * is_frozen
        factor = waiting.get(event.name)
        lines.append(f'"{names[event.name]}" {law} dorm={1.0 if factor is None else factor!r};')
    messages = [f"Galileo has no mission time: give other tools {figure(study.mission_time)} hours."]
    if frozen:
        messages.append(f"Galileo has no such laws as those of {listed(frozen)}: they are written as probabilities.")
    if uncertain := [event.name for event in study.events if values.is_uncertain(event.value)]:
        messages.append(f"Galileo has no distributions: {listed(uncertain)} are written at their means.")
    content = "".join(f"{line}\n" for line in (*lines, *(f"// {message}" for message in messages)))
    return Export(content.encode(), tuple(Problem(severity="warning", message=message) for message in messages))


def _obstacles(study: Study) -> Iterator[Problem]:
    for node in study.nodes.values():
        if node.kind in NEGATING or node.kind == "initiator":
            noun = "an initiator" if node.kind == "initiator" else f"a {node.kind.upper()} gate"
            yield node.problem(f"is {noun}, which Galileo lacks", severity="unfinished")
    for group in study.common_cause_groups:
        yield group.problem("cannot be written, since Galileo has no such groups", severity="unfinished")


def _law(event: Event, values: Values, column: int) -> tuple[str, bool]:
    """The event's value, and whether its course in time is lost."""
    chance = f"prob={float(values.spread(values.named[event.name])[column])!r}"
    if not values.has_lifetime(event.name):
        return chance, True
    life = values.lifetime_in(event.name, column)
    if not life.rate:
        return chance, False
    if life.shape == 1 and life.start == 0:
        return f"lambda={float(life.rate)!r}", False
    if any(gate.is_dynamic for gate in values.study.gates):
        cause = f"has a Weibull life, which Galileo's dynamic gates lack. Give {quoted(event.name)} a constant rate"
        raise StudyError([event.problem(cause, field="value", severity="unfinished")])
    return chance, True
