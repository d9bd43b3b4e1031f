"""A result in the few figures by which one project, option or issue is set beside another."""

from pydantic import Field

from riskapp.engine.fn_verdict import Zone
from riskapp.engine.results import FnCurve, ProbableMaximumLoss, Result, RiskResult
from riskapp.engine.study.document import Study
from riskapp.engine.study.insurance import PmlMeaning
from riskapp.engine.study.items import Part
from riskapp.engine.study.scales import Basis


class Digest(Part):
    """Of the risk that the project is left with after its measures."""

    currency: str
    basis: Basis
    exact: bool = Field(description="If false, the figures are upper bounds.")
    after_measures: bool = Field(description="If false, no measure changes a number.")
    risks: int = Field(description="Those that are in the figures.")
    not_quantified: int = Field(description="Those that are not, for lack of numbers.")
    expected_loss: float
    expected_fatalities: float
    expected_delay_days: float
    expected_insured_loss: float | None = Field(description="Null without insurance terms.")
    insured_sampling_error: float | None = Field(description="If that is the mean of the simulation.")
    pml: ProbableMaximumLoss | None
    tail_mean: float | None = Field(description="Of the loss, beyond the tail percentile.")
    tail_percentile: float
    trials: int | None
    cost_of_measures: float = Field(description="Of those that are adopted or in place.")
    fn_curve: FnCurve
    fn_zone: Zone | None
    fn_verdict: str | None


def probable_maximum_loss(risk: RiskResult, meaning: PmlMeaning) -> ProbableMaximumLoss | None:
    if meaning == "worst_scenario":
        return ProbableMaximumLoss(meaning=meaning, value=risk.worst_scenario.loss) if risk.worst_scenario else None
    if not (risk.loss and risk.simulation):
        return None
    insured = risk.simulation.insured if meaning == "insured" else None
    total, percentile = insured or risk.loss, risk.simulation.tail_percentile
    return ProbableMaximumLoss(
        meaning="insured" if insured else "percentile",
        value=total.percentiles[f"{percentile:g}"],
        percentile=percentile,
        sampling_error=total.percentile_errors[f"{percentile:g}"],
    )


def digest_of(study: Study, result: Result) -> Digest | None:
    """None if no risk has numbers."""
    if not (risk := result.standing):
        return None
    simulation, verdict = risk.simulation, risk.fn_verdict
    sampled = simulation.insured if simulation and risk.expected_insured_loss is None else None
    return Digest(
        currency=risk.currency,
        basis=risk.basis,
        exact=risk.exact,
        after_measures=risk is result.after_measures,
        risks=len(risk.risks),
        not_quantified=len(risk.not_quantified),
        expected_loss=risk.expected_loss,
        expected_fatalities=risk.expected_fatalities,
        expected_delay_days=risk.expected_delay_days,
        expected_insured_loss=sampled.mean if sampled else risk.expected_insured_loss,
        insured_sampling_error=sampled.sampling_error if sampled else None,
        pml=risk.pml,
        tail_mean=risk.loss.tail_mean if risk.loss else None,
        tail_percentile=study.tail_percentile,
        trials=simulation.trials if simulation else None,
        cost_of_measures=sum(measure.cost for measure in study.measures if measure.is_taken),
        fn_curve=risk.fn_curve,
        fn_zone=verdict.zone if verdict else None,
        fn_verdict=verdict.sentence if verdict else None,
    )
