"""The risk that remains ahead of the faces, once part of the tunnel is excavated."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from riskapp.engine.exposure import ratio
from riskapp.engine.expressions import Floats
from riskapp.engine.inputs.values import Values
from riskapp.engine.results import AheadResult, Remainder, RiskResult
from riskapp.engine.risk import risk_result
from riskapp.engine.scenarios import Scenario
from riskapp.engine.stretches import Stretches, excavated, left_of
from riskapp.engine.study.document import Study
from riskapp.engine.study.risks import Risk


class Ahead(Values):
    """The inputs over what is still to be excavated of each section: its own ground, and the surface above it."""

    def __init__(self, study: Study) -> None:
        taken = excavated(study)
        self.spans = [left_of(each.start, each.end, taken.get(each.tube, ())) for each in study.sections]
        self._left = Stretches(study, self.spans)
        super().__init__(study)
        self.metres_at_risk = np.append(0.0, self._left.by_case(self._left.ends - self._left.starts)[1:])

    @cached_property
    def stretches(self) -> Stretches:
        # A finished section keeps its whole length here, so that its inputs, which count for nothing, are numbers.
        sections = zip(self.study.sections, self.spans, strict=True)
        return Stretches(self.study, (spans or [(section.start, section.end)] for section, spans in sections))

    def within(self, value: Floats, highest: float) -> Floats:
        return np.clip(value, 0, highest)

    def part_at_risk(self, risk: Risk) -> Floats:
        if risk.phase == "operation":
            return np.asarray(1.0)
        if risk.chainage is None:
            return ratio(self.metres_at_risk, self.lengths)
        left, start, end = self._left, risk.chainage.start, risk.chainage.end
        if start == end:
            return np.minimum(left.by_case(((left.starts <= start) & (start <= left.ends)).astype(float)), 1)
        return ratio(left.by_case(left.overlap(start, end)), self.lengths_under(risk))


def ahead_result(rows: Sequence[Scenario], later_rows: Sequence[Scenario] | None) -> AheadResult | None:
    """None before any excavation, and for figures per year, which excavation does not lower."""
    if not rows or any(row.plan.unit == "per_year" for row in rows):
        return None
    study = rows[0].values.study
    if not (study.sections and excavated(study)):
        return None
    values = Ahead(study)

    def risk_in(stage: Sequence[Scenario]) -> RiskResult:
        own = stage[0].values.study
        trees = stage[0].trees.under(values if own is study else Ahead(own))
        risk = risk_result([Scenario(row.plan, trees) for row in stage], trees.values, study.weighting)
        # The criteria are stated for the whole length and duration.
        return risk.model_copy(update={"fn_verdict": None, "individual_risk": None})

    return AheadResult(
        length=values.metres_at_risk.sum(),
        stretches=[
            Remainder(section=section.name, start=start, end=end)
            for section, spans in zip(study.sections, values.spans, strict=True)
            for start, end in spans
        ],
        risk=risk_in(rows),
        after_measures=risk_in(later_rows) if later_rows else None,
    )
