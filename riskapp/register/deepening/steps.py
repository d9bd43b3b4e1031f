"""What is asked for, and what a step makes of it."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from math import sqrt
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from riskapp.engine import Study, StudyError
from riskapp.engine.inputs.values import Values
from riskapp.engine.study.document import MODEL_COLLECTIONS
from riskapp.engine.study.fields import Flag, Name
from riskapp.engine.study.risks import Risk
from riskapp.engine.study.scales import Scale
from riskapp.formats.open_psa.names import Names
from riskapp.projects.bodies import Seen

_LONGEST_STEM = 40
_LONGEST_LABEL = 480


class Deepening(Seen):
    to: Literal["number", "fault_tree", "amount", "event_tree"] = Field(
        description="The first two deepen the likelihood, and the others the consequence."
    )
    stage: Literal["before", "after"] = Field(default="before", description="Before or after measures.")
    existing: Name | None = Field(default=None, description="A gate, event or event tree to use instead of a new tree.")
    from_causes: Flag = Field(default=False, description="Give a new fault tree an event for each cause in the row.")

    @model_validator(mode="after")
    def _options_fit_the_step(self) -> Self:
        if self.existing and self.to in {"number", "amount"}:
            raise ValueError("“existing” names a tree, so it needs “to” to be fault_tree or event_tree")
        if self.from_causes and (self.existing or self.to != "fault_tree"):
            raise ValueError("“from_causes” applies only to a new fault tree")
        return self


@dataclass
class Step:
    """One deepening in the making."""

    study: Study
    risk: Risk
    is_after: bool
    changes: dict[str, Any] = field(default_factory=dict)  # To the risk's fields.
    items: list[tuple[str, dict[str, Any]]] = field(default_factory=list)  # New ones, each with its collection.

    def __post_init__(self) -> None:
        taken = (
            item.name for each in (*MODEL_COLLECTIONS, "common_cause_groups") for item in getattr(self.study, each)
        )
        self._names = Names(taken, numbered="{}_{}")

    @cached_property
    def values(self) -> Values:
        return Values(self.study)

    def field_of(self, side: str) -> str:
        return f"{side}_after" if self.is_after else side

    @property
    def label(self) -> str:
        return (self.risk.label or self.risk.name)[:_LONGEST_LABEL] + (", after measures" if self.is_after else "")

    def add(self, collection: str, role: str, **values: Any) -> str:
        """Add an item to the model, under a free name that a formula can spell bare. Gives that name."""
        reference = "_".join(re.findall(r"[A-Za-z0-9]+", self.risk.name))[:_LONGEST_STEM]
        words = ["" if reference[:1].isalpha() else "risk", reference, "after" if self.is_after else "", role]
        name = self._names.claim("_".join(filter(None, words)))
        self.items.append((collection, {"name": name, **values}))
        return name

    def provenance(self, made_up: str | None) -> dict[str, Any]:
        """For a new item: the row's own source, unless the value was made up in the way that is given."""
        return {"source": made_up or self.risk.source, "illustrative": bool(made_up) or self.risk.illustrative}

    def mark_illustrative(self, made_up: str) -> None:
        note = f"After measures: {made_up}" if self.is_after else made_up
        self.changes |= {"illustrative": True, "source": "\n".join(filter(None, (self.risk.source, note)))}

    def refusal(self, cause: str, *, field: str = "to") -> StudyError:
        return StudyError([self.risk.problem(cause, field=field)])


def middle(scale: Scale, rank: int) -> float:
    """A class's geometric middle, to as few digits as stay well inside it.

    The lowest and the highest class are open, and are taken to span the same factor as their neighbours.
    """
    bounds = scale.bounds
    low, high = (bounds[0] ** 2 / bounds[1], *bounds, bounds[-1] ** 2 / bounds[-2])[rank - 1 : rank + 1]
    exact = sqrt(low * high)
    rounded = (float(f"{exact:.{digits}g}") for digits in range(2, 17))
    return next((value for value in rounded if low < value < high), exact)
