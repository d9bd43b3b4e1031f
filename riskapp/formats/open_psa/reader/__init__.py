"""From Open-PSA files to a study: parse, collect the definitions, then translate each kind."""

from collections.abc import Sequence

from riskapp.engine import StudyError, parse_study
from riskapp.engine.study.document import FORMAT, VERSION
from riskapp.formats.files import File, Reading, located
from riskapp.formats.open_psa.overlaps import overlap_warnings
from riskapp.formats.open_psa.reader.common_cause import add_groups
from riskapp.formats.open_psa.reader.definitions import Definitions
from riskapp.formats.open_psa.reader.documents import Documents, is_xml
from riskapp.formats.open_psa.reader.draft import Draft
from riskapp.formats.open_psa.reader.event_trees import EventTrees
from riskapp.formats.open_psa.reader.fault_trees import FaultTrees
from riskapp.formats.open_psa.reader.initiating_events import add_risks
from riskapp.formats.open_psa.reader.quantities import Quantities
from riskapp.formats.open_psa.reader.report import ElementError, Report

__all__ = ["is_xml", "read_open_psa"]


def read_open_psa(files: Sequence[File]) -> Reading:
    """The files form one model, so each may refer to what another defines."""
    report = Report()
    try:
        definitions = Definitions(Documents(files, report), report)
        draft = _translate(definitions)
    except ElementError as error:
        raise StudyError([report.problem(error.element, str(error))]) from None
    file_names = [file.name for file in files]
    origins = {key: report.place(element) for key, element in draft.elements.items()}
    try:
        study = parse_study({**definitions.settings, **draft.collections, "format": FORMAT, "version": VERSION})
    except StudyError as error:
        raise located(error.problems, origins, file_names) from None
    overlaps = [warning for tree in study.event_trees for warning in overlap_warnings(tree)]
    warnings = located(overlaps, origins, file_names).problems if overlaps else ()
    return Reading(study, file_names, origins, report.warnings + warnings)


def _translate(definitions: Definitions) -> Draft:
    draft = Draft()
    quantities = Quantities(definitions, draft)
    fault_trees = FaultTrees(definitions, draft)
    event_trees = EventTrees(definitions, draft, fault_trees, quantities)
    quantities.add_parameters()
    fault_trees.add_gates()
    add_groups(definitions, draft, quantities)
    add_risks(definitions, draft, event_trees, quantities)
    event_trees.add_all()
    fault_trees.add_events(quantities)
    return draft
