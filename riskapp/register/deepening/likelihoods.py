"""From a likelihood class to a number, and from either to a fault tree with the same figure."""

import re
from math import expm1, log1p
from typing import Any

from riskapp.engine.problems import figure, quoted
from riskapp.engine.study.assessments import ClassLikelihood, FaultTreeLikelihood, LikelihoodUnit, NumberLikelihood
from riskapp.register.deepening.steps import Step, middle

MAX_CAUSES = 50
_LONGEST_CAUSE = 500
_BULLET = re.compile(r"^\s*(?:[-*•–]|\d{1,2}[.)])\s+")


def to_number(step: Step) -> None:
    number, source = _guess(step)
    step.changes[step.field_of("likelihood")] = number.model_dump(mode="json")
    if source:
        step.mark_illustrative(source)


def to_fault_tree(step: Step, *, from_causes: bool) -> str:
    """Gives the new top gate."""
    risk = step.risk
    if step.is_after and not risk.likelihood_after and isinstance(risk.likelihood, FaultTreeLikelihood):
        if from_causes:
            raise step.refusal("has its causes in the fault tree from before measures", field="from_causes")
        fails = step.add(
            "events", "measures_fail", label="The measures fail", value=1.0, symbol="undeveloped", illustrative=True
        )
        return step.add("gates", "top", label=step.label, kind="and", inputs=[risk.likelihood.top, fails])
    number, source = _guess(step)
    value, unit = _for_a_tree(step, number, source)
    event: dict[str, Any] = {"symbol": "undeveloped", **step.provenance(source)}
    if unit != "probability":
        event |= {"kind": "initiator", "unit": unit}
    causes = _causes(step) if from_causes else ["Causes not yet developed"]
    if len(causes) > 1:
        value = _equal_share(step, value, unit, len(causes), source)
        event |= {"illustrative": True, "notes": f"One of {len(causes)} equal shares of the guess."}
    role = "cause_{}" if from_causes else "guess"
    inputs = [
        step.add("events", role.format(place), label=cause, value=value, **event)
        for place, cause in enumerate(causes, start=1)
    ]
    return step.add("gates", "top", label=step.label, kind="or", inputs=inputs)


def _guess(step: Step) -> tuple[NumberLikelihood, str | None]:
    """The present likelihood as a number, and where that comes from if it is made up from a class."""
    given = (step.is_after and step.risk.likelihood_after) or step.risk.likelihood
    if isinstance(given, NumberLikelihood):
        return given, None
    if not isinstance(given, ClassLikelihood):
        raise step.refusal("has no likelihood class or number to start from")
    matrix = step.study.matrix
    value = middle(matrix.likelihood, given.value)
    unit: LikelihoodUnit = "per_year" if matrix.basis == "per_year" else "probability" if value <= 1 else "count"
    source = f"The middle of the likelihood class {quoted(matrix.likelihood.classes[given.value - 1])}."
    return NumberLikelihood(kind="number", value=value, unit=unit), source


def _for_a_tree(step: Step, number: NumberLikelihood, source: str | None) -> tuple[Any, LikelihoodUnit]:
    """A tree has no count over the works. Spread over the risk's metres, a count keeps every figure."""
    value = number.model_dump(mode="json")["value"]
    if number.unit != "count":
        return value, number.unit
    values = step.values
    if metres := float(values.lengths_under(step.risk).sum()):
        return f"{_parameter(step, 'count', value, 'events over the works', source)} / {metres:.15g}", "per_metre"
    if step.study.weighting == "at_least_one":
        return f"1 - exp(-{_parameter(step, 'count', value, 'events over the works', source)})", "probability"
    if (most := float(values.spread(values.of(number.value)).max())) > 1:
        raise step.refusal(
            f"is expected {figure(most)} times, which a fault tree can give only as an intensity per metre: "
            "lay out the sections first, and give the risk some length of them"
        )
    return value, "probability"


def _parameter(step: Step, role: str, value: Any, unit: str, source: str | None) -> str:
    return step.add("parameters", role, label=step.label, value=value, unit=unit, **step.provenance(source))


def _causes(step: Step) -> list[str]:
    """One for each line of the row's cause, or each part between semicolons."""
    parts = (_BULLET.sub("", part).strip()[:_LONGEST_CAUSE] for part in re.split(r"[;\r\n]", step.risk.cause))
    causes = list(dict.fromkeys(filter(None, parts)))
    if not 0 < len(causes) <= MAX_CAUSES:
        cause = f"lists {len(causes)} causes, and a tree can start from 1 to {MAX_CAUSES}"
        raise step.refusal(cause, field="from_causes")
    return causes


def _equal_share(step: Step, value: Any, unit: LikelihoodUnit, count: int, source: str | None) -> Any:
    """The value that each of several independent causes needs for their OR to keep the whole."""
    if isinstance(value, float):
        if unit != "probability":
            return value / count
        return 1.0 if value == 1 else -expm1(log1p(-value) / count)
    # A distribution stays one draw for all the causes.
    whole = f"({value})" if isinstance(value, str) else _parameter(step, "guess", value, unit.replace("_", " "), source)
    return f"1 - max(0, 1 - {whole})^(1 / {count})" if unit == "probability" else f"{whole} / {count}"
