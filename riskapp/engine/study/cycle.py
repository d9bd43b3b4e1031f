"""What keeps a risk managed: actions that someone must take, and trigger levels that raise a flag."""

from typing import Annotated, Literal

from pydantic import Field, ValidationInfo, field_validator

from riskapp.engine.problems import figure
from riskapp.engine.study.fields import Day, Name, Number, Owner, Text
from riskapp.engine.study.items import NamedItem, Refers

_OF_A_RISK = Refers(("risks",), when_deleted="delete")


class Action(NamedItem):
    """Something to be done about a risk. Its name is its reference, and its label says what to do."""

    collection = "actions"
    noun = "action"
    in_results = frozenset()

    risk: Annotated[Name, _OF_A_RISK]
    owner: Owner = ""
    due: Day | None = None
    status: Literal["open", "done", "cancelled"] = "open"
    notes: Text = ""


class Trigger(NamedItem):
    """A threshold. A risk that reaches it is flagged."""

    collection = "triggers"
    noun = "trigger"
    in_results = frozenset()

    risk: Annotated[Name | None, _OF_A_RISK] = Field(default=None, description="Null means each risk of the register.")
    watches: Literal["level", "expected_count", "expected_loss", "expected_delay_days", "expected_fatalities"]
    threshold: Number = Field(description="For a level, its place in the matrix's levels, from 1 for the lowest.")
    stage: Literal["before", "after"] = Field(
        default="after", description="Before or after measures. A risk with no second assessment is as before."
    )

    @field_validator("threshold")
    @classmethod
    def _can_be_reached_from_below(cls, threshold: float, info: ValidationInfo) -> float:
        if threshold <= 0:
            raise ValueError(f"it must be above 0, not {figure(threshold)}")
        if info.data.get("watches") == "level" and not threshold.is_integer():
            raise ValueError(f"a level is given by its place, from 1 for the lowest, not as {figure(threshold)}")
        return threshold
