"""Event trees: what follows a failure, and what each way costs."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from riskapp.engine.graphs import find_loop
from riskapp.engine.problems import quoted
from riskapp.engine.study.fault_trees import NODE
from riskapp.engine.study.fields import Flag, Illustrative, Label, Name, Source, Text
from riskapp.engine.study.items import NamedItem, Part, Refers, first_repeated
from riskapp.engine.study.quantities import Quantity

MAX_FORKS = 10_000
MAX_BRANCHES = 100


class Damage(Part):
    """What one failure costs. Money is in the currency's own unit. The damages along a path add."""

    repair: Quantity | None = Field(default=None, description="Repair of the tube and the overburden.")
    technology_change: Quantity | None = Field(default=None, description="Change of technology or design.")
    delay_days: Quantity | None = None
    delay_cost_per_day: Quantity | None = Field(
        default=None, description="It does not add: the last one given on a path prices all of that path's days."
    )
    environmental_loss: Quantity | None = None
    property_loss: Quantity | None = None
    intangible_loss: Quantity | None = None
    injured: Quantity | None = None
    deaths: Quantity | None = None

    def entries(self) -> list[tuple[str, Quantity]]:
        """The kinds of damage that are given, with their quantities."""
        return [(kind, quantity) for kind, quantity in vars(self).items() if quantity is not None]


class Branch(Part):
    """One answer at a fork: how likely it is, what it costs, and where it leads."""

    name: Name
    label: Label = ""
    probability: Quantity | None = None
    top: Annotated[Name | None, NODE] = Field(default=None, description="The branch is taken when this gate is true.")
    negated: Flag = Field(default=False, description="The branch is taken when `top` is false instead.")
    surface: Annotated[Name | None, Refers(("surface_categories",))] = Field(
        default=None, description="The probability is this surface category's share of the section's length."
    )
    rest: Flag = Field(default=False, description="The branch takes what the others leave.")
    houses: Annotated[dict[Name, Flag], Refers(("events",))] = Field(
        default={}, description="House events that are set from this branch on."
    )
    damage: Damage | None = None
    next: Name | None = Field(default=None, description="The fork that follows.")
    continues_in: Annotated[Name | None, Refers(("event_trees",))] = Field(
        default=None, description="The event tree that follows."
    )
    sequence: Name | None = Field(default=None, description="Names the end of the path. Paths of one name add.")

    @property
    def is_numeric(self) -> bool:
        return self.probability is not None or self.surface is not None

    @model_validator(mode="after")
    def _says_one_thing(self) -> Self:
        if self.probability is not None and self.surface is not None:
            raise ValueError("a branch takes a probability or a surface category's share, not both")
        if self.rest and (self.is_numeric or self.top):
            raise ValueError("a branch that takes the rest has no probability, surface category or top of its own")
        if self.negated and not self.top:
            raise ValueError("only a branch with a top can be negated")
        if sum(end is not None for end in (self.next, self.continues_in, self.sequence)) > 1:
            raise ValueError("a branch has at most one of next, continues_in and sequence")
        return self


class Fork(Part):
    """A place where paths divide. Several branches may lead to the same fork."""

    name: Name
    question: Name | None = None
    partial: Flag = Field(default=False, description="The branches need not add to 1.")
    branches: tuple[Branch, ...] = Field(min_length=1, max_length=MAX_BRANCHES)

    @model_validator(mode="after")
    def _branches_are_distinct(self) -> Self:
        if (name := first_repeated(branch.name for branch in self.branches)) is not None:
            raise ValueError(f"it has two branches named {quoted(name)}")
        if sum(branch.rest for branch in self.branches) > 1:
            raise ValueError("only one branch can take the rest")
        return self


class Question(Part):
    """A column of the event tree."""

    name: Name
    label: Label = ""


class EventTree(NamedItem):
    collection = "event_trees"
    noun = "event tree"

    questions: tuple[Question, ...] = Field(default=(), max_length=MAX_FORKS)
    forks: tuple[Fork, ...] = Field(default=(), max_length=MAX_FORKS, description="Every path starts at the first.")
    source: Source = ""
    illustrative: Illustrative = False
    notes: Text = ""

    @property
    def successors(self) -> dict[str, list[str]]:
        """The forks that each fork leads to."""
        return {fork.name: [branch.next for branch in fork.branches if branch.next] for fork in self.forks}

    @model_validator(mode="after")
    def _forks_are_linked(self) -> Self:
        for noun, parts in (("questions", self.questions), ("forks", self.forks)):
            if (name := first_repeated(part.name for part in parts)) is not None:
                raise ValueError(f"it has two {noun} named {quoted(name)}")
        questions, successors = {question.name for question in self.questions}, self.successors
        for fork in self.forks:
            if fork.question and fork.question not in questions:
                raise ValueError(f"fork {quoted(fork.name)} asks the unknown question {quoted(fork.question)}")
            if unknown := [name for name in successors[fork.name] if name not in successors]:
                raise ValueError(f"fork {quoted(fork.name)} leads to the unknown fork {quoted(unknown[0])}")
        if loop := find_loop(successors):
            raise ValueError(f"its forks form a loop: {loop}")
        return self
