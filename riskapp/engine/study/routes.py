"""A road tunnel in operation, and the routes that it is compared with (Prívara, chapter 2)."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from riskapp.engine.problems import quoted
from riskapp.engine.study.fields import Illustrative, Name, Positive, Scalar, Source, Text
from riskapp.engine.study.items import NamedItem, Part, Refers, first_repeated

Hazard = Literal["collision", "fire", "dangerous_goods"]
Role = Literal["tunnel", "reference", "alternative"]
MOST_ROUTES: dict[Role, int] = {"tunnel": 1, "reference": 1, "alternative": 3}


class Incident(Part):
    hazard: Hazard = Field(description="Under which its deaths are counted.")
    rate: Scalar = Field(description="Incidents in a million vehicle-km of all the route's traffic.")
    event_tree: Annotated[Name, Refers(("event_trees",))]


class RouteValue(Part):
    parameter: Annotated[Name, Refers(("parameters",))]
    value: Scalar


class Route(NamedItem):
    collection = "routes"
    noun = "route"

    role: Role = Field(description="A study has one tunnel, one reference tunnel and three alternatives at most.")
    length: Scalar = Field(description="Metres.")
    traffic: Scalar = Field(description="Vehicles a day, in both directions together.")
    occupancy: Scalar = Field(description="People in a vehicle.")
    incidents: tuple[Incident, ...] = Field(default=(), max_length=50)
    values: tuple[RouteValue, ...] = Field(default=(), max_length=1_000, description="What differs on this route.")
    threshold: Positive = Field(
        default=0.001,
        description="Of the tunnel: the deaths a year from dangerous goods above which routes are compared.",
    )
    source: Source = ""
    illustrative: Illustrative = False
    notes: Text = ""

    @model_validator(mode="after")
    def _has_one_value_each(self) -> Self:
        if (name := first_repeated(each.parameter for each in self.values)) is not None:
            raise ValueError(f"it gives {quoted(name)} two values")
        return self
