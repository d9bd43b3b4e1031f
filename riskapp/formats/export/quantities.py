"""A formula or a distribution as the text of one cell, and back."""

import re
from typing import Any

_FORMULA = "formula"
_NAMED = re.compile(r"([A-Za-z_]+): (.*)", re.DOTALL)
# A name in backticks may hold a semicolon.
_PART = re.compile(r"(?:`[^`]*`|[^;])+")
_ARGUMENT = re.compile(r"(?:([a-z_]+) ?=(?!=) ?)?(.*)", re.DOTALL)
_LISTS = frozenset({"values", "probabilities", "bounds", "weights"})


def write_quantity(quantity: Any) -> float | str:
    """Of JSON data: a number as it is, ``formula: 2 * depth`` or ``uniform: minimum = 1; maximum = 3``."""
    if not isinstance(quantity, dict):
        return f"{_FORMULA}: {quantity}" if isinstance(quantity, str) else float(quantity)
    arguments = (
        f"{name} = {'; '.join(map(_scalar, value if name in _LISTS else [value]))}"
        for name, value in quantity.items()
        if name != "kind"
    )
    return f"{quantity['kind']}: {'; '.join(arguments)}"


def _scalar(value: float | str) -> str:
    return value if isinstance(value, str) else repr(float(value)).removesuffix(".0")


def read_quantity(text: str) -> Any:
    """The JSON data of what ``write_quantity`` gives as text, not yet validated. None for any other text."""
    if not (named := _NAMED.fullmatch(text)):
        return None
    if named[1].lower() == _FORMULA:
        return named[2]
    law: dict[str, Any] = {"kind": named[1].lower()}
    name = ""
    for part in _PART.findall(named[2]):
        (given, value), *_ = _ARGUMENT.findall(part.strip())
        name = given or name
        if name in _LISTS:
            law.setdefault(name, []).append(value)
        elif given:
            law[name] = value
        else:
            return None
    return law
