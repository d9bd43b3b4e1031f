from datetime import datetime
from typing import Annotated

from pydantic import AfterValidator, Field, StrictInt

from riskapp.accounts.bodies import Person
from riskapp.engine.study.fields import Flag, Label, plain_text
from riskapp.engine.study.items import Part
from riskapp.projects.bodies import Stored
from riskapp.studies.bodies import Collection

MAX_CHARACTERS = 5_000


def _said(text: str) -> str:
    if not text.strip():
        raise ValueError("a comment needs some text")
    return text.strip()


class Mention(Part):
    text: str = Field(description="As it stands in the comment, with its @.")
    user: Person


class Comment(Part):
    id: int
    author: str = Field(description="The author's name.")
    at: datetime
    text: str
    mentions: list[Mention]


class Thread(Stored):
    collection: Collection
    row: int = Field(description="The id of the row that it is about.")
    part: str | None
    resolved: bool
    resolved_by: str | None = Field(description="A name.")
    comments: list[Comment] = Field(description="Oldest first.")


class NewComment(Part):
    """An @ before a member's name or e-mail address mentions them, and they are notified."""

    text: Annotated[str, Field(max_length=MAX_CHARACTERS), AfterValidator(plain_text), AfterValidator(_said)]


class NewThread(NewComment):
    collection: Collection
    row: StrictInt = Field(description="The id of the row that it is about.")
    part: Label | None = Field(default=None, description="A place inside the row, such as a fork or a branch.")


class Resolution(Part):
    resolved: Flag
