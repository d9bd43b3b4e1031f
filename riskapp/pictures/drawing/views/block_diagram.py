"""A reliability block diagram: the system works while a way of working blocks leads from left to right."""

from collections.abc import Mapping

from riskapp.engine import StudyError
from riskapp.engine.live.figures import NodeFigure
from riskapp.engine.other_views import failures_needed
from riskapp.engine.study.fault_trees import Event, Gate
from riskapp.pictures.drawing.fault_tree.symbols import oval
from riskapp.pictures.drawing.marks import (
    ACCENT,
    FAINT,
    TINT,
    WHITE,
    Drawing,
    Paragraph,
    Shape,
    Style,
    line,
    rectangle,
    shortened,
)
from riskapp.pictures.drawing.numbers import written
from riskapp.pictures.drawing.typesetting import measure
from riskapp.pictures.drawing.views.pieces import refuse_many

NOTE = (
    "The top does not happen while a way of working blocks leads from left to right. A block fails when its event "
    "happens, and blocks of one name are one. A circle says how many of its ways must work."
)
_WIDTH, _LEAD, _GAP, _DEEPEST = 96.0, 10.0, 8.0, 100
_LABEL, _FIGURE = Style(), Style(6.5, FAINT)


def block_diagram(nodes: Mapping[str, Gate | Event], top: str, figures: Mapping[str, NodeFigure]) -> Drawing:
    """Each part is entered and left at half its height."""
    events = {name: node for name, node in nodes.items() if isinstance(node, Event)}
    refuse_many(len(events), "blocks")
    labels = {name: Paragraph(shortened(node.label or name), _WIDTH - 6, _LABEL) for name, node in events.items()}
    heights, count = measure(labels.values()), 0

    def part(name: str, depth: int) -> Drawing:
        nonlocal count
        if depth > _DEEPEST:
            raise StudyError.because(f"This view would pass the limit of {_DEEPEST} levels. Draw a part of the tree.")
        if isinstance(gate := nodes[name], Gate):
            parts, needed = [part(each, depth + 1) for each in gate.inputs], failures_needed(gate)
            return _in_series(parts) if needed == 1 else _side_by_side(parts, len(parts) - needed + 1)
        refuse_many(count := count + 1, "blocks")
        figure = figures.get(name)
        return _block(labels[name], heights[labels[name]], figure.value if figure and not figure.unit else None)

    return _in_series([part(top, 0)], lead=_LEAD)


def _block(label: Paragraph, height: float, chance: float | None) -> Drawing:
    block = Drawing(_WIDTH + 2 * _LEAD, height + (8 if chance is None else 18))
    block.shapes += [
        line((0, block.height / 2), (block.width, block.height / 2)),
        rectangle(_LEAD, 0, _WIDTH, block.height, fill=TINT, stroke=ACCENT),
    ]
    block.write(_LEAD + 3, 4, *label)
    block.write(_LEAD + 3, height + 7, "" if chance is None else f"fails: {written(chance)}", label.width, _FIGURE)
    return block


def _put(whole: Drawing, part: Drawing, x: float, y: float) -> None:
    whole.shapes += [shape.moved(x, y) for shape in part.shapes]
    whole.texts += [text._replace(x=text.x + x, y=text.y + y) for text in part.texts]


def _in_series(parts: list[Drawing], lead: float = 0) -> Drawing:
    whole = Drawing(lead, max(part.height for part in parts))
    for part in parts:
        _put(whole, part, whole.width, (whole.height - part.height) / 2)
        whole.width += part.width
    middle = whole.height / 2
    whole.shapes += [line((x, middle), (x + lead, middle)) for x in (0, whole.width) if lead]
    whole.width += lead
    return whole


def _side_by_side(parts: list[Drawing], working: int) -> Drawing:
    right = _LEAD + max(part.width for part in parts)
    whole = Drawing(right + (_LEAD if working == 1 else 44), sum(part.height + _GAP for part in parts) - _GAP)
    y, levels, middle = 0.0, [], whole.height / 2
    for part in parts:
        _put(whole, part, _LEAD, y)
        levels.append(y + part.height / 2)
        whole.shapes.append(line((_LEAD + part.width, levels[-1]), (right, levels[-1])))
        y += part.height + _GAP
    whole.shapes += [line((x, levels[0]), (x, levels[-1])) for x in (_LEAD, right)]
    whole.shapes += [line((0, middle), (_LEAD, middle)), line((right, middle), (whole.width, middle))]
    if working > 1:
        whole.shapes.append(Shape(oval(13, 13, 0), ACCENT, WHITE).moved(right + 22, middle))
        whole.write(right + 2, middle - 4, f"{working}/{len(parts)}", 40, _LABEL)
    return whole
