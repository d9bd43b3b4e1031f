"""What has happened, in this tunnel and in others, to set beside what the model expects."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from riskapp.engine.problems import quoted
from riskapp.engine.study.fields import Flag, Illustrative, Label, Name, Number, Positive, Source, Text, WholeNumber
from riskapp.engine.study.items import NamedItem, Part, Refers
from riskapp.engine.study.quantities import Beta, Gamma

MAX_BACK_ANALYSES = 200
MAX_RECORDS = 1_000

Counting = Literal["per_metre", "per_year", "per_demand"]
Conjugate = Annotated[Gamma | Beta, Field(discriminator="kind")]


class Record(Part):
    """One tunnel's incidents, and the length, the time or the number of demands in which they happened."""

    tunnel: Label = ""
    this_project: Flag = False
    exposure: Positive | None = Field(
        default=None, description="Metres, years or demands. Null for the length that this project's faces have driven."
    )
    incidents: Annotated[WholeNumber, Field(ge=0, le=10**9)] | None = Field(
        default=None, description="Null for the occurrences of this project's risks whose likelihood is the subject."
    )
    source: Source = ""
    illustrative: Illustrative = False


class BackAnalysis(NamedItem):
    """The record of one fault tree, event or parameter. It changes no figure until its update is adopted."""

    collection = "back_analyses"
    noun = "back-analysis"
    in_results = frozenset()

    subject: Annotated[Name | None, Refers(("gates", "events", "parameters"), when_deleted="clear")] = None
    counting: Counting = "per_metre"
    records: tuple[Record, ...] = Field(default=(), max_length=MAX_RECORDS)
    confidence: Number = Field(default=95.0, ge=50, le=99.99, description="Of the interval, in per cent.")
    error_factor: Number = Field(
        default=3.0, ge=1.01, le=100, description="The prior's spread, for a tree and for a value that has none."
    )
    parameter: Annotated[Name | None, Refers(("parameters",), when_deleted="clear")] = Field(
        default=None, description="The one that holds the adopted update."
    )
    prior: Conjugate | None = Field(default=None, description="Of the adopted update, so that no record counts twice.")
    posterior: Conjugate | None = Field(default=None, description="As it was adopted.")
    notes: Text = ""

    @model_validator(mode="after")
    def _records_are_whole(self) -> Self:
        if sum(record.this_project for record in self.records) > 1:
            raise ValueError("it has two records of this project")
        for record in self.records:
            whose = "this project's record" if record.this_project else f"the record of {quoted(record.tunnel)}"
            if record.exposure is None and not (record.this_project and self.counting == "per_metre"):
                raise ValueError(f"{whose} needs its {EXPOSURES[self.counting]}")
            if record.incidents is None and not record.this_project:
                raise ValueError(f"{whose} needs its number of incidents")
            if self.counting == "per_demand" and (demands := record.exposure):
                if not demands.is_integer():
                    raise ValueError(f"{whose} needs a whole number of demands")
                if (record.incidents or 0) > demands:
                    raise ValueError(f"{whose} has more incidents than demands")
        for law in (self.prior, self.posterior):
            if law and not all(type(value) is float and value > 0 for name, value in law if name != "kind"):
                raise ValueError("its prior and its posterior take plain numbers above 0")
        return self


EXPOSURES: dict[Counting, str] = {"per_metre": "metres", "per_year": "years", "per_demand": "demands"}
