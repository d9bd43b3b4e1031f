"""The width of each column and the height of each row, and which of them go on which page."""

from collections.abc import Sequence
from dataclasses import dataclass

from riskapp.pictures.drawing.event_tree.grid import Answer, Column, Grid
from riskapp.pictures.drawing.event_tree.table import TableColumn
from riskapp.pictures.drawing.marks import ACCENT, FAINT, Paragraph, Style, widening
from riskapp.pictures.drawing.typesetting import measure, refuse_much_text

PADDING = 3.0
LEAD = 10.0  # The line that runs into the first fork.
TOTAL_HEIGHT = 16.0

_HEADING = Style(7, weight=600, align="left")
_LABEL = Style(7.5, align="left")
_DETAIL = Style(7, ACCENT, align="left")
_CELL = Style(7.5, align="right", tabular=True)
_LEAST_HALF_ROW = 10.0


@dataclass
class Strip:
    """A column as it is drawn: a question's, or one of the table."""

    heading: Paragraph
    question: Column | None = None
    cells: Sequence[Paragraph] = ()
    total: str = ""

    @property
    def width(self) -> float:
        return self.heading.width + 2 * PADDING


class Layout:
    def __init__(self, grid: Grid, table: Sequence[TableColumn]) -> None:
        self.grid = grid
        answers = {answer for row in grid.rows for answer in row}
        refuse_much_text(
            sum(len(answer.label) + len(answer.detail) for answer in answers)
            + sum(len(cell) for column in table if column.is_text for cell in column.cells)
        )
        self.questions = {
            column: _question_strip(column, [answer for answer in answers if answer.column is column])
            for column in grid.columns
        }
        self.numbers = _table_strip(TableColumn("No.", [str(row + 1) for row in range(len(grid.rows))]), FAINT)
        self.table = [_table_strip(column) for column in table]
        names = [strip.cells for strip, column in zip(self.table, table, strict=True) if column.is_text]
        headings = [strip.heading for strip in self.strips]
        words = [paragraph for answer in answers for paragraph in self.words(answer)]
        self.heights = measure([*headings, *words, *(cell for cells in names for cell in cells)])
        self.header_height = max(self.heights[heading] for heading in headings) + 2 * PADDING + 2
        self.has_total = any(strip.total for strip in self.table)

    @property
    def strips(self) -> list[Strip]:
        return [*self.questions.values(), self.numbers, *self.table]

    def words(self, answer: Answer) -> tuple[Paragraph, Paragraph]:
        """What stands over the branch's line, and what under it."""
        width = self.questions[answer.column].heading.width
        return Paragraph(answer.label, width, _LABEL), Paragraph(answer.detail, width, _DETAIL)

    def cell_height(self, cell: Paragraph) -> float:
        return self.heights.get(cell, 1.2 * cell.style.size)

    def answers(self, row: int, rows: range) -> list[Answer]:
        """The branches that run along a row. The first row of a page repeats those that lead to it."""
        return [answer for answer in self.grid.rows[row] if row in {answer.first_row, rows.start}]

    def reach(self, row: int, rows: range) -> tuple[float, float]:
        """How far a row reaches over its line, and how far under it."""
        least = max([_LEAST_HALF_ROW, *(self.cell_height(strip.cells[row]) / 2 for strip in self.table)])
        words = [self.words(answer) for answer in self.answers(row, rows)]
        over = max([least, *(self.heights[label] + 1 for label, _ in words)])
        under = max([least, *(self.heights[detail] + 1 for _, detail in words)])
        return over + 2.5, under + 1

    def row_runs(self, height: float) -> list[range]:
        """The rows of each page."""
        starts, used, count = [0], 0.0, len(self.grid.rows)
        for row in range(count):
            total = TOTAL_HEIGHT if self.has_total and row == count - 1 else 0
            used += sum(self.reach(row, range(starts[-1], count))) + total
            if used > height - self.header_height and row > starts[-1]:
                starts.append(row)
                used = sum(self.reach(row, range(row, count)))
        return [range(start, end) for start, end in zip(starts, [*starts[1:], count], strict=True)]

    def strip_runs(self, width: float) -> list[list[Strip]]:
        """The columns of each page. Each has the outcomes' numbers, and the table stays whole if it can."""
        if width_of(self.strips) <= width:
            return [self.strips]
        runs: list[list[Strip]] = []
        groups = [self.table] if width_of([self.numbers, *self.table]) <= width else [[each] for each in self.table]
        for group in (*([strip] for strip in self.questions.values()), *groups):
            if not runs or width_of([*runs[-1], *group, self.numbers]) > width:
                runs.append([])
            runs[-1].extend(group)
        return [
            [*(each for each in run if each.question), self.numbers, *(each for each in run if not each.question)]
            for run in runs
        ]


def width_of(strips: Sequence[Strip]) -> float:
    return LEAD + sum(strip.width for strip in strips)


def _question_strip(column: Column, answers: Sequence[Answer]) -> Strip:
    wider = [widening(text, fits=22) for answer in answers for text in (answer.label, answer.detail)]
    width = 56 * max([widening(column.heading, fits=40), *wider])
    return Strip(Paragraph(column.heading, width, _HEADING), question=column)


def _table_strip(column: TableColumn, colour: str = _CELL.colour) -> Strip:
    if column.is_text:
        style, width = _LABEL, 56 * max(widening(cell, fits=14) for cell in column.cells)
    else:
        style = _CELL._replace(colour=ACCENT, weight=600) if column.is_strong else _CELL._replace(colour=colour)
        width = 2 + max(
            *(4.1 * len(word) for word in column.heading.split()),
            *(sum(2.4 if mark in ",." else 4.9 for mark in cell) for cell in (*column.cells, column.total)),
        )
    heading = Paragraph(column.heading, width, _HEADING._replace(align=style.align))
    return Strip(heading, cells=[Paragraph(cell, width, style) for cell in column.cells], total=column.total)
