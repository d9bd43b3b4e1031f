from typing import Literal

from pydantic import Field

from riskapp.engine.study.items import Part
from riskapp.formats.conversion.preview import ImportCounts, ImportPreview
from riskapp.formats.export.delimited import Delimiter


class RegisterPreview(ImportPreview):
    token: str = Field(description="Send it with the same file and corrections to import just this, and only once.")
    project_name: str


class ImportedRegister(Part):
    project: int
    counts: ImportCounts


class ExportQuery(Part):
    format: Literal["xlsx", "csv"] = "xlsx"
    delimiter: Delimiter = Field(default="comma", description="Of CSV. Semicolons go with a decimal comma.")
