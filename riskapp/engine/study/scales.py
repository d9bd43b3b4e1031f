"""A project's own scales of likelihood and consequence, and the table that gives each pair of classes a level."""

from bisect import bisect_right
from itertools import pairwise
from typing import Annotated, Literal, Self, get_args

from pydantic import AfterValidator, Field, model_validator

from riskapp.engine.problems import figure, quoted
from riskapp.engine.study.fields import Flag, Illustrative, Label, Name, Number
from riskapp.engine.study.items import Part, first_repeated

FEWEST_CLASSES = 3
MOST_CLASSES = 10
# Rounding must not drop a value that is on a bound, such as 0.7 - 0.4, into the class below.
_ON_A_BOUND = 1 + 1e-12

Basis = Literal["project", "per_year"]
ConsequenceScale = Literal["cost", "delay", "people", "environment"]
CONSEQUENCE_SCALES: tuple[ConsequenceScale, ...] = get_args(ConsequenceScale)


class Scale(Part):
    classes: tuple[Name, ...] = Field(
        min_length=FEWEST_CLASSES, max_length=MOST_CLASSES, description="The classes' names, from the lowest."
    )
    bounds: tuple[Number, ...] = Field(
        max_length=MOST_CLASSES, description="Between the classes. A value on a bound is in the higher class."
    )
    descriptions: tuple[Label, ...] = Field(
        default=(), max_length=MOST_CLASSES, description="What each class means, for those who judge. All or none."
    )
    illustrative: Illustrative = False

    @model_validator(mode="after")
    def _bounds_part_the_classes(self) -> Self:
        count = len(self.classes)
        if (name := first_repeated(each.casefold() for each in self.classes)) is not None:
            raise ValueError(f"it has two classes named {quoted(name)}")
        if len(self.bounds) != count - 1:
            raise ValueError(f"its {count} classes need {count - 1} bounds between them, not {len(self.bounds)}")
        for low, high in pairwise((0.0, *self.bounds)):
            if high <= low:
                raise ValueError(f"its bounds must rise from above 0, but {figure(high)} follows {figure(low)}")
        if len(self.descriptions) not in {0, count}:
            raise ValueError(f"it has {count} classes, but {len(self.descriptions)} descriptions")
        return self

    def classify(self, value: float) -> int:
        """The class of a value, from 1."""
        return bisect_right(self.bounds, value * _ON_A_BOUND) + 1


def _colour(text: str) -> str:
    if len(text) != 7 or text[0] != "#" or not set(text[1:].lower()) <= set("0123456789abcdef"):
        raise ValueError(f"{quoted(text)} is not a colour such as #f2b8b0")
    return text.lower()


class Level(Part):
    name: Name
    colour: Annotated[str, AfterValidator(_colour)] = Field(description="Of its cells, such as `#f2b8b0`.")


class Matrix(Part):
    """A look-up table. The consequence scales share its columns, so they have the same number of classes."""

    basis: Basis = Field(default="project", description="Whether events are counted over the whole works or a year.")
    likelihood: Scale = Field(description="Over the expected number of events.")
    cost: Scale = Field(description="Over the mean loss of one event.")
    delay: Scale = Field(description="Over the mean delay of one event, in days.")
    people: Scale = Field(description="Over the mean deaths of one event. Ten injured count as one death.")
    environment: Scale = Field(description="Over the mean environmental loss of one event.")
    levels: tuple[Level, ...] = Field(min_length=2, max_length=MOST_CLASSES, description="From the lowest.")
    cells: tuple[tuple[Name, ...], ...] = Field(
        max_length=MOST_CLASSES, description="The level for each likelihood class, then each consequence class."
    )
    illustrative: Flag = Field(
        default=False, description="The cells' levels are placeholders. A scale has its own mark."
    )

    @model_validator(mode="after")
    def _cells_fill_the_table(self) -> Self:
        rows, columns = len(self.likelihood.classes), len(self.cost.classes)
        for name in CONSEQUENCE_SCALES:
            if (count := len(self.scale(name).classes)) != columns:
                raise ValueError(f"the {name} scale has {count} classes, but the cost scale has {columns}")
        if len(self.cells) != rows or any(len(row) != columns for row in self.cells):
            raise ValueError(f"its cells must be {rows} rows of {columns}, one for each pair of classes")
        names = [level.name for level in self.levels]
        if (twice := first_repeated(each.casefold() for each in names)) is not None:
            raise ValueError(f"it has two levels named {quoted(twice)}")
        if unknown := [cell for row in self.cells for cell in row if cell not in names]:
            raise ValueError(f"a cell has the level {quoted(unknown[0])}, but there is no level of that name")
        return self

    @property
    def size(self) -> tuple[int, int, int]:
        """How many likelihood classes, consequence classes and levels it has."""
        return len(self.likelihood.classes), len(self.cost.classes), len(self.levels)

    def scale(self, name: ConsequenceScale | Literal["likelihood"]) -> Scale:
        scale: Scale = getattr(self, name)
        return scale

    def rank(self, level: str) -> int:
        """A level's place, from 1 for the lowest."""
        return next(rank for rank, each in enumerate(self.levels, start=1) if each.name == level)


_LEVELS = (
    Level(name="Negligible", colour="#e3f0e1"),
    Level(name="Acceptable", colour="#f7f2cf"),
    Level(name="Unwanted", colour="#fadcb4"),
    Level(name="Unacceptable", colour="#f2b8b0"),
)
_SEVERITIES = ("Insignificant", "Considerable", "Serious", "Severe", "Disastrous")

# Each class is ten times the one below, so the level follows the sum of the two class numbers.
CONSTRUCTION_MATRIX = Matrix(
    likelihood=Scale(
        classes=("Very unlikely", "Unlikely", "Occasional", "Likely", "Very likely"),
        bounds=(0.0003, 0.003, 0.03, 0.3),
        descriptions=(
            "Hardly known in tunnelling",
            "Known in tunnelling, but not on works like these",
            "Has happened on works like these",
            "Happens now and then on works like these",
            "Would be no surprise on these works",
        ),
    ),
    cost=Scale(
        classes=_SEVERITIES,
        bounds=(3e4, 3e5, 3e6, 3e7),
        descriptions=(
            "Put right within routine work",
            "A local repair",
            "A stretch is rebuilt, or the method changes",
            "Major rebuilding, or large claims",
            "Puts the project in doubt",
        ),
    ),
    delay=Scale(
        classes=_SEVERITIES,
        bounds=(7, 30, 180, 730),
        descriptions=("Days", "Weeks", "Months", "About a year", "Years"),
        illustrative=True,
    ),
    people=Scale(
        classes=_SEVERITIES,
        bounds=(0.01, 0.1, 1, 10),
        descriptions=(
            "An injury is unlikely",
            "Someone may be injured",
            "Injuries",
            "One or more deaths",
            "Many deaths",
        ),
        illustrative=True,
    ),
    environment=Scale(
        classes=_SEVERITIES,
        bounds=(1e4, 1e5, 1e6, 1e7),
        descriptions=(
            "Cleared up on site",
            "Local, and soon over",
            "Beyond the site, and can be made good",
            "Widespread, or lasts for years",
            "Widespread and permanent",
        ),
        illustrative=True,
    ),
    levels=_LEVELS,
    cells=tuple(
        tuple(_LEVELS[bisect_right((4, 6, 8), row + column)].name for column in range(1, 6)) for row in range(1, 6)
    ),
)
