"""A project's move to a newer version: what it would change, what that does to the risk, and the move itself."""

from typing import NamedTuple

from django.db import transaction
from django.shortcuts import get_object_or_404

from riskapp.accounts.models import User
from riskapp.api.errors import ConflictError, invalid
from riskapp.engine import Study
from riskapp.engine.live.totals import TotalFigures, TotalsQuery
from riskapp.engine.measures.changes import model_names
from riskapp.engine.problems import listed, quoted
from riskapp.figures.engines import figures_of
from riskapp.formats.libraries import Fragment
from riskapp.library import project_bodies as bodies
from riskapp.library.bodies import ListedVersion
from riskapp.library.fragments.names import (
    MODEL,
    Key,
    following,
    key_in,
    key_of,
    library_items,
    reach,
    reach_whole,
    translated,
)
from riskapp.library.fragments.placing import Placing, place, suggesting
from riskapp.library.fragments.upgrading import Upgraded, upgraded
from riskapp.library.links import Places
from riskapp.library.models import Taking, Version
from riskapp.library.plans import Plan, require_unchanged
from riskapp.library.services import version_for
from riskapp.library.taking import stand_on, takings_of
from riskapp.projects.models import Project
from riskapp.projects.roles import Right
from riskapp.projects.writes import writing
from riskapp.studies.building import build_study, holding_still
from riskapp.studies.names import free_name


class _Planned(NamedTuple):
    version: Version
    fragment: Fragment
    placing: Placing
    shared: set[Key]  # By the library's names.
    merged: Upgraded
    plan: Plan
    tops: tuple[str | None, str | None]  # Before and after, by the project's names.


def preview_upgrade(
    *, user: User, project: Project, taking_id: int, asked: bodies.UpgradeChoices
) -> bodies.UpgradePreview:
    with transaction.atomic(), holding_still(project) as project:
        taking = get_object_or_404(takings_of(project), pk=taking_id)
        planned = _planned(user, taking, asked, Places(project))
    version, plan = planned.version, planned.plan
    problems, after = plan.problems(planned.fragment), plan.after()
    touched = {*plan.changes, *(planned.placing.in_project((MODEL, name)) for name in planned.fragment.roots)}
    risks = _risks_using(after, touched)
    since = version.entry.versions.filter(number__gt=taking.version.number, number__lte=version.number)

    def totals(study: Study, top: str | None) -> TotalFigures:
        return figures_of(TotalFigures, study, TotalsQuery(risks=risks, top=top), person=user.pk)

    return bodies.UpgradePreview(
        study_revision=project.study_revision,
        problems=problems,
        version=version.number,
        notes=[ListedVersion.of(each) for each in since.defer("content").order_by("number")],
        incoming=planned.merged.incoming,
        own=planned.merged.own,
        clashes=planned.placing.clashes,
        before=totals(plan.study, planned.tops[0]),
        after=None if any(each.severity == "invalid" for each in problems) else totals(after, planned.tops[1]),
    )


def upgrade(*, user: User, project_id: int, taking_id: int, asked: bodies.Upgrade) -> Taking:
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        taking, places = get_object_or_404(takings_of(write.project), pk=taking_id), Places(write.project)
        require_unchanged(write.project, asked.study_revision)
        planned = _planned(user, taking, asked, places)
        if unsettled := [each.name for each in planned.merged.incoming if each.outcome == "conflict" and not each.keep]:
            message = f"The project and the library have both changed {listed(unsettled)}. Choose a side for each."
            raise ConflictError(message, code="unsettled")
        with write.amending(taking):
            stand_on(taking, planned.version)
        planned.plan.apply(write, places)
        taking.links = Places(write.project).links(planned.fragment.items(), planned.placing.names, planned.shared)
        taking.save(update_fields=["links"])
    return taking


def _planned(user: User, taking: Taking, asked: bodies.UpgradeChoices, places: Places) -> _Planned:
    old, version = taking.version, version_for(user, taking.version.entry_id, asked.version)
    if version.number <= old.number:
        raise invalid(f"The project has version {old.number} of {quoted(taking)}, and {version.number} is no newer.")
    study, base, new, linked = build_study(taking.project), old.fragment(), version.fragment(), places.of(taking)
    own = library_items(study)
    names = {key: link.place.name for key, link in linked.items()}
    taken = {name for _, name in own} | {item.name for item in (*base.items(), *new.items())}
    for item in base.items():  # One that the project has deleted may have lost its name to another.
        if (key := key_of(item)) not in names:
            names[key] = free_name(item.name, taken) if key in own else item.name
            taken.add(names[key])
    # What the project has added to these trees under a name that the library now uses too is the same thing.
    in_trees = reach_whole(own, ((MODEL, names[MODEL, name]) for name in base.roots)) & own.keys()
    others = takings_of(taking.project).filter(version__entry__library=old.entry.library).exclude(pk=taking.pk)
    placing = place(new, own, asked.names, relatives=places.relatives(others), settled=names, same=in_trees)
    shared = {key for key, link in linked.items() if link.shared}
    shared |= {key for key in placing.shared if placing.in_project(key) not in in_trees}

    pairs = [
        (placing.in_project((MODEL, was)), placing.in_project((MODEL, now)))
        for was, now in ((base.top, new.top), (base.event_tree, new.event_tree))
        if was and now and (MODEL, was) in linked
    ]
    risks = [following(risk, {was: now[1] for was, now in pairs}) for risk in study.risks]
    merged = upgraded(
        study.model_copy(update={"risks": tuple(risks)}),
        base=translated(suggesting(base, str(old)), placing.names),
        new=translated(suggesting(new, str(version)), placing.names),
        roots=[now for _, now in pairs],
        keep={key_in(choice.collection, choice.name): choice.keep for choice in asked.choices},
        shared=map(placing.in_project, shared),
    )
    moved = {key_of(now): now for was, now in zip(study.risks, risks, strict=True) if now is not was}
    tops = (pairs[0][0][1], pairs[0][1][1]) if base.top and (MODEL, base.top) in linked else (None, None)
    return _Planned(version, new, placing, shared, merged, Plan(study, merged.changes | moved), tops)


def _risks_using(study: Study, keys: set[Key]) -> list[str]:
    own = library_items(study)
    used = ((risk, [(MODEL, name) for name in model_names(risk)]) for risk in study.risks if risk.is_live)
    return [risk.name for risk, names in used if names and not keys.isdisjoint(reach(own, names))]
