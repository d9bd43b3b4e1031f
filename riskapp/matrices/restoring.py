"""A row that was deleted while the matrix changed comes back on the present scales."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from riskapp.matrices.judgements import FIELDS, judgements_in, mapped, rewritten
from riskapp.matrices.mapping import ScaleName, meaning_of, names_of, propose
from riskapp.matrices.models import AppliedMapping
from riskapp.matrices.past import Era, eras_of
from riskapp.projects.models import Change
from riskapp.projects.writes import Write
from riskapp.studies.bodies import Create, Edit


def on_present_scales(write: Write, edits: Sequence[Edit]) -> Sequence[Edit]:
    """A class that is sent as it was at the deletion takes the way that the other rows' classes took."""
    wanted = {(edit.collection, edit.id) for edit in edits if isinstance(edit, Create) and edit.collection in FIELDS}
    eras = eras_of(write.project) if wanted else []
    if len(eras) < 2:
        return edits
    deletions = write.project.changes.filter(collection__in=FIELDS, action=Change.Action.DELETE).order_by("pk")
    deleted = {
        (collection, row): (revision, judgements_in(before))
        for collection, row, revision, before in deletions.values_list(
            "collection", "row", "revision", "before"
        ).iterator()
        if (collection, row) in wanted
    }
    applied = dict(AppliedMapping.objects.filter(project=write.project).values_list("revision", "mapping"))

    def brought_along(edit: Create) -> Create:
        revision, then = deleted.get((edit.collection, edit.id or 0), (0, {}))
        since = eras[sum(era.revision < revision for era in eras) - 1 :]
        ranks = {
            place: _followed(rank, place.scale, since, applied)
            for place, rank in judgements_in(edit.values).items()
            if then.get(place) == rank
        }
        return edit.model_copy(update={"values": edit.values | rewritten(edit.values, ranks)})

    return [brought_along(edit) if isinstance(edit, Create) else edit for edit in edits]


def _followed(rank: int, scale: ScaleName, eras: Sequence[Era], applied: Mapping[int, Any]) -> int:
    """A rank of the first era in the last. Where a scale comes back, so does the rank that it had."""
    known = {meaning_of(eras[0].matrix, scale): rank}
    for old, new in pairwise(eras):
        count = len(names_of(new.matrix, scale))
        if new.revision in applied:
            rank = mapped(rank, applied[new.revision][scale], count)
        elif count != len(names_of(old.matrix, scale)):
            rank = mapped(rank, propose(old.matrix, new.matrix, scale)[0], count)
        rank = known.setdefault(meaning_of(new.matrix, scale), rank)
    return rank
