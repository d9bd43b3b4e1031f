"""Risk is the sum of weight × P(outcome) × damage over sections, risks and outcomes (Šejnoha et al., equation 2)."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from riskapp.engine.exposure import ratio
from riskapp.engine.expressions import Floats
from riskapp.engine.fn_curve import events_by_deaths, fn_curve
from riskapp.engine.fn_steps import fn_steps
from riskapp.engine.fn_verdict import fn_verdict, individual_risk
from riskapp.engine.inputs.deaths import add_rows
from riskapp.engine.inputs.values import BASE, Mask, Values
from riskapp.engine.insurance import expected_payment
from riskapp.engine.results import (
    BranchResult,
    OutcomeResult,
    PathStep,
    RiskResult,
    RowResult,
    SectionFigures,
    WorstScenario,
)
from riskapp.engine.scenarios import Scenario
from riskapp.engine.study.document import Weighting
from riskapp.engine.study.insurance import MONEY_KINDS
from riskapp.engine.study.scales import Basis


@dataclass(frozen=True)
class _Sums:
    """What adds over risks. Each array has one column for each case."""

    count: Floats
    weight: Floats
    log_of_none: Floats  # log P(no event)
    loss: Floats  # The upper bound, which for a gain comes from the lower count.
    low_loss: Floats
    deaths: Floats
    injured: Floats
    delay_days: Floats
    loss_by_kind: Floats  # Shape (kinds, cases).


@dataclass(frozen=True)
class _Part:
    """A risk, or the project, before it is written out."""

    sums: _Sums
    log_of_none: float
    events_by_deaths: Floats
    exact: bool


def risk_result(scenarios: Sequence[Scenario], values: Values, weighting: Weighting) -> RiskResult:
    quantified = [scenario for scenario in scenarios if scenario.plan.is_quantified]
    parts = [_part(scenario, weighting) for scenario in quantified]
    totals = _totals(_together(parts, values), values.everywhere, values)
    basis: Basis = "per_year" if any(scenario.plan.unit == "per_year" for scenario in scenarios) else "project"
    curve, criteria = totals["fn_curve"], values.study.criteria
    return RiskResult(
        **totals,
        weighting=weighting,
        basis=basis,
        fn_steps=fn_steps(quantified, weighting, curve),
        fn_verdict=fn_verdict(curve, basis, criteria, exact=totals["exact"]),
        individual_risk=individual_risk(totals["expected_fatalities"], basis, criteria),
        currency=values.study.currency,
        risks=[_row(scenario, part) for scenario, part in zip(quantified, parts, strict=True)],
        not_quantified=[scenario.plan.risk.name for scenario in scenarios if not scenario.plan.is_quantified],
        not_live=[risk.name for risk in values.study.risks if not risk.is_live],
        worst_scenario=_worst(quantified, values),
        expected_insured_loss=expected_payment(quantified, values),
    )


def _worst(scenarios: Sequence[Scenario], values: Values) -> WorstScenario | None:
    worst, most = None, 0.0
    for scenario in scenarios:
        counts = scenario.count.high * scenario.outcomes.high
        losses = np.where(counts > 0, scenario.damages.loss, 0)
        if losses.max() > most:
            row, column = np.unravel_index(np.argmax(np.where(losses == losses.max(), counts, 0)), losses.shape)
            most = losses[row, column]
            worst = WorstScenario(
                risk=scenario.plan.risk.name,
                outcome=int(row),
                section=None if column == BASE else values.study.sections[column - 1].name,
                loss=most,
                expected_count=counts[losses == most].sum(),
            )
    return worst


def _part(scenario: Scenario, weighting: Weighting) -> _Part:
    count, weight, damages = scenario.count, scenario.weight(weighting), scenario.damages
    low, high = weight.low * scenario.outcomes.low, weight.high * scenario.outcomes.high
    losses = low * damages.loss, high * damages.loss

    def log_of_none(count: Floats) -> Floats:
        with np.errstate(divide="ignore"):
            return np.log1p(-np.minimum(scenario.exposure.at_least_one(count), 1))

    sums = _Sums(
        count=count.high,
        weight=weight.high,
        log_of_none=log_of_none(count.high),
        loss=np.maximum(*losses).sum(axis=0),
        low_loss=np.minimum(*losses).sum(axis=0),
        deaths=(high * damages.deaths).sum(axis=0),
        injured=(high * damages.injured).sum(axis=0),
        delay_days=(high * damages.delay_days).sum(axis=0),
        loss_by_kind=np.array([(high * damages.money[kind]).sum(axis=0) for kind in MONEY_KINDS]),
    )
    by_deaths = events_by_deaths(high, scenario.death_distributions)
    return _Part(sums, float(log_of_none(count.high.sum())), by_deaths, scenario.exact)


def _together(parts: Sequence[_Part], values: Values) -> _Part:
    def total(name: str) -> Floats:
        nothing = np.zeros((len(MONEY_KINDS), values.cases) if name == "loss_by_kind" else values.cases)
        return sum((getattr(part.sums, name) for part in parts), nothing)

    return _Part(
        _Sums(**{field.name: total(field.name) for field in fields(_Sums)}),
        sum(part.log_of_none for part in parts),
        add_rows([np.zeros(1), *(part.events_by_deaths for part in parts)]),
        all(part.exact for part in parts),
    )


def _section_columns(covered: Mask) -> list[int]:
    return [int(column) for column in np.flatnonzero(covered) if column != BASE]


def _totals(part: _Part, covered: Mask, values: Values) -> dict[str, Any]:
    """The fields of ``results.Totals``."""
    sums = part.sums
    expected = {
        "expected_count": sums.count,
        "expected_loss": sums.loss,
        "expected_fatalities": sums.deaths,
        "expected_injuries": sums.injured,
        "expected_delay_days": sums.delay_days,
    }
    by_case = expected | {
        "probability_at_least_one": 0.0 - np.expm1(sums.log_of_none),
        "mean_damage": ratio(sums.loss, sums.weight),
        "intensity_per_metre": ratio(sums.count, values.metres_at_risk),
        "loss_per_metre": ratio(sums.loss, values.metres_at_risk),
    }
    rows = np.array(list(by_case.values())).T.tolist()
    return {name: figures.sum() for name, figures in expected.items()} | {
        "probability_at_least_one": 0.0 - np.expm1(part.log_of_none),
        "mean_damage": float(ratio(sums.loss.sum(), sums.weight.sum())),
        "exact": part.exact,
        "bounds": None if part.exact else (sums.low_loss.sum(), sums.loss.sum()),
        "loss_by_kind": dict(zip(MONEY_KINDS, sums.loss_by_kind.sum(axis=1), strict=True)),
        "fn_curve": fn_curve(part.events_by_deaths),
        "sections": [
            SectionFigures(name=values.study.sections[column - 1].name, **dict(zip(by_case, rows[column], strict=True)))
            for column in _section_columns(covered)
        ],
    }


def _row(scenario: Scenario, part: _Part) -> RowResult:
    weight, columns = part.sums.weight, _section_columns(scenario.exposure.covered)
    branches = []
    for names, initiators in scenario.plan.top_branches.items():
        share, mean_damage = scenario.branch_shares(initiators)
        branches.append(
            BranchResult(
                names=list(names),
                initiators=initiators,
                expected_count=float(share @ part.sums.count),
                expected_loss=float(mean_damage @ weight),
                loss_by_section=(mean_damage * weight)[columns].tolist(),
            )
        )
    return RowResult(
        **_totals(part, scenario.exposure.covered, scenario.values),
        name=scenario.plan.risk.name,
        outcomes=outcome_results(scenario, weight, ratio(weight, weight.sum(), scenario.exposure.share), columns),
        branches=branches,
    )


def outcome_results(scenario: Scenario, weight: Floats, where: Floats, columns: list[int]) -> list[OutcomeResult]:
    """Each path's figures. ``where`` is each case's share of the events, by which the means are taken."""
    damages, given_event = scenario.damages, scenario.outcomes.high
    probability = given_event @ where
    where_given_path = ratio(given_event * where, probability[:, None], where)
    loss = weight * given_event * damages.loss

    def mean(damage: Floats) -> list[float]:
        return list((where_given_path * damage).sum(axis=1))

    money = {kind: mean(damages.money[kind]) for kind in MONEY_KINDS}
    days, injured, deaths = mean(damages.delay_days), mean(damages.injured), mean(damages.deaths)
    return [
        OutcomeResult(
            sequence=path.sequence,
            path=[PathStep(event_tree=tree.name, fork=fork.name, branch=way.name) for tree, fork, way in path.steps],
            probability=probability[row],
            mean_damage=sum(amounts[row] for amounts in money.values()),
            damage_by_kind={kind: amounts[row] for kind, amounts in money.items()},
            delay_days=days[row],
            injured=injured[row],
            deaths=deaths[row],
            expected_loss=loss[row].sum(),
            probability_by_section=given_event[row, columns].tolist(),
            loss_by_section=loss[row, columns].tolist(),
        )
        for row, path in enumerate(scenario.plan.paths)
    ]
