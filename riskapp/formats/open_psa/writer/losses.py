"""What other tools will not find in an export. Tunnel Risk reads all of it back from the attributes."""

from collections import Counter
from collections.abc import Iterable, Iterator

from riskapp.engine import Problem, Study
from riskapp.engine.problems import figure, listed, quoted
from riskapp.engine.study.assessments import EventTreeConsequence
from riskapp.formats.open_psa.overlaps import overlap_warnings
from riskapp.formats.open_psa.writer.quantities import Quantities

_ALIGNMENT = {"tubes", "sections", "overrides", "surface_categories", "surface_strips"}
_WITHOUT_EFFECT = {"name", "description", "mission_time"}


def losses(study: Study, carried: Iterable[str], quantities: Quantities, section: str | None) -> Iterator[Problem]:
    """``carried`` names the study's own fields that have no element in the file."""
    for message in (*_study_losses(study, carried, section), *_item_losses(study, quantities)):
        yield Problem(severity="warning", message=message)
    for tree in study.event_trees:
        yield from overlap_warnings(tree)


def _study_losses(study: Study, carried: Iterable[str], section: str | None) -> Iterator[str]:
    if study.tubes or study.surface_categories:
        values = "the base values" if section is None else f"the values of section {quoted(section)}"
        yield f"Open-PSA has no tubes, sections or surface strips: other tools get {values}."
    if study.mission_time != Study().mission_time:
        yield f"Open-PSA has no mission time: give other tools {figure(study.mission_time)} hours."
    if others := [field.replace("_", " ") for field in carried if field not in _ALIGNMENT | _WITHOUT_EFFECT]:
        yield f"Open-PSA has no place for the study's {listed(others)}."


def _item_losses(study: Study, quantities: Quantities) -> Iterator[str]:
    events, risks = study.events, study.risks
    branches = [(tree.name, branch) for tree in study.event_trees for fork in tree.forks for branch in fork.branches]
    concerned = {
        "Open-PSA has no intensities: other tools take {} as probabilities, so a top above them is no intensity.": [
            event.name for event in events if event.kind == "initiator"
        ],
        "Other tools get no value for {}, since a probability cannot exceed 1.": [
            event.name for event in events if event.value is not None and quantities.point(event.value) > 1
        ],
        "There is no value yet for {}: other tools take such a house event as false, and compute no other.": [
            event.name for event in events if event.value is None
        ],
        "An Open-PSA house event is a constant: other tools get the present state of {}.": [
            event.name for event in events if event.kind == "house" and not isinstance(event.value, float | None)
        ],
        "Open-PSA has no damages: other tools get only the probabilities of {}.": [
            tree for tree, branch in branches if branch.damage
        ],
        "Open-PSA has no surface categories: other tools get their shares in {} as plain numbers.": [
            tree for tree, branch in branches if branch.surface
        ],
        "An Open-PSA sequence needs a name: in {}, paths that have none are added up by their last branch.": [
            tree for tree, branch in branches if not (branch.next or branch.continues_in or branch.sequence)
        ],
        "Open-PSA cannot undo the setting of a house event: in {}, a branch that takes the rest puts it back to its "
        "base state, so other tools may differ where an earlier branch had set it.": _undone_settings(study),
        "SCRAM's initiating events have no likelihood: other tools do not get that of {}.": [
            risk.name for risk in risks if risk.likelihood
        ],
        "Open-PSA has no amounts or classes of loss: other tools do not get the consequence of {}.": [
            risk.name for risk in risks if not isinstance(risk.consequence, EventTreeConsequence | None)
        ],
        "Open-PSA has one assessment of an initiating event: other tools get {} as before measures.": [
            risk.name for risk in risks if risk.is_reassessed
        ],
        "Open-PSA has no status: other tools take {} as live, though occurred or closed.": [
            risk.name for risk in risks if not risk.is_live
        ],
    }
    for template, names in concerned.items():
        if names:
            yield template.format(listed(dict.fromkeys(names)))


def _undone_settings(study: Study) -> list[str]:
    """The trees in which the rest of a fork has to undo a house event that some other branch also sets."""
    forks = [(tree.name, fork) for tree in study.event_trees for fork in tree.forks]
    setters = Counter(house for _, fork in forks for house in {name for one in fork.branches for name in one.houses})
    return [
        tree
        for tree, fork in forks
        for rest in fork.branches
        if rest.rest
        for other in fork.branches
        if other.top
        and any(setters[house] > 1 for house in other.houses if len(fork.branches) > 2 or house not in rest.houses)
    ]
