from datetime import datetime
from typing import Annotated

from pydantic import Field, StrictInt

from riskapp.engine.study.fields import Flag
from riskapp.engine.study.items import Part
from riskapp.notifications import models

_Id = Annotated[StrictInt, Field(ge=0, le=2**53)]


class Notification(Part):
    id: int
    project: int | None = Field(description="Null if it is about no project, but a library.")
    project_name: str | None
    kind: str = Field(
        description="`mention`, `assignment`, `flag`, `round`, `proposal`, `baseline`, `question`, `reply` or "
        "`decision`. More may be added."
    )
    title: str
    text: str
    path: str = Field(description="Of the page that shows the thing, on this site.")
    at: datetime
    read: bool

    @classmethod
    def of(cls, row: models.Notification) -> "Notification":
        project, name = (row.member.project_id, row.member.project.name) if row.member else (None, None)
        told = {name: getattr(row, name) for name in ("kind", "title", "text", "path", "at", "read")}
        return cls(id=row.pk, project=project, project_name=name, **told)


class Reading(Part):
    """With neither field, all are marked."""

    ids: list[_Id] | None = Field(default=None, max_length=5_000, description="Only these.")
    up_to: _Id | None = Field(default=None, description="Only this one and older ones.")


class MailChoice(Part):
    by_mail: Flag = Field(description="Whether you get notifications by e-mail too.")


class NotificationSettings(MailChoice):
    mail_is_set_up: bool = Field(description="Whether this installation sends e-mail at all.")
