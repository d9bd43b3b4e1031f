"""The names in the options are those of the study."""

from collections.abc import Collection, Iterator

from riskapp.engine.checks.links import did_you_mean
from riskapp.engine.checks.measures import objective_problems
from riskapp.engine.common_cause import JointFailure, joint_failures
from riskapp.engine.options import Options
from riskapp.engine.problems import Problem, quoted
from riskapp.engine.sensitivity.naming import Naming
from riskapp.engine.sensitivity.spans import switches
from riskapp.engine.study.document import Study


def option_problems(options: Options, study: Study) -> Iterator[Problem]:
    """For a study that has no faults of its own."""
    if options.top is not None:
        yield from _unknown("top", options.top, "gate", [gate.name for gate in study.gates])
        for gate in study.gates:
            if (gate.name, gate.kind) == (options.top, "dependency"):
                yield gate.problem("is a functional dependency, which has no figure of its own")
    if options.section is not None:
        yield from _unknown("section", options.section, "section", [section.name for section in study.sections])
    if options.containing is not None:
        yield from _event_problems(options.containing, study)
    if options.sweep_section is not None:
        yield from _unknown("sweep_section", options.sweep_section, "section", [each.name for each in study.sections])
    if options.alternatives:
        yield from objective_problems(study, "invalid")
    if options.sweep is not None:
        yield from _sweep_problems(options.sweep, study)


def _sweep_problems(name: str, study: Study) -> Iterator[Problem]:
    if name in switches(study):
        cause = f"{quoted(name)} sets a house event, which is on or off, so it cannot be swept."
        yield Problem(severity="invalid", message=cause, field="sweep")
    live = (risk for risk in study.risks if risk.is_live)
    yield from _unknown("sweep", name, "input", Naming(study, live, only=()).places)


def _event_problems(name: str, study: Study) -> Iterator[Problem]:
    for group in study.common_cause_groups:
        if name in group.members:
            example = quoted(JointFailure(group, (name,)).name)
            cause = f"Sets hold the events of its common-cause group in place of {quoted(name)}, such as {example}."
            yield Problem(severity="invalid", message=cause, field="containing")
    names = [event.name for event in study.events if event.kind != "house"]
    names += [failure.name for group in study.common_cause_groups for failure in joint_failures(group)]
    yield from _unknown("containing", name, "condition or initiator", names)


def _unknown(option: str, name: str, noun: str, known: Collection[str]) -> Iterator[Problem]:
    if name not in known:
        message = f"The option “{option}” names {quoted(name)}, but there is no such {noun}{did_you_mean(name, known)}."
        yield Problem(severity="invalid", message=message, field=option)
