"""Event trees, and the initiating events that become risks."""

from collections import deque
from collections.abc import Iterator

from riskapp.engine.graphs import LoopError, bottom_up
from riskapp.engine.problems import quoted
from riskapp.formats.open_psa.carried import ANNOTATIONS, Element, body
from riskapp.formats.open_psa.reader.annotations import Annotations
from riskapp.formats.open_psa.reader.definitions import Definition, Definitions
from riskapp.formats.open_psa.reader.draft import Draft, Fields, part_of
from riskapp.formats.open_psa.reader.elements import arguments, attribute, misplaced, only
from riskapp.formats.open_psa.reader.fault_trees import FaultTrees
from riskapp.formats.open_psa.reader.forks import End, Forks
from riskapp.formats.open_psa.reader.instructions import Instruction, Instructions, Link
from riskapp.formats.open_psa.reader.quantities import Quantities, Situation
from riskapp.formats.open_psa.reader.report import ElementError

_PARTS = ("define-functional-event", "define-sequence", "define-branch")


class EventTrees:
    """A tree is read once, and once more for each initiating event that the model tests for and that leads to it."""

    def __init__(self, definitions: Definitions, draft: Draft, fault_trees: FaultTrees, quantities: Quantities) -> None:
        self.definitions, self.fault_trees = definitions, fault_trees
        self.instructions = Instructions(definitions, quantities)
        self._draft = draft
        trees = definitions.of_kind("event-tree")
        self.sequences = {
            attribute(sequence): sequence for tree in trees for sequence in tree.element.iterchildren("define-sequence")
        }
        testers = definitions.of_kind("event-tree", "rule", "parameter")
        self._tested_starts = _names_of("test-initiating-event", testers)
        self.tested_questions = _names_of("test-functional-event", testers)
        self._names: dict[Definition, dict[str | None, str]] = {tree: {} for tree in trees}
        self._pending: deque[tuple[Definition, str | None]] = deque()

    def name_after(self, tree: Definition, initiating_event: str | None) -> str:
        """The study's tree that stands for this one after this initiating event."""
        start, versions = initiating_event if initiating_event in self._tested_starts else None, self._names[tree]
        if start not in versions:
            versions[start] = self.definitions.names.claim(part_of(tree.name, "copy")) if versions else tree.name
            self._pending.append((tree, start))
            if len(versions) > 1:
                template = "What the tree does depends on the initiating event, so it is read again as {}."
                self.definitions.report.warn(tree.element, template, versions[start])
        return versions[start]

    def add_all(self) -> None:
        read: dict[Definition, list[tuple[str, Fields]]] = {tree: [] for tree in self._names}
        for unread in (None, *self._names):
            if unread and not self._names[unread]:
                self.name_after(unread, None)
            while self._pending:
                tree, start = self._pending.popleft()
                fields = {} if tree.is_exact else _Walk(self, tree, start).fields()
                read[tree].append((self._names[tree][start], tree.fields | fields))
        for tree, versions in read.items():
            for name, fields in versions:
                self._draft.add("event_trees", name, tree.element, fields)


def _names_of(tag: str, definitions: list[Definition]) -> set[str]:
    return {attribute(test) for definition in definitions for test in definition.element.iter(tag)}


class _Walk:
    """One event tree, from its initial state to its sequences."""

    def __init__(self, trees: EventTrees, tree: Definition, initiating_event: str | None) -> None:
        self._trees, self._tree, self._start = trees, tree, Situation(initiating_event)
        self._report = trees.definitions.report
        self._forks = Forks(trees.fault_trees)
        self._parts: dict[str, dict[str, Element]] = {tag: {} for tag in _PARTS}
        self._reached: dict[tuple[Element, Situation], End] = {}
        self._pending: deque[tuple[Element, Situation]] = deque()
        self._used: set[Element] = set()
        for part in tree.body:
            if part.tag in self._parts:
                if self._parts[str(part.tag)].setdefault(attribute(part), part) is not part:
                    raise ElementError(part, f"{quoted(attribute(part))} is defined twice in this event tree.")
            elif part.tag != "initial-state":
                raise misplaced(part, "a functional event, a sequence, a branch or the initial state")

    def fields(self) -> Fields:
        states = [part for part in self._tree.body if part.tag == "initial-state"]
        state = only(states, self._tree.element, "<initial-state>")
        opening = self._branch("start", state, self._start)
        first = opening["next"] if opening.keys() == {"name", "next"} else self._forks.lead_in(opening, state).name
        while self._pending:
            self._fill(*self._pending.popleft())
        self._report_losses()
        annotations = Annotations(self._report)
        questions = self._parts["define-functional-event"].items()
        return {
            "questions": [{"name": name} | annotations.of_definition(part).fields for name, part in questions],
            "forks": self._reached_from(first),
        }

    def _reached_from(self, first: str) -> list[Fields]:
        """Each fork before those that it leads to."""
        forks = self._forks.by_name
        successors = {
            name: [branch["next"] for branch in reversed(fork["branches"]) if "next" in branch]
            for name, fork in forks.items()
        }
        try:
            return [forks[name] for name in reversed(list(bottom_up(successors, [first])))]
        except LoopError as loop:
            raise ElementError(self._tree.element, f"The event tree's branches form a loop: {loop}.") from None

    def _fill(self, fork: Element, situation: Situation) -> None:
        question, branches = attribute(fork, "functional-event"), []
        self._part("define-functional-event", fork, question)
        for path in arguments(fork):
            if path.tag != "path":
                raise misplaced(path, "<path>")
            state = attribute(path, "state")
            tested = question in self._trees.tested_questions
            branches.append(self._branch(state, path, situation.after(question, state) if tested else situation))
        if len(branches) > 1 and not all(_collects(path) for path in fork):
            template = "A path of the fork on {} collects nothing, so it counts in full beside the others."
            self._report.warn(fork, template, question)
        self._forks.fill(self._reached[fork, situation], branches, question)

    def _branch(self, name: str, holder: Element, situation: Situation) -> Fields:
        *steps, last = self._unfolded(holder)
        if last.tag == "sequence":
            steps += body(self._part("define-sequence", last, attribute(last)))
        instructions: list[Instruction] = list(self._trees.instructions.read(steps, self._tree, situation))
        links = [instruction for instruction in instructions if isinstance(instruction, Link)]
        if links and (last.tag != "sequence" or len(links) > 1 or instructions.pop() is not links[0]):
            raise ElementError(links[0].element, "A link to an event tree must be a sequence's last instruction.")
        if links:
            target = self._trees.definitions.require("event tree", links[0].element)
            end = End("continues_in", self._trees.name_after(target, situation.initiating_event))
        elif last.tag == "sequence":
            end = End("sequence", attribute(last))
        else:
            end = self._fork(last, situation)
        return self._forks.branch(name, instructions, end, holder)

    def _unfolded(self, holder: Element) -> Iterator[Element]:
        """A path's instructions and then its fork or sequence, through any named branches."""
        seen = set()
        while holder not in seen:
            seen.add(holder)
            self._trees.instructions.count(holder)
            steps = body(holder)
            if not steps or steps[-1].tag not in {"fork", "sequence", "branch"}:
                raise ElementError(holder, "A path must end in <fork>, <sequence> or <branch>.")
            if steps[-1].tag != "branch":
                yield from steps
                return
            yield from steps[:-1]
            holder = self._part("define-branch", steps[-1], attribute(steps[-1]))
        raise ElementError(holder, f"The branch {quoted(attribute(holder))} leads back to itself.")

    def _fork(self, fork: Element, situation: Situation) -> End:
        if (fork, situation) not in self._reached:
            self._reached[fork, situation] = self._forks.reserve(attribute(fork, "functional-event"), fork)
            self._pending.append((fork, situation))
        return self._reached[fork, situation]

    def _part(self, tag: str, reference: Element, name: str) -> Element:
        """Sequences are public, so a tree may end in one that another tree defines."""
        part = self._parts[tag].get(name, self._trees.sequences.get(name) if tag == "define-sequence" else None)
        if part is None:
            noun = tag.removeprefix("define-").replace("-", " ")
            raise ElementError(reference, f"The event tree defines no {noun} {quoted(name)}.")
        self._used.add(part)
        return part

    def _report_losses(self) -> None:
        for name, part in (*self._parts["define-sequence"].items(), *self._parts["define-branch"].items()):
            if part not in self._used:
                self._report.warn(part, "No path of its event tree reaches {}.", name)
            elif any(child.tag in ANNOTATIONS for child in part):
                self._report.warn(part, "A study has no place for the label or the attributes of {}.", name)


def _collects(path: Element) -> bool:
    return any(step.tag not in {"fork", "sequence", "set-house-event"} for step in path)
