"""The engine's one entry: a study in, a result out."""

import time

from riskapp import __version__
from riskapp.engine.ahead import ahead_result
from riskapp.engine.boolean import Progress
from riskapp.engine.checks import check
from riskapp.engine.checks.choices import option_problems
from riskapp.engine.deadline import Deadline
from riskapp.engine.digest import probable_maximum_loss
from riskapp.engine.face.assessment import assess_face
from riskapp.engine.fault_trees import FaultTrees
from riskapp.engine.findings import Findings
from riskapp.engine.inputs.values import BASE, Values
from riskapp.engine.magnitudes import Magnitudes
from riskapp.engine.matrix import Rating, rate
from riskapp.engine.measures.applying import TakenMeasures
from riskapp.engine.measures.changes import Reach
from riskapp.engine.missions import mission_result
from riskapp.engine.operation.comparison import operation_result
from riskapp.engine.options import Options
from riskapp.engine.problems import StudyError
from riskapp.engine.provenance import input_account
from riskapp.engine.results import CommonCauseEvent, MatrixResult, Result, RiskResult
from riskapp.engine.risk import risk_result
from riskapp.engine.scenarios import Scenario, plan_scenarios
from riskapp.engine.simulation.stages import Delivered, Simulations, Stage
from riskapp.engine.study.assessments import EventTreeConsequence
from riskapp.engine.study.document import Study, Weighting
from riskapp.engine.study.risks import Risk
from riskapp.engine.study.scales import Matrix
from riskapp.engine.tree_results import event_tree_result, fault_tree_result
from riskapp.engine.uncertainty.trials import Uncertainties

_OTHER: dict[Weighting, Weighting] = {"count": "at_least_one", "at_least_one": "count"}


def analyze(study: Study, options: Options | None = None, *, progress: Progress | None = None) -> Result:
    """Compute a study. Raises StudyError if it is invalid or unfinished.

    ``progress`` is called now and then with the fraction done and a few words.
    """
    return Analysis(study, options or Options(), progress).result()


class Analysis:
    """A study whose trees are solved. Several processes can each make one, and share out the simulation's parts."""

    def __init__(self, study: Study, options: Options, progress: Progress | None = None) -> None:
        self._started, self._study, self._options = time.perf_counter(), study, options
        self.deadline = deadline = Deadline(options.budget)
        self._report = report = progress or (lambda fraction, activity: None)

        report(0.0, "Checking the study")
        self._problems = check(study)
        faults = [problem for problem in self._problems if problem.severity != "warning"]
        if faults := faults or list(option_problems(options, study)):
            raise StudyError(faults)
        values = Values(study)
        trees = FaultTrees(values, deadline)
        self._tops = {top: trees.terms(top) for top in (*study.tops, options.top) if top}
        risks = [risk for risk in study.risks if risk.is_live]
        plans = plan_scenarios([*risks, *_stand_ins(study, risks)], values, trees)
        # Measures can switch house events, so the study after them has trees of its own.
        self._taken = taken = TakenMeasures(study)
        later_values = Values(taken.study) if taken.measures else values
        later_trees = FaultTrees(later_values, deadline) if taken.measures else trees
        later = [after for risk in risks if (after := risk.after_measures()) is not risk or taken.measures]
        later_plans = plan_scenarios(later, later_values, later_trees)

        # A tree that is too hard must leave some time for the analyses of the others.
        solving = 0.75 if options.asks_for_more else 1.0
        self._solved_at = 0.3 if options.asks_for_more else 0.95
        report(0.05, "Solving the trees")
        share = solving / 2 if taken.measures else solving
        self.trees = trees.solve(deadline.share(share), _between(0.05, self._solved_at, report))
        solved_later = later_trees.solve(deadline.share(solving), None) if taken.measures else self.trees
        self._scenarios = [Scenario(plan, self.trees) for plan in plans]
        rows = self._scenarios[: len(risks)]
        # The register's live rows. There are none after measures unless those change a number.
        self.stages: dict[Stage, list[Scenario]] = {"before": rows}
        if changed := {plan.risk.name: Scenario(plan, solved_later) for plan in later_plans}:
            self.stages["after"] = [changed.get(row.plan.risk.name, row) for row in rows]
        self.simulations = Simulations(self.stages, options)

    def result(self, delivered: Delivered = lambda part: None) -> Result:
        """Any part of the simulation that is not delivered is computed here."""
        study, options, trees, simulations = self._study, self._options, self.trees, self.simulations
        findings = Findings(options, trees, self._tops, self._scenarios)
        column, budget = trees.values.columns.get(options.section or "", BASE), self.deadline.share
        missions = [mission_result(each, trees.values, column, budget(0.3)) for each in study.missions]
        operation = operation_result(study, self.deadline) if study.routes else None
        found_at = 0.5 if len(simulations) else 0.95
        findings.gather(self.deadline, _between(self._solved_at, found_at, self._report))
        simulations.run(self.deadline, _between(found_at, 0.95, self._report), delivered)
        findings.sample_after_measures(self.stages.get("after", ()), self.deadline)

        self._report(0.95, "Adding up the risk")
        rows, later_rows = self.stages["before"], self.stages.get("after")
        totals = {
            stage: risk_result(own, own[0].values, study.weighting).model_copy(update=simulations.fields.get(stage))
            for stage, own in self.stages.items()
            if own
        }
        totals = {stage: _completed(risk, self.stages[stage], study) for stage, risk in totals.items()}
        ratings = _ratings(study.matrix, rows, later_rows or rows, self._taken)
        return Result(
            engine_version=__version__,
            options=options,
            warnings=self._problems + findings.warnings + simulations.warnings,
            inputs=input_account([row.plan for own in self.stages.values() for row in own], trees.values),
            fault_trees=[fault_tree_result(top, terms, trees, findings) for top, terms in self._tops.items()],
            event_trees=[
                event_tree_result(event_tree, scenario, findings.uncertainties.sequences.get(position))
                for position, scenario in enumerate(self._scenarios)
                if (event_tree := scenario.plan.event_tree)
            ],
            common_cause_events={
                failure.name: CommonCauseEvent(group=failure.group.name, members=list(failure.members))
                for failure in trees.formulas.joint_failures
                if options.cut_sets or options.path_sets or options.importance
            },
            risk=_with_findings(totals["before"], findings) if rows else None,
            other_weighting=risk_result(rows, trees.values, _OTHER[study.weighting]) if rows else None,
            after_measures=_with_spread(totals["after"], findings.uncertainties_after) if later_rows else None,
            ahead=ahead_result(rows, later_rows),
            matrix=MatrixResult(**dict(study.matrix), ratings=ratings) if rows else None,
            **(findings.ranked._asdict() if findings.ranked else {}),
            missions=missions or None,
            operation=operation,
            face=assess_face(study.face_models[0], hour=options.face_hour) if study.face_models else None,
            seconds=time.perf_counter() - self._started,
        )


def _between(start: float, end: float, report: Progress) -> Progress:
    """The progress of one step, as a part of the whole."""
    return lambda fraction, activity: report(start + (end - start) * fraction, activity)


def _completed(risk: RiskResult, scenarios: list[Scenario], study: Study) -> RiskResult:
    reach = Reach(study, study.measures)
    measures = {each.plan.risk.name: sorted(reach.of_risk(each.plan.risk)) for each in scenarios if study.measures}
    rows = [
        row.model_copy(update={"measures": [study.measures[at].name for at in own]})
        if (own := measures.get(row.name))
        else row
        for row in risk.risks
    ]
    return risk.model_copy(update={"risks": rows, "pml": probable_maximum_loss(risk, study.pml)})


def _with_findings(risk: RiskResult, findings: Findings) -> RiskResult:
    rows = [row.model_copy(update={"importance": findings.risk_importance.get(row.name)}) for row in risk.risks]
    found = {"importance": findings.project_importance, "tornado": findings.tornado, "sweep": findings.sweep}
    return _with_spread(risk.model_copy(update={"risks": rows, **found}), findings.uncertainties)


def _with_spread(risk: RiskResult, drawn: Uncertainties) -> RiskResult:
    return risk.model_copy(update={"uncertainty": drawn.expected_loss, "fn_bands": drawn.fn_bands})


def _stand_ins(study: Study, risks: list[Risk]) -> list[Risk]:
    """An event tree that nothing leads into is still computed, as if a risk of its own name did."""
    used = {name for names in study.event_tree_links.values() for name in names}
    used |= {risk.consequence.event_tree for risk in risks if isinstance(risk.consequence, EventTreeConsequence)}
    return [
        Risk(name=tree.name, consequence=EventTreeConsequence(kind="event_tree", event_tree=tree.name))
        for tree in study.event_trees
        if tree.name not in used
    ]


def _ratings(matrix: Matrix, rows: list[Scenario], later_rows: list[Scenario], taken: TakenMeasures) -> list[Rating]:
    ratings = []
    for row, later in zip(rows, later_rows, strict=True):
        risk, before = row.plan.risk, Magnitudes.of(row)
        after = before if later is row else Magnitudes.of(later)
        ratings.append(rate(risk, matrix, before, after, measured=taken.reach(risk)))
    return ratings
