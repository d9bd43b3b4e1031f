"""Trying another value for a parameter or an event, without editing the study."""

from difflib import get_close_matches

from riskapp.engine.problems import StudyError, quoted
from riskapp.engine.study.alignment import Override
from riskapp.engine.study.document import Study
from riskapp.engine.study.parsing import parse_part


def with_value(study: Study, name: str, value: object, *, section: str | None = None) -> Study:
    """A copy of the study in which a parameter or an event has this value.

    With no section the value holds everywhere: the sections' own values of that input are dropped.
    """
    inputs = {item.name: item for item in study.inputs}
    if name not in inputs:
        meant = "".join(f" Did you mean {quoted(match)}?" for match in get_close_matches(name, inputs, n=1))
        raise StudyError.because(f"There is no parameter or event {quoted(name)}.{meant}")
    kept = tuple(
        override for override in study.overrides if override.input != name or section not in {None, override.section}
    )
    if section is not None:
        override = parse_part(Override, {"section": section, "input": name, "value": value})
        return study.model_copy(update={"overrides": (*kept, override)})
    old = inputs[name]
    new = parse_part(type(old), {**dict(old), "value": value, "source": "", "illustrative": False, "range_reason": ""})
    items = tuple(new if item is old else item for item in getattr(study, old.collection))
    return study.model_copy(update={old.collection: items, "overrides": kept})
