"""The part of a study on which one tree or one quantity depends."""

from collections.abc import Collection, Iterable, Sequence

from riskapp.engine.checks import check
from riskapp.engine.checks.links import did_you_mean
from riskapp.engine.graphs import reached
from riskapp.engine.inputs.values import BASE, dependencies
from riskapp.engine.measures.changes import model_names, model_uses
from riskapp.engine.problems import Problem, StudyError, quoted
from riskapp.engine.study.document import ITEM_TYPES, MODEL_COLLECTIONS, Study
from riskapp.engine.study.measures import Objective
from riskapp.engine.study.risks import Risk

ALIGNMENT = {"tubes", "sections", "surface_categories", "surface_strips", "ground_models", "boreholes", "faces"}


def excerpt(study: Study, names: Iterable[str], risk: Risk | None = None) -> Study:
    """The whole alignment, this one risk, and of the model what it and the names use."""
    kept = reached(model_uses(study, dependencies(study)), [*names, *(model_names(risk) if risk else ())])
    model = {name: tuple(item for item in getattr(study, name) if item.name in kept) for name in MODEL_COLLECTIONS}
    return study.model_copy(
        update={
            **{each.collection: () for each in ITEM_TYPES if each.collection not in ALIGNMENT},
            **model,
            "objective": Objective(),
            "overrides": tuple(override for override in study.overrides if override.input in kept),
            "common_cause_groups": tuple(each for each in study.common_cause_groups if kept & set(each.members)),
            "risks": (risk,) if risk else (),
        }
    )


def excerpt_with_measures(study: Study, risks: Sequence[Risk], names: Iterable[str] = ()) -> Study:
    """Likewise for any risks, and with the measures."""
    used = (name for item in (*risks, *study.measures) for name in model_names(item))
    return excerpt(study, [*names, *used]).model_copy(update={"risks": tuple(risks), "measures": study.measures})


def checked(study: Study) -> list[Problem]:
    """The problems of a study that could be stored. Raises StudyError for any other."""
    problems = check(study)
    if faults := [problem for problem in problems if problem.severity == "invalid"]:
        raise StudyError(faults)
    return problems


def own_problems(study: Study) -> list[Problem]:
    """Those of an excerpt, without the alignment's."""
    return [problem for problem in checked(study) if problem.collection not in ALIGNMENT]


def require_known(name: str, known: Collection[str], *, noun: str, field: str) -> None:
    if name not in known:
        message = f"There is no {noun} {quoted(name)}{did_you_mean(name, known)}."
        raise StudyError([Problem(severity="invalid", message=message, field=field)])


def column_of(section: str | None, study: Study) -> int:
    """The section's case, or the base case."""
    if section is None:
        return BASE
    names = [each.name for each in study.sections]
    require_known(section, names, noun="section", field="section")
    return names.index(section) + 1
