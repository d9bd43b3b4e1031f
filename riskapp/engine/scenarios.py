"""One risk from cause to damage: how often it starts in each section, and which way it then goes."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from riskapp.engine.damages import Damages, damages_of, death_distributions
from riskapp.engine.event_trees import Path, path_numbers, paths_of
from riskapp.engine.exposure import Exposure, ratio
from riskapp.engine.expressions import Floats
from riskapp.engine.fault_trees import Bounds, FaultTrees, SolvedTrees, Terms
from riskapp.engine.inputs.values import Values
from riskapp.engine.study.assessments import (
    AmountConsequence,
    EventTreeConsequence,
    FaultTreeLikelihood,
    LikelihoodUnit,
    NumberLikelihood,
)
from riskapp.engine.study.document import Weighting
from riskapp.engine.study.event_trees import Damage, Fork
from riskapp.engine.study.risks import Risk


@dataclass(frozen=True)
class ScenarioPlan:
    """The formulas that a risk needs. It holds no numbers."""

    risk: Risk
    unit: LikelihoodUnit | None
    paths: list[Path]
    top: Terms
    top_branches: dict[tuple[str, ...], list[str]]
    path_terms: list[Terms]
    # The top and each path together. None where they share no event, and so simply multiply.
    joint_terms: list[Terms] | None

    @property
    def is_quantified(self) -> bool:
        return self.unit is not None and bool(self.paths)

    @property
    def terms(self) -> Terms:
        """All that it asks of the fault trees."""
        return tuple(term for own in (self.top, *self.path_terms, *(self.joint_terms or ())) for term in own)

    @property
    def event_tree(self) -> str | None:
        consequence = self.risk.consequence
        return consequence.event_tree if isinstance(consequence, EventTreeConsequence) else None

    @cached_property
    def forks(self) -> list[Fork]:
        return list({id(step.fork): step.fork for path in self.paths for step in path.steps}.values())

    @cached_property
    def damages(self) -> list[Damage]:
        return list({id(damage): damage for path in self.paths for damage in path.damages}.values())

    @cached_property
    def sequences(self) -> dict[str, list[int]]:
        """The positions of the paths that end in each sequence."""
        rows: dict[str, list[int]] = defaultdict(list)
        for row, path in enumerate(self.paths):
            rows[path.sequence].append(row)
        return dict(rows)


def plan_scenarios(risks: list[Risk], values: Values, trees: FaultTrees) -> list[ScenarioPlan]:
    """Ask the fault trees for all that these risks need."""
    event_trees = {tree.name: tree for tree in values.study.event_trees}
    plans = []
    for risk in risks:
        paths: list[Path] = []
        if isinstance(risk.consequence, EventTreeConsequence):
            paths = list(paths_of(event_trees[risk.consequence.event_tree], event_trees))
        elif isinstance(risk.consequence, AmountConsequence):
            paths = [Path(damages=(risk.consequence.damage,))]
        plans.append(plan_paths(risk, paths, trees))
    return plans


def plan_paths(risk: Risk, paths: list[Path], trees: FaultTrees) -> ScenarioPlan:
    """Ask the fault trees for a risk's likelihood, and for each of these paths given the event."""
    initiators = trees.formulas.initiators
    path_terms = [trees.terms(None, path.requirements) for path in paths]
    top: Terms = ()
    branches: dict[tuple[str, ...], list[str]] = {}
    joint = None
    if isinstance(risk.likelihood, FaultTreeLikelihood):
        name = risk.likelihood.top
        top, branches = trees.terms(name), initiators.branches(name)
        on_paths = trees.variables_of(term for terms in path_terms for term in terms)
        if on_paths and on_paths & trees.variables_of(top):
            joint = [trees.terms(name, path.requirements) for path in paths]
    return ScenarioPlan(risk, initiators.likelihood_unit(risk.likelihood), paths, top, branches, path_terms, joint)


class Scenario:
    """A risk's numbers. Arrays have shape (cases,) or (paths, cases), with any rows of the values before cases."""

    def __init__(self, plan: ScenarioPlan, trees: SolvedTrees) -> None:
        self.plan, self.values, self.trees = plan, trees.values, trees

    @cached_property
    def exposure(self) -> Exposure:
        return Exposure.of(self.plan.risk, self.plan.unit, self.values)

    def under(self, trees: SolvedTrees) -> "Scenario":
        """The same risk in a block of trials."""
        drawn = Scenario(self.plan, trees)
        drawn.exposure = self.exposure
        return drawn

    @cached_property
    def exact(self) -> bool:
        return self.trees.is_exact(self.plan.terms)

    @cached_property
    def _likelihood(self) -> Bounds:
        if isinstance(self.plan.risk.likelihood, NumberLikelihood):
            highest = 1.0 if self.plan.unit == "probability" else np.inf
            value = self.values.spread(self.values.within(self.values.of(self.plan.risk.likelihood.value), highest))
            return Bounds(value, value)
        return self.trees.evaluate(self.plan.top)

    @cached_property
    def count(self) -> Bounds:
        """The expected number of events, ``intensity × L`` (Šejnoha et al., equation 4)."""
        return Bounds(*(bound * self.exposure.factor for bound in self._likelihood))

    def weight(self, weighting: Weighting) -> Bounds:
        """What the mean damage is multiplied by."""
        return self.count if weighting == "count" else Bounds(*map(self.exposure.at_least_one, self.count))

    @cached_property
    def path_numbers(self) -> Floats:
        return path_numbers(self.plan.paths, self.values)

    @cached_property
    def outcomes(self) -> Bounds:
        """P(path | the event), exact also where the path's fault trees share events with the top."""
        low, high = self._each(self.plan.path_terms)
        if self.plan.joint_terms is not None:
            joint, top = self._each(self.plan.joint_terms), self._likelihood
            # Where the event cannot happen there is nothing to condition on, and the path's own figure stands.
            low = ratio(joint.low, top.high, low)
            high = np.minimum(ratio(joint.high, top.low, np.where(top.high > 0, 1.0, high)), 1)
        return Bounds(low * self.path_numbers, high * self.path_numbers)

    def _each(self, terms: list[Terms]) -> Bounds:
        figures = {own: self.trees.evaluate(own) for own in set(terms)}
        return Bounds(np.array([figures[own].low for own in terms]), np.array([figures[own].high for own in terms]))

    @cached_property
    def damages(self) -> Damages:
        return damages_of(self.plan.paths, self.values)

    @cached_property
    def death_distributions(self) -> list[Floats]:
        return death_distributions(self.plan.paths, self.values)

    @cached_property
    def mean_damage(self) -> Floats:
        """The mean loss of one event in each case."""
        return np.asarray((self.outcomes.high * self.damages.loss).sum(axis=0))

    @cached_property
    def event_share(self) -> Floats:
        """Where an event happens, given that one does. By length if the risk has no count."""
        return ratio(self.count.high, self.count.high.sum(axis=-1, keepdims=True), self.exposure.share)

    def branch_shares(self, initiators: list[str]) -> tuple[Floats, Floats]:
        """The part of the events that these initiators start, and the part of one event's mean loss that they bring."""
        names = set(initiators)

        def own(terms: Terms) -> Terms:
            return tuple(term for term in terms if term.initiator in names)

        share = ratio(self.trees.evaluate(own(self.plan.top)).high, self._likelihood.high)
        if self.plan.joint_terms is None:
            return share, share * self.mean_damage
        part = self._each([own(terms) for terms in self.plan.joint_terms]).high
        parts = ratio(part, self._each(self.plan.joint_terms).high) * self.outcomes.high
        return share, (parts * self.damages.loss).sum(axis=0)
