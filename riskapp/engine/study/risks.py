"""A row of the register: how likely something is, and what follows."""

from typing import Annotated, Literal

from pydantic import Field, StrictInt

from riskapp.engine.study.event_trees import Damage
from riskapp.engine.study.fault_trees import NODE, IntensityUnit
from riskapp.engine.study.fields import Illustrative, Label, Name, Source, Text
from riskapp.engine.study.items import NamedItem, Part, Refers
from riskapp.engine.study.quantities import Quantity

LikelihoodUnit = Literal["probability", "count"] | IntensityUnit


class ClassLikelihood(Part):
    kind: Literal["class"]
    value: StrictInt = Field(ge=1, description="A likelihood class of the risk matrix, from 1 for the lowest.")


class NumberLikelihood(Part):
    kind: Literal["number"]
    value: Quantity
    unit: LikelihoodUnit = Field(description="`count` is the expected number of events over the works.")


class FaultTreeLikelihood(Part):
    kind: Literal["fault_tree"]
    top: Annotated[Name, NODE]


class ClassConsequence(Part):
    kind: Literal["class"]
    cost: StrictInt = Field(ge=1, description="A loss class of the risk matrix, from 1 for the lowest.")


class AmountConsequence(Part):
    kind: Literal["amount"]
    damage: Damage


class EventTreeConsequence(Part):
    kind: Literal["event_tree"]
    event_tree: Annotated[Name, Refers(("event_trees",))]


Likelihood = Annotated[ClassLikelihood | NumberLikelihood | FaultTreeLikelihood, Field(discriminator="kind")]
Consequence = Annotated[ClassConsequence | AmountConsequence | EventTreeConsequence, Field(discriminator="kind")]


class Risk(NamedItem):
    """A row of the register. Its name is its reference, and its label is its title."""

    collection = "risks"
    noun = "risk"

    cause: Text = ""
    effect: Text = ""
    category: Label = ""
    sections: Annotated[tuple[Name, ...], Refers(("sections",))] = Field(
        default=(), max_length=10_000, description="Where it can happen. Empty means every section."
    )
    likelihood: Likelihood | None = None
    consequence: Consequence | None = None
    source: Source = ""
    illustrative: Illustrative = False
