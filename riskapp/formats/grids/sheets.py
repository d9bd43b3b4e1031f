"""A sheet of cells, the names of its places, and how large it may be."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import NamedTuple

from riskapp.engine import StudyError

MAX_ROWS = 200_000
MAX_COLUMNS = 1_000
MAX_CELLS = 5_000_000

# An empty cell is "". Text has no spaces at its ends, and its lines end in "\n".
Cell = str | float | date
Row = list[Cell]


class Merge(NamedTuple):
    """Merged cells, counted from 0 with both ends included. Only the first holds the value."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(frozen=True)
class Sheet:
    """The rows begin at A1 and are all of one length. A text file's only sheet has no name."""

    name: str
    rows: list[Row]
    merges: Sequence[Merge] = ()
    hidden: bool = False

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0


@dataclass(frozen=True)
class Book:
    sheets: list[Sheet]
    encoding: str | None = None
    delimiter: str | None = None
    # For text that does not mark its encoding: each that fits equally well, with a word as it would read.
    likely_encodings: Sequence[tuple[str, str]] = ()


def check_extent(place: str, rows: int, columns: int) -> None:
    """The rectangle from A1 to the last value is held in memory, however little of it is filled."""
    for size, limit, noun in (
        (rows, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (rows * columns, MAX_CELLS, "cells"),
    ):
        if size > limit:
            raise StudyError.because(
                f"{place} reaches row {rows:,} and column {column_letter(columns - 1)}, "
                f"which is past the limit of {limit:,} {noun}."
            )


def tidy(text: str) -> str:
    text = text.strip()
    if text.isprintable():
        return text
    for odd, plain in (("_x000D_", ""), ("\r\n", "\n"), ("\r", "\n"), ("\xa0", " "), ("\u202f", " ")):
        text = text.replace(odd, plain)
    return text.replace("\u200b", "").replace("\ufeff", "").replace("\0", "").strip()


def text_of(cell: Cell) -> str:
    """A cell as it would be typed: 3 and not 3.0, and dates as in ISO 8601."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, datetime):
        return cell.date().isoformat() if cell.time() == time() else cell.isoformat(" ")
    return cell.isoformat() if isinstance(cell, date) else f"{cell:.15g}"


def filled(cells: Iterable[Cell]) -> list[Cell]:
    return [cell for cell in cells if cell != ""]


def row_text(row: Row) -> str:
    return " | ".join(map(text_of, filled(row)))


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def column_index(letters: str) -> int:
    index = 0
    for letter in letters.upper():
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1
