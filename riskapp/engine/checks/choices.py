"""The names in the options are those of the study."""

from collections.abc import Collection, Iterator

from riskapp.engine.checks.links import did_you_mean
from riskapp.engine.common_cause import JointFailure, joint_failures
from riskapp.engine.options import Options
from riskapp.engine.problems import Problem, quoted
from riskapp.engine.study.document import Study


def option_problems(options: Options, study: Study) -> Iterator[Problem]:
    """For a study that has no faults of its own."""
    if options.top is not None:
        yield from _unknown("top", options.top, "gate", [gate.name for gate in study.gates])
    if options.section is not None:
        yield from _unknown("section", options.section, "section", [section.name for section in study.sections])
    if options.containing is not None:
        yield from _event_problems(options.containing, study)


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
