"""A route as a study of its own, in which each kind of incident is a risk per year."""

from riskapp.engine.expressions import Expression
from riskapp.engine.study.assessments import EventTreeConsequence, NumberLikelihood
from riskapp.engine.study.criteria import Criteria
from riskapp.engine.study.document import ITEM_TYPES, MODEL_COLLECTIONS, Study
from riskapp.engine.study.measures import Objective
from riskapp.engine.study.risks import Risk
from riskapp.engine.study.routes import Route

DAYS_A_YEAR = 365

_KEPT = {*MODEL_COLLECTIONS, "common_cause_groups", "tubes", "sections", "surface_categories", "surface_strips"}
_KEPT |= {"ground_models", "boreholes", "faces"}


def study_of(study: Study, route: Route) -> Study:
    """The sections' own values hold for the tunnel alone."""
    own = {each.parameter: each.value for each in route.values}
    risks = [
        Risk(
            name=f"{incident.hazard.replace('_', ' ')} {place}",
            likelihood=NumberLikelihood(
                kind="number",
                unit="per_year",
                value=Expression(f"({incident.rate}) * ({route.traffic}) * ({route.length}) * {DAYS_A_YEAR} / 1e9"),
            ),
            consequence=EventTreeConsequence(kind="event_tree", event_tree=incident.event_tree),
        )
        for place, incident in enumerate(route.incidents, start=1)
    ]
    return study.model_copy(
        update={
            **{each.collection: () for each in ITEM_TYPES if each.collection not in _KEPT},
            "parameters": tuple(
                each.model_copy(update={"value": own[each.name]}) if each.name in own else each
                for each in study.parameters
            ),
            "overrides": tuple(each for each in study.overrides if route.role == "tunnel" and each.input not in own),
            "risks": tuple(risks),
            "objective": Objective(),
            "criteria": Criteria(),
        }
    )
