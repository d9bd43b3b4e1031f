from typing import TYPE_CHECKING, Literal

from pydantic import Field

from riskapp.engine.study.items import Part
from riskapp.formats.tables import KINDS, TablePlan

if TYPE_CHECKING:
    TableKind = str
else:
    TableKind = Literal[tuple(KINDS)]


class Table(Part):
    kind: TableKind
    text: str | None = Field(default=None, description="Pasted or typed lines, if no file is sent.")
    plan: TablePlan = Field(default=TablePlan(), description="Corrections to what the reader proposes.")
    digest: str | None = Field(default=None, description="A preview's. The import is refused if it would now differ.")


class ImportedTable(Part):
    created: int = Field(description="Items of any kind, such as a section, its tube and each of its values.")
    updated: int
    deleted: int
    revision: int = Field(description="The project's latest revision.")
