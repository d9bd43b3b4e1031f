"""The figure of every gate and event of one fault tree, with its importance and cut sets."""

from collections.abc import Iterable, Mapping
from contextlib import suppress

from riskapp.engine.boolean import Budget, BudgetExceededError
from riskapp.engine.deadline import Deadline
from riskapp.engine.dynamic.modules import couplings
from riskapp.engine.expressions import Floats
from riskapp.engine.fault_trees import FaultTrees, Solver, Terms
from riskapp.engine.graphs import reached
from riskapp.engine.importance import Ranking, ranking, tree_influence
from riskapp.engine.inputs.values import Values, dependencies
from riskapp.engine.live.assumptions import assuming, caveats, stand_in
from riskapp.engine.live.excerpt import column_of, excerpt, own_problems, require_known
from riskapp.engine.live.figures import FaultTreeFigures, FaultTreeQuery, NodeFigure, NodeInSection
from riskapp.engine.live.readiness import Readiness
from riskapp.engine.live.solving import solve_each, solve_together
from riskapp.engine.minimal_sets import MinimalSets, minimal_sets
from riskapp.engine.options import Options
from riskapp.engine.problems import Problem, StudyError
from riskapp.engine.results import CommonCauseEvent
from riskapp.engine.study.document import Study


class _Solved:
    """Some nodes of a study, solved in one go. ``figures`` holds the value of each exact one, shape (cases,)."""

    def __init__(self, study: Study, names: Iterable[str], solver: Solver, budget: Budget) -> None:
        deadline = Deadline(budget)
        trees = FaultTrees(Values(study), deadline, simulates=False)
        self.problems: list[Problem] = []
        self._terms: dict[str, Terms] = {}
        for name in names:
            try:
                self._terms[name] = trees.terms(name)
            except StudyError as error:  # An assumption has opened a way to an intensity with no initiator on it.
                self.problems += [problem.model_copy(update={"severity": "warning"}) for problem in error.problems]
        self.trees = trees.solve(deadline.share(), None, solver)
        self.figures: dict[str, Floats] = {
            name: self.trees.evaluate(terms).high for name, terms in self._terms.items() if self.trees.is_exact(terms)
        }
        self.is_too_hard = len(self.figures) < len(self._terms)

    def is_dynamic(self, name: str) -> bool:
        return name in self._terms and self.trees.is_dynamic(self._terms[name])

    def importance(self, name: str, column: int) -> Ranking:
        return ranking(tree_influence(self._terms[name], column, self.trees), self.trees.formulas.names)


def fault_tree_figures(study: Study, query: FaultTreeQuery, budget: Budget) -> FaultTreeFigures:
    """Raises StudyError if the query names a top or a section that is not there."""
    deadline, top = Deadline(budget), query.top
    require_known(top, study.nodes, noun="gate or event", field="top")
    column = column_of(query.section, study)
    study = excerpt(study, [top])
    in_tree = reached(study.gate_inputs, [top])
    # What the editor still holds may have been deleted or moved by someone else.
    assumed = {name: state for name, state in query.assume.items() if name in in_tree}
    problems = own_problems(study)
    readiness = Readiness(study, problems, deadline.share(0.5), assumed)
    assumed = {name: state for name, state in assumed.items() if name in readiness.ready}
    below = readiness.initiators.below

    # Where an initiator happens no other does, so the gates above it have a probability and no intensity.
    conditional = readiness.above(name for name, state in assumed.items() if state and below(name))
    quiet = dict.fromkeys((event.name for event in study.events if event.kind == "initiator"), False)
    ordinary = assuming(readiness.study, assumed)
    given = assuming(readiness.study, quiet | assumed) if conditional else ordinary

    passes: list[_Solved] = []
    solved_top = None
    idle = {gate.name for gate in study.gates if gate.kind == "dependency"}
    if top in readiness.ready - idle and top not in assumed:
        passes.append(solved_top := _Solved(given, [top], solve_together, deadline.share(0.5)))
    wanted = (readiness.ready & in_tree) - assumed.keys() - idle - {top}
    # An event that waits, is held back or has a trigger does not fail as its own value says.
    acted_on = [name for name in couplings(study) if name in wanted]
    inner = [*(gate.name for gate in study.gates if gate.name in wanted), *acted_on]
    for variant, names in (
        (given, [name for name in inner if name in conditional]),
        (ordinary, [name for name in inner if name not in conditional]),
    ):
        if names:
            passes.append(_Solved(variant, names, solve_each, deadline.share(0.6)))
    figures = _leaf_figures(readiness, in_tree.difference(acted_on), assumed)
    for solved in passes:
        figures |= solved.figures

    is_too_hard = readiness.is_too_hard or any(solved.is_too_hard for solved in passes)
    importance: Ranking = {}
    cut_sets: MinimalSets | None = None
    is_dynamic = bool(solved_top and solved_top.is_dynamic(top))
    if solved_top and top in solved_top.figures and not is_dynamic:
        importance = solved_top.importance(top, column)
        if query.cut_sets:
            with suppress(BudgetExceededError):
                options = Options(limit=query.cut_sets)
                cut_sets = minimal_sets("cut", top, column, solved_top.trees, options, deadline.share())
            is_too_hard |= cut_sets is None

    problems += readiness.breaches([top])
    problems += [*(problem for solved in passes for problem in solved.problems), *caveats(study, top, assumed)]
    return FaultTreeFigures(
        state="too_hard" if is_too_hard else "computed",
        problems=sorted(problems, key=lambda problem: problem.severity == "warning"),
        nodes={
            name: NodeFigure(
                value=values[column], unit=None if name in conditional else readiness.initiators.unit(name)
            )
            for name, values in figures.items()
        },
        dynamic=is_dynamic,
        importance=importance,
        cut_sets=cut_sets,
        common_cause_events={
            failure.name: CommonCauseEvent(group=failure.group.name, members=list(failure.members))
            for failure in (solved_top.trees.formulas.joint_failures if solved_top else ())
        },
        sections=_in_sections(query.node, figures[query.node], study) if query.node in figures else [],
    )


def _leaf_figures(readiness: Readiness, in_tree: set[str], assumed: Mapping[str, bool]) -> dict[str, Floats]:
    """The events' own values, and 1 or 0 for what is assumed."""
    values = Values(assuming(readiness.study, assumed))
    sources = {event.name: event.name for event in readiness.study.events if event.name in readiness.ready}
    sources |= {name: stand_in(name) for name in assumed}
    return {name: values.spread(values.named[source]) for name, source in sources.items() if name in in_tree}


def _in_sections(node: str, values: Floats, study: Study) -> list[NodeInSection]:
    used = reached({**dependencies(study), **study.gate_inputs}, [node])
    overriding = {override.section for override in study.overrides if override.input in used}
    return [
        NodeInSection(section=section.name, value=value, overridden=section.name in overriding)
        for section, value in zip(study.sections, values[1:], strict=True)
    ]
