from datetime import datetime
from typing import Annotated, Literal

from pydantic import Field, StrictFloat, StrictInt

from riskapp.accounts.bodies import Person
from riskapp.engine.experts.assessment import CookeScore, Disagreement, ExpertWeighting, PoolFigures, WeightedExpert
from riskapp.engine.experts.questions import MAX_QUESTIONS, Query, Reason, Wording
from riskapp.engine.study.fields import Flag, Name, Text
from riskapp.engine.study.items import Part
from riskapp.engine.study.quantities import MAX_LEVELS
from riskapp.projects.bodies import Seen, Stored
from riskapp.projects.invitation_views import DAYS, Days, Invitation, IssuedInvitation

Status = Literal["draft", "open", "closed"]
Id = Annotated[StrictInt, Field(ge=0, le=2**53)]


class RoundQuery(Query):
    parameter: Name | None = Field(default=None, description="The parameter that it asks for.")


class NewRound(Part):
    name: Name
    introduction: Text = Field(default="", description="What the experts read above the questions.")
    questions: list[RoundQuery] = Field(default=[], max_length=MAX_QUESTIONS)


class RoundSettings(Part):
    name: Name
    introduction: Text
    weighting: ExpertWeighting


class RoundQuestion(RoundQuery, Stored):
    true_value: float | None = Field(description="Null also while the round is sealed to you.")
    calibrates: bool
    settled: bool = Field(description="An earlier round has told its true value, so its answers stand as they were.")


class NewExpert(Part):
    """Give `user` for a member of the project, or else `name` for someone who gets a link."""

    user: Id | None = None
    name: Name | None = None
    days: Days = DAYS


class NewLink(Part):
    days: Days = DAYS


class RoundExpert(Part):
    id: int
    name: str
    user: Person | None = Field(description="Null until their link is used, and for answers from a file.")
    invitation: Invitation | None
    answered: int = Field(description="In this round, without what stands from the one before.")
    skipped: int


class AddedExpert(Part):
    id: int
    invitation: IssuedInvitation | None


class ListedRound(Stored):
    name: str
    number: int
    status: Status
    asked: int = Field(description="How many questions its experts are asked.")
    experts: list[RoundExpert]


class Round(ListedRound):
    introduction: str
    levels: list[float] = Field(description="The quantiles that each answer gives.")
    weighting: ExpertWeighting
    previous: int | None
    following: int | None
    sealed: bool = Field(description="You cannot see its answers and true values yet.")
    questions: list[RoundQuestion]


class ImportedRound(Part):
    round: Round
    warnings: list[str]


class ImportOptions(Part):
    name: Name | None = None
    decimal_mark: Literal[".", ","] | None = None


class Answer(Part):
    values: list[float] | None = Field(description="One for each level. Null if the question was skipped.")
    reason: str


class NamedAnswer(Answer):
    expert: str
    carried: bool = Field(description="It stands from the round before.")


class QuestionResult(Part):
    question: int
    answers: list[NamedAnswer]
    pool: PoolFigures | None
    disagreement: Disagreement
    adopted_by: list[str] = Field(description="The parameters whose value is still a pool adopted from this question.")


class RoundResults(Part):
    revision: int = Field(description="The round's. Send it back to adopt these pools.")
    experts: list[WeightedExpert]
    pool_score: CookeScore | None
    cut_off: float | None = Field(description="The one in use, if the weights are Cooke's.")
    warnings: list[str]
    questions: list[QuestionResult]


class PoolChoice(Part):
    question: Id
    parameter: Name | None = Field(default=None, description="The question's own if not given. A new name makes one.")


class PoolAdoption(Seen):
    pools: list[PoolChoice] = Field(min_length=1, max_length=MAX_QUESTIONS)


class AdoptedPool(Part):
    parameter: int = Field(description="The row's id.")
    round: int
    round_title: str
    question: int
    question_text: str
    user: Person
    at: datetime
    current: bool = Field(description="The parameter's value is still this pool.")


class NewAnswer(Part):
    values: list[StrictFloat | Annotated[str, Field(max_length=100)]] | None = Field(
        max_length=MAX_LEVELS, description="One for each level, as numbers or as typed: `3 %`, `1/500`. Null skips."
    )
    reason: Reason = ""
    revision: Id = Field(default=0, description="Of your answer when you read it, if you had one.")
    dry_run: Flag = Field(default=False, description="Only read and check the values.")


class OwnAnswer(Answer):
    revision: int
    carried: bool = Field(description="It stands from the round before, until you confirm or change it.")


class AnonymousAnswer(Answer):
    yours: bool


class ClosedQuestion(Part):
    """What an expert is shown once a round is closed. Answers have no names, and are sorted by value."""

    answers: list[AnonymousAnswer]
    pool: list[float] | None
    true_value: float | None


class AskedQuestion(Wording):
    id: int
    answer: OwnAnswer | None
    results: ClosedQuestion | None = Field(description="Of this round if it is closed, and else of the one before.")


class ListedQuestionnaire(Part):
    id: int = Field(description="The round's.")
    name: str
    number: int
    status: Status


class Questionnaire(ListedQuestionnaire):
    project_name: str
    introduction: str
    levels: list[float]
    questions: list[AskedQuestion]
