from datetime import datetime
from typing import Annotated, Literal

from pydantic import Field

from riskapp.engine.study.items import Part
from riskapp.projects.bodies import Stored
from riskapp.studies.bodies import Collection

Holder = Collection | Literal["face_assessments"]


class Attachment(Stored):
    collection: Holder
    row: int = Field(description="The id of the row that it is on.")
    item: str = Field(description="That row's name when the file was attached.")
    name: str
    size: int = Field(description="Bytes.")
    sha256: str = Field(description="Of its content. The history keeps it, so a copy can be checked against it.")
    added_by: str = Field(description="A name.")
    added_at: datetime


class AttachmentPlace(Part):
    collection: Holder
    row: Annotated[int, Field(ge=0, le=2**53)]
