"""What the views share."""

import math

from riskapp.engine import StudyError
from riskapp.pictures.drawing.marks import FAINT, Drawing, Shape, line
from riskapp.pictures.drawing.sheets import Frame, Paper, TitleBlock, paper_width

MAX_BOXES = 1_000


def refuse_many(count: int, noun: str) -> None:
    if count > MAX_BOXES:
        raise StudyError.because(f"This view would pass the limit of {MAX_BOXES:,} {noun}. Draw a part of the tree.")


def arrow(*points: tuple[float, float]) -> list[Shape]:
    (x0, y0), (x, y) = points[-2:]
    angle = math.atan2(y - y0, x - x0)
    barbs = [(x - 5 * math.cos(angle + turn), y - 5 * math.sin(angle + turn)) for turn in (0.4, -0.4)]
    return [line(*points), Shape(((x, y), *barbs), None, FAINT)]


def framed(
    body: Drawing, block: TitleBlock, kind: str, tree: str, notes: list[str], paper: Paper | None
) -> list[Drawing]:
    frame = Frame(block, kind, tree, notes, paper_width(paper) if paper else body.width)
    return frame.pages([body], paper) if paper else [frame.sheet(body)]
