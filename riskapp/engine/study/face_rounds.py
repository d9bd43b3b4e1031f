"""What was seen at the face in one round."""

from datetime import UTC, datetime
from typing import Annotated

from pydantic import AfterValidator, AwareDatetime, Field

from riskapp.engine.study.face import Observed
from riskapp.engine.study.fields import Chainage, Name, Text
from riskapp.engine.study.items import Part


def _to_the_second(at: datetime) -> datetime:
    if not 1900 <= at.year <= 2200:
        raise ValueError(f"the year {at.year} is not that of a tunnel's works")
    return at.astimezone(UTC).replace(microsecond=0)


class FaceRound(Part):
    chainage: Chainage
    tube: Name | None = Field(default=None, description="It may be left out if the project has no more than one.")
    at: Annotated[AwareDatetime, AfterValidator(_to_the_second)] | None = Field(
        default=None, description="By default now."
    )
    observed: Observed = Field(min_length=1, description="By factor. Any other is unobserved.")
    rectification: Text = Field(default="", description="What was done about an alarm. Only this can clear one.")
    note: Text = ""
