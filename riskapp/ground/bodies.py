from typing import Any

from pydantic import Field

from riskapp.engine.study.fields import Name
from riskapp.engine.study.ground import MAX_CLASSES
from riskapp.projects.bodies import Seen


class Reclassing(Seen):
    values: dict[str, Any] = Field(description="The ground model's fields to change, as in a PATCH.")
    classes: dict[Name, Name | None] = Field(
        max_length=MAX_CLASSES, description="For a class of the present model, the new class that it becomes, or null."
    )
