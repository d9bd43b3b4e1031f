"""Cutting a tree into parts that each fit a page, and filling pages with them. Every gate is open in one place."""

from collections import deque
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from riskapp.pictures.drawing.fault_tree.layout import DROP, GAP, Part, Place, in_rows, tidy
from riskapp.pictures.drawing.fault_tree.nodes import BOX_WIDTH, LABEL, NAME, PADDING, Node
from riskapp.pictures.drawing.marks import Paragraph, shortened

_BETWEEN_PARTS, _BETWEEN_LINES = 20.0, 12.0
# A line may fill a gap on one of the last pages, but stays near the parts that it belongs with.
_LOOK_BACK = 4
# No box is narrower, so it fits in the place of any. It has room for two lines of each text.
_STAND_IN = Node(
    "continued",
    Paragraph("", BOX_WIDTH - 2 * PADDING, LABEL),
    Paragraph("", BOX_WIDTH - 2 * PADDING, NAME),
    is_gate=True,
    label_height=18,
    name_height=14.4,
)


class _Cutter:
    def __init__(self, nodes: Mapping[str, Node], width: float, height: float) -> None:
        self.nodes, self.width, self.height = dict(nodes), width, height
        self.opened: set[str] = set()

    def part(self, key: str) -> Part:
        """As much of the tree under a node as fits, taken level by level."""
        root = self._place(key)
        self._open(root)
        self.opened.add(key)
        if len(root.inputs) > 1 and tidy(root).width > self.width:
            return self._wide(root)
        waiting = deque(root.inputs)
        while waiting:
            place = waiting.popleft()
            if not place.node.is_gate or place.key in self.opened:
                continue
            self._open(place)
            grown = tidy(root)
            if grown.width <= self.width and grown.height <= self.height:
                self.opened.add(place.key)
                waiting.extend(place.inputs)
            else:
                place.is_open, place.inputs, place.condition = False, [], None
        return tidy(root)

    def _place(self, key: str) -> Place:
        return Place(key, self.nodes[key])

    def _open(self, place: Place) -> None:
        place.is_open, place.inputs = True, [self._place(key) for key in place.node.inputs]
        place.condition = self._place(place.node.condition) if place.node.condition else None

    def _wide(self, root: Place) -> Part:
        rows: list[list[Place]] = []
        waiting, room = deque(root.inputs), self.height + GAP - root.node.height - DROP
        while waiting:
            row = self._row(waiting)
            height = max(place.node.height for place in row)
            if rows and room < max(height, _STAND_IN.height if waiting else 0) + DROP:
                waiting.extendleft(reversed(row))
                break
            rows.append(row)
            room -= height + DROP
        if waiting:
            waiting.appendleft(rows[-1].pop())
            rows[-1].append(self._continuation(root, [place.key for place in waiting]))
        return in_rows(root, rows)

    def _row(self, waiting: deque[Place]) -> list[Place]:
        """At least two, so that a row still holds an input when its last place goes to a transfer."""
        row: list[Place] = []
        room = self.width
        while waiting and ((room := room - waiting[0].node.width - GAP) >= 0 or len(row) < 2):
            row.append(waiting.popleft())
        return row

    def _continuation(self, root: Place, inputs: Sequence[str]) -> Place:
        """A stand-in for the inputs that the page has no room for. No name holds a backtick, so its key is free."""
        gate_key = root.key.partition("`")[0]
        key, total = f"{gate_key}`{len(inputs)}", len(self.nodes[gate_key].inputs)
        words = f"Inputs {total - len(inputs) + 1:,} to {total:,} of the gate"
        self.nodes[key] = replace(
            _STAND_IN,
            label=_STAND_IN.label._replace(text=words),
            name=_STAND_IN.name._replace(text=shortened(gate_key, 24)),
            inputs=tuple(inputs),
        )
        return self._place(key)


def cut(nodes: Mapping[str, Node], top: str, width: float, height: float) -> list[Part]:
    """The parts in reading order: each is followed by those that hang from it."""
    cutter, parts, waiting = _Cutter(nodes, width, height), [], [top]
    while waiting:
        if (key := waiting.pop()) not in cutter.opened:
            parts.append(cutter.part(key))
            waiting.extend(reversed([place.key for place in parts[-1].root.walk() if place.is_transfer]))
    return parts


@dataclass
class Page:
    """Parts, each with the position of its top left corner."""

    width: float = 0.0
    height: float = 0.0
    parts: list[tuple[float, float, Part]] = field(default_factory=list)


def fill_pages(parts: Sequence[Part], width: float, height: float) -> list[Page]:
    """Set the parts in order like words: side by side in centred lines, and the lines down the pages."""
    lines: list[list[Part]] = []
    for part in parts:
        if not lines or _width([*lines[-1], part]) > width:
            lines.append([])
        lines[-1].append(part)
    pages: list[Page] = []
    widest = min(width, max(map(_width, lines)))
    for line in lines:
        line_height = max(part.height for part in line)
        roomy = (page for page in pages[-_LOOK_BACK:] if page.height + _BETWEEN_LINES + line_height <= height)
        page = next((page for page in roomy if _width(line) <= page.width <= width), None)
        if page is None:
            pages.append(page := Page(max(widest, _width(line))))
        x, y = (page.width - _width(line)) / 2, page.height + (_BETWEEN_LINES if page.parts else 0)
        for part in line:
            page.parts.append((x, y, part))
            x += part.width + _BETWEEN_PARTS
        page.height = y + line_height
    return pages


def _width(line: Sequence[Part]) -> float:
    return sum(part.width + _BETWEEN_PARTS for part in line) - _BETWEEN_PARTS
