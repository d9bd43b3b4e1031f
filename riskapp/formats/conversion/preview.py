"""An import as it will be made."""

from typing import Literal

from pydantic import Field

from riskapp.engine.study.items import Part
from riskapp.formats.conversion.corrections import Corrections, ScaleName, WordField
from riskapp.formats.registers import Plan


class CellDifference(Part):
    field: str = Field(description="A key of the preview's `headings`.")
    before: str
    after: str
    clash: bool = Field(description="The project's value has changed since the export too.")


class ImportedRow(Part):
    row: int
    action: Literal["add", "update", "same"]
    cells: dict[str, str] = Field(description="The risk as it will be, as an export would write it, by field.")
    differences: list[CellDifference] = Field(description="From the stored risk.")
    notes: list[str] = Field(description="What was not taken as it stands, and where it is kept.")


class LeftOutRow(Part):
    row: int
    reason: str = Field(description="One of the reader's, or `deleted` for a risk that was deleted since its export.")
    message: str
    text: str


class FileColumn(Part):
    column: str
    samples: list[str]
    exported: str | None = Field(description="What it holds, if it is a column of an export. Its plan then ignores it.")


class ClassMapping(Part):
    scale: ScaleName
    text: str = Field(description="The file's word or number.")
    class_number: int = Field(description="On the file's scale.")
    class_count: int = Field(description="The file's highest class.")
    value: int | None = Field(description="The project's class.")
    basis: Literal["same", "name", "proportion", "correction"]
    cells: int


class WordMapping(Part):
    field: WordField
    text: str
    value: str | None
    cells: int


class ImportQuestion(Part):
    """It is answered in the corrections: `rates`, `existing` and `prefer` there, and any other setting in the plan."""

    setting: str
    column: str | None = Field(default=None, description="The column whose setting it is.")
    word: str | None = Field(
        default=None, description="The word that lacks a class, or the currency that lacks a rate."
    )
    message: str
    options: tuple[str | int, ...]
    blocks: bool = Field(default=True, description="Nothing is imported until it is answered.")


class ImportCounts(Part):
    added: int
    updated: int
    same: int
    absent: int = Field(description="The project's risks that the file does not have. They stay.")


class ImportPreview(Part):
    counts: ImportCounts
    questions: list[ImportQuestion]
    obstacles: list[str] = Field(description="What would make the project invalid. Mend or skip those rows.")
    warnings: list[str]
    headings: dict[str, str] = Field(description="Of the fields that the rows fill or change, in order.")
    rows: list[ImportedRow]
    skipped: list[LeftOutRow]
    new_columns: list[str] = Field(description="The extra columns that will be made.")
    classes: list[ClassMapping]
    class_names: dict[ScaleName, list[str]] = Field(description="The project's.")
    words: list[WordMapping]
    currency: str = Field(description="The project's.")
    currencies: list[str] = Field(description="The others that the file's amounts are in.")
    is_export: bool
    sheets: list[str]
    first_rows: dict[int, str] = Field(description="The text of the first filled rows, among which the header is.")
    columns: list[FileColumn]
    plan: Plan = Field(description="Every choice that was made in reading the file.")
    corrections: Corrections = Field(description="As they were sent, with their defaults.")
