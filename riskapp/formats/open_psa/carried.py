"""What a study has and the format lacks travels in attributes, which other tools ignore.

``riskapp`` holds fields that the XML has no place for, such as a source. ``riskapp-exact`` holds fields that the XML
says in its own way, such as an inhibit gate written as ``and``. It comes with a digest of that XML, so that an edit
made in another tool wins over it. ``riskapp-helper`` marks a definition that only other tools need.
"""

import hashlib
from collections.abc import Iterable
from typing import TypeAlias

from lxml import etree

Element: TypeAlias = etree._Element

FIELDS = "riskapp"
EXACT = "riskapp-exact"
HELPER = "riskapp-helper"
ANNOTATIONS = frozenset({"label", "attributes"})

_EVENT_TREE_PARTS = etree.XPath(
    f"define-event-tree | model-data/define-basic-event[attributes/attribute/@name = '{HELPER}']"
)


def one_line(text: str) -> str:
    """Text as a label holds it."""
    return " ".join(text.split())


def body(definition: Element) -> list[Element]:
    """A definition's children without its label and attributes."""
    return [child for child in definition if child.tag not in ANNOTATIONS]


def digest(definitions: Iterable[Element]) -> str:
    """Changes with what the definitions say, but not with their layout."""
    parts = [
        (element.tag, sorted(element.items()), one_line(element.text or ""), len(element))
        for definition in definitions
        for child in body(definition)
        for element in child.iter()
    ]
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:16]


def event_trees_digest(root: Element) -> str:
    """Event trees share sequences and helper events, so an edit to one can change the others."""
    return digest(_EVENT_TREE_PARTS(root))
