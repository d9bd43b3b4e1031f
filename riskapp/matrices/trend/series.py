"""The trend as it is shown: the last point of each day, or of each shorter step while the register is young."""

from bisect import bisect_right
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Annotated, Literal
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from django.utils import timezone
from pydantic import AfterValidator, Field

from riskapp.engine.problems import quoted
from riskapp.engine.study.items import Part
from riskapp.engine.study.scales import Level
from riskapp.matrices.past import eras_of
from riskapp.matrices.trend.points import points_of
from riskapp.projects.models import Project

Step = Literal["change", "minute", "hour", "day"]
_UP_TO_AGE: dict[Step, timedelta] = {
    "change": timedelta(hours=1),
    "minute": timedelta(hours=8),
    "hour": timedelta(days=3),
}
_PERIODS: dict[Step, str] = {"minute": "%F %H:%M %z", "hour": "%F %H %z", "day": "%F"}


def _time_zone(name: str) -> str:
    try:
        return ZoneInfo(name).key
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ValueError(f"{quoted(name)} is not a time zone such as Europe/Prague") from None


class TrendQuery(Part):
    step: Step | None = Field(default=None, description="If not given, it follows from the age of the first point.")
    time_zone: Annotated[str, AfterValidator(_time_zone)] = Field(default="UTC", description="Where a day ends.")


class LevelCounts(Part):
    levels: dict[str, int] = Field(description="By the levels' names of that time.")
    unplaced: int


class TrendPoint(Part):
    at: datetime = Field(description="Of the last write or run in its step that changed a count.")
    matrix: int = Field(description="An index into `matrices`.")
    before: LevelCounts
    after: LevelCounts = Field(description="A risk with no second assessment counts as before.")


class TrendMatrix(Part):
    since: datetime
    levels: tuple[Level, ...]


class LevelTrend(Part):
    """Live threats only. Each point holds until the next."""

    step: Step
    until: datetime = Field(description="Now.")
    matrices: list[TrendMatrix] = Field(description="Each that the project has had, from the first.")
    points: list[TrendPoint]


def trend_of(project: Project, query: TrendQuery) -> LevelTrend:
    points = list(points_of(project).values_list("at", "revision", "before", "after"))
    eras, now, zone = eras_of(project), timezone.now(), ZoneInfo(query.time_zone)
    age = now - points[0][0] if points else timedelta()
    step = query.step or next((step for step, most in _UP_TO_AGE.items() if age <= most), "day")
    if step in _PERIODS:
        points = list({point[0].astimezone(zone).strftime(_PERIODS[step]): point for point in points}.values())
    starts, shown = [era.revision for era in eras], []
    for at, revision, before, after in points:
        index = bisect_right(starts, revision) - 1
        levels = eras[index].matrix.levels
        shown.append(TrendPoint(at=at, matrix=index, before=_named(before, levels), after=_named(after, levels)))
    matrices = [TrendMatrix(since=era.at, levels=era.matrix.levels) for era in eras]
    return LevelTrend(step=step, until=now, matrices=matrices, points=shown)


def _named(counts: Sequence[int], levels: Sequence[Level]) -> LevelCounts:
    named = {level.name: count for level, count in zip(levels, counts[1:], strict=True)}
    return LevelCounts(levels=named, unplaced=counts[0])
