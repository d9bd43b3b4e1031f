"""How a file is read. The reader proposes a plan, and takes it back with the user's corrections."""

from typing import Annotated, Literal, get_args

from pydantic import Field

from riskapp.engine.study.items import Part
from riskapp.formats.grids.amounts import DecimalMark
from riskapp.formats.grids.dates import DateOrder

MAX_CLASSES = 10

TextField = Literal[
    "reference",
    "title",
    "description",
    "cause",
    "effect",
    "category",
    "phase",
    "owner",
    "carried_by",
    "status",
    "response",
    "measures",
]
ChainageField = Literal["chainage", "chainage_start", "chainage_end"]
AssessedField = Literal["likelihood", "consequence", "cost", "delay", "people", "environment", "detection"]
FieldName = Literal[TextField, ChainageField, AssessedField, "sections", "tags", "review_date", "extra", "ignored"]
Stage = Literal["before", "after"]
Point = Literal["single", "minimum", "likely", "maximum"]
ReadAs = Literal["class", "number"]

TEXTS: tuple[TextField, ...] = get_args(TextField)
CHAINAGES: tuple[ChainageField, ...] = get_args(ChainageField)
ASSESSED: tuple[AssessedField, ...] = get_args(AssessedField)
# A row takes its title from the first of these that it has.
NAMING: tuple[TextField, ...] = ("title", "description", "cause", "effect")

RowNumber = Annotated[int, Field(ge=1)]
ClassNumber = Annotated[int, Field(ge=0, le=MAX_CLASSES)]


class ColumnPlan(Part):
    """What is null or left out is proposed. What is still null afterwards does not apply, or is asked about."""

    column: str = Field(pattern=r"^[A-Z]{1,3}$", description="Its letter.")
    heading: str | None = Field(default=None, description="If given, it must be the one in the file.")
    field: FieldName | None = None
    stage: Stage | None = Field(default=None, description="Whether an assessment is before or after measures.")
    point: Point | None = Field(default=None, description="Which of three points the column holds.")
    read_as: ReadAs | None = Field(default=None, description="What a bare number is.")
    class_count: int | None = Field(default=None, ge=2, le=MAX_CLASSES, description="The file's highest class.")
    classes: dict[str, ClassNumber | None] | None = Field(default=None, description="Each word's class. 1 is lowest.")
    unit: str | None = Field(default=None, max_length=40, description="Of numbers that state none.")
    power_of_ten: int | None = Field(default=None, ge=-12, le=12, description="3 for thousands, -2 for per cent.")
    decimal_mark: DecimalMark | None = Field(default=None, description="Settles numbers such as 1,200.")
    date_order: DateOrder | None = Field(default=None, description="Settles dates such as 03/04/2026.")
    fill_down: bool | None = Field(default=None, description="Whether an empty cell repeats the one above.")


class Plan(Part):
    """What is null or left out is proposed, so the empty plan leaves everything to the reader."""

    encoding: str | None = Field(default=None, description="Of a text file.")
    delimiter: str | None = Field(default=None, pattern=r'^[^"\r\n ]$', description="Of a text file.")
    sheet: str | None = Field(default=None, description="Of a workbook.")
    header_rows: tuple[RowNumber, ...] | None = Field(default=None, max_length=5, description="Empty if it has none.")
    last_row: RowNumber | None = Field(default=None, description="Where the table ends.")
    keep_rows: tuple[RowNumber, ...] = Field(default=(), description="Read although they would be skipped.")
    skip_rows: tuple[RowNumber, ...] = Field(default=(), description="Skipped although they would be read.")
    columns: tuple[ColumnPlan, ...] = ()


class Question(Part):
    """Something that the file leaves open. It is answered by putting one of the options into the plan."""

    setting: Literal["encoding", "sheet", "field", "read_as", "classes", "power_of_ten", "decimal_mark", "date_order"]
    column: str | None = Field(default=None, description="The column whose setting it is, if not the plan's own.")
    word: str | None = Field(default=None, description="For `classes`, the word that lacks a class.")
    message: str
    options: tuple[str | int, ...]
