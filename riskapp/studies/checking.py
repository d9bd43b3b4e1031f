"""A project's problems, found without reading the risks that cannot have or cause one.

A stored risk is valid. It can be unfinished only by where it lies or by its unit, and it bears on the model only by
using a tree. A measure that is taken can also put a parameter out of the range that a risk needs.
"""

from typing import Any

from django.core.cache import cache
from django.db.models import Q, QuerySet

from riskapp.engine import Problem, check
from riskapp.engine.study.measures import TAKEN
from riskapp.engine.study.risks import LIVE
from riskapp.projects.models import Project
from riskapp.studies.building import build_model, holding_still
from riskapp.studies.mentions import TREES, risks_using
from riskapp.studies.storing import rows_of

_FOR_THE_WORKS = ("probability", "count", "per_metre")


def problems_of(project: Project) -> list[Problem]:
    """What ``check`` gives for the whole study."""
    with holding_still(project) as project:
        live: QuerySet[Any] = rows_of(project, "risks").filter(Q(status__in=LIVE))
        placed, key = _perhaps_misplaced(project, live)
        has_measures = rows_of(project, "measures").filter(Q(status__in=TAKEN)).exists()
        ids = set(placed.values()) | risks_using(project, *TREES, *(["parameters"] if has_measures else []))
        per_year = live.filter(_has_unit("per_year")).values_list("name", "pk")
        # One risk of each basis shows whether the two are mixed.
        first_per_year = dict(per_year[:1])
        ids |= {*first_per_year.values(), *live.filter(_has_unit(*_FOR_THE_WORKS)).values_list("pk", flat=True)[:1]}
        problems = check(build_model(project, risks=lambda _: ids))
        faulty = {problem.item for problem in problems if problem.collection == "risks"}
        if faulty & first_per_year.keys():
            problems = check(build_model(project, risks=lambda _: ids | set(dict(per_year).values())))
    if key and all(problem.severity != "invalid" for problem in problems):  # An invalid study hides the rest.
        cache.set(key, (project.latest_revision, [row for name, row in placed.items() if name in faulty]), None)
    return problems


def _perhaps_misplaced(project: Project, live: QuerySet[Any]) -> tuple[dict[str, int], str | None]:
    """The ids of such risks by name, and the key under which to remember those that prove to be.

    A risk that was found in place stays so until it or a section changes.
    """
    if not rows_of(project, "sections").exists():
        return dict(live.filter(_has_unit("per_metre")).values_list("name", "pk")), None
    last = project.changes.filter(collection="sections").values_list("at", flat=True).latest("pk")
    key = f"misplaced:{project.pk}:{last.timestamp()}"
    revision, misplaced = cache.get(key, (0, []))
    unsure = live.filter(Q(revision__gt=revision) | Q(pk__among=misplaced), Q(chainage__isnull=False))
    return dict(unsure.filter(_has_unit("per_year", *_FOR_THE_WORKS)).values_list("name", "pk")), key


def _has_unit(*units: str) -> Q:
    sides = ("likelihood", "likelihood_after")
    return Q(*((f"{side}__unit", unit) for side in sides for unit in units), _connector=Q.OR)
