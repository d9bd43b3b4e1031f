"""A project's register as an export or an import finds it, and as it was when a file was exported."""

from collections.abc import Iterable

from riskapp.engine.study.risks import Risk
from riskapp.formats.export.snapshot import Snapshot, Stamp
from riskapp.projects.models import Project
from riskapp.register.models import Risk as RiskRow
from riskapp.studies.building import build_study, holding_still


def snapshot_of(project: Project) -> Snapshot:
    with holding_still(project) as project:
        study = build_study(project)
        rows = RiskRow.objects.filter(project=project).values_list("name", "pk", "revision")
        stamps = {name: Stamp(project.pk, row, revision) for name, row, revision in rows}
    return Snapshot(study, dict(project.members.values_list("user__email", "user__name")), stamps)


def earlier_risks(project: Project, snapshot: Snapshot, stamps: Iterable[Stamp]) -> dict[Stamp, Risk]:
    """From the history, the risks that are no longer as these stamps say."""
    wanted = {stamp for stamp in stamps if stamp.project == project.pk} - set(snapshot.stamps.values())
    changes = project.changes.filter(
        collection="risks",
        row__among={stamp.row for stamp in wanted},
        revision__among={stamp.revision for stamp in wanted},
    )
    states = changes.order_by("pk").values_list("row", "revision", "after") if wanted else ()
    return {
        stamp: Risk.model_validate(state)
        for row, revision, state in states
        if state and (stamp := Stamp(project.pk, row, revision)) in wanted
    }
