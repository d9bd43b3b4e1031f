"""Ground models, and what was found in boreholes and at the face."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from riskapp.engine.graphs import reached
from riskapp.engine.problems import figure, quoted
from riskapp.engine.study.fields import (
    LONGEST_CHAINAGE,
    Chainage,
    Day,
    Illustrative,
    Label,
    Name,
    NotNegative,
    Number,
    Positive,
    Source,
    Text,
)
from riskapp.engine.study.items import NamedItem, Part, Refers, first_repeated

MAX_CLASSES = 20
MAX_PROFILE_POINTS = 2_000
SHORTEST_MEAN_LENGTH = 0.01
_SUM_TOLERANCE = 1e-9


class GroundClass(Part):
    """It has either `mean_length` and `next`, or `intensities`."""

    name: Name
    label: Label = ""
    mean_length: Positive | None = Field(default=None, description="Metres for which it lasts.")
    next: dict[Name, NotNegative] = Field(default={}, description="The probability that each other class follows it.")
    intensities: dict[Name, NotNegative] = Field(
        default={}, description="Its row of Q without the diagonal: the changes per metre to each other class."
    )

    @property
    def changes(self) -> dict[str, float]:
        """Per metre, to each class. It is left at the rate 1 / mean length."""
        length = self.mean_length
        return self.intensities if length is None else {name: share / length for name, share in self.next.items()}

    def fault(self, names: list[str]) -> str | None:
        """Why it cannot be a class among these, if it cannot."""
        title = f"class {quoted(self.name)}"
        if bool(self.intensities) == (self.mean_length is not None) or (self.intensities and self.next):
            return f"{title} needs either a mean length and what follows it, or its intensities"
        if unknown := [name for name in self.changes if name not in names]:
            return f"{title} is followed by the unknown class {quoted(unknown[0])}"
        if self.changes.get(self.name):
            return f"{title} cannot follow itself: its mean length says how it lasts"
        if self.mean_length is not None and abs((total := sum(self.next.values())) - 1) > _SUM_TOLERANCE:
            return f"the probabilities after {title} add to {figure(total)}, not 1"
        if not 1 / LONGEST_CHAINAGE <= sum(self.changes.values()) <= 1 / SHORTEST_MEAN_LENGTH + _SUM_TOLERANCE:
            return f"{title} must last from {figure(SHORTEST_MEAN_LENGTH)} m to {LONGEST_CHAINAGE:,.0f} m on average"
        return None


class Markov(Part):
    """Classes that follow each other at random along rising chainage."""

    kind: Literal["markov"]
    classes: tuple[GroundClass, ...] = Field(min_length=2, max_length=MAX_CLASSES)

    @model_validator(mode="after")
    def _each_class_leads_to_the_others(self) -> Self:
        names = [each.name for each in self.classes]
        if (twice := first_repeated(names)) is not None:
            raise ValueError(f"it has two classes named {quoted(twice)}")
        for each in self.classes:
            if fault := each.fault(names):
                raise ValueError(fault)
        following = {each.name: [name for name, share in each.changes.items() if share] for each in self.classes}
        for start in names:
            if missed := [name for name in names if name not in reached(following, [start])]:
                raise ValueError(f"class {quoted(missed[0])} can never come after class {quoted(start)}")
        return self


class DepthPoint(Part):
    chainage: Chainage
    mean: Number = Field(description="The mean depth there, in metres.")


class JointPoint(DepthPoint):
    joints_per_metre: NotNegative | None = Field(default=None, description="The model's own if not given.")


class _Depth(Part):
    """A normally distributed depth whose mean is straight between the points of a profile."""

    kind: str
    profile: tuple[DepthPoint, ...] = Field(min_length=2, max_length=MAX_PROFILE_POINTS)
    standard_deviation: Positive = Field(description="Metres.")
    barrier: Number = Field(description="The depth that must not be passed, in metres.")

    @model_validator(mode="after")
    def _profile_runs_forward(self) -> Self:
        for low, high in pairwise(point.chainage for point in self.profile):
            if high <= low:
                raise ValueError(f"its profile's chainages must rise, but {figure(high)} m follows {figure(low)} m")
        return self


class Overburden(_Depth):
    """The depth of weak ground over the rock that must bear the tunnel's roof."""

    kind: Literal["overburden"]
    omega: Positive = Field(description="Radians per metre: 2π over the length of one typical undulation.")


class Joints(_Depth):
    """Joints that occur at random, and the depth at which each one ends."""

    kind: Literal["joints"]
    profile: tuple[JointPoint, ...] = Field(min_length=2, max_length=MAX_PROFILE_POINTS)
    joints_per_metre: NotNegative


class GroundModel(NamedItem):
    collection = "ground_models"
    noun = "ground model"

    model: Annotated[Markov | Overburden | Joints, Field(discriminator="kind")]
    source: Source = ""
    illustrative: Illustrative = False
    notes: Text = ""


class Observation(NamedItem):
    tube: Annotated[Name | None, Refers(("tubes",))] = Field(default=None, description="Null means every tube.")
    chainage: Chainage
    found: Annotated[dict[Name, Name], Refers(("ground_models",), when_deleted="clear")] = Field(
        default={}, max_length=100, description="The class that was found, by the name of its Markov model."
    )
    on: Day | None = None
    notes: Text = ""


class Borehole(Observation):
    collection = "boreholes"
    noun = "borehole"


class Face(Observation):
    """Where a drive stood on one day. All between its start and its face is excavated."""

    collection = "faces"
    noun = "face position"

    tube: Annotated[Name, Refers(("tubes",))]
    start: Chainage = Field(description="Where the drive began. It may run either way.")
