"""Some rows and columns of an event tree, under their header."""

from collections.abc import Sequence
from itertools import accumulate

from riskapp.pictures.drawing.event_tree.layout import LEAD, PADDING, TOTAL_HEIGHT, Layout, Strip, width_of
from riskapp.pictures.drawing.marks import FAINT, GRID, LINE, TEXT, TINT, Drawing, Style, line, rectangle

_BRANCH = 0.8


def paint(layout: Layout, rows: range, strips: Sequence[Strip]) -> Drawing:
    return _Painter(layout, rows, strips).drawing


class _Painter:
    def __init__(self, layout: Layout, rows: range, strips: Sequence[Strip]) -> None:
        self.layout, self.rows = layout, rows
        self.strips = list(zip(accumulate((strip.width for strip in strips), initial=LEAD), strips, strict=False))
        self.lefts = {strip.question: left for left, strip in self.strips if strip.question}
        self.table_left = next(left for left, strip in self.strips if not strip.question)
        self.drawing = Drawing(width_of(strips), layout.header_height)
        self.levels: dict[int, float] = {}
        for row in rows:
            self._cells(row)
        self.bottom = self.drawing.height
        self._header()
        if self.lefts:
            self._forks()
            for row in rows:
                self._branches(row)
        if rows.stop == len(layout.grid.rows) and any(strip.total for strip in strips):
            self._totals()

    def _cells(self, row: int) -> None:
        drawing = self.drawing
        over, under = self.layout.reach(row, self.rows)
        self.levels[row] = level = drawing.height + over
        drawing.height = level + under
        drawing.shapes.append(line((self.table_left, drawing.height), (drawing.width, drawing.height), stroke=GRID))
        for left, strip in self.strips:
            if not strip.question:
                drawing.write(left + PADDING, level - self.layout.cell_height(strip.cells[row]) / 2, *strip.cells[row])

    def _header(self) -> None:
        drawing, height = self.drawing, self.layout.header_height
        drawing.shapes.append(rectangle(0, 0, drawing.width, height, fill=TINT))
        for left, strip in self.strips:
            drawing.write(left + PADDING, height - PADDING - 1 - self.layout.heights[strip.heading], *strip.heading)
            if left <= self.table_left:
                drawing.shapes.append(line((left, 0), (left, self.bottom), stroke=GRID))
        drawing.shapes.append(line((0, height), (drawing.width, height), stroke=LINE))

    def _forks(self) -> None:
        """A fork with branches on other pages runs off the top or the bottom."""
        for junction in self.layout.grid.junctions:
            crosses_page = junction.first_row < self.rows.stop and junction.last_row >= self.rows.start
            if crosses_page and junction.column in self.lefts:
                top = self.levels.get(junction.first_row, self.layout.header_height)
                x, bottom = self.lefts[junction.column], self.levels.get(junction.last_row, self.bottom)
                self.drawing.shapes.append(line((x, top), (x, bottom), stroke=TEXT, thickness=_BRANCH))

    def _branches(self, row: int) -> None:
        layout, level = self.layout, self.levels[row]
        answers, columns = layout.answers(row, self.rows), layout.grid.columns
        own = [answer.column for answer in answers if answer.first_row == row]
        if row == 0 or columns.index(own[0]) < columns.index(next(iter(self.lefts))):
            start = 0.0
        else:
            start = self.lefts.get(own[0], self.table_left)
        if row == self.rows.start and start:
            self.drawing.shapes.append(line((0, level), (start, level), stroke=LINE, dashed=True))
        if start < self.table_left:
            self.drawing.shapes.append(line((start, level), (self.table_left, level), stroke=TEXT, thickness=_BRANCH))
        for answer in answers:
            if answer.column in self.lefts:
                label, detail = layout.words(answer)
                for y, words in ((level - 1 - layout.heights[label], label), (level + 1, detail)):
                    style = words.style if answer.first_row == row else words.style._replace(colour=FAINT)
                    self.drawing.write(self.lefts[answer.column] + PADDING, y, words.text, words.width, style)

    def _totals(self) -> None:
        drawing, y = self.drawing, self.bottom + 3.5
        drawing.height += TOTAL_HEIGHT
        drawing.shapes.append(line((self.table_left, self.bottom), (drawing.width, self.bottom), stroke=LINE))
        drawing.write(
            self.table_left - 10, y, "Sum", self.layout.numbers.width + 10 - PADDING, Style(weight=600, align="right")
        )
        for left, strip in self.strips:
            if strip.total:
                drawing.write(left + PADDING, y, strip.total, strip.heading.width, strip.cells[0].style)
