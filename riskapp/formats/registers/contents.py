"""What a column's cells look like, which tells an impact's class from its description, and a risk from its score."""

import re
from collections.abc import Callable, Iterable
from itertools import islice
from typing import Literal

from riskapp.formats.grids.amounts import CURRENCIES, DURATIONS, read_amount, read_stretch
from riskapp.formats.grids.dates import date_readings
from riskapp.formats.grids.sheets import Cell, text_of
from riskapp.formats.grids.words import fold, is_placeholder
from riskapp.formats.registers.vocabulary import class_of

Kind = Literal["empty", "money", "duration", "graded", "date", "station", "code", "words", "text"]

_NUMBERED = re.compile(
    r"(?P<first>10|\d)\s*[-–—=:.)(\s]\s*\(?(?P<after>[^\W\d].*)"
    r"|(?P<before>[^\W\d]\D*?)\s*[-–—=:(\[ ]\s*(?P<last>10|\d)[)\]]?",
    re.DOTALL,
)
_CODE = re.compile(r"[^\W\d]{0,8}[-_. ]?\d[\w.\-/]{0,12}|[A-Z]+(?:-[A-Z]+)+-?\d+")
_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A")
_SAMPLE = 60


def numbered_class(text: str) -> tuple[int, str] | None:
    """The number and the word of ``3 - Possible``, ``Possible (3)`` or ``P3``."""
    if coded := re.fullmatch(r"[A-Za-z](\d)|(\d)([^\x00-\u2e7f]+)", text):
        return int(coded[1] or coded[2]), coded[3] or text
    match = _NUMBERED.fullmatch(text) if len(text) < 200 else None
    if not match or read_amount(text, "."):
        return None
    return int(match["first"] or match["last"]), (match["after"] or match["before"]).rstrip(")")


def is_graded(cell: Cell) -> bool:
    """Whether a cell is an amount or a class that needs no help to be read."""
    if not isinstance(cell, str):
        return isinstance(cell, float)
    return bool(cell) and (class_of(cell) is not None or bool(read_amount(cell, ".") or numbered_class(cell)))


def is_blank(cell: Cell) -> bool:
    """Empty, a placeholder, or the error that a formula gives for lack of input."""
    return isinstance(cell, str) and (is_placeholder(cell) or (cell[0] == "#" and bool(_ERROR.fullmatch(cell))))


def kind_of(cells: Iterable[Cell]) -> Kind:
    """By most of the first cells. ``words`` are short, and could be classes that we do not know."""
    sample = list(islice((cell for cell in cells if cell not in {"", 0.0, "0"} and not is_blank(cell)), _SAMPLE))
    if not sample:
        return "empty"

    def unit(cell: Cell) -> str | None:
        amount = read_amount(cell, ".")
        return amount.unit if amount else None

    tests: dict[Kind, Callable[[Cell], object]] = {
        "date": lambda cell: not isinstance(cell, float) and not text_of(cell).isdecimal() and date_readings(cell),
        "station": lambda cell: re.search(r"\d ?\+ ?\d{3}|km", text_of(cell)) and read_stretch(cell, "."),
        "money": lambda cell: unit(cell) in CURRENCIES.values(),
        "duration": lambda cell: unit(cell) in DURATIONS.values(),
        "graded": lambda cell: is_graded(cell) and not _is_name(text_of(cell)),
        "code": lambda cell: _CODE.fullmatch(text_of(cell)),
        "words": lambda cell: len(text := fold(text_of(cell))) <= (20 if text.isascii() else 5) and text.count(" ") < 2,
    }
    return next((kind for kind, test in tests.items() if sum(map(bool, map(test, sample))) > len(sample) / 2), "text")


def _is_name(text: str) -> bool:
    """``Risk 1`` and ``1. Flooding`` have the form of a numbered class, but not its words."""
    numbered = numbered_class(text)
    return numbered is not None and class_of(numbered[1]) is None
