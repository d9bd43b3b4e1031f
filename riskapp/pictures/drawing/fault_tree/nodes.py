"""The gates and events under one top, each with the words and the size of its box."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace

from riskapp.engine import Study, StudyError
from riskapp.engine.graphs import bottom_up
from riskapp.engine.live.excerpt import require_known
from riskapp.engine.live.figures import NodeFigure
from riskapp.engine.problems import quoted
from riskapp.engine.study.fault_trees import Event, Gate
from riskapp.pictures.drawing.marks import FAINT, Paragraph, Style, widening
from riskapp.pictures.drawing.numbers import written
from riskapp.pictures.drawing.typesetting import measure, refuse_much_text, too_large_for_png

MAX_BOXES = 10_000
MAX_BOXES_AS_PNG = 1_000

BOX_WIDTH = 88.0
PADDING = 3.5
FIGURE_HEIGHT = 12.0
LABEL = Style()
NAME = Style(6, FAINT)

_UNITS = {"per_metre": " per m", "per_year": " per year"}
_WORDS = {"and": "AND", "or": "OR", "xor": "XOR", "not": "NOT", "priority_and": "PAND", "dependency": "FDEP"}
_WORDS |= {"cold_spare": "CSP", "warm_spare": "WSP", "hot_spare": "HSP", "sequence": "SEQ"}


@dataclass(frozen=True)
class Node:
    symbol: str
    label: Paragraph
    name: Paragraph
    figure: str = ""
    word: str = ""  # Written inside the symbol.
    inputs: tuple[str, ...] = ()
    condition: str | None = None  # Of an inhibit gate. It stands beside the gate.
    is_gate: bool = False
    uses: int = 1
    label_height: float = 0.0
    name_height: float = 0.0

    @property
    def width(self) -> float:
        return self.label.width + 2 * PADDING

    @property
    def height(self) -> float:
        return self.label_height + self.name_height + 2 * PADDING + (FIGURE_HEIGHT if self.figure else 0)


def items_under(study: Study, top: str, *, as_png: bool = False) -> dict[str, Gate | Event]:
    """The top and all that it reaches. A tree that is too large to draw is refused."""
    items = study.nodes
    require_known(top, items, noun="gate or event", field="top")
    inputs = study.gate_inputs
    boxes = [top, *(name for gate in bottom_up(inputs, [top]) for name in inputs[gate])]
    if len(boxes) > MAX_BOXES:
        raise StudyError.because(
            f"The tree under {quoted(top)} would have {len(boxes):,} boxes, and the limit is {MAX_BOXES:,}. "
            "Export the gates under it one by one."
        )
    if as_png and len(boxes) > MAX_BOXES_AS_PNG:
        raise too_large_for_png(f"{MAX_BOXES_AS_PNG:,} boxes")
    refuse_much_text(sum(len(name) + len(items[name].label) for name in boxes))
    return {name: items[name] for name in boxes}


def nodes_of(items: Mapping[str, Gate | Event], figures: Mapping[str, NodeFigure]) -> dict[str, Node]:
    uses = Counter(name for item in items.values() if isinstance(item, Gate) for name in item.inputs)
    nodes = {name: _node(item, figures.get(name), uses[name]) for name, item in items.items()}
    heights = measure(paragraph for node in nodes.values() for paragraph in (node.label, node.name))
    return {
        name: replace(node, label_height=heights[node.label], name_height=heights[node.name])
        for name, node in nodes.items()
    }


def _node(item: Gate | Event, figure: NodeFigure | None, uses: int) -> Node:
    label, name = (item.label, item.name) if item.label.strip() not in {"", item.name} else (item.name, "")
    shown = _figure(item, figure) if figure else ""
    width = max(BOX_WIDTH * widening(label + name, fits=100), 4.8 * len(shown)) - 2 * PADDING
    node = Node("", Paragraph(label, width, LABEL), Paragraph(name, width, NAME), shown, uses=uses)
    if isinstance(item, Event):
        return replace(node, symbol="house" if item.kind == "house" else item.symbol)
    word = f"{item.minimum}/{len(item.inputs)}" if item.kind == "at_least" else _WORDS.get(item.kind, "")
    node = replace(node, symbol=item.kind, word=word, inputs=item.inputs, is_gate=True)
    if item.kind == "inhibit" and len(item.inputs) == 2:
        return replace(node, inputs=item.inputs[:1], condition=item.inputs[1])
    return node


def _figure(item: Gate | Event, figure: NodeFigure) -> str:
    if isinstance(item, Event) and item.kind == "house":
        return "true" if figure.value else "false"
    return written(figure.value) + _UNITS.get(figure.unit or "", "")
