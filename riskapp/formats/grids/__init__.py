"""Grids of cells from workbooks, delimited text and the clipboard. Nothing here knows what the cells are about."""

from riskapp.engine import StudyError
from riskapp.formats.files import File, check_size, in_file
from riskapp.formats.grids.delimited import read_delimited, split_text, usual_delimiter
from riskapp.formats.grids.sheets import Book, Cell, Sheet
from riskapp.formats.grids.workbooks import is_workbook, read_workbook

__all__ = ["Book", "Cell", "Sheet", "read_book", "read_pasted", "read_text"]


def read_book(file: File, *, encoding: str | None = None, delimiter: str | None = None) -> Book:
    """The content tells the format, whatever the file's name."""
    check_size(file)
    try:
        if is_workbook(file.content):
            return Book(read_workbook(file.content))
        return read_delimited(file.content, encoding, delimiter)
    except StudyError as error:
        raise in_file(file.name, error.problems) from None


def read_pasted(text: str) -> Sheet:
    """A block that was copied from a spreadsheet, which parts its cells by tabs."""
    return split_text(text, "\t")


def read_text(text: str, *, delimiter: str | None = None) -> Book:
    """Pasted or typed lines. If they hold no tab, they are parted like a text file."""
    delimiter = delimiter or ("\t" if "\t" in text else usual_delimiter(text))
    return Book([split_text(text, delimiter)], delimiter=delimiter)
