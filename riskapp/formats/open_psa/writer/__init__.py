"""From a study to one Open-PSA file that SCRAM accepts and that we read back unchanged."""

from lxml import etree

from riskapp.engine import Study, StudyError, check
from riskapp.engine.inputs.values import Values
from riskapp.formats.files import Export
from riskapp.formats.open_psa.carried import EXACT, FIELDS, Element, event_trees_digest
from riskapp.formats.open_psa.writer.branches import Branches
from riskapp.formats.open_psa.writer.event_trees import STRUCTURE, EventTrees, initiating_events
from riskapp.formats.open_psa.writer.fault_trees import FaultTrees
from riskapp.formats.open_psa.writer.losses import losses
from riskapp.formats.open_psa.writer.markup import Identifiers, carry, fields_of, node
from riskapp.formats.open_psa.writer.quantities import Quantities
from riskapp.formats.open_psa.writer.sections import only_section

_WRITTEN = {"parameters", "events", "gates", "common_cause_groups", "event_trees", "risks"}


def write_open_psa(study: Study, *, section: str | None = None) -> Export:
    """With the base values, or with one section's. Raises StudyError if the study cannot be written as it stands."""
    _require_writable(study)
    if section is not None:
        study = only_section(study, section)
    identifiers = Identifiers(
        item.name for item in (*study.events, *study.gates, *study.parameters, *study.event_trees)
    )
    quantities = Quantities(Values(study), identifiers)
    root = _model(study, identifiers, quantities)
    carried = study.model_dump(mode="json", exclude_defaults=True, exclude=_WRITTEN)
    carry(root, FIELDS, carried)
    content = etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)
    return Export(content, (*losses(study, carried, quantities, section), *quantities.warnings))


def _require_writable(study: Study) -> None:
    """The format lets an event lack its value. It has no way to write a gate or a group that is half made."""
    members = {name for group in study.common_cause_groups for name in group.members}
    faults = [
        problem
        for problem in check(study)
        if problem.severity == "invalid"
        or (problem.severity == "unfinished" and problem.collection in {"gates", "common_cause_groups"})
    ]
    faults += [
        event.problem("has no value yet, and its common-cause group needs one", field="value", severity="unfinished")
        for event in study.events
        if event.name in members and event.value is None
    ]
    faults += [
        gate.problem("is dynamic, and Open-PSA has no such gate. Galileo has", field="kind", severity="unfinished")
        for gate in study.gates
        if gate.is_dynamic
    ]
    if faults:
        raise StudyError(faults)


def _model(study: Study, identifiers: Identifiers, quantities: Quantities) -> Element:
    fault_trees = FaultTrees(study, identifiers, quantities)
    branches = Branches(identifiers, fault_trees, quantities)
    event_trees = list(map(EventTrees(study, identifiers, branches).element, study.event_trees))
    root = node("opsa-mef", *initiating_events(study, identifiers), *event_trees)
    if study.gates:
        # SCRAM looks for tops within each fault tree, so only a single one gives it the same tops as ours.
        root.append(node("define-fault-tree", *fault_trees.gates(), name="model"))
    root.extend(fault_trees.groups())
    root.append(node("model-data", *fault_trees.data(), *branches.helper_events))
    seal = event_trees_digest(root)
    for tree, element in zip(study.event_trees, event_trees, strict=True):
        carry(element, EXACT, {field: fields_of(tree).get(field, []) for field in STRUCTURE}, type=seal)
    return root
