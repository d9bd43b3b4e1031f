from datetime import datetime

from pydantic import Field

from riskapp.accounts.bodies import Person
from riskapp.engine.face.results import FaceResult, FaceSummary
from riskapp.engine.study.face import FaceModel, Observed
from riskapp.engine.study.fields import Name, Number, Statement
from riskapp.engine.study.items import Part


class AtHour(Part):
    hour: Number | None = Field(default=None, description="At which to rank the factors. By default the peak.")


class FaceQuery(AtHour):
    observed: Observed | None = Field(default=None, description="By default what the model plans for.")


class FaceAssessment(FaceSummary):
    id: int
    number: int
    by: Person
    at: datetime
    tube: str | None
    chainage: float
    observed: Observed
    rectification: str
    note: str
    model_version: int = Field(description="Counts the models that this project's assessments were made with.")
    open: bool = Field(description="Its alarm stands.")
    cleared_by: int | None = Field(description="The id of the assessment that cleared its alarm.")
    withdrawn: str = Field(description="Why it was withdrawn, if it was.")


class SavedFaceAssessment(FaceAssessment):
    remarks: list[str] = Field(description="Which alarms it cleared, and why it did not clear others near it.")


class FaceDiagnosis(Part):
    model: FaceModel = Field(description="The one that the assessment was made with.")
    result: FaceResult


class Withdrawal(Part):
    reason: Statement


class FaceImportForm(Part):
    zone: Name = Field(default="UTC", description="Of times that name none, such as `Europe/Prague`.")
    preview: bool = Field(default=False, description="Say what would happen, and save nothing.")


class FaceImport(Part):
    assessments: list[FaceAssessment] = Field(description="The new ones. In a preview their ids mean nothing.")
    known: int = Field(description="Rows that are in the log already, and are left out.")
    remarks: list[str]
