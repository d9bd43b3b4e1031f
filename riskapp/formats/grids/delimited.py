"""Text whose cells are parted by commas, semicolons, tabs or bars."""

import csv
import io
import re
from collections import Counter
from contextlib import suppress
from itertools import islice

from riskapp.engine import StudyError
from riskapp.formats.grids.encodings import decode
from riskapp.formats.grids.sheets import Book, Row, Sheet, check_extent, tidy

_DELIMITERS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?[ \t,;]*(?=[\r\n])', re.IGNORECASE)
_SAMPLE_ROWS = 200
_SAMPLE_CHARACTERS = 200_000
_END = "\0end"


def read_delimited(content: bytes, encoding: str | None, delimiter: str | None) -> Book:
    text, encoding, likely = decode(content, encoding)
    if re.match(r"\s*(<[?!a-zA-Z]|%PDF|\{\\rtf|[\[{]\s*[{\"])", text):
        raise StudyError.because("It is neither a workbook nor delimited text. Save it as .xlsx or .csv.")
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
        delimiter = delimiter or declared[1]
    delimiter = delimiter or usual_delimiter(text)
    return Book([split_text(text, delimiter)], encoding, delimiter, likely)


def usual_delimiter(text: str) -> str:
    return max(_DELIMITERS, key=lambda candidate: _fit(text[:_SAMPLE_CHARACTERS], candidate))


def split_text(text: str, delimiter: str) -> Sheet:
    # An open quote swallows the rest of the text. A last line of our own shows whether that happened.
    ending = "" if text.endswith(("\n", "\r")) else "\n"
    reader = csv.reader(io.StringIO(text + ending + _END, newline=""), delimiter=delimiter, skipinitialspace=True)
    rows: list[Row] = []
    width = line = 0
    try:
        for cells in reader:
            if cells and cells[-1].endswith(_END):
                if cells != [_END]:
                    raise StudyError.because(f"The row on line {line + 1} opens a quotation mark that is never closed.")
                break
            while cells and not cells[-1]:
                cells.pop()
            width, line = max(width, len(cells)), reader.line_num
            check_extent("The text", len(rows) + 1, max(width, 1))
            rows.append([tidy(cell) for cell in cells])
    except csv.Error:
        raise StudyError.because(
            f"The row on line {line + 1} has a cell past the limit of {csv.field_size_limit():,} characters. "
            "A quotation mark may be left open."
        ) from None
    for row in rows:
        row.extend([""] * (width - len(row)))
    return Sheet("", rows)


def _fit(sample: str, delimiter: str) -> tuple[float, int]:
    """The right delimiter cuts nearly every row, the header too, into as many cells, and leaves no stray quotes."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        reader = csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter, skipinitialspace=True)
        rows.extend(islice(filter(None, reader), _SAMPLE_ROWS))
    widths = Counter(len(row) for row in rows if len(row) > 1)
    if not widths:
        return 0, 0
    width, agreeing = widths.most_common(1)[0]
    quotes = sum(any(cell.count('"') % 2 for cell in row) for row in rows)
    return round((agreeing + widths.total() - quotes) / len(rows), 2), width
