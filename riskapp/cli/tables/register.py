"""The preview of a register as tables for the terminal."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from rich.table import Table

from riskapp.cli.tables import plain_console
from riskapp.cli.tables.cells import money, table
from riskapp.formats.registers import Assessment, ColumnPlan, Preview, SkippedRow
from riskapp.formats.registers.plan import AssessedField

_MOST_LINES = 200
_LONGEST_TEXT = 120


def print_preview(preview: Preview) -> None:
    console = plain_console()
    plan = preview.plan
    source = f"Sheet {plan.sheet}" if plan.sheet else f"Text in {plan.encoding}, parted by {plan.delimiter!r}"
    header = " and ".join(map(str, plan.header_rows or ()))
    console.print(_line(f"{source}, " + (f"header in row {header}" if header else "no header")) + "\n", style="bold")
    for made in _tables(preview):
        if made.row_count:
            console.print(made)
    for warning in preview.warnings:
        console.print(f"Warning: {warning}")
    for question in preview.questions:
        options = " or ".join(f'"{option}"' if isinstance(option, str) else str(option) for option in question.options)
        console.print(f"Question: {question.message} In a plan, set {question.setting} to {_line(options)}.")
    counts = f"Rows read: {len(preview.rows):,}. Skipped: {len(preview.skipped):,}."
    console.print(f"{counts} Open questions: {len(preview.questions)}. Nothing was stored.")


def _tables(preview: Preview) -> Iterator[Table]:
    columns = [(one.column, one.heading or "", _field(one), _settings(one)) for one in preview.plan.columns]
    yield _table("Columns", ("Column", "Heading", "Field", "Read as"), columns)
    rows = [(str(row.row), row.reference, row.title, _stage(row.before), _stage(row.after)) for row in preview.rows]
    yield _table("Rows", ("Row", "Reference", "Title", "Before measures", "After measures"), rows)
    yield _table("Skipped", ("Row", "Reason", "Text"), list(_skipped(preview.skipped)))
    unread = [(cell.cell, cell.text, cell.cause) for row in preview.rows for cell in row.unread]
    yield _table("Cells not read", ("Cell", "Text", "Cause"), unread)
    yield _table("To check", ("Row", "Warning"), [(str(row.row), one) for row in preview.rows for one in row.warnings])


def _table(title: str, headers: Sequence[str], rows: Sequence[Sequence[str]]) -> Table:
    if len(rows) > _MOST_LINES:
        title += f" (the first {_MOST_LINES} of {len(rows):,}; --json gives all)"
    return table(title, headers, [list(map(_line, row)) for row in rows[:_MOST_LINES]], text_columns=len(headers))


def _line(text: str) -> str:
    """On one short line, with nothing that a terminal would obey."""
    text = "".join(character if character.isprintable() else " " for character in text[: _LONGEST_TEXT + 1])
    return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…"


def _field(column: ColumnPlan) -> str:
    parts = column.field, column.stage, column.point if column.point != "single" else None
    return ", ".join(filter(None, parts))


def _settings(column: ColumnPlan) -> str:
    words = [f"{word} = {'?' if number is None else number}" for word, number in (column.classes or {}).items()]
    parts = (
        f"classes 1 to {column.class_count}" if column.read_as == "class" else column.read_as,
        column.power_of_ten and f"× 1e{column.power_of_ten}",
        column.unit,
        column.decimal_mark and f"decimal mark “{column.decimal_mark}”",
        column.date_order,
        column.fill_down and "filled down",
    )
    return ", ".join([*(str(part) for part in parts if part), *words])


def _stage(assessments: Mapping[AssessedField, Assessment]) -> str:
    return "; ".join(f"{field} {_assessment(value)}" for field, value in assessments.items())


def _assessment(value: Assessment) -> str:
    points = [money(point) for point in (value.minimum, value.likely, value.maximum) if point is not None]
    bound = "" if len(points) != 1 or value.likely is not None else "from " if value.maximum is None else "up to "
    parts = (
        value.class_number is not None and f"{value.class_number} of {value.class_count}",
        value.number is not None and money(value.number),
        bound + (" to " if len(points) == 2 else " / ").join(points),
        value.unit,
    )
    return " ".join(str(part) for part in parts if part)


def _skipped(rows: Sequence[SkippedRow]) -> Iterator[tuple[str, str, str]]:
    """A run of unused rows takes one line."""

    def run_of(entry: tuple[int, SkippedRow]) -> tuple[int, str]:
        position, row = entry
        return row.row - position, row.reason if row.reason in {"empty", "numbered_only", "placeholder"} else row.text

    for _, entries in groupby(enumerate(rows), run_of):
        first, *others = (row for _, row in entries)
        yield f"{first.row} to {others[-1].row}" if others else str(first.row), first.message, first.text
