"""The analyses that the options ask for. One that does not fit the budget is left out, with a warning."""

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from functools import reduce
from operator import add
from typing import TypeVar

from riskapp.engine.boolean import BudgetExceededError, Progress
from riskapp.engine.deadline import Deadline
from riskapp.engine.fault_trees import SolvedTrees, Terms
from riskapp.engine.importance import Ranking, loss_influence, ranking, tree_influence
from riskapp.engine.inputs.values import BASE
from riskapp.engine.mean_time import MeanTime, mean_time
from riskapp.engine.measures.ranking import Ranked, rank_measures
from riskapp.engine.minimal_sets import MinimalSets, SetKind, minimal_sets
from riskapp.engine.options import Options
from riskapp.engine.over_time import TimeCurve, depends_on, time_curves, timed_inputs
from riskapp.engine.problems import Problem, StudyError, listed
from riskapp.engine.scenarios import Scenario
from riskapp.engine.sensitivity.analyses import sweep, tornado
from riskapp.engine.sensitivity.results import Sweep, Tornado
from riskapp.engine.uncertainty.trials import Subjects, Trials, Uncertainties

T = TypeVar("T")

_ADVICE = "The time or memory budget can be raised."
_ORDER = "in a dynamic tree the order of the events counts. The tornado still ranks the inputs of a risk."


class Findings:
    """What was found beyond the point figures, by the name of the top or the risk."""

    def __init__(
        self, options: Options, trees: SolvedTrees, tops: Mapping[str, Terms], scenarios: Sequence[Scenario]
    ) -> None:
        self.cut_sets: dict[str, MinimalSets] = {}
        self.path_sets: dict[str, MinimalSets] = {}
        self.tree_importance: dict[str, Ranking] = {}
        self.risk_importance: dict[str, Ranking] = {}
        self.project_importance: Ranking | None = None
        self.over_time: dict[str, TimeCurve] = {}
        self.mean_times: dict[str, MeanTime | None] = {}
        self.tornado: Tornado | None = None
        self.sweep: Sweep | None = None
        self.ranked: Ranked | None = None
        self.uncertainties = self.uncertainties_after = Uncertainties()
        self.warnings: list[Problem] = []
        self._options, self._trees, self._scenarios = options, trees, scenarios
        self._tops = {top: terms for top, terms in tops.items() if options.top in {None, top}}
        self._column = trees.values.columns[options.section] if options.section else BASE
        self._risks = {each.plan.risk.name: each for each in scenarios if each.plan.is_quantified}
        subjects = [*tops.items(), *((each.plan.risk.name, each.plan.terms) for each in scenarios if not each.exact)]
        self._estimates = dict.fromkeys(name for name, terms in subjects if trees.is_estimate(terms))
        if self._estimates:
            self._warn(
                f"The figures of {listed(self._estimates)} are estimates: a dynamic module was simulated, since its "
                "lifetimes are not exponential or its chain is too large. Their bounds are 95 % intervals, and risks "
                "are shown at the upper end."
            )
        if inexact := [name for name, terms in subjects if not (trees.is_exact(terms) or trees.is_estimate(terms))]:
            self._warn(f"The figures of {listed(inexact)} are bounds: the trees did not fit the budget. {_ADVICE}")

    def gather(self, deadline: Deadline, progress: Progress) -> None:
        """The quick analyses go first, so that a slow one cannot crowd them out."""
        options = self._options
        if options.importance:
            progress(0.0, "Ranking the events")
            self._rank_for_trees(deadline)
            self._rank_for_losses(deadline)
        if options.over_time:
            progress(0.1, "Following the trees over time")
            self._follow_over_time(deadline)
        if options.tornado or options.sweep:
            progress(0.15, "Varying the inputs")
            self._vary(deadline)
        if options.alternatives:
            progress(0.17, "Ranking the measures")
            self._rank_measures(deadline)
        if options.cut_sets:
            progress(0.2, "Finding the cut sets")
            self.cut_sets = self._find_sets("cut", deadline, is_last=not (options.path_sets or options.samples))
        if options.path_sets:
            progress(0.3, "Finding the path sets")
            self.path_sets = self._find_sets("path", deadline, is_last=not options.samples)
        if options.samples:
            self._sample(options.samples, deadline, lambda fraction, activity: progress(0.4 + 0.6 * fraction, activity))

    def _rank_for_trees(self, deadline: Deadline) -> None:
        def rank(top: str) -> Ranking:
            return ranking(tree_influence(self._tops[top], self._column, self._trees), self._trees.formulas.names)

        self.tree_importance = self._each("Importance", self._static_tops("Importance"), rank, deadline)

    def _rank_for_losses(self, deadline: Deadline) -> None:
        trees, risks = self._trees, self._risks
        if dynamic := [name for name, scenario in risks.items() if trees.is_dynamic(scenario.plan.terms)]:
            self._warn(f"Importance has no meaning for {listed(dynamic)}, nor so for the project: {_ORDER}")
            risks = {name: scenario for name, scenario in risks.items() if name not in dynamic}
        exact = [name for name, scenario in risks.items() if scenario.exact]
        self._leave_out("Importance", [name for name in risks if not risks[name].exact])
        influences = self._each("Importance", exact, lambda name: loss_influence(risks[name], trees), deadline)
        self.risk_importance = {name: ranking(each, trees.formulas.names) for name, each in influences.items()}
        if len(influences) < len(risks):
            self._warn(f"Importance was left out for the project, which needs that of every risk. {_ADVICE}")
        elif risks and not dynamic:
            self.project_importance = ranking(reduce(add, influences.values()), trees.formulas.names)
        if influences and trees.values.study.weighting != "count":
            self._warn("Importance to the expected loss is weighted by the expected count, not by P(at least one).")

    def _follow_over_time(self, deadline: Deadline) -> None:
        trees, analysis = self._trees, "The curve over time"
        timed = timed_inputs(trees)
        if houses := [
            event.name for event in trees.values.study.events if event.kind == "house" and event.name in timed
        ]:
            self._warn(f"{analysis} was left out: a house event cannot change with time, as {listed(houses)} would.")
            return
        tops = {top: terms for top, terms in self._tops.items() if trees.is_exact(terms) or trees.is_estimate(terms)}
        self._leave_out(analysis, [top for top in self._tops if top not in tops])
        tops = {top: terms for top, terms in tops.items() if depends_on(terms, timed, trees)}
        try:
            if tops:
                self.over_time = time_curves(tops, self._column, self._options.time_points, trees, deadline)
        except BudgetExceededError:
            self._leave_out(analysis, list(tops))
        self.mean_times = self._each(
            "The mean time to failure",
            self.over_time,
            lambda top: mean_time(top, tops[top], self._column, trees, deadline),
            deadline,
        )
        points = self._options.time_points if trees.values.study.mission_time else 1
        if gapped := [top for top, curve in self.over_time.items() if len(curve) < points]:
            self._warn(f"{analysis} of {listed(gapped)} leaves out the hours at which an input is out of its range.")

    def _vary(self, deadline: Deadline) -> None:
        options, risks = self._options, list(self._risks.values())
        if not risks:
            self._warn("No input was varied: that needs a risk with numbers for its likelihood and its consequence.")
        elif inexact := [name for name, each in self._risks.items() if not each.exact]:
            self._warn(f"No input was varied: the figures of {listed(inexact)} are only bounds. {_ADVICE}")
        else:
            try:
                if options.sweep:
                    self.sweep = sweep(options.sweep, risks, self._trees, options, deadline, self._warn)
                if options.tornado:
                    self.tornado = tornado(risks, self._trees, options.swing, deadline, self._warn)
            except BudgetExceededError:
                self._warn(f"Varying the inputs did not fit the budget. {_ADVICE}")

    def _rank_measures(self, deadline: Deadline) -> None:
        options = self._options
        own = Deadline(deadline.share(0.5 if options.samples or options.cut_sets or options.path_sets else 0.9))
        try:
            self.ranked = rank_measures(self._trees.values.study, options.cost_limit, own, self._warn)
        except BudgetExceededError:
            self._warn(f"Ranking the measures did not fit the budget. {_ADVICE}")
        except StudyError as error:
            self._warn(str(error))

    def _find_sets(self, kind: SetKind, deadline: Deadline, *, is_last: bool) -> dict[str, MinimalSets]:
        def find(top: str) -> MinimalSets:
            # Half of the time is kept back for whatever follows.
            budget = deadline.share(1.0 if is_last and top == last_top else 0.5)
            return minimal_sets(kind, top, self._column, self._trees, self._options, budget)

        analysis = f"The search for {kind} sets"
        tops = self._static_tops(analysis)
        last_top = next(reversed(tops), None)
        return self._each(analysis, tops, find, deadline)

    def _sample(self, asked: int, deadline: Deadline, progress: Progress) -> None:
        self._leave_out("Uncertainty", [each.plan.risk.name for each in self._scenarios if not each.exact])
        has_loss = bool(self._risks) and all(scenario.exact for scenario in self._risks.values())
        if self._risks and not has_loss:
            self._warn(f"Uncertainty was left out for the project, which needs every risk to be exact. {_ADVICE}")
        exact = {position: each for position, each in enumerate(self._scenarios) if each.exact}
        subjects = Subjects(self._exact_tops("Uncertainty"), self._column, exact, has_loss)
        if subjects.figure_count:
            trials = Trials(subjects, self._trees, self._options, asked)
            trials.run(deadline, progress)
            self.uncertainties = trials.summaries()
            for message in trials.warnings():
                self._warn(message)

    def sample_after_measures(self, rows: Sequence[Scenario], deadline: Deadline) -> None:
        """From the same draws as before measures, whose warnings hold for them too."""
        if (asked := self._options.samples) and rows and all(row.exact for row in rows):
            subjects = Subjects({}, BASE, {at: row for at, row in enumerate(rows) if row.plan.is_quantified}, True)
            if subjects.scenarios:
                trials = Trials(subjects, rows[0].trees, self._options, asked)
                trials.run(deadline, lambda fraction, activity: None)
                self.uncertainties_after = trials.summaries()
                for message in trials.warnings():
                    if "budget" in message:
                        self._warn(f"After measures: {message}")

    def _static_tops(self, analysis: str) -> dict[str, Terms]:
        if dynamic := [top for top, terms in self._tops.items() if self._trees.is_dynamic(terms)]:
            self._warn(f"{analysis} has no meaning for {listed(dynamic)}: {_ORDER}")
        return self._exact_tops(analysis, but=dynamic)

    def _exact_tops(self, analysis: str, but: Container[str] = ()) -> dict[str, Terms]:
        tops = {top: terms for top, terms in self._tops.items() if top not in but}
        exact = {top: terms for top, terms in tops.items() if self._trees.is_exact(terms)}
        self._leave_out(analysis, [top for top in tops if top not in exact])
        return exact

    def _each(self, analysis: str, names: Iterable[str], find: Callable[[str], T], deadline: Deadline) -> dict[str, T]:
        found, missing = {}, []
        for name in names:
            try:
                deadline.check()
                found[name] = find(name)
            except BudgetExceededError:
                missing.append(name)
        self._leave_out(analysis, missing)
        return found

    def _leave_out(self, analysis: str, names: list[str]) -> None:
        if estimates := [name for name in names if name in self._estimates]:
            self._warn(f"{analysis} was left out for {listed(estimates)}: it needs exact figures, and not estimates.")
        if names := [name for name in names if name not in self._estimates]:
            self._warn(f"{analysis} was left out for {listed(names)}: it did not fit the budget. {_ADVICE}")

    def _warn(self, message: str) -> None:
        self.warnings.append(Problem(severity="warning", message=message))
