"""From JSON data to typed objects, with errors that name the thing and the cause."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from typing import Any, TypeVar

from pydantic import ValidationError

from riskapp.engine.problems import Problem, StudyError, quoted
from riskapp.engine.study.document import FORMAT, ITEM_TYPES, VERSION, Study
from riskapp.engine.study.items import Item, Part

P = TypeVar("P", bound=Part)

MAX_PROBLEMS = 100
_ITEM_TYPES = {item_type.collection: item_type for item_type in ITEM_TYPES}
_SINGULAR = (
    {"forks": "fork", "branches": "branch", "questions": "question", "entries": "entry"}
    | {"factors": "factor", "groups": "group", "steps": "step"}
    | {collection: item_type.noun for collection, item_type in _ITEM_TYPES.items()}
)
_CAUSES = {
    "missing": "it is missing",
    "extra_forbidden": "there is no such field",
    "union_tag_not_found": "it needs a “kind”",
    "model_type": "it should be an object",
    "model_attributes_type": "it should be an object",
    "dict_type": "it should be an object",
    "tuple_type": "it should be a list",
    "string_type": "it should be text",
    "bool_type": "it should be true or false",
    "int_from_float": "it should be a whole number",
    "int_parsing_size": "it is too large",
    "int_type": "it should be a whole number",
}


def parse_study(document: object) -> Study:
    """Read a study from JSON data. This checks its form; ``check`` finds what is wrong with its content."""
    require_format(document, noun="study", mark=FORMAT, latest=VERSION)
    return parse_part(Study, document)


def require_format(document: object, *, noun: str, mark: str, latest: int) -> None:
    """Refuse a document of another format, or of a version that is newer than this release."""
    if not isinstance(document, dict) or document.get("format") != mark:
        raise StudyError.because(f'This is not a {noun}: a {noun} is a JSON object with "format": "{mark}".')
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise StudyError.because(f'The {noun} needs a "version", a whole number such as {latest}.')
    if version > latest:
        raise StudyError.because(
            f"The {noun} has format version {version}, from a newer Tunnel Risk. "
            f"This one reads versions up to {latest}: upgrade it to open the {noun}."
        )


def parse_part(part_type: type[P], data: object) -> P:
    """Read one item, or any other part of a study, from JSON data."""
    try:
        return part_type.model_validate(data)
    except ValidationError as error:
        details = error.errors(include_url=False)
        # A list whose entries are all refused is also reported as too short, which is only noise.
        causes = [detail for detail in details if detail["type"] != "too_short"] or details
        raise StudyError(_problem(part_type, data, detail) for detail in causes[:MAX_PROBLEMS]) from None


def _problem(part_type: type[Part], data: Any, detail: Mapping[str, Any]) -> Problem:
    location = list(detail["loc"])
    if part_type is Study and len(location) > 1 and location[0] in _ITEM_TYPES:
        collection, index, *location = location
        part_type, data = _ITEM_TYPES[collection], data[collection][index]
        unnamed = f" number {index + 1}"
    else:
        unnamed = ""
    path, words = _place(data, location, missing=detail["type"] == "missing")
    item_type = part_type if issubclass(part_type, Item) else None
    name = _name_of(data) if item_type else None
    if item_type:
        words.insert(0, item_type.noun + (f" {quoted(name)}" if name else unnamed))
    place = ", ".join(words) or "the input"
    return Problem(
        severity="invalid",
        message=f"{place[0].upper()}{place[1:]}: {_cause(detail, part_type)}.",
        collection=item_type.collection if item_type else None,
        item=name,
        field=".".join(path) or None,
    )


def _place(data: Any, location: Sequence[str | int], *, missing: bool) -> tuple[list[str], list[str]]:
    """The path to a field, and the same in words. Pydantic's names for the arms of a union are left out."""
    path: list[str] = []
    words: list[str] = []
    for position, step in enumerate(location, start=1):
        if isinstance(step, int) and isinstance(data, list | tuple):
            data = data[step] if step < len(data) else None  # A pair may lack its second entry.
            noun, name = _SINGULAR.get(path[-1]), _name_of(data)
            words[-1] = f"{noun} {quoted(name)}" if noun and name else f"entry {step + 1} of {words[-1]}"
        elif isinstance(data, dict) and step in data and not (step == data.get("kind") and position < len(location)):
            data = data[step]
            words.append(quoted(step)[1:-1])
        elif missing and position == len(location):
            words.append(str(step))
        else:
            continue
        path.append(quoted(step)[1:-1])
    return path, words


def _name_of(data: object) -> str | None:
    if not isinstance(data, dict):
        return None
    name = f"{data['input']} in {data['section']}" if {"input", "section"} <= data.keys() else data.get("name")
    return quoted(name, limit=200)[1:-1] if isinstance(name, str) and name.strip() else None


def _cause(detail: Mapping[str, Any], part_type: type[Part]) -> str:
    kind, context = detail["type"], detail.get("ctx", {})
    if kind == "value_error":
        return str(context["error"])
    if kind == "union_tag_invalid":
        return f"the kind {quoted(context['tag'])} is not one of {context['expected_tags']}"
    if kind == "literal_error":
        return f"{quoted(detail['input'])} is not one of {context['expected']}"
    if kind in {"too_long", "string_too_long"}:
        return f"it is longer than the limit of {context['max_length']:,}"
    if kind == "too_short":
        return f"it needs at least {context['min_length']}"
    if kind == "extra_forbidden":
        for meant in get_close_matches(str(detail["loc"][-1]), part_type.model_fields, n=1, cutoff=0.75):
            return f"{_CAUSES[kind]} (did you mean {quoted(meant)}?)"
    return _CAUSES.get(kind) or str(detail["msg"]).replace("Input should", "it should")
