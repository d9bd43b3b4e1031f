from datetime import datetime
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, StrictInt

from riskapp.accounts.bodies import Email, Person
from riskapp.engine.study.fields import plain_text
from riskapp.engine.study.items import Part
from riskapp.projects import models

Role = Literal["owner", "editor", "reviewer", "expert", "insurer"]
Action = Literal["create", "update", "delete"]
ClientId = Annotated[str, Field(min_length=1, max_length=64), AfterValidator(plain_text)]
_SEEN = Field(ge=0, le=2**53, description="The row's revision when you read it.")


class Stored(Part):
    id: int
    revision: int = Field(description="Send it back with a write, so that nobody's edit is overwritten unseen.")


class Seen(Part):
    revision: Annotated[StrictInt, _SEEN]


class SeenInQuery(Part):
    revision: Annotated[int, _SEEN]


class Member(Stored):
    user: Person
    role: Role

    @classmethod
    def of(cls, member: models.Member) -> "Member":
        user = Person.of(member.user)
        return cls.model_validate({"id": member.pk, "revision": member.revision, "user": user, "role": member.role})


class NewMember(Part):
    email: Email = Field(description="Of an existing account.")
    role: Role


class RoleChange(Seen):
    role: Role


class Change(Part):
    id: int
    revision: int = Field(description="The changes of one write share it.")
    at: datetime
    user: Person
    action: Action
    collection: str = Field(description="A list of the study, or another such as `project`, `members` or `baselines`.")
    row: int = Field(description="The row's id.")
    item: str = Field(description="The row's name at the time.")
    fields: list[str] = Field(description="The fields whose values differ.")
    before: dict[str, Any] | None
    after: dict[str, Any] | None
