"""Where the tunnel runs: tubes, their sections, and what stands on the surface above them."""

from typing import Annotated

from pydantic import Field, ValidationInfo, field_validator

from riskapp.engine.problems import figure, quoted
from riskapp.engine.study.fields import Chainage, Illustrative, Name, Source, Text
from riskapp.engine.study.items import Item, NamedItem, Part, Refers
from riskapp.engine.study.quantities import Quantity
from riskapp.engine.study.suggestions import RangeReason


class Tube(NamedItem):
    collection = "tubes"
    noun = "tube"


class SurfaceCategory(NamedItem):
    """A kind of surface development, such as road, buildings or open land."""

    collection = "surface_categories"
    noun = "surface category"


class Stretch(Part):
    tube: Annotated[Name, Refers(("tubes",))]
    start: Chainage
    end: Chainage

    @field_validator("end")
    @classmethod
    def _ends_after_start(cls, end: float, info: ValidationInfo) -> float:
        start = info.data.get("start")
        if start is not None and end <= start:
            raise ValueError(f"it must end after it starts, but runs from {figure(start)} m to {figure(end)} m")
        return end

    @property
    def length(self) -> float:
        return self.end - self.start


class Section(Stretch, NamedItem):
    """A stretch of one tube with its own input values."""

    collection = "sections"
    noun = "section"

    notes: Text = ""


class SurfaceStrip(Stretch, Item):
    """A stretch of one tube under one category of surface development."""

    collection = "surface_strips"
    noun = "surface strip"

    category: Annotated[Name, Refers(("surface_categories",))]

    @property
    def key(self) -> str:
        return f"{self.category}, {figure(self.start)}–{figure(self.end)} m of {self.tube}"


class Override(Item):
    """The value that a parameter or an event takes in one section."""

    collection = "overrides"
    noun = "override"

    section: Annotated[Name, Refers(("sections",), when_deleted="delete")]
    input: Annotated[Name, Refers(("parameters", "events"), when_deleted="delete")] = Field(
        description="A parameter or an event."
    )
    value: Quantity
    source: Source = ""
    illustrative: Illustrative = False
    range_reason: RangeReason = ""

    @property
    def key(self) -> str:
        return f"{self.input} in {self.section}"

    @property
    def title(self) -> str:
        return f"The value of {quoted(self.input)} in section {quoted(self.section)}"
