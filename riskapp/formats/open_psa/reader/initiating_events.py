"""An initiating event becomes a risk of the same name, whose consequence is its event tree."""

from riskapp.engine.problems import quoted
from riskapp.formats.open_psa.carried import Element
from riskapp.formats.open_psa.reader.definitions import Definition, Definitions
from riskapp.formats.open_psa.reader.draft import Draft, Fields
from riskapp.formats.open_psa.reader.elements import arguments, attribute, only
from riskapp.formats.open_psa.reader.event_trees import EventTrees
from riskapp.formats.open_psa.reader.fault_trees import REFERENCES
from riskapp.formats.open_psa.reader.quantities import Quantities
from riskapp.formats.open_psa.reader.report import ElementError


def add_risks(definitions: Definitions, draft: Draft, trees: EventTrees, quantities: Quantities) -> None:
    followed_by = _event_trees(definitions)
    for event in definitions.of_kind("initiating-event"):
        if event.is_helper:
            continue
        fields = dict(event.fields)
        if event in followed_by:
            tree = trees.name_after(followed_by[event], attribute(event.element))
            carried = fields.get("consequence")
            classes = carried if isinstance(carried, dict) and carried.get("kind") == "event_tree" else {}
            fields["consequence"] = classes | {"kind": "event_tree", "event_tree": tree}
        if event.body:
            fields["likelihood"] = _likelihood(only(event.body, event.element, "frequency"), event, trees, quantities)
        draft.add("risks", event.name, event.element, fields)


def _likelihood(given: Element, event: Definition, trees: EventTrees, quantities: Quantities) -> Fields:
    if given.tag in REFERENCES:
        return {"kind": "fault_tree", "top": trees.fault_trees.referent(given, event.scope).name}
    if given.tag in {"consequence", "consequence-group"}:
        raise ElementError(given, "A consequence cannot start an event tree. Link the trees with <event-tree>.")
    frequency = arguments(given, 1)[0] if given.tag == "frequency" else given
    return {"kind": "number", "value": quantities.read(frequency, event), "unit": "per_year"}


def _event_trees(definitions: Definitions) -> dict[Definition, Definition]:
    """The tree that follows each initiating event: its own, or that of a group that it is in."""
    followed_by: dict[Definition, Definition] = {}
    pending = [
        (start, definitions.require("event tree", start.element, key="event-tree"))
        for start in definitions.of_kind("initiating-event", "initiating-event-group")
        if start.element.get("event-tree") is not None
    ]
    while pending:
        start, tree = pending.pop()
        if start not in followed_by and start.kind == "initiating-event-group":
            definitions.report.warn(start.element, "Each initiating event of the group {} is its own risk.", start.name)
            pending += [(definitions.require(str(member.tag).replace("-", " "), member), tree) for member in start.body]
        if followed_by.setdefault(start, tree) is not tree:
            raise ElementError(start.element, f"{quoted(start.name)} is followed by two event trees.")
    return followed_by
