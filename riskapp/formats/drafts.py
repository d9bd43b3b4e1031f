"""A study's gates and events as a reader of a text format gathers them, each with its place in the files."""

from typing import Any

from riskapp.engine import Problem, Study, StudyError
from riskapp.engine.study.fault_trees import Event, Gate
from riskapp.engine.study.parsing import MAX_PROBLEMS, parse_part
from riskapp.formats.files import File, Reading, in_file
from riskapp.formats.grids.encodings import decode


def fault_at(place: str, cause: str) -> StudyError:
    return StudyError.because(f"{place}: {cause}")


def text_of(file: File) -> str:
    try:
        return decode(file.content, None)[0]
    except StudyError as error:
        raise in_file(file.name, error.problems) from None


class TreeDraft:
    def __init__(self) -> None:
        self._nodes: dict[str, tuple[type[Event | Gate], str, dict[str, Any]]] = {}
        self._warnings: dict[str, None] = {}

    def add(self, kind_of_node: type[Event | Gate], place: str, **fields: Any) -> None:
        self._nodes[fields["name"]] = kind_of_node, place, fields

    def warn(self, place: str, cause: str) -> None:
        self._warnings[f"{place}: {cause}"] = None

    def reading(self, file_names: list[str]) -> Reading:
        items: dict[str, list[Event | Gate]] = {"events": [], "gates": []}
        origins: dict[tuple[str | None, str | None], str] = {}
        for kind_of_node, place, fields in self._nodes.values():
            try:
                item = parse_part(kind_of_node, fields)
            except StudyError as error:
                raise in_file(place, error.problems) from None
            items[item.collection].append(item)
            origins[item.collection, item.name] = place
        messages = list(self._warnings)
        if len(messages) > MAX_PROBLEMS:
            messages[MAX_PROBLEMS:] = [f"There are {len(messages) - MAX_PROBLEMS:,} more such warnings."]
        warnings = tuple(Problem(severity="warning", message=message) for message in messages)
        return Reading(parse_part(Study, items), file_names, origins, warnings)


def free_name(wanted: str, taken: set[str]) -> str:
    """That one if it is free, and else with a number. It is then taken."""
    tries = (wanted, *(f"{wanted}_{number}" for number in range(2, 10)))
    name = next((each for each in tries if each not in taken), f"{wanted}_{len(taken)}")
    while name in taken:
        name += "_"
    taken.add(name)
    return name
