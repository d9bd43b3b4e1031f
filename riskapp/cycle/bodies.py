from datetime import date, datetime

from pydantic import Field

from riskapp.accounts.bodies import Person
from riskapp.engine.matrix import Placement
from riskapp.engine.study.fields import Day
from riskapp.engine.study.items import Part
from riskapp.engine.study.risks import Occurrence, Response, Status
from riskapp.projects.bodies import Stored


class Raised(Part):
    at: datetime
    by: Person = Field(description="Who made the edit, or started the run.")
    run_number: int | None = Field(description="Null if it was an edit.")


class Cleared(Raised):
    reason: str


class Flag(Stored):
    risk: str = Field(description="The risk's reference. If it is deleted, the one that it had when it was flagged.")
    risk_id: int
    source: str = Field(description="What raised it: `trigger` or `face`. More may be added.")
    source_id: int = Field(description="The id of that trigger, or of that assessment.")
    title: str = Field(description="The trigger's label, or else its name.")
    message: str = Field(description="The value and the threshold in words.")
    value: float = Field(description="When it reached the threshold. For a level, its place from 1 for the lowest.")
    threshold: float
    raised: Raised
    cleared: Cleared | None


class ListedOccurrence(Occurrence):
    risk: str
    risk_label: str
    assessed: Placement = Field(description="The risk as it is rated now: after measures, or else before.")


class Occurrences(Part):
    occurrences: list[ListedOccurrence] = Field(description="Newest first.")
    cost: float = Field(description="The sum of the real costs that are given.")
    delay_days: float = Field(description="The sum of the real delays that are given.")
    without_cost: int = Field(description="How many give no cost.")
    without_delay: int


class WorkQuery(Part):
    today: Day | None = Field(default=None, description="What is due before this day is overdue. By default, in UTC.")
    limit: int = Field(default=500, ge=1, le=5_000, description="For each of the lists.")
    offset: int = Field(default=0, ge=0, le=2**31)


class _InProject(Part):
    project: int
    project_name: str


class _Assigned(Stored, _InProject):
    name: str
    label: str
    overdue: bool


class OwnRisk(_Assigned):
    status: Status
    response: Response | None
    review_date: date | None


class OwnAction(_Assigned):
    risk: str
    risk_label: str
    due: date | None
    can_edit: bool = Field(description="Whether your role lets you tick it off.")


class OwnFlag(Flag, _InProject):
    risk_label: str


class WorkCounts(Part):
    risks: int
    overdue_risks: int
    actions: int
    overdue_actions: int
    flags: int


class Work(Part):
    today: date
    counts: WorkCounts = Field(description="Of all, however many are listed.")
    risks: list[OwnRisk] = Field(description="Your live risks, by review date.")
    actions: list[OwnAction] = Field(description="Your open actions, by due date.")
    flags: list[OwnFlag] = Field(description="The raised flags on your risks, newest first.")
