"""Measures that contradict each other, and an objective that names nothing."""

from collections.abc import Callable, Iterator

from riskapp.engine.checks.links import did_you_mean
from riskapp.engine.event_trees import paths_of
from riskapp.engine.measures.applying import TakenMeasures
from riskapp.engine.measures.rules import Rules, clashes
from riskapp.engine.problems import Problem, Severity, listed, quoted
from riskapp.engine.study.document import Study


def measure_problems(study: Study) -> Iterator[Problem]:
    """Among those that are taken, a contradiction stops a run. Among others it only limits the combinations."""
    if study.measures:
        yield from _clash_problems(study)
        yield from _rule_problems(study)


def _clash_problems(study: Study) -> Iterator[Problem]:
    for clash in clashes(study):
        first, second = study.measures[clash.first], study.measures[clash.second]
        if (
            second.name in first.excludes
            or first.name in second.excludes
            or "rejected" in {first.status, second.status}
        ):
            continue
        cause = f"and {quoted(first.name)} both change {quoted(clash.input)} in the same place"
        if first.is_taken and second.is_taken:
            yield second.problem(f"{cause}, so they cannot both be taken", field="changes", severity="unfinished")
        else:
            yield second.problem(f"{cause}, so no combination holds both", field="changes", severity="warning")


def _rule_problems(study: Study) -> Iterator[Problem]:
    measures, rules = {measure.name: measure for measure in study.measures}, Rules(study)
    houses = {event.name for event in study.events if event.kind == "house"}
    for position, measure in enumerate(study.measures):
        if switched := [change.input for change in measure.changes if change.input in houses and change.value is None]:
            yield measure.problem(
                f"multiplies the house event {quoted(switched[0])}: set it to 1 or 0", field="changes"
            )
        if measure.is_taken:
            needed = {"in_place"} if measure.status == "in_place" else {"in_place", "adopted"}
            state = measure.status.replace("_", " ")
            if lacking := [name for name in measure.requires if measures[name].status not in needed]:
                cause = f"is {state}, but not {listed(lacking)}, which it requires"
                yield measure.problem(cause, field="requires", severity="unfinished")
            if rivals := [name for name in measure.excludes if measures[name].is_taken]:
                cause = f"is taken together with {listed(rivals)}, which it excludes"
                yield measure.problem(cause, field="excludes", severity="unfinished")
        elif measure.status == "proposed" and not rules.can_be_chosen(position):
            cause = "is in no combination: it cannot go with what it requires, what is rejected and what is in place"
            yield measure.problem(cause, field="requires", severity="warning")


def taken_problems(study: Study, check: Callable[[Study], list[Problem]]) -> Iterator[Problem]:
    """What is wrong only once the measures that are taken have changed the inputs."""
    taken = TakenMeasures(study)
    for problem in check(taken.study) if taken.measures else ():
        if problem.severity != "warning":
            message = (
                f"With the measures that are adopted or in place, {problem.message[0].lower()}{problem.message[1:]}"
            )
            yield Problem(severity="unfinished", message=message, collection="measures")


def objective_problems(study: Study, severity: Severity) -> Iterator[Problem]:
    """The objective is a setting, and does not follow a rename."""
    objective, trees = study.objective, {tree.name: tree for tree in study.event_trees}
    if objective.tree is None:
        return
    name, noun, known = objective.tree, "event tree", list(trees)
    if objective.of == "top":
        noun, known = "gate", [gate.name for gate in study.gates]
    elif objective.tree in trees:
        name, noun = objective.sequence or "", f"sequence in {quoted(objective.tree)}"
        known = [path.sequence for path in paths_of(trees[objective.tree], trees)]
    if name not in known:
        message = f"The measures are ranked by {quoted(name)}, but there is no such {noun}{did_you_mean(name, known)}."
        yield Problem(severity=severity, message=message, collection="measures", field="objective")
