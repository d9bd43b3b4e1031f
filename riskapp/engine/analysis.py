"""The engine's one entry: a study in, a result out."""

import time

from riskapp import __version__
from riskapp.engine.ahead import ahead_result
from riskapp.engine.boolean import Progress
from riskapp.engine.checks import check
from riskapp.engine.checks.choices import option_problems
from riskapp.engine.deadline import Deadline
from riskapp.engine.fault_trees import FaultTrees
from riskapp.engine.findings import Findings
from riskapp.engine.inputs.values import Values
from riskapp.engine.magnitudes import Magnitudes
from riskapp.engine.matrix import Rating, rate
from riskapp.engine.options import Options
from riskapp.engine.problems import StudyError
from riskapp.engine.results import CommonCauseEvent, MatrixResult, Result, RiskResult
from riskapp.engine.risk import risk_result
from riskapp.engine.scenarios import Scenario, plan_scenarios
from riskapp.engine.study.assessments import EventTreeConsequence
from riskapp.engine.study.document import Study, Weighting
from riskapp.engine.study.risks import Risk
from riskapp.engine.study.scales import Matrix
from riskapp.engine.tree_results import event_tree_result, fault_tree_result

_OTHER: dict[Weighting, Weighting] = {"count": "at_least_one", "at_least_one": "count"}


def analyze(study: Study, options: Options | None = None, *, progress: Progress | None = None) -> Result:
    """Compute a study. Raises StudyError if it is invalid or unfinished.

    ``progress`` is called now and then with the fraction done and a few words.
    """
    started = time.perf_counter()
    options = options or Options()
    deadline = Deadline(options.budget)
    report = progress or (lambda fraction, activity: None)

    report(0.0, "Checking the study")
    problems = check(study)
    faults = [problem for problem in problems if problem.severity != "warning"]
    if faults := faults or list(option_problems(options, study)):
        raise StudyError(faults)
    values = Values(study)
    trees = FaultTrees(values, deadline)
    tops = {top: trees.terms(top) for top in (*study.tops, options.top) if top}
    risks = [risk for risk in study.risks if risk.is_live]
    plans = plan_scenarios([*risks, *_stand_ins(study, risks)], values, trees)
    reassessed = [later for risk in risks if (later := risk.after_measures()) is not risk]
    later_plans = plan_scenarios(reassessed, values, trees)

    # A tree that is too hard must leave some time for the analyses of the others.
    solving = 0.75 if options.asks_for_more else 1.0
    solved_at = 0.5 if options.asks_for_more else 0.95
    report(0.05, "Solving the trees")
    solved = trees.solve(deadline.share(solving), _between(0.05, solved_at, report))
    scenarios = [Scenario(plan, solved) for plan in plans]
    findings = Findings(options, solved, tops, scenarios)
    findings.gather(deadline, _between(solved_at, 0.95, report))

    report(0.95, "Adding up the risk")
    rows = scenarios[: len(risks)]
    changed = {plan.risk.name: Scenario(plan, solved) for plan in later_plans}
    later_rows = [changed.get(row.plan.risk.name, row) for row in rows]
    return Result(
        engine_version=__version__,
        options=options,
        warnings=problems + findings.warnings,
        illustrative_inputs=sum(item.__dict__.get("illustrative", False) for item in study.items()),
        fault_trees=[fault_tree_result(top, terms, solved, findings) for top, terms in tops.items()],
        event_trees=[
            event_tree_result(event_tree, scenario, findings.uncertainties.sequences.get(position))
            for position, scenario in enumerate(scenarios)
            if (event_tree := scenario.plan.event_tree)
        ],
        common_cause_events={
            failure.name: CommonCauseEvent(group=failure.group.name, members=list(failure.members))
            for failure in trees.formulas.joint_failures
            if options.cut_sets or options.path_sets or options.importance
        },
        risk=_with_findings(risk_result(rows, values, study.weighting), findings) if rows else None,
        other_weighting=risk_result(rows, values, _OTHER[study.weighting]) if rows else None,
        after_measures=risk_result(later_rows, values, study.weighting) if changed else None,
        ahead=ahead_result(plans[: len(risks)], [row.plan for row in later_rows] if changed else None, solved),
        matrix=MatrixResult(**dict(study.matrix), ratings=_ratings(study.matrix, rows, later_rows)) if rows else None,
        seconds=time.perf_counter() - started,
    )


def _between(start: float, end: float, report: Progress) -> Progress:
    """The progress of one step, as a part of the whole."""
    return lambda fraction, activity: report(start + (end - start) * fraction, activity)


def _with_findings(risk: RiskResult, findings: Findings) -> RiskResult:
    rows = [row.model_copy(update={"importance": findings.risk_importance.get(row.name)}) for row in risk.risks]
    found = {"importance": findings.project_importance, "uncertainty": findings.uncertainties.expected_loss}
    return risk.model_copy(update={"risks": rows, **found})


def _stand_ins(study: Study, risks: list[Risk]) -> list[Risk]:
    """An event tree that nothing leads into is still computed, as if a risk of its own name did."""
    used = {name for names in study.event_tree_links.values() for name in names}
    used |= {risk.consequence.event_tree for risk in risks if isinstance(risk.consequence, EventTreeConsequence)}
    return [
        Risk(name=tree.name, consequence=EventTreeConsequence(kind="event_tree", event_tree=tree.name))
        for tree in study.event_trees
        if tree.name not in used
    ]


def _ratings(matrix: Matrix, rows: list[Scenario], later_rows: list[Scenario]) -> list[Rating]:
    ratings = []
    for row, later in zip(rows, later_rows, strict=True):
        before = Magnitudes.of(row)
        ratings.append(rate(row.plan.risk, matrix, before, before if later is row else Magnitudes.of(later)))
    return ratings
