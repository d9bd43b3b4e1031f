"""A frozen study with other values, computed with its own seed. Nothing is kept."""

from typing import Any

from pydantic import Field

from riskapp.engine.analysis import analyze
from riskapp.engine.boolean import Budget
from riskapp.engine.digest import Digest, digest_of
from riskapp.engine.live.excerpt import checked, excerpt_with_measures
from riskapp.engine.live.figures import TreeFigures
from riskapp.engine.measures.applying import TakenMeasures
from riskapp.engine.options import Options
from riskapp.engine.problems import StudyError, quoted
from riskapp.engine.review.authorship import SETTINGS
from riskapp.engine.review.numbers import with_number
from riskapp.engine.review.tracing import PRICES, counted_risks, find_item
from riskapp.engine.study.assignments import with_value
from riskapp.engine.study.document import Settings, Study
from riskapp.engine.study.fields import Flag, LongName, Name
from riskapp.engine.study.insurance import Insurance
from riskapp.engine.study.items import Item, Part
from riskapp.engine.study.parsing import parse_part

_SECONDS = 5.0


class TriedValue(Part):
    """At the address that a trace gives for an input."""

    collection: Name
    name: Name
    field: LongName = "value"
    section: Name | None = Field(default=None, description="Without it, sections keep the values that they have.")
    value: Any = Field(description="A number, a formula or a distribution.")


class WhatIf(Part):
    values: tuple[TriedValue, ...] = Field(default=(), max_length=500)
    measures: dict[Name, Flag] = Field(default={}, description="Whether each is taken, where that is to differ.")
    insurance: Insurance | None = Field(default=None, description="Other terms. Null keeps the baseline's.")


class StandingQuery(Part):
    options: Options
    not_quantified: int = Field(description="The open risks without numbers, which the study comes without.")


class StandingFigures(TreeFigures):
    digest: Digest | None = None
    loss_by_risk: dict[str, float] = Field(default={}, description="Expected.")


def tried(study: Study, what_if: WhatIf) -> Study:
    """As much of the study as its risk needs, with the other values. Raises StudyError for one that it cannot hold."""
    for each in what_if.values:
        study = _with(study, each)
    for name, is_taken in what_if.measures.items():
        measure = find_item(study, "measures", name)
        study = _replaced(study, measure.model_copy(update={"status": "adopted" if is_taken else "proposed"}))
    study = study.model_copy(update={"insurance": what_if.insurance or study.insurance})
    return excerpt_with_measures(study, counted_risks(study))


def _with(study: Study, tried: TriedValue) -> Study:
    if tried.collection == SETTINGS:
        if tried.name not in PRICES:
            raise StudyError.because(f"A what-if cannot change the setting {quoted(tried.name)}.")
        price = getattr(parse_part(Settings, {tried.name: tried.value}), tried.name)
        return study.model_copy(update={tried.name: price})
    item = find_item(study, tried.collection, tried.name)
    if tried.section is not None:
        return with_value(study, tried.name, tried.value, section=tried.section)
    return _replaced(study, with_number(item, tried.field, tried.value))


def _replaced(study: Study, item: Item) -> Study:
    items = tuple(item if each.key == item.key else each for each in getattr(study, item.collection))
    return study.model_copy(update={item.collection: items})


def standing_figures(study: Study, query: StandingQuery, budget: Budget) -> StandingFigures:
    """Only the risk after measures is computed, which gives the same trials as a run of both stages."""
    if faults := [problem for problem in checked(study) if problem.severity != "warning"]:
        raise StudyError(faults)
    taken, risks = TakenMeasures(study), tuple(risk.after_measures() for risk in study.risks)
    as_they_stand = tuple(
        risk.model_copy(update={"likelihood_after": None, "consequence_after": None}) for risk in risks
    )
    asked = query.options.model_dump(include={"samples", "sampling", "seed"})
    options = Options(**asked, time_budget=_SECONDS, memory_budget=budget.memory_bytes / 1e6)
    result = analyze(taken.study.model_copy(update={"risks": as_they_stand}), options)
    if not ((risk := result.standing) and (digest := digest_of(study, result))):
        raise StudyError.because("No risk of this baseline has numbers, so there is no figure to move.")
    if not risk.exact:
        return StandingFigures(state="too_hard")
    return StandingFigures(
        state="computed",
        problems=[warning for warning in result.warnings if warning.item is None],
        digest=digest.model_copy(
            update={
                "after_measures": bool(taken.measures) or risks != study.risks,
                "not_quantified": query.not_quantified,
            }
        ),
        loss_by_risk={row.name: row.expected_loss for row in risk.risks},
    )
