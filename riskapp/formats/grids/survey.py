"""A look through a workbook before calamine opens it.

Calamine allocates each sheet's whole rectangle, and ends the process if it cannot, so the limits are checked here. The
same pass gathers what calamine leaves out: the error values of .xlsx and the merged cells of .ods.
"""

import io
import re
import struct
from dataclasses import dataclass, field

import olefile
from lxml import etree

from riskapp.engine import StudyError
from riskapp.engine.problems import quoted
from riskapp.formats.grids.sheets import MAX_CELLS, Merge, check_extent, column_index
from riskapp.formats.zips import MAX_UNPACKED_BYTES, parts_of, unpacks_too_far

DAMAGED = "The workbook is damaged or cut short. Open it in a spreadsheet program and save it again."

_FILLED_CELL = re.compile(rb"<(?:\w+:)?c(?=[\s>])(?:[^<>]*?\sr\s*=\s*[\"']([A-Za-z]{1,7})(\d{1,10}))?[^<>]*+(?<!/)>")
_ERROR_CELL = re.compile(
    rb'<c r="([A-Z]{1,3})(\d{1,7})"[^<>]* t="e"[^<>]*>(?:<f[^<>]*>(?:[^<]*</f>)?)?<v>(#[^<]{1,20})<'
)
_SHARED_CELL = re.compile(rb"""t=["']s["'][^<>]*>\s*<(?:\w+:)?v>(\d{1,9})<""")
_ROW = re.compile(rb"<(?:\w+:)?row(?=[\s>/])(?:[^<>]*?\sr\s*=\s*[\"'](\d{1,10}))?")
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
# The records of [MS-XLS] that begin with a value's row and column: Formula, MulRk, RString, LabelSst, Number, Label,
# BoolErr and RK.
_XLS_VALUES = frozenset({0x06, 0xBD, 0xD6, 0xFD, 0x203, 0x204, 0x205, 0x27E})
_XLS_MUL_RK, _XLS_END, _XLS_DIMENSIONS = 0xBD, 0x0A, 0x200
_XLS_ROWS, _XLS_COLUMNS = 65_536, 256


@dataclass
class Survey:
    """By the sheet's name."""

    errors: dict[str, list[tuple[int, int, str]]] = field(default_factory=dict)
    merges: dict[str, list[Merge]] = field(default_factory=dict)
    cells: int = 0
    characters: int = 0

    def count_sheet(self, place: str, rows: int, columns: int) -> None:
        check_extent(place, rows, columns)
        self.cells += rows * columns
        if self.cells > MAX_CELLS:
            raise StudyError.because(f"Its sheets together are past the limit of {MAX_CELLS:,} cells.")

    def count_text(self, characters: int) -> None:
        """Text that is stored once and shown in many cells is copied for each."""
        self.characters += characters
        if self.characters > MAX_UNPACKED_BYTES:
            raise unpacks_too_far()


def survey_archive(content: bytes) -> Survey:
    parts = {name.lower(): part for name, part in parts_of(content, if_damaged=DAMAGED)}
    try:
        if "xl/workbook.xml" in parts:
            return _survey_xlsx(parts)
        if b"spreadsheet" in parts.get("mimetype", b""):
            return _survey_ods(parts["content.xml"])
    except StudyError:
        raise
    except (etree.XMLSyntaxError, KeyError, RuntimeError, ValueError):
        raise StudyError.because(DAMAGED) from None
    raise StudyError.because("It is an archive, but not an .xlsx or .ods workbook.")


def _survey_xlsx(parts: dict[str, bytes]) -> Survey:
    parser = etree.XMLParser(resolve_entities=False, no_network=True)
    relations = etree.fromstring(parts["xl/_rels/workbook.xml.rels"], parser)
    targets = {relation.get("Id"): relation.get("Target", "").lower() for relation in relations}
    shared = [len(text) for text in re.split(rb"<(?:\w+:)?si[\s>/]", parts.get("xl/sharedstrings.xml", b""))[1:]]
    survey = Survey()
    for sheet in etree.fromstring(parts["xl/workbook.xml"], parser).iter("{*}sheet"):
        name = sheet.get("name", "")
        target = targets[next((value for key, value in sheet.items() if key.endswith("}id")), None)]
        xml = parts.get("xl/" + target.removeprefix("/").removeprefix("xl/"), b"")
        rows, columns = _xlsx_extent(xml)
        survey.count_sheet(f"Sheet {quoted(name)}", rows, columns)
        if rows * columns * max(shared, default=0) > MAX_UNPACKED_BYTES:
            survey.count_text(sum(shared[at] for at in map(int, _SHARED_CELL.findall(xml)) if at < len(shared)))
        if b' t="e"' in xml:
            survey.errors[name] = [
                (int(row) - 1, column_index(letters.decode()), error.decode())
                for letters, row, error in _ERROR_CELL.findall(xml)
            ]
    return survey


def _xlsx_extent(xml: bytes) -> tuple[int, int]:
    """Cells that have only a format do not count, nor does the size that the sheet claims."""
    letters, numbers = set(), set()
    for cell in _FILLED_CELL.finditer(xml):
        letters.add(cell[1])
        numbers.add(cell[2])
    rows = max(map(int, filter(None, numbers)), default=0)
    columns = max((column_index(name.decode()) + 1 for name in letters if name), default=0)
    if None in letters:  # A cell or a row without an address follows the one before it.
        starts = _ROW.findall(xml)
        rows = max([rows, *map(int, filter(None, starts))]) + starts.count(b"")
        columns += max(len(re.findall(rb"<(?:\w+:)?c[\s>/]", row)) for row in _ROW.split(xml)[::2])
    return rows, columns


def _survey_ods(xml: bytes) -> Survey:
    survey = Survey()
    merges: list[Merge] = []
    top = rows = columns = 0
    tags = _TABLE + "table", _TABLE + "table-row"
    for _, element in etree.iterparse(io.BytesIO(xml), tag=tags, resolve_entities=False, no_network=True):
        if element.tag == tags[0]:
            name = element.get(_TABLE + "name", "")
            survey.count_sheet(f"Sheet {quoted(name)}", rows, columns)
            survey.merges[name], merges = merges, []
            top = rows = columns = 0
            continue
        height, left = _count(element, "rows-repeated"), 0
        for cell in element:
            width = _count(cell, "columns-repeated")
            if len(cell) or cell.get(_VALUE_TYPE):
                rows, columns = top + height, max(columns, left + width)
                down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
                if down * across > 1:
                    merges.append(Merge(top, left, top + down - 1, left + across - 1))
                if height * width > 1:
                    survey.count_text(height * width * sum(map(len, cell.itertext())))
            left += width
        top += height
        element.clear()
    survey.count_text(sum(map(int, re.findall(rb"""text:c=["'](\d+)""", xml))))  # Runs of spaces.
    return survey


def _count(element: etree._Element, what: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{what}", 1)))


def survey_xls(content: bytes) -> Survey:
    stream = _xls_stream(content)
    survey = Survey()
    at = rows = columns = 0
    while at + 8 <= len(stream):
        kind, length, row, column = struct.unpack_from("<4H", stream, at)
        if kind in _XLS_VALUES:
            more = (length - 6) // 6 if kind == _XLS_MUL_RK else 1
            rows, columns = max(rows, row + 1), max(columns, column + more)
        elif kind == _XLS_DIMENSIONS and length == 14 and at + 16 <= len(stream):
            first_row, last_row, first_column, last_column = struct.unpack_from("<2I2H", stream, at + 4)
            if max(first_row, last_row) > _XLS_ROWS or max(first_column, last_column) > _XLS_COLUMNS:
                raise StudyError.because(DAMAGED)
        elif kind == _XLS_END:
            survey.count_sheet("A sheet", rows, columns)
            rows = columns = 0
        elif kind == 0x2F:  # FilePass: all that follows is encrypted, which calamine reports.
            return survey
        at += 4 + length
    survey.count_sheet("A sheet", rows, columns)
    return survey


def _xls_stream(content: bytes) -> bytes:
    try:
        with olefile.OleFileIO(io.BytesIO(content)) as compound:
            if compound.exists("EncryptedPackage"):
                raise StudyError.because("It is locked with a password. Save it without.")
            for name in filter(compound.exists, ("Workbook", "Book")):
                return bytes(compound.openstream(name).read())
    except StudyError:
        raise
    except (OSError, ValueError, IndexError, OverflowError, struct.error):
        raise StudyError.because(DAMAGED) from None
    raise StudyError.because("It is an Office document, but not a workbook.")
