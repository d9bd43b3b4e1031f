"""What a baseline holds."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from django.db.models import QuerySet

from riskapp.accounts.bodies import Person
from riskapp.engine import Result, Study
from riskapp.engine.review.authorship import Authorship
from riskapp.formats import baseline_archive
from riskapp.formats.study_json import read_study
from riskapp.pictures.drawing.sheets import TitleBlock
from riskapp.review import bodies
from riskapp.review.models import Baseline
from riskapp.runs.models import Run


def baselines() -> QuerySet[Baseline]:
    return Baseline.objects.defer(*Baseline.LARGE).select_related("by").order_by("-number")


def present(baseline: Baseline) -> bodies.Baseline:
    manifest = baseline_archive.Manifest.model_validate_json(baseline.manifest)
    return bodies.Baseline(
        id=baseline.pk,
        number=baseline.number,
        name=baseline.name,
        note=baseline.note,
        project_name=manifest.project,
        issued_by=Person.of(baseline.by),
        issued_at=baseline.at,
        run=manifest.run,
        study_revision=manifest.revision,
        fingerprint=baseline_archive.checksum(baseline.manifest.encode()),
        digest=baseline.digest,
        inputs=baseline.inputs,
        missing_scripts=baseline.missing_scripts,
    )


def title_block(issue: baseline_archive.Issue, section: str | None = None) -> TitleBlock:
    return TitleBlock(issue.project, issue.number, issue.issued_at.date(), section, ("Project", "Baseline"))


@dataclass(frozen=True)
class Frozen:
    """Each part is read when it is first used."""

    baseline_id: int
    run_id: int
    manifest: str

    @property
    def issue(self) -> baseline_archive.Issue:
        return baseline_archive.Manifest.model_validate_json(self.manifest)

    def file(self, name: str) -> bytes:
        if name in {baseline_archive.STUDY, baseline_archive.RESULT}:
            content = Run.objects.values_list(name.removesuffix(".json"), flat=True).get(pk=self.run_id)
        else:
            content = Baseline.objects.values_list(name.partition(".")[0], flat=True).get(pk=self.baseline_id)
        return content.encode() if isinstance(content, str) else bytes(content)

    def archive(self) -> bytes:
        files = {name: self.file(name) for name in baseline_archive.FILES}
        return baseline_archive.write_archive(self.manifest.encode(), files, self.issue.issued_at)

    @cached_property
    def study(self) -> Study:
        return read_study(self.file(baseline_archive.STUDY))

    @cached_property
    def result(self) -> Result:
        return Result.model_validate_json(self.file(baseline_archive.RESULT))

    @cached_property
    def authorship(self) -> Authorship:
        return Authorship.model_validate_json(self.file(baseline_archive.AUTHORSHIP))


_remembered = lru_cache(maxsize=4)(Frozen)


def frozen(baseline: Baseline) -> Frozen:
    return _remembered(baseline.pk, baseline.run_id, baseline.manifest)
