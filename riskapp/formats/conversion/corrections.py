"""What the user says about an import. Whatever is null or left out is proposed, or asked about."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from riskapp.engine.study.fields import Number, Phase
from riskapp.engine.study.items import Part
from riskapp.engine.study.risks import Response, Status
from riskapp.engine.study.scales import MOST_CLASSES, ConsequenceScale
from riskapp.formats.registers import Plan

ScaleName = Literal["likelihood", ConsequenceScale]
WordField = Literal["status", "response", "phase"]


def _rate(rate: float) -> float:
    if not 1e-9 <= rate <= 1e9:
        raise ValueError("a rate must lie between 1e-9 and 1e9")
    return rate


class WordCorrections(Part):
    """The value for each of the file's words. Null takes none, and keeps the word in an extra column."""

    status: dict[str, Status | None] = {}
    response: dict[str, Response | None] = {}
    phase: dict[str, Phase | None] = {}


class Corrections(Part):
    plan: Plan = Field(default=Plan(), description="How the file is read.")
    classes: dict[ScaleName, dict[str, Annotated[int, Field(ge=1, le=MOST_CLASSES)] | None]] = Field(
        default={}, description="By scale, the project's class for each of the file's. Null takes none."
    )
    words: WordCorrections = WordCorrections()
    rates: dict[str, Annotated[Number, AfterValidator(_rate)]] = Field(
        default={}, description="What one of each other currency is in the project's. 1 takes the amounts as they are."
    )
    scale: ConsequenceScale = Field(default="cost", description="For a consequence that names no scale and no unit.")
    three_points: Literal["triangular", "pert"] = Field(
        default="triangular", description="What a minimum, a likely value and a maximum become."
    )
    existing: Literal["update", "add"] | None = Field(
        default=None, description="For rows that have a stored risk's reference, but were not exported from it."
    )
    prefer: Literal["mine", "theirs"] | None = Field(
        default=None, description="For cells that were changed both in the file and, since its export, in the project."
    )
