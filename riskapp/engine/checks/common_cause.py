"""What a common-cause group needs before it can be expanded into events."""

from collections.abc import Iterator
from math import comb

import numpy as np

from riskapp.engine.common_cause import joint_failures, levels
from riskapp.engine.inputs.values import Values
from riskapp.engine.problems import Problem, figure, quoted
from riskapp.engine.study.common_cause import CommonCauseGroup
from riskapp.engine.study.document import Study
from riskapp.engine.study.fault_trees import Event
from riskapp.engine.study.items import first_repeated

MAX_GROUP_EVENTS = 4_095  # Every combination of twelve members.
MAX_STUDY_EVENTS = 100_000
# Published phi factors are rounded to a few digits.
_PHI_TOLERANCE = 1e-4


def common_cause_problems(values: Values) -> Iterator[Problem]:
    study = values.study
    if not study.common_cause_groups:
        return
    events = {event.name: event for event in study.events}
    yield from _membership_problems(study, events)
    complete = []
    for group in study.common_cause_groups:
        if len(group.members) < 2:
            yield group.problem("needs at least 2 members", field="members", severity="unfinished")
        elif len(group.factors) != group.factors_needed:
            needs = f"the {group.model} model of {len(group.members)} members needs {group.factors_needed}"
            cause = f"has the wrong number of factors: it has {len(group.factors)}, and {needs}"
            yield group.problem(cause, field="factors", severity="unfinished")
        else:
            complete.append(group)
            yield from _sum_problems(group, values)
            yield from _unequal_members(group, events, values)
    yield from list(_size_problems(complete)) or _name_problems(complete, events)


def _membership_problems(study: Study, events: dict[str, Event]) -> Iterator[Problem]:
    owners: dict[str, CommonCauseGroup] = {}
    for group in study.common_cause_groups:
        for name in group.members:
            if events[name].kind != "condition":
                yield group.problem(f"has the member {quoted(name)}, which is not a condition", field="members")
            if events[name].project_wide:
                yield group.problem(f"has the member {quoted(name)}, which is project-wide", field="members")
            if (owner := owners.setdefault(name, group)) is not group:
                cause = f"shares {quoted(name)} with group {quoted(owner.name)}, but an event can be in only one"
                yield group.problem(cause, field="members")


def _sum_problems(group: CommonCauseGroup, values: Values) -> Iterator[Problem]:
    total = values.spread(np.asarray(sum(map(values.of, group.factors))))
    if group.model == "phi" and (wrong := np.flatnonzero(np.abs(total - 1) > _PHI_TOLERANCE)).size:
        cause = f"has phi factors that add to {figure(total[wrong[0]])}{values.place(int(wrong[0]))}, not 1"
        yield group.problem(cause, field="factors", severity="unfinished")
    if group.model == "alpha" and (wrong := np.flatnonzero(total == 0)).size:
        cause = f"has alpha factors that are all 0{values.place(int(wrong[0]))}"
        yield group.problem(cause, field="factors", severity="unfinished")


def _unequal_members(group: CommonCauseGroup, events: dict[str, Event], values: Values) -> Iterator[Problem]:
    first, *others = (events[name] for name in group.members)
    own = values.spread(values.named[first.name])
    for other in others:
        if first.value is None or other.value is None:
            continue
        theirs = values.spread(values.named[other.name])
        if (wrong := np.flatnonzero(np.abs(own - theirs) > 1e-9 * own)).size:
            column = int(wrong[0])
            difference = f"is {figure(own[column])} and {quoted(other.name)} is {figure(theirs[column])}"
            difference += values.place(column)
        elif first.value != other.value and (values.is_uncertain(first.value) or values.is_uncertain(other.value)):
            difference = f"and {quoted(other.name)} differ in their uncertainty"
        else:
            continue
        cause = f"needs members of equal probability, but {quoted(first.name)} {difference}"
        yield group.problem(cause, field="members", severity="unfinished")
        return


def _size_problems(groups: list[CommonCauseGroup]) -> Iterator[Problem]:
    in_study = 0
    for group in groups:
        size = sum(comb(len(group.members), level) for level in levels(group))
        in_study += size
        if size > MAX_GROUP_EVENTS:
            advice = "take fewer members, set the last factors to 0, or use the beta model"
            yield group.problem(f"makes more events than the limit of {MAX_GROUP_EVENTS:,}: {advice}", field="members")
            return
        if in_study > MAX_STUDY_EVENTS:
            cause = f"brings the study's common-cause events past the limit of {MAX_STUDY_EVENTS:,}"
            yield group.problem(cause, field="members")
            return


def _name_problems(groups: list[CommonCauseGroup], events: dict[str, Event]) -> Iterator[Problem]:
    taken = set(events)
    for group in groups:
        names = [failure.name for failure in joint_failures(group)]
        if name := first_repeated(names) or min(taken.intersection(names), default=None):
            yield group.problem(f"makes an event {quoted(name)}, but another event has that name", field="name")
        taken.update(names)
