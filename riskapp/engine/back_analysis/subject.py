"""What the model says of a back-analysis's subject, without the update that was adopted from it."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from riskapp.engine.boolean import Budget
from riskapp.engine.expressions import Expression, Floats, reference_to
from riskapp.engine.graphs import reached
from riskapp.engine.inputs.values import BASE, dependencies
from riskapp.engine.live.fault_tree import fault_tree_figures
from riskapp.engine.live.figures import FaultTreeQuery
from riskapp.engine.live.quantity import quantity_moments
from riskapp.engine.problems import StudyError, quoted
from riskapp.engine.study.document import Study
from riskapp.engine.study.experience import EXPOSURES, BackAnalysis
from riskapp.engine.study.fault_trees import Event, Parameter
from riskapp.engine.study.quantities import Beta, Gamma


@dataclass(frozen=True)
class Subject:
    adopts_as: Literal["value", "factor", "new_parameter"]
    values: Floats  # Shape (cases,).
    variance: float = 0.0  # Of its base value.
    kept_prior: Gamma | Beta | None = None


def holder(study: Study, item: BackAnalysis) -> Parameter | None:
    """The parameter of the adopted update, while the subject still rests on it."""
    used = reached({**dependencies(study), **study.gate_inputs}, [item.subject or ""])
    return next((each for each in study.parameters if each.name == item.parameter and each.name in used), None)


def subject_of(study: Study, item: BackAnalysis, budget: Budget) -> Subject:
    """Raises StudyError if the subject has no value, or none of the kind that the records count."""
    if not item.subject:
        raise StudyError([item.problem("needs a subject", field="subject", severity="unfinished")])
    leaf = next((each for each in study.inputs if each.name == item.subject), None)
    return _input(study, item, leaf) if leaf else _tree(study, item, item.subject, budget)


def _input(study: Study, item: BackAnalysis, leaf: Parameter | Event) -> Subject:
    if isinstance(leaf, Event):
        _require_counting(item, leaf.unit)
    if leaf.value is None or (isinstance(leaf, Event) and leaf.kind == "house"):
        raise _unfit(item, "has no probability or intensity to compare")
    adopted = holder(study, item)
    if item.prior and adopted and adopted.value == item.posterior and _fits(item.prior, item):
        mean, variance = quantity_moments(study, item.prior)
        return Subject("value", np.full(len(study.sections) + 1, mean), variance, item.prior)
    value = Expression(reference_to(leaf.name)) if isinstance(leaf, Parameter) else leaf.value
    mean, variance = quantity_moments(study, value)
    if mean < 0 or (item.counting == "per_demand" and mean > 1):
        raise _unfit(item, f"is no {'probability' if item.counting == 'per_demand' else 'intensity'}")
    return Subject("value", np.full(len(study.sections) + 1, mean), variance)


def _tree(study: Study, item: BackAnalysis, top: str, budget: Budget) -> Subject:
    if item.counting != "per_demand" and (factor := holder(study, item)):
        neutral = factor.model_copy(update={"value": 1.0})
        parameters = tuple(neutral if each is factor else each for each in study.parameters)
        study = study.model_copy(update={"parameters": parameters})
    figures = fault_tree_figures(study, FaultTreeQuery(top=top, node=top), budget)
    if (node := figures.nodes.get(top)) is None:
        raise _unfit(item, "is too hard to solve at once" if figures.state == "too_hard" else "is unfinished")
    _require_counting(item, node.unit)
    values = np.insert([each.value for each in figures.sections], BASE, node.value)
    return Subject("factor" if node.unit else "new_parameter", values)


def _fits(law: Gamma | Beta, item: BackAnalysis) -> bool:
    return isinstance(law, Beta) == (item.counting == "per_demand")


def _require_counting(item: BackAnalysis, unit: str | None) -> None:
    if (unit or "per_demand") != item.counting:
        measure = f"an intensity {unit.replace('_', ' ')}" if unit else "a probability"
        raise _unfit(item, f"has {measure}, and the records count {EXPOSURES[item.counting]}")


def _unfit(item: BackAnalysis, cause: str) -> StudyError:
    message = f"cannot be compared: {quoted(item.subject)} {cause}"
    return StudyError([item.problem(message, field="subject", severity="unfinished")])
