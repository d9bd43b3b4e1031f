"""From a project to a library: at once for a maintainer, and as a proposal for anyone else who sees the library."""

from collections.abc import Iterable

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone

from riskapp.accounts.models import User
from riskapp.api.errors import ConflictError, invalid
from riskapp.engine import StudyError
from riskapp.engine.problems import quoted
from riskapp.formats.libraries import Fragment, fragment_faults
from riskapp.library import project_bodies as bodies
from riskapp.library import services
from riskapp.library.bodies import Decision, NewEntry, changes_from
from riskapp.library.fragments.cutting import cut_out
from riskapp.library.fragments.names import MODEL, Key
from riskapp.library.links import Places
from riskapp.library.models import Entry, Library, Proposal, Version
from riskapp.library.plans import require_unchanged
from riskapp.library.taking import takings_of
from riskapp.notifications.services import notify_people
from riskapp.projects.models import Project
from riskapp.studies.building import build_study, holding_still


def preview_publication(*, user: User, project: Project, draft: bodies.PublicationDraft) -> bodies.PublicationPreview:
    latest = services.version_for(user, draft.entry) if draft.entry else None
    with holding_still(project) as project:
        study = build_study(project)
        names, remarks = _as_taken(project, latest, draft) if latest else ({}, [])
    people = (word for pair in project.members.values_list("user__name", "user__email") for word in pair)
    found = cut_out(study, draft, people=people, names=names, latest=latest.fragment() if latest else None)
    if latest:
        services.require_fit(latest.entry, found.fragment)
    return bodies.PublicationPreview(
        study_revision=project.study_revision,
        problems=[fault.model_copy(update={"severity": "invalid"}) for fault in fragment_faults(found.fragment)],
        fragment=found.fragment,
        remarks=[*remarks, *found.remarks],
        follows=latest.number if latest else 0,
        differences=changes_from(latest, found.fragment),
    )


def _as_taken(project: Project, latest: Version, draft: bodies.PublicationDraft) -> tuple[dict[Key, str], list[str]]:
    """The library's names for the project's items, if these trees came from the entry."""
    places, roots = Places(project), {(MODEL, draft.top), (MODEL, draft.event_tree)}
    taken = [
        (taking, {(key[0], link.place.name): key[1] for key, link in places.of(taking).items()})
        for taking in takings_of(project).filter(version__entry=latest.entry)
    ]
    if not taken:
        return {}, []
    taking, names = max(taken, key=lambda pair: len(roots & pair[1].keys()))
    behind = (
        f"The project has version {taking.version.number}. Unless it upgrades first, "
        f"this undoes what the library has changed up to version {latest.number}."
    )
    return names, [behind] if taking.version.number < latest.number else []


@transaction.atomic
def publish(*, user: User, project: Project, publication: bodies.Publication) -> bodies.Published:
    entry = get_object_or_404(services.entries_for(user), pk=publication.entry) if publication.entry else None
    reach = services.holding if publication.propose else services.maintaining
    with (
        holding_still(project) as project,
        reach(user, entry.library_id if entry else publication.library or 0) as held,
    ):
        require_unchanged(project, publication.study_revision)
        entry, new = entry and held.entries.get(pk=entry.pk), publication.new_entry
        _require_latest(entry, publication.follows)
        preview = preview_publication(user=user, project=project, draft=publication)
        if preview.problems:
            raise StudyError(preview.problems)
        if entry and entry.versions.get(number=entry.latest).fragment() == preview.fragment:
            raise invalid(f"Nothing differs from version {entry.latest} of {quoted(entry)}.")
        if not publication.propose:
            version = _next_version(held, entry or new, preview.fragment, note=publication.note, by=user)
            return bodies.Published(library=held.pk, entry=version.entry_id, version=version.number, proposal=None)
        if new:
            services.require_room(held, new.name)
        proposal = held.proposals.create(
            entry=entry,
            new_entry=new and new.model_dump(mode="json"),
            follows=preview.follows,
            note=publication.note,
            content=preview.fragment.model_dump(mode="json", exclude_defaults=True),
            proposed_by=user,
        )
        title = f"{user.name} proposes {quoted(proposal)} for the library {quoted(held)}"
        _tell(held.maintainers.filter(is_active=True), proposal, title, proposal.note, author=user)
        return bodies.Published(library=held.pk, entry=proposal.entry_id, version=None, proposal=proposal.pk)


def _require_latest(entry: Entry | None, follows: int) -> None:
    if entry and entry.latest != follows:
        cause = f"has version {entry.latest} by now. Nothing was published: compare with that one first"
        raise ConflictError(f"{quoted(entry)} {cause}.")


def _next_version(library: Library, of: Entry | NewEntry | None, fragment: Fragment, *, note: str, by: User) -> Version:
    entry = of if isinstance(of, Entry) else services.add_entry(library, NewEntry.model_validate(of), fragment.kind)
    version = services.add_version(entry, fragment, number=entry.latest + 1, note=note, on=timezone.localdate(), by=by)
    services.save_entry(entry)
    return version


def proposals_for(user: User) -> QuerySet[Proposal]:
    """Your own, while you see their library, and those that are yours to decide."""
    concerned = Q(proposed_by=user) | Q(library__in=Library.objects.filter(maintainers=user))
    proposals = Proposal.objects.filter(concerned, library__in=Library.objects.seen_by(user))
    return proposals.select_related("library", "entry", "proposed_by", "decided_by")


def decide(*, user: User, proposal_id: int, decision: Decision) -> Proposal:
    library_id = get_object_or_404(proposals_for(user), pk=proposal_id).library_id
    withdraws = decision.state == "withdrawn"
    with (services.holding if withdraws else services.maintaining)(user, library_id) as library:
        proposal = library.proposals.get(pk=proposal_id)
        if withdraws and proposal.proposed_by != user:
            raise PermissionDenied("Only its author can withdraw a proposal. Decline it instead.")
        if proposal.state != Proposal.State.OPEN:
            raise ConflictError(f"The proposal is {proposal.state} already.")
        if decision.state == "accepted":
            _require_latest(proposal.entry, decision.follows or proposal.follows)
            of = proposal.entry or proposal.new_entry
            version = _next_version(library, of, proposal.fragment(), note=proposal.note, by=proposal.proposed_by)
            proposal.entry, proposal.version = version.entry, version.number
        proposal.state, proposal.answer, proposal.decided_by = decision.state, decision.answer, user
        proposal.save()
        title = f"{user.name} has {proposal.state} your proposal {quoted(proposal)}"
        _tell([proposal.proposed_by], proposal, title, proposal.answer, author=user)
    return proposal


def _tell(people: Iterable[User], proposal: Proposal, title: str, text: str, *, author: User) -> None:
    path = f"/libraries/proposals/{proposal.pk}"
    notify_people(people, author=author, kind="proposal", title=title, text=text, path=path)
