"""The look that all sheets of the workbook share. Text is only ever written as text."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any, NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from riskapp.formats.export.cells import fitted
from riskapp.formats.grids.sheets import Cell, column_letter

_LAST_ROW = 1_048_575

_STYLES: dict[str, dict[str, Any]] = {
    "text": {"num_format": "@", "text_wrap": True},
    "number": {"text_wrap": True},
    "large": {"num_format": "#,##0"},
    "date": {"num_format": "yyyy-mm-dd", "align": "left"},
    "line": {},
    "title": {"bold": True, "font_size": 13},
    "warning": {"bold": True, "font_color": "#a8520a"},
    "heading": {"bold": True, "text_wrap": True, "font_color": "#ffffff", "bg_color": "#1b5a7a", "valign": "vcenter"},
    "quiet heading": {"bold": True, "text_wrap": True, "bg_color": "#d5dbe1", "valign": "vcenter"},
    "count": {"align": "center", "bold": True, "font_size": 14, "top": 1, "left": 1, "border_color": "#ffffff"},
    "caption": {"align": "center", "font_size": 8, "left": 1, "border_color": "#ffffff"},
}


class Head(NamedTuple):
    """A column of a table. ``style`` is for what will be typed into it."""

    heading: str
    width: int = 14
    style: str = "text"
    is_quiet: bool = False


class Sheets:
    def __init__(self, workbook: Workbook) -> None:
        self.workbook = workbook
        self._formats: dict[tuple[str, str | None], Any] = {}
        self._lists: list[Sequence[str]] = []

    def format(self, style: str, fill: str | None = None) -> Any:
        if (style, fill) not in self._formats:
            colours = {"bg_color": fill, "font_color": _ink_on(fill)} if fill else {}
            self._formats[style, fill] = self.workbook.add_format({"valign": "top"} | _STYLES[style] | colours)
        return self._formats[style, fill]

    def add(self, name: str) -> Worksheet:
        sheet = self.workbook.add_worksheet(name)
        sheet.set_landscape()
        sheet.set_paper(9)
        return sheet

    def put(
        self, sheet: Worksheet, row: int, column: int, cell: Cell | None, style: str = "", fill: str | None = None
    ) -> None:
        if isinstance(cell, str):
            look = self.format(style or "text", fill)
            if cell.startswith("<r>") and cell.endswith("</r>"):  # XlsxWriter would copy it into the file as markup.
                sheet.write_rich_string(row, column, "<", "r", fitted(cell)[2:], look)
            else:
                sheet.write_string(row, column, fitted(cell), look)
        elif isinstance(cell, date):
            sheet.write_datetime(row, column, cell, self.format("date"))
        elif cell is not None:
            plain = "large" if 1e3 <= abs(cell) < 1e15 else "number"
            sheet.write_number(row, column, cell, self.format(style or plain, fill))

    def block(self, sheet: Worksheet, top: int, heads: Sequence[Head], rows: Iterable[Sequence[Cell | None]]) -> int:
        """Write a header and its rows, and give the number of the last of them."""
        for at, head in enumerate(heads):
            self.put(sheet, top, at, head.heading, "quiet heading" if head.is_quiet else "heading")
        last = top
        for last, row in enumerate(rows, top + 1):
            for at, cell in enumerate(row):
                if cell != "":
                    self.put(sheet, last, at, cell)
        return last

    def table(
        self, name: str, heads: Sequence[Head], rows: Iterable[Sequence[Cell | None]], notes: Sequence[str] = ()
    ) -> Worksheet:
        """A sheet of one table, with a frozen header and filters. Any notes stand above it."""
        sheet, top = self.add(name), len(notes)
        for at, note in enumerate(notes):
            self.put(sheet, at, 0, note, "warning")
        for at, head in enumerate(heads):
            sheet.set_column(at, at, head.width, self.format(head.style))
        sheet.autofilter(top, 0, self.block(sheet, top, heads, rows), len(heads) - 1)
        sheet.set_row(top, 46 if any(len(head.heading) > 1.6 * head.width for head in heads) else 32)
        sheet.freeze_panes(top + 1, 1)
        sheet.repeat_rows(top)
        return sheet

    def offer(self, sheet: Worksheet, column: int, choices: Sequence[str]) -> None:
        """A drop-down list for all cells under a heading. Other text may still be typed."""
        if choices not in self._lists:
            self._lists.append(choices)
        row = self._lists.index(choices) + 1
        source = f"=Lists!$A${row}:${column_letter(len(choices) - 1)}${row}"
        sheet.data_validation(1, column, _LAST_ROW, column, {"validate": "list", "source": source, "show_error": False})

    def finish(self) -> None:
        """The lists stand on a hidden sheet, since one that is given in place may hold only 255 characters."""
        sheet = self.add("Lists")
        for row, choices in enumerate(self._lists):
            for column, choice in enumerate(choices):
                self.put(sheet, row, column, choice)
        sheet.hide()


def _ink_on(fill: str) -> str:
    red, green, blue = bytes.fromhex(fill[1:])
    return "#000000" if 0.299 * red + 0.587 * green + 0.114 * blue > 130 else "#ffffff"
