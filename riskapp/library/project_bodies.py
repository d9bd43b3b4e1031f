"""The shapes of what a project does with libraries: take, upgrade and publish."""

from typing import Annotated, Literal, Self

from pydantic import Field, StrictInt, model_validator

from riskapp.engine import Problem
from riskapp.engine.live.totals import TotalFigures
from riskapp.engine.study.differences import Difference
from riskapp.engine.study.fields import Flag, Name, Text
from riskapp.engine.study.items import Part
from riskapp.formats.libraries import Fragment, VersionNumber
from riskapp.library.bodies import Id, ListedVersion, NewEntry
from riskapp.library.fragments.cutting import Cut
from riskapp.library.fragments.placing import NameChoice, NameClash
from riskapp.library.fragments.upgrading import Incoming, Side
from riskapp.projects.bodies import Stored

MOST_CHOICES = 12_000

Previewed = Annotated[
    StrictInt, Field(ge=0, le=2**53, description="From the preview. If the study has changed since, it is refused.")
]
NameChoices = Annotated[list[NameChoice], Field(max_length=MOST_CHOICES, description="For those that clash, or any.")]


class TakenItem(Part):
    collection: str
    row: int
    name: str = Field(description="In the project, now.")
    library_name: str = Field(description="Its name in the library.")
    shared: bool = Field(description="The project had it already.")


class Taking(Stored):
    library_name: str
    label: str
    version: int
    entry: int | None = Field(description="Null if you cannot see the library.")
    newer: int | None = Field(description="The number of a newer version that you can see.")
    top: str | None = Field(description="Its name in the project. Null if there is none, or it was deleted.")
    event_tree: str | None
    items: list[TakenItem]


class Take(Part):
    entry: Id
    version: VersionNumber | None = Field(default=None, description="The newest if not given.")
    names: NameChoices = []
    new_risk: Flag = Field(default=False, description="Add a row to the register that rests on the trees.")
    risk: Name | None = Field(default=None, description="Or let this row rest on them.")
    sides: Literal["both", "likelihood", "consequence"] = Field(default="both", description="Of that row.")
    stage: Literal["before", "after"] = Field(default="before", description="Before or after its measures.")
    study_revision: Previewed | None = None

    @model_validator(mode="after")
    def _backs_one_row(self) -> Self:
        if self.new_risk and self.risk:
            raise ValueError("it takes “new_risk” or “risk”, not both")
        return self


class _Preview(Part):
    study_revision: int
    problems: list[Problem] = Field(description="Those that it would bring. One that is `invalid` stops it.")


class TakePreview(_Preview):
    version: int
    added: dict[str, int] = Field(description="How many items each collection gains.")
    clashes: list[NameClash]
    risk: str | None = Field(description="The row that would rest on the trees.")


class Taken(Part):
    taking: Taking
    risk: str | None


class SideChoice(Part):
    collection: Name
    name: Name = Field(description="In the project.")
    keep: Side = Field(description="Settles the item's conflict. If it has none, that side's item stands whole.")


class UpgradeChoices(Part):
    version: VersionNumber | None = Field(default=None, description="The newest if not given.")
    names: NameChoices = []
    choices: list[SideChoice] = Field(default=[], max_length=MOST_CHOICES)


class Upgrade(UpgradeChoices):
    version: VersionNumber
    study_revision: Previewed


class UpgradePreview(_Preview):
    version: int
    notes: list[ListedVersion] = Field(description="Of each version since the project's.")
    incoming: list[Incoming]
    own: list[Difference] = Field(description="What the project has changed since it took its version.")
    clashes: list[NameClash] = Field(description="Of the items that are new.")
    before: TotalFigures
    after: TotalFigures | None = Field(description="With each open conflict as the project has it. Null if invalid.")


class PublicationDraft(Cut):
    entry: Id | None = Field(default=None, description="The entry of which it is to be the next version.")


class PublicationPreview(_Preview):
    fragment: Fragment = Field(description="Exactly what would leave the project.")
    remarks: list[str] = Field(description="What is left out or made plain on the way.")
    follows: int = Field(description="The entry's newest version, or 0.")
    differences: list[Difference] = Field(description="From that version.")


class Publication(PublicationDraft):
    library: Id | None = Field(default=None, description="With `new_entry`, instead of `entry`.")
    new_entry: NewEntry | None = None
    note: Text = ""
    propose: Flag = Field(default=False, description="Send it to the maintainers. Only they can publish at once.")
    follows: Annotated[StrictInt, Field(ge=0)] = Field(default=0, description="From the preview.")
    study_revision: Previewed

    @model_validator(mode="after")
    def _has_one_place(self) -> Self:
        if not (self.entry is None) == (self.library is not None) == (self.new_entry is not None):
            raise ValueError("it needs either “entry”, or “library” and “new_entry”")
        return self


class Published(Part):
    library: int
    entry: int | None = Field(description="Null for a new entry that is only proposed.")
    version: int | None = Field(description="Null if it is proposed.")
    proposal: int | None
