"""From OpenFTA files to a study."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from riskapp.engine.problems import quoted
from riskapp.engine.study.fault_trees import Event, Gate
from riskapp.formats.drafts import TreeDraft, fault_at, free_name
from riskapp.formats.files import File, Reading, check_size, plain_name
from riskapp.formats.open_fta.database import Entry, read_database
from riskapp.formats.open_fta.tree_file import Node, TreeFile, read_tree_file

# Finds the file of that plain name beside the first one.
Beside = Callable[[File, str], File | None]

_GATES = {"A": "and", "O": "or", "X": "or", "P": "and", "H": "and"}
_COMPUTED_AS = {"X": "exclusive OR as a plain OR", "P": "priority AND as a plain AND"}
_SYMBOLS = {"B": "basic", "U": "undeveloped", "E": "basic", "C": "conditioning"}


def is_open_fta(file: File) -> bool:
    return file.name.lower().endswith((".fta", ".ped"))


def read_open_fta(files: Sequence[File], beside: Beside) -> Reading:
    """Each tree that no other transfers in is a top. Rates are taken to be per hour."""
    return _Reader(files, beside).reading()


def _under(root: Node) -> Iterator[Node]:
    """Each node before those under it."""
    pending = [root]
    while pending:
        yield (node := pending.pop())
        pending += reversed(node.children)


class _Reader:
    def __init__(self, files: Sequence[File], beside: Beside) -> None:
        self._beside, self._draft = beside, TreeDraft()
        self._files: dict[str, File] = {}
        for file in files:
            if self._files.setdefault(plain_name(file.name), file).content != file.content:
                raise fault_at(file.name, "Another file has the same name, and trees find each other by name.")
        self._trees: dict[str, TreeFile] = {}
        self._databases: dict[str, dict[str, Entry]] = {}
        self._entries: dict[str, Entry] = {}
        self._leaves: dict[str, Node] = {}
        self._missing: dict[str, str] = {}
        waiting = [name for name in self._files if name.endswith(".fta")]
        if not waiting:
            raise fault_at(files[0].name, "A .ped file holds only events. Give its tree, the .fta file, with it.")
        for name in waiting:
            if name not in self._trees:
                waiting += self._read(name)
        if self._missing:
            place, names = next(iter(self._missing.values())), " and ".join(map(quoted, list(self._missing)[:20]))
            raise fault_at(place, f"It needs {names}. Give all the files of the model together.")

    def _companion(self, written: str, of: File, place: str) -> str | None:
        name = plain_name(written)
        if name not in self._files and (found := self._beside(of, name)):
            check_size(found)
            self._files[name] = found
        if name not in self._files:
            self._missing.setdefault(re.split(r"[/\\]", written)[-1], place)
        return name if name in self._files else None

    def _read(self, name: str) -> list[str]:
        """Returns the files that it transfers in."""
        file = self._files[name]
        tree = self._trees[name] = read_tree_file(file)
        nodes = list(_under(tree.root))
        leaves = [node for node in nodes if node.letter in _SYMBOLS]
        database = tree.database and leaves and self._companion(tree.database, file, f"{file.name}, line 1")
        if database and database not in self._databases:
            self._databases[database] = read_database(self._files[database])
        for node in leaves:
            self._leaves.setdefault(node.id, node)
            entry = self._databases[database].get(node.id) if database else None
            if entry and (earlier := self._entries.setdefault(node.id, entry))[1:3] != entry[1:3]:
                raise fault_at(entry.place, f"{quoted(node.id)} has another value in {earlier.place}.")
        transfers = (self._companion(node.id, file, node.place) for node in nodes if node.letter == "I")
        return [each for each in transfers if each]

    def reading(self) -> Reading:
        self._taken = set(self._leaves)
        transferred = {plain_name(n.id) for tree in self._trees.values() for n in _under(tree.root) if n.letter == "I"}
        order = sorted(self._trees, key=transferred.__contains__)
        self._tops = {name: self._name(self._trees[name].root, self._stem(name)) for name in order}
        for name in order:
            self._add_tree(self._trees[name].root, self._tops[name])
        for name, node in self._leaves.items():
            self._add_event(name, node)
        return self._draft.reading([file.name for file in self._files.values()])

    def _stem(self, name: str) -> str:
        return re.split(r"[/\\]", self._files[name].name)[-1].rsplit(".", 1)[0].replace("`", "'")[:150] or "top"

    def _name(self, node: Node, otherwise: str) -> str:
        is_named = node.id.upper() != "NULL" and node.letter in {"M", *_GATES}
        return free_name(node.id if is_named else otherwise, self._taken)

    def _add_tree(self, root: Node, top: str) -> None:
        pending = [(root, top)]
        while pending:
            node, name = pending.pop()
            label, parts = node.text, self._children(node)
            if node.letter == "M" and len(parts) == 1 and parts[0].letter in _GATES:
                node, parts = parts[0], self._children(parts[0])
            elif node.letter not in {"M", *_GATES}:
                parts = [node]
            if node.letter == "M" and len(parts) > 1:
                raise fault_at(node.place, f"{quoted(node.id)} stands over {len(parts)} nodes with no gate between.")
            if node.letter in _COMPUTED_AS:
                self._draft.warn(
                    node.place, f"OpenFTA computes its {_COMPUTED_AS[node.letter]}, and so is {quoted(name)} read."
                )
            names = {id(part): self._input(part, pending) for part in parts}
            conditions = [names[id(part)] for part in parts if part.letter == "C"]
            kind, inputs = _GATES.get(node.letter, "or"), list(dict.fromkeys(names.values()))
            causes = [each for each in inputs if each not in conditions]
            fields = {"name": name, "label": label[:500], "notes": label * (len(label) > 500)}
            if conditions and len(causes) > 1 and kind == "or":
                inner = free_name(f"{name}_causes", self._taken)
                self._draft.add(Gate, node.place, name=inner, kind="or", inputs=causes)
                causes = [inner]
            if conditions:
                kind, inputs = "inhibit" if len(causes) == len(conditions) == 1 else "and", [*causes, *conditions]
            self._draft.add(Gate, node.place, **fields, kind=kind, inputs=list(dict.fromkeys(inputs)))

    def _children(self, node: Node) -> list[Node]:
        if node.children and node.letter not in {"M", *_GATES}:
            raise fault_at(node.place, f"{quoted(node.id)} is no gate, and cannot have nodes under it.")
        for child in node.children:
            if child.letter == "N":
                self._draft.warn(
                    child.place, f"The unanalysed condition {quoted(child.id)} is only a remark, and is left out."
                )
        return [child for child in node.children if child.letter not in "NT"]

    def _input(self, node: Node, pending: list[tuple[Node, str]]) -> str:
        """The name under which a gate lists the node. One that becomes a gate is put off."""
        if node.letter in _SYMBOLS or node.letter == "I":
            self._children(node)
            return self._tops[plain_name(node.id)] if node.letter == "I" else node.id
        if node.letter in "NT":
            raise fault_at(node.place, "A tree cannot start with a marker.")
        pending.append((node, self._name(node, "gate")))
        return pending[-1][1]

    def _add_event(self, name: str, node: Node) -> None:
        fields: dict[str, Any] = {}
        if entry := self._entries.get(name):
            value = {"kind": "exponential", "rate": entry.value} if entry.is_rate else entry.value
            fields = {"value": value, "label": entry.description[:500]}
            fields["notes"] = entry.description * (len(entry.description) > 500)
        else:
            self._draft.warn(node.place, f"{quoted(name)} is not in the tree's .ped file, and so has no value.")
        self._draft.add(Event, entry.place if entry else node.place, name=name, symbol=_SYMBOLS[node.letter], **fields)
