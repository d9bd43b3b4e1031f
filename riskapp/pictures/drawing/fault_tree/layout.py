"""Tidy top-down layout: subtrees are pushed together until their outlines meet (Reingold and Tilford)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from riskapp.pictures.drawing.fault_tree import symbols
from riskapp.pictures.drawing.fault_tree.nodes import Node

GAP = 8.0
STEM = 5.0
# From the foot of a box to the next row: the stem, the symbol, a page number and the line that joins the inputs.
DROP = STEM + symbols.HEIGHT + 19


@dataclass(eq=False)
class Place:
    """One appearance of a node. A gate that is not open here is a transfer."""

    key: str
    node: Node
    is_open: bool = False
    inputs: list["Place"] = field(default_factory=list)
    condition: "Place | None" = None
    x: float = 0.0  # Of the middle of its box.
    row: int = 0

    @property
    def is_transfer(self) -> bool:
        return self.node.is_gate and not self.is_open

    def walk(self) -> Iterator["Place"]:
        yield self
        if self.condition:
            yield self.condition
        for place in self.inputs:
            yield from place.walk()


@dataclass
class Part:
    """A piece of the tree that is drawn in one go. The boxes of a row are equally high."""

    root: Place
    width: float
    box_heights: list[float]

    @property
    def tops(self) -> list[float]:
        return list(accumulate((height + DROP for height in self.box_heights), initial=0.0))

    @property
    def height(self) -> float:
        return self.tops[-1] - GAP


def tidy(root: Place) -> Part:
    """Give every place its position, with each gate midway over its inputs."""
    offsets: dict[Place, float] = {}
    outline = _outline(root, offsets)
    left = min(low for low, _ in outline)
    root.x, root.row = -left, 0
    for place in root.walk():
        if place.condition:
            place.condition.x, place.condition.row = place.x + offsets[place.condition], place.row
        for below in place.inputs:
            below.x, below.row = place.x + offsets[below], place.row + 1
    return _part(root, max(high for _, high in outline) - left)


def in_rows(root: Place, rows: Sequence[Sequence[Place]]) -> Part:
    """A gate whose inputs are too many to stand side by side. A line down the left joins their rows."""
    width = 0.0
    for number, row in enumerate(rows, start=1):
        left = GAP
        for place in row:
            place.x, place.row = left + place.node.width / 2, number
            left += place.node.width + GAP
        width = max(width, left - GAP)
    root.inputs = [place for row in rows for place in row]
    root.x, root.row = max(width, root.node.width) / 2, 0
    return _part(root, 2 * root.x)


def _part(root: Place, width: float) -> Part:
    heights: dict[int, float] = {}
    for place in root.walk():
        heights[place.row] = max(heights.get(place.row, 0), place.node.height)
    return Part(root, width, [heights[row] for row in sorted(heights)])


def _outline(place: Place, offsets: dict[Place, float]) -> list[tuple[float, float]]:
    """How far each row of the subtree reaches to the left and right of its root."""
    left, right = -place.node.width / 2, place.node.width / 2
    if place.condition:
        offsets[place.condition] = right + GAP + place.condition.node.width / 2
        right += GAP + place.condition.node.width
    rows: list[tuple[float, float]] = []
    for below in place.inputs:
        outline = _outline(below, offsets)
        shift = max((high + GAP - low for (_, high), (low, _) in zip(rows, outline, strict=False)), default=0.0)
        offsets[below] = shift
        rows[: len(outline)] = [
            (rows[depth][0] if depth < len(rows) else low + shift, high + shift)
            for depth, (low, high) in enumerate(outline)
        ]
    middle = offsets[place.inputs[-1]] / 2 if place.inputs else 0.0
    for below in place.inputs:
        offsets[below] -= middle
    return [(left, right), *((low - middle, high - middle) for low, high in rows)]
