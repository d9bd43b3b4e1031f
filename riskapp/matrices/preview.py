"""Which risks a new matrix would move. Nothing is written."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import get_args

from django.db import transaction

from riskapp.engine.matrix import Placement, Rating, rate
from riskapp.engine.study.risks import Risk
from riskapp.engine.study.scales import Matrix
from riskapp.matrices import bodies
from riskapp.matrices.judgements import Judgements, judgements_in
from riskapp.matrices.mapping import ScaleName
from riskapp.matrices.rescaling import Rescaling
from riskapp.projects.models import Project
from riskapp.register.ratings import Rater, last_run
from riskapp.studies.building import build_study

_GRAVEST_FIRST = get_args(bodies.Shift)


def preview(project: Project, change: bodies.NewMatrix, page: bodies.MovesPage) -> bodies.MatrixPreview:
    with transaction.atomic():
        project = Project.objects.select_for_update(no_key=True).get(pk=project.pk)
        rescaling, study = Rescaling(project, change), build_study(project)
    ranks = {each.row["name"]: each.ranks for each in rescaling.rewrites if each.collection == "risks"}
    ratings = Rater(study, last_run(project)).rate(study.risks)
    risks = (
        _moved(risk, old, ranks.get(risk.name, {}), rescaling) for risk, old in zip(study.risks, ratings, strict=True)
    )
    moved = sorted((risk for risk in risks if risk.before or risk.after), key=_gravity)
    return bodies.MatrixPreview(
        revision=project.latest_revision,
        present=rescaling.old,
        matrix=rescaling.new,
        mapping=[_described(scale, rescaling) for scale in rescaling.mapping],
        risks=len(study.risks),
        count=len(moved),
        before=_counted(risk.before for risk in moved),
        after=_counted(risk.after for risk in moved),
        moved=moved[page.offset : page.offset + page.limit],
        triggers=[
            bodies.MovedTrigger(trigger=each.row["name"], old=judgements_in(each.row)[place], new=rank)
            for each in rescaling.rewrites
            if each.collection == "triggers"
            for place, rank in each.ranks.items()
        ],
    )


def _moved(risk: Risk, old: Rating, ranks: Judgements, rescaling: Rescaling) -> bodies.MovedRisk:
    sides: dict[str, dict[str, int]] = defaultdict(dict)
    for place, rank in ranks.items():
        sides[place.field][place.key] = rank
    rescaled = risk.model_copy(update={name: getattr(risk, name).model_copy(update=sides[name]) for name in sides})
    after = old.after.magnitudes if old.after else None
    new = rate(rescaled, rescaling.new, old.before.magnitudes, after, measured=old.after is not None)
    return bodies.MovedRisk(
        risk=risk.name,
        label=risk.label,
        status=risk.status,
        before=_move(old.before, new.before, rescaling),
        after=_move(old.after, new.after, rescaling) if old.after and new.after else None,
    )


def _move(old: Placement, new: Placement, rescaling: Rescaling) -> bodies.Move | None:
    shift = _shift(old.level, new.level, rescaling)
    if shift == "same" and _as_read(old, rescaling.old) == _as_read(new, rescaling.new):
        return None
    was, now = (bodies.Position(likelihood=at.likelihood, classes=at.classes, level=at.level) for at in (old, new))
    return bodies.Move(old=was, new=now, computed=old.computed or new.computed, shift=shift)


def _as_read(placement: Placement, matrix: Matrix) -> list[object]:
    """The level, and each class by its number and its name."""
    row = placement.likelihood
    columns = [(rank, matrix.scale(scale).classes[rank - 1]) for scale, rank in placement.classes.items()]
    return [placement.level, row and (row, matrix.likelihood.classes[row - 1]), columns]


def _shift(old: str | None, new: str | None, rescaling: Rescaling) -> bodies.Shift:
    if old is None or new is None:
        return "unplaced" if old else "placed" if new else "same"
    difference = rescaling.new.rank(new) - rescaling.mapping["levels"][0][rescaling.old.rank(old) - 1]
    return "higher" if difference > 0 else "lower" if difference < 0 else "same"


def _gravity(risk: bodies.MovedRisk) -> int:
    return min(_GRAVEST_FIRST.index(move.shift) for move in (risk.before, risk.after) if move)


def _counted(moves: Iterable[bodies.Move | None]) -> bodies.MoveCounts:
    counts = Counter(word for move in moves if move for word in (move.shift, "computed" if move.computed else "judged"))
    return bodies.MoveCounts(**{name: counts[name] for name in bodies.MoveCounts.model_fields})


def _described(scale: ScaleName, rescaling: Rescaling) -> bodies.ScaleMapping:
    ranks, rule = rescaling.mapping[scale]
    sources = defaultdict(list)
    for old, new in enumerate(ranks, start=1):
        sources[new].append(old)
    return bodies.ScaleMapping(
        scale=scale,
        ranks=ranks,
        rule=rule,
        uses=[rescaling.uses[scale, rank] for rank in range(1, len(ranks) + 1)],
        merges=[group for group in sources.values() if len(group) > 1],
        restored=rescaling.restored[scale],
    )
