"""The engine's one entry: a study in, a result out."""

import time

from riskapp import __version__
from riskapp.engine.boolean import Progress
from riskapp.engine.checks import check
from riskapp.engine.fault_trees import FaultTrees
from riskapp.engine.inputs.values import Values
from riskapp.engine.matrix import CONSTRUCTION_MATRIX, Placement
from riskapp.engine.options import Options
from riskapp.engine.problems import StudyError
from riskapp.engine.results import MatrixResult, Result
from riskapp.engine.risk import risk_result
from riskapp.engine.scenarios import Scenario, plan_scenarios
from riskapp.engine.study.document import Study, Weighting
from riskapp.engine.study.risks import EventTreeConsequence, Risk
from riskapp.engine.tree_results import event_tree_result, fault_tree_result

_OTHER: dict[Weighting, Weighting] = {"count": "at_least_one", "at_least_one": "count"}


def analyze(study: Study, options: Options | None = None, *, progress: Progress | None = None) -> Result:
    """Compute a study. Raises StudyError if it is invalid or unfinished.

    ``progress`` is called now and then with the fraction done and a few words.
    """
    started = time.perf_counter()
    options = options or Options()
    report = progress or (lambda fraction, activity: None)

    report(0.0, "Checking the study")
    problems = check(study)
    if faults := [problem for problem in problems if problem.severity != "warning"]:
        raise StudyError(faults)
    values = Values(study)
    trees = FaultTrees(values, options.budget)
    tops = {top: trees.terms(top) for top in study.tops}
    plans = plan_scenarios([*study.risks, *_stand_ins(study)], values, trees)

    report(0.1, "Solving the trees")
    solved = trees.solve(lambda fraction, activity: report(0.1 + 0.7 * fraction, activity))

    report(0.8, "Adding up the risk")
    scenarios = [Scenario(plan, solved) for plan in plans]
    rows = scenarios[: len(study.risks)]
    return Result(
        engine_version=__version__,
        warnings=problems,
        illustrative_inputs=sum(getattr(item, "illustrative", False) for item in study.items()),
        fault_trees=[
            fault_tree_result(top, trees.formulas.initiators.unit(top), terms, solved) for top, terms in tops.items()
        ],
        event_trees=[
            event_tree_result(consequence.event_tree, scenario)
            for scenario in scenarios
            if isinstance(consequence := scenario.plan.risk.consequence, EventTreeConsequence)
        ],
        risk=risk_result(rows, values, study.weighting) if rows else None,
        other_weighting=risk_result(rows, values, _OTHER[study.weighting]) if rows else None,
        matrix=MatrixResult(**dict(CONSTRUCTION_MATRIX), placements=_placements(rows)) if rows else None,
        seconds=time.perf_counter() - started,
    )


def _stand_ins(study: Study) -> list[Risk]:
    """An event tree that nothing leads into is still computed, as if a risk of its own name did."""
    used = {name for names in study.event_tree_links.values() for name in names}
    used |= {risk.consequence.event_tree for risk in study.risks if isinstance(risk.consequence, EventTreeConsequence)}
    return [
        Risk(name=tree.name, consequence=EventTreeConsequence(kind="event_tree", event_tree=tree.name))
        for tree in study.event_trees
        if tree.name not in used
    ]


def _placements(scenarios: list[Scenario]) -> list[Placement]:
    """The matrix counts events over the works, so a risk per year has no row in it."""
    placements = (
        CONSTRUCTION_MATRIX.place(
            scenario.plan.risk,
            count=None if scenario.plan.unit in {None, "per_year"} else float(scenario.count.high.sum()),
            mean_damage=float(scenario.mean_damage @ scenario.event_share) if scenario.plan.paths else None,
        )
        for scenario in scenarios
    )
    return [placement for placement in placements if placement]
