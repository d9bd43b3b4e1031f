"""Which rows of the register use which names."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import TypeVar

from riskapp.engine import Study
from riskapp.engine.graphs import reached
from riskapp.engine.measures.changes import dependencies_with_measures
from riskapp.engine.study.items import Item
from riskapp.engine.study.references import references
from riskapp.projects.bulk import write_all
from riskapp.projects.models import Project
from riskapp.studies.models import Mention

# The collections that grow to many thousands of rows, and so are read only as far as they are needed. A collection may
# be listed if no unlisted one refers to it, and a row's validity depends only on the settings and on what it refers to.
REGISTER = ("risks", "actions", "triggers", "elements", "failure_modes", "face_models")
TREES = ("events", "gates", "event_trees")

Named = tuple[str, str]  # A collection, and a name in it.
Key = TypeVar("Key")
Entry = TypeVar("Entry")


def grouped(pairs: Iterable[tuple[Key, Entry]]) -> dict[Key, set[Entry]]:
    groups: dict[Key, set[Entry]] = defaultdict(set)
    for key, entry in pairs:
        groups[key].add(entry)
    return dict(groups)


def names_used(item: Item | None) -> set[Named]:
    found = references(item) if item else ()
    return {(target, reference.name) for reference in found for target in reference.collections}


def _indexed(names: Iterable[Named]) -> set[Named]:
    """Most risks have a cell in most extra columns, so one mention stands for all of those."""
    return {(target, "" if target == "extra_columns" else name) for target, name in names}


def keep_mentions(project: Project, collection: str, rows: Mapping[int, tuple[Item | None, Item | None]]) -> None:
    """Follow what has become of the rows with these ids: each was its first item, and is now its second."""
    stale, fresh = [], []
    for row, (old, new) in rows.items() if collection in REGISTER else ():
        before, after = _indexed(names_used(old)), _indexed(names_used(new))
        if before != after:
            stale += [row] if before else []
            fresh += [(project.pk, collection, row, target, name) for target, name in after]
    if stale:
        Mention.objects.filter(collection=collection, row__among=stale).delete()
    write_all(Mention, ["project", "collection", "row", "target", "name"], fresh)


def users(project: Project, names: Iterable[Named]) -> dict[str, set[int]]:
    """By collection, the ids of all the stored rows that use any of the names, and perhaps of some more."""
    mentions = Mention.objects.filter(project=project).values_list("collection", "row")
    wanted = grouped(_indexed(names)).items()
    return grouped(row for target, own in wanted for row in mentions.filter(target=target, name__among=own))


def risks_using(project: Project, *targets: str) -> set[int]:
    """The ids of the risks that use anything of these collections."""
    mentions = Mention.objects.filter(project=project, target__in=targets).values_list("collection", "row")
    # Sifted here, since a condition on the collection would tempt SQLite to take the other index.
    return {row for collection, row in mentions if collection == "risks"}


def following_from(inputs: Collection[str], study: Study) -> list[Named]:
    """These inputs, and every parameter whose value follows from them."""
    uses = dependencies_with_measures(study) if inputs else {}
    used_by = grouped((used, user) for user, own in uses.items() for used in own)
    return [("parameters", name) for name in reached({name: list(own) for name, own in used_by.items()}, inputs)]
