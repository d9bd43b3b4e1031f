"""The risk matrix, and the register."""

from collections import Counter
from collections.abc import Iterator, Sequence

from riskapp.engine.matrix import Placement, Rating
from riskapp.engine.study.risks import Risk
from riskapp.engine.study.scales import CONSEQUENCE_SCALES, Matrix
from riskapp.pictures.drawing.documents import SMALL, WIDTH, Block, Cell, Column, Heading, Prose, Row, Table
from riskapp.pictures.drawing.marks import FAINT, TEXT, WHITE, Drawing, Inset, Style, rectangle, shortened
from riskapp.pictures.drawing.numbers import written
from riskapp.pictures.drawing.plots import brief
from riskapp.review.report.subject import MOST_ROWS, STATUSES, Subject, counted, lead, listing

_NAMES_WIDTH, _ROW = 52.0, 21.0


def _ink_on(colour: str) -> str:
    red, green, blue = (int(colour[at : at + 2], 16) for at in (1, 3, 5))
    return TEXT if 0.299 * red + 0.587 * green + 0.114 * blue > 140 else WHITE


def matrix(subject: Subject) -> Iterator[Block]:
    if not ((found := subject.result.matrix) and found.ratings):
        return
    threats = [rating for rating in found.ratings if not rating.opportunity]
    stages = {
        "Before measures": [rating.before for rating in threats],
        "After measures": [rating.after or rating.before for rating in threats],
    }
    grids = [_grid(found, title, placements) for title, placements in stages.items()]
    yield Heading("Risk matrix")
    yield lead("The number of open threats in each cell, by likelihood and by their worst consequence.")
    yield Drawing(WIDTH, grids[0].height, insets=[Inset(0, 0, grids[0]), Inset(WIDTH - grids[1].width, 0, grids[1])])
    counts = [Counter(each.level for each in placements) for placements in stages.values()]
    levels: list[Row] = [
        [_level(found, level.name), *(f"{own[level.name]:,}" for own in counts)] for level in found.levels[::-1]
    ]
    unplaced = [("Not placed", *(f"{own[None]:,}" for own in counts))] * any(own[None] for own in counts)
    yield Table([Column("Level", 1), *(Column(title, 1, "right") for title in stages)], [*levels, *unplaced])
    span = "a year" if found.basis == "per_year" else "over the works"
    units = f"Events {span}", f"Cost, {subject.study.currency}", "Delay, days", "People, deaths", "Environment"
    scales = [found.likelihood, *map(found.scale, CONSEQUENCE_SCALES)]
    bounds = [
        (unit, " | ".join(map(brief, scale.bounds)) + " (illustrative)" * scale.illustrative)
        for unit, scale in zip(units, scales, strict=True)
    ]
    yield Table([Column("Scale", 1), Column("Bounds between its classes", 2)], bounds)
    if gains := len(found.ratings) - len(threats):
        yield Prose(f"Opportunities are left out of the matrix: {counted(gains, 'row')}.", SMALL)


def _grid(matrix: Matrix, title: str, placements: Sequence[Placement]) -> Drawing:
    counts = Counter((each.likelihood, each.consequence) for each in placements)
    colours = {level.name: level.colour for level in matrix.levels}
    rows, columns, _ = matrix.size
    drawing = Drawing(WIDTH / 2 - 6, 14 + rows * _ROW + 24)
    width, small = (drawing.width - _NAMES_WIDTH) / columns, Style(5.5, FAINT)
    drawing.write(_NAMES_WIDTH, 0, title, drawing.width - _NAMES_WIDTH, Style(7.5, weight=600, align="left"))
    for row, (name, cells) in enumerate(zip(matrix.likelihood.classes, matrix.cells, strict=True), start=1):
        top = 14 + (rows - row) * _ROW
        drawing.write(0, top + 6, shortened(name, 30), _NAMES_WIDTH - 4, small._replace(align="right"))
        for column, level in enumerate(cells, start=1):
            left, count = _NAMES_WIDTH + (column - 1) * width, counts[row, column]
            drawing.shapes.append(rectangle(left, top, width, _ROW, fill=colours[level], stroke=WHITE))
            drawing.write(left, top + 5.5, f"{count:,}" * bool(count), width, Style(8, _ink_on(colours[level]), 600))
    for column, name in enumerate(matrix.cost.classes):
        drawing.write(_NAMES_WIDTH + column * width, 16 + rows * _ROW, shortened(name, 120 // columns), width, small)
    return drawing


def _level(matrix: Matrix, name: str | None) -> Cell:
    colour = next((level.colour for level in matrix.levels if level.name == name), None)
    return Cell(name, fill=colour, colour=_ink_on(colour)) if name and colour else Cell("")


def register(subject: Subject) -> Iterator[Block]:
    study, found = subject.study, subject.result.matrix
    if not study.risks:
        return
    ratings = {rating.risk: rating for rating in (found.ratings if found else ())}
    losses = {row.name: row.expected_loss for row in subject.largest}

    def weight(risk: Risk) -> tuple[bool, int, float]:
        level = (rating.after or rating.before).level if (rating := ratings.get(risk.name)) else None
        return risk.is_live, study.matrix.rank(level) if level else 0, losses.get(risk.name, 0)

    rows = [
        (
            subject.risk_cell(risk.name),
            Cell(STATUSES.get(risk.status, risk.status).capitalize(), shortened(risk.owner, 60)),
            *_levels(study.matrix, ratings.get(risk.name)),
            written(losses[risk.name]) if risk.name in losses else "",
            _response(risk),
        )
        for risk in sorted(study.risks, key=weight, reverse=True)[:MOST_ROWS]
    ]
    yield Heading("Register")
    yield lead("Open risks first, by their level after measures and then their expected loss.")
    columns = [Column("Risk", 3), Column("Status, owner", 1.6), Column("Before", 1.4), Column("After", 1.4)]
    columns += [Column(f"Expected loss, {study.currency}", 1.5, "right"), Column("Response", 3)]
    yield from listing(columns, rows, of=len(study.risks))


def _levels(matrix: Matrix, rating: Rating | None) -> tuple[Cell, Cell]:
    if rating is None or rating.opportunity:
        return Cell("Opportunity" if rating else ""), Cell("")
    return _level(matrix, rating.before.level), _level(matrix, (rating.after or rating.before).level)


def _response(risk: Risk) -> Cell:
    accepted = risk.acceptance if risk.response == "accept" else None
    detail = f"By {accepted.by}: {accepted.reason}" if accepted else risk.measures
    return Cell((risk.response or "").capitalize(), shortened(detail, 300))
