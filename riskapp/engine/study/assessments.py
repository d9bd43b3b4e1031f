"""The two sides of a risk: how likely it is, and what follows. Each is a class, a number or a tree."""

from typing import Annotated, Literal, Self

from pydantic import Field, StrictInt, model_validator

from riskapp.engine.study.event_trees import Damage
from riskapp.engine.study.fault_trees import NODE, IntensityUnit
from riskapp.engine.study.fields import Name
from riskapp.engine.study.items import Part, Refers
from riskapp.engine.study.quantities import Quantity
from riskapp.engine.study.scales import CONSEQUENCE_SCALES, ConsequenceScale

LikelihoodUnit = Literal["probability", "count"] | IntensityUnit
ClassNumber = Annotated[StrictInt, Field(ge=1)]

# The kinds of damage that give a scale its number. The price of a day belongs to none.
DAMAGE_KINDS: dict[ConsequenceScale, tuple[str, ...]] = {
    "cost": ("repair", "technology_change", "property_loss", "intangible_loss"),
    "delay": ("delay_days",),
    "people": ("injured", "deaths"),
    "environment": ("environmental_loss",),
}


class ClassLikelihood(Part):
    kind: Literal["class"]
    value: ClassNumber = Field(description="A likelihood class of the risk matrix, from 1 for the lowest.")


class NumberLikelihood(Part):
    kind: Literal["number"]
    value: Quantity
    unit: LikelihoodUnit = Field(description="`count` is the expected number of events over the works.")


class FaultTreeLikelihood(Part):
    kind: Literal["fault_tree"]
    top: Annotated[Name, NODE]


class Judged(Part):
    """A class on each scale, from 1 for the lowest. It counts only on a scale for which there are no numbers."""

    kind: str
    cost: ClassNumber | None = None
    delay: ClassNumber | None = None
    people: ClassNumber | None = None
    environment: ClassNumber | None = None

    @property
    def classes(self) -> dict[ConsequenceScale, int]:
        return {scale: rank for scale in CONSEQUENCE_SCALES if (rank := getattr(self, scale))}


class ClassConsequence(Judged):
    kind: Literal["class"]

    @model_validator(mode="after")
    def _has_a_class(self) -> Self:
        if not self.classes:
            raise ValueError("it needs a class for cost, delay, people or environment")
        return self


class AmountConsequence(Judged):
    kind: Literal["amount"]
    damage: Damage


class EventTreeConsequence(Judged):
    kind: Literal["event_tree"]
    event_tree: Annotated[Name, Refers(("event_trees",))]


Likelihood = Annotated[ClassLikelihood | NumberLikelihood | FaultTreeLikelihood, Field(discriminator="kind")]
Consequence = Annotated[ClassConsequence | AmountConsequence | EventTreeConsequence, Field(discriminator="kind")]


def scales_of(*damages: Damage) -> set[ConsequenceScale]:
    """The scales for which these damages give a number."""
    given = {kind for damage in damages for kind, _ in damage.entries()}
    return {scale for scale, kinds in DAMAGE_KINDS.items() if not given.isdisjoint(kinds)}
