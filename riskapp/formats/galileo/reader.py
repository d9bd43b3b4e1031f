"""From Galileo files to a study."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from riskapp.engine.graphs import reached
from riskapp.engine.problems import figure, listed, quoted
from riskapp.engine.study.fault_trees import SPARES, Event, Gate
from riskapp.formats.drafts import TreeDraft, fault_at, free_name, text_of
from riskapp.formats.files import File, Reading
from riskapp.formats.galileo.statements import Word, statements

KINDS = {
    **{"and": "and", "or": "or", "pand": "priority_and", "fdep": "dependency", "seq": "sequence"},
    **{"csp": "cold_spare", "wsp": "warm_spare", "hsp": "hot_spare"},
}
_OTHER_SPELLINGS = {"pand-inc": "priority_and", "spare": "warm_spare"}
_VOTE = re.compile(r"(\d{1,6})(?:of|/)(\d{1,6})|vot(\d{1,6})")
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE)
_READ = ("lambda", "prob", "dorm", "cov", "res")
# At these values they change nothing.
_NEUTRAL = {"repl": 1.0, "repair": 0.0, "phases": 1.0}
_ACTING = {"dependency", "sequence"}
_WAITING = {"cold_spare": 0.0, "hot_spare": 1.0}


def is_galileo(file: File) -> bool:
    start = file.content[:4000].replace(b"\0", b"")
    return file.name.lower().endswith(".dft") or (
        bool(re.search(rb"(?im)^\W{0,3}toplevel\s", start)) and not re.match(rb"[^\w/]*[{<]", start)
    )


@dataclass
class _Node:
    place: str
    kind: str = ""  # Of a gate.
    inputs: list[str] = field(default_factory=list)
    minimum: int | None = None
    numbers: dict[str, float] = field(default_factory=dict)


def read_galileo(files: Sequence[File]) -> Reading:
    """The files form one model. Rates are taken to be per hour."""
    nodes: dict[str, _Node] = {}
    tops: dict[str, str] = {}
    for file in files:
        for first, *rest in statements(text_of(file), file.name):
            place = f"{file.name}, line {first.line}"
            if first.keyword == "toplevel":
                if len(rest) != 1:
                    raise fault_at(place, "“toplevel” takes one name, and then “;”.")
                tops[rest[0].text] = place
            elif first.keyword == "param":
                raise fault_at(place, "Parameters are not read. Give each rate as a number.")
            elif first.text in nodes:
                raise fault_at(place, f"{quoted(first.text)} is defined already, in {nodes[first.text].place}.")
            else:
                nodes[first.text] = _node(first.text, rest, place)
    if not tops:
        raise fault_at(files[0].name, 'It has no statement such as toplevel "System"; to name its top.')
    for name, place in (*tops.items(), *((name, node.place) for node in nodes.values() for name in node.inputs)):
        if name not in nodes:
            raise fault_at(place, f"{quoted(name)} is used, but is not defined.")
    return _draft(nodes, tops).reading([file.name for file in files])


def _node(name: str, words: list[Word], place: str) -> _Node:
    if not words:
        raise fault_at(place, f"{quoted(name)} needs a kind of gate, or a rate such as lambda=0.5.")
    kind, *rest = words
    if rest and rest[0].keyword == "=" and not kind.keyword.startswith(("pdep", "pand<")):
        return _Node(place, numbers=_numbers(name, words, place))
    vote = _VOTE.fullmatch(kind.keyword)
    if not (own := "at_least" if vote else KINDS.get(kind.keyword) or _OTHER_SPELLINGS.get(kind.keyword)):
        known = ", ".join([*KINDS, "2of3", "vot2"])
        raise fault_at(
            place, f"{quoted(name)} is of the kind {quoted(kind.text)}, which is not read. These are: {known}."
        )
    for word in rest:
        if word.keyword == "=" or (word.line > kind.line and word.keyword in KINDS):
            raise fault_at(place, f"The statement of {quoted(name)} does not end in “;”.")
    node = _Node(place, own, [word.text for word in rest], int(vote[1] or vote[3]) if vote else None)
    if vote and vote[2] and int(vote[2]) != len(rest):
        raise fault_at(place, f"{quoted(name)} is {kind.text}, but has {len(rest)} inputs.")
    if own in {"and", "or", "dependency"}:
        node.inputs = list(dict.fromkeys(node.inputs))
    return node


def _numbers(name: str, words: list[Word], place: str) -> dict[str, float]:
    numbers: dict[str, float] = {}
    for at in range(0, len(words), 3):
        key, *rest = words[at : at + 3]
        if len(rest) < 2 or rest[0].keyword != "=":
            raise fault_at(
                place, f"{quoted(name)} has {quoted(key.text)} where “;” or a pair such as dorm=0.5 belongs."
            )
        if not _NUMBER.fullmatch(rest[1].text) or not 0 <= (value := float(rest[1].text)) <= 1e30:
            raise fault_at(place, f"{quoted(name)} has {key.text}={quoted(rest[1].text)}, and needs a number from 0.")
        if key.keyword in numbers:
            raise fault_at(place, f"{quoted(name)} has {key.text} twice.")
        if key.keyword in _READ:
            numbers[key.keyword] = value
        elif _NEUTRAL.get(key.keyword) != value:
            raise fault_at(place, f"{quoted(name)} has {quoted(key.text)}={figure(value)}, which is not modelled here.")
    if "lambda" in numbers and numbers.get("prob") == 0:  # Some tools write every attribute.
        del numbers["prob"]
    if numbers.keys() & {"lambda", "prob"} not in ({"lambda"}, {"prob"}):
        raise fault_at(place, f"{quoted(name)} needs either lambda= or prob=.")
    return numbers


def _draft(nodes: dict[str, _Node], tops: dict[str, str]) -> TreeDraft:
    draft, taken = TreeDraft(), set(nodes)
    used = {name for node in nodes.values() for name in node.inputs}
    for top, place in tops.items():
        if nodes[top].kind == "dependency":
            raise fault_at(place, f"The top {quoted(top)} is a functional dependency, which has no output.")
        if top in used or nodes[top].kind in {"", "sequence"}:
            # Our tops are the gates that nothing uses, so this one gets a gate over it, which takes its name.
            inner = free_name(f"{top}_itself", taken)
            nodes[inner], nodes[top] = nodes[top], _Node(place, "or", [])
            for node in nodes.values():
                node.inputs[:] = [inner if name == top else name for name in node.inputs]
            nodes[top].inputs.append(inner)
    inputs = {name: node.inputs for name, node in nodes.items() if node.kind}
    waiting = _waiting(nodes, inputs, draft)
    for name in (*tops, *nodes):
        node = nodes[name]
        if node.kind:
            draft.add(Gate, node.place, name=name, kind=node.kind, minimum=node.minimum, inputs=node.inputs)
        else:
            if node.numbers.get("cov", 1) != 1 or node.numbers.get("res"):
                draft.warn(
                    node.place, f"The coverage and restoration of {quoted(name)} are not modelled, and left out."
                )
            rate = node.numbers.get("lambda")
            value: Any = node.numbers["prob"] if rate is None else {"kind": "exponential", "rate": rate}
            draft.add(Event, node.place, name=name, value=value, dormancy=waiting.get(name))
    used = {*tops, *(name for own in inputs.values() for name in own)}
    if others := [name for name in inputs if name not in used and nodes[name].kind not in _ACTING]:
        draft.warn(nodes[others[0]].place, f"No gate uses {listed(others)}, so each is a top of its own.")
    return draft


def _waiting(nodes: dict[str, _Node], inputs: dict[str, list[str]], draft: TreeDraft) -> dict[str, float]:
    """The dormancy of each event under a spare. An event's own counts, whatever the kind of its gate."""
    found: dict[str, float] = {}
    for name, gate in nodes.items():
        if gate.kind not in SPARES:
            continue
        usual = _WAITING.get(gate.kind)
        for event in sorted(reached(inputs, gate.inputs[1:]) - inputs.keys()):
            numbers = nodes[event].numbers
            found.setdefault(event, numbers.get("dorm", 1.0 if usual is None else usual))
            if usual is None and "dorm" not in numbers and "lambda" in numbers:
                draft.warn(nodes[event].place, f"The spare {quoted(event)} has no dorm=, and waits at its full rate.")
            if usual is not None and found[event] != usual:
                cause = f"is read as a warm spare gate, since {quoted(event)} has dorm={figure(found[event])}"
                draft.warn(gate.place, f"{quoted(name)} {cause}.")
                gate.kind = "warm_spare"
    return found
