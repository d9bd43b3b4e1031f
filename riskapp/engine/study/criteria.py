"""What a project tolerates of risk to people."""

from typing import Literal, Self

from pydantic import Field, model_validator

from riskapp.engine.problems import quoted
from riskapp.engine.study.fields import Name, Number, Source, WholeNumber
from riskapp.engine.study.items import Part, first_repeated
from riskapp.engine.study.scales import Basis

LineBasis = Literal["project", "per_year", "per_km", "per_km_year"]
ExposureUnit = Literal["person_km", "person_year"]


class FnLine(Part):
    """F = constant / N^slope, for every N from the smallest."""

    name: Name
    limit: Literal["upper", "lower"] = Field(
        default="upper",
        description="Risk above an upper line is intolerable, and below a lower one negligible. Between is ALARP.",
    )
    constant: Number = Field(ge=1e-30, le=1e30)
    slope: Number = Field(ge=0, le=10)
    smallest_n: WholeNumber = Field(default=1, ge=1, le=10_000)
    basis: LineBasis = Field(description="What F is counted over. `per_km` is for the whole works.")
    source: Source = ""


class PeopleExposed(Part):
    """Those among whom the expected deaths fall."""

    amount: Number = Field(ge=1e-9, le=1e30)
    unit: ExposureUnit
    basis: Basis = Field(description="Whether the amount is for the whole works or a year.")
    limit: Number | None = Field(default=None, ge=1e-30, description="The most deaths that are tolerated for one unit.")


class Criteria(Part):
    lines: tuple[FnLine, ...] = Field(default=(), max_length=10)
    length: Number | None = Field(
        default=None, ge=1e-3, le=1e9, description="The metres by which a line per km is converted."
    )
    years: Number | None = Field(
        default=None, ge=1e-6, le=1e6, description="The duration by which a year and the whole works are converted."
    )
    exposure: PeopleExposed | None = Field(default=None, description="If given, a result has the individual risk.")

    @model_validator(mode="after")
    def _lines_are_distinct(self) -> Self:
        if (name := first_repeated(line.name for line in self.lines)) is not None:
            raise ValueError(f"it has two lines named {quoted(name)}")
        return self
