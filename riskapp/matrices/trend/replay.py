"""Goes through a project's writes and runs in order, and keeps count of the risks at each level."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import datetime

from riskapp.matrices.models import Point, Trend
from riskapp.matrices.trend.assessments import Assessment
from riskapp.matrices.trend.timeline import Timeline
from riskapp.register.ratings import Rater
from riskapp.runs.models import Run


class Replay:
    """Moves the trend's revision and run along, and gives the points on the way."""

    def __init__(self, trend: Trend, timeline: Timeline) -> None:
        self._trend, self._timeline, self._last = trend, timeline, trend.points.order_by("pk").last()
        self._rate_anew()
        self._counts = (list(self._last.before), list(self._last.after)) if self._last else self._no_counts()

    def points(self, runs: Iterable[Run]) -> Iterator[Point]:
        """The runs are in the order in which they ended."""
        ahead = self._timeline.ahead
        for run in runs:
            ended = run.finished_at or run.created_at
            # A worker's clock may be behind the server's.
            while ahead and (ahead[0].at <= ended or ahead[0].revision <= run.study_revision):
                yield from self._follow_write()
            if is_newer(run, self._trend.run):
                yield from self._follow_run(run, ended)
        while ahead:
            yield from self._follow_write()

    def _follow_run(self, run: Run, ended: datetime) -> Iterator[Point]:
        self._count(self._timeline.census().dependent, -1)
        self._trend.run = run
        self._rate_anew()
        self._count(self._timeline.census().dependent)
        yield from self._point(ended)

    def _follow_write(self) -> Iterator[Point]:
        timeline, write, matrix = self._timeline, self._timeline.ahead[0], self._matrix
        if write.inputs and not write.settings:
            self._count(timeline.census().dependent, -1)
        timeline.advance()
        if write.inputs or write.settings:
            self._rate_anew()
        if write.settings:
            self._counts = self._no_counts()
        self._count((timeline.census() if write.settings else write.risks).independent)
        self._count((timeline.census() if write.inputs or write.settings else write.risks).dependent)
        self._trend.revision = write.revision
        yield from self._point(write.at, has_new_matrix=self._matrix != matrix)

    def _rate_anew(self) -> None:
        study = self._timeline.study()
        self._rater, self._matrix = Rater(study, self._trend.run), study.matrix

    def _no_counts(self) -> tuple[list[int], list[int]]:
        zeros = [0] * (len(self._matrix.levels) + 1)
        return zeros, list(zeros)

    def _count(self, risks: Counter[Assessment], sign: int = 1) -> None:
        for count, rating in zip(risks.values(), self._rater.rate([each.risk for each in risks]), strict=True):
            if not rating.opportunity:
                for counts, placement in zip(self._counts, (rating.before, rating.after or rating.before), strict=True):
                    counts[self._matrix.rank(placement.level) if placement.level else 0] += sign * count

    def _point(self, at: datetime, *, has_new_matrix: bool = False) -> Iterator[Point]:
        last, (before, after) = self._last, self._counts
        if (has_new_matrix or (before, after) != (last.before, last.after)) if last else any(before):
            at, revision = max(at, last.at) if last else at, self._trend.revision
            self._last = Point(trend=self._trend, at=at, revision=revision, before=list(before), after=list(after))
            yield self._last


def is_newer(run: Run, other: Run | None) -> bool:
    """In the order by which the register takes its last run."""
    return other is None or (run.study_revision, run.pk) > (other.study_revision, other.pk)
