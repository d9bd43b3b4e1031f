"""The register as CSV that a spreadsheet opens with its accents intact, and without running any of its text."""

import csv
import io
import re
from collections.abc import Sequence
from typing import Literal

from riskapp.engine.matrix import Rating
from riskapp.formats.export.register import register_table
from riskapp.formats.export.snapshot import Snapshot
from riskapp.formats.grids.sheets import Cell, text_of, tidy

Delimiter = Literal["comma", "semicolon"]

# Text that has an apostrophe there already gets another, so that taking one off is always right.
_RUNNABLE = re.compile(r"[\s']*[=+\-@]")
_TWO_WAYS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


def write_csv(snapshot: Snapshot, ratings: Sequence[Rating], delimiter: Delimiter = "comma") -> bytes:
    """Semicolons go with a decimal comma, as Excel expects where that is the custom."""
    columns, rows = register_table(snapshot, ratings)
    separator, mark = (",", ".") if delimiter == "comma" else (";", ",")
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator)
    writer.writerow(_guarded(column.heading(snapshot.study)) for column in columns)
    writer.writerows([cell if cell == "" else _field(cell, mark) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _field(cell: Cell, mark: str) -> str:
    if not isinstance(cell, float):
        return _guarded(text_of(cell))
    digits = repr(cell).removesuffix(".0")
    # One more nought tells 1.234 from 1,234.
    return (digits + "0" * bool(_TWO_WAYS.fullmatch(digits))).replace(".", mark)


def number_written(text: str, separator: str) -> float | None:
    """The number that such a file writes in just this way."""
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        return None
    return number if _field(number, "," if separator == ";" else ".") == text else None


def _guarded(text: str) -> str:
    return f"'{text}" if _RUNNABLE.match(tidy(text)) else text


def unguarded(cell: Cell) -> Cell:
    """A cell of such a file without the apostrophe that kept it text."""
    return tidy(cell[1:]) if isinstance(cell, str) and cell[:1] == "'" and _RUNNABLE.match(cell) else cell
