"""An observation as it is typed on the command line or into a cell."""

import re

from riskapp.engine.notation import read_fraction
from riskapp.engine.problems import StudyError, quoted
from riskapp.engine.study.face import FaceFactor
from riskapp.engine.study.face_observations import STATES, FaceObservation
from riskapp.engine.study.parsing import parse_part

_STATE = re.compile(r"(?:(?:state|grade|class|level) ?)?(i{1,3}|iv)|(?:state|grade|class|level) ?([1-4])")


def unit_of(factor: FaceFactor) -> str:
    return factor.unit if factor.bands else "marks"


def named_state(factor: FaceFactor, text: str) -> int | None:
    """Of ``IV``, ``state 4`` or a grade's own words."""
    words = " ".join(text.casefold().split())
    if found := _STATE.fullmatch(words):
        return STATES.index(found[1].upper()) + 1 if found[1] else int(found[2])
    grades = [" ".join(grade.casefold().split()) for grade in factor.grades]
    return grades.index(words) + 1 if grades.count(words) == 1 else None


def typed_observation(factor: FaceFactor, text: str) -> FaceObservation:
    """A bare number is a state. A measured value has its unit, such as ``80 mm``, or the word value before it."""
    text, unit = text.strip(), unit_of(factor)
    if state := named_state(factor, text) or {str(at): at for at in range(1, len(STATES) + 1)}.get(text):
        return FaceObservation(state=state)
    bare = text.removeprefix("value").removesuffix(unit).strip()
    try:
        is_number = bare != text and read_fraction(bare) is not None
    except ValueError as error:
        raise StudyError.because(f"Factor {factor.title}: {error}.") from None
    if not is_number:
        measured = f"a value such as “{factor.edges[2]:g} {unit}”" if unit else f"“value {factor.edges[2]:g}”"
        raise StudyError.because(f"Factor {factor.title} takes a state from 1 to 4, or {measured}, not {quoted(text)}.")
    return parse_part(FaceObservation, {"value": bare})
