"""Who set each value of a study, from the project's history."""

from typing import Any

from riskapp.engine.review.authorship import SETTINGS, Act, Authored, Authorship
from riskapp.engine.study.differences import by_path
from riskapp.engine.study.document import ITEM_TYPES
from riskapp.projects.models import Change, Project

_COLLECTIONS = [SETTINGS, *(item_type.collection for item_type in ITEM_TYPES)]
# These list the names of parts. A new fork changes the list, and none of the numbers in the other forks.
_LISTS = {"forks", "branches", "questions", "lines"}


def authorship_at(project: Project, revision: int) -> Authorship:
    changes = project.changes.filter(revision__lte=revision, collection__in=_COLLECTIONS).order_by("revision", "pk")
    columns = "revision", "user__name", "at", "action", "collection", "row", "item"
    states = changes.filter(action=Change.Action.UPDATE).values_list("pk", "before", "after")
    paths = {pk: _changed_paths(before, after) for pk, before, after in states.iterator()}
    acts: dict[int, Act] = {}
    items: dict[tuple[str, int], dict[str, Any]] = {}
    for pk, when, by, at, action, collection, row, name in changes.values_list("pk", *columns).iterator():
        if action == Change.Action.DELETE:
            items.pop((collection, row), None)
            continue
        if when not in acts:
            acts[when] = Act(by=by, at=at)
        item = items.setdefault((collection, row), {"made": when, "changed": {}})
        item["name"] = "" if collection == SETTINGS else name
        item["changed"] |= dict.fromkeys(paths.get(pk, ()), when)
    # Only the acts that still stand are told, so nothing shows of work that was undone or written over.
    standing = sorted({when for item in items.values() for when in (item["made"], *item["changed"].values())})
    position = {when: at for at, when in enumerate(standing)}
    authored = [
        Authored(
            collection=collection,
            row=row,
            name=item["name"],
            made=position[item["made"]],
            changed={path: position[when] for path, when in item["changed"].items()},
        )
        for (collection, row), item in items.items()
    ]
    return Authorship(acts=[acts[when] for when in standing], items=authored)


def _changed_paths(before: dict[str, Any], after: dict[str, Any]) -> list[str]:
    """A path that is gone is told only as a change to the item, since its names are not in the baseline."""
    old, new = by_path(before), by_path(after)
    paths = [path for path in new if old.get(path) != new[path]]
    listed = [f"{path}.(order)" if path.rpartition(".")[2] in _LISTS else path for path in paths]
    return listed + ["(removed)"] * bool(old.keys() - new.keys())
