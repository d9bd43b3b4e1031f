"""Each record beside the model, all of them together, and the update that follows from them."""

from typing import Any, Literal

import numpy as np

from riskapp.engine.back_analysis import counts
from riskapp.engine.back_analysis.figures import (
    BackAnalysisFigures,
    BackAnalysisQuery,
    BayesianUpdate,
    Belief,
    Observed,
    Verdict,
)
from riskapp.engine.back_analysis.subject import Subject, subject_of
from riskapp.engine.boolean import Budget
from riskapp.engine.inputs.values import BASE
from riskapp.engine.live.excerpt import require_known
from riskapp.engine.measures.changes import model_names
from riskapp.engine.problems import StudyError
from riskapp.engine.stretches import excavated, left_of
from riskapp.engine.study.document import Study
from riskapp.engine.study.experience import BackAnalysis, Record
from riskapp.engine.study.quantities import Beta, Gamma

_WIDE = 10
_POINTS = 161
_MOST_DECADES = 6


def back_analysis_figures(study: Study, query: BackAnalysisQuery, budget: Budget) -> BackAnalysisFigures:
    """Raises StudyError if there is no such back-analysis."""
    known = {item.name: item for item in study.back_analyses}
    require_known(query.back_analysis, known, noun="back-analysis", field="back_analysis")
    item = known[query.back_analysis]
    try:
        subject = subject_of(study, item, budget)
        records = [_of_record(study, item, record, subject) for record in item.records]
    except StudyError as error:
        return BackAnalysisFigures(state="computed", problems=list(error.problems))
    if not (counted := [each for each in records if each]):
        return BackAnalysisFigures(state="computed", records=records)
    exposure = sum(each.exposure for each in counted)
    model = sum(each.expected for each in counted) / exposure
    total = _observed(item, sum(each.incidents for each in counted), exposure, model)
    if model <= 0 or (item.counting == "per_demand" and model >= 1):
        certain = item.problem(f"has no update: no record can move a value of {model:g}", severity="warning")
        return BackAnalysisFigures(state="computed", problems=[certain], records=records, total=total)
    update = _update(study, item, subject, total)
    return BackAnalysisFigures(state="computed", records=records, total=total, update=update)


def _of_record(study: Study, item: BackAnalysis, record: Record, subject: Subject) -> Observed | None:
    """What this project has driven counts section by section. Any other length takes the whole tunnel's mean."""
    metres = _driven(study) if record.exposure is None else [section.length for section in study.sections]
    if not (exposure := record.exposure or sum(metres)):
        return None
    model = np.average(subject.values[1:], weights=metres) if sum(metres) else subject.values[BASE]
    incidents = record.incidents
    if incidents is None:
        users = (risk for risk in study.risks if risk.likelihood and item.subject in model_names(risk.likelihood))
        incidents = sum(len(risk.occurrences) for risk in users)
    if item.counting == "per_demand" and incidents > exposure:
        raise StudyError([item.problem("has more occurrences in the register than demands", severity="unfinished")])
    return _observed(item, incidents, exposure, float(model))


def _driven(study: Study) -> list[float]:
    taken = excavated(study)
    left = (left_of(each.start, each.end, taken.get(each.tube, ())) for each in study.sections)
    return [each.length - sum(b - a for a, b in own) for each, own in zip(study.sections, left, strict=True)]


def _observed(item: BackAnalysis, incidents: int, exposure: float, model: float) -> Observed:
    interval = counts.binomial_interval if item.counting == "per_demand" else counts.poisson_interval
    low, high = interval(incidents, exposure, item.confidence / 100)
    verdict: Verdict = "model_too_low" if model < low else "model_too_high" if model > high else "agree"
    return Observed(
        exposure=exposure,
        incidents=incidents,
        rate=incidents / exposure,
        interval=(low, high),
        model=model,
        expected=model * exposure,
        verdict=verdict,
        is_weak=high > _WIDE * low,
    )


def _update(study: Study, item: BackAnalysis, subject: Subject, total: Observed) -> BayesianUpdate:
    """A tree's intensity is linear in its initiators, so a factor on them all is updated by the expected count."""
    times = total.model if subject.adopts_as == "factor" else 1.0
    mean = total.model / times
    variance = subject.variance or mean**2 * counts.relative_variance(item.error_factor)
    matching = counts.beta_with if item.counting == "per_demand" else counts.gamma_with
    prior = subject.kept_prior or matching(mean, variance)
    posterior = counts.updated(prior, total.incidents, total.exposure * times)
    origin: Literal["distribution", "error_factor"] = "distribution" if subject.variance else "error_factor"
    before, after = counts.distribution(prior, times), counts.distribution(posterior, times)
    highest = max(before.isf(1e-3), after.isf(1e-3))
    lowest = min(max(before.ppf(5e-3), highest / 10**_MOST_DECADES), max(after.ppf(5e-3), after.mean() / 1e4))
    return BayesianUpdate(
        adopts_as=subject.adopts_as,
        prior_from="adoption" if subject.kept_prior else origin,
        prior=_belief(prior, before, lowest, highest),
        posterior=_belief(posterior, after, lowest, highest),
        is_adopted=any(each.name == item.parameter and each.value == posterior for each in study.parameters),
    )


def _belief(law: Gamma | Beta, distribution: Any, lowest: float, highest: float) -> Belief:
    """Its own quantiles are among the points, so that a narrow peak is not stepped over."""
    own = distribution.ppf(np.linspace(0.001, 0.999, _POINTS // 4))
    values = np.unique(np.clip(np.append(np.geomspace(lowest, highest, _POINTS), own), lowest, highest))
    with np.errstate(all="ignore"):
        density = distribution.pdf(values) * values * np.log(10)
    finite = np.isfinite(density)
    return Belief(
        law=law,
        mean=distribution.mean(),
        percentiles={str(each): distribution.ppf(each / 100) for each in (5, 50, 95)},
        curve=list(zip(values[finite].tolist(), density[finite].tolist(), strict=True)),
    )
