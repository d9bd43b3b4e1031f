"""What one row of a file says about a risk, and what of that cannot be taken."""

import re
import unicodedata
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from riskapp.engine.problems import quoted
from riskapp.formats.export.flat import Flat

LONGEST = {"name": 200, "label": 500, "text": 20_000}
KEPT = " (as imported)"

_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f]")
_BREAK = re.compile(r"[\x0b\x0c]")


class NotTakenError(ValueError):
    """A cell has no place in a risk. The message says why."""


class Original(NamedTuple):
    """A cell as the file has it."""

    heading: str
    text: str


@dataclass(slots=True)
class Entry:
    """``values`` have the keys of a flat risk. None empties a field, and a key that is left out leaves it alone."""

    values: Flat = field(default_factory=dict)
    originals: dict[str, Original] = field(default_factory=dict)
    kept: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    # The cells that went through a mapping, each with its scale or field.
    mapped: list[tuple[str, Original]] = field(default_factory=list)

    def take(self, key: str, value: Any, original: Original) -> None:
        self.values[key], self.originals[key] = value, original

    def take_text(self, key: str, original: Original, longest: int) -> None:
        text = plain(original.text)
        if len(text) > longest:
            text = text[: longest - 1] + "…"
            self.keep(original, f"It is cut to the limit of {longest:,} characters.")
        self.take(key, text, original)

    def keep(self, original: Original, cause: str = "") -> None:
        """Put a cell into an extra column. With a cause, the user is told."""
        name = as_name(original.heading, LONGEST["name"] - 30) + KEPT
        if original.text not in (known := self.kept.get(name, "")).split("\n"):
            self.kept[name] = f"{known}\n{original.text}" if known else original.text
        if cause:
            self.notes.append(f"{original.heading} {quoted(original.text, 40)}: {cause} Kept in {quoted(name)}.")


def plain(text: str) -> str:
    """Text without the control characters that a risk may not hold."""
    return text if text.isprintable() else _CONTROL.sub(" ", _BREAK.sub("\n", text))


def as_name(text: str, longest: int = LONGEST["name"]) -> str:
    """The nearest thing to the text that can be a reference, a tag or a column's name."""
    line = text if text.isprintable() else " ".join(plain(text).split())
    return unicodedata.normalize("NFC", line.replace("`", "'"))[:longest].strip()
