"""The paper around a tree: margins, the key, notes and the title block."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal

from riskapp.pictures.drawing.marks import (
    FAINT,
    LINE,
    WHITE,
    Drawing,
    Inset,
    Paragraph,
    Style,
    Text,
    line,
    rectangle,
    shortened,
)
from riskapp.pictures.drawing.typesetting import measure

Paper = Literal["a4", "a3", "letter"]

# Labels are 7.5 pt, so they are never printed smaller than 6 pt just to save a page.
LEAST_SCALE = 0.8

_LANDSCAPE: dict[Paper, tuple[float, float]] = {"a4": (841.89, 595.28), "a3": (1190.55, 841.89), "letter": (792, 612)}
_MARGIN, _GAP, _PADDING = 28.0, 10.0, 4.0
_NARROWEST_BLOCK, _WIDEST_BLOCK = 560.0, 1134.0
_CAPTION = Style(5.5, FAINT, align="left")
_ENTRY = Style(7.5, align="left")
_NOTE = Style(6.5, FAINT, align="left")
_WITHOUT_SECTION = dict.fromkeys(("Event tree", "Event sequence diagram"), "All that apply")


@dataclass(frozen=True)
class TitleBlock:
    """What a reader needs to find the tree again as it was."""

    project: str
    revision: int
    date: datetime.date
    section: str | None = None
    captions: tuple[str, str] = ("Project", "Revision")


def titled(name: str, label: str) -> str:
    return f"{shortened(label)} ({shortened(name)})" if label.strip() and label != name else shortened(name)


def paper_width(paper: Paper) -> float:
    """The width between the margins."""
    return _LANDSCAPE[paper][0] - 2 * _MARGIN


class Frame:
    """What stands at the foot of every page of one picture."""

    def __init__(
        self, block: TitleBlock, kind: str, tree: str, notes: Sequence[str], width: float, key: Drawing | None = None
    ) -> None:
        self.width = min(max(width, _NARROWEST_BLOCK, key.width if key else 0), _WIDEST_BLOCK)
        self.key = key or Drawing(0, 0)
        shared = self.width - 170
        cells = [
            (block.captions[0], shortened(block.project), 0.32 * shared, _ENTRY),
            (kind, tree, 0.46 * shared, _ENTRY._replace(weight=600)),
            (
                "Section",
                shortened(block.section or _WITHOUT_SECTION.get(kind, "Project-wide values")),
                0.22 * shared,
                _ENTRY,
            ),
            (block.captions[1], str(block.revision), 46, _ENTRY),
            ("Date", block.date.isoformat(), 60, _ENTRY),
            ("Page", "", 64, _ENTRY),
        ]
        self.cells = {caption: Paragraph(text, room - 2 * _PADDING, style) for caption, text, room, style in cells}
        self.note = Paragraph(" ".join(notes), self.width, _NOTE)
        heights = measure([self.note, *self.cells.values()])
        self.block_top = self.key.height + heights[self.note] + _PADDING
        self.height = self.block_top + 13 + max(heights[entry] for entry in self.cells.values())

    def room(self, paper: Paper) -> tuple[float, float]:
        """The width and height that a page leaves for the tree."""
        return paper_width(paper), _LANDSCAPE[paper][1] - 2 * _MARGIN - _GAP - self.height

    def pages(self, bodies: Sequence[Drawing], paper: Paper, *, largest: float = 1.0) -> list[Drawing]:
        """A page for each body, at the largest scale unless it must shrink further."""
        width, height = self.room(paper)
        pages = []
        for number, body in enumerate(bodies, start=1):
            scale = min(largest, width / body.width, height / body.height)
            tree = Inset(_MARGIN + (width - scale * body.width) / 2, _MARGIN, body, scale)
            foot = Inset(_MARGIN, _MARGIN + height + _GAP, self._foot(f"{number} of {len(bodies)}"))
            pages.append(Drawing(*_LANDSCAPE[paper], insets=[tree, foot]))
        return pages

    def sheet(self, body: Drawing) -> Drawing:
        """One page of just the size that the body needs."""
        width = max(body.width, self.width) + 2 * _GAP
        tree = Inset((width - body.width) / 2, _GAP, body)
        foot = Inset((width - self.width) / 2, body.height + 3 * _GAP, self._foot("1 of 1"))
        return Drawing(width, foot.y + self.height + _GAP, insets=[tree, foot])

    def _foot(self, page: str) -> Drawing:
        top = self.block_top
        foot = Drawing(self.width, self.height, insets=[Inset(0, 0, self.key)])
        foot.write(0, self.key.height, *self.note)
        foot.shapes.append(rectangle(0, top, self.width, self.height - top, fill=WHITE, stroke=LINE))
        cells = self.cells | {"Page": self.cells["Page"]._replace(text=page)}
        lefts = accumulate((entry.width + 2 * _PADDING for entry in cells.values()), initial=0.0)
        for left, (caption, entry) in zip(lefts, cells.items(), strict=False):
            foot.shapes.append(line((left, top), (left, self.height), stroke=LINE))
            foot.write(left + _PADDING, top + 3, caption, entry.width, _CAPTION)
            foot.texts.append(Text(left + _PADDING, top + 10, entry))
        return foot
