from datetime import datetime
from typing import Literal

from pydantic import Field, StrictInt

from riskapp.accounts.bodies import Person
from riskapp.engine import Options, Problem
from riskapp.engine.study.items import Part
from riskapp.engine.study.scales import Basis


class NewRun(Part):
    options: Options = Options()
    study_of: StrictInt | None = Field(
        default=None,
        description="The id of an earlier run, to follow it up: its frozen study is computed, not the working copy.",
    )


class Summary(Part):
    expected_loss: float
    expected_fatalities: float
    currency: str
    basis: Basis
    exact: bool
    bounds: tuple[float, float] | None = Field(default=None, description="Of the expected loss, where not exact.")


class Run(Part):
    id: int
    number: int = Field(description="Counts the project's runs from 1. A follow-up has the number of its run.")
    study_of: int | None = Field(
        validation_alias="study_of_id", description="For a follow-up, the id of the run that froze its study."
    )
    state: Literal["queued", "running", "succeeded", "failed", "cancelled"] = Field(validation_alias="status")
    progress: float = Field(description="From 0 to 1.")
    activity: str
    cancel_requested: bool
    failure: str = Field(description="Why it failed.")
    problems: list[Problem] = Field(description="What in the study made it fail.")
    summary: Summary | None = Field(description="Once it has succeeded, if any risk has numbers.")
    options: Options
    study_revision: int = Field(description="The project's when the study was frozen.")
    engine_version: str
    created_by: Person
    created_at: datetime
    finished_at: datetime | None
