"""Measures, which cost money and change inputs, and the figure by which they are ranked."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from riskapp.engine.problems import quoted
from riskapp.engine.study.fields import Illustrative, LongName, Name, NotNegative, Owner, Source, Text
from riskapp.engine.study.items import NamedItem, Part, Refers
from riskapp.engine.study.quantities import Quantity

MAX_MEASURES = 200
MAX_CHANGES = 200

MeasureStatus = Literal["proposed", "adopted", "in_place", "rejected"]
TAKEN = ("adopted", "in_place")
_OTHER_MEASURES = Refers(("measures",))


class InputChange(Part):
    """What a measure does to one parameter or event."""

    input: Annotated[Name, Refers(("parameters", "events"))]
    value: Quantity | None = Field(default=None, description="What the input becomes.")
    factor: NotNegative | None = Field(default=None, description="Instead, what it is multiplied by.")
    sections: Annotated[tuple[Name, ...], Refers(("sections",))] = Field(
        default=(), max_length=5_000, description="Where. Empty means everywhere."
    )

    @model_validator(mode="after")
    def _says_one_thing(self) -> Self:
        if (self.value is None) == (self.factor is None):
            raise ValueError("a change needs either a value or a factor")
        return self

    def meets(self, other: "InputChange") -> bool:
        """Whether both apply in some section."""
        return not (self.sections and other.sections) or not set(self.sections).isdisjoint(other.sections)


class Measure(NamedItem):
    collection = "measures"
    noun = "measure"
    in_results = frozenset(
        {"name", "label", "cost", "status", "changes", "requires", "excludes", "source", "illustrative"}
    )

    cost: NotNegative = 0.0
    status: MeasureStatus = Field(
        default="proposed",
        description="The figures after measures count those that are adopted or in place. Alternatives choose among "
        "the proposed and the adopted, and always hold those in place, whose cost is spent.",
    )
    changes: tuple[InputChange, ...] = Field(default=(), max_length=MAX_CHANGES)
    requires: Annotated[tuple[Name, ...], _OTHER_MEASURES] = Field(default=(), max_length=MAX_MEASURES)
    excludes: Annotated[tuple[Name, ...], _OTHER_MEASURES] = Field(
        default=(), max_length=MAX_MEASURES, description="It holds both ways."
    )
    owner: Owner = ""
    source: Source = ""
    illustrative: Illustrative = False
    notes: Text = ""

    @property
    def is_taken(self) -> bool:
        return self.status in TAKEN

    @model_validator(mode="after")
    def _does_not_contradict_itself(self) -> Self:
        if self.name in {*self.requires, *self.excludes}:
            raise ValueError("it cannot require or exclude itself")
        if both := [name for name in self.requires if name in self.excludes]:
            raise ValueError(f"it both requires and excludes {quoted(both[0])}")
        for position, change in enumerate(self.changes):
            if any(other.input == change.input and change.meets(other) for other in self.changes[:position]):
                raise ValueError(f"it changes {quoted(change.input)} twice in the same place")
        return self


class Objective(Part):
    """The figure by which combinations of measures are ranked."""

    of: Literal["expected_loss", "expected_fatalities", "expected_delay_days", "top", "sequence"] = "expected_loss"
    tree: Name | None = Field(default=None, description="The gate for `top`, or the event tree for `sequence`.")
    sequence: LongName | None = None
    better: Literal["lower", "higher"] = "lower"

    @property
    def title(self) -> str:
        if self.tree:
            return f"probability of {quoted(self.sequence)}" if self.sequence else f"value of {quoted(self.tree)}"
        return self.of.replace("fatalities", "deaths").replace("delay_days", "days of delay").replace("_", " ")

    @model_validator(mode="after")
    def _names_its_figure(self) -> Self:
        if (self.of in {"top", "sequence"}) != (self.tree is not None):
            raise ValueError("a top or a sequence needs its tree, and no other figure has one")
        if (self.of == "sequence") != (self.sequence is not None):
            raise ValueError("a sequence needs its name, and no other figure has one")
        if self.better == "higher" and self.tree is None:
            raise ValueError("only a top or a sequence can be better for being higher")
        return self
