"""Parameters, events and gates. They share one namespace with the event trees."""

from typing import Annotated, Literal, Self, get_args

from pydantic import Field, StrictInt, model_validator

from riskapp.engine.problems import quoted
from riskapp.engine.study.fields import Flag, Illustrative, Label, Name, NotNegative, Source, Text
from riskapp.engine.study.items import NamedItem, Refers, first_repeated
from riskapp.engine.study.quantities import Quantity
from riskapp.engine.study.suggestions import RangeReason, Suggestion

IntensityUnit = Literal["per_metre", "per_year"]
NODE = Refers(("gates", "events"))
MAX_INPUTS = 10_000

StaticKind = Literal["and", "or", "at_least", "not", "xor", "inhibit"]
DynamicKind = Literal["priority_and", "cold_spare", "warm_spare", "hot_spare", "dependency", "sequence"]
NEGATING = frozenset({"not", "xor"})
SPARES = frozenset({"cold_spare", "warm_spare", "hot_spare"})
_DYNAMIC = frozenset(get_args(DynamicKind))


class Parameter(NamedItem):
    """A named number that any input can use and any section can override."""

    collection = "parameters"
    noun = "parameter"

    value: Quantity
    unit: Label = Field(default="", description="Shown beside the value. It takes no part in the arithmetic.")
    source: Source = ""
    illustrative: Illustrative = False
    suggestion: Suggestion | None = None
    range_reason: RangeReason = ""
    notes: Text = ""


class Event(NamedItem):
    """A leaf of a fault tree."""

    collection = "events"
    noun = "event"

    kind: Literal["condition", "initiator", "house"] = Field(
        default="condition",
        description="A condition has a probability, an initiator an intensity, and a house event is 1 or 0.",
    )
    value: Quantity | None = None
    unit: IntensityUnit | None = Field(default=None, description="An initiator's unit. Other events have none.")
    project_wide: Flag = Field(
        default=False, description="A simulation draws this condition true or false once a trial, for all sections."
    )
    dormancy: NotNegative | None = Field(
        default=None, description="Under a warm spare gate: the part of its failure rate at which it fails as it waits."
    )
    symbol: Literal["basic", "undeveloped", "conditioning"] = Field(
        default="basic", description="How a condition or an initiator is drawn. It does not change any result."
    )
    source: Source = ""
    illustrative: Illustrative = False
    suggestion: Suggestion | None = None
    range_reason: RangeReason = ""
    notes: Text = ""

    @model_validator(mode="after")
    def _fields_fit_the_kind(self) -> Self:
        if self.kind == "initiator" and self.unit is None:
            raise ValueError("an initiator needs a unit, per_metre or per_year")
        if self.kind != "initiator" and self.unit is not None:
            raise ValueError("only an initiator has a unit")
        if self.kind != "condition" and self.project_wide:
            raise ValueError("only a condition can be project-wide")
        return self


class Gate(NamedItem):
    """A combination of events and other gates. One that no other gate uses is the top of a fault tree."""

    collection = "gates"
    noun = "gate"

    kind: Literal[StaticKind, DynamicKind] = Field(
        description="`xor` is true when an odd number of inputs is. `inhibit` takes its cause, then its condition. "
        "`priority_and` needs its inputs in order, and `sequence` lets them happen only so. A spare gate takes its "
        "primary, then its spares. `dependency` takes its trigger, then the events that this fails, and has no output."
    )
    minimum: StrictInt | None = Field(default=None, ge=1, le=MAX_INPUTS, description="The k of an `at_least` gate.")
    inputs: Annotated[tuple[Name, ...], NODE] = Field(default=(), max_length=MAX_INPUTS)
    notes: Text = ""

    @property
    def fewest_inputs(self) -> int:
        return 2 if self.kind in {"inhibit", "dependency"} else self.minimum or 1

    @property
    def is_dynamic(self) -> bool:
        return self.kind in _DYNAMIC

    @model_validator(mode="after")
    def _inputs_fit_the_kind(self) -> Self:
        if (self.kind == "at_least") != (self.minimum is not None):
            raise ValueError("an at_least gate needs a minimum, and no other gate has one")
        if self.kind in {"not", "inhibit"} and len(self.inputs) > self.fewest_inputs:
            wanted = "a not gate takes one input" if self.kind == "not" else "an inhibit gate takes two inputs"
            raise ValueError(f"{wanted}, and this one has {len(self.inputs)}")
        if (name := first_repeated(self.inputs)) is not None:
            raise ValueError(f"it lists the input {quoted(name)} twice")
        return self
