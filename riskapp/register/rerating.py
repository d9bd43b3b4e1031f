"""The ratings that a reader lacks: all of them at first, and then those that edits and runs can have changed."""

from collections.abc import Iterator
from functools import lru_cache
from hashlib import sha256
from typing import Any

from django.db.models.fields.json import KT
from pydantic import Field
from pydantic_core import to_json

from riskapp.engine import Study
from riskapp.engine.matrix import Rating
from riskapp.engine.study.items import Part
from riskapp.engine.study.parsing import parse_part
from riskapp.engine.study.risks import Risk
from riskapp.projects.bulk import read_all
from riskapp.projects.models import Project
from riskapp.register.ratings import Rater, last_run
from riskapp.runs.models import Run
from riskapp.studies.building import build_model, holding_still
from riskapp.studies.mentions import REGISTER, TREES, following_from, risks_using, users
from riskapp.studies.rows import row_models
from riskapp.studies.storing import rows_of

_SIDES = ("likelihood", "consequence", "likelihood_after", "consequence_after")
_NO_NAME_OR_PLACE = dict.fromkeys(("name", "sections", "chainage"))
_MOST_KNOWN = 15_000
_INPUTS = ("parameters", "overrides")
# A change to one of these reaches only the risks that it names, or none before a run. Any other may reach them all.
_TRACED = {*REGISTER, *_INPUTS, *TREES, "common_cause_groups", "extra_columns"}


class RatingsQuery(Part):
    since: int | None = Field(default=None, ge=0, le=2**53)
    run: int | None = None


class Ratings(Part):
    """Classes and plain numbers are rated as they stand now. A risk with a tree is rated as in the last run."""

    ratings: list[Rating]
    run: int | None = Field(description="The id of that run.")
    revision: int = Field(description="The project's. Send it as `since`, with `run`, to get only what has changed.")
    complete: bool = Field(description="These are all the ratings. Otherwise the others are as they were.")
    gone: list[str] = Field(description="The references that risks have given up since, by a deletion or a rename.")


def read_ratings(project: Project, query: RatingsQuery) -> Ratings:
    with holding_still(project) as project:
        model, run, rows = build_model(project), last_run(project), rows_of(project, "risks")
        run_id = run.pk if run else None
        complete = query.since is None or _changes_all(project, query.since)
        former: set[str] = set()
        if query.since is not None and not complete:
            ids, former = _changed(project, query.since)
            ids |= users(project, following_from(_changed_inputs(project, query.since), model)).get("risks", set())
            rows = rows.filter(pk__among=ids | risks_using(project, *TREES) if run_id != query.run else ids)
        found = read_all(rows, ["name", "sections", "chainage", "opportunity", *_SIDES])
    ratings = list(_rated(found, model, run))
    gone = sorted(former - {rating.risk for rating in ratings})
    return Ratings(ratings=ratings, run=run_id, revision=project.latest_revision, complete=complete, gone=gone)


@lru_cache(maxsize=3)
def _known_under(model_digest: bytes) -> dict[bytes, Rating]:
    """Ratings by all that they follow from, the model and the row, so that none can be out of date."""
    return {}


def _rated(rows: list[dict[str, Any]], model: Study, run: Run | None) -> Iterator[Rating]:
    """Rows that are assessed alike are rated once, and then remembered. One with a tree follows the run instead."""
    rater, known = Rater(model, run), _known_under(sha256(model.model_dump_json().encode()).digest())
    if len(known) >= _MOST_KNOWN:
        known.clear()
    for row in rows:
        is_judged = all(row[side]["kind"] == "class" for side in _SIDES if row[side])  # Then its place plays no part.
        key = to_json(row | (_NO_NAME_OR_PLACE if is_judged else {"name": None}))
        if rating := known.get(key):
            yield rating.model_copy(update={"risk": row["name"]})
            continue
        (rating,) = rater.rate([risk := parse_part(Risk, row)])
        if not (risk.uses_trees or risk.after_measures().uses_trees) and len(known) < _MOST_KNOWN:
            known[key] = rating
        yield rating


def _changes_all(project: Project, since: int) -> bool:
    changes = project.changes.filter(revision__gt=since, collection__in=["project", *row_models().keys() - _TRACED])
    return since > project.latest_revision or any(change.is_more_than_words for change in changes.iterator(20))


def _changed(project: Project, since: int) -> tuple[set[int], set[str]]:
    """The ids of the risks that were written, and the names that they had before."""
    changes = project.changes.filter(revision__gt=since, collection__among=["risks"])
    found = list(changes.values_list("row", KT("before__name")))
    return {row for row, _ in found}, {name for _, name in found if name}


def _changed_inputs(project: Project, since: int) -> set[str]:
    changes = project.changes.filter(revision__gt=since, collection__in=_INPUTS)
    states = (state for pair in changes.values_list("before", "after") for state in pair if state)
    return {state.get("input") or state["name"] for state in states}
