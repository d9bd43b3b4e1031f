"""What an analysis returns. Things are named by identifier, and money is in the currency's own unit."""

from typing import Literal

from pydantic import Field

from riskapp.engine.face.results import FaceResult
from riskapp.engine.fn_steps import FnStep
from riskapp.engine.fn_verdict import FnVerdict, IndividualRisk
from riskapp.engine.importance import Ranking
from riskapp.engine.matrix import Rating
from riskapp.engine.mean_time import MeanTime
from riskapp.engine.measures.results import Alternative, MeasuresResult
from riskapp.engine.minimal_sets import MinimalSets
from riskapp.engine.missions import MissionResult
from riskapp.engine.operation.results import OperationResult
from riskapp.engine.options import Options
from riskapp.engine.over_time import TimeCurve
from riskapp.engine.problems import Problem
from riskapp.engine.provenance import InputAccount
from riskapp.engine.sensitivity.results import Sweep, Tornado
from riskapp.engine.simulation.results import Simulated, SimulationResult
from riskapp.engine.study.document import Weighting
from riskapp.engine.study.fault_trees import IntensityUnit
from riskapp.engine.study.insurance import PmlMeaning
from riskapp.engine.study.items import Part
from riskapp.engine.study.scales import Basis, Matrix
from riskapp.engine.uncertainty.summary import Uncertainty

FnCurve = list[tuple[int, float]]


class Exactness(Part):
    exact: bool = Field(
        description="If false, a tree was too hard or was simulated. Figures are upper bounds unless `estimated`."
    )
    bounds: tuple[float, float] | None = Field(default=None, description="Low and high, where not exact.")


class TopInSection(Exactness):
    name: str
    probability: float | None = None
    intensity: float | None = None
    expected_count: float | None = Field(default=None, description="Intensity per metre times length.")
    probability_at_least_one: float | None = None


class DynamicModule(Part):
    gates: list[str] = Field(description="Its dynamic ones.")
    events: int
    states: int | None = Field(description="Of its Markov chain. Null if it was simulated.")
    trials: int | None = Field(description="If it was simulated.")


class FaultTreeResult(Exactness):
    """A top gate under the base values, and then in each section.

    The analyses are there where the options ask for them, and use the values of the options' ``section``.
    """

    top: str
    probability: float | None = Field(default=None, description="For a tree with no initiator.")
    intensity: float | None = Field(default=None, description="For a tree with initiators.")
    unit: IntensityUnit | None = None
    sections: list[TopInSection]
    estimated: bool = Field(default=False, description="It rests on a simulation, and `bounds` are its 95 % interval.")
    dynamic_modules: list[DynamicModule] | None = Field(default=None, description="If it is a dynamic tree.")
    cut_sets: MinimalSets | None = Field(default=None, description="The least sets of events that cause the top.")
    path_sets: MinimalSets | None = Field(default=None, description="The least sets whose absence prevents it.")
    importance: Ranking | None = Field(default=None, description="Of each event, to the probability or intensity.")
    over_time: TimeCurve | None = Field(
        default=None, description="Points [hour, probability or intensity], if the tree depends on time."
    )
    mean_time_to_failure: MeanTime | None = Field(
        default=None, description="Hours, with `over_time`, if nothing in the tree is repaired or negated."
    )
    uncertainty: Uncertainty | None = Field(default=None, description="Of the probability or intensity.")


class EventTreeResult(Part):
    initiating_event: str = Field(description="The risk that the tree follows, or else the tree itself.")
    event_tree: str
    sequences: dict[str, float] = Field(description="Each sequence's probability, given the initiating event.")
    exact: bool
    bounds: dict[str, tuple[float, float]] | None = Field(default=None, description="Low and high, where not exact.")
    uncertainty: dict[str, Uncertainty] | None = Field(default=None, description="Of each sequence's probability.")


class Figures(Part):
    """The figures of any part of the risk. Those named ``expected`` add over sections and risks."""

    expected_count: float
    probability_at_least_one: float = Field(description="Takes different risks to be independent.")
    mean_damage: float = Field(description="The mean loss of one event.")
    expected_loss: float
    expected_fatalities: float
    expected_injuries: float
    expected_delay_days: float


class SectionFigures(Figures):
    name: str
    intensity_per_metre: float
    loss_per_metre: float


class Totals(Figures, Exactness):
    """Figures over several sections. ``bounds`` are those of the expected loss."""

    loss_by_kind: dict[str, float]
    fn_curve: FnCurve = Field(description="Corners [N, F]: F events are expected with N or more deaths.")
    sections: list[SectionFigures]
    importance: Ranking | None = Field(
        default=None,
        description="Of each event, to the expected loss weighted by the expected count. Not in `other_weighting`.",
    )


class PathStep(Part):
    event_tree: str
    fork: str
    branch: str


class OutcomeResult(Part):
    """One path of the event tree. Its lists follow the risk's ``sections``."""

    sequence: str
    path: list[PathStep]
    probability: float = Field(description="Given the event.")
    mean_damage: float
    damage_by_kind: dict[str, float]
    delay_days: float
    injured: float
    deaths: float
    expected_loss: float
    probability_by_section: list[float]
    loss_by_section: list[float]


class BranchResult(Part):
    """One branch of the fault tree. Its list follows the risk's ``sections``."""

    names: list[str] = Field(description="The branch's gate, or several where they share the initiators.")
    initiators: list[str]
    expected_count: float
    expected_loss: float
    loss_by_section: list[float]


class RowResult(Totals):
    """One row of the register."""

    name: str
    outcomes: list[OutcomeResult]
    branches: list[BranchResult]
    measures: list[str] = Field(default=[], description="Those that change one of its inputs, whatever their status.")


class WorstScenario(Part):
    """The possible outcome with the highest mean damage."""

    risk: str
    outcome: int = Field(description="Its position among that risk's outcomes.")
    section: str | None = Field(description="Where it is most likely.")
    loss: float
    expected_count: float = Field(description="Of that risk's events with this loss.")


class ProbableMaximumLoss(Part):
    meaning: PmlMeaning = Field(description="The project's own, except that without insurance terms it is of the loss.")
    value: float
    percentile: float | None = Field(default=None, description="Null for the worst scenario.")
    sampling_error: float | None = None


class RiskResult(Totals):
    """The whole project's risk under one weighting."""

    weighting: Weighting
    basis: Basis = Field(description="Whether counts, losses and the FN curve are for the whole works or a year.")
    currency: str
    risks: list[RowResult]
    not_quantified: list[str] = Field(description="Rows that lack numbers, and so are not in the totals.")
    not_live: list[str] = Field(description="Rows that have occurred or are closed, and so are not in the totals.")
    uncertainty: Uncertainty | None = Field(
        default=None, description="Of the expected loss, not of the loss itself. Not in `other_weighting`."
    )
    fn_bands: dict[str, FnCurve] | None = Field(
        default=None, description="The FN curve's 5th, 50th and 95th percentile, where uncertain inputs move it."
    )
    tornado: Tornado | None = Field(default=None, description="Only in `risk`, and on request.")
    sweep: Sweep | None = Field(default=None, description="Only in `risk`, and on request.")
    fn_steps: list[FnStep] = Field(description="The outcomes behind the FN curve's corners.")
    fn_verdict: FnVerdict | None = Field(default=None, description="If the study has criterion lines. Not in `ahead`.")
    individual_risk: IndividualRisk | None = Field(default=None, description="If it has an exposure. Not in `ahead`.")
    worst_scenario: WorstScenario | None = None
    expected_insured_loss: float | None = Field(
        default=None,
        description="Exact, and weighted by the expected count. With an aggregate limit or an uncertain covered "
        "damage it is null, and the mean of `simulation.insured` stands for it.",
    )
    loss: Simulated | None = Field(default=None, description="What may happen: the total loss in each trial.")
    simulation: SimulationResult | None = Field(default=None, description="The rest of what those trials show.")
    pml: ProbableMaximumLoss | None = Field(default=None, description="As a percentile it needs the simulation.")


class Remainder(Part):
    section: str
    start: float
    end: float


class AheadResult(Part):
    """The risk in what is not yet excavated. Its figures per metre are for the metres that are left."""

    length: float = Field(description="The metres that are left, in all tubes.")
    stretches: list[Remainder]
    risk: RiskResult
    after_measures: RiskResult | None = None


class MatrixResult(Matrix):
    ratings: list[Rating] = Field(description="Of the risks that are open or in progress.")


class CommonCauseEvent(Part):
    """The event that just these members of a group fail from one cause."""

    group: str
    members: list[str] = Field(description="With one member, the event is its independent failure.")


class Result(Part):
    format: Literal["riskapp-result"] = "riskapp-result"
    version: Literal[1] = 1
    engine_version: str
    options: Options = Field(description="What was asked for.")
    seconds: float
    warnings: list[Problem]
    inputs: InputAccount
    fault_trees: list[FaultTreeResult]
    event_trees: list[EventTreeResult]
    common_cause_events: dict[str, CommonCauseEvent] = Field(
        default={}, description="What the names such as `pumps[A, B]` in sets and importance stand for."
    )
    risk: RiskResult | None = Field(default=None, description="Before measures, under the study's weighting.")
    other_weighting: RiskResult | None = Field(default=None, description="The same under the other one.")
    after_measures: RiskResult | None = Field(
        default=None,
        description="As `risk`, if a measure is adopted or in place, or a row has numbers after measures. A row or a "
        "side that has none is as before.",
    )
    ahead: AheadResult | None = Field(default=None, description="If a face position is logged, and not per year.")
    matrix: MatrixResult | None = None
    alternatives: list[Alternative] | None = Field(default=None, description="On request. The best value first.")
    measures: MeasuresResult | None = Field(default=None, description="With them, each measure and the best sets.")
    missions: list[MissionResult] | None = Field(
        default=None, description="Under the values of the options' `section`."
    )
    operation: OperationResult | None = Field(default=None, description="If the study has routes. It is not in `risk`.")
    face: FaceResult | None = Field(default=None, description="Of the face model, under what it plans for.")

    @property
    def standing(self) -> RiskResult | None:
        """The risk that the project is left with: after its measures, if those change any number."""
        risk = self.after_measures or self.risk
        return risk if risk and risk.risks else None
