"""The standard symbols. Each hangs from (0, 0) and is ``HEIGHT`` high."""

from collections.abc import Collection

from riskapp.pictures.drawing.marks import ACCENT, FAINT, MARK, TEXT, TINT, WHITE, Drawing, Inset, Segment, Shape, Style

HEIGHT = 24.0
REPEAT = Style(6.5, MARK, 600, "left")

_ARC = 0.5523  # How far a Bézier control point lies along the tangent of a quarter circle.


def oval(wide: float, high: float, middle: float = 12) -> tuple[Segment, ...]:
    x, y, top, bottom = _ARC * wide, _ARC * high, middle - high, middle + high
    return (
        (0, top),
        (x, top, wide, middle - y, wide, middle),
        (wide, middle + y, x, bottom, 0, bottom),
        (-x, bottom, -wide, middle + y, -wide, middle),
        (-wide, middle - y, -x, top, 0, top),
    )


def _shield(bottom: float) -> tuple[Segment, ...]:
    return (
        (0, 0),
        (9, 3, 14, 10, 14, bottom),
        (7, bottom - 5, -7, bottom - 5, -14, bottom),
        (-14, 10, -9, 3, 0, 0),
    )


def _gate(*segments: Segment) -> Shape:
    return Shape(segments, ACCENT, TINT, 0.9)


def _event(*segments: Segment) -> Shape:
    return Shape(segments, TEXT, WHITE, 0.8)


_AND = _gate((-13, 24), (-13, 13), (-13, 5.8, -7.2, 0, 0, 0), (7.2, 0, 13, 5.8, 13, 13), (13, 24))
_BOX = _gate((-15, 0), (15, 0), (15, 24), (-15, 24))

SHAPES: dict[str, tuple[Shape, ...]] = {
    "and": (_AND,),
    "priority_and": (_AND, Shape(((-13, 21.5), (13, 21.5)), ACCENT, None, 0.9)),
    **dict.fromkeys(("cold_spare", "warm_spare", "hot_spare", "sequence"), (_BOX,)),
    "dependency": (_gate((-11, 0), (15, 0), (15, 24), (-11, 24), (-18, 12)),),
    "or": (_gate(*_shield(24)),),
    "at_least": (_gate(*_shield(24)),),
    "xor": (_gate(*_shield(22)), Shape(((14, 25), (7, 20, -7, 20, -14, 25)), ACCENT, None, 0.9)),
    "not": (_gate((0, 5), (15, 24), (-15, 24)), _gate(*oval(2.5, 2.5, 2.5))),
    "inhibit": (_gate((0, 0), (12, 6), (12, 18), (0, 24), (-12, 18), (-12, 6)),),
    "basic": (_event(*oval(12, 12)),),
    "undeveloped": (_event((0, 0), (17, 12), (0, 24), (-17, 12)),),
    "conditioning": (_event(*oval(19, 10)),),
    "house": (_event((0, 0), (12, 9), (12, 24), (-12, 24), (-12, 9)),),
    "transfer": (Shape(((0, 0), (15, 24), (-15, 24)), ACCENT, WHITE, 0.9),),
    "continued": (),
}

_MEANINGS = {
    "basic": "Basic event",
    "undeveloped": "Undeveloped event",
    "conditioning": "Condition",
    "house": "House event",
    "inhibit": "Inhibit gate",
    "transfer": "Continues at the same number",
    "repeated": "Repeated event, with its count",
}


def key(used: Collection[str]) -> Drawing:
    """A line that explains those of the symbols that have no word written in them."""
    drawing = Drawing(0, 13)
    for symbol, meaning in _MEANINGS.items():
        if symbol not in used:
            continue
        if symbol == "repeated":
            drawing.write(drawing.width + 4, 1, "×2", 12, REPEAT)
        else:
            sample = Drawing(40, HEIGHT, [shape.moved(20, 0)._replace(thickness=1.4) for shape in SHAPES[symbol]])
            drawing.insets.append(Inset(drawing.width, 0, sample, 0.4))
        room = 3.3 * len(meaning) + 10
        drawing.write(drawing.width + 18, 1, meaning, room, Style(6.5, FAINT, align="left"))
        drawing.width += 18 + room
    return drawing
