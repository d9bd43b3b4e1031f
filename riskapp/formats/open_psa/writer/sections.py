"""A study cut down to one section, whose values become the base values."""

from riskapp.engine import Study, StudyError
from riskapp.engine.problems import listed, quoted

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
    risks = tuple(
        risk.model_copy(update={"sections": ()}) for risk in study.risks if name in risk.sections or not risk.sections
    )
    return study.model_copy(update={**inputs, "sections": kept, "overrides": (), "risks": risks})
