"""The study: everything that the engine needs, as one versioned document."""

from collections import Counter
from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field

from riskapp.engine.study.alignment import Override, Section, SurfaceCategory, SurfaceStrip, Tube
from riskapp.engine.study.common_cause import CommonCauseGroup
from riskapp.engine.study.criteria import Criteria
from riskapp.engine.study.cycle import Action, Trigger
from riskapp.engine.study.event_trees import EventTree
from riskapp.engine.study.experience import MAX_BACK_ANALYSES, BackAnalysis
from riskapp.engine.study.face import FaceModel
from riskapp.engine.study.fault_trees import Event, Gate, Parameter
from riskapp.engine.study.fields import Name, NotNegative, Number, Phase, Text
from riskapp.engine.study.fmeca import Element, FailureMode
from riskapp.engine.study.ground import Borehole, Face, GroundModel
from riskapp.engine.study.insurance import Insurance, PmlMeaning
from riskapp.engine.study.items import Item, Part
from riskapp.engine.study.measures import MAX_MEASURES, Measure, Objective
from riskapp.engine.study.missions import MAX_MISSIONS, Mission
from riskapp.engine.study.ranks import RANK_TABLES, RankTables
from riskapp.engine.study.risks import MAX_EXTRA_COLUMNS, ExtraColumn, Risk
from riskapp.engine.study.routes import Route
from riskapp.engine.study.scales import CONSTRUCTION_MATRIX, Matrix

FORMAT = "riskapp-study"
VERSION = 1
MAX_ITEMS = 200_000
MAX_SECTIONS = 5_000
MAX_GROUND_MODELS = 100
MAX_OBSERVATIONS = 20_000

ITEM_TYPES: tuple[type[Item], ...] = (
    Tube,
    Section,
    SurfaceCategory,
    SurfaceStrip,
    GroundModel,
    Borehole,
    Face,
    Parameter,
    Override,
    Event,
    Gate,
    CommonCauseGroup,
    EventTree,
    Mission,
    Route,
    Measure,
    BackAnalysis,
    ExtraColumn,
    Risk,
    Action,
    Trigger,
    Element,
    FailureMode,
    FaceModel,
)
# These share one namespace, so that trees can share events and a formula's names are never in doubt.
MODEL_COLLECTIONS = ("parameters", "events", "gates", "event_trees")
Weighting = Literal["count", "at_least_one"]


def _currency(code: str) -> str:
    if not (len(code) == 3 and code.isascii() and code.isalpha()):
        raise ValueError("a currency is a three-letter code, such as EUR")
    return code.upper()


Currency = Annotated[str, AfterValidator(_currency)]


class Settings(Part):
    """What holds for a whole project."""

    name: Name = "Untitled"
    description: Text = ""
    currency: Currency = "EUR"
    phase: Phase = "construction"
    weighting: Weighting = Field(
        default="count", description="Whether damage is weighted by the expected count or by P(at least one)."
    )
    value_of_life: NotNegative | None = Field(default=None, description="If set, deaths are priced into the loss.")
    value_of_injury: NotNegative | None = Field(default=None, description="If set, injuries are priced into the loss.")
    mission_time: NotNegative = Field(default=8760.0, description="Hours.")
    insurance: Insurance | None = None
    tail_percentile: Number = Field(
        default=99.0, ge=50, le=99.99, description="The percentile of simulated loss at which its tail begins."
    )
    pml: PmlMeaning = Field(
        default="percentile",
        description="What the project means by probable maximum loss: the worst scenario's loss, the tail percentile "
        "of the loss, or that of the insured loss.",
    )
    criteria: Criteria = Field(default=Criteria(), description="What is tolerated of risk to people.")
    objective: Objective = Field(default=Objective(), description="What combinations of measures are ranked by.")
    matrix: Matrix = Field(default=CONSTRUCTION_MATRIX, description="The 5 × 5 for construction if not given.")
    rank_tables: RankTables = Field(default=RANK_TABLES, description="Of the FMECA worksheet. The preset if not given.")


class Study(Settings):
    """A tunnel's alignment, model and register."""

    format: Literal["riskapp-study"] = "riskapp-study"
    version: Literal[1] = 1
    tubes: tuple[Tube, ...] = Field(default=(), max_length=MAX_SECTIONS)
    sections: tuple[Section, ...] = Field(default=(), max_length=MAX_SECTIONS)
    surface_categories: tuple[SurfaceCategory, ...] = Field(default=(), max_length=MAX_SECTIONS)
    surface_strips: tuple[SurfaceStrip, ...] = Field(default=(), max_length=MAX_ITEMS)
    ground_models: tuple[GroundModel, ...] = Field(default=(), max_length=MAX_GROUND_MODELS)
    boreholes: tuple[Borehole, ...] = Field(default=(), max_length=MAX_OBSERVATIONS)
    faces: tuple[Face, ...] = Field(default=(), max_length=MAX_OBSERVATIONS)
    parameters: tuple[Parameter, ...] = Field(default=(), max_length=MAX_ITEMS)
    overrides: tuple[Override, ...] = Field(default=(), max_length=MAX_ITEMS)
    events: tuple[Event, ...] = Field(default=(), max_length=MAX_ITEMS)
    gates: tuple[Gate, ...] = Field(default=(), max_length=MAX_ITEMS)
    common_cause_groups: tuple[CommonCauseGroup, ...] = Field(default=(), max_length=MAX_ITEMS)
    event_trees: tuple[EventTree, ...] = Field(default=(), max_length=MAX_ITEMS)
    missions: tuple[Mission, ...] = Field(default=(), max_length=MAX_MISSIONS)
    routes: tuple[Route, ...] = Field(default=(), max_length=MAX_ITEMS)
    measures: tuple[Measure, ...] = Field(default=(), max_length=MAX_MEASURES)
    back_analyses: tuple[BackAnalysis, ...] = Field(default=(), max_length=MAX_BACK_ANALYSES)
    extra_columns: tuple[ExtraColumn, ...] = Field(default=(), max_length=MAX_EXTRA_COLUMNS)
    risks: tuple[Risk, ...] = Field(default=(), max_length=MAX_ITEMS)
    actions: tuple[Action, ...] = Field(default=(), max_length=MAX_ITEMS)
    triggers: tuple[Trigger, ...] = Field(default=(), max_length=MAX_ITEMS)
    elements: tuple[Element, ...] = Field(default=(), max_length=MAX_ITEMS)
    failure_modes: tuple[FailureMode, ...] = Field(default=(), max_length=MAX_ITEMS)
    face_models: tuple[FaceModel, ...] = Field(default=(), max_length=1)

    def items(self) -> Iterator[Item]:
        """Every item of every collection."""
        for item_type in ITEM_TYPES:
            yield from getattr(self, item_type.collection)

    @property
    def inputs(self) -> tuple[Parameter | Event, ...]:
        """The items that have a value of their own, which a section can override."""
        return (*self.parameters, *self.events)

    @property
    def nodes(self) -> dict[str, Gate | Event]:
        """The gates and then the events, by name."""
        return {node.name: node for own in (self.gates, self.events) for node in own}

    @property
    def tops(self) -> list[str]:
        """The gates that no other gate uses, but for those that only act on the inputs of others."""
        uses = Counter(name for gate in self.gates for name in gate.inputs)
        return [
            gate.name
            for gate in self.gates
            if gate.name not in uses
            and gate.kind != "dependency"
            and not (gate.kind == "sequence" and any(uses[name] > 1 for name in gate.inputs))
        ]

    @property
    def gate_inputs(self) -> dict[str, tuple[str, ...]]:
        return {gate.name: gate.inputs for gate in self.gates}

    @property
    def event_tree_links(self) -> dict[str, list[str]]:
        """The event trees that each one continues in."""
        return {
            tree.name: [branch.continues_in for fork in tree.forks for branch in fork.branches if branch.continues_in]
            for tree in self.event_trees
        }

    def to_document(self) -> dict[str, Any]:
        """The study as JSON data in its canonical form, which leaves out what has its default value."""
        return {"format": FORMAT, "version": VERSION, **self.model_dump(mode="json", exclude_defaults=True)}
