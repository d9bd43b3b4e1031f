"""Boxes, symbols and lines for the parts of a fault tree, with the transfers that join the parts."""

from collections import defaultdict
from collections.abc import Sequence

from riskapp.pictures.drawing.fault_tree import symbols
from riskapp.pictures.drawing.fault_tree.layout import STEM, Part, Place
from riskapp.pictures.drawing.fault_tree.nodes import FIGURE_HEIGHT, PADDING, Node
from riskapp.pictures.drawing.fault_tree.parts import Page
from riskapp.pictures.drawing.marks import (
    ACCENT,
    FAINT,
    LINE,
    MARK,
    TINT,
    WHITE,
    Drawing,
    Inset,
    Paragraph,
    Shape,
    Style,
    Text,
    line,
    rectangle,
)

_FIGURE = Style(7.5, ACCENT, 600)
_WORD = Style(6.5, ACCENT, 600)
_SMALL = Style(6, FAINT)
_BUS = 8.0  # How far over a row runs the line that joins its boxes.


class Transfers:
    """A number for each gate that a triangle stands for, the page where it is open, and the pages that use it."""

    def __init__(self, pages: Sequence[Page]) -> None:
        self.paged = len(pages) > 1
        self.home: dict[str, int] = {}
        self.used_on: dict[str, dict[int, None]] = defaultdict(dict)
        for number, page in enumerate(pages, start=1):
            for place in (place for _, _, part in page.parts for place in part.root.walk()):
                if place.is_transfer:
                    self.used_on[place.key][number] = None
                elif place.is_open:
                    self.home[place.key] = number
        targets = (key for key in self.home if key in self.used_on)
        self.numbers = {key: number for number, key in enumerate(targets, start=1)}


def paint(page: Page, transfers: Transfers) -> Drawing:
    insets = [Inset(x, y, _Painter(part, transfers).drawing) for x, y, part in page.parts]
    return Drawing(page.width, page.height, insets=insets)


def symbol_beside(node: Node) -> str:
    """The symbol of an event that is an inhibit gate's condition."""
    return "house" if node.symbol == "house" else "conditioning"


class _Painter:
    def __init__(self, part: Part, transfers: Transfers) -> None:
        self.drawing, self.transfers = Drawing(part.width, part.height), transfers
        self.tops, self.box_heights = part.tops, part.box_heights
        places = list(part.root.walk())
        conditions = {place.condition for place in places}
        for place in places:  # Lines go first, and the symbols cover their ends.
            self._lines(place)
        for place in places:
            self._figure(place)
        for place in places:
            self._box(place)
        for place in sorted(places, key=lambda place: place.node.is_gate):
            if place.is_transfer:
                self._transfer_in(place)
            else:
                self._symbol(place, symbol_beside(place.node) if place in conditions else place.node.symbol)

    def _symbol_top(self, place: Place) -> float:
        return self.tops[place.row] + self.box_heights[place.row] + STEM

    def _lines(self, place: Place) -> None:
        shapes, top = self.drawing.shapes, self._symbol_top(place)
        middle = top + symbols.HEIGHT / 2
        rows: dict[int, list[float]] = defaultdict(list)
        for below in place.inputs:
            rows[below.row].append(below.x)
            shapes.append(line((below.x, self.tops[below.row] - _BUS), (below.x, self.tops[below.row])))
        shapes.append(line((place.x, top - STEM), (place.x, self.tops[place.row + 1] - _BUS if rows else middle)))
        for row, columns in rows.items():
            ends = [*columns, *([place.x] if row == place.row + 1 else []), *([0] if len(rows) > 1 else [])]
            shapes.append(line((min(ends), self.tops[row] - _BUS), (max(ends), self.tops[row] - _BUS)))
        if len(rows) > 1:
            shapes.append(line((0, self.tops[min(rows)] - _BUS), (0, self.tops[max(rows)] - _BUS)))
        if place.condition:
            shapes.append(line((place.x, middle), (place.condition.x, middle)))
        if place.is_open and place.key in self.transfers.numbers:
            shapes.append(line((place.x - 33, middle), (place.x, middle)))

    def _figure(self, place: Place) -> None:
        node = place.node
        left, top = place.x - node.width / 2, self._symbol_top(place) - STEM - FIGURE_HEIGHT
        if node.figure:
            self.drawing.shapes.append(rectangle(left, top, node.width, FIGURE_HEIGHT, fill=TINT))
            self.drawing.write(left, top + 1.3, node.figure, node.width, _FIGURE)

    def _box(self, place: Place) -> None:
        drawing, node = self.drawing, place.node
        left, top, height = place.x - node.width / 2, self.tops[place.row], self.box_heights[place.row]
        corners = rectangle(left, top, node.width, height, fill=WHITE).segments
        drawing.shapes.append(Shape((*corners, corners[0]), LINE, dashed=node.symbol == "continued"))
        y = top + PADDING + (height - node.height) / 2
        drawing.write(left + PADDING, y, *node.label)
        drawing.write(left + PADDING, y + node.label_height, *node.name)

    def _symbol(self, place: Place, symbol: str) -> None:
        drawing, node, x, top = self.drawing, place.node, place.x, self._symbol_top(place)
        drawing.shapes.extend(shape.moved(x, top) for shape in symbols.SHAPES[symbol])
        style = _WORD._replace(size=min(5.5 if symbol == "not" else 6.5, 34 / max(len(node.word), 1)))
        drawing.write(x - 20, top + {"not": 16.5, "and": 10}.get(symbol, 8.5), node.word, 40, style)
        if not node.is_gate and node.uses > 1:
            reach = {"conditioning": 21, "undeveloped": 19}.get(symbol, 14)
            drawing.write(x + reach, top + 8, f"×{node.uses}", 30, symbols.REPEAT)
        if node.is_gate and not node.inputs:
            drawing.write(x - 30, top + symbols.HEIGHT + 2, "no inputs yet", 60, _SMALL._replace(colour=MARK))
        if place.key in self.transfers.numbers:
            self._transfer_out(place)

    def _triangle(self, key: str, x: float, top: float, scale: float) -> None:
        number = str(self.transfers.numbers[key])
        triangle = Drawing(30, symbols.HEIGHT, [shape.moved(15, 0) for shape in symbols.SHAPES["transfer"]])
        triangle.write(0, 13.5, number, 30, _WORD._replace(size=min(8, 22 / len(number))))
        self.drawing.insets.append(Inset(x - 15 * scale, top, triangle, scale))

    def _transfer_in(self, place: Place) -> None:
        top = self._symbol_top(place)
        self._triangle(place.key, place.x, top, 1)
        if self.transfers.paged:
            page = self.transfers.home[place.key]
            words = Paragraph(f"page {page}", 50, _SMALL)
            self.drawing.texts.append(Text(place.x - 25, top + symbols.HEIGHT + 1, words, page))

    def _transfer_out(self, place: Place) -> None:
        top = self._symbol_top(place)
        self._triangle(place.key, place.x - 33, top + 1, 0.85)
        if self.transfers.paged:
            first, *others = self.transfers.used_on[place.key]
            more = "" if not others else f", {others[0]}" if len(others) == 1 else f" +{len(others)}"
            words = Paragraph(f"from p. {first}{more}", 52, _SMALL._replace(align="right"))
            self.drawing.texts.append(Text(place.x - 59, top + symbols.HEIGHT + 1.5, words, first))
