"""The branches and the table of outcomes of one event tree (Šejnoha et al., appendix 2).

Every beginning of a path is solved as a path of its own. A branch's probability is then that of the beginning which
ends with it, over that of the one before.
"""

from collections import defaultdict
from dataclasses import dataclass, replace
from math import isclose

import numpy as np

from riskapp.engine.boolean import Budget
from riskapp.engine.deadline import Deadline
from riskapp.engine.event_trees import Path, Step, path_numbers, paths_of
from riskapp.engine.exposure import ratio
from riskapp.engine.expressions import Floats
from riskapp.engine.fault_trees import FaultTrees, SolvedTrees
from riskapp.engine.inputs.values import Mask, Values
from riskapp.engine.live.excerpt import checked, column_of, excerpt, require_known
from riskapp.engine.live.figures import BranchFigure, EventTreeFigures, EventTreeQuery, OutcomeAmounts, OutcomeFigures
from riskapp.engine.live.readiness import Readiness
from riskapp.engine.live.solving import solve_each, solve_together
from riskapp.engine.problems import Problem, quoted
from riskapp.engine.results import PathStep
from riskapp.engine.risk import outcome_results
from riskapp.engine.scenarios import Scenario, ScenarioPlan, plan_paths
from riskapp.engine.study.assessments import EventTreeConsequence, FaultTreeLikelihood
from riskapp.engine.study.document import Study
from riskapp.engine.study.event_trees import EventTree
from riskapp.engine.study.risks import Risk

_DAMAGES = ("mean_damage", "damage_by_kind", "delay_days", "injured", "deaths")
_ROUNDING = 1e-12  # Probabilities that miss 1 by less than this add to 1.


class _Beginnings:
    """The beginnings of the paths, as far as they can be computed. The first is the empty one."""

    def __init__(self, paths: list[Path], readiness: Readiness, problems: list[Problem]) -> None:
        self._readiness = readiness
        places = {(problem.item, problem.field) for problem in problems if problem.severity == "unfinished"}
        self._unfinished_forks = {
            id(fork)
            for tree in readiness.study.event_trees
            for index, fork in enumerate(tree.forks)
            if (tree.name, f"forks.{index}") in places
        }
        self.paths = [Path()]
        self.before = [0]  # The row of the beginning that is one step shorter.
        self._rows: dict[tuple[int, str], int] = {}
        self.along = [self._follow(path) for path in paths]  # The row after each step that can be computed.

    def is_ready(self, step: Step) -> bool:
        readiness = self._readiness
        return id(step.fork) not in self._unfinished_forks and all(
            name in readiness.ready
            and name not in readiness.in_unfinished_group
            and not readiness.initiators.below(name)
            for name, _, _ in Path().then(step).requirements
        )

    def _follow(self, path: Path) -> list[int]:
        rows = [0]
        for step in path.steps:
            key = rows[-1], step.branch.name
            if key not in self._rows:
                if not self.is_ready(step):
                    break
                self._rows[key] = len(self.paths)
                self.paths.append(self.paths[rows[-1]].then(step))
                self.before.append(rows[-1])
            rows.append(self._rows[key])
        return rows[1:]


@dataclass(frozen=True)
class _Weighing:
    """How the cases count, shape (cases,). ``count`` and ``weight`` are None where the likelihood is not known."""

    count: Floats | None
    weight: Floats | None
    where: Floats


def event_tree_figures(study: Study, query: EventTreeQuery, budget: Budget) -> EventTreeFigures:
    """Raises StudyError if the query names a tree, a section or a risk that is not there."""
    deadline = Deadline(budget)
    trees = {tree.name: tree for tree in study.event_trees}
    require_known(query.event_tree, trees, noun="event tree", field="event_tree")
    column = column_of(query.section, study)
    consequence = EventTreeConsequence(kind="event_tree", event_tree=query.event_tree)
    users = {
        risk.name: stage
        for risk in study.risks
        for stage in (risk.after_measures(), risk)
        if isinstance(stage.consequence, EventTreeConsequence) and stage.consequence.event_tree == query.event_tree
    }
    if query.risk is not None:
        require_known(query.risk, users, noun="risk that uses this tree and is named", field="risk")
    chosen = query.risk or next(iter(users), None)
    risk = users[chosen] if chosen else Risk(name=query.event_tree, consequence=consequence)
    readiness, problems, risk = _prepare(study, risk, query.section, deadline)

    paths = list(paths_of(trees[query.event_tree], trees))
    beginnings = _Beginnings(paths, readiness, problems)
    plan, solved = _solve(risk, beginnings.paths, readiness.study, deadline)
    scenario = Scenario(plan, solved)
    cases = np.arange(solved.values.cases) == column if query.section else scenario.exposure.covered
    weighing = _weighing(scenario, cases, is_exact=solved.is_exact(plan.top))
    known = _exact_rows(plan, solved, cases)
    reach = np.where(known, scenario.outcomes.high @ weighing.where, np.nan)

    odds = _Odds(beginnings, reach, weighing.where, solved.values)
    whole = zip(paths, beginnings.along, strict=True)
    ends = [[0, *rows][-1] if len(rows) == len(path.steps) else None for path, rows in whole]
    outcomes = _outcomes(
        paths, [end if end is not None and known[end] else None for end in ends], odds, plan, solved, weighing
    )
    total = _total(outcomes)
    count = None if weighing.count is None else weighing.count.sum()
    return EventTreeFigures(
        state="computed" if known.all() and solved.is_exact(plan.top) and not readiness.is_too_hard else "too_hard",
        problems=problems,
        risks=list(users),
        risk=chosen,
        basis="per_year" if plan.unit == "per_year" else "project",
        expected_count=count,
        probability_at_least_one=None if count is None else float(scenario.exposure.at_least_one(count)),
        expected_loss=total.expected_loss if total else None,
        mean_damage=total.mean_damage if total else None,
        branches=odds.of_branches(trees[query.event_tree]),
        outcomes=outcomes,
        total=total,
    )


def _total(outcomes: list[OutcomeFigures]) -> OutcomeAmounts | None:
    """None unless every outcome has a probability."""
    weighed = [(each.probability, each) for each in outcomes if each.probability is not None]
    if len(weighed) < len(outcomes):
        return None
    covered = sum(share for share, _ in weighed)
    risks = [each.expected_loss for each in outcomes if each.expected_loss is not None]
    kinds = dict.fromkeys(kind for each in outcomes for kind in each.damage_by_kind)
    return OutcomeAmounts(
        probability=1.0 if isclose(covered, 1, rel_tol=_ROUNDING) else covered,
        mean_damage=sum(share * each.mean_damage for share, each in weighed),
        damage_by_kind={
            kind: sum(share * each.damage_by_kind.get(kind, 0) for share, each in weighed) for kind in kinds
        },
        delay_days=sum(share * each.delay_days for share, each in weighed),
        injured=sum(share * each.injured for share, each in weighed),
        deaths=sum(share * each.deaths for share, each in weighed),
        expected_loss=sum(risks) if risks else None,
    )


def _prepare(
    study: Study, risk: Risk, section: str | None, deadline: Deadline
) -> tuple[Readiness, list[Problem], Risk]:
    """What can be computed, the problems, and the risk without its likelihood if that is unfinished."""
    # Checked as if it were in this section alone, so that a gap in the strips elsewhere stops nothing.
    study = excerpt(study, [], risk.model_copy(update={"sections": (section,)}) if section else risk)
    problems = checked(study)
    branches = [branch for tree in study.event_trees for fork in tree.forks for branch in fork.branches]
    if not any(branch.surface for branch in branches):
        problems = [problem for problem in problems if problem.collection not in {"tubes", "surface_strips"}]
    readiness = Readiness(study, problems, deadline.share(0.5))
    top = risk.likelihood.top if isinstance(risk.likelihood, FaultTreeLikelihood) else None
    problems += readiness.breaches(filter(None, [top, *(branch.top for branch in branches)]))
    if section and risk.sections and section not in risk.sections:
        problems.append(
            risk.problem(f"cannot happen in section {quoted(section)}", field="sections", severity="warning")
        )
    lacks_top = top is not None and (top not in readiness.ready or top in readiness.in_unfinished_group)
    if lacks_top or any(
        each.severity == "unfinished" and each.collection in {"risks", "sections"} for each in problems
    ):
        risk = risk.model_copy(update={"likelihood": None})
    return readiness, sorted(problems, key=lambda problem: problem.severity == "warning"), risk


def _solve(risk: Risk, paths: list[Path], study: Study, deadline: Deadline) -> tuple[ScenarioPlan, SolvedTrees]:
    trees = FaultTrees(Values(study), deadline, simulates=False)
    plan = plan_paths(risk, paths, trees)
    solved = trees.solve(deadline.share(0.6), None, solve_together)
    return plan, solved if all(solved.solution.exact) else trees.solve(deadline.share(), None, solve_each)


def _weighing(scenario: Scenario, cases: Mask, *, is_exact: bool) -> _Weighing:
    by_length = cases.astype(float) if cases.sum() == 1 else scenario.exposure.share
    if scenario.plan.unit is None or not is_exact:
        return _Weighing(None, None, by_length)
    weight = scenario.weight(scenario.values.study.weighting).high * cases
    return _Weighing(scenario.count.high * cases, weight, ratio(weight, weight.sum(), by_length))


def _exact_rows(plan: ScenarioPlan, trees: SolvedTrees, cases: Mask) -> Mask:
    """A path's probability needs the likelihood too, where that weighs sections or shares events with the paths."""
    needs_top = plan.joint_terms is not None or cases.sum() > 1
    exact: Mask = np.array([trees.is_exact(terms) for terms in plan.path_terms])
    exact &= [trees.is_exact(terms) for terms in plan.joint_terms or plan.path_terms]
    return exact & (not needs_top or trees.is_exact(plan.top))


class _Odds:
    """The probability of a branch, given the way to its fork. ``reach`` is that of each beginning, or NaN."""

    def __init__(self, beginnings: _Beginnings, reach: Floats, where: Floats, values: Values) -> None:
        self._beginnings, self._reach, self._where, self._values = beginnings, reach, where, values
        self._own: dict[int, float | None] = {}

    def along(self, number: int, path: Path) -> list[float | None]:
        rows = self._beginnings.along[number]
        return [self._of(step, rows[position : position + 1]) for position, step in enumerate(path.steps)]

    def of_branches(self, tree: EventTree) -> list[BranchFigure]:
        rows: dict[int, list[int]] = defaultdict(list)
        for row, path in enumerate(self._beginnings.paths[1:], start=1):
            rows[id(path.steps[-1].branch)].append(row)
        return [
            BranchFigure(fork=fork.name, branch=way.name, probability=self._of(Step(tree, fork, way), rows[id(way)]))
            for fork in tree.forks
            for way in fork.branches
        ]

    def _of(self, step: Step, rows: list[int]) -> float | None:
        taken = sum(self._reach[row] for row in rows)
        offered = sum(self._reach[self._beginnings.before[row]] for row in rows)
        return float(min(taken / offered, 1)) if offered > 0 and taken >= 0 else self._own_number(step)

    def _own_number(self, step: Step) -> float | None:
        """With nothing to condition on, a number still stands. A fault tree's figure would depend on the way."""
        if id(step.branch) not in self._own:
            alone = Path().then(step)
            stands = self._beginnings.is_ready(step) and not alone.requirements
            self._own[id(step.branch)] = float(path_numbers([alone], self._values)[0] @ self._where) if stands else None
        return self._own[id(step.branch)]


def _outcomes(
    paths: list[Path], ends: list[int | None], odds: _Odds, plan: ScenarioPlan, trees: SolvedTrees, weighing: _Weighing
) -> list[OutcomeFigures]:
    """``ends`` are the paths' rows in the plan. One that has none is taken as certain, only to get its damages."""
    table = replace(
        plan,
        paths=[Path(damages=path.damages) if end is None else path for path, end in zip(paths, ends, strict=True)],
        path_terms=[plan.path_terms[end or 0] for end in ends],
        joint_terms=plan.joint_terms and [plan.joint_terms[end or 0] for end in ends],
    )
    weight = 0 * weighing.where if weighing.weight is None else weighing.weight
    results = outcome_results(Scenario(table, trees), weight, weighing.where, [])
    return [
        OutcomeFigures(
            sequence=path.sequence,
            path=[PathStep(event_tree=tree.name, fork=fork.name, branch=way.name) for tree, fork, way in path.steps],
            branch_probabilities=odds.along(number, path),
            probability=None if end is None else result.probability,
            expected_loss=None if end is None or weighing.weight is None else result.expected_loss,
            **{name: getattr(result, name) for name in _DAMAGES},
        )
        for number, (path, end, result) in enumerate(zip(paths, ends, results, strict=True))
    ]
