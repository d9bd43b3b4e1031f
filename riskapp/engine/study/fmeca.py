"""The FMECA worksheet over a system breakdown (Prívara, 3.4.1 and figure 3.11)."""

from typing import Annotated

from pydantic import AfterValidator, Field

from riskapp.engine.study.fields import Flag, Illustrative, Label, Name, Number, Source, Text
from riskapp.engine.study.items import NamedItem, Refers
from riskapp.engine.study.ranks import Rank


def _rate(value: float) -> float:
    if value < 0:
        raise ValueError("a failure rate cannot be negative")
    return value


class Element(NamedItem):
    """A system, a subsystem or a component."""

    collection = "elements"
    noun = "element"
    in_results = frozenset()

    parent: Annotated[Name | None, Refers(("elements",))] = Field(default=None, description="What it is part of.")


class FailureMode(NamedItem):
    """A line of the worksheet. Its name is its reference, and its label says how the element fails."""

    collection = "failure_modes"
    noun = "failure mode"
    in_results = frozenset()

    element: Annotated[Name | None, Refers(("elements",))] = None
    function: Text = ""
    operational_mode: Label = ""
    cause: Text = ""
    detected_by: Text = ""
    local_effect: Text = Field(default="", description="On the subsystem.")
    system_effect: Text = Field(default="", description="On the system's function.")
    failure_rate: Annotated[Number, AfterValidator(_rate)] | None = Field(default=None, description="Failures an hour.")
    severity: Rank | None = None
    occurrence: Rank | None = Field(default=None, description="If null, the failure rate gives it.")
    detection: Rank | None = Field(default=None, description="10 is a failure that will not be detected.")
    redundant: Flag = Field(default=False, description="Its effect on the system needs another failure too.")
    measures: Text = ""
    notes: Text = ""
    risk: Annotated[Name | None, Refers(("risks",), when_deleted="clear")] = None
    event: Annotated[Name | None, Refers(("events",), when_deleted="clear")] = None
    source: Source = ""
    illustrative: Illustrative = False
