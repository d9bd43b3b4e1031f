"""How a table is read, and what it would change. The reader proposes a plan, and takes it back corrected."""

from typing import Any, Literal

from pydantic import Field

from riskapp.engine import Problem
from riskapp.engine.study.fields import Label
from riskapp.engine.study.items import Part
from riskapp.formats.grids.amounts import DecimalMark
from riskapp.formats.registers.plan import RowNumber

# Two fields that are no kind's own: a column that is left out, and one of the values of an item that it names.
IGNORED, VALUES = "ignored", "values"
# A cell is read as: one line of text; any text; one or two chainages in metres; metres; a ``Value``.
Holds = Literal["name", "text", "chainage", "length", "quantity"]


class TableColumnPlan(Part):
    """What is null or left out is proposed."""

    column: str = Field(pattern=r"^[A-Z]{1,3}$", description="Its letter.")
    field: Label | None = Field(default=None, description="One of the preview's `fields`.")
    name: Label | None = Field(default=None, description="For the field `values`, the item whose values they are.")
    decimal_mark: DecimalMark | None = Field(default=None, description="Settles numbers such as 1,200.")
    power_of_ten: int | None = Field(default=None, ge=-12, le=12, description="3 for km or thousands, -2 for per cent.")


class TablePlan(Part):
    """What is null or left out is proposed, so the empty plan leaves everything to the reader."""

    encoding: str | None = Field(default=None, description="Of a text file.")
    delimiter: str | None = Field(default=None, pattern=r'^[^"\r\n ]$', description="Of text.")
    sheet: str | None = Field(default=None, description="Of a workbook.")
    header_rows: tuple[RowNumber, ...] | None = Field(default=None, max_length=5, description="Empty if it has none.")
    keep_rows: tuple[RowNumber, ...] = Field(default=(), description="Read although they would be skipped.")
    skip_rows: tuple[RowNumber, ...] = Field(default=(), description="Skipped although they would be read.")
    columns: tuple[TableColumnPlan, ...] = ()
    options: dict[str, str] = Field(default={}, description="A value for any of the preview's `options`.")


class TableChoice(Part):
    value: str | int
    label: str


class TableOption(Part):
    """A choice that this kind of table offers."""

    name: str
    label: str
    choices: list[TableChoice]


class TableQuestion(Part):
    """Something that the table leaves open. It is answered by putting one of the choices into the plan."""

    setting: Literal["encoding", "decimal_mark", "power_of_ten"]
    columns: list[str] = Field(description="The columns whose setting it is. Empty if it is the plan's own.")
    message: str
    choices: list[TableChoice]


class TableColumn(Part):
    column: str
    heading: str
    examples: list[str] = Field(description="Its first cells.")
    holds: Holds | None = Field(description="Null if it is left out.")
    is_ambiguous: bool = Field(description="Whether the decimal mark decides what any of its cells means.")


class TableValue(Part):
    heading: str
    value: Any
    was: Any = Field(description="What the project holds now. Null if nothing.")
    is_changed: bool


class TableRow(Part):
    row: int
    state: Literal["new", "changed", "same", "refused"]
    values: list[TableValue]
    messages: list[str] = Field(description="Why it is refused, or what was inferred.")
    text: str = Field(description="Its cells, parted by bars.")


class TableSkip(Part):
    row: int
    reason: Literal["above_header", "empty", "repeated_header", "total", "note", "no_values", "by_plan"]
    message: str
    text: str


class TablePreview(Part):
    rows: list[TableRow]
    skipped: list[TableSkip]
    made: list[str] = Field(description="What the rows refer to and the project lacks, which is made with them.")
    deleted: list[str]
    problems: list[Problem] = Field(description="Of the project as it would be. An `invalid` one stops the import.")
    questions: list[TableQuestion]
    warnings: list[str]
    can_import: bool = Field(description="No row is refused, no question is open and no problem is `invalid`.")
    digest: str = Field(description="Stands for the changes that are shown. Send it with the import.")
    sheets: list[str]
    columns: list[TableColumn]
    fields: list[TableChoice] = Field(description="What a column can hold.")
    names: list[TableChoice] = Field(description="The items that a column of `values` can name.")
    options: list[TableOption]
    plan: TablePlan = Field(description="Every choice that was made.")
