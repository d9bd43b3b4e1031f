"""Libraries to and from files, among them those that are built in."""

from django.db import transaction

from riskapp.accounts.models import User
from riskapp.api.errors import invalid
from riskapp.engine.problems import quoted
from riskapp.examples import library_files
from riskapp.formats.files import File
from riskapp.formats.libraries import FiledEntry, FiledVersion, LibraryFile, read_library
from riskapp.library import services
from riskapp.library.bodies import NewEntry
from riskapp.library.models import Entry, Library, Visibility


def as_file(library: Library) -> LibraryFile:
    """Its entries with all their versions, and nothing about people or projects."""
    entries = library.entries.order_by("pk")
    return LibraryFile(name=library.name, description=library.description, entries=tuple(map(_filed, entries)))


def _filed(entry: Entry) -> FiledEntry:
    versions = [
        FiledVersion(number=each.number, note=each.note, published_on=each.published_on, fragment=each.fragment())
        for each in entry.versions.order_by("number")
    ]
    own = {name: getattr(entry, name) for name in FiledEntry.model_fields.keys() - {"versions"}}
    return FiledEntry(versions=tuple(versions), **own)


def import_library(*, user: User, file: LibraryFile) -> Library:
    with transaction.atomic():
        library = services.create_library(user=user, name=file.name, description=file.description)
        _add_from(file, library)
    return library


def update_from_file(*, user: User, library_id: int, file: LibraryFile) -> Library:
    with services.maintaining(user, library_id) as library:
        _add_from(file, library)
    return library


def load_built_in() -> None:
    """Each start does this. An entry that has left its file is retired, since projects may have taken it."""
    for name, content in library_files().items():
        file = read_library(File(f"{name}.json", content))
        with transaction.atomic():
            fields = {"name": file.name, "description": file.description, "visibility": Visibility.OPEN}
            library, _ = Library.objects.update_or_create(built_in=name, defaults=fields)
            _add_from(file, library)
            library.entries.exclude(name__in=[entry.name for entry in file.entries]).update(retired=True)


def _add_from(file: LibraryFile, library: Library) -> None:
    """Entries and versions that the library lacks. The words of a built-in entry follow its file too."""
    entries = {entry.name: entry for entry in library.entries.all()}
    for filed in file.entries:
        new = NewEntry(**{name: getattr(filed, name) for name in NewEntry.model_fields})
        entry = entries.get(filed.name) or services.add_entry(library, new, filed.kind)
        if library.built_in or filed.name not in entries:
            for name, value in (new.model_dump(mode="json") | {"retired": filed.retired}).items():
                setattr(entry, name, value)
        stored = {version.number: version for version in entry.versions.all()}
        for each in filed.versions:
            if each.number not in stored:
                services.add_version(
                    entry, each.fragment, number=each.number, note=each.note, on=each.published_on, by=None
                )
            elif not library.built_in and stored[each.number].fragment() != each.fragment:
                cause = "differs from the library's, and a published version cannot be changed. Give it a new number"
                raise invalid(f"Entry {quoted(filed.name)}, version {each.number} {cause}.")
        services.save_entry(entry)
