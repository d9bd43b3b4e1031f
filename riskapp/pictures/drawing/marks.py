"""What a picture is made of. Lengths are in points, from the top left corner."""

import math
import unicodedata
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

# The colours of frontend/src/look/theme.ts.
TEXT = "#1d2730"
FAINT = "#5b6873"
LINE = "#8b98a3"
GRID = "#e4e8ec"
ACCENT = "#1b5a7a"
TINT = "#eef5f9"
MARK = "#a8520a"
WHITE = "#ffffff"

# A point to go straight to, or two control points and the end of a Bézier curve.
Segment = tuple[float, ...]


class Shape(NamedTuple):
    """A line that starts at its first segment. With a fill, it is closed."""

    segments: tuple[Segment, ...]
    stroke: str | None = FAINT
    fill: str | None = None
    thickness: float = 0.6
    dashed: bool = False

    def moved(self, x: float, y: float) -> "Shape":
        return self._replace(
            segments=tuple(tuple(v + (y if i % 2 else x) for i, v in enumerate(each)) for each in self.segments)
        )


def line(*points: Segment, stroke: str = FAINT, thickness: float = 0.6, dashed: bool = False) -> Shape:
    return Shape(points, stroke, None, thickness, dashed)


def rectangle(x: float, y: float, width: float, height: float, *, fill: str, stroke: str | None = None) -> Shape:
    return Shape(((x, y), (x + width, y), (x + width, y + height), (x, y + height)), stroke, fill)


class Style(NamedTuple):
    size: float = 7.5
    colour: str = TEXT
    weight: int = 400
    align: Literal["left", "center", "right"] = "center"
    tabular: bool = False


class Paragraph(NamedTuple):
    """Text that wraps to a width."""

    text: str
    width: float
    style: Style

    @property
    def right_to_left(self) -> bool:
        """The first letter decides, as in Unicode's bidirectional algorithm (rule P2)."""
        classes = (unicodedata.bidirectional(character) for character in self.text)
        return next((each for each in classes if each in {"L", "R", "AL"}), "L") != "L"


def shortened(text: str, longest: int = 160) -> str:
    return text if len(text) <= longest else f"{text[: longest - 1]}…"


def widening(text: str, *, fits: int) -> float:
    """By what to widen a box that suits so many letters, so that a long text does not grow too high for a page."""
    length = sum(2 if unicodedata.east_asian_width(character) == "W" else 1 for character in text)
    return min(3.0, math.ceil(2 * math.sqrt(max(1, length / fits))) / 2)


class Text(NamedTuple):
    x: float
    y: float
    paragraph: Paragraph
    leads_to_page: int | None = None


class Inset(NamedTuple):
    x: float
    y: float
    drawing: "Drawing"
    scale: float = 1.0


@dataclass
class Drawing:
    """Shapes, with texts over them, and other drawings over those. A page is a drawing too."""

    width: float
    height: float
    shapes: list[Shape] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    insets: list[Inset] = field(default_factory=list)

    def write(self, x: float, y: float, text: str, width: float, style: Style) -> None:
        if text:
            self.texts.append(Text(x, y, Paragraph(text, width, style)))
