"""What is known of one factor at the face."""

import math
from typing import Annotated, Self

from pydantic import Field, model_validator

from riskapp.engine.problems import figure
from riskapp.engine.study.fields import NotNegative, Number, Positive, WholeNumber
from riskapp.engine.study.items import Part

STATES = ("I", "II", "III", "IV")
State = Annotated[WholeNumber, Field(ge=1, le=len(STATES), description="From 1, the best, to 4, the worst.")]


class Velocities(Part):
    """Of longitudinal waves, both in one unit."""

    rock_mass: Positive
    intact_rock: Positive

    @model_validator(mode="after")
    def _mass_is_no_faster(self) -> Self:
        if self.rock_mass > self.intact_rock:
            raise ValueError("waves cannot be faster in the rock mass than in the intact rock")
        return self

    @property
    def integrity(self) -> float:
        """Wu et al., equation 14."""
        return (self.rock_mass / self.intact_rock) ** 2


class Blast(Part):
    distance: NotNegative = Field(description="Metres to what must be protected, such as the other tube.")
    charge: Number = Field(ge=1e-6, le=1e9, description="Kilograms of explosive.")
    allowed_velocity: Number = Field(ge=1e-6, le=1e9, description="Of the particles there, in cm/s.")
    coefficient: Number = Field(ge=1e-6, le=1e9, description="K, of the ground between.")
    attenuation: Number = Field(ge=0.1, le=10, description="Its index, alpha.")

    @property
    def safe_distance(self) -> float:
        """Wu et al., equation 15."""
        return math.pow(self.coefficient / self.allowed_velocity, 1 / self.attenuation) * math.cbrt(self.charge)


class FaceObservation(Part):
    """Exactly one of these."""

    state: State | None = None
    value: Number | None = Field(default=None, description="In the factor's unit, or marks out of 100 if it has none.")
    probabilities: tuple[NotNegative, ...] | None = Field(default=None, description="Of the four states.")
    velocities: Velocities | None = Field(default=None, description="They give the integrity coefficient.")
    blast: Blast | None = Field(default=None, description="It gives the distance over the safe distance.")

    @model_validator(mode="after")
    def _says_one_thing(self) -> Self:
        if sum(given is not None for _, given in self) != 1:
            raise ValueError("it needs exactly one of a state, a value, probabilities, velocities and a blast")
        if (chances := self.probabilities) is not None:
            if len(chances) != len(STATES):
                raise ValueError(f"it needs a probability for each of the four states, and has {len(chances)}")
            if abs(sum(chances) - 1) > 1e-3:
                raise ValueError(f"its probabilities add to {figure(sum(chances))}, and not to 1")
        return self

    @property
    def measured(self) -> float | None:
        if self.blast:
            return self.blast.distance / self.blast.safe_distance
        return self.velocities.integrity if self.velocities else self.value
