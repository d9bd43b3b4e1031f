"""A question to experts, and what makes an answer to it."""

import re
from collections.abc import Sequence
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, ValidationInfo, field_validator, model_validator

from riskapp.engine.experts.pooling import on_scale
from riskapp.engine.notation import read_number
from riskapp.engine.problems import figure, quoted
from riskapp.engine.study.fields import LARGEST_NUMBER, Label, Number, Statement, Text
from riskapp.engine.study.items import Part
from riskapp.engine.study.pools import Spacing, require_in_order

MAX_EXPERTS = 200
MAX_QUESTIONS = 500
MAX_TEXT = 2_000

Reason = Annotated[Text, Field(max_length=MAX_TEXT)]
_ODDS = re.compile(r"(.+?)(?:/|:| in )(.+)")


class Wording(Part):
    """All that an expert is told."""

    text: Annotated[Statement, Field(max_length=MAX_TEXT)]
    unit: Label = Field(default="", description="If it is `%`, then 3 and `3 %` are the same answer.")
    scale: Spacing = Field(default="linear", description="`log` suits a value that is uncertain by a factor.")
    minimum: Number | None = Field(default=None, description="Answers lie above it, and the pool stops there.")
    maximum: Number | None = None

    @field_validator("minimum", "maximum", "true_value", mode="before", check_fields=False)
    @classmethod
    def _typed_like_an_answer(cls, given: Any, info: ValidationInfo) -> Any:
        """Where the unit is %, a true value of ``3 %`` is 3, as the answers are."""
        if isinstance(given, str):
            return Wording.model_construct(text="", unit=info.data.get("unit", "")).read(given)
        return given

    @model_validator(mode="after")
    def _leaves_room(self) -> Self:
        if self.maximum is not None and self.minimum is not None and self.maximum <= self.minimum:
            raise ValueError("the maximum must be above the minimum")
        if self.maximum is not None and self.scale == "log" and self.maximum <= 0:
            raise ValueError("on a log scale the maximum must be above 0")
        return self

    @property
    def in_percent(self) -> bool:
        return self.unit.strip() == "%"

    def bare(self, text: str) -> str:
        """Without the question's unit, so that ``25 m`` and ``3 %`` are read in that unit.

        The unit must start where the number ends: ``0.21/m`` is not 0.2 of ``1/m``, nor ``2 km2`` 2k of ``m2``.
        """
        text, unit = text.strip(), self.unit.strip()
        rest = text.removesuffix(unit)
        if not rest or (unit[:1].isdigit() and not rest[-1].isspace()) or (unit[:1].isalpha() and rest[-1].isalpha()):
            return text
        return rest.strip()

    def read(self, given: float | str) -> float:
        """A value as an expert types it: any number, with or without the unit, or odds such as ``1 in 500``."""
        if not isinstance(given, str):
            return given
        odds = _ODDS.fullmatch(self.bare(given)[:100])
        numbers = [read_number(part) for part in (odds.groups() if odds else (self.bare(given), "1"))]
        if numbers[0] is None or not numbers[1]:
            raise ValueError(f"{quoted(given)} is not a number" if given.strip() else "a value is missing")
        return numbers[0] * (100 if odds and self.in_percent else 1) / numbers[1]

    def require_answer(self, values: Sequence[float], levels: Sequence[float]) -> None:
        """Raises ValueError with the reason why these values are no answer."""
        for value in values:
            if value and not 1 / LARGEST_NUMBER < abs(value) < LARGEST_NUMBER:
                raise ValueError(f"a value must be 0, or between 1e-30 and 1e30 in size, and {figure(value)} is not")
        require_in_order(values, levels, self.scale)
        if self.minimum is not None and values[0] <= self.minimum:
            raise ValueError(f"every value must be above {figure(self.minimum)}, and {figure(values[0])} is not")
        if self.maximum is not None and values[-1] >= self.maximum:
            raise ValueError(f"every value must be below {figure(self.maximum)}, and {figure(values[-1])} is not")
        points = on_scale(values, self.scale)
        if (np.diff(points) <= 1e-12 * np.abs(points[1:])).any():
            raise ValueError("the values are too close to tell apart")


class Query(Wording):
    """A question with what only its facilitator knows."""

    true_value: Number | None = Field(default=None, description="It makes this a calibration question.")

    @model_validator(mode="after")
    def _true_value_fits(self) -> Self:
        if (value := self.true_value) is not None:
            if self.scale == "log" and value <= 0:
                raise ValueError("on a log scale the true value must be above 0")
            if (self.minimum is not None and value < self.minimum) or (
                self.maximum is not None and value > self.maximum
            ):
                raise ValueError("the true value must lie between the minimum and the maximum")
        return self
