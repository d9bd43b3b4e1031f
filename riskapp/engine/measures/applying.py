"""A study as it is once some measures are taken."""

from collections.abc import Sequence
from functools import cached_property
from math import prod

from riskapp.engine.expressions import Expression, reference_to
from riskapp.engine.measures.changes import Changes, Reach, changes_by_input
from riskapp.engine.study.alignment import Override
from riskapp.engine.study.document import MODEL_COLLECTIONS, Study
from riskapp.engine.study.fault_trees import Parameter
from riskapp.engine.study.measures import Measure
from riskapp.engine.study.quantities import Quantity
from riskapp.engine.study.risks import Risk


def with_measures(study: Study, measures: Sequence[Measure]) -> Study:
    """The measures must not clash. The study that this gives has none of its own.

    An input's former values move to a parameter beside it, so that a distribution which a factor multiplies in one
    section is still drawn once for all.
    """
    inputs, overrides = {item.name: item for item in study.inputs}, list(study.overrides)
    names_in_use = {item.name for collection in MODEL_COLLECTIONS for item in getattr(study, collection)}
    formers = []
    for names, changes in changes_by_input(study, measures).items():
        if (value := inputs[names[0]].value) is None:
            continue
        former = f"{names[0]} before measures"
        while former in names_in_use:
            former += "*"
        names_in_use.add(former)
        formers.append(Parameter.model_construct(name=former, value=value))
        moved = [each.model_copy(update={"input": former}) for each in overrides if each.input == names[0]]
        overrides = [each for each in overrides if each.input not in names] + moved
        sections = dict.fromkeys(section for _, change in changes for section in change.sections)
        for name in names:
            inputs[name] = inputs[name].model_copy(update={"value": _changed(former, changes, None)})
            overrides += [
                Override.model_construct(section=section, input=name, value=_changed(former, changes, section))
                for section in sections
            ]
    return study.model_copy(
        update={
            "parameters": (*(inputs[item.name] for item in study.parameters), *formers),
            "events": tuple(inputs[item.name] for item in study.events),
            "overrides": tuple(overrides),
            "measures": (),
        }
    )


def _changed(former: str, changes: Changes, section: str | None) -> Quantity:
    here = [change for _, change in changes if not change.sections or section in change.sections]
    for change in here:
        if change.value is not None:
            return change.value
    factors = [change.factor for change in here if change.factor is not None]
    return Expression(f"{reference_to(former)} * {prod(factors)!r}" if factors else reference_to(former))


class TakenMeasures:
    """Those that are adopted or in place. They make the figures after measures, with each risk's second assessment."""

    def __init__(self, study: Study) -> None:
        self._before = study
        self.measures = [measure for measure in study.measures if measure.is_taken and measure.changes]
        self._reach = Reach(study, self.measures)

    @cached_property
    def study(self) -> Study:
        return with_measures(self._before, self.measures) if self.measures else self._before

    def reach(self, risk: Risk) -> bool:
        """Whether they change an input of the risk as it is assessed after measures."""
        return bool(self.measures and self._reach.of_risk(risk.after_measures()))
