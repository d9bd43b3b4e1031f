"""Headings, prose, tables and drawings that flow over A4 pages."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Literal, NamedTuple

from riskapp.pictures.drawing.marks import ACCENT, FAINT, GRID, TEXT, TINT, Drawing, Paragraph, Style
from riskapp.pictures.drawing.scripts import scripts_without_font
from riskapp.pictures.drawing.typesetting import Job

_MARGIN, _PADDING, _GUTTER = 48.0, 3.5, 6.0
WIDTH = 595.28 - 2 * _MARGIN
BODY = Style(9, align="left")
SMALL = Style(7.5, FAINT, align="left")
_CELL = Style(7.5, align="left")
_LOOK: dict[str, Any] = {
    "margin": _MARGIN,
    "padding": _PADDING,
    "gutter": _GUTTER,
    "colours": [TEXT, FAINT, GRID, ACCENT, TINT],
}


class Heading(NamedTuple):
    text: str
    level: Literal[1, 2] = 1


class Prose(NamedTuple):
    text: str
    style: Style = BODY
    keeps_with_next: bool = False


class Column(NamedTuple):
    title: str
    share: float
    align: Literal["left", "center", "right"] = "left"


class Cell(NamedTuple):
    text: str
    below: str = ""
    fill: str | None = None
    colour: str = TEXT


Row = Sequence[Cell | str]


class Table(NamedTuple):
    """It has no head if no column has a title."""

    columns: Sequence[Column]
    rows: Sequence[Row]


class Tile(NamedTuple):
    title: str
    figure: str
    remark: str = ""


class Tiles(NamedTuple):
    tiles: Sequence[Tile]


class NewPage:
    pass


class Sheets(NamedTuple):
    """Whole pages, with a title for the PDF's bookmarks."""

    title: str
    pages: Sequence[Drawing]


Block = Heading | Prose | Table | Tiles | Drawing | NewPage | Sheets


class Document(NamedTuple):
    pdf: bytes
    missing_scripts: list[str]


def render_document(blocks: Iterable[Block], *, title: str, on_missing: Callable[[list[str]], Prose]) -> Document:
    """If no font has some of its characters, it opens with what ``on_missing`` says of their scripts."""
    job = Job()
    content = [each for block in blocks for each in _sent(job, block)]
    footer = job.paragraph(Paragraph(title, WIDTH - 60, SMALL._replace(size=7)))
    if missing := scripts_without_font(job.characters):
        content[:0] = _sent(job, on_missing(missing))
    return Document(job.run("pdf", template="document", title=title, footer=footer, blocks=content, **_LOOK), missing)


def _sent(job: Job, block: Block) -> Iterator[list[Any]]:
    match block:
        case Heading():
            job.characters.update(block.text)
            yield ["heading", block.level, block.text]
        case Prose():
            for text in filter(str.strip, block.text.splitlines()):
                yield ["prose", job.paragraph(Paragraph(text, WIDTH, block.style)), block.keeps_with_next]
        case Table():
            yield ["table", *_table(job, block)]
        case Tiles():
            width = (WIDTH + _GUTTER) / len(block.tiles) - 3 * _GUTTER
            yield ["tiles", [_tile(job, tile, width) for tile in block.tiles]]
        case Drawing():
            yield ["picture", job.drawing(block)]
        case NewPage():
            yield ["new-page"]
        case Sheets():
            yield ["sheets", block.title, [job.drawing(page) for page in block.pages]]


def _tile(job: Job, tile: Tile, width: float) -> list[Any]:
    figure = Style(min(13, 1.65 * width / max(len(tile.figure), 1)), weight=600, align="left")
    styles = SMALL, figure, SMALL._replace(size=6.5)
    return [job.paragraph(Paragraph(text, width, style)) for text, style in zip(tile, styles, strict=True) if text]


def _table(job: Job, table: Table) -> tuple[list[float], list[Any], list[Any]]:
    whole = sum(column.share for column in table.columns)
    widths = [WIDTH * column.share / whole for column in table.columns]

    def paragraph(at: int, text: str, style: Style) -> list[Any]:
        align = table.columns[at].align
        style = style._replace(align=align, tabular=align == "right")
        return job.paragraph(Paragraph(text, widths[at] - 2 * _PADDING, style))

    def cell(at: int, given: Cell | str) -> list[Any]:
        text, below, fill, colour = Cell(given) if isinstance(given, str) else given
        lines = (text, _CELL._replace(colour=colour)), (below, SMALL._replace(size=6.5))
        return [[paragraph(at, words, style) for words, style in lines if words], fill]

    titles = [column.title for column in table.columns]
    head = [paragraph(at, title, Style(7, FAINT, 600)) for at, title in enumerate(titles) if any(titles)]
    return widths, head, [[cell(at, each) for at, each in enumerate(row)] for row in table.rows]
