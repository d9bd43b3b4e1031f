"""The attributes and children of one element, or an error that says what is wrong with them."""

import math
import re
import unicodedata
from collections.abc import Sequence

from riskapp.engine.problems import quoted
from riskapp.formats.open_psa.carried import Element
from riskapp.formats.open_psa.reader.report import ElementError

_TRUTHS = {"true": True, "1": True, "false": False, "0": False}
_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")


def tag_of(element: Element) -> str:
    """The tag as a message shows it."""
    return f"<{quoted(element.tag)[1:-1]}>"


def attribute(element: Element, key: str = "name") -> str:
    value = element.get(key, "").strip()
    if not value:
        raise ElementError(element, f"{tag_of(element)} needs the attribute {quoted(key)}.")
    return value if value.isascii() else unicodedata.normalize("NFC", value)


def number(element: Element) -> float:
    text = attribute(element, "value")
    if not _NUMBER.fullmatch(text) or not math.isfinite(value := float(text)):
        hint = " Write it with a decimal point and no separators." if "," in text else ""
        raise ElementError(element, f"{quoted(text)} is not a finite number.{hint}")
    return value


def whole_number(element: Element, key: str) -> int:
    text = attribute(element, key)
    if not re.fullmatch(r"\+?[0-9]{1,9}", text):
        raise ElementError(element, f"The {key} of {tag_of(element)} is {quoted(text)}, which is not a count.")
    return int(text)


def truth(element: Element) -> bool:
    text = attribute(element, "value")
    if text.lower() not in _TRUTHS:
        raise ElementError(element, f"{quoted(text)} is neither true nor false.")
    return _TRUTHS[text.lower()]


def arguments(element: Element, *counts: int) -> list[Element]:
    """The children, of which there must be one of these counts, or else at least one."""
    children = list(element)
    if len(children) not in counts if counts else not children:
        wanted = " or ".join(map(str, counts)) or "at least 1"
        raise ElementError(element, f"{tag_of(element)} holds {len(children)} elements, and takes {wanted}.")
    return children


def only(children: Sequence[Element], parent: Element, noun: str) -> Element:
    if len(children) != 1:
        raise ElementError(parent, f"{tag_of(parent)} takes one {noun}, and has {len(children)}.")
    return children[0]


def misplaced(element: Element, wanted: str) -> ElementError:
    return ElementError(element, f"{tag_of(element)} stands where Open-PSA has {wanted}.")
