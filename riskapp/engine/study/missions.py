"""A mission of several phases (Prívara, 3.2.3.1)."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from riskapp.engine.problems import quoted
from riskapp.engine.study.fault_trees import NODE
from riskapp.engine.study.fields import Illustrative, Name, NotNegative, Scalar, Source, Text
from riskapp.engine.study.items import NamedItem, Part, Refers, first_repeated

MAX_MISSIONS = 100
MAX_PHASES = 50


class PhaseRate(Part):
    event: Annotated[Name, Refers(("events",))]
    rate: Scalar = Field(description="Failures an hour.")


class MissionPhase(Part):
    name: Name
    duration: NotNegative = Field(description="Hours.")
    top: Annotated[Name, NODE] = Field(description="The mission fails if this holds at any time in the phase.")
    rates: tuple[PhaseRate, ...] = Field(default=(), max_length=10_000, description="Instead of the events' own.")

    @model_validator(mode="after")
    def _has_one_rate_each(self) -> Self:
        if (name := first_repeated(each.event for each in self.rates)) is not None:
            raise ValueError(f"it gives {quoted(name)} two rates")
        return self


class Mission(NamedItem):
    """Nothing is repaired: what fails in one phase stays failed, whether or not that phase needs it."""

    collection = "missions"
    noun = "mission"

    phases: tuple[MissionPhase, ...] = Field(min_length=1, max_length=MAX_PHASES)
    source: Source = ""
    illustrative: Illustrative = False
    notes: Text = ""

    @model_validator(mode="after")
    def _phases_are_distinct(self) -> Self:
        if (name := first_repeated(phase.name for phase in self.phases)) is not None:
            raise ValueError(f"it has two phases named {quoted(name)}")
        return self
