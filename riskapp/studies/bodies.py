from datetime import datetime
from functools import cache
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import Field, StrictInt, create_model

from riskapp.engine import Problem
from riskapp.engine.study.document import ITEM_TYPES, Settings
from riskapp.engine.study.fields import Flag, Name
from riskapp.engine.study.items import Part
from riskapp.projects import models
from riskapp.projects.bodies import ClientId, Role, Seen, Stored
from riskapp.projects.roles import Right, may
from riskapp.studies.rows import Row

MAX_EDITS = 100_000

if TYPE_CHECKING:
    Collection = str
else:
    Collection = Literal[tuple(item_type.collection for item_type in ITEM_TYPES)]


@cache
def stored_type(part_type: type[Part]) -> type[Part]:
    """An item with its id and revision."""
    return create_model(f"{part_type.__name__}Row", __base__=(part_type, Stored), __doc__=part_type.__doc__)


@cache
def fields_type(part_type: type[Part]) -> type[Part]:
    """Any of the part's fields, each valid by itself."""
    fields: dict[str, Any] = {
        name: (field.rebuild_annotation(), Field(default_factory=lambda: None, description=field.description))
        for name, field in part_type.model_fields.items()
    }
    return create_model(f"{part_type.__name__}Fields", __base__=Part, **fields)


@cache
def patch_type(part_type: type[Part]) -> type[Part]:
    """For the schema: a revision and any of the part's fields. The values are validated as part of the whole row."""
    return create_model(f"{part_type.__name__}Patch", __base__=(fields_type(part_type), Seen))


def row_body(row: Row) -> Part:
    return stored_type(row.item_type).model_validate(row, from_attributes=True)


class ProjectFields(Settings):
    archived: Flag = Field(default=False, description="An archived project is kept whole, and listed apart.")


class Project(ProjectFields, Stored):
    role: Role = Field(description="Yours.")
    latest_revision: int = Field(description="Of the last write to anything in the project. Poll for changes since it.")
    study_revision: int = Field(
        description="Of the last write that changed the study. A run of another is out of date."
    )
    changed_at: datetime

    @classmethod
    def of(cls, project: models.Project, role: str) -> "Project":
        fields = {name: getattr(project, name) for name in cls.model_fields.keys() - {"role"}}
        return cls.model_validate(fields | {"role": role})


class ListedProject(Part):
    """What every member may know of a project."""

    id: int
    name: str
    role: Role
    archived: bool
    description: str | None = Field(description="Null for roles that do not see the working copy.")
    changed_at: datetime | None = Field(description="Likewise.")

    @classmethod
    def of(cls, member: models.Member) -> "ListedProject":
        project, reads = member.project, may(member, Right.READ)
        return cls.model_validate(
            {"id": project.pk, "name": project.name, "role": member.role, "archived": project.archived}
            | {name: getattr(project, name) if reads else None for name in ("description", "changed_at")}
        )


class Imported(Part):
    project: Project
    problems: list[Problem] = Field(description="What was not understood, and what the study still lacks.")


class Copy(Part):
    name: Name


class Example(Part):
    name: str
    title: str
    description: str


class Problems(Part):
    problems: list[Problem] = Field(description="The gravest first. Only warnings allow a run.")


class Create(Part):
    action: Literal["create"]
    collection: Collection
    id: StrictInt | None = Field(default=None, description="Restores the deleted row that had this id.")
    values: dict[str, Any]


class _OfRow(Seen):
    collection: Collection
    id: StrictInt
    base: dict[str, Any] | None = Field(
        default=None,
        description="As you saw them: the fields that you change, or all those of a row that you delete. "
        "With it, values are compared instead of revisions. A field that is left out had its default.",
    )
    prefer: Literal["mine", "theirs"] | None = Field(
        default=None, description="Settles this edit's clashes, if `revision` is still the one that they gave."
    )


class Update(_OfRow):
    action: Literal["update"]
    values: dict[str, Any] = Field(description="The fields to change.")


class Delete(_OfRow):
    action: Literal["delete"]


Edit = Create | Update | Delete


class Edits(Part):
    edits: list[Annotated[Edit, Field(discriminator="action")]] = Field(max_length=MAX_EDITS)
    key: ClientId | None = Field(default=None, description="A batch whose key you have landed is not applied again.")


class ChangedRow(Part):
    collection: Collection
    id: int
    row: dict[str, Any] | None = Field(description="Null if deleted.")


class Edited(Part):
    rows: list[dict[str, Any] | None] = Field(description="For each edit, its row as it is now. Null if deleted.")
    also: list[ChangedRow] = Field(description="The other rows that changed, by following a rename or a deletion.")
    revision: int = Field(description="The project's latest revision.")
