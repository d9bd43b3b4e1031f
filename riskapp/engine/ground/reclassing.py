"""What uses a Markov model's classes, once they are renamed, merged or dropped."""

from collections.abc import Mapping
from typing import Any, TypeVar

from riskapp.engine.study.ground import Observation
from riskapp.engine.study.items import Part
from riskapp.engine.study.quantities import GroundOutput

P = TypeVar("P", bound=Part)


def reclassed(part: P, model: str, becomes: Mapping[str, str | None]) -> P:
    """The part with each of these classes replaced by another, or forgotten if that is None."""

    def rewrite(value: Any) -> Any:
        if isinstance(value, Part):
            return reclassed(value, model, becomes)
        return tuple(map(rewrite, value)) if isinstance(value, tuple) else value

    changes: dict[str, Any] = {field: rewrite(value) for field, value in part}
    if isinstance(part, Observation):
        found = {name: becomes.get(old, old) if name == model else old for name, old in part.found.items()}
        changes["found"] = {name: new for name, new in found.items() if new}
    elif isinstance(part, GroundOutput) and part.model == model:
        changes["classes"] = tuple(dict.fromkeys(filter(None, (becomes.get(old, old) for old in part.classes))))
    return part.model_copy(update=changes)
