"""What the tornado and the sweep return."""

from typing import Literal

from pydantic import Field

from riskapp.engine.study.items import Part

Span = Literal["percentiles", "suggested", "swing"]


class VariedInput(Part):
    input: str = Field(description="A name, or for a number typed in place such as `R1: likelihood`. A sweep takes it.")
    collection: Literal["parameters", "events", "risks", "event_trees"]
    item: str
    place: str = Field(description="Where in the item it is typed. Empty for a parameter or an event.")
    value: float | None = Field(description="Null if it differs between sections.")


class Response(Part):
    value: float | None = Field(description="Of the input. Null if it differs between sections.")
    expected_loss: float
    expected_fatalities: float


class Bar(VariedInput):
    span: Span = Field(description="Its 5th to 95th percentile, its suggested range, or the swing about its value.")
    low: Response
    high: Response


class Tornado(Part):
    inputs: int = Field(description="How many move the loss or the deaths.")
    bars: list[Bar] = Field(description="Those that move either most, the widest in loss first.")


class Sweep(VariedInput):
    section: str | None = Field(description="The one section in which it was varied, if not in all.")
    scale: Literal["linear", "log"]
    points: list[Response]
