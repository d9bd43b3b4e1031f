"""A study cut down to one section, whose values become the base values."""

from riskapp.engine import Study, StudyError
from riskapp.engine.inputs.values import Values
from riskapp.engine.problems import listed, quoted
from riskapp.engine.study.measures import Measure

_OF_A_VALUE = ("value", "source", "illustrative", "range_reason")


def only_section(study: Study, name: str) -> Study:
    kept = tuple(section for section in study.sections if section.name == name)
    if not kept:
        known = listed(section.name for section in study.sections) or "none"
        raise StudyError.because(f"There is no section {quoted(name)}. The study has {known}.")
    own = {override.input: override for override in study.overrides if override.section == name}
    inputs = {
        collection: tuple(
            item.model_copy(update={key: getattr(own[item.name], key) for key in _OF_A_VALUE})
            if item.name in own
            else item
            for item in getattr(study, collection)
        )
        for collection in ("parameters", "events")
    }
    values = Values(study)
    risks = tuple(
        risk.model_copy(update={"sections": ()})
        for risk in study.risks
        if values.covered_by(risk)[values.columns[name]]
    )
    gone = {risk.name for risk in study.risks} - {risk.name for risk in risks}
    following = {
        "actions": tuple(action for action in study.actions if action.risk not in gone),
        "triggers": tuple(trigger for trigger in study.triggers if trigger.risk not in gone),
        "failure_modes": tuple(
            mode.model_copy(update={"risk": None}) if mode.risk in gone else mode for mode in study.failure_modes
        ),
        "measures": tuple(_within(measure, name) for measure in study.measures),
    }
    return study.model_copy(update={**inputs, **following, "sections": kept, "overrides": (), "risks": risks})


def _within(measure: Measure, section: str) -> Measure:
    here = (change for change in measure.changes if not change.sections or section in change.sections)
    return measure.model_copy(update={"changes": tuple(change.model_copy(update={"sections": ()}) for change in here)})
