"""An event sequence diagram: what can happen after the event, as a flow of questions (Prívara, figure 3.1)."""

from collections.abc import Sequence

from riskapp.engine.event_trees import Path, Step
from riskapp.engine.live.figures import OutcomeFigures
from riskapp.pictures.drawing.event_tree.grid import shared_steps
from riskapp.pictures.drawing.fault_tree.symbols import oval
from riskapp.pictures.drawing.marks import (
    ACCENT,
    FAINT,
    MARK,
    TINT,
    WHITE,
    Drawing,
    Paragraph,
    Shape,
    Style,
    Text,
    rectangle,
    shortened,
)
from riskapp.pictures.drawing.numbers import written
from riskapp.pictures.drawing.typesetting import measure
from riskapp.pictures.drawing.views.pieces import arrow, refuse_many

NOTE = "Start at the oval and follow the answers. A box is a question, and a diamond an end, filled if it does harm."
_BOX, _HALF, _LINK, _ROW, _END = 84.0, 18.0, 76.0, 50.0, 190.0
_ANSWER, _DETAIL = Style(7, align="left"), Style(6.5, FAINT, align="left")


def _question(step: Step) -> str:
    asked = next((each for each in step.tree.questions if each.name == step.fork.question), None)
    return (asked.label or asked.name) if asked else step.fork.name


def _harm(outcome: OutcomeFigures, currency: str) -> str:
    amounts = (
        (outcome.deaths, "deaths"),
        (outcome.injured, "injured"),
        (outcome.mean_damage, currency),
        (outcome.delay_days, "days of delay"),
    )
    return ", ".join(f"{written(amount)} {words}" for amount, words in amounts if amount)


def sequence_diagram(start: str, paths: Sequence[Path], outcomes: Sequence[OutcomeFigures], currency: str) -> Drawing:
    """A path has a row, and is drawn from where it leaves the one before."""
    refuse_many(len(paths), "ends")
    pitch = _BOX + _LINK
    drawing = Drawing(_BOX + 24 + pitch * max(len(path.steps) for path in paths) + _END, _ROW * len(paths))
    drawing.shapes += [Shape(oval(_BOX / 2, _HALF + 4, 0), MARK, WHITE, 1).moved(_BOX / 2, _ROW / 2)]
    drawing.shapes += arrow((_BOX, _ROW / 2), (_BOX + 24, _ROW / 2))
    centred = [(0.0, _ROW / 2, start)]
    asked_at: dict[int, float] = {}
    for row, path in enumerate(paths):
        y, outcome = _ROW * (row + 0.5), outcomes[row] if len(outcomes) == len(paths) else None
        first = shared_steps(path, paths[row - 1]) if row else -1
        for depth, step in list(enumerate(path.steps))[max(first, 0) :]:
            x = _BOX + 24 + pitch * depth
            if depth > first:
                asked_at[depth] = y
                drawing.shapes += [rectangle(x, y - _HALF, _BOX, 2 * _HALF, fill=TINT, stroke=ACCENT)]
                drawing.shapes += arrow((x + _BOX, y), (x + pitch, y))
                centred.append((x, y, _question(step)))
            else:
                drawing.shapes += arrow((x + _BOX / 2, asked_at[depth] + _HALF), (x + _BOX / 2, y), (x + pitch, y))
            chance = outcome.branch_probabilities[depth] if outcome else None
            drawing.write(x + _BOX + 4, y - 11, shortened(step.branch.label or step.branch.name, 18), _LINK, _ANSWER)
            drawing.write(x + _BOX + 4, y + 3, "" if chance is None else written(chance), _LINK, _DETAIL)
        x, harm = _BOX + 24 + pitch * len(path.steps), _harm(outcome, currency) if outcome else ""
        drawing.shapes.append(
            Shape(((x, y), (x + 10, y - 10), (x + 20, y), (x + 10, y + 10)), MARK, MARK if harm else WHITE)
        )
        name = (path.steps and path.steps[-1].branch.sequence) or f"End {row + 1}"
        chance = outcome.probability if outcome else None
        heading = shortened(name, 28) + ("" if chance is None else f": {written(chance)}")
        drawing.write(x + 25, y - 9, heading, _END - 25, _ANSWER._replace(weight=600))
        drawing.write(x + 25, y + 1, harm or ("No harm" if outcome else ""), _END - 25, _DETAIL)
    texts = [Text(x + 5, y, Paragraph(shortened(words, 56), _BOX - 10, Style(7))) for x, y, words in centred]
    heights = measure(text.paragraph for text in texts)
    drawing.texts += [text._replace(y=text.y - heights[text.paragraph] / 2) for text in texts]
    return drawing
