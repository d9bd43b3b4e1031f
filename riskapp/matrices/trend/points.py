"""The points are kept, so each write and each run is gone through once, by the first view after it."""

from django.db import transaction
from django.db.models import QuerySet

from riskapp import __version__
from riskapp.matrices.models import Point, Trend
from riskapp.matrices.trend.replay import Replay, is_newer
from riskapp.matrices.trend.timeline import FOLLOWED, Timeline
from riskapp.projects.models import Project
from riskapp.register.ratings import last_run
from riskapp.runs.models import Run


def points_of(project: Project) -> QuerySet[Point]:
    trend = _kept(project)
    if trend is None or _is_behind(trend, project):
        trend = _caught_up(project)
    return trend.points.order_by("pk")


def _kept(project: Project) -> Trend | None:
    trends = Trend.objects.filter(project=project, version=__version__).select_related("run")
    return trends.defer(*(f"run__{column}" for column in Run.LARGE)).first()


def _is_behind(trend: Trend, project: Project) -> bool:
    run, changes = last_run(project), project.changes.filter(revision__gt=trend.revision, collection__in=FOLLOWED)
    return (run is not None and is_newer(run, trend.run)) or changes.exists()


@transaction.atomic
def _caught_up(project: Project) -> Trend:
    # The lock keeps the rows and the history in step, and two views from adding the same points.
    project = Project.objects.select_for_update(no_key=True).get(pk=project.pk)
    if (trend := _kept(project)) is None:
        Trend.objects.filter(project=project).delete()
        trend = Trend.objects.create(project=project, version=__version__)
    runs = Run.objects.filter(project=project, status=Run.Status.SUCCEEDED, study_of=None).defer(*Run.LARGE)
    runs = runs.filter(study_revision__gte=trend.run.study_revision if trend.run else 0).order_by("finished_at", "pk")
    Point.objects.bulk_create(Replay(trend, Timeline(project, trend.revision)).points(runs), batch_size=500)
    trend.save()
    return trend
