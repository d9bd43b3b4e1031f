"""Every definition in the files, the name that it gets in the study, and how references find it."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any

from riskapp.engine.problems import quoted
from riskapp.formats.open_psa.carried import ANNOTATIONS, Element, digest
from riskapp.formats.open_psa.names import Names
from riskapp.formats.open_psa.reader.annotations import Annotations
from riskapp.formats.open_psa.reader.documents import INCLUDES, Documents
from riskapp.formats.open_psa.reader.elements import attribute, misplaced, tag_of
from riskapp.formats.open_psa.reader.report import ElementError, Report

MAX_NESTING = 100
_MOST_NAMES_TO_SEARCH = 2_000

# Open-PSA keeps these apart, so that a parameter and a gate can have one name.
_NAMESPACES = {
    "define-gate": "event",
    "define-basic-event": "event",
    "define-house-event": "event",
    "define-parameter": "parameter",
    "define-event-tree": "event tree",
    "define-rule": "rule",
    "define-CCF-group": "common-cause group",
    "define-initiating-event": "initiating event",
    "define-initiating-event-group": "initiating event group",
}
_WITHOUT_EFFECT = {"define-consequence", "define-consequence-group", "define-extern-library", "define-extern-function"}
_UNSUPPORTED = {
    "define-substitution": "Substitutions rewrite cut sets, and cannot be part of an exact result.",
    "define-alignment": "Alignments and their phases are not supported.",
    "define-mission": "Missions and their phases are not supported.",
}


@dataclass(slots=True, eq=False)
class Definition:
    element: Element
    kind: str  # The tag without "define-".
    scope: str  # The path of its container, with a dot after each part.
    name: str  # In the study.
    body: list[Element]
    fields: dict[str, Any] = field(default_factory=dict)  # From its label and attributes.
    is_private: bool = False
    is_exact: bool = False  # The fields already say what the body says.
    is_helper: bool = False


class Definitions:
    def __init__(self, documents: Documents, report: Report) -> None:
        self.report = report
        self.settings: dict[str, Any] = {}
        self._annotations = Annotations(report)
        self._unread = dict(documents.included)
        self._of_kind: dict[str, list[Definition]] = defaultdict(list)
        # Each namespace knows a definition by its full path, and a public one by its bare name as well.
        self._known: dict[str, dict[str, Definition]] = defaultdict(dict)
        for root in documents.outermost:
            self._collect([root], "", private=False, depth=0)
        for link in self._unread:
            raise ElementError(link, "A file can be included only among definitions, and not from within itself.")
        for group in self.of_kind("CCF-group"):
            self._define_members(group)
        self.names = self._shared_names()

    def of_kind(self, *kinds: str) -> list[Definition]:
        """In the order of the files, kind by kind."""
        return [definition for kind in kinds for definition in self._of_kind[kind]]

    def find(self, namespace: str, name: str, scope: str = "") -> Definition | None:
        """What a name means inside a container: its own definition, a public one, or that of a container around it."""
        known = self._known[namespace]
        found = known.get(scope + name) or known.get(name)
        while found is None and scope:
            scope = scope[: scope.rfind(".", 0, -1) + 1]
            found = known.get(scope + name)
        return found

    def require(self, namespace: str, reference: Element, scope: str = "", key: str = "name") -> Definition:
        name = attribute(reference, key)
        if (found := self.find(namespace, name, scope)) is None:
            raise ElementError(reference, f"There is no {namespace} {quoted(name)}{self.hint(namespace, name)}.")
        return found

    def hint(self, namespace: str, name: str) -> str:
        known = self._known[namespace]
        close = [path for path in known if path.endswith(f".{name}")]
        if not close and len(known) <= _MOST_NAMES_TO_SEARCH:
            close = get_close_matches(name, known, n=1)
        return f" (did you mean {quoted(close[0])}?)" if close else ""

    def imply_event(self, reference: Element, kind: str) -> Definition:
        """Open-PSA lets a file use an event that it never defines."""
        name = attribute(reference)
        definition = Definition(reference, kind, "", self.names.claim(name), [], {"value": None}, is_exact=True)
        self._known["event"][name] = definition
        self._of_kind["event"].append(definition)
        return definition

    def _collect(self, elements: Iterable[Element], scope: str, *, private: bool, depth: int) -> None:
        for element in elements:
            tag = str(element.tag)
            if tag in _NAMESPACES:
                self._define(element, tag, scope, private)
            elif depth > MAX_NESTING:
                raise ElementError(element, f"Components and included files may be nested at most {MAX_NESTING} deep.")
            elif tag in {"define-fault-tree", "define-component"}:
                inner = f"{scope}{attribute(element)}."
                self._collect(element, inner, private=_is_private(element, private), depth=depth + 1)
            elif tag == "opsa-mef":
                self._collect(self._model_body(element), scope, private=private, depth=depth + 1)
            elif tag == "model-data":
                self._collect(element, scope, private=private, depth=depth + 1)
            elif tag in INCLUDES:
                if element not in self._unread:
                    raise ElementError(element, "This file is included more than once, or from within itself.")
                self._collect([self._unread.pop(element)], scope, private=private, depth=depth + 1)
            else:
                self._leave_out(element, tag)

    def _model_body(self, root: Element) -> list[Element]:
        """The first file that has a name or a description gives it."""
        fields = {"name": root.get("name", "").strip()} | self._annotations.of_model(root)
        for key, value in fields.items():
            if value not in ("", self.settings.get(key)) and self.settings.setdefault(key, value) != value:
                if key not in {"name", "description"}:
                    raise ElementError(root, f"This file and an earlier one disagree on the study's {quoted(key)}.")
                self.report.warn(root, "The study takes its {} from an earlier file.", key)
        return [child for child in root if child.tag not in ANNOTATIONS]

    def _leave_out(self, element: Element, tag: str) -> None:
        if tag in _UNSUPPORTED:
            raise ElementError(element, f"{_UNSUPPORTED[tag]} Remove {tag_of(element)} to read the model without it.")
        if tag in ANNOTATIONS:
            self.report.warn(element, "A study has no place for the {} of a fault tree or a component.", tag)
        elif tag in _WITHOUT_EFFECT or not any(str(inner.tag).lower().startswith("define") for inner in element.iter()):
            self.report.warn(element, "The element {} is left out.", tag)
        else:
            raise misplaced(element, "a fault tree, an event tree or another definition that it knows")

    def _define(self, element: Element, tag: str, scope: str, inherited: bool) -> None:
        name, known = attribute(element), self._known[_NAMESPACES[tag]]
        kind, path = tag.removeprefix("define-"), scope + name
        private = _is_private(element, inherited)
        definition = Definition(element, kind, scope, path if private else name, list(element), is_private=private)
        if first := known.get(path) or known.get(definition.name):
            self._check_repeat(definition, first)
            known[path] = first
            return
        known[path] = known[definition.name] = definition
        self._of_kind["event" if kind in {"basic-event", "house-event"} else kind].append(definition)
        if len(definition.body) != 1 or definition.body[0].tag in ANNOTATIONS:
            definition.body = [child for child in definition.body if child.tag not in ANNOTATIONS]
            definition.fields, definition.is_exact, definition.is_helper = self._annotations.of_definition(element)
            definition.name = definition.fields.pop("name", definition.name)

    def _check_repeat(self, again: Definition, first: Definition) -> None:
        """Files of one model often repeat a shared event. That is harmless only if they say the same."""
        refers = any(inner.get("name") for child in again.body for inner in child.iter() if inner.tag != "attribute")
        same = (
            (again.kind, dict(again.element.attrib)) == (first.kind, dict(first.element.attrib))
            and digest([again.element]) == digest([first.element])
            and (again.scope == first.scope or not refers)
        )
        if not same:
            where = self.report.place(first.element)
            raise ElementError(again.element, f"{quoted(again.name)} is already defined differently ({where}).")
        self.report.warn(again.element, "{} is defined again in the same way, and is read once.", again.name)

    def _define_members(self, group: Definition) -> None:
        """A group's list of members defines them, unless the file also does."""
        carried = group.fields.pop("member_fields", {})
        for member in group.element.iterfind("members/basic-event"):
            name = attribute(member)
            if self.find("event", name, group.scope) is None:
                path, fields = group.scope + name, carried.get(name, {}) if isinstance(carried, dict) else None
                if not isinstance(fields, dict):
                    raise ElementError(group.element, "The attributes of this group are damaged. Remove them.")
                known_as = path if group.is_private else name
                event = Definition(member, "basic-event", group.scope, str(fields.pop("name", known_as)), [], fields)
                self._known["event"][path] = self._known["event"][known_as] = event
                self._of_kind["event"].append(event)

    def _shared_names(self) -> Names:
        """A study has one namespace. Events keep their names, and whatever else has the same one is renamed."""
        names = Names(definition.name for definition in self.of_kind("gate", "event"))
        for definition in self.of_kind("parameter", "event-tree"):
            old = definition.name
            definition.name = names.claim(f"{old} ({definition.kind.replace('-', ' ')})" if old in names else old)
            if definition.name != old:
                self.report.warn(definition.element, "The name {} is taken, so this one is {}.", old, definition.name)
        return names


def _is_private(element: Element, inherited: bool) -> bool:
    role = element.get("role")
    if role is None:
        return inherited
    if role.strip().lower() not in {"private", "public"}:
        raise ElementError(element, f"The role {quoted(role)} is neither private nor public.")
    return role.strip().lower() == "private"
