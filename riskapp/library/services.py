"""Who reaches a library, and every write to one. Each holds the library's row, so they happen one at a time."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import ProtectedError, QuerySet
from django.shortcuts import get_object_or_404

from riskapp.accounts.models import User
from riskapp.api.errors import ConflictError, invalid
from riskapp.engine.problems import quoted
from riskapp.formats.libraries import MAX_ENTRIES, MAX_VERSIONS, Fragment, misfit
from riskapp.library import bodies
from riskapp.library.models import Entry, Library, Version
from riskapp.projects.roles import readable_projects


def library_for(user: User, library_id: int) -> Library:
    """To a stranger it does not exist."""
    return get_object_or_404(Library.objects.seen_by(user), pk=library_id)


def entries_for(user: User) -> QuerySet[Entry]:
    return Entry.objects.filter(library__in=Library.objects.seen_by(user)).select_related("library")


def version_for(user: User, entry_id: int, number: int | None = None) -> Version:
    """The newest, unless a number is given."""
    entry = get_object_or_404(entries_for(user), pk=entry_id)
    return get_object_or_404(entry.versions, number=entry.latest if number is None else number)


@contextmanager
def holding(user: User, library_id: int) -> Iterator[Library]:
    with transaction.atomic():
        library = get_object_or_404(Library.objects.seen_by(user).select_for_update(no_key=True), pk=library_id)
        if library.built_in:
            raise PermissionDenied("A built-in library cannot be changed. Export it, and import it as your own.")
        yield library


@contextmanager
def maintaining(user: User, library_id: int) -> Iterator[Library]:
    with holding(user, library_id) as library:
        if not library.is_maintained_by(user):
            raise PermissionDenied(f"Only its maintainers can change the library {quoted(library.name)}.")
        yield library


def create_library(*, user: User, name: str, description: str) -> Library:
    with transaction.atomic():
        library = Library.objects.create(name=name, description=description)
        library.maintainers.add(user)
    return library


def change_library(*, user: User, library_id: int, patch: bodies.LibraryPatch) -> Library:
    with maintaining(user, library_id) as library:
        _apply(library, patch, bodies.Library.of(library, user), {"name", "description", "visibility"})
        if patch.maintainers is not None:
            library.maintainers.set(_accounts(patch.maintainers, "maintainers"))
        if patch.people is not None:
            library.people.set(_accounts(patch.people, "people"))
        if patch.projects is not None:
            own = readable_projects(user).values_list("pk", flat=True)
            if unknown := set(patch.projects) - {*own, *library.projects.values_list("pk", flat=True)}:
                raise invalid(f"You have no project {min(unknown)} to share the library with.", field="projects")
            library.projects.set(patch.projects)
        library.save()
    return library


def _apply(
    row: Library | Entry,
    patch: bodies.LibraryPatch | bodies.EntryPatch,
    now: bodies.Library | bodies.Entry,
    fields: set[str],
) -> None:
    if patch.revision != row.revision:
        message = f"{quoted(row)} was changed since you read it. Nothing was saved."
        raise ConflictError(message, current=now.model_dump(mode="json"))
    for name, value in patch.model_dump(mode="json", include=fields, exclude_none=True).items():
        setattr(row, name, value)
    row.revision += 1


def _accounts(emails: Sequence[str], field: str) -> list[User]:
    found = list(User.objects.filter(email__in=emails))
    if unknown := set(emails) - {user.email for user in found}:
        raise invalid(f"There is no account for {min(unknown)}.", field=field)
    return found


def delete_library(*, user: User, library_id: int) -> None:
    with maintaining(user, library_id) as library:
        try:
            library.delete()
        except ProtectedError:
            cause = "A project has taken a tree from it, and must be able to trace that. Make it private instead"
            raise ConflictError(f"{quoted(library)} cannot be deleted. {cause}.", code="in_use") from None


def change_entry(*, user: User, entry_id: int, patch: bodies.EntryPatch) -> Entry:
    with maintaining(user, get_object_or_404(entries_for(user), pk=entry_id).library_id) as library:
        entry = library.entries.get(pk=entry_id)
        _apply(entry, patch, bodies.Entry.of(entry), {"label", "description", "tags", "retired"})
        save_entry(entry)
    return entry


def require_room(library: Library, name: str) -> None:
    if library.entries.filter(name=name).exists():
        raise invalid(f"The library has an entry named {quoted(name)} already.", field="new_entry.name")
    if library.entries.count() >= MAX_ENTRIES:
        raise invalid(f"A library holds at most {MAX_ENTRIES} entries.")


def add_entry(library: Library, new: bodies.NewEntry, kind: str) -> Entry:
    """The caller holds the library, and adds the first version."""
    require_room(library, new.name)
    return library.entries.create(kind=kind, **new.model_dump(mode="json"))


def require_fit(entry: Entry, fragment: Fragment) -> None:
    if cause := misfit(fragment, bodies.Entry.of(entry).kind):
        raise invalid(f"This cannot be a version of {quoted(entry)}: {cause}.", field="entry")


def add_version(
    entry: Entry, fragment: Fragment, *, number: int, note: str, on: date | None, by: User | None
) -> Version:
    """The caller holds the library, has checked the fragment, and saves the entry afterwards."""
    require_fit(entry, fragment)
    if entry.versions.count() >= MAX_VERSIONS:
        raise invalid(f"An entry has at most {MAX_VERSIONS:,} versions.")
    entry.latest = max(entry.latest, number)
    content = fragment.model_dump(mode="json", exclude_defaults=True)
    return entry.versions.create(number=number, note=note, published_on=on, published_by=by, content=content)


def save_entry(entry: Entry) -> None:
    """A search finds it by its own words, and by those of the items in its newest version."""
    items = entry.versions.get(number=entry.latest).fragment().items()
    tags = (tag for tags in entry.tags.values() for tag in tags)
    texts = (entry.name, entry.label, entry.description, *tags, *(item.label or item.name for item in items))
    entry.words = "\n".join(texts).casefold()
    entry.save()
