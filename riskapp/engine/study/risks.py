"""A row of the register, and the project's own columns."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from riskapp.engine.problems import figure
from riskapp.engine.study.assessments import (
    DAMAGE_KINDS,
    AmountConsequence,
    ClassConsequence,
    ClassLikelihood,
    Consequence,
    EventTreeConsequence,
    FaultTreeLikelihood,
    Likelihood,
    scales_of,
)
from riskapp.engine.study.fields import (
    Chainage,
    Day,
    Flag,
    Illustrative,
    Label,
    Name,
    Number,
    Owner,
    Phase,
    Source,
    Statement,
    Text,
)
from riskapp.engine.study.items import NamedItem, Part, Refers

MAX_EXTRA_COLUMNS = 1_000

Status = Literal["open", "in_progress", "occurred", "closed"]
Response = Literal["mitigate", "avoid", "transfer", "accept", "research", "monitor"]
LIVE: tuple[Status, ...] = ("open", "in_progress")


class Extent(Part):
    """A stretch of chainage that need not follow the sections. With equal ends it is one place."""

    tube: Annotated[Name | None, Refers(("tubes",))] = Field(default=None, description="Null means every tube.")
    start: Chainage
    end: Chainage

    @field_validator("end")
    @classmethod
    def _runs_forward(cls, end: float, info: ValidationInfo) -> float:
        start = info.data.get("start")
        if start is not None and end < start:
            raise ValueError(f"it cannot end before it starts, but runs from {figure(start)} m to {figure(end)} m")
        return end


class Acceptance(Part):
    by: Name = Field(description="The person who accepts the risk.")
    reason: Statement
    on: Day | None = None


class Occurrence(Part):
    """A time that the risk came true."""

    on: Day
    cost: Number | None = Field(default=None, description="What it really cost. A gain is negative.")
    delay_days: Number | None = None
    notes: Text = ""


class ExtraColumn(NamedItem):
    """A column that the project adds to its register. Its name is its heading."""

    collection = "extra_columns"
    noun = "extra column"
    in_results = frozenset()

    kind: Literal["text", "number", "date", "choice"] = Field(
        default="text", description="How it is edited, sorted and exported. Its cells are stored as text."
    )
    choices: tuple[Name, ...] = Field(default=(), max_length=1_000)


class Risk(NamedItem):
    """A row of the register. Its name is its reference, and its label is its title."""

    collection = "risks"
    noun = "risk"
    in_results = frozenset(
        {"name", "label", "sections", "chainage", "is_live", "opportunity", "source", "illustrative"}
        | {"likelihood", "consequence", "likelihood_after", "consequence_after"}
    )

    description: Text = ""
    cause: Text = ""
    effect: Text = ""
    category: Label = ""
    sections: Annotated[tuple[Name, ...], Refers(("sections",))] = Field(
        default=(), max_length=10_000, description="Where it can happen. Empty means every section."
    )
    chainage: Extent | None = Field(default=None, description="Narrows those sections to a stretch.")
    phase: Phase | None = None
    owner: Owner = ""
    carried_by: Label = Field(default="", description="The party that bears the loss.")
    status: Status = Field(default="open", description="A risk that has occurred or is closed is not in the totals.")
    response: Response | None = None
    measures: Text = Field(default="", description="What is done about it, in words.")
    review_date: Day | None = None
    tags: tuple[Name, ...] = Field(default=(), max_length=100)
    extra: Annotated[dict[Name, Text], Refers(("extra_columns",), when_deleted="clear")] = Field(
        default={}, max_length=MAX_EXTRA_COLUMNS, description="Its cells in the project's own columns."
    )

    opportunity: Flag = Field(default=False, description="Its classes measure a gain. An amount is a gain if negative.")
    likelihood: Likelihood | None = Field(default=None, description="Before measures.")
    consequence: Consequence | None = Field(default=None, description="Before measures.")
    likelihood_after: Likelihood | None = Field(default=None, description="After measures. Null means as before.")
    consequence_after: Consequence | None = Field(
        default=None, description="After measures. A scale that it leaves out is as before."
    )
    source: Source = ""
    illustrative: Illustrative = False

    acceptance: Acceptance | None = Field(default=None, description="The response `accept` needs it.")
    occurrences: tuple[Occurrence, ...] = Field(default=(), max_length=1_000)
    closing_note: Text = Field(default="", description="Why it was closed.")

    @model_validator(mode="after")
    def _is_accepted_by_someone(self) -> Self:
        if self.response == "accept" and self.acceptance is None:
            raise ValueError("accepting a risk needs a named person and a reason, in its “acceptance”")
        return self

    @property
    def is_live(self) -> bool:
        return self.status in LIVE

    @property
    def is_reassessed(self) -> bool:
        return self.likelihood_after is not None or self.consequence_after is not None

    @property
    def has_numbers(self) -> bool:
        """For both its sides, before measures."""
        return all(side and side.kind != "class" for side in (self.likelihood, self.consequence))

    @property
    def uses_trees(self) -> bool:
        sides = isinstance(self.likelihood, FaultTreeLikelihood), isinstance(self.consequence, EventTreeConsequence)
        return any(sides)

    @property
    def event_trees(self) -> list[str]:
        return [side.event_tree for _, side in self.consequences() if isinstance(side, EventTreeConsequence)]

    def likelihoods(self) -> Iterator[tuple[str, Likelihood]]:
        """Those that are given, before and after measures, each with its field."""
        return ((field, side) for field in ("likelihood", "likelihood_after") if (side := getattr(self, field)))

    def consequences(self) -> Iterator[tuple[str, Consequence]]:
        """Those that are given, before and after measures, each with its field."""
        return ((field, side) for field in ("consequence", "consequence_after") if (side := getattr(self, field)))

    def after_measures(self) -> "Risk":
        """The risk with the numbers that stand after measures. It is itself if they give no new ones.

        A class gives no number, so the earlier one stands: a judgement never takes a loss out of the totals.
        """
        changes: dict[str, Likelihood | Consequence] = {}
        if self.likelihood_after and not isinstance(self.likelihood_after, ClassLikelihood):
            changes["likelihood"] = self.likelihood_after
        before, after = self.consequence, self.consequence_after
        if after and not isinstance(after, ClassConsequence):
            kept: dict[str, Any] = {str(scale): rank for scale, rank in (before.classes if before else {}).items()}
            if isinstance(before, AmountConsequence) and isinstance(after, AmountConsequence):
                replaced = dict.fromkeys(kind for scale in scales_of(after.damage) for kind in DAMAGE_KINDS[scale])
                kept["damage"] = before.damage.model_copy(update=replaced | dict(after.damage.entries()))
            changes["consequence"] = after.model_copy(update=kept | after.classes)
        return self.model_copy(update=changes) if changes else self
