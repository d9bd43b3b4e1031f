"""What the editors ask, and what they are told."""

from typing import Literal

from pydantic import Field

from riskapp.engine.importance import Ranking
from riskapp.engine.minimal_sets import MinimalSets
from riskapp.engine.problems import Problem
from riskapp.engine.results import CommonCauseEvent, PathStep
from riskapp.engine.study.fault_trees import IntensityUnit
from riskapp.engine.study.fields import Flag, Name, WholeNumber
from riskapp.engine.study.items import Part
from riskapp.engine.study.quantities import Quantity
from riskapp.engine.study.scales import Basis


class FaultTreeQuery(Part):
    top: Name = Field(description="Any gate or event.")
    section: Name | None = Field(default=None, description="Whose values to use. Null for the project-wide ones.")
    assume: dict[Name, Flag] = Field(
        default={}, max_length=10_000, description="Events and gates that happen (true) or cannot happen (false)."
    )
    node: Name | None = Field(default=None, description="An event or a gate whose value in each section is wanted.")
    cut_sets: WholeNumber = Field(default=0, ge=0, le=1_000, description="How many to list. With 0 none is counted.")


class EventTreeQuery(Part):
    event_tree: Name
    section: Name | None = Field(default=None, description="Null for all the sections of the risk.")
    risk: Name | None = Field(default=None, description="Null for the first risk that uses the tree.")


class QuantityQuery(Part):
    value: Quantity
    section: Name | None = Field(default=None, description="Whose values to use. Null for the project-wide ones.")


class TreeFigures(Part):
    state: Literal["computed", "too_hard"] = Field(
        description="`too_hard` if some figure did not fit the budget and is left out. Those given are always exact."
    )
    problems: list[Problem] = Field(default=[], description="Those that bear on this tree, the gravest first.")


class NodeFigure(Part):
    value: float
    unit: IntensityUnit | None = Field(description="Null for a probability.")


class NodeInSection(Part):
    section: str
    value: float
    overridden: bool = Field(description="The section overrides this node, or an event or a parameter that it uses.")


class FaultTreeFigures(TreeFigures):
    nodes: dict[str, NodeFigure] = Field(default={}, description="The top and all under it that can be computed.")
    dynamic: bool = Field(default=False, description="The order of events counts, so it has no sets or importance.")
    importance: Ranking = Field(default={}, description="Of each event, to the top. Empty if the top has no figure.")
    cut_sets: MinimalSets | None = None
    common_cause_events: dict[str, CommonCauseEvent] = Field(
        default={}, description="What the names such as `pumps[A, B]` in sets and importance stand for."
    )
    sections: list[NodeInSection] = Field(default=[], description="Of `node`. Empty if that has no figure.")


class BranchFigure(Part):
    fork: str
    branch: str
    probability: float | None = Field(description="Given that its fork is reached, by whichever way.")


class OutcomeAmounts(Part):
    """A row of the table of outcomes, under the names that a run's result uses."""

    probability: float | None = Field(description="Given the event. Null past a branch that cannot be computed.")
    mean_damage: float
    damage_by_kind: dict[str, float]
    delay_days: float
    injured: float
    deaths: float
    expected_loss: float | None = Field(description="The path's risk. Null also if the event has no likelihood.")


class OutcomeFigures(OutcomeAmounts):
    """One path of the event tree."""

    sequence: str
    path: list[PathStep]
    branch_probabilities: list[float | None] = Field(description="Of each step of the path, given those before it.")


class EventTreeFigures(TreeFigures):
    risks: list[str] = Field(default=[], description="Those whose consequence is this tree.")
    risk: str | None = Field(default=None, description="The one whose likelihood is used.")
    basis: Basis = Field(default="project", description="Whether counts and losses are for the whole works or a year.")
    expected_count: float | None = None
    probability_at_least_one: float | None = None
    expected_loss: float | None = None
    mean_damage: float | None = Field(default=None, description="The mean loss of one event.")
    branches: list[BranchFigure] = Field(default=[], description="Of this tree, not of those that it continues in.")
    outcomes: list[OutcomeFigures] = []
    total: OutcomeAmounts | None = Field(
        default=None, description="The sums of the probabilities and the risks, and the mean damages of one event."
    )


class QuantityCurve(Part):
    kind: Literal["density", "mass", "over_time"]
    points: list[tuple[float, float]] = Field(
        description="[value, density], [value, probability] or [hour, value], by rising first number."
    )


class TwoTimes(Part):
    """Points [minutes, density]. A time that is known has the one point [minutes, 0]."""

    response: list[tuple[float, float]]
    available: list[tuple[float, float]]


class TaskStep(Part):
    error: float
    recovery: float
    fails_here: float = Field(description="That this is the first step with an error that is not recovered.")


class QuantityFigures(Part):
    mean: float = Field(description="What exact results use: the value with every distribution at its mean.")
    percentiles: dict[str, float] | None = Field(description="By per cent: 5, 50 and 95. Null for a certain value.")
    curve: QuantityCurve | None
    times: TwoTimes | None = Field(default=None, description="Of a response against the time available.")
    steps: list[TaskStep] | None = Field(default=None, description="Of a task tree.")
    trials: int | None = Field(default=None, description="If the spread is sampled and not exact, in how many trials.")
