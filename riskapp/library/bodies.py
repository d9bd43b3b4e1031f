"""The shapes of libraries, entries, versions and proposals."""

from datetime import date, datetime
from typing import Annotated, Any, Literal, Self

from pydantic import Field, StrictInt

from riskapp.accounts.bodies import Email, Person
from riskapp.accounts.models import User
from riskapp.engine.study.differences import Difference
from riskapp.engine.study.fields import Flag, Label, Name, Text
from riskapp.engine.study.items import Part
from riskapp.formats.libraries import EntryKind, Fragment, Tags, VersionNumber
from riskapp.library import models
from riskapp.library.fragments.differences import differences
from riskapp.library.fragments.names import keyed
from riskapp.pictures.bodies import PictureQuery
from riskapp.projects.bodies import Seen, Stored

MOST_SHARES = 1_000

Id = Annotated[StrictInt, Field(ge=1, le=2**53)]
Visibility = Literal["private", "shared", "open"]


class SharedProject(Part):
    id: int
    name: str


class Library(Stored):
    name: str
    description: str
    visibility: Visibility
    built_in: bool = Field(description="It comes with Tunnel Risk, and nobody can change it.")
    maintainers: list[Person]
    maintained: bool = Field(description="Whether you are a maintainer.")
    people: list[Person] | None = Field(description="With whom it is shared. Null unless you maintain it.")
    projects: list[SharedProject] | None = Field(description="Likewise.")

    @classmethod
    def of(cls, library: models.Library, user: User) -> Self:
        maintained = library.is_maintained_by(user)
        fields = {name: getattr(library, name) for name in ("id", "revision", "name", "description", "visibility")}
        return cls(
            **fields,
            built_in=library.built_in is not None,
            maintainers=[Person.of(each) for each in library.maintainers.all()],
            maintained=maintained,
            people=[Person.of(each) for each in library.people.all()] if maintained else None,
            projects=[SharedProject(id=p.pk, name=p.name) for p in library.projects.all()] if maintained else None,
        )


class NewLibrary(Part):
    name: Name
    description: Text = ""


class LibraryPatch(Seen):
    """A field that is left out, or null, stays as it is."""

    name: Name | None = None
    description: Text | None = None
    visibility: Visibility | None = Field(default=None, description="`people` and `projects` count only if `shared`.")
    maintainers: list[Email] | None = Field(default=None, min_length=1, max_length=MOST_SHARES)
    people: list[Email] | None = Field(default=None, max_length=MOST_SHARES)
    projects: list[Id] | None = Field(default=None, max_length=MOST_SHARES, description="Any new one must be yours.")


class NewEntry(Part):
    name: Name
    label: Label = ""
    description: Text = ""
    tags: Tags = Tags()


class EntryPatch(Seen):
    """A field that is left out, or null, stays as it is."""

    label: Label | None = None
    description: Text | None = None
    tags: Tags | None = None
    retired: Flag | None = None


class Entry(Stored):
    library: int
    library_name: str
    name: str
    label: str
    kind: EntryKind
    description: str
    tags: Tags
    retired: bool = Field(description="It is no longer offered. Projects that have it keep it.")
    latest: int = Field(description="The number of its newest version.")

    @classmethod
    def of(cls, entry: models.Entry) -> Self:
        own = {name: getattr(entry, name) for name in cls.model_fields.keys() - {"library", "library_name"}}
        return cls(library=entry.library_id, library_name=entry.library.name, **own)


class ListedVersion(Part):
    number: int
    note: str
    published_on: date | None
    published_by: Person | None = Field(description="Null for one that came from a file.")

    @classmethod
    def of(cls, version: models.Version, **more: Any) -> Self:
        author = Person.of(version.published_by) if version.published_by else None
        return cls(
            number=version.number, note=version.note, published_on=version.published_on, published_by=author, **more
        )


class Version(ListedVersion):
    fragment: Fragment
    differences: list[Difference] = Field(description="From the version before it.")


def changes_from(earlier: models.Version | None, fragment: Fragment) -> list[Difference]:
    return differences(keyed(earlier.fragment().items()), keyed(fragment.items())) if earlier else []


class TreePictureQuery(PictureQuery):
    tree: Literal["fault_tree", "event_tree"] = Field(description="Which of the two to draw.")


class ListedProposal(Part):
    id: int
    library: int
    library_name: str
    entry: int | None = Field(description="Null for a new entry, until it is accepted.")
    title: str
    new_entry: NewEntry | None
    follows: int = Field(description="The entry's newest version when this was proposed, or 0.")
    note: str
    proposed_by: Person
    proposed_at: datetime
    state: Literal["open", "accepted", "declined", "withdrawn"]
    answer: str
    decided_by: Person | None
    version: int | None = Field(description="The number that it got.")

    @classmethod
    def of(cls, proposal: models.Proposal, **more: Any) -> Self:
        plain = ("id", "new_entry", "follows", "note", "proposed_at", "state", "answer", "version")
        return cls(
            library=proposal.library_id,
            library_name=proposal.library.name,
            entry=proposal.entry_id,
            title=str(proposal),
            proposed_by=Person.of(proposal.proposed_by),
            decided_by=Person.of(proposal.decided_by) if proposal.decided_by else None,
            **{name: getattr(proposal, name) for name in plain},
            **more,
        )


class Proposal(ListedProposal):
    fragment: Fragment
    compared_with: int = Field(description="While it is open, the entry's newest version. 0 for a new entry.")
    differences: list[Difference]
    can_decide: bool = Field(description="Whether you maintain the library.")


class Decision(Part):
    state: Literal["accepted", "declined", "withdrawn"] = Field(description="Only its author withdraws it.")
    answer: Text = ""
    follows: VersionNumber | None = Field(
        default=None, description="To accept it although the entry has a newer version by now, that version's number."
    )
