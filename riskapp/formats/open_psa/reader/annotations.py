"""Labels and attributes, as fields of a study's items."""

from typing import Any, NamedTuple

from riskapp.engine import StudyError
from riskapp.engine.problems import quoted
from riskapp.formats.open_psa.carried import EXACT, FIELDS, HELPER, Element, digest, event_trees_digest, one_line
from riskapp.formats.open_psa.reader.report import ElementError, Report
from riskapp.formats.study_json import read_json

LONGEST_LABEL = 500
_WITH_NOTES = {"define-gate", "define-basic-event", "define-house-event", "define-parameter", "define-event-tree"}


class Annotated(NamedTuple):
    fields: dict[str, Any]
    is_exact: bool
    is_helper: bool


class Annotations:
    def __init__(self, report: Report) -> None:
        self._report = report
        self._event_tree_digests: dict[Element, str] = {}

    def of_model(self, root: Element) -> dict[str, Any]:
        attributes = _attributes(root)
        fields = _carried(attributes.pop(FIELDS, []))
        lines = [_label(root), *_remarks(attributes)]
        return {"description": "\n".join(filter(None, lines))} | fields

    def of_definition(self, definition: Element) -> Annotated:
        attributes, label = _attributes(definition), _label(definition)
        fields = _carried(attributes.pop(FIELDS, []))
        # The study's own label differs from the file's in line breaks at most, unless the file's was edited.
        if label != one_line(str(fields.get("label") or fields.get("name", ""))) or "label" not in fields:
            fields["label"] = self._shortened(definition, label)
        exact = attributes.pop(EXACT, [])
        is_exact = bool(exact) and exact[0].get("type") == self._digest(definition)
        if is_exact:
            fields |= _carried(exact)
        elif exact:
            template = "{} was edited after its export. It is read as it stands, without what only a study can hold."
            self._report.warn(definition, template, definition.get("name", ""))
        is_helper = bool(attributes.pop(HELPER, []))
        if attributes and definition.tag in _WITH_NOTES:
            fields["notes"] = "\n".join(filter(None, [str(fields.get("notes", "")), *_remarks(attributes)]))
            template = "The attributes of {} take no part in any result, and are kept as its notes."
            self._report.warn(definition, template, definition.get("name", ""))
        elif attributes:
            self._report.warn(definition, "The attributes of {} are left out.", definition.get("name", ""))
        return Annotated(fields, is_exact, is_helper)

    def _shortened(self, definition: Element, label: str) -> str:
        if len(label) > LONGEST_LABEL:
            self._report.warn(definition, f"The label {{}} is cut to {LONGEST_LABEL} characters.", label)
        return label[:LONGEST_LABEL]

    def _digest(self, definition: Element) -> str:
        if definition.tag != "define-event-tree":
            return digest([definition])
        root = definition.getroottree().getroot()
        if root not in self._event_tree_digests:
            self._event_tree_digests[root] = event_trees_digest(root)
        return self._event_tree_digests[root]


def _label(element: Element) -> str:
    return one_line(" ".join("".join(label.itertext()) for label in element.iterchildren("label")))


def _attributes(element: Element) -> dict[str, list[Element]]:
    found: dict[str, list[Element]] = {}
    for group in element.iterchildren("attributes"):
        for entry in group:
            found.setdefault(entry.get("name", ""), []).append(entry)
    return found


def _remarks(attributes: dict[str, list[Element]]) -> list[str]:
    return [f"{name}: {entry.get('value', '')}" for name, entries in attributes.items() for entry in entries]


def _carried(entries: list[Element]) -> dict[str, Any]:
    for entry in entries:
        try:
            fields = read_json(entry.get("value", "").encode())
        except StudyError:
            fields = None
        if len(entries) > 1 or not isinstance(fields, dict) or not isinstance(fields.get("name", ""), str):
            raise ElementError(entry, f"The attribute {quoted(entry.get('name'))} is damaged. Remove it.")
        return fields
    return {}
