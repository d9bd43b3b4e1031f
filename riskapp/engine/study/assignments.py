"""Trying another value for a parameter or an event, without editing the study."""

from difflib import get_close_matches

from riskapp.engine.face.typed import typed_observation
from riskapp.engine.problems import StudyError, quoted
from riskapp.engine.study.alignment import Override
from riskapp.engine.study.document import Study
from riskapp.engine.study.face import FaceModel
from riskapp.engine.study.parsing import parse_part


def with_value(study: Study, name: str, value: object, *, section: str | None = None) -> Study:
    """A copy of the study in which a parameter or an event has this value.

    With no section the value holds everywhere: the sections' own values of that input are dropped.
    The name may also be a factor's of the face model, and the value then what is observed of it.
    """
    inputs = {item.name: item for item in study.inputs}
    if name not in inputs:
        return _with_observation(study, name, value, section)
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


def _with_observation(study: Study, name: str, value: object, section: str | None) -> Study:
    factors = {factor.name: factor for model in study.face_models for factor in model.factors}
    if name not in factors:
        known = [*(item.name for item in study.inputs), *factors]
        meant = "".join(f" Did you mean {quoted(match)}?" for match in get_close_matches(name, known, n=1))
        nouns = "parameter, event or factor" if factors else "parameter or event"
        raise StudyError.because(f"There is no {nouns} {quoted(name)}.{meant}")
    if section is not None:
        raise StudyError.because(f"Factor {factors[name].title} is observed at the face, and has no value by section.")
    (model,) = study.face_models
    planned = model.planned | {name: typed_observation(factors[name], str(value).removesuffix(".0"))}
    return study.model_copy(update={"face_models": (parse_part(FaceModel, dict(model) | {"planned": planned}),)})
