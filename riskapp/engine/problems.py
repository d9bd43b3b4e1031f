"""What can be wrong with a study, said in the user's words."""

from collections.abc import Iterable
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

Severity = Literal["invalid", "unfinished", "warning"]


class Problem(BaseModel):
    """One thing that is wrong with a study, and where."""

    model_config = ConfigDict(frozen=True, json_schema_serialization_defaults_required=True)

    severity: Severity = Field(
        description="`invalid` is never stored, `unfinished` can be stored but not computed, `warning` stops nothing."
    )
    message: str = Field(description="A whole sentence that names the thing and the cause.")
    collection: str | None = Field(default=None, description="The list of the study that holds the item.")
    item: str | None = Field(default=None, description="The item's name.")
    field: str | None = Field(default=None, description="The path to the field inside the item, with dots.")


class StudyError(ValueError):
    """A study cannot be read or computed. ``problems`` says why."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        first, others = self.problems[0], len(self.problems) - 1
        super().__init__(first.message + (f" ({others} more to fix.)" if others else ""))

    @classmethod
    def because(cls, message: str) -> "StudyError":
        """An error in the study as a whole."""
        return cls([Problem(severity="invalid", message=message)])


def quoted(name: object, limit: int = 80) -> str:
    """A name or a piece of the user's text, cut short and safe to print on one line."""
    text = "".join(character if character.isprintable() else "?" for character in str(name)[: limit + 1])
    return f"“{text[:limit]}…”" if len(text) > limit else f"“{text}”"


def listed(names: Iterable[str], limit: int = 8) -> str:
    """Names as a phrase: “A”, “B” and “C”."""
    words = [quoted(name) for name in names]
    if len(words) > limit:
        words[limit:] = [f"{len(words) - limit} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def figure(value: float) -> str:
    """A number for a message, with enough digits to tell it from the limit that it breaks."""
    return f"{value:.12g}"
