"""Taking a version into a project, and what the project has taken."""

from collections import Counter
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from riskapp.accounts.models import User
from riskapp.api.errors import invalid
from riskapp.engine import Study
from riskapp.engine.live.excerpt import require_known
from riskapp.engine.problems import quoted
from riskapp.engine.study.assessments import EventTreeConsequence, FaultTreeLikelihood
from riskapp.engine.study.risks import Risk
from riskapp.formats.libraries import Fragment
from riskapp.library import project_bodies as bodies
from riskapp.library.fragments.names import MODEL, key_of, library_items
from riskapp.library.fragments.placing import Placing, place, taken_items
from riskapp.library.links import Places
from riskapp.library.models import Entry, Taking, Version
from riskapp.library.plans import Plan, require_unchanged
from riskapp.library.services import version_for
from riskapp.projects.models import Project
from riskapp.projects.roles import Right
from riskapp.projects.writes import writing
from riskapp.studies.building import build_study, holding_still
from riskapp.studies.names import next_reference


class _Planned(NamedTuple):
    version: Version
    fragment: Fragment
    placing: Placing
    plan: Plan
    risk: str | None


def takings_of(project: Project) -> QuerySet[Taking]:
    return Taking.objects.filter(project=project).select_related("version__entry__library").order_by("pk")


def preview_take(*, user: User, project: Project, take: bodies.Take) -> bodies.TakePreview:
    with transaction.atomic(), holding_still(project) as project:
        version, fragment, placing, plan, risk = _planned(user, project, take, Places(project))
    present = {key_of(item) for item in plan.study.items()}
    return bodies.TakePreview(
        study_revision=project.study_revision,
        problems=plan.problems(fragment),
        version=version.number,
        added=Counter(item.collection for key, item in plan.changes.items() if item and key not in present),
        clashes=placing.clashes,
        risk=risk,
    )


def take_version(*, user: User, project_id: int, take: bodies.Take) -> tuple[Taking, str | None]:
    """Gives the taking, and the name of the row that rests on it."""
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        require_unchanged(write.project, take.study_revision)
        places = Places(write.project)
        version, fragment, placing, plan, risk = _planned(user, write.project, take, places)
        taking = Taking(project=write.project, links=[])
        stand_on(taking, version)
        write.create([taking])  # First, so that it heads the write in the history.
        plan.apply(write, places)
        taking.links = Places(write.project).links(fragment.items(), placing.names, placing.shared)
        taking.save(update_fields=["links"])
    return taking, risk


def stand_on(taking: Taking, version: Version) -> None:
    taking.version, taking.library_name, taking.entry_label = version, version.entry.library.name, str(version.entry)


def forget(*, user: User, project_id: int, taking_id: int, revision: int) -> None:
    """The items stay, with their suggestions. Newer versions are no longer offered."""
    with writing(Right.EDIT, user=user, project_id=project_id) as write:
        write.delete(get_object_or_404(takings_of(write.project), pk=taking_id), seen=revision)


def _planned(user: User, project: Project, take: bodies.Take, places: Places) -> _Planned:
    version = version_for(user, take.entry, take.version)
    if version.entry.retired:
        raise invalid(f"{quoted(version.entry)} is retired: its maintainers no longer offer it.", field="entry")
    study, fragment = build_study(project), version.fragment()
    if fragment.face_model:
        raise invalid(
            f"{quoted(version.entry)} is a face model. Write it to the project's face-models/.", field="entry"
        )
    own = library_items(study)
    relatives = places.relatives(takings_of(project).filter(version__entry__library=version.entry.library))
    placing = place(fragment, own, take.names, relatives=relatives)
    changes = taken_items(fragment, str(version), own, placing)
    risk = _backed(study, take, version.entry, fragment, placing)
    if risk:
        changes[key_of(risk)] = risk
    return _Planned(version, fragment, placing, Plan(study, changes), risk.name if risk else None)


def _backed(study: Study, take: bodies.Take, entry: Entry, fragment: Fragment, placing: Placing) -> Risk | None:
    """The row that rests on the trees. Its classes stay, for the scales on which the event tree has no numbers."""
    risks = {risk.name: risk for risk in study.risks}
    if take.risk:
        require_known(take.risk, risks, noun="risk", field="risk")
        risk = risks[take.risk]
    elif take.new_risk:
        risk = Risk(name=next_reference(set(risks), "R"), label=str(entry), description=entry.description)
    else:
        return None
    sides: dict[str, Any] = {}
    suffix = "_after" if take.stage == "after" else ""
    if fragment.top and take.sides != "consequence":
        sides[f"likelihood{suffix}"] = FaultTreeLikelihood(kind="fault_tree", top=placing.names[MODEL, fragment.top])
    if fragment.event_tree and take.sides != "likelihood":
        earlier = getattr(risk, f"consequence{suffix}")
        classes = earlier.classes if earlier else {}
        tree = placing.names[MODEL, fragment.event_tree]
        sides[f"consequence{suffix}"] = EventTreeConsequence(kind="event_tree", event_tree=tree, **classes)
    if not sides:
        raise invalid(f"{quoted(entry)} has no tree for a risk's {take.sides}.", field="sides")
    return risk.model_copy(update=sides)


def described(taking: Taking, places: Places, *, visible: bool) -> bodies.Taking:
    version, linked = taking.version, places.of(taking)
    entry = version.entry
    top, event_tree = (linked.get((MODEL, version.content.get(field))) for field in ("top", "event_tree"))
    return bodies.Taking(
        id=taking.pk,
        revision=taking.revision,
        library_name=taking.library_name,
        label=taking.entry_label,
        version=version.number,
        entry=entry.pk if visible else None,
        newer=entry.latest if visible and entry.latest > version.number else None,
        top=top.place.name if top else None,
        event_tree=event_tree.place.name if event_tree else None,
        items=[
            bodies.TakenItem(collection=row.collection, row=row.id, name=row.name, library_name=name, shared=shared)
            for (_, name), (row, shared) in linked.items()
        ],
    )
