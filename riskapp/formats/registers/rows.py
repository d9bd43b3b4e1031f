"""A register as it will be read."""

from datetime import date
from typing import Literal

from pydantic import Field

from riskapp.engine.study.items import Part
from riskapp.formats.registers.plan import AssessedField, Plan, Question

Reason = Literal[
    "above_header",
    "empty",
    "numbered_only",
    "placeholder",
    "no_title",
    "group_heading",
    "repeated_header",
    "guidance",
    "total",
    "continuation",
    "below_table",
    "by_plan",
]
REASONS: dict[Reason, str] = {
    "above_header": "It is above the header.",
    "empty": "It is empty.",
    "numbered_only": "It holds only a number.",
    "placeholder": "It has a placeholder for a title, and no assessment.",
    "no_title": "It has no title and no assessment.",
    "group_heading": "It is a heading over a group of rows.",
    "repeated_header": "It repeats the header.",
    "guidance": "It explains how to fill in the columns.",
    "total": "It is a total.",
    "continuation": "It shares a merged title with the row above, and its text is added there.",
    "below_table": "It is a legend or a note under the table.",
    "by_plan": "The plan skips it.",
}


class Assessment(Part):
    """A class, a number, a range or three points. A class and an amount can stand together."""

    text: str = Field(description="As the file has it.")
    class_number: int | None = Field(default=None, description="1 is the lowest, and 0 is none.")
    class_count: int | None = Field(default=None, description="The highest class of the file's scale.")
    number: float | None = None
    minimum: float | None = None
    likely: float | None = None
    maximum: float | None = None
    unit: str | None = Field(default=None, description="A currency or a unit of time. Amounts are never in thousands.")


class Stretch(Part):
    """In metres. At a single chainage the ends are the same."""

    start: float | None
    end: float | None


class Unread(Part):
    """A cell that could not be read as its column's field."""

    cell: str
    text: str
    cause: str


class RegisterRow(Part):
    row: int
    reference: str = ""
    title: str = ""
    description: str = ""
    cause: str = ""
    effect: str = ""
    category: str = ""
    sections: tuple[str, ...] = ()
    chainage: Stretch | None = None
    phase: str = ""
    owner: str = ""
    carried_by: str = ""
    status: str = ""
    response: str = ""
    measures: str = ""
    review_date: date | None = None
    tags: tuple[str, ...] = ()
    before: dict[AssessedField, Assessment]
    after: dict[AssessedField, Assessment]
    extra: dict[str, str] = Field(description="The cells of the other columns, by heading.")
    unread: tuple[Unread, ...] = ()
    warnings: tuple[str, ...] = ()


class SkippedRow(Part):
    row: int
    reason: Reason
    message: str
    text: str = Field(description="Its cells, parted by bars.")


class Preview(Part):
    rows: list[RegisterRow]
    skipped: list[SkippedRow]
    questions: list[Question]
    warnings: list[str]
    sheets: list[str] = Field(description="All the sheets of a workbook.")
    plan: Plan
