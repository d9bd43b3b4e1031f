"""Elements, identifiers, and the label and attributes that go with a definition."""

import json
import re
import unicodedata
from collections.abc import Collection, Iterable
from typing import Any

from lxml import etree

from riskapp.engine.study.items import NamedItem, Part
from riskapp.formats.open_psa.carried import EXACT, FIELDS, Element, digest, one_line
from riskapp.formats.open_psa.names import Names

_NOT_IN_XML = re.compile("[\ud800-\udfff\ufffe\uffff]")


def node(tag: str, /, *children: Element, **attributes: str) -> Element:
    """An underscore in an attribute's name stands for a hyphen."""
    element = etree.Element(tag, {key.replace("_", "-"): value for key, value in attributes.items()})
    element.extend(children)
    return element


def constant(state: bool) -> Element:
    return node("constant", value=str(state).lower())


class Identifiers:
    """Open-PSA's identifiers for the names of one namespace. A name that is one already stays as it is."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        spelt = {name: _portable(name) for name in names}
        self._taken = Names((name for name in spelt if spelt[name] == name), numbered="{}-{}")
        self._of = {name: name if spelt[name] == name else self._taken.claim(spelt[name]) for name in spelt}

    def __getitem__(self, name: str) -> str:
        return self._of[name]

    def new(self, wish: str) -> str:
        """An identifier for something that has no name in the study."""
        return self._taken.claim(_portable(wish))


def _portable(name: str) -> str:
    """The specification's portable form: ASCII, with no dot, no leading digit and only single inner hyphens."""
    unaccented = "".join(letter for letter in unicodedata.normalize("NFKD", name) if not unicodedata.combining(letter))
    words = re.findall(r"\w+", unaccented, flags=re.ASCII) or ["item"]
    return ("_" if words[0][0].isdigit() else "") + "-".join(words)


def fields_of(part: Part) -> dict[str, Any]:
    return part.model_dump(mode="json", exclude_defaults=True)


def definition(
    tag: str,
    item: NamedItem,
    identifier: str,
    *body: Element,
    written: Collection[str] = (),
    exact: dict[str, Any] | None = None,
    more: dict[str, Any] | None = None,
) -> Element:
    """An item's definition. ``written`` names the fields that the body says, and all others are carried.

    ``exact`` holds those of them that would not be read back from the body as they are.
    """
    element = node(tag, *body, name=identifier)
    carried = {key: value for key, value in fields_of(item).items() if key not in {"name", "label", *written}}
    if identifier != item.name:
        carried["name"] = item.name
    label = add_label(element, item.label or carried.get("name", ""))
    if label != item.label:
        carried["label"] = item.label
    carry(element, FIELDS, carried | (more or {}))
    if exact:
        carry(element, EXACT, exact, type=digest([element]))
    return element


def add_label(element: Element, text: str) -> str:
    if label := one_line(_NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", text)):
        element.insert(0, node("label"))
        element[0].text = label
    return label


def carry(element: Element, name: str, fields: dict[str, Any], **more: str) -> None:
    if not fields:
        return
    attributes = element.find("attributes")
    if attributes is None:
        element.insert(len(element.findall("label")), attributes := node("attributes"))
    text = json.dumps(fields, ensure_ascii=False)
    value = _NOT_IN_XML.sub(lambda found: f"\\u{ord(found[0]):04x}", text)
    attributes.append(node("attribute", name=name, value=value, **more))
