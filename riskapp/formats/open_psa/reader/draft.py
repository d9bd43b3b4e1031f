"""The study while it is being read: its items as JSON data, and the element that each came from."""

from collections import defaultdict
from typing import Any

from riskapp.formats.open_psa.carried import Element

Fields = dict[str, Any]
_LONGEST_STEM = 160  # Leaves room for a suffix within a name's limit.


class Draft:
    def __init__(self) -> None:
        self.collections: dict[str, list[Fields]] = defaultdict(list)
        self.elements: dict[tuple[str | None, str | None], Element] = {}

    def add(self, collection: str, name: str, element: Element, fields: Fields) -> str:
        self.collections[collection].append({**fields, "name": name})
        self.elements[collection, name] = element
        return name


def part_of(owner: str, part: str) -> str:
    """A name for something that the file writes in place and a study has to name."""
    return f"{owner[:_LONGEST_STEM]} ({part})"
