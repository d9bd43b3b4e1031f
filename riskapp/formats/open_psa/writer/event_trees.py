"""Event trees, and risks as the initiating events that lead into them."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from copy import deepcopy

from riskapp.engine import Study
from riskapp.engine.graphs import LoopError, bottom_up
from riskapp.engine.study.assessments import EventTreeConsequence
from riskapp.engine.study.event_trees import Branch, EventTree, Fork
from riskapp.formats.open_psa.carried import HELPER, Element
from riskapp.formats.open_psa.writer.branches import Branches
from riskapp.formats.open_psa.writer.markup import Identifiers, add_label, carry, definition, node

# A fork that several branches lead to is written out for each, since SCRAM 0.16 at times sees a loop among named
# branches that have none. They serve only to keep a very deep tree within the nesting that XML parsers allow.
MAX_NESTED_FORKS = 100
STRUCTURE = ("questions", "forks")


def initiating_events(study: Study, identifiers: Identifiers) -> Iterator[Element]:
    names = Identifiers(risk.name for risk in study.risks)
    led_into = {name for links in study.event_tree_links.values() for name in links}
    for risk in study.risks:
        tree = risk.consequence.event_tree if isinstance(risk.consequence, EventTreeConsequence) else None
        # Classes beside a tree have no place in the body, so that consequence is carried too.
        is_said = tree and not (risk.consequence and risk.consequence.classes)
        element = definition(
            "define-initiating-event", risk, names[risk.name], written=["consequence"] if is_said else []
        )
        if tree:
            element.set("event-tree", identifiers[tree])
            led_into.add(tree)
        yield element
    for name in (tree.name for tree in study.event_trees if tree.name not in led_into):
        # We compute a tree that nothing leads into, and SCRAM does not.
        element = node("define-initiating-event", name=names.new(name), event_tree=identifiers[name])
        carry(element, HELPER, {"event_tree": name})
        yield element


class EventTrees:
    def __init__(self, study: Study, identifiers: Identifiers, branches: Branches) -> None:
        self._identifiers, self._branches = identifiers, branches
        self._with_formulas = _with_formulas(study)
        # Sequences are public: each is defined once, in the first tree that ends in it.
        self._sequences = Identifiers(
            branch.sequence
            for tree in study.event_trees
            for fork in tree.forks
            for branch in fork.branches
            if branch.sequence
        )
        self._defined: set[str] = set()
        self._new_sequences: list[Element] = []

    def element(self, tree: EventTree) -> Element:
        forks = {fork.name: fork for fork in tree.forks}
        order = [forks[name] for name in bottom_up(tree.successors, list(forks)[:1])]
        columns, column_of = _functional_events(tree, order[::-1])
        names = Identifiers(forks)
        written_out: dict[str, Element] = {}
        heights: Counter[str | None] = Counter()
        named_branches = []
        for fork in order:
            element = node("fork", *self._paths(tree, fork, written_out), functional_event=column_of[fork.name])
            height = 1 + max(heights[branch.next] for branch in fork.branches)
            if height > MAX_NESTED_FORKS:
                named_branches.append(node("define-branch", element, name=names[fork.name]))
                element, height = node("branch", name=names[fork.name]), 0
            written_out[fork.name], heights[fork.name] = element, height
        start = written_out[order[-1].name] if order else self._sequence(self._sequences.new("outcome"), "")
        body = (*columns, *self._new_sequences, *named_branches, node("initial-state", start))
        self._new_sequences = []
        return definition("define-event-tree", tree, self._identifiers[tree.name], *body, written=STRUCTURE)

    def _paths(self, tree: EventTree, fork: Fork, written_out: dict[str, Element]) -> Iterator[Element]:
        states = Identifiers(branch.name for branch in fork.branches)
        instructions = self._branches.instructions(tree, fork, as_formulas=tree.name in self._with_formulas)
        for branch, own in zip(fork.branches, instructions, strict=True):
            end = deepcopy(written_out[branch.next]) if branch.next else self._end(fork, branch)
            yield node("path", *own, end, state=states[branch.name])

    def _end(self, fork: Fork, branch: Branch) -> Element:
        if branch.sequence:
            return self._sequence(self._sequences[branch.sequence], branch.sequence)
        if branch.continues_in:
            link = node("event-tree", name=self._identifiers[branch.continues_in])
            return self._sequence(self._sequences.new(f"to {branch.continues_in}"), "", link)
        return self._sequence(self._sequences.new(f"{fork.name} {branch.name}"), "")

    def _sequence(self, identifier: str, name: str, *instructions: Element) -> Element:
        if identifier not in self._defined:
            self._defined.add(identifier)
            self._new_sequences.append(node("define-sequence", *instructions, name=identifier))
            add_label(self._new_sequences[-1], "" if name == identifier else name)
        return node("sequence", name=identifier)


def _with_formulas(study: Study) -> set[str]:
    """The trees that follow a fault tree, and all that are linked with those in either direction."""
    neighbours = defaultdict(list)
    for name, links in study.event_tree_links.items():
        for link in links:
            neighbours[name].append(link)
            neighbours[link].append(name)
    pending = [
        tree.name for tree in study.event_trees if any(branch.top for fork in tree.forks for branch in fork.branches)
    ]
    found = set()
    while pending:
        found.add(name := pending.pop())
        pending += neighbours.pop(name, [])
    return found


def _functional_events(tree: EventTree, forks: list[Fork]) -> tuple[list[Element], dict[str, str]]:
    """The columns, and each fork's own. Every path must pass the columns from left to right, and none twice."""
    names = Identifiers(question.name for question in tree.questions)
    labels = {names[question.name]: question.label or question.name for question in tree.questions}
    column_of = {fork.name: names[fork.question] if fork.question else names.new(fork.name) for fork in forks}
    earlier: dict[str, list[str]] = {column: [] for column in (*labels, *column_of.values())}
    for fork in forks:
        for following in filter(None, (branch.next for branch in fork.branches)):
            earlier[column_of[following]].append(column_of[fork.name])
    try:
        columns = list(bottom_up(earlier, earlier))
    except LoopError:
        column_of = {fork.name: names.new(fork.name) for fork in forks}
        columns = list(column_of.values())
    elements = [node("define-functional-event", name=column) for column in columns]
    for column, element in zip(columns, elements, strict=True):
        add_label(element, "" if labels.get(column) == column else labels.get(column, ""))
    return elements, column_of
