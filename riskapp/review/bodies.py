from datetime import datetime
from typing import Literal, Self

from pydantic import Field, StrictInt, model_validator

from riskapp.accounts.bodies import Person
from riskapp.engine.digest import Digest
from riskapp.engine.review.attribution import Attribution
from riskapp.engine.study.differences import Difference
from riskapp.engine.study.fields import LongName, Name, Statement, Text, WholeNumber
from riskapp.engine.study.items import Part
from riskapp.engine.study.scales import Basis

MOST_DIFFERENCES = 2_000

Outcome = Literal["accepted", "accepted_with_conditions", "declined"]


class NewBaseline(Part):
    name: Name
    note: Text = Field(default="", description="To the insurer. It is printed in the report.")
    run: StrictInt = Field(ge=0, le=2**53, description="The id of a run that has succeeded.")


class InputCounts(Part):
    total: int
    illustrative: int
    outside_range: int
    unsourced: int


class Baseline(Part):
    id: int
    number: int
    name: str
    note: str
    project_name: str = Field(description="When its study was frozen.")
    issued_by: Person
    issued_at: datetime
    run: int = Field(description="The run's number.")
    study_revision: int
    fingerprint: str = Field(description="The SHA-256 of its archive's manifest.")
    digest: Digest | None = Field(description="Null if no risk has numbers.")
    inputs: InputCounts
    missing_scripts: list[str] = Field(description="Those that print as boxes in its report, for lack of a font.")


class About(Part):
    collection: Name
    name: LongName


class NewReviewReply(Part):
    text: Statement


class NewReviewQuestion(NewReviewReply):
    baseline: StrictInt = Field(ge=0, le=2**53, description="Its id.")
    about: About | None = Field(default=None, description="An item of its study. Null is the whole baseline.")


class ReviewReply(Part):
    id: int
    by: Person
    at: datetime
    text: str


class ReviewQuestion(ReviewReply):
    baseline: int
    about: About | None
    replies: list[ReviewReply] = Field(description="Oldest first.")
    answered: bool = Field(description="The last word is not the asker's.")


class NewReviewDecision(Part):
    baseline: StrictInt = Field(ge=0, le=2**53, description="Its id.")
    outcome: Outcome
    conditions: tuple[Statement, ...] = Field(default=(), max_length=100)
    note: Text = ""

    @model_validator(mode="after")
    def _conditions_suit_the_outcome(self) -> Self:
        if self.outcome == "accepted_with_conditions" and not self.conditions:
            raise ValueError("accepting with conditions needs at least one condition")
        if self.outcome == "accepted" and self.conditions:
            raise ValueError("with conditions, the outcome is “accepted_with_conditions”")
        return self


class ReviewDecision(Part):
    id: int
    baseline: int
    by: Person
    at: datetime
    outcome: Outcome
    conditions: list[str]
    note: str


class Earlier(Part):
    earlier: WholeNumber = Field(ge=0, le=2**53)


class RiskChange(Part):
    name: str
    label: str
    earlier: float | None = Field(description="Its expected loss. Null if it was not in the figures.")
    later: float | None


class BaselineComparison(Part):
    earlier: Baseline
    later: Baseline
    count: int = Field(description="Of the differences.")
    differences: list[Difference] = Field(description=f"The first {MOST_DIFFERENCES:,}, under their later names.")
    risks: list[RiskChange] = Field(description="As many of those whose expected loss moved, by how far.")
    attribution: Attribution | None
    refusal: str | None = Field(description="Why the figures cannot be compared, and there is no attribution.")


class Holding(Part):
    project: int
    baseline: Baseline = Field(description="The latest.")
    exposure: float | None = Field(description="Its probable maximum loss, or failing that its expected loss.")
    decision: ReviewDecision | None = Field(description="The last on this baseline that you may see.")
    open_questions: int


class HoldingGroup(Part):
    """Amounts add only within one currency and one basis. Maximum losses do not add at all."""

    currency: str
    basis: Basis
    expected_loss: float
    expected_insured_loss: float | None = Field(description="Of those that have insurance terms.")
    holdings: list[Holding] = Field(description="The largest exposure first.")


class Awaited(Part):
    project: int
    name: str


class Portfolio(Part):
    groups: list[HoldingGroup]
    without_figures: list[Holding] = Field(description="No risk of their latest baseline has numbers.")
    archived: list[Holding]
    without_baseline: list[Awaited]
