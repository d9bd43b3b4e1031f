"""What a library suggests for an input. It travels with the input, so that a study can be checked by itself."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from riskapp.engine.problems import figure
from riskapp.engine.study.fields import Label, Number, Source, Text
from riskapp.engine.study.items import Part
from riskapp.engine.study.quantities import Quantity
from riskapp.engine.study.references import references

RangeReason = Annotated[Text, Field(description="Why the value lies outside the suggested range, if it does.")]


class Suggestion(Part):
    """It changes no figure. A value outside the range, or a distribution whose mean is, gets a warning."""

    value: Quantity | None = Field(default=None, description="A number or a law that names no other item.")
    low: Number | None = Field(default=None, description="The least value in the range. Null leaves it open.")
    high: Number | None = Field(default=None, description="The greatest.")
    source: Source = ""
    origin: Label = Field(default="", description="The library, the entry and the version, in words.")

    @property
    def has_range(self) -> bool:
        return self.low is not None or self.high is not None

    @model_validator(mode="after")
    def _stands_alone(self) -> Self:
        if self.low is not None and self.high is not None and self.high < self.low:
            raise ValueError(f"its range runs backwards, from {figure(self.low)} to {figure(self.high)}")
        if any(references(self)):
            raise ValueError("its value cannot name another item")
        return self
