"""Groups of like components that one cause can fail together."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from riskapp.engine.problems import quoted
from riskapp.engine.study.fields import Illustrative, Name, Scalar, Source, Text
from riskapp.engine.study.items import NamedItem, Refers, first_repeated

MAX_MEMBERS = 1_000


class CommonCauseGroup(NamedItem):
    """Conditions of equal probability that fail alone or several at once."""

    collection = "common_cause_groups"
    noun = "common-cause group"

    model: Literal["beta", "mgl", "alpha", "phi"] = Field(
        description="Beta factor, multiple Greek letters, alpha factors (non-staggered testing) or phi factors."
    )
    members: Annotated[tuple[Name, ...], Refers(("events",))] = Field(
        default=(), max_length=MAX_MEMBERS, description="Conditions. Each one's own value is its total probability."
    )
    factors: tuple[Scalar, ...] = Field(
        default=(),
        max_length=MAX_MEMBERS,
        description="With n members: one for `beta`, levels 2 to n for `mgl`, and 1 to n for `alpha` and `phi`.",
    )
    source: Source = ""
    illustrative: Illustrative = False
    notes: Text = ""

    @property
    def factors_needed(self) -> int:
        return {"beta": 1, "mgl": len(self.members) - 1}.get(self.model, len(self.members))

    @model_validator(mode="after")
    def _members_are_distinct(self) -> Self:
        if (name := first_repeated(self.members)) is not None:
            raise ValueError(f"it lists the member {quoted(name)} twice")
        return self
