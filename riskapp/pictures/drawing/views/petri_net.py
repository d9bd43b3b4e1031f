"""A Petri net, with its events on the left and its top on the right."""

from collections.abc import Mapping

from riskapp.engine.other_views import PetriNet
from riskapp.engine.petri_layout import Position, positions
from riskapp.engine.study.fault_trees import Event, Gate
from riskapp.pictures.drawing.fault_tree.symbols import oval
from riskapp.pictures.drawing.marks import ACCENT, TEXT, TINT, WHITE, Drawing, Shape, Style, rectangle, shortened
from riskapp.pictures.drawing.views.pieces import arrow, refuse_many

NOTE = (
    "Put a token on the place of each event that has happened. A bar takes a token from every place before it and "
    "gives one to every place after it. A token can reach the last place just if the top happens. "
    "A place with no name is a copy for one of several gates."
)
_MARGIN, _COLUMN, _ROW, _RADIUS = 130.0, 56.0, 40.0, 8.0


def _point(position: Position) -> tuple[float, float]:
    return _MARGIN + _COLUMN * position[0], 14 + _ROW * position[1]


def net_drawing(net: PetriNet, nodes: Mapping[str, Gate | Event]) -> Drawing:
    refuse_many(max(len(net.places), len(net.transitions)), "places or transitions")
    places, transitions = ([_point(each) for each in own] for own in positions(net))
    drawing = Drawing(places[-1][0] + _COLUMN, max(y for _, y in (*places, *transitions)) + _ROW)
    for (takes, gives), (x, y) in zip(net.transitions, transitions, strict=True):
        for left, level in (places[each] for each in takes):
            bend = max(x - _COLUMN + _RADIUS, left + _RADIUS)
            drawing.shapes += arrow((left, level), (bend, level), (x - 2, y + max(-6, min(6, (level - y) / 8))))
        for right, level in (places[each] for each in gives):
            short = _RADIUS / ((right - x) ** 2 + (level - y) ** 2) ** 0.5
            drawing.shapes += arrow((x, y), (right - short * (right - x), level - short * (level - y)))
        drawing.shapes.append(rectangle(x - 2, y - 9, 4, 18, fill=TEXT))
    for place, (x, y) in zip(net.places, places, strict=True):
        node = nodes[place.node]
        is_gate = isinstance(node, Gate) and not place.is_copy
        drawing.shapes.append(Shape(oval(_RADIUS, _RADIUS, 0), ACCENT, TINT if is_gate else WHITE, 0.9).moved(x, y))
        if place.is_marked:
            drawing.shapes.append(Shape(oval(2.5, 2.5, 0), None, TEXT).moved(x, y))
        label = shortened(node.label or node.name, 56)
        if x == _MARGIN:
            drawing.write(0, y - 5, label, _MARGIN - 14, Style(align="right"))
        elif not place.is_copy:
            drawing.write(x - 48, y + 11, label, 96, Style(6.5))
    return drawing
