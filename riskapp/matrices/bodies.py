from datetime import datetime
from typing import Annotated, Literal

from pydantic import Field, StrictInt

from riskapp.engine.study.fields import Flag
from riskapp.engine.study.items import Part
from riskapp.engine.study.risks import Status
from riskapp.engine.study.scales import MOST_CLASSES, ConsequenceScale, Matrix
from riskapp.matrices.mapping import Rule, ScaleName

MOST_LISTED = 5_000


class EarlierMatrix(Part):
    matrix: Matrix
    replaced_at: datetime
    replaced_by: str


class ProjectMatrix(Part):
    matrix: Matrix
    earlier: list[EarlierMatrix] = Field(description="The last 20 other matrices that it has had, newest first.")


class NewMatrix(Part):
    matrix: Matrix
    mapping: dict[ScaleName, Annotated[tuple[StrictInt, ...], Field(max_length=MOST_CLASSES)]] = Field(
        default={},
        description="For each present class from the lowest, its new rank from 1. What is left out is proposed.",
    )
    restore: Flag = Field(
        default=True,
        description="On a scale that the project has had before, what was not judged anew gets its earlier class.",
    )


class PreviewedMatrix(NewMatrix):
    revision: StrictInt = Field(ge=0, le=2**53, description="The preview's.")


class MovesPage(Part):
    limit: int = Field(default=200, ge=0, le=MOST_LISTED)
    offset: int = Field(default=0, ge=0)


class ScaleMapping(Part):
    scale: ScaleName
    ranks: tuple[int, ...] = Field(description="For each present class from the lowest, its new rank.")
    rule: Rule = Field(description="How it was found.")
    uses: list[int] = Field(description="For each present class, the judgements that name it. For a level, triggers.")
    merges: list[list[int]] = Field(description="The groups of present ranks that become one class.")
    restored: int = Field(description="How many judgements get their earlier class, and not that of `ranks`.")


class Position(Part):
    likelihood: int | None
    classes: dict[ConsequenceScale, int]
    level: str | None


Shift = Literal["unplaced", "higher", "lower", "placed", "same"]


class Move(Part):
    old: Position
    new: Position
    computed: bool
    shift: Shift = Field(description="Of its level, against the one to which the old level is mapped.")


class MovedRisk(Part):
    risk: str
    label: str
    status: Status
    before: Move | None = Field(description="Before measures. Null if no class or level changes its number or name.")
    after: Move | None = Field(description="Likewise after measures.")


class MoveCounts(Part):
    judged: int
    computed: int
    higher: int
    lower: int
    unplaced: int = Field(description="They lose their level, because their numbers have the other basis.")


class MovedTrigger(Part):
    trigger: str
    old: int
    new: int


class MatrixPreview(Part):
    revision: int = Field(description="Send it with the change.")
    present: Matrix
    matrix: Matrix = Field(description="The new one, as it was read.")
    mapping: list[ScaleMapping]
    risks: int = Field(description="How many the register has, live or not.")
    count: int = Field(description="Of those that move.")
    before: MoveCounts
    after: MoveCounts
    moved: list[MovedRisk] = Field(description="One page. Those whose level changes come first.")
    triggers: list[MovedTrigger] = Field(description="Those whose threshold is rewritten.")


class ChangedMatrix(Part):
    revision: int = Field(description="The project's latest.")
    risks: int = Field(description="How many had a judged class rewritten.")
    triggers: int
