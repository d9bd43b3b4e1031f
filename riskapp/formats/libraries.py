"""A library as one JSON file: its entries, and for each version a fragment of a study that stands by itself."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, StrictInt, model_validator

from riskapp.engine import Problem, Study, StudyError, check
from riskapp.engine.checks.suggestions import departures
from riskapp.engine.inputs.values import Values
from riskapp.engine.live.excerpt import excerpt
from riskapp.engine.problems import figure, quoted
from riskapp.engine.study.alignment import SurfaceCategory
from riskapp.engine.study.common_cause import CommonCauseGroup
from riskapp.engine.study.document import Currency
from riskapp.engine.study.event_trees import EventTree
from riskapp.engine.study.face import FaceModel
from riskapp.engine.study.fault_trees import Event, Gate, Parameter
from riskapp.engine.study.fields import Day, Flag, Label, Name, Text
from riskapp.engine.study.items import NamedItem, Part, first_repeated
from riskapp.engine.study.parsing import parse_part, require_format
from riskapp.formats.files import File, check_size, in_file
from riskapp.formats.study_json import read_json, write_json

FORMAT = "riskapp-library"
VERSION = 1
MAX_ENTRIES = 500
MAX_VERSIONS = 1_000
MAX_ITEMS = 2_000
COLLECTIONS = ("surface_categories", "parameters", "events", "gates", "common_cause_groups", "event_trees")

EntryKind = Literal["fault_tree", "event_tree", "failure_type", "face_model"]
VersionNumber = Annotated[StrictInt, Field(ge=1, le=1_000_000)]
_HOLDS: dict[EntryKind, str] = {
    "fault_tree": "a top and no event tree",
    "event_tree": "an event tree and no top",
    "failure_type": "both a top and an event tree",
    "face_model": "a face model",
}


class Fragment(Part):
    """A fault tree, an event tree or both, with all that they use; or a face model. The items are those of a study."""

    top: Name | None = Field(default=None, description="The gate at the top of the fault tree.")
    event_tree: Name | None = Field(default=None, description="The event tree in which every path starts.")
    currency: Currency = Field(default="EUR", description="Of the damages. They are never converted.")
    surface_categories: tuple[SurfaceCategory, ...] = Field(default=(), max_length=MAX_ITEMS)
    parameters: tuple[Parameter, ...] = Field(default=(), max_length=MAX_ITEMS)
    events: tuple[Event, ...] = Field(default=(), max_length=MAX_ITEMS)
    gates: tuple[Gate, ...] = Field(default=(), max_length=MAX_ITEMS)
    common_cause_groups: tuple[CommonCauseGroup, ...] = Field(default=(), max_length=MAX_ITEMS)
    event_trees: tuple[EventTree, ...] = Field(default=(), max_length=MAX_ITEMS)
    face_model: FaceModel | None = None

    @model_validator(mode="after")
    def _has_its_trees(self) -> Self:
        if self.face_model and (self.roots or self.face_model.risk):
            raise ValueError("a face model stands alone, with no tree and no risk")
        if not (self.roots or self.face_model):
            raise ValueError("it needs a top, an event tree or both")
        if self.top and all(gate.name != self.top for gate in self.gates):
            raise ValueError(f"its top {quoted(self.top)} is not one of its gates")
        if self.event_tree and all(tree.name != self.event_tree for tree in self.event_trees):
            raise ValueError(f"its event tree {quoted(self.event_tree)} is not one of its event trees")
        return self

    @property
    def roots(self) -> list[str]:
        return [name for name in (self.top, self.event_tree) if name]

    @property
    def kind(self) -> EntryKind:
        if self.face_model:
            return "face_model"
        return "event_tree" if not self.top else "failure_type" if self.event_tree else "fault_tree"

    def items(self) -> Iterator[NamedItem]:
        for collection in COLLECTIONS:
            yield from getattr(self, collection)
        yield from filter(None, [self.face_model])

    def study(self) -> Study:
        return Study(currency=self.currency, **{collection: getattr(self, collection) for collection in COLLECTIONS})


class Tags(Part):
    failure_type: tuple[Name, ...] = Field(default=(), max_length=20)
    method: tuple[Name, ...] = Field(default=(), max_length=20, description="Of excavation.")
    ground: tuple[Name, ...] = Field(default=(), max_length=20)


class FiledVersion(Part):
    number: VersionNumber
    note: Text = Field(default="", description="What is new in it, and why.")
    published_on: Day | None = None
    fragment: Fragment


class FiledEntry(Part):
    name: Name = Field(description="Tells it from the library's other entries, also in a later file.")
    label: Label = ""
    kind: EntryKind
    description: Text = ""
    tags: Tags = Tags()
    retired: Flag = Field(default=False, description="It is no longer offered.")
    versions: tuple[FiledVersion, ...] = Field(min_length=1, max_length=MAX_VERSIONS)

    @model_validator(mode="after")
    def _versions_fit(self) -> Self:
        for earlier, later in pairwise(version.number for version in self.versions):
            if later <= earlier:
                raise ValueError(f"its versions' numbers must rise, but {later} follows {earlier}")
        for version in self.versions:
            if cause := misfit(version.fragment, self.kind):
                raise ValueError(f"version {version.number} does not fit: {cause}")
        return self


class LibraryFile(Part):
    format: Literal["riskapp-library"] = "riskapp-library"
    version: Literal[1] = 1
    name: Name
    description: Text = ""
    entries: tuple[FiledEntry, ...] = Field(default=(), max_length=MAX_ENTRIES)

    @model_validator(mode="after")
    def _entries_are_distinct(self) -> Self:
        if (name := first_repeated(entry.name for entry in self.entries)) is not None:
            raise ValueError(f"it has two entries named {quoted(name)}")
        return self


def misfit(fragment: Fragment, kind: EntryKind) -> str | None:
    """Why the fragment cannot be a version of an entry of this kind, if it cannot."""
    return None if fragment.kind == kind else f"an entry of the kind {kind} holds {_HOLDS[kind]}"


def fragment_faults(fragment: Fragment) -> list[Problem]:
    """What keeps a fragment out of a library. It must be finished, but for the surface strips that a project adds."""
    study = fragment.study()
    problems = check(study)
    on_surface = {
        (tree.name, f"forks.{index}")
        for tree in study.event_trees
        for index, fork in enumerate(tree.forks)
        if any(branch.surface for branch in fork.branches) and all(b.is_numeric or b.rest for b in fork.branches)
    }
    faults = [
        problem
        for problem in problems
        if problem.severity == "invalid"
        or (problem.severity == "unfinished" and (problem.item, problem.field) not in on_surface)
    ]
    if faults:
        return faults
    used = {(item.collection, item.key) for item in excerpt(study, fragment.roots).items()}
    faults += [
        item.problem("is not used by the entry's trees")
        for item in fragment.items()
        if (item.collection, item.key) not in used and item is not fragment.face_model
    ]
    return faults + [
        item.problem(f"is {figure(value)}, outside the range that it suggests", field="suggestion")
        for item, _, value, _ in departures(Values(study))
    ]


def parse_library(document: object) -> LibraryFile:
    """Read a library from JSON data, and check every version in it."""
    require_format(document, noun="library", mark=FORMAT, latest=VERSION)
    library = parse_part(LibraryFile, document)
    for entry in library.entries:
        for version in entry.versions:
            if faults := fragment_faults(version.fragment):
                raise in_file(f"Entry {quoted(entry.name)}, version {version.number}", faults)
    return library


def read_library(file: File) -> LibraryFile:
    check_size(file)
    try:
        return parse_library(read_json(file.content))
    except StudyError as error:
        raise in_file(file.name, error.problems) from None


def write_library(library: LibraryFile) -> bytes:
    """The canonical form, which leaves out what has its default value."""
    return write_json({"format": FORMAT, "version": VERSION, **library.model_dump(mode="json", exclude_defaults=True)})
