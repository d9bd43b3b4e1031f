"""The register's ratings as they stand. Classes and plain numbers count at once, and trees as of the last run."""

from collections.abc import Iterable
from functools import cached_property

from riskapp.engine import Study
from riskapp.engine.inputs.values import Values
from riskapp.engine.magnitudes import Magnitudes
from riskapp.engine.matrix import Rating, rate
from riskapp.engine.measures.applying import TakenMeasures
from riskapp.engine.study.risks import Risk
from riskapp.engine.study.scales import Matrix
from riskapp.projects.models import Project
from riskapp.runs.models import Run


def last_run(project: Project) -> Run | None:
    """The run of the newest study that was computed. Its large columns are read when they are used."""
    runs = Run.objects.filter(project=project, status=Run.Status.SUCCEEDED, study_of=None)
    return runs.defer(*Run.LARGE).order_by("study_revision", "pk").last()


class Rater:
    def __init__(self, study: Study, run: Run | None) -> None:
        """Of the study it reads the settings, the sections, the model and the measures."""
        self._study, self._run, self._taken = study, run, TakenMeasures(study)
        self._has_measures = any(measure.is_taken for measure in study.measures)

    @cached_property
    def _values(self) -> Values:
        return Values(self._study)

    @cached_property
    def _later_values(self) -> Values:
        return Values(self._taken.study) if self._taken.measures else self._values

    def is_changed(self, risk: Risk) -> bool:
        """Whether its numbers after measures are others than before."""
        return risk.after_measures() is not risk or self._is_measured(risk)

    def _is_measured(self, risk: Risk) -> bool:
        if not self._has_measures:
            return False
        stages = self._run.magnitudes.get(risk.name) if self._run and risk.uses_trees else None
        return self._taken.reach(risk) or bool(stages and stages[0] != stages[1])

    def rate(self, risks: Iterable[Risk], matrix: Matrix | None = None) -> list[Rating]:
        ratings = []
        for risk in risks:
            before, later, measured = self._magnitudes(risk, 0), risk.after_measures(), self._is_measured(risk)
            after = before if later is risk and not measured else self._magnitudes(later, 1)
            ratings.append(rate(risk, matrix or self._study.matrix, before, after, measured=measured))
        return ratings

    def _magnitudes(self, risk: Risk, stage: int) -> Magnitudes | None:
        stages = self._run.magnitudes.get(risk.name) if self._run and risk.uses_trees else None
        if stages and stages[stage]:
            return Magnitudes(**stages[stage])
        return Magnitudes.without_trees(risk, self._later_values if stage else self._values)
